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

    def lemma(self, path: Path, word: str) -> str:
        """Where the rules allow several spellings, it is the one nearest to `word`."""
        for candidate in self._candidates(path):
            if surfaces := self._generator.surfaces("".join(self._index.coded[entry] for entry in candidate)):
                return max(surfaces, key=lambda surface: len(commonprefix([surface.lower(), word.lower()])))
        return word

    def _candidates(self, path: Path) -> Iterator[Path]:
        index = self._index
        is_affix = [index.lexicon_of[entry] in index.derivational for entry in path]
        cuts = [at + 1 for at, entry in enumerate(path) if is_affix[at] or self._glosses.of(entry).pos]
        stem = path[: cuts[-1]]
        if not is_affix[cuts[-1] - 1]:
            yield from (path[: cuts[-2]] + root for root in self._roots[stem[-1]])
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
