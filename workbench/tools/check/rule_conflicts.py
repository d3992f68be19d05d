"""The check for conflicts: one rule requires a pair just where another does not allow it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import islice

from workbench.automata import dfa
from workbench.engine.generator import Generator
from workbench.model.diagnostics import Diagnostic, LimitError
from workbench.model.lazy import LazyDict
from workbench.rules.compiler import Constraint
from workbench.rules.demands import Demand
from workbench.rules.environments import ANYWHERE
from workbench.rules.machine import Machine
from workbench.rules.pair_classes import PairAutomaton, partition, refined
from workbench.rules.pairs import Alignment
from workbench.rules.speller import Speller
from workbench.rules.witnesses import GaveUpError, overlap
from workbench.tools.check.inspection import Inspection

_MAX_WITNESSES = 25
_MAX_LOST_PATHS = 5000
_LOST_WORDS_SHOWN = 5


def conflicts(inspection: Inspection) -> Iterator[Diagnostic]:
    """A rule may have several automata, but each two rules are told of once."""
    finder = _ConflictFinder(inspection)
    constraints = inspection.compiled.rules.constraints
    told = set()
    for coercion in constraints:
        if coercion.half != "<=":
            continue
        for other in constraints:
            rules = frozenset((coercion.rules, other.rules))
            if rules in told:
                continue
            conflict = finder.conflict(coercion, other)
            if conflict is not None:
                told.add(rules)
                yield conflict


class _ConflictFinder:
    def __init__(self, inspection: Inspection) -> None:
        self._inspection = inspection
        self._rules = inspection.compiled.rules
        self._pairs = inspection.compiled.rules.pairs
        self._symbols = inspection.compiled.symbols
        self._governed_places = LazyDict(self._find_governed_places)
        self._by_all_rules = self._generator(self._rules.constraints)

    def conflict(self, coercion: Constraint, other: Constraint) -> Diagnostic | None:
        """A clash counts only if its example has no surface form, and would have one without the two."""
        rest = [constraint for constraint in self._rules.constraints if constraint not in (coercion, other)]
        for alignment in self._clashes(coercion.demand, other.demand, rest):
            example = self._coded_form(alignment)
            if _has_form(self._by_all_rules, example):
                continue
            by_the_rest = self._generator(rest)
            if _has_form(by_the_rest, example):
                lost = [coded for coded in self._lost_forms if _has_form(by_the_rest, coded)]
                return self._diagnostic(coercion.rules[0], other.rules[0], example, lost)
        return None

    def _clashes(
        self, coercion: Demand | None, other: Demand | None, rest: Sequence[Constraint]
    ) -> Iterator[Alignment]:
        """Alignments in which `coercion` requires a pair just where `other` bans it. Tables have none."""
        if coercion is None or other is None:
            return
        contested = self._contested_pairs(coercion, other)
        if not contested:
            return
        required = self._governed_places[coercion]
        banned = self._governed_places[other]
        if not overlap(required, banned):
            return
        classes = partition(self._pairs.anything, (*required.classes, *banned.classes))
        both = dfa.intersection(
            refined(required.automaton, required.classes, classes),
            refined(banned.automaton, banned.classes, classes),
        )
        witnesses = self._inspection.contexts.witnesses(rest, PairAutomaton(both, classes), contested)
        with suppress(GaveUpError):
            yield from islice(witnesses, _MAX_WITNESSES)

    def _contested_pairs(self, coercion: Demand, other: Demand) -> int:
        """The pairs that `coercion` requires somewhere and `other` bans somewhere."""
        if not isinstance(coercion.centre, int) or not isinstance(other.centre, int):
            return 0
        if other.half == "=>" and other.environments == coercion.environments:
            # As with the two halves of <=>, the pair is allowed wherever it is required.
            return 0
        banned = self._pairs.rivals(other.centre) if other.half == "<=" else other.centre
        return coercion.centre & banned

    def _find_governed_places(self, demand: Demand) -> PairAutomaton:
        """Where a demand has its say: in its contexts, or for => outside them."""
        environments = self._inspection.contexts.environments
        classes = environments.classes([*demand.environments, *demand.unless])
        places = dfa.difference(
            environments.positions(demand.environments, classes),
            environments.positions(demand.unless, classes),
        )
        if demand.half == "=>":
            places = dfa.difference(environments.positions([ANYWHERE], classes), places)
        return PairAutomaton(places, classes)

    def _diagnostic(self, rule: int, other_rule: int, example: str, lost: list[str]) -> Diagnostic:
        """`lost` are the dictionary's coded forms that the conflict leaves with no surface form."""
        first = self._rules.rules[rule]
        second = self._rules.rules[other_rule]
        outcome = f"so {self._symbols.decode(example)} has no surface form"
        if lost:
            shown = ", ".join(map(self._symbols.decode, lost[:_LOST_WORDS_SHOWN]))
            outcome += f"; in the lexicon it loses {shown}"
        if len(lost) > _LOST_WORDS_SHOWN:
            outcome += f" and {len(lost) - _LOST_WORDS_SHOWN:,} more"

        remedy = "Add an except to the wider rule, or state: conflicts <= resolve"
        if rule != other_rule:
            message = f'"{first.name}" clashes with "{second.name}", {outcome}'
            return Diagnostic("conflict", message, first.span, remedy, other=second.span)
        if any(subrule.clause.where for subrule in self._rules.resolved.subrules if subrule.rule == rule):
            remedy = "If the variables' values go together, end the where line with matched."
        return Diagnostic("conflict", f'"{first.name}" clashes with itself, {outcome}', first.span, remedy)

    @cached_property
    def _lost_forms(self) -> list[str]:
        """The coded forms in the dictionary that have no surface form, for whatever reason."""
        paths = self._inspection.words.lost[:_MAX_LOST_PATHS]
        return list(dict.fromkeys(map(self._inspection.compiled.lexicon.coded_lexical_form, paths)))

    def _coded_form(self, alignment: Alignment) -> str:
        return "".join(self._symbols.encode(self._pairs.sides[pair].lexical) for pair in alignment)

    def _generator(self, constraints: Iterable[Constraint]) -> Generator:
        return Generator(Speller(Machine(self._pairs, constraints), self._symbols))


def _has_form(generator: Generator, coded: str) -> bool:
    try:
        return bool(generator.surfaces(coded))
    except LimitError:
        # There are too many to list.
        return True
