"""Divides each entry of a description into its kind and its lexical symbols."""

from __future__ import annotations

from dataclasses import replace

from workbench.engine.compiled import Compiled
from workbench.engine.ranking import Capitals
from workbench.lexicon.gloss import Gloss, Notation
from workbench.model.numbering import Numbering
from workbench.runtime.entry_kinds import EntryKind, StoredEntry, edit_between, folded


class StoredLexicon:
    """`entries` is indexed by an entry's number, and `kinds` lists the distinct kinds by theirs."""

    def __init__(self, compiled: Compiled) -> None:
        index = compiled.lexicon
        numbers = Numbering[EntryKind]()
        order = _WrittenOrder()
        capitals = None if compiled.weights is None else Capitals(compiled.rules.pairs, compiled.symbols)
        self.entries: list[StoredEntry] = []
        for entry in index.entries:
            symbols = compiled.symbols.expand(index.coded_form(entry))
            gloss = index.notation.parse(index.gloss_text(entry))
            lemma = gloss.lemma or ""
            before, after = _around_lemma(gloss, index.notation)
            order.advance(lemma)
            extras = index.extras(entry)
            if extras.cost is not None:
                extras = replace(extras, cost=None)
            kind = EntryKind(
                lexicon=index.lexicon_of(entry),
                continuation=index.continuation(entry),
                extras=extras,
                run=order.run,
                place=order.place,
                form=edit_between(symbols, index.form(entry)),
                lemma=edit_between(symbols, lemma),
                pos=_part_of_speech(gloss, index.notation),
                before=before,
                after=after,
                capitals=0 if capitals is None else capitals.count(index.coded_form(entry)),
            )
            if index.written_gloss(entry) != index.gloss_text(entry):
                kind = kind._replace(written_gloss=edit_between(gloss.text, index.written_gloss(entry)))
            self.entries.append((numbers[kind], symbols))
        self.kinds = numbers.in_order

    def kind_number(self, entry: int) -> int:
        number, _ = self.entries[entry]
        return number

    def kind_of(self, entry: int) -> EntryKind:
        return self.kinds[self.kind_number(entry)]


class _WrittenOrder:
    """Follows the lemmas as they were written. A new `run` starts at each that is out of alphabetical order,
    and `place` counts the entries just before this one that have the same lemma."""

    def __init__(self) -> None:
        self.run = 0
        self.place = 0
        self._last: bytes | None = None

    def advance(self, lemma: str) -> None:
        key = folded(lemma)
        if key == self._last:
            self.place += 1
            return
        if self._last is not None and key < self._last:
            self.run += 1
        self.place = 0
        self._last = key


def _around_lemma(gloss: Gloss, notation: Notation) -> tuple[str, str]:
    """The text before the lemma, and after it. Where a mark starts each tag, an ending's is all after."""
    if notation.tag_mark and gloss.lemma is None:
        return "", gloss.text
    return gloss.before_lemma, gloss.after_lemma


def _part_of_speech(gloss: Gloss, notation: Notation) -> str:
    if notation.tag_mark and gloss.lemma is None and gloss.tags:
        # The stem may have no tag, and the first that follows it is then the part of speech.
        return gloss.tags[0]
    return gloss.pos or ""
