"""State tables to automata, with PC-KIMMO's choice of column."""

from __future__ import annotations

from typing import NamedTuple

from workbench.automata import dfa
from workbench.model.diagnostics import Report
from workbench.model.expressions import Term
from workbench.model.rules import Table
from workbench.rules.pair_classes import PairAutomaton, partition
from workbench.rules.pairs import EDGE, Pairs
from workbench.rules.scope import Scope

# States as a table numbers them.
_REJECTED = 0
_FIRST_STATE = 1


class ResolvedTable(NamedTuple):
    """A state table with the heads of its columns looked up.

    Attributes:
        rule: The number of its rule, counting the description's rules from 0.
        table: What the author wrote.
        columns: The pairs that each column takes. No pair is in two columns.
        hidden: The pairs that the table looks past, which no column takes.
    """

    rule: int
    table: Table
    columns: list[int]
    hidden: int

    def restricted(self) -> int:
        """The pairs that, from some state, lead to rejection or to a state where no word may end."""
        rows = self.table.rows
        restricted = 0
        for column, pairs in enumerate(self.columns):
            targets = (row.targets[column] for row in rows)
            if any(target == _REJECTED or not rows[target - _FIRST_STATE].final for target in targets):
                restricted |= pairs
        return restricted


def resolve_table(rule: int, table: Table, scope: Scope, report: Report) -> ResolvedTable:
    """Share the pairs out among the columns.

    Heads may overlap, as `t:d`, `t:` and `?` do. A pair goes to the column whose head covers the fewest
    feasible pairs, and on a tie to the leftmost.
    """
    covered = [_pairs_of_head(head, scope, report) for head in table.heads]
    hidden = scope.take_hidden()
    columns = [0] * len(covered)
    taken = hidden
    for column in sorted(range(len(covered)), key=lambda column: covered[column].bit_count()):
        columns[column] = covered[column] & ~taken
        taken |= covered[column]
    return ResolvedTable(rule, table, columns, hidden)


def _pairs_of_head(head: Term, scope: Scope, report: Report) -> int:
    pattern = scope.pattern(head, {})
    if isinstance(pattern, int):
        return pattern
    report.error("bad-head", "a column's head must be one pair long", head.span, "Use a pair or a set.")
    return 0


def table_automaton(resolved: ResolvedTable, pairs: Pairs) -> PairAutomaton:
    """The automaton of a table. Like those of other rules, it reads pairs only, and no edge.

    A pair that no column takes is rejected. If a column takes the edge, the table reads it at both ends of
    the word, and those two steps are folded into the start and final states.
    """
    rows = resolved.table.rows
    classes = partition(pairs.anything, [*resolved.columns, resolved.hidden])[1:]

    def step(state: int, members: int) -> int:
        if state == _REJECTED or members & resolved.hidden:
            return state
        for column, target in zip(resolved.columns, rows[state - _FIRST_STATE].targets, strict=True):
            if column & members:
                return target
        return state if members == EDGE else _REJECTED

    def successors(state: int) -> list[int]:
        return [step(state, members) for members in classes]

    def is_final(state: int) -> bool:
        last = step(state, EDGE)
        return last != _REJECTED and rows[last - _FIRST_STATE].final

    return PairAutomaton(dfa.explore(step(_FIRST_STATE, EDGE), successors, is_final), classes)
