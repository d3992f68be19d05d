"""Reads patterns. The body is one terminal, as a lexicon's is, and each of its lines is read here."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple, cast

from workbench.dsl import tokens
from workbench.dsl.reading.file_reader import FileReader, SyntaxNode
from workbench.model.expressions import Name
from workbench.model.patterns import (
    Affix,
    Division,
    FieldTest,
    Pattern,
    RowItem,
    Shape,
    ShapeItem,
    Slot,
    SlotChoice,
    SlotRepeat,
    SlotRow,
    Times,
)
from workbench.model.source import Span
from workbench.model.wording import quoted

MAX_NESTING = 40

_TOKEN = re.compile(
    r"//.*"
    rf"|{tokens.STRING}"
    rf'|\[(?:{tokens.STRING}|[^\]"“])*+\]'  # an affix, or tests of fields
    r"|\.\.\.|\.\d{1,4}(?!\d)"
    r"|(?:copy|gloss)\("
    rf"|{tokens.SLOT_NAME}"
    r"|\S"
)
_NAME = re.compile(rf"{tokens.STRING}|{tokens.SLOT_NAME}")
_AFFIX = re.compile(rf'\[\s*({tokens.STRING}|[^\s"“”=]+)\s*({tokens.STRING})?\s*\]')
_TEST = re.compile(rf'([^\s="“!,]+)\s*(!?=)\s*({tokens.STRING}|[^\s="“]+)[\s,]*')
_TIMES = ("?", "*", "+")
_ANYTHING = ("...", "…")

_ROW_EXAMPLE = 'A row is slots, such as: Prefix? Stem (Case | [+s "PL"])'
_SHAPE_EXAMPLE = "A shape is sets and symbols, such as: C? V"


class _Token(NamedTuple):
    """The token past the last one of a line has no text."""

    text: str
    span: Span


class _LineError(Exception):
    def __init__(self, message: str, span: Span, remedy: str) -> None:
        self.message = message
        self.span = span
        self.remedy = remedy


def read_pattern(reader: FileReader, node: SyntaxNode) -> Pattern | None:
    if node.name is None or (node.equals and node.row is None):
        reader.incomplete(node, "the pattern's name and its slots", "pattern Noun = Stem Number Case?")
        return None
    if not node.equals and not reader.check_braces(node, "pattern"):
        return None
    rows: list[RowItem] = []
    agreeing: list[Name] = []
    divisions: list[Division] = []
    is_whole = True
    for line in _lines(reader, node.row or node.body):
        try:
            if not node.equals and line.accept("agree"):
                agreeing += line.field_names()
            elif not node.equals and line.accept("divide"):
                divisions.append(line.division())
            else:
                rows.append(line.row())
        except _LineError as error:
            reader.error(error.message, error.span, error.remedy)
            is_whole = False
    if not is_whole:
        reader.skip(node)
        return None
    if not rows:
        reader.incomplete(node, "a row of slots in this pattern", "pattern Noun = Stem Number Case?")
        return None
    return Pattern(reader.name(node.name), tuple(rows), tuple(agreeing), tuple(divisions))


def _lines(reader: FileReader, body: SyntaxNode | None) -> list[_Line]:
    """The lines that have more than a comment."""
    if body is None:
        return []
    start = reader.span(body)
    lines = []
    for offset, text in enumerate(body.text.split("\n")):
        column = start.column if offset == 0 else 1
        found = [
            _Token(match[0], Span(reader.source, start.line + offset, column + match.start(), len(match[0])))
            for match in _TOKEN.finditer(text)
            if not match[0].startswith("//")
        ]
        if found:
            lines.append(_Line(found))
    return lines


class _Line:
    """Parses one line by recursive descent. The first mistake raises _LineError."""

    def __init__(self, found: list[_Token]) -> None:
        self._tokens = [*found, _Token("", found[-1].span)]
        self._position = 0

    def accept(self, *texts: str) -> bool:
        """Pass the next token if it is one of these."""
        if self._next.text not in texts:
            return False
        self._position += 1
        return True

    def row(self) -> RowItem:
        row = self._choice(depth=0)
        self._require_end(_ROW_EXAMPLE)
        return row

    def field_names(self) -> list[Name]:
        remedy = "Name the fields in which the slots must agree, such as: agree gender number"
        names = [self._name("a field", remedy)]
        while self._next.text:
            self.accept(",")
            names.append(self._name("a field", remedy))
        return names

    def division(self) -> Division:
        remedy = "Give a shape for each part, such as: divide Root into C* | V | ..."
        name = self._name("a lexicon", remedy)
        if not self.accept("into"):
            raise self._expected("the word into", remedy)
        parts = [self._shape()]
        while self.accept("|"):
            parts.append(self._shape())
        self._require_end(remedy)
        return Division(name, tuple(parts))

    @property
    def _next(self) -> _Token:
        return self._tokens[self._position]

    def _take(self) -> _Token:
        self._position += 1
        return self._tokens[self._position - 1]

    def _choice(self, depth: int) -> RowItem:
        options = [self._sequence(depth)]
        while self.accept("|"):
            options.append(self._sequence(depth))
        return options[0] if len(options) == 1 else SlotChoice(tuple(options))

    def _sequence(self, depth: int) -> RowItem:
        items = [self._item(depth)]
        while self._next.text not in ("", "|", ")"):
            items.append(self._item(depth))
        return items[0] if len(items) == 1 else SlotRow(tuple(items))

    def _item(self, depth: int) -> RowItem:
        item = self._operand(depth)
        times = self._times()
        return SlotRepeat(item, times) if times else item

    def _times(self) -> Times:
        if self._next.text in _TIMES:
            return cast(Times, self._take().text)
        return ""

    def _operand(self, depth: int) -> RowItem:
        opening = self._next
        if self.accept("("):
            if depth == MAX_NESTING:
                message = f"brackets are nested more than {MAX_NESTING} deep"
                raise _LineError(message, opening.span, "Make a pattern of the inner ones.")
            group = self._choice(depth + 1)
            self._close(opening)
            return group
        if self.accept("gloss("):
            slot = replace(self._slot(), side="gloss")
            self._close(opening)
            return slot
        if self.accept("copy("):
            slot = replace(self._slot(), side="form")
            if self.accept(","):
                slot = replace(slot, shape=self._copied_shape())
            self._close(opening)
            return slot
        if _is_bracketed(opening.text):
            return _affix(self._take())
        return self._slot()

    def _slot(self) -> Slot:
        name = self._name("a slot", _ROW_EXAMPLE)
        part = 0
        if self._next.text.startswith(".") and self._next.text[1:].isdecimal():
            number = self._take()
            part = int(number.text[1:])
            if part == 0:
                raise _LineError("parts are counted from 1", number.span, f"The first is {name.text}.1")
        tests: list[FieldTest] = []
        while _is_bracketed(self._next.text) and _TEST.match(self._next.text[1:-1].lstrip()):
            tests += _tests(self._take())
        return Slot(name, part, tests=tuple(tests))

    def _copied_shape(self) -> Shape:
        start = self._next.span
        shape = self._shape()
        gaps = [place for place, item in enumerate(shape.items) if item.name is None]
        if gaps not in ([], [0], [len(shape.items) - 1]) or len(gaps) == len(shape.items):
            remedy = "Write C V to copy the start, or ... C V for the end. For any other stretch, use divide."
            raise _LineError("a copy is of the start of a form or of its end", start, remedy)
        return shape

    def _shape(self) -> Shape:
        items: list[ShapeItem] = []
        while not items or self._next.text not in ("", "|", ")"):
            if self.accept(*_ANYTHING):
                items.append(ShapeItem(None))
            else:
                items.append(ShapeItem(self._name("a set or a symbol", _SHAPE_EXAMPLE), self._times()))
        return Shape(tuple(items))

    def _name(self, what: str, remedy: str) -> Name:
        if not _NAME.fullmatch(self._next.text):
            raise self._expected(what, remedy)
        token = self._take()
        return Name(tokens.unquote(token.text), token.span)

    def _close(self, opening: _Token) -> None:
        if not self.accept(")"):
            raise _LineError("this bracket is not closed", opening.span, "End it with ) on the same line.")

    def _require_end(self, remedy: str) -> None:
        if self._next.text:
            raise _LineError(f"unexpected {quoted(self._next.text)}", self._next.span, remedy)

    def _expected(self, what: str, remedy: str) -> _LineError:
        text, span = self._next
        if text in tokens.OPENING_QUOTES:
            return _LineError("this quote is not closed", span, 'End the text with " on the same line.')
        if text == "[":
            return _LineError("this bracket is not closed", span, "End it with ] on the same line.")
        if not text:
            return _LineError(f"expected {what} after this", span, remedy)
        return _LineError(f"expected {what}, and not {quoted(text)}", span, remedy)


def _is_bracketed(text: str) -> bool:
    return text.startswith("[") and text.endswith("]")


def _affix(token: _Token) -> Affix:
    match = _AFFIX.fullmatch(token.text)
    if match is None:
        remedy = 'An affix is a form and perhaps a gloss: [+s "PL"]. A test follows a slot: Stem[gender=f]'
        raise _LineError("cannot read what is in these brackets", token.span, remedy)
    span = replace(token.span, column=token.span.column + match.start(1), length=len(match[1]))
    return Affix(tokens.symbol(match[1]), tokens.unquote(match[2] or ""), span)


def _tests(token: _Token) -> list[FieldTest]:
    text = token.text[1:-1].strip()
    tests = []
    position = 0
    while position < len(text):
        match = _TEST.match(text, position)
        values = tuple(tokens.unquote(match[3]).replace(",", " ").split()) if match else ()
        if match is None or not values:
            remedy = "Write field=value, field=value,value or field!=value, with a space between tests."
            raise _LineError("cannot read this test", token.span, remedy)
        tests.append(FieldTest(Name(match[1], token.span.find(match[1])), values, negated=match[2] == "!="))
        position = match.end()
    return tests
