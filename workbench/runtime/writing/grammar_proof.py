"""Tells whether readers that have no word grammar may trust a description's dictionary words."""

from __future__ import annotations

from collections.abc import Iterable

from workbench.lexicon.index import Path
from workbench.lexicon.walk import Guide, Place, Step, Walk
from workbench.model.diagnostics import LimitError
from workbench.model.lazy import LazyDict
from workbench.wordgrammar.parser import Parser

_MAX_PATHS = 200_000
_MAX_LENGTH = 20


class _OneOfEachSort(Guide[None]):
    """Takes one of each sort of entry that the word grammar, the classes and the flags can tell apart."""

    def __init__(self, parser: Parser) -> None:
        super().__init__(parser.index)
        self._labels = parser.labels
        self._chosen = LazyDict(self._choose)

    def entries(self, lexicon: str, state: None) -> Iterable[int]:
        return self._chosen[lexicon]

    def _choose(self, lexicon: str) -> list[int]:
        index = self.index
        by_sort = {}
        for entry in index.entries_of(lexicon):
            by_sort[self._labels[entry], index.continuation(entry), index.flags(entry)] = entry
        return list(by_sort.values())


def dictionary_is_grammatical(parser: Parser) -> bool:
    """Whether every path through the dictionary has a parse. Where that is too much to try, it says no."""
    walk = Walk(_OneOfEachSort(parser))
    # A parse depends on the whole path, so each path is followed, and only a place's steps are shared.
    steps = LazyDict[Place[None], list[Step[None]]](lambda place: list(walk.steps(place)))
    pending: list[tuple[Path, Place[None]]] = [((), walk.start(None))]
    for _ in range(_MAX_PATHS):
        if not pending:
            return True
        path, place = pending.pop()
        if len(path) > _MAX_LENGTH:
            return False
        for entry, _text, target in steps[place]:
            if entry is not None and target is not None:
                pending.append(((*path, entry), target))
            elif not _always_parses(parser, path):
                return False
    return False


def _always_parses(parser: Parser, path: Path) -> bool:
    try:
        return parser.admits_all_like(path)
    except LimitError:
        return False
