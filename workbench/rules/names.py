"""The declared names: sets and definitions, and the variables of a `where`."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import product
from math import prod

from workbench.model.description import Description
from workbench.model.diagnostics import Report
from workbench.model.expressions import Name
from workbench.model.rules import Clause, Definition, SymbolSet, Where

MAX_ASSIGNMENTS = 10_000

Bindings = Mapping[str, Name]


class Names:
    """Sets and definitions share one name space, and may be used before they are declared."""

    def __init__(self, description: Description, report: Report) -> None:
        self._report = report
        self.declared: dict[str, SymbolSet | Definition] = {}
        for statement in description.statements:
            if isinstance(statement, SymbolSet | Definition):
                name = statement.name
                first = self.declared.setdefault(name.text, statement)
                if first is not statement:
                    message = f"'{name.text}' is declared twice"
                    report.error("duplicate-name", message, name.span, "Rename one.", first.name.span)
        self.definitions = {k: d for k, d in self.declared.items() if isinstance(d, Definition)}
        self.sets = {k: self._flatten(s) for k, s in self.declared.items() if isinstance(s, SymbolSet)}

    def _flatten(self, top: SymbolSet) -> list[Name]:
        """The symbols of a set and of the sets within it, in written order."""
        symbols, seen = [], set()
        pending = list(reversed(top.members))
        while pending:
            member = pending.pop()
            inner = self.declared.get(member.text)
            if inner is top:
                message = f"the set '{member.text}' contains itself"
                self._report.error("circular-name", message, member.span, "Remove it here.")
            elif not isinstance(inner, SymbolSet):
                symbols.append(member)
            elif member.text not in seen:
                seen.add(member.text)
                pending += reversed(inner.members)
        return symbols

    def assignments(self, clause: Clause) -> list[Bindings]:
        """The values of the clause's variables, one mapping for each subrule."""
        seen: dict[str, Name] = {}
        for name in (variable.name for block in clause.where for variable in block.variables):
            if seen.setdefault(name.text, name) is not name:
                message = f"the variable '{name.text}' is declared twice"
                self._report.error("duplicate-name", message, name.span, "Rename one.", seen[name.text].span)
        columns = [self._columns(block) for block in clause.where]
        count = prod(
            len(lists[0]) if block.mode == "matched" else prod(map(len, lists))
            for block, lists in zip(clause.where, columns, strict=True)
        )
        if count > MAX_ASSIGNMENTS:
            message = f"the variables have {count:,} combinations, and the limit is {MAX_ASSIGNMENTS:,}"
            self._report.error(
                "limit", message, clause.span, "Add matched, or use sets in place of variables."
            )
            return []
        blocks = [list(block.combinations(lists)) for block, lists in zip(clause.where, columns, strict=True)]
        return [{name: value for part in parts for name, value in part.items()} for parts in product(*blocks)]

    def _columns(self, block: Where) -> list[list[Name]]:
        columns = [
            [symbol for value in variable.values for symbol in self.sets.get(value.text, [value])]
            for variable in block.variables
        ]
        first = block.variables[0].name
        for variable, values in zip(block.variables, columns, strict=True):
            name = variable.name
            if not values:
                self._report.error("where-values", f"'{name.text}' has no values", name.span, "List some.")
            elif block.mode == "matched" and len(values) != len(columns[0]):
                message = f"'{name.text}' has {len(values)} values, but '{first.text}' has {len(columns[0])}"
                self._report.error("where-values", message, name.span, "Matched lists must be equally long.")
        return columns
