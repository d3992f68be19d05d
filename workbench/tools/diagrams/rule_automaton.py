"""One rule as one automaton, from which its diagram and its state table are made."""

from __future__ import annotations

from dataclasses import replace
from functools import reduce
from operator import and_
from typing import NamedTuple

from workbench.automata import dfa
from workbench.automata.bitmasks import mask_of, union_of
from workbench.model.diagnostics import Report
from workbench.model.wording import counted
from workbench.rules.compiler import Constraint, RuleSet, compile_rules
from workbench.rules.pair_classes import PairClasses, labels_of, partition, refined
from workbench.rules.pair_labels import PairLabeller
from workbench.rules.pairs import Alignment, Pairs, show_symbol
from workbench.rules.subrules import Subrule

MAX_DRAWN = 14
"""The most states that a picture can have and still be read."""

_MAX_PRODUCT = 20_000


class Move(NamedTuple):
    """A word's `step`, counted from 1, takes a pair from one state to another."""

    step: int
    source: int
    pair: int
    target: int


class Run(NamedTuple):
    """The moves that a word makes until it ends or is rejected, and a sentence that says which it was.

    `rejected_at` is the step for which there is no move, if there is one.
    """

    moves: list[Move]
    outcome: str
    rejected_at: int | None = None


class _Intersection(NamedTuple):
    """The automaton of several constraints. `notes` say so if it had to leave some of them out."""

    automaton: dfa.Dfa
    classes: PairClasses
    notes: list[str]


class RuleAutomaton:
    """All the halves of one rule in one automaton.

    If that is too large to read and the rule has variables, it is the automaton for one choice of
    their values: the one that `word` uses, or the first.

    Attributes:
        classes: The pairs that each column of `dfa` reads.
        dead: The state from which nothing is accepted, if there is one.
        state_numbers: The number shown for each state, from 1. The dead state has none.
        centres: The pairs that occur in the rule's centres.
        hidden: The pairs that the whole rule looks past.
        notes: Sentences on how the automaton differs from the rule as written.
        run: What the automaton does with `word`, if there is one.
    """

    def __init__(self, rules: RuleSet, number: int, word: Alignment | None = None) -> None:
        subrules = [subrule for subrule in rules.resolved.subrules if subrule.rule == number]
        self.name = rules.rules[number].name
        self.dfa, self.classes, self.notes = _readable_automaton(rules, number, subrules, word)
        self.dead = self.dfa.dead
        live = [state for state in range(len(self.dfa.rows)) if state != self.dead]
        self.state_numbers = {state: shown for shown, state in enumerate(live, 1)}
        self.centres = union_of(subrule.pairs for subrule in subrules)
        self.hidden = _hidden_from_all(subrules)
        self._labeller = PairLabeller(rules.resolved)
        if self.hidden:
            self.notes.append(f"Looks past {' '.join(self._labeller.words(self.hidden))}")
        self.run = None if word is None else self._run(word, rules.pairs)

    def terms(self, mask: int, taken: int = 0) -> list[str]:
        """The pairs of `mask` in the author's own words. The `taken` pairs are named elsewhere."""
        return self._labeller.words(mask, taken, self.hidden)

    def _run(self, word: Alignment, pairs: Pairs) -> Run:
        shown = " ".join(map(pairs.show, word))
        labels = labels_of(self.classes)
        moves: list[Move] = []
        state = 0
        for step, pair in enumerate(word, 1):
            target = self.dfa.rows[state][labels[pair]]
            if target == self.dead:
                return Run(moves, f"{shown}: rejected at step {step}, {pairs.show(pair)}", step)
            if not self.hidden >> pair & 1:
                moves.append(Move(step, state, pair, target))
            state = target
        if self.dfa.finals[state]:
            return Run(moves, f"{shown}: accepted")
        return Run(moves, f"{shown}: rejected at the end")


def _readable_automaton(
    rules: RuleSet, number: int, subrules: list[Subrule], word: Alignment | None
) -> _Intersection:
    constraints = [constraint for constraint in rules.constraints if number in constraint.rules]
    whole = _intersection(rules.pairs, constraints)
    if len(whole.automaton.rows) > MAX_DRAWN:
        chosen = _one_choice(subrules, word or ())
        if chosen != subrules:
            alone = replace(rules.resolved, subrules=tuple(chosen), tables=())
            part = _intersection(rules.pairs, list(compile_rules(alone, Report(), rules.built).constraints))
            return part._replace(notes=[_choice_note(chosen, subrules), *part.notes])
    merged = {other for constraint in constraints for other in constraint.rules} - {number}
    if merged:
        names = sorted({rules.rules[other].name for other in merged})
        whole.notes.append(f"Includes the => contexts of {', '.join(names)}, for the same pair.")
    return whole


def _intersection(pairs: Pairs, constraints: list[Constraint]) -> _Intersection:
    masks = [mask for constraint in constraints for mask in constraint.classes]
    # The first class is the edge, which a constraint does not read.
    classes = partition(pairs.anything, masks)[1:]
    automaton = dfa.everything(len(classes))
    for joined, constraint in enumerate(constraints):
        if joined and len(automaton.rows) * len(constraint.automaton.rows) > _MAX_PRODUCT:
            note = f"Joins only {joined} of the rule's {len(constraints)} automata."
            return _Intersection(automaton, classes, [note])
        automaton = dfa.intersection(automaton, refined(constraint.automaton, constraint.classes, classes))
    return _Intersection(automaton, classes, [])


def _one_choice(subrules: list[Subrule], word: Alignment) -> list[Subrule]:
    """For each clause, its first subrule whose centre is in the word, or else its first of all."""
    used = mask_of(word)
    by_clause: dict[int, list[Subrule]] = {}
    for subrule in subrules:
        by_clause.setdefault(id(subrule.clause), []).append(subrule)
    return [
        next((subrule for subrule in choices if subrule.pairs & used), choices[0])
        for choices in by_clause.values()
    ]


def _choice_note(chosen: list[Subrule], subrules: list[Subrule]) -> str:
    values = dict.fromkeys(
        f"{variable} = {show_symbol(value.text)}"
        for subrule in chosen
        for variable, value in subrule.bindings.items()
    )
    left_out = counted(len(subrules) - len(chosen), "more choice")
    return f"Drawn for {', '.join(values)}. Not drawn: {left_out}."


def _hidden_from_all(subrules: list[Subrule]) -> int:
    if not subrules:
        return 0
    return reduce(and_, (subrule.environment.hidden for subrule in subrules))
