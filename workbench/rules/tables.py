"""State tables to automata, with PC-KIMMO's choice of column."""

from __future__ import annotations

from workbench.automata import dfa
from workbench.automata.dfa import Dfa
from workbench.model.diagnostics import Report
from workbench.model.rules import Table
from workbench.rules.pair_classes import PairClasses, partition
from workbench.rules.pairs import EDGE
from workbench.rules.scope import Scope


def table_columns(table: Table, scope: Scope, report: Report) -> tuple[list[int], int]:
    """The pairs that each column takes, and the pairs that the table looks past.

    A pair goes to the column that covers the fewest feasible pairs, and on a tie to the leftmost.
    """
    covers = []
    for head in table.heads:
        mask = scope.pattern(head, {})
        if not isinstance(mask, int):
            report.error(
                "bad-head", "a column's head must be one pair long", head.span, "Use a pair or a set."
            )
        covers.append(mask if isinstance(mask, int) else 0)
    taken = hidden = scope.hidden()
    columns = [0] * len(covers)
    for index in sorted(range(len(covers)), key=lambda index: covers[index].bit_count()):
        columns[index] = covers[index] & ~taken
        taken |= covers[index]
    return columns, hidden


def table_automaton(table: Table, columns: list[int], hidden: int, anything: int) -> tuple[PairClasses, Dfa]:
    """A pair that no column takes is rejected. The edge is read at both ends if a column takes it."""
    classes = partition(anything, [*columns, hidden])

    def step(state: int, members: int) -> int:
        if not state or members & hidden:
            return state
        targets = zip(columns, table.rows[state - 1].targets, strict=True)
        return next((target for taken, target in targets if taken & members), state if members == EDGE else 0)

    return classes, dfa.explore(
        step(1, EDGE),
        lambda state: [step(state, members) for members in classes[1:]],
        lambda state: (last := step(state, EDGE)) > 0 and table.rows[last - 1].final,
    )
