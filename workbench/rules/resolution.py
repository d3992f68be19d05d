"""The rules of a description with every name looked up: what the compiler starts from."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

from workbench.automata.bitmasks import bits
from workbench.model.description import LEFT_CONFLICTS, RIGHT_CONFLICTS, Description
from workbench.model.diagnostics import Report
from workbench.model.expressions import Name, Pair
from workbench.model.rules import Alphabet, Rule, Table
from workbench.model.source import Span
from workbench.rules import demands
from workbench.rules.alphabet import feasible_pairs
from workbench.rules.names import Names
from workbench.rules.pairs import Pairs
from workbench.rules.scope import Scope
from workbench.rules.tables import table_columns


class ResolvedTable(NamedTuple):
    rule: int
    table: Table
    columns: list[int]
    hidden: int


@dataclass(frozen=True, slots=True)
class ResolvedRules:
    """`sets` gives each set's symbols, so that pictures and messages can use the author's names."""

    pairs: Pairs
    rules: tuple[Rule, ...] = ()
    subrules: tuple[demands.Subrule, ...] = ()
    tables: tuple[ResolvedTable, ...] = ()
    sets: Mapping[str, list[str]] = field(default_factory=dict)
    merges_restrictions: bool = True
    resolves_coercions: bool = False

    def restricted(self) -> int:
        """The pairs that some rule keeps out of some place.

        Barring all spellings of a symbol restricts none.
        """
        mask = 0
        for part in self.subrules:
            bars_all = part.operator == "/<=" and not self.pairs.siblings(part.pairs) & ~part.pairs
            mask |= 0 if part.operator == "<=" or (bars_all and self.pairs.rivals(part.pairs)) else part.pairs
        for _, table, columns, _ in self.tables:
            for column, taken in enumerate(columns):
                targets = [row.targets[column] for row in table.rows]
                mask |= 0 if all(target and table.rows[target - 1].final for target in targets) else taken
        return mask


def resolve_rules(description: Description, report: Report) -> ResolvedRules:
    names = Names(description, report)
    pairs = feasible_pairs(description, names, report)
    rules = description.all(Rule)
    if not any(alphabet.pairs for alphabet in description.all(Alphabet)):
        remedy = "Declare the symbols: alphabet { a b c +:0 }. A file of specs starts with: use LANGUAGE"
        if not report.has_errors:
            report.error("no-alphabet", "the description has no alphabet", description.span, remedy)
        return ResolvedRules(Pairs(()))
    scope = Scope(description, names, pairs, report)
    resolved = ResolvedRules(
        pairs,
        tuple(rules),
        tuple(demands.subrules(rules, names, scope, report)),
        tuple(
            ResolvedTable(number, part, *table_columns(part, scope, report))
            for number, rule in enumerate(rules)
            for part in rule.parts
            if isinstance(part, Table)
        ),
        {name: [member.text for member in members] for name, members in names.sets.items()},
        merges_restrictions=description.setting(RIGHT_CONFLICTS) != "separate",
        resolves_coercions=description.setting(LEFT_CONFLICTS) == "resolve",
    )
    for pair in bits(0 if report.has_errors else pairs.insertions & ~resolved.restricted()):
        shown = pairs.show(pair)
        message = f"no rule says where {shown} may be inserted, so words may have endless surface forms"
        span = place_of_pair(description, resolved, pair)
        report.warning("free-insertion", message, span, f"Add a rule: {shown} => L _ R")
    return resolved


def place_of_pair(description: Description, resolved: ResolvedRules, pair: int) -> Span:
    """Where a pair is declared: in an alphabet, or else as a centre."""
    declared = (
        item.span
        for alphabet in description.all(Alphabet)
        for item in alphabet.pairs
        if _sides(item) == resolved.pairs.sides[pair]
    )
    centres = (part.clause.span for part in resolved.subrules if part.pairs >> pair & 1)
    return next(chain(declared, centres), description.span)


def _sides(item: Name | Pair) -> tuple[str | None, ...]:
    sides = (item, item) if isinstance(item, Name) else (item.lexical, item.surface)
    return tuple(side.text if side else None for side in sides)
