"""Reads a PC-KIMMO rules file: the alphabet, the subsets and the state tables."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from workbench.formats.kimmo.tokens import declared_comment_mark, scanner_for
from workbench.formats.scanning import Token
from workbench.formats.translation import SymbolPair
from workbench.model.description import Comment
from workbench.model.expressions import NULL
from workbench.model.rules import TableRow
from workbench.model.source import Source, Span
from workbench.model.wording import quoted

_KEYWORDS = ("COMMENT", "ALPHABET", "NULL", "ANY", "BOUNDARY", "SUBSET", "RULE", "END")
_MAX_TABLE_SIZE = 100_000


class ColumnHead(NamedTuple):
    """The two heads of a table's column as they are written, and the place of the lexical one."""

    lexical: str
    surface: str
    span: Span


class StateTable(NamedTuple):
    """One RULE, with the comments above it and within it."""

    name: str
    heads: list[ColumnHead]
    rows: list[TableRow]
    comments: list[Comment]
    span: Span


class Subset(NamedTuple):
    """The symbols of one SUBSET, and the comments that were met up to its end."""

    symbols: list[str]
    comments: list[Comment]


@dataclass
class KimmoRules:
    """A rules file. `null`, `wildcard` and `boundary` are the characters of NULL, ANY and BOUNDARY.

    One that is not declared is empty. `preface` and `postscript` are the comments at the file's two ends.
    """

    comment_mark: str
    alphabet: list[str] = field(default_factory=list)
    null: str = ""
    wildcard: str = ""
    boundary: str = ""
    subsets: dict[str, Subset] = field(default_factory=dict)
    tables: list[StateTable] = field(default_factory=list)
    preface: list[Comment] = field(default_factory=list)
    postscript: list[Comment] = field(default_factory=list)

    def symbol(self, text: str) -> str:
        """Our symbol for one of PC-KIMMO's, which differs only for the null."""
        return NULL if text == self.null else text

    def heads(self) -> list[ColumnHead]:
        return [head for table in self.tables for head in table.heads]

    def feasible_pairs(self) -> list[SymbolPair]:
        """The columns, of any table, whose two heads are plain symbols. Subsets add no pairs."""
        plain = {*self.alphabet, self.null}
        pairs = [
            SymbolPair(self.symbol(head.lexical), self.symbol(head.surface))
            for head in self.heads()
            if head.lexical in plain and head.surface in plain
        ]
        return list(dict.fromkeys(pairs))


def read_rules(source: Source) -> KimmoRules:
    return _Parser(source).file()


class _Parser:
    def __init__(self, source: Source) -> None:
        self._rules = KimmoRules(declared_comment_mark(source))
        # A rule's name stands between two of any one character. A comment or the line's end cuts it short.
        stops = rf"\n{re.escape(self._rules.comment_mark)}"
        rule_head = rf"(?P<rule>RULE\s+(?P<quote>\S)[^{stops}]*?(?:(?P=quote)|(?=[{stops}])))"
        self._scanner = scanner_for(source, self._rules.comment_mark, rule_head)

    def file(self) -> KimmoRules:
        scanner = self._scanner
        self._rules.preface = scanner.take_comments()
        while not scanner.at_end and not scanner.skip("END"):
            self._declaration()
        if scanner.next.text == "AUTOMATA":
            message = "tables compiled by twolc cannot be imported"
            scanner.refuse(scanner.next, message, "Import their source with import hfst.")
        if not self._rules.tables:
            scanner.fail("a RULE")
        self._rules.postscript = scanner.take_comments(len(scanner.source.text))
        return self._rules

    def _declaration(self) -> None:
        scanner = self._scanner
        rules = self._rules
        if scanner.next.kind == "rule":
            rules.tables.append(self._table())
        elif scanner.skip("ALPHABET"):
            rules.alphabet += [token.text for token in self._words()]
        elif scanner.skip("NULL"):
            rules.null = self._character()
        elif scanner.skip("ANY"):
            rules.wildcard = self._character()
        elif scanner.skip("BOUNDARY"):
            rules.boundary = self._character()
        elif scanner.skip("COMMENT"):
            # The mark was looked up before the file was scanned.
            scanner.take()
        elif scanner.skip("SUBSET"):
            name = scanner.expect_kind("word", "the subset's name").text
            rules.subsets[name] = self._subset()
        else:
            scanner.fail("ALPHABET, NULL, ANY, BOUNDARY, SUBSET, RULE or END")

    def _subset(self) -> Subset:
        symbols = []
        for token in self._words():
            self._require_in_alphabet(token)
            symbols.append(self._rules.symbol(token.text))
        return Subset(symbols, self._scanner.take_comments())

    def _table(self) -> StateTable:
        scanner = self._scanner
        rule_head = scanner.take()
        height = self._number("the number of rows", _MAX_TABLE_SIZE)
        width = self._number("the number of columns", _MAX_TABLE_SIZE)
        heads = self._column_heads(width)
        rows = [self._row(state, height, width) for state in range(1, height + 1)]
        comments = scanner.take_comments(scanner.line_end())
        return StateTable(_rule_name(rule_head.text), heads, rows, comments, scanner.span(rule_head))

    def _column_heads(self, width: int) -> list[ColumnHead]:
        """A row of lexical heads, and under it a row of surface heads."""
        scanner = self._scanner
        rules = self._rules
        tokens = [scanner.expect_kind("word", "a column's head") for _ in range(2 * width)]
        for token in tokens:
            if token.text not in (*rules.subsets, rules.wildcard, rules.boundary):
                self._require_in_alphabet(token)
        columns = zip(tokens[:width], tokens[width:], strict=True)
        return [ColumnHead(lexical.text, surface.text, scanner.span(lexical)) for lexical, surface in columns]

    def _row(self, state: int, height: int, width: int) -> TableRow:
        """A state's number, then a colon if it is final or a stop if it is not, then its targets."""
        scanner = self._scanner
        first = scanner.take()
        label = first.text
        if scanner.next.text in (":", "."):
            label += scanner.take().text
        if not label.startswith((f"{state}:", f"{state}.")):
            scanner.refuse(first, f"expected row {state}, with : or . after its number")
        targets = [self._number(f"a state from 0 to {height}", height) for _ in range(width)]
        return TableRow(final=label.startswith(f"{state}:"), targets=tuple(targets))

    def _number(self, wanted: str, most: int) -> int:
        text = self._scanner.next.text
        if not re.fullmatch(r"[0-9]{1,6}", text) or int(text) > most:
            self._scanner.fail(wanted)
        self._scanner.take()
        return int(text)

    def _character(self) -> str:
        return self._scanner.expect_kind("word", "a character").text[0]

    def _words(self) -> list[Token]:
        """The words up to the next keyword."""
        scanner = self._scanner
        words = []
        while scanner.next.kind == "word" and scanner.next.text not in _KEYWORDS:
            words.append(scanner.take())
        return words

    def _require_in_alphabet(self, token: Token) -> None:
        if token.text not in self._rules.alphabet and token.text != self._rules.null:
            self._scanner.refuse(token, f"{quoted(token.text)} is not in the alphabet")


def _rule_name(rule_head: str) -> str:
    """The name in `RULE "name"`, whatever character stands for the quotation marks."""
    delimited = rule_head.removeprefix("RULE").strip()
    delimiter = delimited[0]
    return delimited[1:].removesuffix(delimiter).strip()
