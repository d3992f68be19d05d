"""Reads a PC-KIMMO rules file: the alphabet, the subsets and the state tables."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from workbench.formats.scanning import Renamer, Scanner, Token, comment_of
from workbench.model import expressions as ex
from workbench.model.description import Comment, Statement
from workbench.model.diagnostics import Report
from workbench.model.rules import Alphabet, Definition, Rule, SymbolSet, Table, TableRow
from workbench.model.source import Source
from workbench.model.wording import quoted

BLANKS = " \t\n\v\f\x1a"

_KEYWORDS = ("COMMENT", "ALPHABET", "NULL", "ANY", "BOUNDARY", "SUBSET", "RULE", "END", "")
_ANY_PAIR = "AnyPair"


class _Table(NamedTuple):
    name: Token
    heads: list[tuple[Token, Token]]
    rows: tuple[TableRow, ...]
    comments: list[Comment]


def comment_character(source: Source) -> str:
    declared = re.findall(r"^\s*COMMENT\s+(\S)", source.text, re.MULTILINE)
    return declared[-1] if declared else ";"


def scanner_for(source: Source, comment: str, special: str = "") -> Scanner:
    """`special` is the pattern of any tokens that are not just runs of characters.

    Nothing hides a comment.
    """
    mark = re.escape(comment)
    text = re.sub(rf"(?m)^([ \t]*COMMENT[ \t]+){mark}", lambda m: " " * len(m[0]), source.text)
    if comment != ";" and (change := re.search(r"(?m)^[ \t]*COMMENT\b", source.text)):
        text = text[: change.start()].replace(";", comment) + text[change.start() :]
    pattern = rf"(?P<comment>{mark}.*)|{special.replace('COMMENT', mark)}(?P<word>[^{BLANKS}{mark}]+)"
    return Scanner(source, re.compile(pattern), text)


class Rules:
    """`pairs` are the feasible ones: the columns whose two heads are plain symbols."""

    def __init__(self, source: Source, report: Report) -> None:
        self.comment = comment_character(source)
        self.alphabet: list[str] = []
        self.special = {"NULL": "", "ANY": "", "BOUNDARY": ""}
        self._report = report
        self._subsets: dict[str, tuple[list[str], list[Comment]]] = {}
        self._tables: list[_Table] = []
        self._in = scanner_for(
            source,
            self.comment,
            r"(?P<rule>RULE\s+(?P<quote>\S)[^\nCOMMENT]*?(?:(?P=quote)|(?=[\nCOMMENT])))|",
        )
        self._preface = self._comments()
        self._read()
        literal = {*self.alphabet, self.special["NULL"]}
        heads = [(a.text, b.text) for table in self._tables for a, b in table.heads]
        self.pairs = dict.fromkeys((self._symbol(a), self._symbol(b)) for a, b in heads if {a, b} <= literal)
        self._reads_edge = (self.special["BOUNDARY"],) * 2 in heads

    def statements(self) -> Iterator[Statement]:
        symbols = {ex.NULL, *(symbol for pair in self.pairs for symbol in pair)}
        names = Renamer(symbols)
        yield from self._preface
        yield Alphabet(
            tuple(ex.Name(a) if a == b else ex.Pair(ex.Name(a), ex.Name(b)) for a, b in self.pairs)
        )
        for name, (members, comments) in self._subsets.items():
            yield from comments
            yield SymbolSet(ex.Name(names(name)), tuple(ex.Name(each) for each in members if each in symbols))
        anything: ex.Term = ex.Pair(None, None)
        if not self._reads_edge:
            anything = ex.Name(names(_ANY_PAIR, ()))
            yield Comment((" No table has a boundary column, so none reads the edge.",))
            yield Definition(anything, ex.Prefix("\\", ex.Edge()))
        for table in self._tables:
            yield from table.comments
            yield self._rule(table, names, anything)
        yield from self._comments(len(self._in.source.text))

    def _rule(self, table: _Table, names: Renamer, anything: ex.Term) -> Rule:
        columns: list[tuple[ex.Term, int | None]] = []
        covered: set[tuple[str, str]] = set()
        for column, (lexical, surface) in enumerate(table.heads):
            sides = [self._members(lexical), self._members(surface)]
            covers = {
                p for p in self.pairs if all(s is None or each in s for s, each in zip(sides, p, strict=True))
            }
            covered |= covers
            if lexical.text == self.special["BOUNDARY"]:
                columns.append((ex.Edge(), column))
            elif not covers:
                self._warn(lexical, "no feasible pair fits this column, so it is left out")
            elif sides == [None, None]:
                columns.append((anything, column))
            else:
                a, b = (
                    None
                    if side is None
                    else ex.Name(names(t.text) if t.text in self._subsets else self._symbol(t.text))
                    for t, side in zip((lexical, surface), sides, strict=True)
                )
                columns.append((a if a and a == b else ex.Pair(a, b), column))
        if self._reads_edge and not any(head in (anything, ex.Edge()) for head, _ in columns):
            columns.append((ex.Edge(), None))
            self._warn(table.name, "no column takes the boundary, so this rule rejects every word")
        elif missing := [f"{a or 0}:{b or 0}" for a, b in self.pairs if (a, b) not in covered]:
            self._warn(table.name, f"no column takes {' '.join(missing[:5])}, so this rule rejects that")
        rows = (
            TableRow(row.final, tuple(0 if at is None else row.targets[at] for _, at in columns))
            for row in table.rows
        )
        name = table.name.text[4:].strip()
        return Rule(
            name[1:].removesuffix(name[0]).strip(),
            (Table(tuple(head for head, _ in columns), tuple(rows)),),
            span=self._in.span(table.name),
        )

    def _read(self) -> None:
        scanner = self._in
        while scanner.next.kind != "end" and not scanner.skip("END"):
            if scanner.next.kind == "rule":
                self._tables.append(self._table(scanner.take()))
            elif scanner.skip("ALPHABET"):
                self.alphabet += (token.text for token in self._list())
            elif scanner.next.text in self.special:
                keyword = scanner.take().text
                self.special[keyword] = scanner.expect_kind("word", "a character").text[0]
            elif scanner.skip("COMMENT"):
                scanner.take()
            elif scanner.skip("SUBSET"):
                name = scanner.expect_kind("word", "the subset's name").text
                members = [self._known(token) for token in self._list()]
                self._subsets[name] = list(map(self._symbol, members)), self._comments()
            else:
                scanner.fail("ALPHABET, NULL, ANY, BOUNDARY, SUBSET, RULE or END")
        if scanner.next.text == "AUTOMATA":
            scanner.refuse(
                scanner.next,
                "tables compiled by twolc cannot be imported",
                "Import their source with import hfst.",
            )
        if not self._tables:
            scanner.fail("a RULE")

    def _table(self, name: Token) -> _Table:
        scanner = self._in
        height, width = self._number("the number of rows"), self._number("the number of columns")
        heads = [scanner.expect_kind("word", "a column's head") for _ in range(2 * width)]
        for head in heads:
            if head.text not in (*self._subsets, self.special["ANY"], self.special["BOUNDARY"]):
                self._known(head)
        rows = []
        for number in range(1, height + 1):
            label = scanner.next
            text = scanner.take().text + (scanner.take().text if scanner.next.text in (":", ".") else "")
            if not re.match(rf"{number}[:.]", text):
                scanner.refuse(label, f"expected row {number}, with : or . after its number")
            targets = tuple(self._number(f"a state from 0 to {height}", height) for _ in range(width))
            rows.append(TableRow(text[len(str(number))] == ":", targets))
        end = scanner.line_end()
        return _Table(
            name, list(zip(heads[:width], heads[width:], strict=True)), tuple(rows), self._comments(end)
        )

    def _number(self, wanted: str, most: int = 100_000) -> int:
        text = self._in.next.text
        if not re.fullmatch(r"[0-9]{1,6}", text) or int(text) > most:
            self._in.fail(wanted)
        return int(self._in.take().text)

    def _list(self) -> Iterator[Token]:
        while self._in.next.kind == "word" and self._in.next.text not in _KEYWORDS:
            yield self._in.take()

    def _known(self, token: Token) -> str:
        if token.text not in self.alphabet and token.text != self.special["NULL"]:
            self._in.refuse(token, f"{quoted(token.text)} is not in the alphabet")
        return token.text

    def _members(self, head: Token) -> list[str] | None:
        if head.text == self.special["ANY"]:
            return None
        return self._subsets[head.text][0] if head.text in self._subsets else [self._symbol(head.text)]

    def _symbol(self, text: str) -> str:
        return ex.NULL if text == self.special["NULL"] else text

    def _comments(self, before: int | None = None) -> list[Comment]:
        return comment_of(each.text[1:] for each in self._in.comments(before))

    def _warn(self, token: Token, message: str) -> None:
        self._report.warning("import", message, self._in.span(token), "")
