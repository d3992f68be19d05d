"""Gathers the rows of a word list by lemma, with their tags put into the description's terms."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from workbench.formats.wordlists import NO_FORM, ListedForm
from workbench.model.diagnostics import WorkbenchError
from workbench.model.lazy import LazyDict
from workbench.tools.induce.stem_classes import TagSet

Cell = tuple[str, TagSet]
"""A surface form and its tags. Fitting makes millions, so it is a plain pair."""


class Paradigm(NamedTuple):
    """The listed forms of one lemma in one part of speech. Each cell has the last row that lists it.

    The `unknown_slots` are those that a table leaves blank for it.
    """

    lemma: str
    pos: str
    rows: dict[Cell, ListedForm]
    unknown_slots: frozenset[TagSet] = frozenset()


class Paradigms(NamedTuple):
    """A whole word list, in alphabetical order.

    A slot is a set of tags. `slots` has, for each part of speech, those that the list fills for some lemma.
    """

    all: list[Paradigm]
    slots: dict[str, set[TagSet]]


class RenamedTags(NamedTuple):
    """A row's part of speech and tags in the description's terms. `slot` has them all as a set."""

    pos: str
    tags: tuple[str, ...]
    slot: TagSet


class Vocabulary(NamedTuple):
    """The labels of a description: `all` of them, and the `tags`, which are no parts of speech.

    `tags_by_pos` has each part of speech that has stems, with the tags that its words can have.
    """

    all: Collection[str]
    tags: Collection[str]
    tags_by_pos: Mapping[str, Collection[str]]


class TagRenamer:
    """Puts the tags of a list into the terms of a description.

    `renames` maps a tag of the list, or POS:TAG, to any number of tags with spaces between. Any other tag
    takes the letter case of a known one, if just one differs from it in nothing else. `pos` is the part of
    speech of the rows that name none.
    """

    def __init__(self, renames: Mapping[str, str], vocabulary: Vocabulary, pos: str | None) -> None:
        known_tags = vocabulary.all
        self._vocabulary = vocabulary
        self._pos = pos
        self._renames = renames
        folded = Counter(tag.casefold() for tag in known_tags)
        self._known_by_folded = {tag.casefold(): tag for tag in known_tags if folded[tag.casefold()] == 1}
        self._renamed = LazyDict(self._rename_all)

    def of(self, row: ListedForm) -> RenamedTags:
        return self._renamed[row.pos, row.tags]

    def knows(self, tag: str) -> bool:
        """Whether a tag of the list is one of the description's, or is renamed."""
        is_renamed = any(tag in (old, old.partition(":")[2]) for old in self._renames)
        return is_renamed or self._rename(tag, "") in self._vocabulary.all

    def _rename_all(self, listed: tuple[str, tuple[str, ...]]) -> RenamedTags:
        listed_pos, listed_tags = listed
        labels = [listed_pos, *listed_tags] if listed_pos else list(listed_tags)
        stated_pos = self._pos_among(labels, is_first=bool(listed_pos))
        if stated_pos is None:
            stated_pos = self._pos or self._only_pos_with(labels)
        else:
            labels.remove(stated_pos)
        names = []
        for tag in (stated_pos, *labels):
            names += self._rename(tag, stated_pos).split()
        if not names:
            # A gloss needs a part of speech, even if every tag was renamed to nothing.
            names.append(stated_pos)
        pos, *tags = dict.fromkeys(names)
        return RenamedTags(pos, tuple(tags), frozenset(names))

    def _pos_among(self, labels: list[str], *, is_first: bool) -> str | None:
        """The label that is the part of speech. With `is_first`, the format has it first, as a rule."""
        vocabulary = self._vocabulary
        names = {label: self._rename(label, labels[0]).partition(" ")[0] for label in labels}
        if is_first and (names[labels[0]] not in vocabulary.tags or not vocabulary.tags_by_pos):
            return labels[0]
        # A label that stands alone, and is a tag only in another letter case, is a new part of speech.
        if is_first and len(labels) == 1 and labels[0] not in vocabulary.tags:
            return labels[0]
        for label in labels:
            if names[label] in vocabulary.tags_by_pos:
                return label
        if not is_first:
            return None
        return next((label for label in labels if names[label] not in vocabulary.tags), None)

    def _only_pos_with(self, labels: list[str]) -> str:
        """The one part of speech whose words have all of these tags that any word has."""
        by_pos = self._vocabulary.tags_by_pos
        of_some_pos = {tag for its_tags in by_pos.values() for tag in its_tags}
        fitting = []
        for pos, its_tags in by_pos.items():
            tags = [name for label in labels for name in self._rename(label, pos).split()]
            if all(tag in its_tags for tag in tags if tag in of_some_pos):
                fitting.append(pos)
        if len(fitting) == 1:
            return fitting[0]
        choices = f", which could be {' or '.join(sorted(fitting))}" if fitting else ""
        raise WorkbenchError(
            f"the tags '{' '.join(labels)}' name no part of speech{choices}; give it with --pos, "
            "or in a column named pos"
        )

    def _rename(self, tag: str, pos: str) -> str:
        for key in (f"{pos}:{tag}", tag):
            if key in self._renames:
                return self._renames[key]
        return self._known_by_folded.get(tag.casefold(), tag)


def gather_paradigms(rows: Iterable[ListedForm], renamer: TagRenamer) -> Paradigms:
    rows_by_word: dict[tuple[str, str], dict[Cell, ListedForm]] = {}
    unknown_slots: dict[tuple[str, str], frozenset[TagSet]] = {}
    distinct_tags = set()
    for row in rows:
        renamed = renamer.of(row)
        if not row.form:
            word = (row.lemma, renamed.pos)
            unknown_slots[word] = unknown_slots.get(word, frozenset()) | {renamed.slot}
            continue
        distinct_tags.add(renamed)
        if row.form == NO_FORM:
            continue
        word_rows = rows_by_word.setdefault((row.lemma, renamed.pos), {})
        word_rows[row.form, renamed.slot] = ListedForm(
            row.form, row.lemma, renamed.pos, renamed.tags, row.line
        )

    paradigms = [
        Paradigm(lemma, pos, word_rows, unknown_slots.get((lemma, pos), frozenset()))
        for (lemma, pos), word_rows in rows_by_word.items()
    ]
    paradigms.sort(key=lambda paradigm: (paradigm.lemma.casefold(), paradigm.lemma, paradigm.pos))
    slots: dict[str, set[TagSet]] = {}
    for renamed in distinct_tags:
        slots.setdefault(renamed.pos, set()).add(renamed.slot)
    return Paradigms(paradigms, slots)


def wrong_word(words: Sequence[Cell], paradigm: Paradigm, filled_slots: Collection[TagSet]) -> Cell | None:
    """The first word that the list contradicts."""
    for word in words:
        _, slot = word
        if word not in paradigm.rows and slot in filled_slots and slot not in paradigm.unknown_slots:
            return word
    return None
