"""Reads what follows `from` in a lexicon or a spec. The table itself is read by the loader."""

from __future__ import annotations

from typing import NamedTuple

from workbench.dsl import tokens
from workbench.dsl.reading.file_reader import FileReader, SyntaxNode
from workbench.model.tables import TableFile

NO_BLOCK = "A statement with from has no braces."


class TableClause(NamedTuple):
    """`rest` are the words after the file and its sheet."""

    table: TableFile
    rest: list[SyntaxNode]


def read_table_clause(reader: FileReader, node: SyntaxNode, example: str) -> TableClause | None:
    if not node.words or not tokens.unquote(node.words[0].text):
        reader.incomplete(node, "the table's file", example)
        return None
    path, *rest = node.words
    sheet = ""
    if rest and rest[0].text == "sheet":
        if len(rest) == 1:
            reader.incomplete(node, "the sheet's name", f'{example} sheet "Nouns"')
            return None
        sheet = tokens.unquote(rest[1].text)
        rest = rest[2:]
    return TableClause(TableFile(tokens.unquote(path.text), sheet, span=reader.span(path)), rest)
