"""Finds entries by form, lemma, class and part of speech, and tells which block holds each."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import cached_property

from workbench.engine.compiled import Compiled
from workbench.model.lexicon import END, Lexicon
from workbench.rules.symbols import nfc


class Catalogue:
    """Columns beside those of the lexicon's index. An entry with no head has an empty `pos` and lemma."""

    def __init__(self, compiled: Compiled) -> None:
        self.index = index = compiled.lexicon
        self.pos, self.lemmas = [""] * len(index.entries), [""] * len(index.entries)
        for entry in index.entries:
            gloss = index.notation.parse(index.gloss_text(entry))
            if gloss.lemma:
                self.pos[entry], self.lemmas[entry] = gloss.pos or "", gloss.lemma
        self._continuations = list(map(index.continuation, index.entries))
        self.parts_of_speech = sorted(set(self.pos) - {""})
        self.classes = sorted({END, *index.classes.lexicon_names, *index.classes.class_names} - {""})
        pairs = compiled.rules.pairs
        silent = (s for s, mask in pairs.by_lexical.items() if s and not mask & pairs.by_surface.get(s, 0))
        self._marks = dict.fromkeys(ord(symbol) for symbol in silent if len(symbol) == 1)

    def search(self, form: str = "", lemma: str = "", continuation: str = "", pos: str = "") -> Sequence[int]:
        """Whole matches come first, then those at the start, then the rest; each in written order."""
        found: Sequence[int] = range(len(self.pos))
        for wanted, column in ((continuation, self._continuations), (pos, self.pos)):
            if wanted := nfc(wanted):
                found = [entry for entry in found if column[entry] == wanted]
        if lemma:
            found = _matching(found, nfc(lemma).casefold(), self._folded_lemmas)
        if form:
            text = nfc(form).casefold()
            # A mark such as that of stress need not be typed; but if it is, it counts.
            marked = text != text.translate(self._marks)
            found = _matching(found, text, self._folded_forms if marked else self.bare_forms)
        return found

    @cached_property
    def blocks(self) -> dict[str, Lexicon]:
        """By a label that stays the same when lines move."""
        seen: Counter[str] = Counter()
        found = {}
        for block in self.index.blocks:
            label = f"{block.name.text} in {block.name.span.source.name}"
            seen[label] += 1
            found[label + f" ({seen[label]})" * (seen[label] > 1)] = block
        return found

    def home(self, lexicon: str) -> str:
        """The block for new entries: an extension if there is one, since the original may be generated."""
        own = [label for label, block in self.blocks.items() if block.name.text == lexicon]
        return next((label for label in reversed(own) if self.blocks[label].extends), own[0])

    def place_of(self, entry: int) -> tuple[str, int]:
        """An entry's block, and its row there."""
        for label, block in self.blocks.items():
            if entry < len(block.entries):
                return label, entry
            entry -= len(block.entries)
        raise IndexError(entry)

    @cached_property
    def _folded_lemmas(self) -> list[str]:
        return list(map(str.casefold, self.lemmas))

    @cached_property
    def _folded_forms(self) -> list[str]:
        return list(map(str.casefold, map(self.index.form, self.index.entries)))

    @cached_property
    def bare_forms(self) -> list[str]:
        """In folded case, and without the symbols that never stand for themselves."""
        return "\n".join(self._folded_forms).translate(self._marks).split("\n")


def _matching(entries: Sequence[int], text: str, column: list[str]) -> list[int]:
    found = [entry for entry in entries if text in column[entry]]
    return sorted(found, key=lambda entry: (column[entry] != text) + (not column[entry].startswith(text)))
