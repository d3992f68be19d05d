"""Reads a twolc file into our statements, word for word. What they mean is left to `twolc_translation`."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Literal, cast

from workbench.formats.hfst.symbols import is_flag, unescaped
from workbench.formats.scanning import Scanner, Token
from workbench.model import expressions as ex
from workbench.model.description import Comment
from workbench.model.rules import (
    Alphabet,
    Clause,
    Context,
    Definition,
    Operator,
    Rule,
    SymbolSet,
    Variable,
    Where,
)
from workbench.model.source import Source

BARE_HASH = "\0#"
"""The name of an unescaped #, which is the edge or the symbol. No name in a file can have a zero byte."""

_SYMBOL = r'(?:%[^\n]|(?!<[=\[]|\.#\.)[^\s%!"*+/\\=$?|&^\-{}\[\]():;_~])++'
_SIDE = rf"(?:\.#\.|\?|{_SYMBOL})"
_TOKEN = re.compile(
    r"(?P<comment>!.*)"
    r'|(?P<name>"(?:%.|[^"\n])*")'
    r"|(?P<arrow><==?>|/<==?|<==?|==?>)"
    r"|(?P<mark><\[|\]>|\$\.(?!#))"
    r"|(?P<power>\^\d+(?:,\d+)?)"
    rf"|(?P<term>{_SIDE}?:{_SIDE}?|{_SIDE})"
    r"|(?P<other>\S)"
)
_PAIR = re.compile(rf"(?P<lexical>{_SIDE}?)(?P<colon>:?)(?P<surface>{_SIDE}?)")

# Rule-variables is the one keyword with a reserved character in it. Respelt so, it is scanned as one token.
_RULE_VARIABLES = "Rule·variables"
_KEYWORDS = ("Alphabet", "Diacritics", "Sets", "Definitions", "Rules", "except", "where")
_BRACKETS = {"[": "]", "{": "}", "(": ")"}
_PREFIXES = ("~", "\\", "$", "$.")
_MAX_DIGITS = 9

_InfixOperator = Literal["|", "&", "-"]
_PrefixOperator = Literal["~", "\\", "$", "$."]

TwolcStatement = Comment | Alphabet | SymbolSet | Definition | Rule


@dataclass
class Twolc:
    """A file's statements in order, and the symbols that its rules look past."""

    statements: list[TwolcStatement] = field(default_factory=list)
    diacritics: list[str] = field(default_factory=list)


def read_twolc(source: Source) -> Twolc:
    text = re.sub(r"\bRule-variables\b", _RULE_VARIABLES, source.text)
    return _Parser(Scanner(source, _TOKEN, text)).file()


def symbol_text(name: str) -> str:
    """The symbol that a name spells, which for an unescaped # is the ordinary one."""
    return "#" if name == BARE_HASH else name


class _Parser:
    """Recursive descent, with a method for each construct and each level of precedence."""

    def __init__(self, scanner: Scanner) -> None:
        self._scanner = scanner
        self._twolc = Twolc()

    def file(self) -> Twolc:
        scanner = self._scanner
        scanner.expect("Alphabet")
        self._add(self._alphabet())
        while not scanner.skip("Rules"):
            if not scanner.skip(";"):
                self._section()
        while not scanner.at_end:
            self._add(self._rule())
        self._twolc.statements += scanner.take_comments()
        return self._twolc

    def _add(self, statement: TwolcStatement) -> None:
        """Add the statement that has just been read. The comments before and within it go above it."""
        self._twolc.statements += self._scanner.take_comments(self._scanner.line_end())
        self._twolc.statements.append(statement)

    def _alphabet(self) -> Alphabet:
        pairs = []
        while not self._scanner.skip(";"):
            term = self._term(self._scanner.expect_kind("term", "a symbol, a pair or ;"))
            if not isinstance(term, ex.Edge):
                pairs.append(term)
        return Alphabet(tuple(pairs))

    def _section(self) -> None:
        scanner = self._scanner
        if scanner.skip("Diacritics"):
            # Our rules do not see a flag unless they name it, so it need not be ignored.
            self._twolc.diacritics += [name.text for name in self._names(";") if not is_flag(name.text)]
        elif scanner.skip(_RULE_VARIABLES):
            # Each rule's `where` names its variables again.
            self._names(";")
        elif scanner.skip("Sets"):
            while scanner.peek(1).text == "=":
                self._add(self._set())
        elif scanner.skip("Definitions"):
            while scanner.peek(1).text == "=":
                self._add(self._definition())
        else:
            scanner.fail("Diacritics, Rule-variables, Sets, Definitions or Rules")

    def _set(self) -> SymbolSet:
        name = self._name()
        self._scanner.expect("=")
        return SymbolSet(name, tuple(self._names(";")))

    def _definition(self) -> Definition:
        name = self._name()
        self._scanner.expect("=")
        expression = self._scanner.within_depth_limit(self._expression)
        self._scanner.expect(";")
        return Definition(name, expression)

    def _rule(self) -> Rule:
        scanner = self._scanner
        name = scanner.expect_kind("name", "a rule's name in quotes")
        clauses = [scanner.within_depth_limit(self._clause)]
        while scanner.next.kind not in ("name", "end"):
            clauses.append(scanner.within_depth_limit(self._clause))
        return Rule(unescaped(name.text[1:-1]), tuple(clauses), span=scanner.span(name))

    def _clause(self) -> Clause:
        scanner = self._scanner
        span = scanner.span(scanner.next)
        whole = scanner.skip("<[")
        centre = self._expression()
        if whole:
            scanner.expect("]>")
        # Arrows are written long after a centre that is an expression, and mean the same.
        arrow = scanner.expect_kind("arrow", "=>, <=, <=> or /<=").text.replace("==", "=")
        contexts = self._contexts()
        exceptions = self._contexts() if scanner.skip("except") else ()
        where = self._where_blocks() if scanner.skip("where") else ()
        self._skip_semicolons()
        return Clause(centre, cast(Operator, arrow), contexts, exceptions, where, whole, span)

    def _contexts(self) -> tuple[Context, ...]:
        scanner = self._scanner
        contexts = []
        while self._at_context():
            span = scanner.span(scanner.next)
            left = self._expression()
            scanner.expect("_")
            right = self._expression()
            scanner.expect(";")
            self._skip_semicolons()
            contexts.append(Context(left, right, span))
        return tuple(contexts)

    def _at_context(self) -> bool:
        """Whether a context comes next, and not a new rule or a further centre under the same name."""
        distance = 0
        while True:
            token = self._scanner.peek(distance)
            if token.text == "_":
                return True
            if token.kind == "arrow":
                return False
            if token.kind in ("name", "end") or token.text in (";", *_KEYWORDS):
                # Anything before this is taken for a context, so that the error names its missing _.
                return distance > 0
            distance += 1

    def _skip_semicolons(self) -> None:
        while self._scanner.next.text == ";":
            self._scanner.take()

    def _where_blocks(self) -> tuple[Where, ...]:
        blocks = [self._where_block()]
        while self._scanner.skip("and"):
            blocks.append(self._where_block())
        self._scanner.expect(";")
        return tuple(blocks)

    def _where_block(self) -> Where:
        scanner = self._scanner
        variables = [self._variable()]
        while scanner.peek(1).text == "in":
            variables.append(self._variable())
        for mode in ("matched", "mixed", "freely"):
            if scanner.skip(mode):
                return Where(tuple(variables), mode)
        return Where(tuple(variables))

    def _variable(self) -> Variable:
        name = self._name()
        self._scanner.expect("in")
        values = self._names(")") if self._scanner.skip("(") else [self._name()]
        return Variable(name, tuple(values))

    def _expression(self) -> ex.Expression:
        expression = self._sequence()
        last_operator = None
        while self._scanner.next.text in ("|", "&", "-"):
            operator = cast(_InfixOperator, self._scanner.take().text)
            # A row of one operator stays flat. What was in brackets stays one operand.
            if operator == last_operator and isinstance(expression, ex.Infix):
                earlier = expression.operands
            else:
                earlier = (expression,)
            expression = ex.Infix(operator, (*earlier, self._sequence()))
            last_operator = operator
        return expression

    def _sequence(self) -> ex.Expression:
        items: list[ex.Expression] = []
        while self._at_operand():
            operands = [self._repetition()]
            while self._scanner.skip("/"):
                operands.append(self._repetition())
            items.append(operands[0] if len(operands) == 1 else ex.Infix("/", tuple(operands)))
        return items[0] if len(items) == 1 else ex.Sequence(tuple(items))

    def _at_operand(self) -> bool:
        token = self._scanner.next
        if token.kind == "term":
            return token.text not in _KEYWORDS
        return token.text in _BRACKETS or token.text in _PREFIXES

    def _repetition(self) -> ex.Expression:
        scanner = self._scanner
        expression = self._operand()
        while True:
            if scanner.skip("*"):
                expression = ex.Repeat(expression, 0, None)
            elif scanner.skip("+"):
                expression = ex.Repeat(expression, 1, None)
            elif scanner.next.kind == "power":
                numbers = scanner.take().text.removeprefix("^").split(",")
                bounds = [int(digits[:_MAX_DIGITS]) for digits in numbers]
                expression = ex.Repeat(expression, bounds[0], bounds[-1])
            else:
                return expression

    def _operand(self) -> ex.Expression:
        scanner = self._scanner
        if scanner.next.text in _PREFIXES:
            operator = cast(_PrefixOperator, scanner.take().text)
            return ex.Prefix(operator, self._operand())
        if scanner.next.text in _BRACKETS:
            opener = scanner.take().text
            inner = self._expression()
            scanner.expect(_BRACKETS[opener])
            return ex.Repeat(inner, 0, 1) if opener == "(" else inner
        return self._term(scanner.expect_kind("term", "a pair, a name or a bracket"))

    def _term(self, token: Token) -> ex.Term:
        match = _PAIR.fullmatch(token.text)
        assert match is not None
        if match["lexical"] == ".#.":
            return ex.Edge(self._scanner.span(token))
        lexical = self._side(match["lexical"], token)
        if lexical and not match["colon"]:
            return lexical
        return ex.Pair(lexical, self._side(match["surface"], token), self._scanner.span(token))

    def _names(self, closer: str) -> list[ex.Name]:
        names = []
        while not self._scanner.skip(closer):
            names.append(self._name())
        return names

    def _name(self) -> ex.Name:
        token = self._scanner.expect_kind("term", "a symbol or a name")
        name = self._side(token.text, token)
        if name is None:
            self._scanner.refuse(token, "expected a symbol or a name, not ?")
        return name

    def _side(self, text: str, token: Token) -> ex.Name | None:
        """One side of a pair, or None if it is open."""
        if text in ("", "?"):
            return None
        span = self._scanner.span(token)
        if text == "0":
            return ex.Name(ex.NULL, span)
        if text == "#":
            return ex.Name(BARE_HASH, span)
        return ex.Name(unescaped(text), span)
