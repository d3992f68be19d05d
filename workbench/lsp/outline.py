"""Lists the statements of a file, for the editor's outline."""

from __future__ import annotations

from typing import NamedTuple

from lsprotocol import types
from lsprotocol.types import SymbolKind

from workbench.lsp.positions import EditorText
from workbench.model.description import Description, Statement
from workbench.model.grammar import Template, WordRule
from workbench.model.lexicon import ContinuationClass, Lexicon
from workbench.model.patterns import Pattern
from workbench.model.rules import Alphabet, Definition, Rule, SymbolSet
from workbench.model.source import Span
from workbench.model.specs import Spec, Transcript
from workbench.model.stages import StageStart


class _Heading(NamedTuple):
    """A statement as the outline shows it. `span` is what the editor selects on going there."""

    name: str
    keyword: str
    kind: SymbolKind
    span: Span


def outline(file: Description, text: EditorText) -> list[types.DocumentSymbol]:
    """A statement reaches to the start of the next one listed, less the comments and blanks between."""
    headings = [heading for heading in map(_heading_of, file.statements) if heading is not None]
    lines = file.span.source.lines
    starts = [heading.span.line for heading in headings]
    starts.append(len(lines) + 1)
    symbols = []
    for heading, next_start in zip(headings, starts[1:], strict=True):
        first = heading.span.line
        last = max(first, next_start - 1)
        while last > first and _is_blank_or_comment(lines[last - 1]):
            last -= 1
        symbols.append(
            types.DocumentSymbol(
                name=heading.name.strip() or heading.keyword,
                detail=heading.keyword,
                kind=heading.kind,
                range=types.Range(text.position(first, 0), text.position(last, len(lines[last - 1]))),
                selection_range=text.range_of(heading.span),
            )
        )
    return symbols


def _is_blank_or_comment(line: str) -> bool:
    text = line.strip()
    return not text or text.startswith("//")


def _heading_of(statement: Statement) -> _Heading | None:
    """None for a statement that the outline leaves out, such as a setting."""
    match statement:
        case Alphabet():
            return _Heading("", "alphabet", SymbolKind.Array, statement.span)
        case SymbolSet(name):
            return _Heading(name.text, "set", SymbolKind.Enum, name.span)
        case Definition(name):
            return _Heading(name.text, "define", SymbolKind.Enum, name.span)
        case Rule():
            return _Heading(statement.name, "rule", SymbolKind.Function, statement.span)
        case StageStart():
            return _Heading(statement.name, "stage", SymbolKind.Module, statement.span)
        case Lexicon(name):
            return _Heading(name.text, "lexicon", SymbolKind.Namespace, name.span)
        case ContinuationClass(name):
            return _Heading(name.text, "class", SymbolKind.Class, name.span)
        case Pattern(name):
            return _Heading(name.text, "pattern", SymbolKind.Class, name.span)
        case Template(name):
            keyword = "lexical rule" if statement.lexical else "template"
            return _Heading(name.text, keyword, SymbolKind.Struct, name.span)
        case WordRule(symbol):
            production = symbol.span.line_text[symbol.span.column - 1 :]
            return _Heading(production, "word", SymbolKind.Interface, symbol.span)
        case Spec():
            return _Heading(statement.title, "spec", SymbolKind.Event, statement.span)
        case Transcript():
            return _Heading(statement.input, statement.prompt, SymbolKind.Event, statement.span)
    return None
