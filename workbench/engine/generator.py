"""Lexical form to surface forms, by the rules alone."""

from __future__ import annotations

from workbench.engine.machine import Machine, State
from workbench.engine.paths import Search
from workbench.engine.symbols import Symbols, nfc

_Node = tuple[State, str]


class Generator:
    def __init__(self, machine: Machine, symbols: Symbols) -> None:
        self._machine = machine
        self._symbols = symbols
        self._by_code = {symbols.encode(symbol): mask for symbol, mask in machine.pairs.by_lexical.items()}
        self._search = Search(self._edges, _endless)

    def surfaces(self, coded: str) -> list[str]:
        return sorted(set(map(nfc, self._search.paths((self._machine.start(), coded)))))

    def connects(self, coded: str, surface: str) -> bool:
        """Whether the rules accept some alignment of the two forms. This ends even if insertion does not."""
        pending = [((self._machine.start(), coded), self._symbols.normal(surface))]
        seen = set(pending)
        while pending:
            node, rest = pending.pop()
            for label, target in self._edges(node):
                text = self._symbols.normal(label)
                if target is None:
                    if not rest:
                        return True
                elif rest.startswith(text) and (place := (target, rest[len(text) :])) not in seen:
                    seen.add(place)
                    pending.append(place)
        return False

    def _edges(self, node: _Node) -> list[tuple[str, _Node | None]]:
        state, rest = node
        machine, sides = self._machine, self._machine.pairs.sides
        edges: list[tuple[str, _Node | None]] = []
        if rest:
            for pair, target in machine.steps(state, self._by_code.get(rest[0], 0)):
                edges.append((sides[pair][1], (target, rest[1:])))
        elif state.final:
            edges.append(("", None))
        if state.alive & machine.pairs.insertions:
            for pair, target in machine.steps(state, machine.pairs.insertions):
                edges.append((sides[pair][1], (target, rest)))
        return edges


def _endless(loop: list[str]) -> str:
    inserted = " ".join(f"0:{symbol}" for symbol in loop)
    return (
        f"the surface forms are endless, because {inserted} can be inserted again and again; "
        "restrict it with a => rule that has a context on each side"
    )
