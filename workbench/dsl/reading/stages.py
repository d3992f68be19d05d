"""Reads the lines that open and close a stage, and checks what stands between them."""

from __future__ import annotations

from workbench.dsl import tokens
from workbench.dsl.reading.file_reader import FileReader, SyntaxNode, first_word
from workbench.model.description import LEFT_CONFLICTS, RIGHT_CONFLICTS, Comment, Setting, Statement
from workbench.model.rules import Alphabet, Definition, Ignore, Rule, SymbolSet
from workbench.model.stages import Direction, StageEnd, StageStart

_EXAMPLE = 'stage "Delete boundaries" {'
_HOW_TO_CLOSE = "Put } on a line of its own after the stage's last rule."


def read_stage_start(reader: FileReader, node: SyntaxNode) -> StageStart | None:
    if node.name is None or not node.open:
        reader.incomplete(node, "a name and {", _EXAMPLE)
        return None
    check_stage_is_closed(reader)
    direction: Direction | None = None
    match [word.text for word in node.options]:
        case []:
            pass
        case ["for", "recognition"]:
            direction = "recognition"
        case ["for", "generation"]:
            direction = "generation"
        case _:
            remedy = (
                "Put a name of several words in quotes. After it may come: for recognition, for generation."
            )
            reader.error("cannot read the head of this stage", reader.span(node.options[0]), remedy)
    reader.open_stage = StageStart(tokens.unquote(node.name.text), direction, reader.span(node))
    return reader.open_stage


def read_stage_end(reader: FileReader, node: SyntaxNode) -> StageEnd | None:
    if reader.open_stage is None:
        remedy = "No block is open here. Remove it, or look for a } too many above."
        reader.error("no statement starts with '}'", reader.span(node), remedy)
        return None
    reader.open_stage = None
    return StageEnd(reader.span(node))


def check_fits_in_stage(reader: FileReader, node: SyntaxNode, statement: Statement) -> None:
    """Report a statement that stands in a stage and is none of the rules'. The stage ends before it."""
    stage = reader.open_stage
    if stage is None:
        return
    if isinstance(statement, StageStart | Comment | Alphabet | SymbolSet | Definition | Ignore | Rule):
        return
    if isinstance(statement, Setting) and statement.key in (LEFT_CONFLICTS, RIGHT_CONFLICTS):
        return
    span = reader.span(node)
    word = first_word(span.line_text[span.column - 1 :])
    remedy = f"A stage holds only alphabet, set, define, ignore, conflicts and rule. {_HOW_TO_CLOSE}"
    reader.error(f"'{word}' cannot stand in the stage \"{stage.name}\"", span, remedy)
    _close(reader)


def check_stage_is_closed(reader: FileReader) -> None:
    if reader.open_stage is not None:
        reader.error("the { of this stage is never closed", reader.open_stage.span.find("{"), _HOW_TO_CLOSE)
        _close(reader)


def _close(reader: FileReader) -> None:
    """Whatever is read, each StageStart has its StageEnd, so that no stage runs on into the next file."""
    reader.statements.append(StageEnd())
    reader.open_stage = None
