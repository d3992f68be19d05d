"""The lines of a `rule` block to a Rule."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

from workbench.dsl import tokens
from workbench.dsl.expressions import read_expression, read_term
from workbench.dsl.nodes import Node, Reading, kind
from workbench.model.expressions import Name
from workbench.model.near_names import did_you_mean
from workbench.model.rules import Clause, Context, Example, Rule, Table, TableRow, Variable, Where

_OPERATORS = "The operators are =>, <=, <=> and /<=."
_WHERE = "where X in (a b) Y in (c d) matched"


def read_rule(reading: Reading, node: Node) -> Rule | None:
    if not reading.is_closed(node, "rule"):
        return None
    if node.name is None:
        reading.error("this rule has no name", reading.span(node), 'Write it like this: rule "Name" {')
        return None
    block = _Block(reading)
    block.read(node.lines)
    name = reading.name(node.name)
    if not block.parts and not block.damaged:
        reading.error("this rule is empty", name.span, "Give it a line such as: a:b <=> c _ d")
    return Rule(name.text, tuple(block.parts), tuple(block.examples), name.span)


class _Block:
    """A clause head or table head opens a part, and the lines after it add to that part."""

    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.parts: list[Clause | Table] = []
        self.examples: list[Example] = []
        self.damaged = False
        self._excepting = False
        self._targets: dict[int, list[Node]] = {}

    def read(self, lines: list[Node]) -> None:
        spoilt = {self.reading.span(line).line: line for line in lines[::-1] if kind(line) == "RuleJunk"}
        for line in lines:
            number = self.reading.span(line).line
            if number not in spoilt or kind(line) == "ClauseHead":
                getattr(self, "_" + kind(line).lower())(line)
            elif spoilt[number] is line:
                self._junk(line)
            else:
                self.reading.skip(line)
        if not self.damaged:
            for index, part in enumerate(self.parts):
                self._check(part, self._targets.get(index, []))

    def _error(self, message: str, node: Node, remedy: str) -> None:
        self.damaged = True
        self.reading.skip(node)
        self.reading.error(message, self.reading.span(node), remedy)

    def _junk(self, node: Node) -> None:
        self.damaged = True
        span = self.reading.span(node)
        arrow = re.search(r"[-=<>/]*[=<>→←↔⇒⇐⇔][-=<>/]*", span.line_text)
        if arrow and arrow.start() < span.column <= arrow.end():
            self.reading.skip(node)
            place = replace(span, column=arrow.start() + 1, length=len(arrow[0]))
            remedy = f'{_OPERATORS} As a symbol, write "{node.text[0]}".'
            self.reading.error(f"'{arrow[0]}' is not an operator", place, remedy)
        elif re.search(r"\bwhere\b", span.line_text):
            self.reading.unexpected(node, f"Write it like this: {_WHERE}")
        elif node.text[0] in "])":
            self.reading.unexpected(node, "No bracket is open here. Brackets cannot reach across the _.")
        elif node.text[0] in "|&/":
            self.reading.unexpected(node, "This operator needs an expression on each side.")
        else:
            self.reading.unexpected(node, f'To use it as a symbol, write "{node.text[0]}".')

    def _clause(self, node: Node) -> Clause | None:
        if self.parts and isinstance(self.parts[-1], Clause):
            return self.parts[-1]
        if not self.damaged:
            self._error("expected a centre and an operator before this", node, _OPERATORS)
        return None

    def _clausehead(self, node: Node) -> None:
        operator: Any = node.arrow.text.replace("==", "=")
        if node.centre is None:
            self._error("expected a centre before this operator", node.arrow, f"Such as: a:b {operator} c _")
            return
        centre = read_expression(self.reading, node.centre)
        self.parts.append(Clause(centre, operator, (), whole=node.whole, span=self.reading.span(node)))
        self._excepting = False

    def _context(self, node: Node) -> None:
        left = read_expression(self.reading, node.left)
        first = self.reading.span(node).word(0)
        word = first.line_text[first.column - 1 :][: first.length]
        keyword = did_you_mean(word, tokens.RULE_KEYWORDS) if len(word) > 3 else ""
        if keyword and not node.gaps:
            self._error(f"cannot read this line: '{word}' is not a keyword", node, keyword)
        elif (clause := self._clause(node)) is None:
            return
        elif not node.gaps:
            self._error("this context has no _", node, "Mark the centre's place with _, between spaces.")
        elif len(node.gaps) > 1:
            self._error("this context has a second _", node.gaps[1], "Give each context a line of its own.")
        else:
            right = read_expression(self.reading, node.right[0] if node.right else None)
            context = Context(left, right, self.reading.span(node))
            if self._excepting:
                self.parts[-1] = replace(clause, exceptions=(*clause.exceptions, context))
            else:
                self.parts[-1] = replace(clause, contexts=(*clause.contexts, context))

    def _except(self, node: Node) -> None:
        self._excepting = self._clause(node) is not None

    def _where(self, node: Node) -> None:
        if not node.blocks:
            self._error("expected variables after where", node, f"Write it like this: {_WHERE}")
        elif clause := self._clause(node):
            blocks = [Where(tuple(map(self._variable, b.variables)), b.mode or "freely") for b in node.blocks]
            self.parts[-1] = replace(clause, where=(*clause.where, *blocks))

    def _variable(self, node: Node) -> Variable:
        names = []
        for term in (node.name, *node.values):
            name = read_term(self.reading, term)
            if not isinstance(name, Name):
                self._error("expected a symbol or a name", term, "For a pair, use two matched variables.")
                name = Name(term.text, name.span)
            names.append(name)
        return Variable(names[0], tuple(names[1:]))

    def _example(self, node: Node) -> None:
        if len(node.forms) != 2:
            remedy = f"Write it like this: {node.verdict} fox+s foxes"
            self._error("expected a lexical form and a surface form", node, remedy)
            return
        lexical, surface = (tokens.unquote(form.text) for form in node.forms)
        self.examples.append(Example(node.verdict == "accept", lexical, surface, self.reading.span(node)))

    def _tablehead(self, node: Node) -> None:
        heads = tuple(read_term(self.reading, head) for head in node.heads)
        self.parts.append(Table(heads, (), self.reading.span(node)))

    def _tablerow(self, node: Node) -> None:
        table = self.parts[-1] if self.parts else None
        if not isinstance(table, Table):
            if not self.damaged:
                self._error("this row belongs to no table", node, "Put the heads above it: table a:b a: ?")
            return
        if int(node.number) != len(table.rows) + 1:
            self._error(f"expected row {len(table.rows) + 1}", node, "Number the rows 1, 2, 3 and so on.")
        elif len(node.targets) != len(table.heads):
            message = f"this row has {len(node.targets)} targets for {len(table.heads)} columns"
            self._error(message, node, "Give one target for each column; 0 rejects.")
        row = TableRow(node.mark == ":", tuple(int(target.text[:9]) for target in node.targets))
        self.parts[-1] = replace(table, rows=(*table.rows, row))
        self._targets.setdefault(len(self.parts) - 1, []).extend(node.targets)

    def _check(self, part: Clause | Table, targets: list[Node]) -> None:
        if isinstance(part, Table):
            if not part.rows:
                self.reading.error("this table has no rows", part.span, "Add rows such as: 1: 1 0 2")
            for target in targets:
                if int(target.text[:9]) > len(part.rows):
                    remedy = f"The states are 1 to {len(part.rows)}; 0 rejects."
                    self._error(f"there is no state {target.text}", target, remedy)
        elif not part.contexts:
            self.reading.error("this rule has no context", part.span, "Add one; a lone _ means everywhere.")
