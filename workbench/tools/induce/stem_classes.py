"""The continuation classes of a description, seen as patterns that a new stem could follow."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from workbench.engine.compiled import Compiled
from workbench.lexicon.classes import START
from workbench.lexicon.endings import Ending, Endings
from workbench.lexicon.index import LexiconIndex, Path
from workbench.lexicon.reachability import Reachability
from workbench.lexicon.walk import Guide, Place, Walk
from workbench.model.expressions import NULL
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END

TagSet = frozenset[str]
"""Tags, whose order does not count. Those of a whole word have its part of speech among them."""

_MAX_ENDINGS = 20_000


class TaggedEnding(NamedTuple):
    """The lexical form of an ending, less its abstract symbols such as the boundary, and its tags."""

    letters: str
    tags: TagSet


@dataclass(frozen=True, slots=True, eq=False)
class StemClass:
    """A class that a stem could take.

    `parts_of_speech` are those of the stems that take it now, and the one that its name starts with, as
    N_Root2 starts with N.
    """

    name: str
    endings: frozenset[TaggedEnding]
    parts_of_speech: frozenset[str]


class StemClasses:
    """The classes that a new stem could take, and what the stems of the description show of their use.

    Attributes:
        all: Each class whose endings can be listed, in written order. A lexicon counts as a class if a stem
            leads to it or nothing does. END is the last.
        stem_lexicons: The lexicons that have stems.
        lexicons_by_pos: For each part of speech, the lexicons that have its stems, those with most first.
        homes: The first of those.
        pos_in_endings: The parts of speech that endings give, after stems whose gloss is a bare lemma.
        boundaries: The signs that may stand for nothing and are no marks. No new stem has them.
        marks: The symbols that a stem may carry to steer the rules, such as a stress mark. They never stand
            for themselves, may stand for nothing, and occur in no ending.
        coded_endings: The lexical form of every ending, as the rules read it, with its letters.
        ending_tags: Every tag that some ending gives.
    """

    def __init__(self, compiled: Compiled) -> None:
        self._index = compiled.lexicon
        stems = _count_stems(self._index)
        self.stem_lexicons = {use.lexicon for use in stems}
        self.reachability = Reachability(self._index)
        lister = _EndingLister(compiled, self.stem_lexicons, self.reachability)
        in_endings = self._with_pos_from_endings(stems, lister)
        self.pos_in_endings = {use.pos for use in in_endings}
        self.lexicons_by_pos = _lexicons_by_pos(Counter(stems) + in_endings)
        self.homes = {pos: lexicons[0] for pos, lexicons in self.lexicons_by_pos.items()}
        parts_of_speech = _parts_of_speech_by_class([*stems, *in_endings])

        self.all: list[StemClass] = []
        self.coded_endings: dict[str, str] = {}
        ending_entries: set[int] = set()
        for name in _names_open_to_stems(self._index, used_by_stems=parts_of_speech):
            endings = lister.endings(name)
            if not endings:
                continue
            tagged = [
                TaggedEnding(compiled.symbols.decode(coded), self.tags(path)) for coded, path in endings
            ]
            named_after = name.partition("_")[0]
            parts = frozenset([named_after, *parts_of_speech.get(name, ())])
            self.all.append(StemClass(name, frozenset(tagged), parts))
            for (_, path), ending in zip(endings, tagged, strict=True):
                ending_entries.update(path)
                self.coded_endings[self._index.coded_lexical_form(path)] = ending.letters

        self.marks = _marks(compiled, ending_entries)
        self.boundaries = _silent_symbols(compiled) - set(self.marks)
        self.ending_tags = self.tags(tuple(ending_entries))

    def tags(self, path: Path) -> TagSet:
        """The tags that the entries of an ending give."""
        tags: list[str] = []
        for entry in path:
            tags += self._index.gloss(entry).tags
        return frozenset(tags)

    def _with_pos_from_endings(self, stems: dict[_StemUse, int], lister: _EndingLister) -> Counter[_StemUse]:
        """The uses of bare lemmas, with each part of speech that they get: the first tag after them."""
        uses: Counter[_StemUse] = Counter()
        for use, count in stems.items():
            if use.pos is None:
                glosses = [self._index.word_gloss(path) for _, path in lister.endings(use.continuation)]
                for pos in dict.fromkeys(gloss.pos for gloss in glosses if gloss.pos):
                    uses[use._replace(pos=pos)] += count
        return uses


class _StemUse(NamedTuple):
    """Where a stem stands and what it leads to. `pos` is None if its gloss is a bare lemma."""

    lexicon: str
    continuation: str
    pos: str | None


def _count_stems(index: LexiconIndex) -> dict[_StemUse, int]:
    """A stem is an entry that has a lemma and is not derivational. Uses come in written order."""
    notation = index.notation
    # There may be a million stems, so the records are made only after the counting.
    uses = []
    for entry in index.entries:
        text = index.gloss_text(entry)
        pos = notation.first_pos(text)
        if pos is not None or notation.has_lemma(text):
            uses.append((index.lexicon_of(entry), index.continuation(entry), pos))
    return {
        _StemUse(lexicon, continuation, pos): count
        for (lexicon, continuation, pos), count in Counter(uses).items()
        if lexicon not in index.classes.derivational
    }


def _lexicons_by_pos(stems: dict[_StemUse, int]) -> dict[str, list[str]]:
    counts: dict[str, Counter[str]] = {}
    for use, count in stems.items():
        if use.pos is not None:
            counts.setdefault(use.pos, Counter())[use.lexicon] += count
    return {pos: [name for name, _ in by_lexicon.most_common()] for pos, by_lexicon in counts.items()}


def _parts_of_speech_by_class(stems: Iterable[_StemUse]) -> dict[str, set[str]]:
    by_class: dict[str, set[str]] = {}
    for use in stems:
        parts_of_speech = by_class.setdefault(use.continuation, set())
        if use.pos is not None:
            parts_of_speech.add(use.pos)
    return by_class


def _names_open_to_stems(index: LexiconIndex, used_by_stems: Iterable[str]) -> list[str]:
    """A lexicon that only classes and endings lead to is a part of some ending, and is left out."""
    classes = index.classes
    inner = index.used_continuations()
    for name in (START, *classes.class_names):
        inner.update(classes.written_members(name))
    inner.difference_update(used_by_stems)
    lexicons = [name for name in classes.lexicon_names if name not in inner]
    return [*classes.class_names, *lexicons, END]


def _silent_symbols(compiled: Compiled) -> set[str]:
    """The signs, such as +, that may stand for nothing. A symbol with a letter, such as {K}, is a sound."""
    pairs = compiled.rules.pairs
    silent = {lexical for lexical, surface in pairs.sides.values() if surface == NULL}
    return {symbol for symbol in pairs.abstract_symbols() if symbol in silent and not _has_letter(symbol)}


def _has_letter(symbol: str) -> bool:
    return any(character.isalnum() for character in symbol)


def _marks(compiled: Compiled, ending_entries: Iterable[int]) -> list[str]:
    pairs = compiled.rules.pairs
    in_endings = compiled.lexicon.coded_lexical_form(tuple(ending_entries))
    marks = []
    for symbol in pairs.abstract_symbols():
        may_be_silent = (symbol, NULL) in pairs.sides.values()
        if may_be_silent and compiled.symbols.encode(symbol) not in in_endings:
            marks.append(symbol)
    return marks


class _Letters(Guide[None]):
    """Gives each entry's coded form, less the abstract symbols."""

    def __init__(self, compiled: Compiled) -> None:
        super().__init__(compiled.lexicon)
        abstract = compiled.rules.pairs.abstract_symbols()
        self._deletions = {ord(compiled.symbols.encode(symbol)): None for symbol in abstract}

    def through(self, entry: int, state: None) -> Iterable[tuple[None, str]]:
        return [(None, self.index.coded_form(entry).translate(self._deletions))]


class _EndingLister:
    """Lists the lexical endings of a class. Flags bar none of them, and derivation adds none."""

    def __init__(self, compiled: Compiled, stem_lexicons: set[str], reachability: Reachability) -> None:
        self._index = compiled.lexicon
        self._stem_lexicons = stem_lexicons
        self._walk = Walk(_Letters(compiled), obey_flags=False)
        self._reachability = reachability
        self._is_in_loop = LazyDict(self._leads_back_to_itself)
        self._ending_counts = LazyDict(self._count_endings)
        self._endings = Endings(self._walk, _MAX_ENDINGS)

    def endings(self, name: str) -> list[Ending]:
        """A class that leads on to other stems or into a loop, or has too many endings, gets none."""
        ahead = self._reachability.lexicons_after(name)
        if ahead & self._stem_lexicons or any(self._is_in_loop[lexicon] for lexicon in ahead):
            return []
        # An agglutinative language has many classes with too many, and counting is far quicker than listing.
        place = Place(name, None)
        if self._ending_counts[place] > _MAX_ENDINGS:
            return []
        return self._endings.of(place)

    def _count_endings(self, place: Place[None]) -> int:
        """The place must lead into no loop."""
        count = 0
        for step in self._walk.steps(place):
            if step.target is None:
                count += 1
            else:
                count += self._ending_counts[step.target]
        return count

    def _leads_back_to_itself(self, lexicon: str) -> bool:
        continuations = self._index.continuations_of(lexicon)
        return any(lexicon in self._reachability.lexicons_after(name) for name in continuations)
