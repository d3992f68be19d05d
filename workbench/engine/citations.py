"""The citation form of a derived word, which no entry spells out."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from os.path import commonprefix

from workbench.engine import flags
from workbench.engine.generator import Generator
from workbench.engine.glosses import Glosses
from workbench.engine.lexicon import LexiconIndex, Path
from workbench.engine.machine import Lazy
from workbench.engine.recognizer import Recognizer
from workbench.model.lexicon import END

_ENDINGS_TRIED = 20
_MAX_ENDING = 12


class Citations:
    """Prefixes are put on the root's own citation form, so that re+taught gives reteach.

    After a derivational suffix, the word takes the first ending that its class lists.
    """

    def __init__(
        self, index: LexiconIndex, glosses: Glosses, dictionary: Recognizer, generator: Generator
    ) -> None:
        self._index = index
        self._glosses = glosses
        self._dictionary = dictionary
        self._generator = generator
        self._roots = Lazy(self._root_paths)
        self._endings = Lazy(self._first_endings)
        self._leads_to_stems = Lazy(self._has_stems)

    def lemma(self, path: Path, word: str) -> str:
        """Where the rules allow several spellings, it is the one nearest to `word`."""
        for candidate in self._candidates(path):
            lexical = self._lexical(candidate)
            if lexical == self._lexical(path) and self._dictionary.is_literal(word):
                return word
            if surfaces := self._generator.surfaces(lexical):
                return max(surfaces, key=lambda surface: len(commonprefix([surface.lower(), word.lower()])))
        return word

    def _lexical(self, path: Path) -> str:
        return "".join([self._index.coded[entry] for entry in path])

    def _candidates(self, path: Path) -> Iterator[Path]:
        """In a compound, a member that has the tags of the last one agrees with it, and is cited too."""
        *members, (last, _) = self._members(path)
        before: Path = ()
        for member, link in members:
            tags = self._glosses.analysis(member).tags
            agrees = tags and tags == self._glosses.analysis(last).tags
            before += (next(self._cited(member), member) if agrees else member) + link
        yield from (before + cited for cited in self._cited(last))
        if members:
            yield from self._cited(path)

    def _members(self, path: Path) -> list[tuple[Path, Path]]:
        """The words of a compound, each with the link after it: a derivational entry without a head, that
        follows an inflected word and leads to another."""
        index, members, start, rooted = self._index, [], 0, False
        for at, entry in enumerate(path):
            is_affix = index.lexicon_of[entry] in index.derivational
            if self._glosses.of(entry).pos:
                rooted = rooted or not is_affix
            elif is_affix and rooted and self._leads_to_stems[index.continuations[entry]]:
                members.append((path[start:at], (entry,)))
                start, rooted = at + 1, False
        return [*members, (path[start:], ())] if rooted else [(path, ())]

    def _has_stems(self, continuation: str) -> bool:
        index = self._index
        lexicons = (name for name in index.members[continuation] if name not in index.derivational)
        return any(self._glosses.of(entry).pos for entry in index.entries_of(lexicons))

    def _cited(self, path: Path) -> Iterator[Path]:
        index = self._index
        is_affix = [index.lexicon_of[entry] in index.derivational for entry in path]
        cuts = [at + 1 for at, entry in enumerate(path) if is_affix[at] or self._glosses.of(entry).pos]
        stem = path[: cuts[-1]]
        if not is_affix[cuts[-1] - 1]:
            prefixes = path[: cuts[-2]] if len(cuts) > 1 else ()
            yield from (prefixes + root for root in self._roots[stem[-1]])
        settings = flags.UNSET
        for entry in stem:
            settings = index.settings_after(settings, entry) or flags.UNSET
        yield from (stem + ending for ending in self._endings[index.continuations[stem[-1]], settings])

    def _root_paths(self, entry: int) -> list[Path]:
        """The dictionary's analyses of an entry's lemma as that same word."""
        head = self._glosses.of(entry)[1:3]
        paths = self._dictionary.paths(head[1] or "")
        same = [path for path in paths if any(self._glosses.of(each)[1:3] == head for each in path)]
        return sorted(same, key=lambda path: (entry not in path, path))

    def _first_endings(self, place: tuple[str, flags.Settings]) -> list[Path]:
        return list(islice(self._ways_on(*place, _MAX_ENDING), _ENDINGS_TRIED))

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
