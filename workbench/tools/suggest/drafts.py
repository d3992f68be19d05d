"""A draft is a stage's rules with some edits, which are not yet text."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from workbench.model.rules import Clause, Definition, SymbolSet
from workbench.rules.pairs import FeasiblePair


class Slot(NamedTuple):
    """Where a clause stands: its rule's place in the stage, and its own in the rule. New ones come last."""

    rule: int
    part: int


@dataclass(frozen=True, slots=True, eq=False)
class Draft:
    """The edits, and their `cost`. One term of a context costs about 1, and the cheapest draft is the best.

    Attributes:
        clauses: Those that are changed or new.
        rule_names: The names of the new rules.
        pairs: Those to add to the alphabet.
        declarations: The sets and definitions that are changed, by name.
        steps: Each edit in words.
    """

    clauses: Mapping[Slot, Clause] = field(default_factory=dict)
    rule_names: Mapping[int, str] = field(default_factory=dict)
    pairs: tuple[FeasiblePair, ...] = ()
    declarations: Mapping[str, SymbolSet | Definition] = field(default_factory=dict)
    steps: tuple[str, ...] = ()
    cost: float = 0

    @property
    def content(self) -> object:
        """What two drafts have in common if they make the same edits, in whatever order."""
        return frozenset(self.clauses.values()), frozenset(self.pairs), frozenset(self.declarations.values())

    def with_clause(self, slot: Slot, clause: Clause, step: str, cost: float) -> Draft:
        return replace(self.with_step(step, cost), clauses={**self.clauses, slot: clause})

    def with_step(self, step: str, cost: float) -> Draft:
        steps = self.steps if not step or step in self.steps else (*self.steps, step)
        return replace(self, steps=steps, cost=self.cost + cost)
