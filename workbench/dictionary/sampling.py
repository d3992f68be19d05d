"""The dictionary whole if it can be listed, and otherwise a sample that has every entry."""

from __future__ import annotations

from collections.abc import Iterator
from zlib import crc32

from workbench.dictionary.listing import FEW_SPELLINGS, MAX_FORMS, Ending, Lister
from workbench.dictionary.routes import Node, Routes
from workbench.engine.compiled import Compiled
from workbench.lexicon.index import Path
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END
from workbench.rules.machine import State
from workbench.rules.symbols import nfc

_PATHS = 200_000
_FEWEST, _MOST = 2, 512
_FAVOURED = 64
_MAX_STEPS = 20_000


class Sampler:
    """Takes each entry, by the shortest way to it, with its shortest endings.

    One entry in `_FAVOURED` gets many more endings. Its form picks it, and shares are powers of two, so
    that two versions of a description have nearly the same sample.
    """

    def __init__(self, compiled: Compiled) -> None:
        self._compiled = compiled
        self._index = compiled.lexicon
        self._routes = Routes(compiled.lexicon)
        self._lister = Lister(compiled, FEW_SPELLINGS)
        self._spelt = LazyDict(self._spell)
        self._hopeless: set[tuple[Node, State]] = set()

    def whole(self, compiled: Compiled | None = None) -> list[Ending] | None:
        """All the forms, or None if they are endless or too many. `compiled` may have other rules."""
        if self._routes.size is None or self._routes.size > MAX_FORMS:
            return None
        return Lister(compiled or self._compiled).all_forms()

    def sample(self) -> dict[Path, list[str]]:
        """Paths with their surface forms, of which the rules may leave none."""
        index, lister, parser = self._index, self._lister, self._compiled.parser
        share = max(_FEWEST, 1 << (_PATHS // (len(index.forms) + 1) | 1).bit_length() - 1)
        found: dict[Path, list[str]] = {}
        for way, entry, node in self._routes.entries():
            start, form = (*way, entry), index.forms[entry]
            favoured = form and crc32(form.encode()) % _FAVOURED == 0
            frontier = lister.advance(lister.start, self._coded(start))
            for ending in self._routes.endings(node, min(_MOST, share * (_FAVOURED if favoured else 1))):
                path = start + ending
                if parser is None or parser.admitted((path,)):
                    forms = [a + b for state, a in frontier for b in self._spelt[state, ending]]
                    found[path] = list(map(nfc, _shortest(forms)))
        return found

    def mute_stems(self, heard: set[int]) -> set[int]:
        """The entries not in `heard` that can start a word, but have no spelling whatever their ending."""
        lister = self._lister
        return {
            entry
            for way, entry, node in self._routes.entries()
            if entry not in heard and not self._coded(way) and (coded := self._index.coded[entry])
            if not self._may_end({(node, state) for state, _ in lister.advance(lister.start, coded)})
        }

    def _may_end(self, starts: set[tuple[Node, State]]) -> bool:
        """A search that takes too long gives the benefit of the doubt."""
        pending, seen, steps = list(starts - self._hopeless), set(starts), 0
        for node, state in pending:
            for entries, target in self._routes.ways_on(node):
                steps += len(entries)
                if steps > _MAX_STEPS or (not entries and self._spelt[state, ()]):
                    return True
                for entry in entries:
                    for reached, _ in self._lister.advance([(state, "")], self._index.coded[entry]):
                        if (place := (target, reached)) not in seen and place not in self._hopeless:
                            seen.add(place)
                            pending.append(place)
        self._hopeless |= seen
        return False

    def _spell(self, place: tuple[State, Path]) -> list[str]:
        state, ending = place
        frontier = self._lister.advance([(state, "")], self._coded(ending))
        return _shortest([a + b for reached, a in frontier for b, _ in self._lister.endings(END, reached)])

    def _coded(self, path: Path) -> str:
        return "".join([self._index.coded[entry] for entry in path])


def _shortest(forms: list[str]) -> list[str]:
    return forms if len(forms) <= FEW_SPELLINGS else sorted(dict.fromkeys(forms), key=len)[:FEW_SPELLINGS]


def dictionary(compiled: Compiled) -> tuple[Iterator[Ending], bool]:
    """Forms with their paths, and whether they are only a sample."""
    sampler = Sampler(compiled)
    if (forms := sampler.whole()) is not None:
        return iter(forms), False
    return ((surface, path) for path, surfaces in sampler.sample().items() for surface in surfaces), True
