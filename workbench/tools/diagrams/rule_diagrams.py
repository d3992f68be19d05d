"""A rule's automaton as a diagram and as a state table."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from functools import reduce
from itertools import islice
from operator import and_, or_

from workbench.automata import dfa
from workbench.model.diagnostics import Report
from workbench.model.diagrams import Arrow, Diagram, DiagramNode, StateTable
from workbench.model.rules import TableRow
from workbench.model.wording import counted
from workbench.rules.compiler import Constraint, RuleSet, compile_rules
from workbench.rules.pair_classes import labels_of, partition, refined
from workbench.rules.pair_labels import PairLabeller
from workbench.rules.pairs import Alignment, show_symbol
from workbench.rules.subrules import Subrule

MAX_DRAWN = 14

_MAX_PRODUCT = 2000
_MAX_ROWS = 200
_MAX_REDUCED = 11
_MAX_ARROWS = 12
_LINE = 14

_Steps = list[tuple[int, int, int, int]]
"""The moves of a word: place in the word, state, pair and next state."""


class RuleAutomaton:
    """All the halves of one rule in one automaton.

    If that is too large to read and the rule has variables, it is the automaton for one choice of
    their values: the one that `word` uses, or the first.
    """

    def __init__(self, rules: RuleSet, number: int, word: Alignment | None = None) -> None:
        self._pairs = rules.pairs
        self._labeller = PairLabeller(rules.resolved)
        self._word = word
        self._name = rules.rules[number].name
        self._notes: list[str] = []
        own = [part for part in rules.resolved.subrules if part.rule == number]
        constraints = [each for each in rules.constraints if number in each.rules]
        sharing = {rules.rules[other].name for each in constraints for other in each.rules if other != number}
        self._join(constraints)
        if len(self._dfa.rows) > MAX_DRAWN and (chosen := self._one_choice(own)) != own:
            alone = replace(rules.resolved, subrules=tuple(chosen), tables=())
            self._notes = [_choice_note(chosen, own)]
            self._join(list(compile_rules(alone, Report(), rules.built).constraints))
        elif sharing:
            self._notes.append(
                f"Includes the => contexts of {', '.join(sorted(sharing))}, for the same pair."
            )
        self._centres = reduce(or_, (part.pairs for part in own), 0)
        self._hidden = reduce(and_, (part.environment.hidden for part in own)) if own else 0
        if self._hidden:
            self._notes.append(f"Looks past {' '.join(self._labeller.words(self._hidden))}")

    def diagram(self) -> Diagram:
        """A crowded one leaves out the moves that states share with the idle state, where most pairs lead."""
        rows, dead = self._dfa.rows, self._dfa.dead
        steps, outcome = self._walk()
        number = {state: at for at, state in enumerate((s for s in range(len(rows)) if s != dead), 1)}
        if not number:
            return Diagram(self._name, (DiagramNode("accepts nothing", "more"),), ())
        visited = {0, *(to for *_, to in steps)} if self._word is not None else set()
        arrivals: Counter[int] = Counter()
        for members, target in (move for row in rows for move in zip(self._classes, row, strict=True)):
            arrivals[target] += members.bit_count()
        idle = max(number, key=arrivals.__getitem__)
        shown = sorted(number if len(number) <= MAX_DRAWN else self._telling_states({0, idle, *visited}))
        place = dict.fromkeys(number, len(shown)) | {state: at for at, state in enumerate(shown)}
        notes = [*self._notes, *outcome]
        drawn = [self._arrows(state, place, steps, None) for state in shown]
        if sum(len(arrows) for arrows, _ in drawn) > _MAX_ARROWS:
            drawn = [self._arrows(state, place, steps, None if state == idle else idle) for state in shown]
            notes.append(
                f"A pair with no arrow goes as from state {number[idle]}, unless the state says otherwise."
            )
        else:
            notes.append("A pair with no arrow is rejected.")
        nodes = [
            DiagramNode(
                "\n".join([str(number[state]), *said]),
                "final" if self._dfa.finals[state] else "state",
                state in visited,
            )
            for state, (_, said) in zip(shown, drawn, strict=True)
        ]
        if len(shown) < len(number):
            nodes.append(DiagramNode(f"{len(number) - len(shown):,} more", "more"))
            notes.append(
                f"Shows {len(shown)} of {len(number):,} states: the shortest ways to the rule's centre."
            )
        return Diagram(
            self._name, tuple(nodes), tuple(a for arrows, _ in drawn for a in arrows), tuple(notes)
        )

    def _telling_states(self, chosen: set[int]) -> set[int]:
        """Add the shortest ways to a centre, and on to a final state, for as long as there is room."""
        rows, dead = self._dfa.rows, self._dfa.dead
        ways: dict[int, tuple[int, ...]] = {0: (0,)}
        for state in range(len(rows)):
            for target in rows[state]:
                ways.setdefault(target, (*ways[state], target))
        labels = [label for label, members in enumerate(self._classes) if members & self._centres]
        for state in range(len(rows)):
            for target in {rows[state][label] for label in labels} - {dead}:
                onward = next((to for to in rows[target] if self._dfa.finals[to]), target)
                way = {*ways[state], target, target if self._dfa.finals[target] else onward}
                chosen |= way if len(chosen | way) <= _MAX_REDUCED else set()
        rest = (state for state in range(len(rows)) if state != dead)
        return chosen if len(chosen) > 2 else chosen.union(islice(rest, _MAX_REDUCED))

    def _arrows(
        self, state: int, place: dict[int, int], steps: _Steps, base: int | None
    ) -> tuple[list[Arrow], tuple[str, ...]]:
        """One arrow for each target; and what the state must say of itself, if it leans on a `base` state."""
        row, usual = self._dfa.rows[state], self._dfa.rows[state if base is None else base]
        moves = [
            (m & ~self._hidden, to, to == other)
            for m, to, other in zip(self._classes, row, usual, strict=True)
        ]
        refused = sum(mask for mask, to, _ in moves if to not in place)
        shared = sum(mask for mask, to, same in moves if same and to in place and base is not None)
        shared *= shared.bit_count() > refused.bit_count()
        walked = sum({1 << pair for _, source, pair, _ in steps if source == state})
        targets: dict[int, int] = {}
        for mask, to, _ in moves:
            if to in place and (own := mask & (~shared | walked)):
                targets[place[to]] = targets.get(place[to], 0) | own
        # The arrow that has the rule's largest class is the default, and is labelled last.
        bulk = max(self._classes, key=int.bit_count)
        ordered = sorted(targets.items(), key=lambda item: (bool(item[1] & bulk), item[1].bit_count()))
        arrows, taken = [], 0
        for target, mask in ordered:
            words = self._labeller.words(mask, taken, self._hidden)
            most = not shared and target == ordered[-1][0] and mask.bit_count() > refused.bit_count()
            if default := most and (len(words) > 1 or not refused):
                words = ["other" if taken else "any", *self._but(refused, "but not")]
            taken |= mask
            at = tuple(step for step, source, _, to in steps if source == state and place[to] == target)
            arrows.append(Arrow(place[state], target, _lines(words), at, default))
        if shared:
            return arrows, _lines(
                self._but(sum(m for m, to, same in moves if to not in place and not same), "not")
            )
        return arrows, ("no other",) * (base is not None and not any(arrow.faint for arrow in arrows))

    def _but(self, refused: int, lead: str) -> list[str]:
        words = self._labeller.words(refused, 0, self._hidden)
        return [f"{lead} {words[0]}", *words[1:]] if words else []

    def table(self) -> StateTable:
        rows, dead = self._dfa.rows, self._dfa.dead
        live = [state for state in range(len(rows)) if state != dead]
        number = {state: at for at, state in enumerate(live, 1)}
        columns: dict[tuple[int, ...], int] = {}
        for label, members in enumerate(self._classes):
            if members & ~self._hidden:
                targets = tuple(number.get(rows[state][label], 0) for state in live[:_MAX_ROWS])
                columns[targets] = columns.get(targets, 0) | members & ~self._hidden
        ordered = sorted(columns, key=lambda column: columns[column].bit_count())
        heads, taken = [], 0
        for column in ordered:
            heads.append(
                "other"
                if column == ordered[-1]
                else ", ".join(self._labeller.words(columns[column], taken, self._hidden))
            )
            taken |= columns[column]
        return StateTable(
            tuple(heads),
            tuple(
                TableRow(self._dfa.finals[s], tuple(column[at] for column in ordered))
                for at, s in enumerate(live[:_MAX_ROWS])
            ),
        )

    def _join(self, constraints: list[Constraint]) -> None:
        self._classes = partition(self._pairs.anything, (m for each in constraints for m in each.classes))[1:]
        self._dfa = dfa.everything(len(self._classes))
        for count, each in enumerate(constraints):
            if count and len(self._dfa.rows) * len(each.automaton.rows) > _MAX_PRODUCT * 10:
                self._notes.append(f"Joins only {count} of the rule's {len(constraints)} automata.")
                break
            self._dfa = dfa.intersection(self._dfa, refined(each.automaton, each.classes, self._classes))

    def _one_choice(self, own: list[Subrule]) -> list[Subrule]:
        """For each clause, the subrule that has the most to do with the word."""
        used = sum(1 << pair for pair in set(self._word or ()))
        chosen: dict[int, Subrule] = {}
        for part in own:
            best = chosen.setdefault(id(part.clause), part)
            if part.pairs & used and not best.pairs & used:
                chosen[id(part.clause)] = part
        return list(chosen.values())

    def _walk(self) -> tuple[_Steps, list[str]]:
        """The moves that the word makes, with their places in it; and how it ends."""
        if self._word is None:
            return [], []
        steps: _Steps = []
        row = " ".join(map(self._pairs.show, self._word))
        state, labels = 0, labels_of(self._classes)
        for at, pair in enumerate(self._word, 1):
            target = self._dfa.rows[state][labels[pair]]
            if target == self._dfa.dead:
                return steps, [f"{row}: rejected at step {at}, {self._pairs.show(pair)}"]
            if not self._hidden >> pair & 1:
                steps.append((at, state, pair, target))
            state = target
        return steps, [f"{row}: " + ("accepted" if self._dfa.finals[state] else "rejected at the end")]


def _choice_note(chosen: list[Subrule], own: list[Subrule]) -> str:
    values = (
        f"{name} = {show_symbol(value.text)}" for part in chosen for name, value in part.bindings.items()
    )
    return (
        f"Drawn for {', '.join(dict.fromkeys(values))}. Not drawn: "
        f"{counted(len(own) - len(chosen), 'more choice')}."
    )


def _lines(words: list[str]) -> tuple[str, ...]:
    lines: list[str] = []
    for word in words:
        comma = "," * (not word.startswith("but "))
        if lines and len(lines[-1]) + len(word) < _LINE and comma:
            lines[-1] += f", {word}"
        else:
            lines[-1:] = [*(line + comma for line in lines[-1:]), word]
    return tuple(lines)
