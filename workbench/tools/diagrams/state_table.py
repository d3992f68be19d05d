"""A rule's automaton as a state table."""

from __future__ import annotations

from workbench.model.diagrams import StateTable
from workbench.model.rules import TableRow
from workbench.tools.diagrams.rule_automaton import RuleAutomaton

_MAX_ROWS = 200
_REJECT = 0


def state_table(automaton: RuleAutomaton) -> StateTable:
    """Pairs that lead to the same states share a column. The column with most pairs is last, as "other"."""
    states = list(automaton.state_numbers)[:_MAX_ROWS]
    pairs_of_column = _columns(automaton, states)
    columns = sorted(pairs_of_column, key=lambda column: pairs_of_column[column].bit_count())

    heads = []
    taken = 0
    for column in columns:
        if column == columns[-1]:
            heads.append("other")
        else:
            heads.append(", ".join(automaton.terms(pairs_of_column[column], taken)))
        taken |= pairs_of_column[column]

    rows = [
        TableRow(automaton.dfa.finals[state], tuple(column[row] for column in columns))
        for row, state in enumerate(states)
    ]
    return StateTable(tuple(heads), tuple(rows))


def _columns(automaton: RuleAutomaton, states: list[int]) -> dict[tuple[int, ...], int]:
    """Each distinct column, as its target from each of `states`, with the pairs that take it."""
    rows = automaton.dfa.rows
    columns: dict[tuple[int, ...], int] = {}
    for label, members in enumerate(automaton.classes):
        visible = members & ~automaton.hidden
        if visible:
            targets = tuple(automaton.state_numbers.get(rows[state][label], _REJECT) for state in states)
            columns[targets] = columns.get(targets, 0) | visible
    return columns
