"""Reads one column of a lexd entry: its two sides, its tags, and any regex."""

from __future__ import annotations

import re
import unicodedata

from workbench.formats.lexd.cursor import MAX_NESTING, Cursor
from workbench.formats.lexd.grammar import ANY_TAGS, Cell, Regex, Run, Side

MAX_RANGE = 30_000

_LONG_SYMBOL = re.compile(r"<[^>]*>|\{[^}]*\}")
_ENDS_OF_RUN = ("", "(", ")", "|", "/")


def read_cell(cursor: Cursor, default_tags: frozenset[str]) -> Cell:
    """Read up to a space, a closing bracket or the end of the line."""
    regex = None
    if cursor.accept("/"):
        regex = Regex(_options(cursor, depth=0))
        cursor.expect("/")
    sides: list[list[str]] = [[]]
    tags = ANY_TAGS
    while cursor.next not in ("", "]") and not cursor.is_at_space:
        if cursor.next == "[":
            selector, *others = cursor.selectors()
            if others:
                raise cursor.error("an entry's tags cannot have | or ^")
            tags = tags.plus(selector)
        elif cursor.next == ":":
            if len(sides) == 2:
                raise cursor.error("this entry has a second colon; a colon that is a letter is written \\:")
            cursor.accept(":")
            sides.append([])
        else:
            sides[-1].append(_symbol(cursor))
    if unset := tags.banned - default_tags:
        raise cursor.error(f"the tag {min(unset)} is taken away, but the LEXICON line does not give it")
    return Cell(tuple(sides[0]), tuple(sides[-1]), (default_tags | tags.required) - tags.banned, regex)


def _symbol(cursor: Cursor) -> str:
    """A name in angle brackets or braces, or a letter with its combining marks."""
    if cursor.next in ("<", "{"):
        symbol = cursor.take(_LONG_SYMBOL)
        if not symbol:
            raise cursor.error(f"this {cursor.next} is not closed; as a letter it is written \\{cursor.next}")
        return symbol
    if cursor.accept("\\") and not cursor.next:
        raise cursor.error("the line ends in a backslash")
    start = cursor.position
    cursor.position += 1
    while cursor.next and unicodedata.category(cursor.next).startswith("M"):
        cursor.position += 1
    return cursor.text[start : cursor.position]


def _options(cursor: Cursor, depth: int) -> tuple[tuple[Run | Regex, ...], ...]:
    if depth > MAX_NESTING:
        raise cursor.error(f"brackets are nested more than {MAX_NESTING} deep")
    options: list[list[Run | Regex]] = [[]]
    while cursor.next not in ("", ")", "/"):
        if cursor.accept("|"):
            options.append([])
        elif cursor.accept("("):
            inner = _options(cursor, depth + 1)
            cursor.expect(")")
            options[-1].append(Regex(inner, cursor.times()))
        else:
            options[-1].append(_run(cursor))
    return tuple(map(tuple, options))


def _run(cursor: Cursor) -> Run:
    sides: list[list[Side]] = [[]]
    while cursor.next not in _ENDS_OF_RUN:
        if cursor.next in "?*+":
            raise cursor.error(f"in a regex, {cursor.next} must follow a group in round brackets")
        if cursor.next == ":" and len(sides) == 2:
            raise cursor.error("this part of the regex has a second colon")
        if cursor.accept(":"):
            sides.append([])
        elif cursor.accept("["):
            sides[-1].append(_symbol_class(cursor))
        else:
            sides[-1].append((_symbol(cursor),))
    return Run(tuple(sides[0]), tuple(sides[1]) if len(sides) == 2 else None)


def _symbol_class(cursor: Cursor) -> Side:
    symbols: list[str] = []
    while not (symbols and cursor.accept("]")):
        if cursor.next in ("", "]"):
            raise cursor.error("expected symbols and then ] here")
        is_range = symbols and cursor.next == "-" and not cursor.text.startswith("-]", cursor.position)
        if not is_range:
            symbols.append(_symbol(cursor))
            continue
        cursor.accept("-")
        first, last = symbols[-1], _symbol(cursor)
        if len(first) != 1 or len(last) != 1 or not 0 <= ord(last) - ord(first) <= MAX_RANGE:
            raise cursor.error(f"a range goes up from one letter to another, over at most {MAX_RANGE:,}")
        letters = map(chr, range(ord(first) + 1, ord(last) + 1))
        # Our text is in NFC, and no input can have a surrogate or a line end.
        symbols += [letter for letter in letters if _can_be_typed(letter)]
    return tuple(dict.fromkeys(symbols))


def _can_be_typed(letter: str) -> bool:
    return unicodedata.category(letter) not in ("Cs", "Cc") and unicodedata.is_normalized("NFC", letter)
