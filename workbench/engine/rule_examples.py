"""Judges the `accept` and `reject` lines of a rule."""

from __future__ import annotations

from collections.abc import Hashable
from functools import lru_cache

from workbench.engine.generator import Generator
from workbench.model.lazy import LazyDict
from workbench.model.rules import Example
from workbench.rules.compiler import Constraint, RuleSet
from workbench.rules.machine import Machine
from workbench.rules.speller import Speller
from workbench.rules.symbols import Symbols

# The examples of one rule ask about the same few choices of rules.
_GENERATORS_KEPT = 8


_Verdicts = dict[tuple[str, str], bool]
"""Whether some rules allow a lexical and a surface form."""


@lru_cache(maxsize=512)
def _verdicts_of(_rules: Hashable) -> _Verdicts:
    """An edit leaves most rules as they were, and so what each says of an example."""
    return {}


class Examples:
    def __init__(self, rules: RuleSet, symbols: Symbols) -> None:
        self._rules = rules
        self._symbols = symbols
        self._generator = lru_cache(_GENERATORS_KEPT)(self._new_generator)
        self._verdicts = LazyDict(self._find_verdicts)

    def fault(self, example: Example, rule: int) -> str:
        """Why an example of the rule with this number fails, or nothing if it holds.

        `accept` asks that all the rules together allow the two forms. `reject` asks that this very rule
        stands in their way, so that a typing mistake cannot pass for a rejection.
        """
        complaint = self._symbols.complaint(example.lexical)
        if complaint:
            return complaint
        forms = f"{example.lexical} as {example.surface}"
        if self._allow(tuple(self._rules.constraints), example):
            return "" if example.accept else f"the rules allow {forms}"
        if not self._allow((), example):
            return f"no feasible pairs spell {forms}, so no rule is tested; check the spelling"
        if not example.accept and self._objects(rule, example):
            return ""

        names = [f'"{self._rules.rules[number].name}"' for number in self._objectors(example)]
        culprits = " and ".join(names) if names else "several other rules together"
        if example.accept:
            return f"{forms} is rejected by {culprits}"
        return f"{forms} is rejected by {culprits}, not by this rule"

    def _objectors(self, example: Example) -> list[int]:
        numbers = range(len(self._rules.rules))
        alone = {number for number in numbers if not self._allow(self._constraints_of(number), example)}
        objectors = []
        for number in numbers:
            # Taking a rule away is slow, and cannot help while another, which stays whole, objects alone.
            partners = {rule for constraint in self._constraints_of(number) for rule in constraint.rules}
            if number in alone or (alone <= partners and self._objects(number, example)):
                objectors.append(number)
        return objectors

    def _constraints_of(self, rule: int) -> tuple[Constraint, ...]:
        return tuple(constraint for constraint in self._rules.constraints if rule in constraint.rules)

    def _objects(self, rule: int, example: Example) -> bool:
        """Whether the forms would pass without this rule, or fail with this rule alone."""
        constraints = self._rules.constraints
        of_other_rules = tuple(constraint for constraint in constraints if rule not in constraint.rules)
        # The one rule alone is much the quicker to ask.
        return not self._allow(self._constraints_of(rule), example) or self._allow(of_other_rules, example)

    def _allow(self, constraints: tuple[Constraint, ...], example: Example) -> bool:
        verdicts = self._verdicts[constraints]
        forms = example.lexical, example.surface
        if forms not in verdicts:
            coded = self._symbols.encode(example.lexical)
            verdicts[forms] = self._generator(constraints).allows(coded, example.surface)
        return verdicts[forms]

    def _find_verdicts(self, constraints: tuple[Constraint, ...]) -> _Verdicts:
        """They are found by the value of all that `_new_generator` reads."""
        automata = tuple((constraint.classes, constraint.automaton) for constraint in constraints)
        return _verdicts_of((tuple(self._rules.pairs.sides.items()), self._symbols.coding, automata))

    def _new_generator(self, constraints: tuple[Constraint, ...]) -> Generator:
        return Generator(Speller(Machine(self._rules.pairs, constraints), self._symbols))
