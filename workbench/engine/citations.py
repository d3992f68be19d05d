"""The citation form of a derived word, which no entry spells out.

Prefixes are put on the root's own citation form, so that re+taught gives reteach. After a derivational
suffix, the word takes the first ending that its class lists, so that teach+er+s gives teacher.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from workbench.engine.input_spellings import InputSpellings
from workbench.lexicon.endings import Endings
from workbench.lexicon.flags import UNSET, FlagSettings
from workbench.lexicon.index import LexiconIndex, Path
from workbench.lexicon.walk import Guide, Place, Walk
from workbench.model.lazy import LazyDict

_ENDINGS_TRIED = 20
_MAX_ENTRIES_IN_ENDING = 12
_KEPT = 1024


class _Role(Enum):
    """What an entry is in a word. A link, such as a hyphen, is an affix with no lemma that leads to stems."""

    STEM = auto()
    ENDING = auto()
    AFFIX = auto()
    LINK = auto()


# Looking a member up in its Enum is slow, and these are compared for every entry of every derived word.
_STEM = _Role.STEM
_ENDING = _Role.ENDING
_LINK = _Role.LINK


class _Member(NamedTuple):
    """One word in a compound: its entries, those of them before its endings, and the link after it."""

    entries: Path
    base: Path
    link: int


class _Inflections(Guide[int]):
    """Takes only endings, and gives their coded forms. The state is how many more entries may be taken."""

    def entries(self, lexicon: str, state: int) -> Iterable[int]:
        if state == 0:
            return ()
        return self.index.entries_without_lemma(lexicon)

    def through(self, entry: int, state: int) -> Iterable[tuple[int, str]]:
        return [(state - 1, self.index.coded_form(entry))]


class Citations:
    """Lexical forms are coded throughout."""

    def __init__(
        self,
        index: LexiconIndex,
        dictionary_paths: Callable[[str], Iterable[Path]],
        surfaces: Callable[[str], list[str]],
        spellings: InputSpellings,
    ) -> None:
        """`dictionary_paths` gives a word's paths in lexicon order, and `surfaces` spells a lexical form."""
        self._index = index
        self._dictionary_paths = dictionary_paths
        self._endings = Endings(Walk(_Inflections(index)), _ENDINGS_TRIED, follow_loops=True)
        self._first_endings = LazyDict(self._find_first_endings)
        self._root_forms = LazyDict(self._find_root_forms)
        self._leads_to_stems = LazyDict(self._has_stems)
        self._roles = LazyDict(self._find_role)
        # A word's analyses share most of this work.
        self._surfaces = lru_cache(_KEPT)(surfaces)
        self._nearest_spelling = lru_cache(_KEPT)(self._find_nearest_spelling)
        self._citation_forms = lru_cache(_KEPT)(self._find_citation_forms)
        self._word_gloss = lru_cache(_KEPT)(index.word_gloss)
        self._is_literal = lru_cache(1)(spellings.is_literal)

    def lemma(self, word: str, path: Path) -> str:
        """The citation form of `word`, as `path` analyses it. It is the word itself if none can be spelt."""
        analysed = self._index.coded_lexical_form(path)
        for lexical in self._candidates(path):
            if lexical == analysed and self._is_literal(word):
                return word
            spelling = self._nearest_spelling(lexical, word)
            if spelling:
                return spelling
        return word

    def _find_nearest_spelling(self, lexical: str, word: str) -> str:
        """Where the rules allow several spellings, it is the one that begins most like `word`."""
        surfaces = self._surfaces(lexical)
        if not surfaces:
            return ""
        if len(surfaces) == 1:
            return surfaces[0]
        small = word.lower()
        return max(surfaces, key=lambda surface: _common_beginning(surface.lower(), small))

    def _candidates(self, path: Path) -> Iterator[str]:
        """The lexical forms that could cite a path, the likeliest first."""
        members: list[_Member] = []
        # The present member of the compound starts at `start`, and its endings at `base_end`.
        start = 0
        base_end = 0
        has_stem = False
        for position, entry in enumerate(path):
            role = self._roles[entry]
            if role is _LINK and has_stem:
                members.append(_Member(path[start:position], path[start:base_end], entry))
                start = position + 1
                has_stem = False
            if role is _STEM:
                has_stem = True
            if role is not _ENDING:
                base_end = position + 1
        if members and has_stem:
            earlier = self._cite_members(members, self._word_gloss(path[start:]).tags)
            for last in self._citation_forms(path[start:base_end]):
                yield earlier + last
        yield from self._citation_forms(path[:base_end])

    def _cite_members(self, members: list[_Member], tags_of_last: tuple[str, ...]) -> str:
        """A member that has the tags of the last one agrees with it, and is cited too. The others stay."""
        index = self._index
        lexical = ""
        for member in members:
            citations = []
            if tags_of_last and self._word_gloss(member.entries).tags == tags_of_last:
                citations = self._citation_forms(member.base)
            lexical += citations[0] if citations else index.coded_lexical_form(member.entries)
            lexical += index.coded_form(member.link)
        return lexical

    def _find_role(self, entry: int) -> _Role:
        index = self._index
        if not index.is_derivational(entry):
            return _Role.STEM if index.has_lemma(entry) else _Role.ENDING
        if not index.has_lemma(entry) and self._leads_to_stems[index.continuation(entry)]:
            return _Role.LINK
        return _Role.AFFIX

    def _has_stems(self, continuation: str) -> bool:
        index = self._index
        for lexicon in index.classes.lexicons_in(continuation, derived=False):
            if any(index.has_lemma(entry) for entry in index.entries_of(lexicon)):
                return True
        return False

    def _find_citation_forms(self, base: Path) -> list[str]:
        """The lexical forms that could cite a path, given without its endings; the likeliest first."""
        index = self._index
        last = base[-1]
        forms = []
        if self._roles[last] is _STEM:
            # Inflection before the stem belongs to the root's own citation form, not to the prefixes.
            prefixes_end = len(base) - 1
            while prefixes_end and self._roles[base[prefixes_end - 1]] is _ENDING:
                prefixes_end -= 1
            prefixes = index.coded_lexical_form(base[:prefixes_end])
            forms = [prefixes + root for root in self._root_forms[last]]
        lexical = index.coded_lexical_form(base)
        endings = self._first_endings[index.continuation(last), self._settings_after(base)]
        return forms + [lexical + ending for ending in endings]

    def _settings_after(self, base: Path) -> FlagSettings:
        """A member of a compound is taken out of its word, so its flags may bar it. Then they are unset."""
        flagged = self._index.flagged_entries
        settings = UNSET
        for entry in base:
            if entry in flagged:
                after = self._index.settings_after(settings, entry)
                settings = UNSET if after is None else after
        return settings

    def _find_root_forms(self, stem: int) -> list[str]:
        """The lexical forms of the dictionary's analyses of a stem's lemma as that same word."""
        index = self._index
        gloss = index.gloss(stem)
        if index.form(stem) == gloss.lemma:
            endings = self._first_endings[index.continuation(stem), UNSET]
            if endings and not endings[0]:
                # The stem is its own citation form, which spares a look-up.
                return [index.coded_form(stem)]
        paths = []
        for path in self._dictionary_paths(gloss.lemma or ""):
            if any(index.gloss(entry).is_same_word(gloss) for entry in path):
                paths.append(path)
        paths.sort(key=lambda path: stem not in path)
        return [index.coded_lexical_form(path) for path in paths]

    def _find_first_endings(self, key: tuple[str, FlagSettings]) -> list[str]:
        """The first inflectional endings of a class, in written order."""
        continuation, settings = key
        endings = self._endings.of(Place(continuation, _MAX_ENTRIES_IN_ENDING, settings))
        return list(dict.fromkeys(lexical for lexical, _ in endings))


def _common_beginning(spelling: str, word: str) -> int:
    """Its length. Most spellings differ from the word near their end, if at all, so that is tried first."""
    while not word.startswith(spelling):
        spelling = spelling[:-1]
    return len(spelling)
