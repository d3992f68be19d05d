"""Reads a PC-KIMMO word grammar, which is PATR-II, into our word rules and templates."""

from __future__ import annotations

import re
from functools import partial

from workbench.formats.scanning import Scanner, Token
from workbench.model import expressions as ex
from workbench.model.description import WORD_START, Setting, Statement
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
_STANDARD_FEATURES = ("cat", "lex", "gloss")
# X, X_1, X_2 and so on stand for any category.
_ANY_CATEGORY = re.compile(r"^X(?=(?:_\d+)?$)")


def read_word_grammar(source: Source, comment_mark: str, report: Report) -> list[Statement]:
    return _Parser(Scanner(source, _token_pattern(comment_mark)), report).file()


def _token_pattern(comment_mark: str) -> re.Pattern[str]:
    """A word may have hyphens and stops in it, but not an arrow, or the stop that ends a statement."""
    mark = re.escape(comment_mark)
    return re.compile(
        rf"(?P<comment>{mark}.*)"
        r"|(?P<mark>-+>|=>|<=|==|[(){}\[\]<>=:]|\.(?=\s|\Z))"
        rf"|(?P<word>(?:(?!->|\.(?:\s|\Z))[^\s(){{}}\[\]<>=:{mark}])+)"
    )


class _Parser:
    """Recursive descent.

    `in_rule` tells a method that it reads a rule's own equations, whose paths start with a category. It is
    false in a template, and within square brackets.
    """

    def __init__(self, scanner: Scanner, report: Report) -> None:
        self._scanner = scanner
        self._report = report

    def file(self) -> list[Statement]:
        scanner = self._scanner
        statements: list[Statement] = []
        while not scanner.at_end:
            keyword = self._next_keyword()
            if keyword is None:
                scanner.fail("Rule, Let, Define, Parameter or End")
            first = scanner.take()
            if keyword == "end":
                break
            statement = scanner.within_depth_limit(partial(self._statement, keyword, first))
            scanner.skip(".")
            # The comments before and within a statement go above it.
            statements += scanner.take_comments(scanner.line_end())
            if statement:
                statements.append(statement)
        statements += scanner.take_comments()
        return statements

    def _statement(self, keyword: str, first: Token) -> Statement | None:
        """The rest of a statement, whose keyword is the token `first`. None if we need none for it."""
        if keyword in ("constraint", "comment"):
            remedy = "Write equations for it, or take it out."
            self._scanner.refuse(first, f"{first.text} cannot be imported", remedy)
        if keyword == "rule":
            return self._rule()
        if keyword == "parameter":
            return self._parameter(first)
        return self._template(lexical=keyword == "define")

    def _next_keyword(self) -> str | None:
        """The keyword that comes next, if one does. It may be in any case, and after a backslash."""
        word = self._scanner.next.text.lower().removeprefix("\\")
        return word if word in _KEYWORDS else None

    def _at_statement_end(self) -> bool:
        return self._scanner.at_end or self._scanner.next.text == "." or self._next_keyword() is not None

    def _parameter(self, first: Token) -> Setting | None:
        """Only the start symbol becomes a setting. Most parameters change no analysis, and are dropped."""
        scanner = self._scanner
        words = []
        while not self._at_statement_end():
            if not scanner.skip(":"):
                words.append(scanner.take().text)
        name = " ".join(words[:2]).lower()
        if name == "start symbol":
            return Setting(WORD_START, words[-1], scanner.span(first))
        if name.endswith("feature") and words[-1] not in _STANDARD_FEATURES:
            message = f"another name for the {name} cannot be imported"
            scanner.refuse(first, message, "Use cat, lex and gloss.")
        return None

    def _template(self, *, lexical: bool) -> Template:
        scanner = self._scanner
        name = scanner.expect_kind("word", "a name")
        if scanner.next.text.lower() in ("be", "as", "="):
            scanner.take()
        return Template(ex.Name(name.text, scanner.span(name)), self._items(in_rule=False), lexical=lexical)

    def _rule(self) -> WordRule:
        scanner = self._scanner
        if scanner.skip("{"):
            # The rule's name, for which our notation has no place.
            while not scanner.at_end and not scanner.skip("}"):
                scanner.take()
        head = scanner.expect_kind("word", "a category")
        if not scanner.next.text.endswith(("->", "=")):
            scanner.fail("->")
        scanner.take()
        expansion = self._expansion()
        scanner.skip(":")
        symbol = ex.Name(_category(head.text), scanner.span(head))
        return WordRule(symbol, expansion, self._items(in_rule=True))

    def _expansion(self) -> ex.Expression:
        """A rule's right side: choices between slashes, optional parts in ( ), and groups in { }."""
        scanner = self._scanner
        choices: list[list[ex.Expression]] = [[]]
        while not self._at_statement_end():
            if scanner.skip("("):
                choices[-1].append(ex.Repeat(self._expansion(), 0, 1))
                scanner.expect(")")
            elif scanner.skip("{"):
                choices[-1].append(self._expansion())
                scanner.expect("}")
            elif scanner.next.kind == "word":
                # A slash needs no blanks round it, so it is scanned as part of a word.
                for piece in re.findall("/|[^/]+", scanner.take().text):
                    if piece == "/":
                        choices.append([])
                    else:
                        choices[-1].append(ex.Name(_category(piece)))
            else:
                break
        sequences = [items[0] if len(items) == 1 else ex.Sequence(tuple(items)) for items in choices]
        return sequences[0] if len(sequences) == 1 else ex.Infix("|", tuple(sequences))

    def _items(self, *, in_rule: bool) -> Structure:
        """The items up to the end of the statement, of the brackets, or of one choice."""
        items = []
        while not self._at_statement_end() and self._scanner.next.text not in ("]", "}", "/"):
            item = self._item(in_rule=in_rule)
            if item is not None:
                items.append(item)
        return Structure(tuple(items))

    def _item(self, *, in_rule: bool) -> Item | None:
        """One item, or None for an equation that PC-KIMMO ignores."""
        scanner = self._scanner
        if scanner.next.text == "<":
            return self._equation(in_rule=in_rule)
        if scanner.skip("["):
            return self._structure()
        if scanner.skip("{"):
            return self._choice_of_items(in_rule=in_rule)
        word = scanner.expect_kind("word", "a path, a structure or a template's name")
        if scanner.skip(":"):
            return Equation(FeaturePath((word.text,)), self._value(in_rule=in_rule))
        return ex.Name(word.text, scanner.span(word))

    def _equation(self, *, in_rule: bool) -> Equation | None:
        scanner = self._scanner
        path = self._path(in_rule=in_rule)
        sign = scanner.next
        if sign.text in ("<=", "=="):
            scanner.refuse(sign, f"the operator {sign.text} cannot be imported", "Write it with =.")
        if not scanner.skip("=", "=>"):
            scanner.fail("=")
        value = self._value(in_rule=in_rule)
        if in_rule and isinstance(value, Choice):
            message = "PC-KIMMO ignores a choice of values in a rule, so this equation is left out"
            self._report.warning("import", message, scanner.span(sign), "")
            return None
        return Equation(path, value)

    def _choice_of_items(self, *, in_rule: bool) -> Choice:
        """What follows an opening brace, up to and with the closing one."""
        options = [self._items(in_rule=in_rule)]
        while self._scanner.skip("/"):
            options.append(self._items(in_rule=in_rule))
        self._scanner.expect("}")
        if len(options) == 1 and not in_rule:
            # In a template, the alternatives have no slash between them.
            items = options[0].items
            options = [item if isinstance(item, Structure) else Structure((item,)) for item in items]
        return Choice(tuple(options))

    def _structure(self) -> Structure:
        """What follows an opening square bracket, up to and with the closing one."""
        items = []
        while not self._scanner.skip("]"):
            item = self._item(in_rule=False)
            if item is not None:
                items.append(item)
        return Structure(tuple(items))

    def _value(self, *, in_rule: bool) -> Value:
        scanner = self._scanner
        if scanner.next.text == "<":
            return self._path(in_rule=in_rule)
        if scanner.skip("["):
            return self._structure()
        if scanner.skip("{"):
            options = [self._value(in_rule=in_rule)]
            while not scanner.skip("}"):
                options.append(self._value(in_rule=in_rule))
            return Choice(tuple(options))
        text = scanner.expect_kind("word", "a value").text
        if text.startswith("!") and text != "!":
            return Atom(text.removeprefix("!"), default=True)
        return Atom(text)

    def _path(self, *, in_rule: bool) -> FeaturePath:
        scanner = self._scanner
        scanner.expect("<")
        first = scanner.expect_kind("word", "a feature").text
        steps = [_category(first) if in_rule else first]
        while not scanner.skip(">"):
            steps.append(scanner.expect_kind("word", "a feature or >").text)
        return FeaturePath(tuple(steps))


def _category(word: str) -> str:
    return _ANY_CATEGORY.sub(ANY_CATEGORY, word)
