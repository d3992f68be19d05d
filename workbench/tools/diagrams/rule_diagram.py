"""A rule's automaton as a diagram that a person can read.

Three things keep it small. Two states have at most one arrow between them, labelled in the author's words.
A crowded diagram leaves out the moves that states share with the *idle* state, the one to which most pairs
lead. And of a large automaton only a few states are drawn, with one node that stands for the rest.
"""

from __future__ import annotations

from collections import Counter
from itertools import islice
from typing import NamedTuple

from workbench.automata.bitmasks import mask_of, union_of
from workbench.model.diagrams import Arrow, Diagram, DiagramNode
from workbench.rules.pair_classes import labels_meeting
from workbench.tools.diagrams.rule_automaton import MAX_DRAWN, Move, RuleAutomaton

_MAX_TELLING_STATES = 11
_MAX_UNCROWDED_ARROWS = 12
_LABEL_WIDTH = 14


class _DrawnState(NamedTuple):
    """The arrows from a state, and the lines under its number that say where it differs from the idle one."""

    arrows: list[Arrow]
    caption: tuple[str, ...] = ()


def rule_diagram(automaton: RuleAutomaton) -> Diagram:
    if not automaton.state_numbers:
        return Diagram(automaton.name, (DiagramNode("accepts nothing", "more"),), ())
    notes = list(automaton.notes)
    lit: set[int] = set()
    if automaton.run is not None:
        notes.append(automaton.run.outcome)
        lit = {0, *(move.target for move in automaton.run.moves)}

    idle = _idle_state(automaton)
    total = len(automaton.state_numbers)
    if total <= MAX_DRAWN:
        shown = list(automaton.state_numbers)
    else:
        shown = sorted(_telling_states(automaton, {0, idle, *lit}))

    drawer = _ArrowDrawer(automaton, shown)
    drawn = [drawer.in_full(state) for state in shown]
    if sum(len(state.arrows) for state in drawn) > _MAX_UNCROWDED_ARROWS:
        drawn = [drawer.beside_idle(state, idle) for state in shown]
        idle_number = automaton.state_numbers[idle]
        notes.append(
            f"A pair with no arrow goes as from state {idle_number}, unless the state says otherwise."
        )
    else:
        notes.append("A pair with no arrow is rejected.")

    nodes = []
    arrows = []
    for state, drawing in zip(shown, drawn, strict=True):
        label = "\n".join([str(automaton.state_numbers[state]), *drawing.caption])
        nodes.append(
            DiagramNode(label, "final" if automaton.dfa.finals[state] else "state", lit=state in lit)
        )
        arrows += drawing.arrows
    if len(shown) < total:
        nodes.append(DiagramNode(f"{total - len(shown):,} more", "more"))
        notes.append(f"Shows {len(shown)} of {total:,} states: the shortest ways to the rule's centre.")
    return Diagram(automaton.name, tuple(nodes), tuple(arrows), tuple(notes))


def _idle_state(automaton: RuleAutomaton) -> int:
    """The live state to which most pairs lead. As a rule it is the one in which no context has begun."""
    arrivals: Counter[int] = Counter()
    for row in automaton.dfa.rows:
        for members, target in zip(automaton.classes, row, strict=True):
            arrivals[target] += members.bit_count()
    return max(automaton.state_numbers, key=lambda state: arrivals[state])


def _telling_states(automaton: RuleAutomaton, required: set[int]) -> set[int]:
    """The `required` states, with the shortest ways to a centre and on to a final state that fit."""
    rows = automaton.dfa.rows
    finals = automaton.dfa.finals
    ways = _shortest_ways(automaton)
    centre_labels = labels_meeting(automaton.classes, automaton.centres)
    chosen = set(required)
    for state, row in enumerate(rows):
        for target in {row[label] for label in centre_labels} - {automaton.dead}:
            way = {*ways[state], target}
            if not finals[target]:
                way.add(next((onward for onward in rows[target] if finals[onward]), target))
            if len(chosen | way) <= _MAX_TELLING_STATES:
                chosen |= way
    if len(chosen) <= 2:
        # The start and the idle state alone tell nothing. No way was short enough, or there is no centre.
        chosen.update(islice(automaton.state_numbers, _MAX_TELLING_STATES))
    return chosen


def _shortest_ways(automaton: RuleAutomaton) -> dict[int, tuple[int, ...]]:
    """The states on a shortest way from the start to each state."""
    ways: dict[int, tuple[int, ...]] = {0: (0,)}
    # States are numbered breadth first, so each has its way before its row is read.
    for state, row in enumerate(automaton.dfa.rows):
        for target in row:
            if target not in ways:
                ways[target] = (*ways[state], target)
    return ways


class _ArrowDrawer:
    """Makes the arrows from the states that are `shown`, which are the first nodes of the diagram."""

    def __init__(self, automaton: RuleAutomaton, shown: list[int]) -> None:
        self._automaton = automaton
        self._visible_classes = [members & ~automaton.hidden for members in automaton.classes]
        self._moves: list[Move] = automaton.run.moves if automaton.run else []
        # The live states that are not shown all have the node after the last that is. The dead one has none.
        self._node_of = dict.fromkeys(automaton.state_numbers, len(shown))
        self._node_of.update({state: node for node, state in enumerate(shown)})

    def in_full(self, state: int) -> _DrawnState:
        """With an arrow for every pair that the state does not refuse."""
        return _DrawnState(self._arrows(state, left_out=0))

    def beside_idle(self, state: int, idle: int) -> _DrawnState:
        """Without the moves that the state shares with the idle one, if that leaves less to say."""
        if state == idle:
            return self.in_full(state)
        alike = self._pairs_leading_alike(state, idle)
        refused = self._refused(state)
        shared = alike & ~refused
        if shared.bit_count() > refused.bit_count():
            caption = _lines(self._exceptions("not", refused & ~alike))
            return _DrawnState(self._arrows(state, left_out=shared), caption)
        arrows = self._arrows(state, left_out=0)
        if any(arrow.faint for arrow in arrows):
            return _DrawnState(arrows)
        return _DrawnState(arrows, ("no other",))

    def _arrows(self, state: int, left_out: int) -> list[Arrow]:
        """One for each node that the state leads to. The word's own pairs are never `left_out`."""
        moves = [move for move in self._moves if move.source == state]
        walked = mask_of(move.pair for move in moves)
        pairs_to = self._pairs_by_node(state, left_out & ~walked)
        # The arrow that has the rule's largest class may be the default, so it is labelled last.
        bulk = max(self._automaton.classes, key=int.bit_count)
        nodes = sorted(pairs_to, key=lambda node: (bool(pairs_to[node] & bulk), pairs_to[node].bit_count()))

        refused = self._refused(state)
        arrows = []
        taken = 0
        for node in nodes:
            mask = pairs_to[node]
            terms = self._automaton.terms(mask, taken)
            takes_the_rest = node == nodes[-1] and not left_out and mask.bit_count() > refused.bit_count()
            # One term is clearer than "other but not ...".
            is_default = takes_the_rest and (len(terms) > 1 or not refused)
            if is_default:
                terms = ["other" if taken else "any", *self._exceptions("but not", refused)]
            taken |= mask
            steps = tuple(move.step for move in moves if self._node_of[move.target] == node)
            arrows.append(Arrow(self._node_of[state], node, _lines(terms), steps, faint=is_default))
        return arrows

    def _pairs_by_node(self, state: int, left_out: int) -> dict[int, int]:
        pairs_to: dict[int, int] = {}
        for members, target in zip(self._visible_classes, self._automaton.dfa.rows[state], strict=True):
            drawn = members & ~left_out
            if drawn and target in self._node_of:
                node = self._node_of[target]
                pairs_to[node] = pairs_to.get(node, 0) | drawn
        return pairs_to

    def _refused(self, state: int) -> int:
        columns = zip(self._visible_classes, self._automaton.dfa.rows[state], strict=True)
        return union_of(members for members, target in columns if target not in self._node_of)

    def _pairs_leading_alike(self, state: int, idle: int) -> int:
        rows = self._automaton.dfa.rows
        columns = zip(self._visible_classes, rows[state], rows[idle], strict=True)
        return union_of(members for members, target, idle_target in columns if target == idle_target)

    def _exceptions(self, lead: str, mask: int) -> list[str]:
        """The terms for some refused pairs, with `lead` before the first."""
        terms = self._automaton.terms(mask)
        if not terms:
            return []
        return [f"{lead} {terms[0]}", *terms[1:]]


def _lines(terms: list[str]) -> tuple[str, ...]:
    """Terms with commas between them, in short lines. A "but" starts a line, and has no comma before it."""
    lines: list[str] = []
    for term in terms:
        if not lines or term.startswith("but "):
            lines.append(term)
        elif len(lines[-1]) + len(term) < _LABEL_WIDTH:
            lines[-1] += f", {term}"
        else:
            lines[-1] += ","
            lines.append(term)
    return tuple(lines)
