"""Reads tables of weights, and the number that is a weight."""

from __future__ import annotations

import re
from dataclasses import replace

from workbench.dsl import tokens
from workbench.dsl.reading.file_reader import FileReader, SyntaxNode
from workbench.model.near_names import did_you_mean
from workbench.model.source import Span
from workbench.model.weights import (
    CASE,
    COLUMNS,
    MAX_WEIGHT,
    OTHER_CASE,
    TAGS,
    UNLISTED,
    Cost,
    WeightLine,
    WeightTable,
    cost_of,
    key_columns,
    key_of,
)
from workbench.model.wording import quoted

_NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
# A comment, a string, a quote that is not closed, or any other word.
_TOKEN = re.compile(rf'//.*|{tokens.STRING}|["“].*|(?:(?!//)[^\s"“])+')
_QUOTE_OR_SLASH = re.compile('["“/]')

_HEAD_EXAMPLE = "weights lemma pos {"


def read_cost(reader: FileReader, number: str, span: Span) -> Cost | None:
    """`span` is that of the line, or of a part of it that has the number. A mistake is reported."""
    if not _NUMBER.fullmatch(number):
        remedy = "A weight is a number, such as 2.5 or -1."
        reader.error(f"{quoted(number)} is not a weight", span.find(number), remedy)
        return None
    weight = float(number)
    if abs(weight) > MAX_WEIGHT:
        remedy = f"A weight lies between -{MAX_WEIGHT:,} and {MAX_WEIGHT:,}. It is a cost, and not a count."
        reader.error("this weight is too large", span.find(number), remedy)
        return None
    return cost_of(weight)


def read_weights(reader: FileReader, node: SyntaxNode) -> WeightTable | None:
    if not reader.check_braces(node, "table of weights"):
        return None
    columns = _read_columns(reader, node)
    if columns is None:
        return None
    head = reader.span(node)
    if node.body is None:
        return WeightTable(columns, span=head)

    start = replace(reader.span(node.body), length=0)
    line_reader = _LineReader(reader, columns)
    # Each line that was read, with its distance from the head.
    read: list[tuple[WeightLine, int]] = []
    for offset, text in enumerate(node.body.text.split("\n")):
        # The body's first line starts after the brace, and not in the first column.
        span = start if offset == 0 else Span(reader.source, start.line + offset)
        line = line_reader.read(text, span)
        if line is not None:
            read.append((line, span.line - head.line))
    read.sort(key=lambda pair: key_of(pair[0].cells))
    table = WeightTable.of(columns, [line for line, _ in read])
    return replace(table, lines=tuple([distance for _, distance in read]), span=head)


def _read_columns(reader: FileReader, node: SyntaxNode) -> tuple[str, ...] | None:
    if not node.columns:
        reader.incomplete(node, "what the weights go by: form, lemma, pos or tags", _HEAD_EXAMPLE)
        return None
    columns = tuple([word.text for word in node.columns])
    if columns == (CASE,):
        return columns
    for word in node.columns:
        if word.text not in COLUMNS:
            choices = "The columns are any of form, lemma, pos and tags; or case alone."
            remedy = f"{did_you_mean(word.text, COLUMNS)} {choices}".strip()
            reader.error(f"{quoted(word.text)} cannot be a column here", reader.span(word), remedy)
            return None
    in_order = tuple([column for column in COLUMNS if column in columns])
    if columns != in_order:
        remedy = f"Write weights {' '.join(in_order)}, and put the words of each line in that order."
        reader.error("these columns are repeated or out of order", reader.span(node.columns[0]), remedy)
        return None
    return columns


class _LineReader:
    """Reads the lines of one table. A comment gives None, and so does a mistake, which is reported."""

    def __init__(self, reader: FileReader, columns: tuple[str, ...]) -> None:
        self._reader = reader
        self._columns = columns
        self._cell_count = len(key_columns(columns))

    def read(self, text: str, span: Span) -> WeightLine | None:
        words = _words(text)
        if not words or not self._check_shape(words, span):
            return None
        cost = read_cost(self._reader, words[-1], span)
        if cost is None:
            return None
        cells = tuple([_cell(word) for word in words[: self._cell_count]])
        tags: list[str] = []
        for word in words[self._cell_count : -1]:
            tags += _cell(word).split()
        return WeightLine(cells, tuple(tags), cost)

    def _check_shape(self, words: list[str], span: Span) -> bool:
        if tokens.is_unclosed_string(words[-1]):
            self._reader.unclosed_quote(span.find(words[-1].rstrip()))
            return False
        if len(words) <= len(self._columns):
            return self._refuse("this line is too short", span.word(0), self._layout())
        if TAGS not in self._columns and len(words) > len(self._columns) + 1:
            remedy = f"{self._layout()} Put a text that has a space in quotes."
            return self._refuse("this line is too long", span.word(len(self._columns) + 1), remedy)
        if self._columns == (CASE,) and words[0] != OTHER_CASE:
            remedy = f"The one line of this table is the cost of a match in another case: {OTHER_CASE} 6"
            return self._refuse(f"unexpected {quoted(words[0])}", span.word(0), remedy)
        for position, word in enumerate(words[:-1]):
            if word == tokens.STAR and not self._may_be_star(words, position):
                remedy = (
                    'Stars stand in the first columns, or alone for the tags. The character itself is "*".'
                )
                return self._refuse("a star cannot stand here", span.word(position), remedy)
            if word.startswith(tokens.OPENING_QUOTES) and not tokens.unquote(word).strip():
                remedy = "A star stands for whatever is not listed."
                return self._refuse("this text is empty", span.word(position), remedy)
        return True

    def _may_be_star(self, words: list[str], position: int) -> bool:
        if position >= self._cell_count:
            return words[self._cell_count : -1] == [tokens.STAR]
        return all(word == tokens.STAR for word in words[:position])

    def _layout(self) -> str:
        return f"A line of this table has: {', '.join(self._columns)}, weight."

    def _refuse(self, message: str, span: Span, remedy: str) -> bool:
        self._reader.error(message, span, remedy)
        return False


def _words(text: str) -> list[str]:
    # Nearly every line of a long table is plain words.
    if not _QUOTE_OR_SLASH.search(text):
        return text.split()
    return [word for word in _TOKEN.findall(text) if not word.startswith("//")]


def _cell(word: str) -> str:
    if word == tokens.STAR:
        return UNLISTED
    return tokens.unquote(word)
