"""Reads one line of a lexd pattern."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import product

from workbench.formats.lexd.cursor import MAX_NESTING, Cursor
from workbench.formats.lexd.entries import read_cell
from workbench.formats.lexd.grammar import ANY_TAGS, Column, Element, Line, Token

NAME = re.compile(r"[^\s:|<>()\[\]?*+]+")
_COLUMN = re.compile(r"\??\(\d{1,4}\)")


def read_line(cursor: Cursor) -> Line:
    line = _line(cursor, depth=0)
    if cursor.next:
        raise cursor.error("this bracket closes nothing")
    return line


def _line(cursor: Cursor, depth: int) -> Line:
    if depth > MAX_NESTING:
        raise cursor.error(f"brackets are nested more than {MAX_NESTING} deep")
    cursor.skip_spaces()
    span = cursor.span()
    elements: list[Element] = [_alternatives(cursor, depth)]
    while cursor.next not in ("", ")"):
        if cursor.next == "<" and ">" in elements:
            raise cursor.error("a < cannot follow a >")
        if cursor.accept("<"):
            elements.append("<")
        elif cursor.accept(">"):
            elements.append(">")
        elements.append(_alternatives(cursor, depth))
    return Line(tuple(elements), span=span)


def _alternatives(cursor: Cursor, depth: int) -> tuple[Token, ...]:
    tokens: list[Token] = []
    while not tokens or cursor.accept("|"):
        cursor.skip_spaces()
        tokens += _tokens(cursor, depth)
        cursor.skip_spaces()
    return tuple(tokens)


def _tokens(cursor: Cursor, depth: int) -> list[Token]:
    """One token as written, which is several if its tags have alternatives."""
    span = cursor.span()
    selectors = [ANY_TAGS]
    if cursor.accept("["):
        cursor.skip_spaces()
        token = Token(cell=read_cell(cursor, frozenset()))
        cursor.skip_spaces()
        cursor.expect("]")
    elif cursor.accept("("):
        token = Token(group=_line(cursor, depth + 1))
        cursor.expect(")")
        selectors = cursor.selectors()
    elif cursor.accept(":"):
        form, all_or_none = _column(cursor)
        token = Token(form=form, all_or_none=all_or_none)
        selectors = cursor.selectors()
    else:
        gloss, all_or_none = _column(cursor)
        token = Token(gloss, gloss, all_or_none=all_or_none)
        selectors = cursor.selectors()
        if cursor.accept(":"):
            token = replace(token, form=None)
            if NAME.match(cursor.next):
                form, form_is_optional = _column(cursor)
                token = replace(token, form=form, all_or_none=all_or_none or form_is_optional)
            selectors = [one.plus(other) for one, other in product(selectors, cursor.selectors())]
    span = replace(span, length=cursor.position + 1 - span.column)
    token = replace(token, times=cursor.times(), span=span)
    return [replace(token, selector=selector) for selector in selectors]


def _column(cursor: Cursor) -> tuple[Column, bool]:
    """A name and its column, and whether a question mark stands between them."""
    name = cursor.take(NAME)
    if not name:
        raise cursor.error("expected the name of a lexicon or a pattern here")
    written = cursor.take(_COLUMN)
    if not written:
        return Column(name), False
    number = int(written.strip("?()"))
    if number == 0:
        raise cursor.error("columns are counted from 1")
    return Column(name, number), written.startswith("?")
