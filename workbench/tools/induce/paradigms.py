"""Gathers the rows of a word list by lemma, with their tags put into the description's terms."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from workbench.formats.wordlists import ListedForm
from workbench.model.lazy import LazyDict
from workbench.tools.induce.stem_classes import TagSet

Cell = tuple[str, TagSet]
"""A surface form and its tags. Fitting makes millions, so it is a plain pair."""


class Paradigm(NamedTuple):
    """The listed forms of one lemma in one part of speech. Each cell has the last row that lists it."""

    lemma: str
    pos: str
    rows: dict[Cell, ListedForm]


class Paradigms(NamedTuple):
    """A whole word list, in alphabetical order.

    A slot is a set of tags. `slots` has, for each part of speech, those that the list fills for some lemma.
    """

    all: list[Paradigm]
    slots: dict[str, set[TagSet]]


class RenamedTags(NamedTuple):
    """A row's part of speech and tags in the description's terms. `slot` is the same tags as a set."""

    pos: str
    tags: tuple[str, ...]
    slot: TagSet


class TagRenamer:
    """Puts the tags of a list into the terms of a description, which has the `known_tags`.

    `renames` maps a tag of the list, or POS:TAG, to any number of tags with spaces between. Any other tag
    takes the letter case of a known one, if just one differs from it in nothing else.
    """

    def __init__(self, renames: Mapping[str, str], known_tags: Collection[str]) -> None:
        self._renames = renames
        folded = Counter(tag.casefold() for tag in known_tags)
        self._known_by_folded = {tag.casefold(): tag for tag in known_tags if folded[tag.casefold()] == 1}
        self._renamed = LazyDict(self._rename_all)

    def of(self, row: ListedForm) -> RenamedTags:
        return self._renamed[row.pos, row.tags]

    def _rename_all(self, listed: tuple[str, tuple[str, ...]]) -> RenamedTags:
        listed_pos, listed_tags = listed
        names = []
        for tag in (listed_pos, *listed_tags):
            names += self._rename(tag, listed_pos).split()
        if not names:
            # A gloss needs a part of speech, even if every tag was renamed to nothing.
            names.append(listed_pos)
        pos, *tags = dict.fromkeys(names)
        return RenamedTags(pos, tuple(tags), frozenset(tags))

    def _rename(self, tag: str, pos: str) -> str:
        for key in (f"{pos}:{tag}", tag):
            if key in self._renames:
                return self._renames[key]
        return self._known_by_folded.get(tag.casefold(), tag)


def gather_paradigms(rows: Iterable[ListedForm], renamer: TagRenamer) -> Paradigms:
    rows_by_word: dict[tuple[str, str], dict[Cell, ListedForm]] = {}
    distinct_tags = set()
    for row in rows:
        renamed = renamer.of(row)
        distinct_tags.add(renamed)
        word_rows = rows_by_word.setdefault((row.lemma, renamed.pos), {})
        word_rows[row.form, renamed.slot] = ListedForm(
            row.form, row.lemma, renamed.pos, renamed.tags, row.line
        )

    paradigms = [Paradigm(lemma, pos, word_rows) for (lemma, pos), word_rows in rows_by_word.items()]
    paradigms.sort(key=lambda paradigm: (paradigm.lemma.casefold(), paradigm.lemma, paradigm.pos))
    slots: dict[str, set[TagSet]] = {}
    for renamed in distinct_tags:
        slots.setdefault(renamed.pos, set()).add(renamed.slot)
    return Paradigms(paradigms, slots)
