"""Writes alphabets, sets, definitions and rules."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from workbench.dsl import tokens
from workbench.dsl.writing.expressions import write_context_side, write_expression
from workbench.dsl.writing.layout import aligned, block, line_or_block, wrapped, write_word
from workbench.model.expressions import Expression, Name
from workbench.model.rules import (
    Alphabet,
    Clause,
    Context,
    Definition,
    Example,
    Ignore,
    Rule,
    SymbolSet,
    Table,
    Where,
)
from workbench.model.stages import StageStart


def write_alphabet(alphabet: Alphabet) -> list[str]:
    return block("alphabet", wrapped(_terms(alphabet.pairs)))


def write_ignore(ignore: Ignore) -> list[str]:
    return line_or_block("ignore", _terms(ignore.pairs))


def write_set(symbol_set: SymbolSet) -> list[str]:
    return line_or_block(f"set {_declared_name(symbol_set.name)} =", _terms(symbol_set.members))


def write_definition(definition: Definition) -> list[str]:
    return [f"define {_declared_name(definition.name)} = {write_expression(definition.expression)}"]


def write_stage_start(start: StageStart) -> list[str]:
    if start.direction is None:
        return [f"stage {tokens.quote(start.name)} {{"]
    return [f"stage {tokens.quote(start.name)} for {start.direction} {{"]


def write_rule(rule: Rule) -> list[str]:
    lines = []
    for part in rule.parts:
        if isinstance(part, Table):
            lines += _table_lines(part)
        else:
            lines += _clause_lines(part)
    lines += [_example_line(example) for example in rule.examples]
    return block(f"rule {tokens.quote(rule.name)}", lines)


def write_context(context: Context) -> str:
    """One context as it stands in a rule, such as `Consonant _ +:`."""
    return f"{write_context_side(context.left)} _ {write_context_side(context.right)}".strip()


def _terms(terms: Iterable[Expression]) -> list[str]:
    return [write_expression(term) for term in terms]


def _declared_name(name: Name) -> str:
    """The name of a set or definition. A symbol may have bare braces, but here they would open a block."""
    if re.fullmatch(tokens.NAME, name.text) and "{" not in name.text:
        return name.text
    return tokens.quote(name.text)


def _table_lines(table: Table) -> list[str]:
    rows = [["table", *_terms(table.heads)]]
    for number, row in enumerate(table.rows, 1):
        mark = ":" if row.final else "."
        rows.append([f"{number}{mark}", *map(str, row.targets)])
    return aligned(rows)


def _clause_lines(clause: Clause) -> list[str]:
    centre = write_expression(clause.centre)
    if clause.whole:
        long_arrow = clause.operator.replace("=", "==")
        head = f"<[ {centre} ]> {long_arrow}"
    else:
        head = f"{centre} {clause.operator}"
    return [
        *_context_lines(head, clause.contexts),
        *_context_lines("except", clause.exceptions),
        *map(_where_line, clause.where),
    ]


def _context_lines(head: str, contexts: Sequence[Context]) -> list[str]:
    """The first context after `head`, and the others under it."""
    lines = []
    lead = head
    for context in contexts:
        lines.append(f"{lead} {write_context(context)}")
        lead = " " * len(head)
    return lines


def _where_line(where: Where) -> str:
    words = ["where"]
    for variable in where.variables:
        values = " ".join(_terms(variable.values))
        words.append(f"{write_expression(variable.name)} in ({values})")
    if where.mode != "freely":
        words.append(where.mode)
    return " ".join(words)


def _example_line(example: Example) -> str:
    verdict = "accept" if example.accept else "reject"
    return f"{verdict} {write_word(example.lexical)} {write_word(example.surface)}"
