"""Tells which rows a draft gets wrong, and where."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from workbench.automata.bitmasks import bits, union_of
from workbench.model.description import Description, Statement
from workbench.model.diagnostics import Report
from workbench.model.expressions import Name
from workbench.model.rules import Clause, Definition, Rule, SymbolSet
from workbench.rules import demands
from workbench.rules.environments import Environments
from workbench.rules.names import Names
from workbench.rules.pairs import FeasiblePair, Pairs
from workbench.rules.scope import Scope
from workbench.rules.stages import Stage
from workbench.rules.subrules import Subrule, resolve_subrules
from workbench.tools.suggest.drafts import Draft, Slot
from workbench.tools.suggest.rows import Row
from workbench.tools.suggest.tape import Tape


class Faults(NamedTuple):
    """Where the rules object.

    Attributes:
        unlicensed: The sites of pairs that are not feasible, or stand outside the contexts of their =>.
        barred: The sites at which a <= wants another pair, or a /<= forbids this one.
        unfilled: The gaps in which a <= wants an insertion.
    """

    unlicensed: int = 0
    barred: int = 0
    unfilled: int = 0

    @property
    def all(self) -> int:
        return self.unlicensed | self.barred | self.unfilled


class Resolved(NamedTuple):
    """A clause's subrules, and the `pairs` and lexical `symbols` of their centres."""

    clause: Clause
    subrules: list[Subrule]
    pairs: int
    symbols: frozenset[str]


class Resolver:
    """Looks up the names in clauses. Mistakes are passed over here, and show when a draft is compiled."""

    def __init__(self, description: Description, pairs: Pairs) -> None:
        self._report = Report()
        self.names = Names(description, self._report)
        self.scope = Scope(description, self.names, pairs, self._report)
        # By identity, since hashing a clause takes as long as assessing it. A value keeps its clause alive.
        self._resolved: dict[tuple[int, int], Resolved] = {}

    def resolved(self, rule: int, clause: Clause) -> Resolved:
        key = rule, id(clause)
        if key not in self._resolved:
            self.scope.take_hidden()
            found = resolve_subrules([Rule("", (clause,))], self.names, self.scope, self._report)
            subrules = [subrule._replace(rule=rule) for subrule in found if not subrule.whole]
            pairs = union_of(subrule.pairs for subrule in subrules)
            symbols = frozenset(self.scope.pairs.sides[pair].lexical for pair in bits(pairs))
            self._resolved[key] = Resolved(clause, subrules, pairs, symbols)
        return self._resolved[key]


class Assessor:
    """Holds the rows of one search. State tables and whole centres are left to the final verification.

    `pairs` has the stage's feasible pairs under their own numbers, and then all that a draft may add.
    `new_sets` are those that a draft may use as if they were declared.
    """

    def __init__(
        self,
        stage: Stage,
        rows: list[Row],
        more_pairs: Iterable[FeasiblePair],
        new_sets: Mapping[str, list[str]],
    ) -> None:
        self.stage = stage
        self.rules = stage.description.all(Rule)
        self.new_sets = new_sets
        self.pairs = Pairs(dict.fromkeys([*stage.rules.pairs.sides.values(), *more_pairs]))
        self.numbers = {pair: number for number, pair in self.pairs.sides.items()}
        self.rows = [row for row in rows if all(pair in self.numbers for pair in row.columns)]
        self.alignments = [tuple(self.numbers[pair] for pair in row.columns) for row in self.rows]
        self.tape = Tape(self.alignments, self.pairs)
        self.wanted = union_of(self.tape.extent(n) for n, row in enumerate(self.rows) if row.fact.wanted)
        self.written = {
            Slot(number, place): part
            for number, rule in enumerate(self.rules)
            for place, part in enumerate(rule.parts)
            if isinstance(part, Clause)
        }
        self._environments = Environments(self.pairs.anything)
        self._resolvers: dict[frozenset[Statement], Resolver] = {}
        self._faults: dict[tuple[str, tuple[int, ...]], Faults] = {}

    def resolver(self, draft: Draft) -> Resolver:
        key: frozenset[Statement] = frozenset(draft.declarations.values())
        if key not in self._resolvers:
            statements: list[Statement] = []
            for statement in self.stage.description.statements:
                if isinstance(statement, SymbolSet | Definition):
                    statements.append(draft.declarations.get(statement.name.text, statement))
                else:
                    statements.append(statement)
            for name, members in self.new_sets.items():
                statements.append(SymbolSet(Name(name), tuple(map(Name, members))))
            description = replace(self.stage.description, statements=tuple(statements))
            self._resolvers[key] = Resolver(description, self.pairs)
        return self._resolvers[key]

    def clauses(self, draft: Draft) -> dict[Slot, Resolved]:
        resolver = self.resolver(draft)
        clauses = {**self.written, **draft.clauses}
        return {slot: resolver.resolved(slot.rule, clause) for slot, clause in clauses.items()}

    def rule_name(self, draft: Draft, rule: int) -> str:
        return draft.rule_names.get(rule) or self.rules[rule].name

    def feasible(self, draft: Draft) -> int:
        resolver = self.resolver(draft)
        feasible = self.stage.rules.pairs.anything | union_of(1 << self.numbers[pair] for pair in draft.pairs)
        return feasible | union_of(resolver.resolved(s.rule, each).pairs for s, each in draft.clauses.items())

    def faults(self, draft: Draft) -> Faults:
        by_symbol: dict[str, list[Resolved]] = {}
        for resolved in self.clauses(draft).values():
            for symbol in resolved.symbols:
                by_symbol.setdefault(symbol, []).append(resolved)
        unlicensed = self.tape.sites_of[self.pairs.anything & ~self.feasible(draft)]
        barred = unfilled = 0
        for symbol, clauses in by_symbol.items():
            key = symbol, tuple(map(id, clauses))
            if key not in self._faults:
                self._faults[key] = self._faults_at(symbol, clauses)
            unlicensed |= self._faults[key].unlicensed
            barred |= self._faults[key].barred
            unfilled |= self._faults[key].unfilled
        return Faults(unlicensed, barred, unfilled)

    def _faults_at(self, symbol: str, clauses: list[Resolved]) -> Faults:
        tape = self.tape
        of_symbol = self.pairs.by_lexical[symbol]
        subrules = [
            subrule._replace(centre=subrule.pairs & of_symbol)
            for clause in clauses
            for subrule in clause.subrules
            if subrule.pairs & of_symbol
        ]
        settings = self.stage.rules.resolved
        unlicensed = barred = unfilled = 0
        for demand, _ in (
            *demands.restrictions(subrules, merge=settings.merges_restrictions),
            *demands.coercions(subrules, self.pairs, self._environments, resolve=settings.resolves_coercions),
            *demands.prohibitions(subrules),
        ):
            assert isinstance(demand.centre, int)
            holds = union_of(map(tape.holds, demand.environments)) & ~union_of(map(tape.holds, demand.unless))
            if demand.half == "=>":
                unlicensed |= tape.sites_of[demand.centre] & ~holds
            elif demand.half == "/<=":
                barred |= tape.sites_of[demand.centre] & holds
            else:
                barred |= tape.sites_of[self.pairs.rivals(demand.centre)] & holds
                if demand.centre & self.pairs.insertions:
                    unfilled |= tape.holds(demand.environments[0], at_gaps=True) & tape.inner_gaps
        return Faults(unlicensed, barred, unfilled)
