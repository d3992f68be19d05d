"""The entries worth trying for a new word in a description that has patterns.

A pattern may copy a stem or cut it apart, so its words cannot be worked out from affixes alone. Instead each
part of the lemma is entered as the existing stems are, and an `EntryTrial` shows which entry gives the forms.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import combinations, islice
from typing import NamedTuple

from workbench.engine.compiled import Compiled
from workbench.lexicon.patterns.checks import parted_lexicons
from workbench.lexicon.patterns.parts import form_parts, joined_form
from workbench.model.lexicon import Extras
from workbench.model.patterns import Pattern
from workbench.tools.induce.stem_search import StemSearch

_MAX_KINDS = 24
_MAX_FORMS = 300


class StemKind(NamedTuple):
    """All but the letters and the lemma of some stems. `pos` is empty if the endings give it."""

    lexicon: str
    continuation: str
    pos: str
    extras: Extras
    parts: int


class PatternStems:
    """`counts` has the number of stems of each kind."""

    def __init__(self, compiled: Compiled, search: StemSearch) -> None:
        self._symbols = compiled.symbols
        self._search = search
        index = compiled.lexicon.written
        asked_fields = _asked_fields(compiled.description.all(Pattern))
        parted = parted_lexicons(compiled.description.all(Pattern), index.classes)
        self.counts: Counter[StemKind] = Counter()
        for stems in index.stems_by_lemma.values():
            for entry in stems:
                lexicon = index.lexicon_of(entry)
                written = index.extras(entry)
                # Other fields, such as a translation, are each word's own.
                fields = tuple([(name, value) for name, value in written.fields if name in asked_fields])
                extras = Extras(written.features, written.flags, fields)
                parts = len(form_parts(index.form(entry))) if lexicon in parted else 1
                pos = index.part_of_speech(entry)
                self.counts[StemKind(lexicon, index.continuation(entry), pos, extras, parts)] += 1

    def candidates(self, lemma: str, pos: str, lexicon: str | None = None) -> Iterator[tuple[StemKind, str]]:
        """Lexical forms, each with a kind, the plainest form first. An empty `pos` stands for any."""
        kinds = [
            kind
            for kind, _ in self.counts.most_common()
            if (not pos or kind.pos in (pos, "")) and lexicon in (None, kind.lexicon)
        ][:_MAX_KINDS]
        for parts in dict.fromkeys(kind.parts for kind in kinds):
            for form in islice(self._forms(lemma, parts), _MAX_FORMS):
                yield from ((kind, form) for kind in kinds if kind.parts == parts)

    def _forms(self, lemma: str, parts: int) -> Iterator[str]:
        if parts == 1:
            yield from self._search.stems_in_lemma(lemma)
            return
        letters = [self._symbols.decode(code) for code in self._symbols.encode(lemma)]
        if self._symbols.complaint(lemma):
            return
        # The lemma may be the parts in a row, or have other letters between them, as kataba has k|t|b.
        for cuts in combinations(range(1, len(letters)), parts - 1):
            bounds = zip((0, *cuts), (*cuts, len(letters)), strict=True)
            yield joined_form("".join(letters[start:end]) for start, end in bounds)
        yield from map(joined_form, combinations(letters, parts))


def _asked_fields(patterns: list[Pattern]) -> set[str]:
    names = {name.text for pattern in patterns for name in pattern.agreeing}
    for pattern in patterns:
        names.update(test.field.text for slot in pattern.slots() for test in slot.tests)
    return names
