"""All the entries of a description, by number, and the questions that can be asked about them."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from copy import copy
from functools import cached_property, lru_cache
from itertools import chain, compress, count
from typing import NamedTuple

from workbench.lexicon import flags
from workbench.lexicon.classes import Classes
from workbench.lexicon.columns import Columns
from workbench.lexicon.flags import FlagSettings
from workbench.lexicon.gloss import Gloss, leading_pos, notation_of
from workbench.lexicon.letter_trees import LetterTrees
from workbench.model.description import Description
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import NO_EXTRAS, Entry, Extras, Flag
from workbench.model.patterns import LostEntries
from workbench.model.source import Span
from workbench.model.stages import Direction

Path = tuple[int, ...]
"""The entries of one word, or of a part of one, in order."""

_GLOSSES_KEPT = 1 << 14


class Duplicate(NamedTuple):
    """An entry, and the first one that says the same."""

    entry: int
    original: int


class LexiconTable(NamedTuple):
    """The entries of one lexicon and their parts, in step, for work that reads every one of them."""

    entries: list[int]
    forms: list[str]
    coded_forms: list[str]
    continuations: list[str]
    glosses: list[str]


class _GlossTable(NamedTuple):
    """Each gloss's last entry, and any earlier ones. Most have one, and a list for each would be slow."""

    last: dict[str, int]
    earlier: dict[str, list[int]]


class _LemmaTable(NamedTuple):
    """The part of speech and the lemma of every entry."""

    parts_of_speech: list[str]
    lemmas: list[str]


class LexiconIndex:
    """An entry is a number, from 0 in written order. Get an index from `validation.checked_index`.

    Its `description` has no patterns: they are lowered to lexicons and classes. `written` is the index from
    before that, for tools that list or edit the author's lines, and no word can be walked in it. Where there
    are no patterns the two are one.
    """

    def __init__(
        self,
        description: Description,
        columns: Columns,
        written: LexiconIndex | None = None,
        losses: LostEntries | None = None,
    ) -> None:
        self.description = description
        self._written = written
        self.losses = losses or LostEntries()
        self._columns = columns
        self.whole = self
        self.blocks = columns.blocks
        self.notation = notation_of(description)
        self.special_tags = columns.special_tags
        sizes = {lexicon: sum(map(len, ranges)) for lexicon, ranges in columns.ranges.items()}
        self.classes = Classes(description, sizes)
        self.letter_trees = LetterTrees(columns, self.classes)
        self._parsed_gloss = lru_cache(_GLOSSES_KEPT)(self._parse_gloss)
        self._without_lemma = LazyDict(self._find_entries_without_lemma)
        # What a tool has worked out from the entries and classes alone, by its type.
        self.kept_by_tools: dict[type, object] = {}

    def carried_over(self, description: Description) -> LexiconIndex:
        """This whole index, with all that it has worked out, for a description that it still fits."""
        index = copy(self)
        index.description = description
        index.whole = index
        return index

    @property
    def columns(self) -> Columns:
        """For this package alone."""
        return self._columns

    def in_direction(self, direction: Direction) -> LexiconIndex:
        """The index that one direction sees. That is the `whole` one, unless some entry does not hold there.

        Such an entry keeps its number and can be asked about, but is in no lexicon, and no walk takes it.
        """
        whole = self.whole
        absent = whole._columns.absent_from(direction)
        if not absent:
            return whole
        view = LexiconIndex(self.description, whole._columns.without(absent), self._written, self.losses)
        view.whole = whole
        return view

    @property
    def absent(self) -> frozenset[int]:
        """The entries that do not hold in this index's direction."""
        return self._columns.absent

    @property
    def written(self) -> LexiconIndex:
        return self._written or self

    # One entry

    def form(self, entry: int) -> str:
        """Its lexical form as written. That of a null entry is empty."""
        return self._columns.forms[entry]

    def shown_form(self, entry: int) -> str:
        """Its form as messages give it: 0 for a null entry."""
        return self._columns.forms[entry] or "0"

    def coded_form(self, entry: int) -> str:
        """Its lexical form with one character for each symbol, as the rules read it."""
        return self._columns.coded_forms[entry]

    def lexicon_of(self, entry: int) -> str:
        return self._columns.lexicons[entry]

    def continuation(self, entry: int) -> str:
        return self._columns.continuations[entry]

    def gloss(self, entry: int) -> Gloss:
        return self._parsed_gloss(entry)

    def gloss_text(self, entry: int) -> str:
        """Its gloss as written, less any hidden tags. `gloss(entry).text` is the gloss as results show it."""
        return self._columns.glosses[entry]

    def written_gloss(self, entry: int) -> str:
        return self._columns.written_gloss(entry)

    def hidden_tags(self, entry: int) -> list[str]:
        """Each as it is written, with its marks."""
        written = self._columns.written_glosses.get(entry, "")
        return [tag[0] for tag in self.special_tags.hidden.found_in(written)]

    def unseen_choices(self, entry: int) -> frozenset[str]:
        """Its tags that are hidden and optional, less their marks. A request can pick the entry by one."""
        if entry not in self._columns.written_glosses:
            return frozenset()
        optional = self.special_tags.optional
        hidden = self.hidden_tags(entry)
        return frozenset(self.notation.bare_tag(tag) for tag in hidden if optional.anywhere_in(tag))

    def has_lemma(self, entry: int) -> bool:
        return self.notation.has_lemma(self._columns.glosses[entry])

    def lemma(self, entry: int) -> str:
        """Empty if it has none. The first call reads every gloss, so for a few entries `gloss` is quicker."""
        return self._lemma_table.lemmas[entry]

    def part_of_speech(self, entry: int) -> str:
        """Empty if it has none. The first call reads every gloss, as that of `lemma` does."""
        return self._lemma_table.parts_of_speech[entry]

    def tags_after_lemma(self, entry: int) -> tuple[str, ...]:
        """The tags with which the notation builds a gloss like this entry's. It is for many entries too."""
        # Most stems have no tags, which this shows sooner than taking the gloss apart would.
        if self.gloss_text(entry) == self.notation.build(self.lemma(entry), self.part_of_speech(entry)):
            return ()
        gloss = self._parse_gloss(entry)
        return gloss.tags[gloss.tags_before :]

    def extras(self, entry: int) -> Extras:
        return self._columns.extras.get(entry, NO_EXTRAS)

    def flags(self, entry: int) -> tuple[Flag, ...]:
        return self._columns.flags.get(entry, ())

    def is_derivational(self, entry: int) -> bool:
        return self._columns.lexicons[entry] in self.classes.derivational

    def is_morpheme(self, entry: int) -> bool:
        """A null entry with no gloss is none: it only leads from one class to another."""
        return bool(self._columns.forms[entry] or self._columns.glosses[entry])

    def span_of(self, entry: int) -> Span:
        """The start of its line."""
        return self._columns.span_of(entry)

    def entry(self, entry: int) -> Entry:
        """The whole record, whose span is that of the form."""
        return Entry(
            self.form(entry),
            self.continuation(entry),
            self.written_gloss(entry),
            self.extras(entry),
            self.span_of(entry).word(0),
        )

    def settings_after(self, settings: FlagSettings, entry: int) -> FlagSettings | None:
        """The flags' settings past an entry, or None if its flags bar the way."""
        entry_flags = self._columns.flags.get(entry)
        if entry_flags is None:
            return settings
        return flags.after(settings, entry_flags)

    # A path of entries

    def lexical_form(self, path: Path) -> str:
        forms = self._columns.forms
        return "".join([forms[entry] for entry in path])

    def coded_lexical_form(self, path: Path) -> str:
        forms = self._columns.coded_forms
        return "".join([forms[entry] for entry in path])

    def word_gloss(self, path: Path) -> Gloss:
        return self.notation.combine([self._parsed_gloss(entry) for entry in path])

    def word_gloss_text(self, path: Path) -> str:
        """The same as `word_gloss(path).text`, and quicker for a whole dictionary."""
        glosses = self._normal_glosses
        return self.notation.joiner.join([glosses[entry] for entry in path if glosses[entry]])

    # Finding entries

    @property
    def entries(self) -> range:
        return range(len(self._columns.forms))

    def entries_of(self, lexicon: str) -> Iterator[int]:
        return chain.from_iterable(self._columns.ranges.get(lexicon, ()))

    @property
    def flagged_entries(self) -> Collection[int]:
        return self._columns.flags.keys()

    @property
    def entries_with_extras(self) -> Mapping[int, Extras]:
        """Those with templates, flags or fields, each with its record."""
        return self._columns.extras

    @property
    def entries_with_hidden_tags(self) -> Collection[int]:
        return self._columns.written_glosses.keys()

    def entries_with_gloss(self, text: str) -> list[int]:
        """`text` is the whole gloss of an entry, as results show it but less any optional tags."""
        table = self._gloss_table
        if text not in table.last:
            return []
        return [*table.earlier.get(text, ()), table.last[text]]

    def entries_with_lemma(self, lemma: str) -> list[int]:
        # A search for the text first spares taking every gloss apart.
        written = self.notation.written_lemma(lemma)
        candidates = [entry for entry, text in enumerate(self._columns.glosses) if written in text]
        present = [entry for entry in candidates if entry not in self.absent]
        return [entry for entry in present if self._parse_gloss(entry).lemma == lemma]

    @cached_property
    def stems_by_lemma(self) -> Mapping[str, list[int]]:
        """The entries that have a lemma and are not derivational. It repays its making after a few lemmas."""
        stems: dict[str, list[int]] = {}
        derivational = self.classes.derivational
        for entry, lemma in enumerate(self._lemma_table.lemmas):
            if lemma and self._columns.lexicons[entry] not in derivational and entry not in self.absent:
                stems.setdefault(lemma, []).append(entry)
        return stems

    def entries_without_lemma(self, lexicon: str) -> Sequence[int]:
        """A lexicon's endings, links and null entries."""
        return self._without_lemma[lexicon]

    def first_entry_leading_to(self, continuation: str) -> int:
        return self._columns.continuations.index(continuation)

    def duplicates(self) -> Iterator[Duplicate]:
        """The entries that repeat an earlier one of their lexicon, to the last flag and field."""
        columns = self._columns
        first: dict[object, int] = {}
        rows = zip(columns.lexicons, columns.forms, columns.continuations, columns.glosses, strict=True)
        for entry, row in enumerate(rows):
            extras = columns.extras.get(entry, NO_EXTRAS)
            # Most entries have no extras, and hashing the record would take most of the time.
            key: object = row if extras is NO_EXTRAS or extras == NO_EXTRAS else (row, extras)
            if entry in columns.written_glosses:
                key = (key, columns.written_glosses[entry])
            original = first.setdefault(key, entry)
            if original != entry:
                yield Duplicate(entry, original)

    # Whole lexicons

    def table_of(self, lexicon: str) -> LexiconTable:
        """It is empty for a name that is no lexicon."""
        columns = self._columns
        parts = (columns.forms, columns.coded_forms, columns.continuations, columns.glosses)
        return LexiconTable(list(self.entries_of(lexicon)), *[self._part_of(part, lexicon) for part in parts])

    def normal_glosses_of(self, lexicon: str) -> list[str]:
        """The gloss of each of its entries, as results show it."""
        return self._part_of(self._normal_glosses, lexicon)

    def continuations_of(self, lexicon: str) -> Counter[str]:
        """How many entries of a lexicon go on to each continuation, in the order of their first use."""
        counts: Counter[str] = Counter()
        for numbers in self._columns.ranges.get(lexicon, ()):
            counts.update(self._columns.continuations[numbers.start : numbers.stop])
        return counts

    def continuations_by_pos(self) -> dict[str, set[str]]:
        """For the `leading_pos` of each gloss that has a head, the names that such entries go on to."""
        by_pos: defaultdict[str, set[str]] = defaultdict(set)
        for text, continuation in zip(self._columns.glosses, self._columns.continuations, strict=True):
            pos = leading_pos(text)
            if pos != text:
                by_pos[pos].add(continuation)
        return dict(by_pos)

    def used_continuations(self) -> set[str]:
        """The names that some entry goes on to."""
        return set(self._columns.continuations)

    def used_parts_of_speech(self) -> set[str]:
        return set(self._lemma_table.parts_of_speech) - {""}

    @cached_property
    def used_labels(self) -> set[str]:
        """The parts of speech and the tags that some gloss has."""
        return self.notation.labels_in_all(self._columns.glosses)

    def codes_in(self, lexicons: Iterable[str]) -> set[str]:
        """The coded symbols that the entries of these lexicons have."""
        codes: set[str] = set()
        for lexicon in lexicons:
            for numbers in self._columns.ranges[lexicon]:
                codes.update("".join(self._columns.coded_forms[numbers.start : numbers.stop]))
        return codes

    def adopt(self, lexicon: str, entry: Entry, coded_form: str) -> int:
        """Number an entry that a built file has found. No class leads to it, and no search here finds it."""
        return self._columns.append(lexicon, entry, coded_form)

    def _part_of(self, column: list[str], lexicon: str) -> list[str]:
        part = []
        for numbers in self._columns.ranges.get(lexicon, ()):
            part += column[numbers.start : numbers.stop]
        return part

    def _parse_gloss(self, entry: int) -> Gloss:
        return self.notation.parse(self._columns.glosses[entry])

    def _find_entries_without_lemma(self, lexicon: str) -> list[int]:
        glosses = self._columns.glosses
        has_lemma = self.notation.has_lemma
        return [entry for entry in self.entries_of(lexicon) if not has_lemma(glosses[entry])]

    @cached_property
    def _normal_glosses(self) -> list[str]:
        glosses = self._columns.glosses
        # One test of them all together shows that, as is usual, none has a space too many.
        if self.notation.is_normal(" ".join(filter(None, glosses))):
            return glosses
        return [self.notation.normal(text) for text in glosses]

    @cached_property
    def _lemma_table(self) -> _LemmaTable:
        table = _LemmaTable(parts_of_speech=[], lemmas=[])
        for pos, lemma in map(self.notation.pos_and_lemma, self._normal_glosses):
            table.parts_of_speech.append(pos)
            table.lemmas.append(lemma)
        return table

    @cached_property
    def _gloss_table(self) -> _GlossTable:
        glosses = self._normal_glosses
        if self.special_tags.optional:
            glosses = list(map(self.special_tags.required_part, glosses))
        table = _GlossTable(last=dict(zip(glosses, count())), earlier={})
        is_earlier = [True] * len(glosses)
        for entry in table.last.values():
            is_earlier[entry] = False
        for entry in compress(count(), is_earlier):
            table.earlier.setdefault(glosses[entry], []).append(entry)
        return table
