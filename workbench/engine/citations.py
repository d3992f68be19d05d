"""The citation form of a derived word, which no entry spells out."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import islice

from workbench.engine.analyses import Glosses
from workbench.engine.input_spellings import InputSpellings
from workbench.lexicon import flags
from workbench.lexicon.index import LexiconIndex, Path
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END

_ENDINGS_TRIED = 20
_MAX_ENDING = 12
_KEPT = 1024

# What an entry is in a word. A link, such as a hyphen, is derivational, has no head and leads to stems.
_STEM, _ENDING, _AFFIX, _LINK = "stem", "ending", "affix", "link"


class Citations:
    """Prefixes are put on the root's own citation form, so that re+taught gives reteach.

    After a derivational suffix, the word takes the first ending that its class lists.
    """

    def __init__(
        self,
        index: LexiconIndex,
        glosses: Glosses,
        dictionary: Callable[[str], Iterable[Path]],
        surfaces: Callable[[str], list[str]],
        spellings: InputSpellings,
    ) -> None:
        """`dictionary` gives a word's paths in lexicon order."""
        self._index = index
        self._glosses = glosses
        self._dictionary = dictionary
        self._roots = LazyDict(self._root_forms)
        self._endings = LazyDict(self._first_endings)
        self._leads_to_stems = LazyDict(self._has_stems)
        self._roles = LazyDict(self._role)
        # A word's analyses share most of this work.
        self._surfaces = lru_cache(_KEPT)(surfaces)
        self._spelt = lru_cache(_KEPT)(self._spell)
        self._cited = lru_cache(_KEPT)(self._citation_forms)
        self._tags = lru_cache(_KEPT)(lambda path: glosses.analysis(path).tags)
        self._is_literal = lru_cache(1)(spellings.is_literal)

    def lemma(self, word: str, path: Path) -> str:
        """Where the rules allow several spellings, it is the one nearest to `word`."""
        analysed = self._lexical(path)
        for candidate in self._candidates(path):
            if spelt := self._spelt(candidate, candidate == analysed, word):
                return spelt
        return word

    def _lexical(self, path: Path) -> str:
        return "".join(map(self._index.coded.__getitem__, path))

    def _spell(self, lexical: str, is_the_word: bool, word: str) -> str:
        if is_the_word and self._is_literal(word):
            return word
        surfaces = self._surfaces(lexical) or [""]
        if len(surfaces) == 1:
            return surfaces[0]
        small = word.lower()
        return max(surfaces, key=lambda surface: _shared(surface.lower(), small))

    def _candidates(self, path: Path) -> Iterator[str]:
        """Lexical forms. In a compound, a member that has the tags of the last one agrees with it, and is
        cited too."""
        members: list[tuple[int, int, int]] = []
        start, cut, rooted = 0, 0, False
        for at, role in enumerate(map(self._roles.__getitem__, path)):
            if role is _LINK and rooted:
                members.append((start, cut, at))
                start, rooted = at + 1, False
            if role is not _ENDING:
                cut, rooted = at + 1, rooted or role is _STEM
        if members and rooted:
            before, tags = "", self._tags(path[start:])
            for first, last, link in members:
                cited = self._cited(path[first:last]) if tags and self._tags(path[first:link]) == tags else ()
                before += (cited[0] if cited else self._lexical(path[first:link])) + self._index.coded[
                    path[link]
                ]
            for each in self._cited(path[start:cut]):
                yield before + each
        yield from self._cited(path[:cut])

    def _role(self, entry: int) -> str:
        index, has_head = self._index, self._glosses.of(entry).pos
        if index.lexicon_of[entry] not in index.derivational:
            return _STEM if has_head else _ENDING
        return _LINK if not has_head and self._leads_to_stems[index.continuations[entry]] else _AFFIX

    def _has_stems(self, continuation: str) -> bool:
        index = self._index
        lexicons = (name for name in index.members[continuation] if name not in index.derivational)
        return any(self._glosses.of(entry).pos for entry in index.entries_of(lexicons))

    def _citation_forms(self, stem: Path) -> list[str]:
        """The lexical forms that could cite a path, given without its endings; the likeliest first."""
        index, forms = self._index, []
        if self._roles[stem[-1]] is _STEM:
            cut = len(stem) - 1
            while cut and self._roles[stem[cut - 1]] is _ENDING:
                cut -= 1
            prefixes = self._lexical(stem[:cut])
            forms = [prefixes + root for root in self._roots[stem[-1]]]
        settings = flags.UNSET
        for entry in filter(index.flags.__contains__, stem):
            settings = index.settings_after(settings, entry) or flags.UNSET
        lexical = self._lexical(stem)
        return forms + [lexical + ending for ending in self._endings[index.continuations[stem[-1]], settings]]

    def _root_forms(self, entry: int) -> list[str]:
        """The dictionary's analyses of an entry's lemma as that same word."""
        index, head = self._index, self._glosses.of(entry)[1:3]
        if index.forms[entry] == head[1] and self._endings[index.continuations[entry], flags.UNSET][:1] == [
            ""
        ]:
            return [index.coded[entry]]
        paths = self._dictionary(head[1] or "")
        same = [path for path in paths if any(self._glosses.of(each)[1:3] == head for each in path)]
        return list(map(self._lexical, sorted(same, key=lambda path: entry not in path)))

    def _first_endings(self, place: tuple[str, flags.Settings]) -> list[str]:
        endings = islice(self._ways_on(*place, _MAX_ENDING), _ENDINGS_TRIED)
        return list(dict.fromkeys(map(self._lexical, endings)))

    def _ways_on(self, continuation: str, settings: flags.Settings, depth: int) -> Iterator[Path]:
        """Inflectional endings, in written order."""
        index = self._index
        for lexicon in index.members[continuation]:
            if lexicon == END:
                yield ()
            elif depth and lexicon not in index.derivational:
                for entry in index.entries_of([lexicon]):
                    after = index.settings_after(settings, entry)
                    if after is not None and not self._glosses.of(entry).pos:
                        rests = self._ways_on(index.continuations[entry], after, depth - 1)
                        yield from ((entry, *rest) for rest in rests)


def _shared(one: str, other: str) -> int:
    """The length of their common beginning. Most spellings differ from the word near their end, if at all."""
    while not other.startswith(one):
        one = one[:-1]
    return len(one)
