"""Reads a PC-KIMMO word grammar, which is PATR-II."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from workbench.formats.scanning import Scanner, Token, comment_of
from workbench.model import expressions as ex
from workbench.model.description import WORD_START, Comment, Setting
from workbench.model.diagnostics import Report
from workbench.model.grammar import (
    ANY_CATEGORY,
    Atom,
    Choice,
    Equation,
    FeaturePath,
    Item,
    Structure,
    Template,
    Value,
    WordRule,
)
from workbench.model.source import Source

_KEYWORDS = ("rule", "let", "define", "parameter", "constraint", "comment", "end")


def read_grammar(
    source: Source, comment: str, report: Report
) -> list[Comment | Setting | Template | WordRule]:
    mark = re.escape(comment)
    word = rf"(?:(?!->|\.(?:\s|\Z))[^\s(){{}}\[\]<>=:{mark}])+"
    pattern = rf"(?P<comment>{mark}.*)|(?P<mark>-+>|=>|<=|==|[(){{}}\[\]<>=:]|\.(?=\s|\Z))|(?P<word>{word})"
    return list(_Reader(Scanner(source, re.compile(pattern)), report).statements())


class _Reader:
    def __init__(self, scanner: Scanner, report: Report) -> None:
        self._in = scanner
        self._report = report
        self._in_rule = False

    def statements(self) -> Iterator[Comment | Setting | Template | WordRule]:
        scanner = self._in
        while scanner.next.kind != "end":
            first = scanner.next
            keyword = self._keyword() or scanner.fail("Rule, Let, Define, Parameter or End")
            scanner.take()
            if keyword == "end":
                break
            if keyword in ("constraint", "comment"):
                scanner.refuse(
                    first, f"{first.text} cannot be imported", "Write equations for it, or take it out."
                )
            self._in_rule = keyword == "rule"
            statement = scanner.shallow(partial(self._statement, keyword, first))
            scanner.skip(".")
            end = scanner.line_end()
            yield from comment_of(each.text[1:] for each in scanner.comments(end))
            yield from filter(None, [statement])
        yield from comment_of(each.text[1:] for each in scanner.comments())

    def _statement(self, keyword: str, first: Token) -> Setting | Template | WordRule | None:
        if keyword == "parameter":
            return self._parameter(first)
        return self._rule() if keyword == "rule" else self._template(keyword)

    def _keyword(self) -> str:
        word = self._in.next.text.lower().removeprefix("\\")
        return word if word in _KEYWORDS else ""

    def _over(self) -> bool:
        return self._in.next.kind == "end" or self._in.next.text == "." or bool(self._keyword())

    def _parameter(self, first: Token) -> Setting | None:
        words = []
        while not self._over():
            words += [token.text] if (token := self._in.take()).text != ":" else []
        name = " ".join(words[:2]).lower()
        if name == "start symbol":
            return Setting(WORD_START, words[-1], self._in.span(first))
        if name.endswith("feature") and words[-1] not in ("cat", "lex", "gloss"):
            self._in.refuse(
                first, f"another name for the {name} cannot be imported", "Use cat, lex and gloss."
            )
        return None

    def _template(self, keyword: str) -> Template:
        name = self._in.expect_kind("word", "a name")
        if self._in.next.text.lower() in ("be", "as", "="):
            self._in.take()
        return Template(ex.Name(name.text, self._in.span(name)), self._items(), lexical=keyword == "define")

    def _rule(self) -> WordRule:
        scanner = self._in
        if scanner.skip("{"):
            while scanner.take().text not in ("}", ""):
                pass
        head = scanner.expect_kind("word", "a category")
        if not scanner.next.text.endswith(("->", "=")):
            scanner.fail("->")
        scanner.take()
        expansion = self._expansion()
        scanner.skip(":")
        return WordRule(ex.Name(_symbol(head.text), scanner.span(head)), expansion, self._items())

    def _expansion(self) -> ex.Expression:
        scanner = self._in
        options: list[list[ex.Expression]] = [[]]
        while not self._over() and (scanner.next.kind == "word" or scanner.next.text in "({"):
            token = scanner.take()
            if token.kind != "word":
                inner = self._expansion()
                scanner.expect(")" if token.text == "(" else "}")
                options[-1].append(ex.Repeat(inner, 0, 1) if token.text == "(" else inner)
            for at, word in enumerate(token.text.split("/") if token.kind == "word" else ()):
                options += [[]] * bool(at)
                options[-1] += [ex.Name(_symbol(word))] * bool(word)
        rows = tuple(row[0] if len(row) == 1 else ex.Sequence(tuple(row)) for row in options)
        return ex.Infix("|", rows) if rows[1:] else rows[0]

    def _items(self) -> Structure:
        items: list[Item] = []
        while not self._over() and self._in.next.text not in ("]", "}", "/"):
            items += filter(None, [self._item()])
        return Structure(tuple(items))

    def _item(self) -> Item | None:
        scanner = self._in
        if scanner.next.text == "<":
            path = self._path()
            if scanner.next.text in ("<=", "=="):
                scanner.refuse(
                    scanner.next, f"the operator {scanner.next.text} cannot be imported", "Write it with =."
                )
            sign = scanner.take() if scanner.next.text in ("=", "=>") else scanner.fail("=")
            value = self._value()
            if self._in_rule and isinstance(value, Choice):
                message = "PC-KIMMO ignores a choice of values in a rule, so this equation is left out"
                self._report.warning("import", message, scanner.span(sign), "")
                return None
            return Equation(path, value)
        if scanner.skip("["):
            return self._structure()
        if scanner.skip("{"):
            options = [self._items()]
            while scanner.skip("/"):
                options.append(self._items())
            scanner.expect("}")
            # In a template, the alternatives have no slash between them.
            single = (
                each if isinstance(each, Structure) else Structure((each,)) for each in options[0].items
            )
            return Choice(tuple(options if options[1:] or self._in_rule else single))
        word = scanner.expect_kind("word", "a path, a structure or a template's name")
        if scanner.skip(":"):
            return Equation(FeaturePath((word.text,)), self._value())
        return ex.Name(word.text, scanner.span(word))

    def _structure(self) -> Structure:
        in_rule, self._in_rule = self._in_rule, False
        items: list[Item] = []
        while not self._in.skip("]"):
            items += filter(None, [self._item()])
        self._in_rule = in_rule
        return Structure(tuple(items))

    def _value(self) -> Value:
        scanner = self._in
        if scanner.next.text == "<":
            return self._path()
        if scanner.skip("["):
            return self._structure()
        if scanner.skip("{"):
            options = [self._value()]
            while not scanner.skip("}"):
                options.append(self._value())
            return Choice(tuple(options))
        text = scanner.expect_kind("word", "a value").text
        return Atom(text[1:], default=True) if text[0] == "!" and text[1:] else Atom(text)

    def _path(self) -> FeaturePath:
        self._in.expect("<")
        steps = [self._in.expect_kind("word", "a feature").text]
        while not self._in.skip(">"):
            steps.append(self._in.expect_kind("word", "a feature or >").text)
        return FeaturePath((_symbol(steps[0]) if self._in_rule else steps[0], *steps[1:]))


def _symbol(word: str) -> str:
    return re.sub(r"^X(?=(?:_\d+)?$)", ANY_CATEGORY, word)
