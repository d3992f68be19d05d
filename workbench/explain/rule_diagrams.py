"""A rule's automaton as a diagram and as a state table."""

from __future__ import annotations

from dataclasses import replace
from functools import reduce
from operator import and_

from workbench.automata import dfa
from workbench.engine.alignment import Alignment
from workbench.explain.labels import Labeller
from workbench.model.diagnostics import Report, counted
from workbench.model.diagrams import Arrow, Diagram, Node, StateTable
from workbench.rules.compiler import Constraint, RuleSet, compile_rules
from workbench.rules.demands import Subrule
from workbench.rules.pairs import show_symbol
from workbench.rules.patterns import labels_of, partition, refined

MAX_DRAWN = 14

_MAX_PRODUCT = 2000
_MAX_ROWS = 200
_LINE = 16


class RuleAutomaton:
    """All the halves of one rule in one automaton.

    If that is too large to read and the rule has variables, it is the automaton for one choice of
    their values: the one that `word` uses, or the first.
    """

    def __init__(self, rules: RuleSet, number: int, word: Alignment | None = None) -> None:
        self._pairs = rules.pairs
        self._labeller = Labeller(rules.resolved)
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
        self._hidden = reduce(and_, (part.environment.hidden for part in own)) if own else 0
        if self._hidden:
            self._notes.append(f"Looks past {' '.join(self._labeller.words(self._hidden))}")

    def diagram(self) -> Diagram:
        rows, dead = self._dfa.rows, self._dfa.dead
        steps, outcome = self._walk()
        live = [state for state in range(len(rows)) if state != dead]
        visited = {state for move in steps for state in move} | ({0} if self._word is not None else set())
        shown = sorted({*live[:MAX_DRAWN], *visited} - {dead})
        place = {state: at for at, state in enumerate(shown)}
        nodes = [
            Node(str(live.index(s) + 1), "final" if self._dfa.finals[s] else "state", s in visited)
            for s in shown
        ]
        notes = [*self._notes, *outcome]
        if len(shown) < len(live):
            nodes.append(Node(f"{len(live) - len(shown):,} more", "more"))
            notes.append(f"Shows {len(shown)} of {len(live):,} states, those nearest the start.")
        arrows = []
        for state in shown:
            targets: dict[int, int] = {}
            for members, target in zip(self._classes, rows[state], strict=True):
                key = -1 if target == dead else place.get(target, len(shown))
                targets[key] = targets.get(key, 0) | members & ~self._hidden
            refused = targets.pop(-1, 0)
            ordered = sorted(
                (item for item in targets.items() if item[1]), key=lambda item: item[1].bit_count()
            )
            taken = 0
            for target, mask in ordered:
                words = self._labeller.words(mask, taken, self._hidden)
                default = (
                    target == ordered[-1][0]
                    and mask.bit_count() > refused.bit_count()
                    and (len(words) > 1 or not refused)
                )
                if default:
                    but = self._labeller.words(refused, 0, self._hidden)
                    words = ["other" if taken else "any", *([f"but {but[0]}", *but[1:]] if but else [])]
                taken |= mask
                at = steps.get((state, shown[target]), []) if target < len(shown) else []
                arrows.append(Arrow(place[state], target, _lines(words), tuple(at), default))
        return Diagram(
            self._name, tuple(nodes) or (Node("accepts nothing", "more"),), tuple(arrows), tuple(notes)
        )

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
                (self._dfa.finals[s], tuple(column[at] for column in ordered))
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

    def _walk(self) -> tuple[dict[tuple[int, int], list[int]], list[str]]:
        """The moves that the word makes, with their places in it; and how it ends."""
        if self._word is None:
            return {}, []
        steps: dict[tuple[int, int], list[int]] = {}
        row = " ".join(map(self._pairs.show, self._word))
        state, labels = 0, labels_of(self._classes)
        for at, pair in enumerate(self._word, 1):
            target = self._dfa.rows[state][labels[pair]]
            if target == self._dfa.dead:
                return steps, [f"{row}: rejected at step {at}, {self._pairs.show(pair)}"]
            if not self._hidden >> pair & 1:
                steps.setdefault((state, target), []).append(at)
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
        if lines and len(lines[-1]) + len(word) < _LINE:
            lines[-1] += f" {word}" if word.startswith("but ") else f", {word}"
        else:
            lines.append(word)
    return tuple(lines)
