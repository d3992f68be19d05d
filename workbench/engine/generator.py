"""Lexical form to surface forms, by the rules alone."""

from __future__ import annotations

from workbench.engine.loops import describe_insertion_loop
from workbench.engine.search import Search
from workbench.model.stacked_marks import after_text
from workbench.rules.machine import RuleState
from workbench.rules.speller import Speller
from workbench.rules.symbols import nfc

_Node = tuple[RuleState, str]
"""The rules' state, and the part of the coded form that is still to be spelt."""


class Generator:
    def __init__(self, speller: Speller) -> None:
        self._speller = speller
        self._search = Search(self._edges, describe_insertion_loop)

    def surfaces(self, coded: str) -> list[str]:
        spellings = self._search.paths((self._speller.start(), coded))
        return sorted({nfc(spelling) for spelling in spellings})

    def allows(self, coded: str, surface: str) -> bool:
        """Whether the rules accept some alignment of the two forms. This ends even if insertion does not."""
        normal = self._speller.symbols.normal
        pending = [((self._speller.start(), coded), normal(surface))]
        seen = set(pending)
        while pending:
            node, unread = pending.pop()
            for label, target in self._edges(node):
                if target is None:
                    if not unread:
                        return True
                    continue
                rest = after_text(unread, normal(label))
                if rest is not None and (target, rest) not in seen:
                    seen.add((target, rest))
                    pending.append((target, rest))
        return False

    def _edges(self, node: _Node) -> list[tuple[str, _Node | None]]:
        state, rest = node
        text, after, length = self._only_spelling(state, rest)
        if length:
            return [(text, (after, rest[length:]))]
        edges: list[tuple[str, _Node | None]] = []
        if rest:
            for move in self._speller.moves(state, rest[0]):
                edges.append((move.surface, (move.target, rest[1:])))
        elif state.final:
            edges.append(("", None))
        for move in self._speller.insertions(state):
            edges.append((move.surface, (move.target, rest)))
        return edges

    def _only_spelling(self, state: RuleState, coded: str) -> tuple[str, RuleState, int]:
        """Spell for as long as there is no choice, so that the search takes the stretch as one edge.

        Returns the text, the state after it, and the number of lexical symbols that it spells.
        """
        speller = self._speller
        text = ""
        length = 0
        for code in coded:
            moves = speller.moves(state, code)
            if len(moves) != 1 or speller.insertions(state):
                break
            text += moves[0].surface
            state = moves[0].target
            length += 1
        return text, state, length
