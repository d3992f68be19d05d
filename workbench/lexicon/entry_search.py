"""Finds entries as a person asks for them: by a part of the form or lemma, by class, by part of speech."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from workbench.lexicon.index import LexiconIndex
from workbench.rules.symbols import nfc


class EntryFilter(NamedTuple):
    """What the entries must have. A field that is empty asks for nothing.

    `form` and `lemma` match any part of the text, in any case. The other two match exactly.
    """

    form: str = ""
    lemma: str = ""
    continuation: str = ""
    pos: str = ""


class EntrySearch:
    """Each list of texts is made when a search first needs it, so that the next keystroke finds it ready."""

    def __init__(self, index: LexiconIndex, abstract_symbols: Iterable[str]) -> None:
        """`abstract_symbols` never stand for themselves, as a mark of stress does not."""
        self._index = index
        self._without_marks = {ord(symbol): None for symbol in abstract_symbols if len(symbol) == 1}

    def find(self, wanted: EntryFilter) -> Sequence[int]:
        """Whole matches come first, then those at the start, then the rest; each in written order."""
        found: Sequence[int] = self._index.entries
        if wanted.continuation:
            found = _equal(found, nfc(wanted.continuation), self._continuations)
        if wanted.pos:
            found = _equal(found, nfc(wanted.pos), self._parts_of_speech)
        if wanted.lemma:
            found = _containing(found, nfc(wanted.lemma).casefold(), self._folded_lemmas)
        if wanted.form:
            form = nfc(wanted.form).casefold()
            # A mark need not be typed; but if one is, it counts.
            if form.translate(self._without_marks) == form:
                found = _containing(found, form, self._bare_forms)
            else:
                found = _containing(found, form, self._folded_forms)
        return found

    def spells_its_lemma(self, entry: int) -> bool:
        """Whether an entry's lemma starts with its form, in any case and but for the marks."""
        return self._folded_lemmas[entry].startswith(self._bare_forms[entry])

    @cached_property
    def _continuations(self) -> list[str]:
        return list(map(self._index.continuation, self._index.entries))

    @cached_property
    def _parts_of_speech(self) -> list[str]:
        return list(map(self._index.part_of_speech, self._index.entries))

    @cached_property
    def _folded_lemmas(self) -> list[str]:
        return [lemma.casefold() for lemma in map(self._index.lemma, self._index.entries)]

    @cached_property
    def _folded_forms(self) -> list[str]:
        return [form.casefold() for form in map(self._index.form, self._index.entries)]

    @cached_property
    def _bare_forms(self) -> list[str]:
        # No form has a line end, and one long text is translated much faster than many short ones.
        return "\n".join(self._folded_forms).translate(self._without_marks).split("\n")


def _equal(entries: Sequence[int], wanted: str, texts: list[str]) -> list[int]:
    return [entry for entry in entries if texts[entry] == wanted]


def _containing(entries: Sequence[int], wanted: str, texts: list[str]) -> list[int]:
    matching = [entry for entry in entries if wanted in texts[entry]]
    whole = []
    at_start = []
    further_in = []
    for entry in matching:
        if texts[entry] == wanted:
            whole.append(entry)
        elif texts[entry].startswith(wanted):
            at_start.append(entry)
        else:
            further_in.append(entry)
    return whole + at_start + further_in
