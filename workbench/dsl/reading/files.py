"""Runs textX over a file, a rule at a time where it can, and reads the statements that it finds."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import cache, lru_cache
from itertools import pairwise

from workbench.dsl import tokens
from workbench.dsl.metamodel import build_metamodel
from workbench.dsl.reading import limits, stages
from workbench.dsl.reading.file_reader import FileReader, SyntaxNode
from workbench.dsl.reading.statements import read_statement
from workbench.model.diagnostics import DescriptionError
from workbench.model.source import Source

_REMEMBERED_PARTS = 512
# A longer part holds more than a rule, such as a lexicon, and would fill the memory.
_MAX_REMEMBERED_LENGTH = 5000

_metamodel = cache(build_metamodel)


def read_file(source: Source) -> FileReader:
    """Read a file to its end. Raises DescriptionError only if it passes one of the `limits`.

    Rules are slow to parse, so the file is cut at the head of each, and after an edit the others are known.
    No sound statement runs past the head of a rule. A mistake may, so a file with one is read in one piece.
    """
    limits.check_line_lengths(source)
    cuts = tokens.rule_heads(source.text)
    if cuts:
        with suppress(DescriptionError):
            reader = _read_in_parts(source, cuts)
            if not reader.report.diagnostics:
                return reader
    return read_in_one_piece(source)


def read_in_one_piece(source: Source) -> FileReader:
    reader = FileReader(source)
    _read_part(reader, source.text, remember=False)
    stages.check_stage_is_closed(reader)
    return reader


def _read_in_parts(source: Source, cuts: Sequence[int]) -> FileReader:
    """Read the parts between the offsets `cuts`, up to and including the first that has a mistake."""
    reader = FileReader(source)
    for start, end in pairwise([0, *cuts, len(source.text)]):
        reader.origin = start
        _read_part(reader, source.text[start:end], remember=end - start <= _MAX_REMEMBERED_LENGTH)
        if reader.report.diagnostics:
            break
    stages.check_stage_is_closed(reader)
    return reader


def _read_part(reader: FileReader, text: str, *, remember: bool) -> None:
    try:
        nodes = _remembered_nodes(text) if remember else _statement_nodes(text)
        for node in nodes:
            _add_statement(reader, node)
    except RecursionError:
        raise limits.too_many_brackets(reader.source) from None


def _add_statement(reader: FileReader, node: SyntaxNode) -> None:
    statement = read_statement(reader, node)
    if statement is None:
        return
    if limits.is_too_deep(statement):
        raise limits.too_deep(reader.span(node))
    stages.check_fits_in_stage(reader, node, statement)
    reader.statements.append(statement)


def _statement_nodes(text: str) -> Sequence[SyntaxNode]:
    # The grammar counts on a line end after the last line. Neither change moves any position.
    model = _metamodel().model_from_str(text.replace("\u00a0", " ") + "\n")
    # For a text with no statements, textX gives a string in place of a File.
    return getattr(model, "statements", ())


_remembered_nodes = lru_cache(_REMEMBERED_PARTS)(_statement_nodes)
