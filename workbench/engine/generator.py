"""Lexical form to surface forms, by the rules alone."""

from __future__ import annotations

from functools import lru_cache

from workbench.engine.search import Search
from workbench.rules.machine import Machine, State
from workbench.rules.symbols import Symbols, nfc

_KEPT = 1 << 16

_Node = tuple[State, str]


class Generator:
    def __init__(self, machine: Machine, symbols: Symbols) -> None:
        self._machine = machine
        self._symbols = symbols
        self._by_code = {symbols.encode(symbol): mask for symbol, mask in machine.pairs.by_lexical.items()}
        self._moves = lru_cache(_KEPT)(self._spellings)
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
        # A stretch with only one spelling is taken as one edge.
        text, at = "", 0
        while (
            at < len(rest) and len(moves := self._moves(state, rest[at])) == 1 and not self._moves(state, "")
        ):
            text, state, at = text + moves[0][0], moves[0][1], at + 1
        if at:
            return [(text, (state, rest[at:]))]
        edges: list[tuple[str, _Node | None]] = [("", None)] if state.final and not rest else []
        edges += [
            (surface, (target, rest[1:])) for surface, target in (self._moves(state, rest[0]) if rest else ())
        ]
        return edges + [(surface, (target, rest)) for surface, target in self._moves(state, "")]

    def _spellings(self, state: State, code: str) -> list[tuple[str, State]]:
        """The ways to spell a symbol, or with no `code` the insertions."""
        sides = self._machine.pairs.sides
        return [(sides[pair][1], to) for pair, to in self._machine.steps(state, self._by_code.get(code, 0))]


def _endless(loop: list[str]) -> str:
    inserted = " ".join(f"0:{symbol}" for symbol in loop)
    return (
        f"the surface forms are endless, because {inserted} can be inserted again and again; "
        "restrict it with a => rule that has a context on each side"
    )
