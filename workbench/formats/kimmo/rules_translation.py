"""Puts PC-KIMMO's alphabet, subsets and state tables into our statements. A table stays a table."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from workbench.formats.kimmo.rules_syntax import ColumnHead, KimmoRules, StateTable
from workbench.formats.translation import Renamer, SymbolPair, alphabet_of
from workbench.model import expressions as ex
from workbench.model.description import Comment, Statement
from workbench.model.diagnostics import Report
from workbench.model.rules import Definition, Rule, SymbolSet, Table, TableRow

_REJECT = 0
_MAX_PAIRS_SHOWN = 5


class _Column(NamedTuple):
    """A column of one of our tables: its head, and its target for each state."""

    head: ex.Term
    targets: list[int]


def translate_rules(rules: KimmoRules, report: Report) -> list[Statement]:
    return list(_Translator(rules, report).statements())


class _Translator:
    def __init__(self, rules: KimmoRules, report: Report) -> None:
        self._rules = rules
        self._report = report
        self._pairs = rules.feasible_pairs()
        self._symbols = {ex.NULL, *(symbol for pair in self._pairs for symbol in pair)}
        self._names = Renamer(self._symbols)
        # PC-KIMMO shows the word's edge to its tables only if one of them has a column for it.
        self._reads_edge = any(head.lexical == head.surface == rules.boundary for head in rules.heads())

    def statements(self) -> Iterator[Statement]:
        rules = self._rules
        yield from rules.preface
        yield alphabet_of(self._pairs)
        for name, subset in rules.subsets.items():
            yield from subset.comments
            members = [ex.Name(symbol) for symbol in subset.symbols if symbol in self._symbols]
            yield SymbolSet(ex.Name(self._names.rename(name)), tuple(members))
        any_pair: ex.Term = ex.Pair(None, None)
        if not self._reads_edge:
            any_pair = ex.Name(self._names.fresh("AnyPair"))
            yield Comment((" No table has a boundary column, so none reads the edge.",))
            yield Definition(any_pair, ex.Prefix("\\", ex.Edge()))
        for table in rules.tables:
            yield from table.comments
            yield self._rule(table, any_pair)
        yield from rules.postscript

    def _rule(self, table: StateTable, any_pair: ex.Term) -> Rule:
        """Translate a table, with `any_pair` as the head of a column that has ANY on both sides."""
        columns = []
        for number, foreign_head in enumerate(table.heads):
            head = self._head(foreign_head, any_pair)
            if head is None:
                message = "no feasible pair fits this column, so it is left out"
                self._report.warning("import", message, foreign_head.span, "")
            else:
                columns.append(_Column(head, [row.targets[number] for row in table.rows]))

        if self._reads_edge and not any(column.head in (any_pair, ex.Edge()) for column in columns):
            columns.append(_Column(ex.Edge(), [_REJECT] * len(table.rows)))
            message = "no column takes the boundary, so this rule rejects every word"
            self._report.warning("import", message, table.span, "")
        else:
            self._warn_of_pairs_with_no_column(table)

        heads = tuple(column.head for column in columns)
        rows = tuple(
            TableRow(row.final, tuple(column.targets[state] for column in columns))
            for state, row in enumerate(table.rows)
        )
        return Rule(table.name, (Table(heads, rows),), span=table.span)

    def _head(self, head: ColumnHead, any_pair: ex.Term) -> ex.Term | None:
        """Our head for a column, or None if no feasible pair fits it."""
        if head.lexical == self._rules.boundary:
            return ex.Edge()
        if not self._pairs_under(head):
            return None
        lexical = self._side(head.lexical)
        surface = self._side(head.surface)
        if lexical != surface:
            return ex.Pair(lexical, surface)
        return any_pair if lexical is None else lexical

    def _side(self, text: str) -> ex.Name | None:
        """Our name for one side of a head, or None if it is open."""
        if text == self._rules.wildcard:
            return None
        if text in self._rules.subsets:
            return ex.Name(self._names.rename(text))
        return ex.Name(self._rules.symbol(text))

    def _pairs_under(self, head: ColumnHead) -> list[SymbolPair]:
        lexical = self._symbols_under(head.lexical)
        surface = self._symbols_under(head.surface)
        return [pair for pair in self._pairs if pair.matches(lexical, surface)]

    def _symbols_under(self, text: str) -> list[str] | None:
        """The symbols that one side of a head takes, or None if it takes any."""
        if text == self._rules.wildcard:
            return None
        if text in self._rules.subsets:
            return self._rules.subsets[text].symbols
        return [self._rules.symbol(text)]

    def _warn_of_pairs_with_no_column(self, table: StateTable) -> None:
        taken = {pair for head in table.heads for pair in self._pairs_under(head)}
        missing = [pair for pair in self._pairs if pair not in taken]
        if missing:
            shown = [f"{pair.lexical or '0'}:{pair.surface or '0'}" for pair in missing[:_MAX_PAIRS_SHOWN]]
            message = f"no column takes {' '.join(shown)}, so this rule rejects that"
            self._report.warning("import", message, table.span, "")
