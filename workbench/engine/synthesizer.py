"""Glosses to paths of entries: those that spell out one gloss, or those that inflect one lemma."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from workbench.engine.analyses import Glosses
from workbench.engine.search import Search
from workbench.lexicon import flags
from workbench.lexicon.index import START, LexiconIndex, Path
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END, HEAD


class _Class(NamedTuple):
    """What may follow an entry. No letters are read here, so no letter tree is built."""

    lexicons: frozenset[str]
    ends: bool


_Node = tuple[_Class, flags.Settings, str]
"""A place between two entries, with the part of the gloss, or the lemma, that is still to be found."""

_Edges = list[tuple[Path, _Node | None]]


class Synthesizer:
    def __init__(self, index: LexiconIndex, glosses: Glosses, derived: bool) -> None:
        self._index = index
        self._glosses = glosses
        self._classes = LazyDict[str, _Class](
            lambda name: _Class(index.lexicons_in(name, derived), END in index.members[name])
        )
        self._headless = LazyDict(self._headless_entries)

    def with_gloss(self, gloss: str) -> Collection[Path]:
        start = self._classes[START], flags.UNSET, self._normal(gloss) + self._index.join
        return Search(self._gloss_edges, self._index.endless).paths(start)

    def with_lemma(self, lemma: str) -> Collection[Path]:
        """The paths whose only head is that of `lemma`."""
        needle = lemma if self._index.tag_mark else f"({lemma})"
        candidates = (entry for entry, gloss in enumerate(self._index.glosses) if needle in gloss)
        stems = [entry for entry in candidates if self._glosses.of(entry).lemma == lemma]

        def edges(node: _Node) -> _Edges:
            here, _, wanted = node
            found: _Edges = [((), None)] if here.ends and not wanted else []
            found += self._steps(node, stems if wanted else (), "")
            found += self._steps(node, self._headless[here], wanted)
            return found

        start = self._classes[START], flags.UNSET, lemma
        return Search(edges, self._index.endless).paths(start) if stems else ()

    def _normal(self, gloss: str) -> str:
        return " ".join(gloss.split()) if self._index.join == " " else gloss

    def _gloss_edges(self, node: _Node) -> _Edges:
        """Each gloss in `rest` is followed by the joiner, the last one too."""
        here, _, rest = node
        join = self._index.join
        found: _Edges = [((), None)] if here.ends and not rest else []
        found += self._steps(node, self._index.with_gloss(""), rest)
        if rest[:1] == " " and not join:
            # Where glosses join with nothing, spaces between them are still welcome.
            found.append(((), (here, node[1], rest[1:])))
        for end in range(1, len(rest) + 1):
            if rest.startswith(join, end) and (entries := self._index.with_gloss(rest[:end])):
                found += self._steps(node, entries, rest[end + len(join) :])
        return found

    def _steps(self, node: _Node, entries: Iterable[int], rest: str) -> Iterator[tuple[Path, _Node]]:
        here, settings, _ = node
        index = self._index
        for entry in entries:
            if index.lexicon_of[entry] in here.lexicons:
                after = index.settings_after(settings, entry)
                if after is not None:
                    yield (entry,), (self._classes[index.continuations[entry]], after, rest)

    def _headless_entries(self, here: _Class) -> list[int]:
        glosses, mark = self._index.glosses, self._index.tag_mark[:1]
        return [
            entry
            for entry in self._index.entries_of(sorted(here.lexicons))
            if (
                glosses[entry][:1] in mark
                if mark
                else "(" not in glosses[entry] or not HEAD.search(glosses[entry])
            )
        ]
