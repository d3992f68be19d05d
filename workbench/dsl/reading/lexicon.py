"""Reads lexicons, continuation classes, the start, tags and input spellings."""

from __future__ import annotations

from workbench.dsl import tokens
from workbench.dsl.reading.entries import read_entries
from workbench.dsl.reading.file_reader import FileReader, SyntaxNode
from workbench.dsl.reading.tables import NO_BLOCK, read_table_clause
from workbench.model.expressions import Name
from workbench.model.lexicon import ContinuationClass, Entries, Lexicon, Spelling, Spellings, Start, Tags


def read_lexicon(reader: FileReader, node: SyntaxNode) -> Lexicon | None:
    if not reader.check_braces(node, "lexicon"):
        return None
    if node.name is None:
        reader.incomplete(node, "the lexicon's name", "lexicon Nouns {")
        return None
    return Lexicon(
        reader.name(node.name),
        read_entries(reader, node.body),
        derivational="derivational" in node.modifiers,
        extends="extend" in node.modifiers,
    )


def read_table_lexicon(reader: FileReader, node: SyntaxNode) -> Lexicon | None:
    clause = read_table_clause(reader, node, 'lexicon Nouns from "nouns.csv"')
    if clause is None:
        return None
    if clause.rest:
        reader.unexpected(clause.rest[0], 'Put the file\'s name in quotes. Then may come: sheet "NAME"')
    reader.unexpected(node.junk, f"{NO_BLOCK} To add entries, write: extend lexicon {node.name.text} {{")
    return Lexicon(
        reader.name(node.name),
        Entries(),
        derivational="derivational" in node.modifiers,
        extends="extend" in node.modifiers,
        table=clause.table,
    )


def read_class(reader: FileReader, node: SyntaxNode) -> ContinuationClass | None:
    if node.name is None or not node.equals or node.members is None:
        reader.incomplete(node, "a name, = and the lexicons that may follow", "class Noun = End | Plural")
        return None
    return ContinuationClass(reader.name(node.name), _members(reader, node))


def read_start(reader: FileReader, node: SyntaxNode) -> Start | None:
    if node.members is None:
        reader.incomplete(node, "the lexicon in which words begin", "start Root")
        return None
    return Start(_members(reader, node), reader.span(node))


def _members(reader: FileReader, statement: SyntaxNode) -> tuple[Name, ...]:
    reader.unexpected(statement.junk, "Put a | between each two names.")
    return tuple(reader.name(word) for word in statement.members.names)


def read_tags(reader: FileReader, node: SyntaxNode) -> Tags:
    items = reader.list_items(node, "list", "tags N V SG PL")
    return Tags(tuple(reader.name(item) for item in items))


def read_spellings(reader: FileReader, node: SyntaxNode) -> Spellings | None:
    if not reader.check_braces(node, "block"):
        return None
    capitals = False
    spellings = []
    optional: list[Name] = []
    for line in node.lines:
        match [item.text for item in line.items]:
            case ["capitals"]:
                capitals = True
            case [typed, "=", *meant] if meant and tokens.unquote(typed):
                symbols = tuple(tokens.symbol(word) for word in meant)
                spellings.append(Spelling(tokens.unquote(typed), symbols, reader.span(line)))
                if typed == "0":
                    _warn_of_digit(reader, line, meant)
            case ["optional", _, *_]:
                optional += [reader.name(item) for item in line.items[1:]]
            case _:
                remedy = (
                    "A line is the word capitals; or optional and the marks that may be left out; "
                    "or what is typed, =, and what it stands for: œ = oe"
                )
                reader.error("cannot read this spelling", reader.span(line), remedy)
    return Spellings(capitals, tuple(spellings), tuple(optional))


def _warn_of_digit(reader: FileReader, line: SyntaxNode, meant: list[str]) -> None:
    """Everywhere else 0 is the null, so the author probably wants marks that may be left out."""
    message = "left of =, 0 is the digit and not the null symbol"
    remedy = f'To let a word leave it out, write: optional {" ".join(meant)}. For the digit, write "0".'
    reader.report.warning("zero-spelling", message, reader.span(line.items[0]), remedy)
