"""Judges the `accept` and `reject` lines of a rule."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache

from workbench.engine.generator import Generator
from workbench.model.rules import Example
from workbench.rules.compiler import Constraint, RuleSet
from workbench.rules.machine import Machine
from workbench.rules.symbols import Symbols

_KEPT = 8


class Examples:
    def __init__(self, rules: RuleSet, symbols: Symbols) -> None:
        self._rules = rules
        self._symbols = symbols
        # The examples of one rule ask about the same few choices of rules.
        self._generator = lru_cache(_KEPT)(lambda chosen: Generator(Machine(rules.pairs, chosen), symbols))

    def fault(self, example: Example, rule: int) -> str:
        """Why the example fails, or nothing if it holds.

        `accept` asks that all the rules together allow the two forms. `reject` asks that this very rule
        stands in their way, so that a typing mistake cannot pass for a rejection.
        """
        rules, symbols = self._rules, self._symbols
        if complaint := symbols.complaint(example.lexical):
            return complaint
        coded = symbols.encode(example.lexical)

        def allowed(chosen: Callable[[Constraint], bool]) -> bool:
            return self._generator(tuple(filter(chosen, rules.constraints))).connects(coded, example.surface)

        def objects(number: int) -> bool:
            return allowed(lambda c: number not in c.rules) or not allowed(lambda c: number in c.rules)

        forms = f"{example.lexical} as {example.surface}"
        if allowed(lambda _: True):
            return "" if example.accept else f"the rules allow {forms}"
        if not allowed(lambda _: False):
            return f"no feasible pairs spell {forms}, so no rule is tested; check the spelling"
        if not example.accept and objects(rule):
            return ""
        names = [f'"{each.name}"' for number, each in enumerate(rules.rules) if objects(number)]
        culprits = " and ".join(names) or "several other rules together"
        return f"{forms} is rejected by {culprits}" + ("" if example.accept else ", not by this rule")
