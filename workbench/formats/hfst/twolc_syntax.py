"""Reads a twolc file into our statements, word for word. What they mean there is twolc.py's concern."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any

from workbench.formats.scanning import Scanner, Token, comment_of
from workbench.model import expressions as ex
from workbench.model.description import Comment
from workbench.model.rules import Alphabet, Clause, Context, Definition, Rule, SymbolSet, Variable, Where
from workbench.model.source import Source

HASH = "\0#"
"""An unescaped #, which is the edge or the symbol."""

_SYMBOL = r'(?:%[^\n]|(?!<[=\[]|\.#\.)[^\s%!"*+/\\=$?|&^\-{}\[\]():;_~])++'
_SIDE = rf"(?:\.#\.|\?|{_SYMBOL})"
_TOKEN = re.compile(
    r'(?P<comment>!.*)|(?P<name>"(?:%.|[^"\n])*")|(?P<arrow><==?>|/<==?|<==?|==?>)|(?P<mark><\[|\]>|\$\.(?!#))'
    rf"|(?P<power>\^\d+(?:,\d+)?)|(?P<term>{_SIDE}?:{_SIDE}?|{_SIDE})|(?P<other>\S)"
)
_PAIR = re.compile(rf"({_SIDE}?)(:?)({_SIDE}?)")
_SECTIONS = ("Alphabet", "Diacritics", "Rule-variables", "Sets", "Definitions", "Rules")
_KEYWORDS = (*_SECTIONS, "except", "where")
_CLOSERS = {"[": "]", "{": "}", "(": ")"}


@dataclass
class Twolc:
    statements: list[Comment | Alphabet | SymbolSet | Definition | Rule] = field(default_factory=list)
    diacritics: list[ex.Name] = field(default_factory=list)


def read_twolc(source: Source) -> Twolc:
    return _Reader(source).read()


class _Reader:
    def __init__(self, source: Source) -> None:
        # The one keyword with a reserved character in it.
        self._in = Scanner(source, _TOKEN, re.sub(r"\bRule-variables\b", "Rule·variables", source.text))
        self._result = Twolc()

    def read(self) -> Twolc:
        scanner = self._in
        scanner.expect("Alphabet")
        self._add(Alphabet(tuple(term for term in self._terms() if not isinstance(term, ex.Edge))))
        while not scanner.skip("Rules"):
            if scanner.skip(";"):
                continue
            if scanner.skip("Diacritics"):
                self._result.diacritics += self._names()
            elif scanner.skip("Rule·variables"):
                self._names()
            elif scanner.skip("Sets"):
                while scanner.ahead(1).text == "=":
                    self._add(SymbolSet(self._declared(), tuple(self._names())))
            elif scanner.skip("Definitions"):
                while scanner.ahead(1).text == "=":
                    self._add(
                        Definition(self._declared(), self._closed(scanner.shallow(self._expression), ";"))
                    )
            else:
                scanner.fail("Diacritics, Rule-variables, Sets, Definitions or Rules")
        while scanner.next.kind != "end":
            name = scanner.expect_kind("name", "a rule's name in quotes")
            clauses = [scanner.shallow(self._clause)]
            while scanner.next.kind not in ("name", "end"):
                clauses.append(scanner.shallow(self._clause))
            self._add(Rule(_unescaped(name.text[1:-1]), tuple(clauses), span=scanner.span(name)))
        self._result.statements += comment_of(each.text[1:] for each in scanner.comments())
        return self._result

    def _add(self, statement: Alphabet | SymbolSet | Definition | Rule) -> None:
        """The comments before and within a statement go above it."""
        end = self._in.line_end()
        self._result.statements += [*comment_of(each.text[1:] for each in self._in.comments(end)), statement]

    def _declared(self) -> ex.Name:
        name = self._name()
        self._in.expect("=")
        return name

    def _name(self) -> ex.Name:
        token = self._in.expect_kind("term", "a symbol or a name")
        return self._side(token.text, token) or self._in.refuse(token, "expected a symbol or a name, not ?")

    def _names(self, closer: str = ";") -> list[ex.Name]:
        names = []
        while not self._in.skip(closer):
            names.append(self._name())
        return names

    def _terms(self) -> list[ex.Term]:
        terms = []
        while not self._in.skip(";"):
            terms.append(self._term(self._in.expect_kind("term", "a symbol, a pair or ;")))
        return terms

    def _clause(self) -> Clause:
        scanner = self._in
        span, whole = scanner.span(scanner.next), scanner.skip("<[")
        centre = self._closed(self._expression(), "]>") if whole else self._expression()
        operator: Any = scanner.expect_kind("arrow", "=>, <=, <=> or /<=").text.replace("==", "=")
        contexts = self._contexts()
        exceptions = self._contexts() if scanner.skip("except") else ()
        blocks: list[Where] = []
        while scanner.skip("and" if blocks else "where"):
            blocks.append(self._where())
        if blocks:
            scanner.expect(";")
        while scanner.skip(";"):
            pass
        return Clause(centre, operator, contexts, exceptions, tuple(blocks), whole, span)

    def _contexts(self) -> tuple[Context, ...]:
        contexts = []
        while self._is_context():
            span = self._in.span(self._in.next)
            left = self._closed(self._expression(), "_")
            contexts.append(Context(left, self._closed(self._expression(), ";"), span))
            while self._in.skip(";"):
                pass
        return tuple(contexts)

    def _is_context(self) -> bool:
        """Rather than the next rule, or a further centre under the same name."""
        count = 0
        while (token := self._in.ahead(count)).text not in ("_", ";", *_KEYWORDS) and token.kind not in (
            "arrow",
            "name",
            "end",
        ):
            count += 1
        return token.text == "_" or (count > 0 and token.kind != "arrow")

    def _where(self) -> Where:
        scanner = self._in
        variables: list[Variable] = []
        while not variables or scanner.ahead(1).text == "in":
            name = self._name()
            scanner.expect("in")
            variables.append(Variable(name, tuple(self._names(")") if scanner.skip("(") else [self._name()])))
        mode: Any = scanner.take().text if scanner.next.text in ("matched", "mixed", "freely") else "freely"
        return Where(tuple(variables), mode)

    def _closed(self, expression: ex.Expression, closer: str) -> ex.Expression:
        self._in.expect(closer)
        return expression

    def _expression(self) -> ex.Expression:
        result, last = self._sequence(), ""
        while self._in.next.text in ("|", "&", "-"):
            operator: Any = self._in.take().text
            earlier = result.operands if operator == last and isinstance(result, ex.Infix) else (result,)
            result, last = ex.Infix(operator, (*earlier, self._sequence())), operator
        return result

    def _sequence(self) -> ex.Expression:
        items = []
        while (token := self._in.next).text in (*_CLOSERS, "~", "\\", "$", "$.") or (
            token.kind == "term" and token.text not in _KEYWORDS
        ):
            operands = [self._repetition()]
            while self._in.skip("/"):
                operands.append(self._repetition())
            items.append(ex.Infix("/", tuple(operands)) if operands[1:] else operands[0])
        return items[0] if len(items) == 1 else ex.Sequence(tuple(items))

    def _repetition(self) -> ex.Expression:
        result = self._operand()
        while self._in.next.text in ("*", "+") or self._in.next.kind == "power":
            text = self._in.take().text
            bounds = [int(bound[:9]) for bound in text[1:].split(",") if bound]
            result = (
                ex.Repeat(result, bounds[0], bounds[-1])
                if bounds
                else ex.Repeat(result, int(text == "+"), None)
            )
        return result

    def _operand(self) -> ex.Expression:
        if self._in.next.text in ("~", "\\", "$", "$."):
            operator: Any = self._in.take().text
            return ex.Prefix(operator, self._operand())
        if (opener := self._in.next.text) in _CLOSERS:
            self._in.take()
            inner = self._closed(self._expression(), _CLOSERS[opener])
            return ex.Repeat(inner, 0, 1) if opener == "(" else inner
        return self._term(self._in.expect_kind("term", "a pair, a name or a bracket"))

    def _term(self, token: Token) -> ex.Term:
        match = _PAIR.fullmatch(token.text)
        assert match is not None
        if match[1] == ".#.":
            return ex.Edge(self._in.span(token))
        lexical, surface = self._side(match[1], token), self._side(match[3], token)
        return lexical if lexical and not match[2] else ex.Pair(lexical, surface, self._in.span(token))

    def _side(self, text: str, token: Token) -> ex.Name | None:
        special = {"0": ex.NULL, "#": HASH}
        return (
            None if text in ("", "?") else ex.Name(special.get(text, _unescaped(text)), self._in.span(token))
        )


def _unescaped(text: str) -> str:
    return re.sub(r"%(.)", r"\1", text)
