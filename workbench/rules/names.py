"""The declared names: sets and definitions, and the variables of a `where`."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import product
from math import prod

from workbench.model.description import Description
from workbench.model.diagnostics import Report
from workbench.model.expressions import Name
from workbench.model.rules import Clause, Definition, SymbolSet, Variable, Where

MAX_ASSIGNMENTS = 10_000

Bindings = Mapping[str, Name]
"""The value of each variable, by the variable's name."""


class Names:
    """Sets and definitions share one name space, and may be used before they are declared.

    Attributes:
        declared: The first declaration of each name.
        definitions: Those of them that are definitions.
        sets: The symbols of each set, with the sets within it spelt out.
    """

    def __init__(self, description: Description, report: Report) -> None:
        self._report = report
        self.declared: dict[str, SymbolSet | Definition] = {}
        for statement in description.statements:
            if isinstance(statement, SymbolSet | Definition):
                self._declare(statement)
        self.definitions: dict[str, Definition] = {}
        self.sets: dict[str, list[Name]] = {}
        for name, declaration in self.declared.items():
            if isinstance(declaration, Definition):
                self.definitions[name] = declaration
            else:
                self.sets[name] = self._symbols_of(declaration)

    def assignments(self, clause: Clause) -> list[Bindings]:
        """The values of the clause's variables, one mapping for each subrule.

        A clause with no variables has one, which is empty. One with too many has none, and is reported.
        """
        self._check_variable_names(clause)
        blocks = [(block, self._value_lists(block)) for block in clause.where]
        count = prod(_most_combinations(block, value_lists) for block, value_lists in blocks)
        if count > MAX_ASSIGNMENTS:
            message = f"the variables have {count:,} combinations, and the limit is {MAX_ASSIGNMENTS:,}"
            remedy = "Add matched, or use sets in place of variables."
            self._report.error("limit", message, clause.span, remedy)
            return []
        assignments: list[Bindings] = []
        for choice in product(*(block.combinations(value_lists) for block, value_lists in blocks)):
            bindings: dict[str, Name] = {}
            for bindings_of_block in choice:
                bindings.update(bindings_of_block)
            assignments.append(bindings)
        return assignments

    def _declare(self, statement: SymbolSet | Definition) -> None:
        name = statement.name
        first = self.declared.get(name.text)
        if first is None:
            self.declared[name.text] = statement
        elif first is not statement:
            message = f"'{name.text}' is declared twice"
            self._report.error("duplicate-name", message, name.span, "Rename one.", first.name.span)

    def _symbols_of(self, outer: SymbolSet) -> list[Name]:
        """The symbols of a set and of the sets within it, in written order."""
        symbols = []
        opened = set()
        # A stack and not recursion, so that sets may be nested to any depth.
        pending = list(reversed(outer.members))
        while pending:
            member = pending.pop()
            inner = self.declared.get(member.text)
            if inner is outer:
                message = f"the set '{member.text}' contains itself"
                self._report.error("circular-name", message, member.span, "Remove it here.")
            elif not isinstance(inner, SymbolSet):
                symbols.append(member)
            elif member.text not in opened:
                opened.add(member.text)
                pending += reversed(inner.members)
        return symbols

    def _check_variable_names(self, clause: Clause) -> None:
        places: dict[str, Name] = {}
        for block in clause.where:
            for variable in block.variables:
                name = variable.name
                first = places.get(name.text)
                if first is None:
                    places[name.text] = name
                else:
                    message = f"the variable '{name.text}' is declared twice"
                    self._report.error("duplicate-name", message, name.span, "Rename one.", first.span)

    def _value_lists(self, block: Where) -> list[list[Name]]:
        """The values of each variable of a block. Lists that are empty or do not match are reported."""
        value_lists = [self._values_of(variable) for variable in block.variables]
        first_name = block.variables[0].name.text
        first_count = len(value_lists[0])
        for variable, values in zip(block.variables, value_lists, strict=True):
            name = variable.name
            if not values:
                self._report.error("where-values", f"'{name.text}' has no values", name.span, "List some.")
            elif block.mode == "matched" and len(values) != first_count:
                message = f"'{name.text}' has {len(values)} values, but '{first_name}' has {first_count}"
                self._report.error("where-values", message, name.span, "Matched lists must be equally long.")
        return value_lists

    def _values_of(self, variable: Variable) -> list[Name]:
        """A variable's values, with each set among them replaced by its symbols."""
        values: list[Name] = []
        for value in variable.values:
            values += self.sets.get(value.text, [value])
        return values


def _most_combinations(block: Where, value_lists: list[list[Name]]) -> int:
    """How many combinations must be gone through. A mixed block goes through all, and keeps only some."""
    if block.mode == "matched":
        return len(value_lists[0])
    return prod(len(values) for values in value_lists)
