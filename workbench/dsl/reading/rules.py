"""Reads a `rule` block, line by line."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import replace

from workbench.dsl import tokens
from workbench.dsl.reading.expressions import read_expression, read_number, read_term
from workbench.dsl.reading.file_reader import FileReader, SyntaxNode, node_type
from workbench.model.expressions import Name
from workbench.model.near_names import did_you_mean
from workbench.model.rules import Clause, Context, Example, Operator, Rule, Table, TableRow, Variable, Where
from workbench.model.source import Span

_OPERATORS = "The operators are =>, <=, <=> and /<=."
_WHERE_EXAMPLE = "Write it like this: where X in (a b) Y in (c d) matched"

_ARROW_LIKE = r"[-=<>/]*[=<>→←↔⇒⇐⇔][-=<>/]*"
# The parts of a rewrite rule, as phonologists and xfst write it: old -> new / context, or with || for the /.
_REWRITE_ARROWS = ("->", "-->", "→", ">")
_REWRITTEN = re.compile(r"(?:^|\{\s|;)\s*(?P<old>[^\s:]+?)\s*$")
_REWRITING = re.compile(
    r"\s*(?P<rule>(?P<new>[^\s:/|;]+)(?:\s*(?:/(?!/)|\|\|)\s*(?P<context>[^;]*?_[^;]*?))?)\s*(?:;|\s\}|//|$)"
)
_NULLS = re.compile(r"^(?:[∅Øε]|\[\.*\])$")
# A shorter word is more likely a symbol than a mistyped keyword.
_SHORTEST_MISTYPED_KEYWORD = 4


def read_rule(reader: FileReader, node: SyntaxNode) -> Rule | None:
    if not reader.check_braces(node, "rule"):
        return None
    if node.name is None:
        reader.error("this rule has no name", reader.span(node), 'Write it like this: rule "Name" {')
        return None
    body = _RuleBody(reader)
    body.read(node.lines)
    name = reader.name(node.name)
    if not body.parts and not body.is_damaged:
        reader.error("this rule is empty", name.span, "Give it a line such as: a:b <=> c _ d")
    return Rule(name.text, tuple(body.parts), tuple(body.examples), name.span)


class _RuleBody:
    """Gathers a rule's parts. A clause head or table head opens a part, and what follows adds to it.

    Once the rule `is_damaged`, nothing is said of what it lacks, since that may be what could not be read.
    """

    def __init__(self, reader: FileReader) -> None:
        self.parts: list[Clause | Table] = []
        self.examples: list[Example] = []
        self.is_damaged = False
        self._reader = reader
        self._is_after_except = False
        # The Target nodes of each table, by its place in `parts`. Only its last row tells which are too high.
        self._target_nodes: defaultdict[int, list[SyntaxNode]] = defaultdict(list)

    def read(self, nodes: list[SyntaxNode]) -> None:
        """Read the RuleLine nodes, of which one line of text may have several."""
        first_junk = self._first_junk_by_line(nodes)
        for node in nodes:
            junk = first_junk.get(self._reader.span(node).line)
            # A head is read even from a line with junk, since the lines below belong to it.
            if junk is None or node_type(node) == "ClauseHead":
                self._read_node(node)
            elif node is junk:
                self.is_damaged = True
                _report_junk(self._reader, node)
            else:
                self._reader.skip(node)
        if not self.is_damaged:
            self._check_parts()

    def _first_junk_by_line(self, nodes: list[SyntaxNode]) -> dict[int, SyntaxNode]:
        first_junk = {}
        for node in nodes:
            if node_type(node) == "RuleJunk":
                line = self._reader.span(node).line
                if line not in first_junk:
                    first_junk[line] = node
        return first_junk

    def _read_node(self, node: SyntaxNode) -> None:
        match node_type(node):
            case "ClauseHead":
                self._read_clause_head(node)
            case "Context":
                self._read_context(node)
            case "Except":
                self._is_after_except = self._open_clause(node) is not None
            case "Where":
                self._read_where(node)
            case "Example":
                self._read_example(node)
            case "TableHead":
                self._read_table_head(node)
            case "TableRow":
                self._read_table_row(node)
            case unknown:
                raise AssertionError(f"no reader for the rule line {unknown}")

    def _reject(self, node: SyntaxNode, message: str, remedy: str) -> None:
        """Report and skip a node."""
        self.is_damaged = True
        self._reader.skip(node)
        self._reader.error(message, self._reader.span(node), remedy)

    def _open_clause(self, node: SyntaxNode) -> Clause | None:
        """The clause to which `node` adds. If there is none, the node is rejected."""
        if self.parts and isinstance(self.parts[-1], Clause):
            return self.parts[-1]
        if not self.is_damaged:
            arrow = _arrow_on_line(self._reader.span(node))
            remedy = _as_two_level_rule(arrow) if arrow else ""
            self._reject(node, "expected a centre and an operator before this", remedy or _OPERATORS)
        return None

    def _read_clause_head(self, node: SyntaxNode) -> None:
        # After a centre in <[ ]> the arrow is written long, as ==>, and means the same.
        operator: Operator = node.arrow.text.replace("==", "=")
        if node.centre is None:
            self._reject(node.arrow, "expected a centre before this operator", f"Such as: a:b {operator} c _")
            return
        centre = read_expression(self._reader, node.centre)
        self.parts.append(
            Clause(centre, operator, contexts=(), whole=node.whole, span=self._reader.span(node))
        )
        self._is_after_except = False

    def _read_context(self, node: SyntaxNode) -> None:
        left = read_expression(self._reader, node.left)
        if not node.gaps:
            self._reject_gapless(node)
            return
        clause = self._open_clause(node)
        if clause is None:
            return
        if len(node.gaps) > 1:
            self._reject(node.gaps[1], "this context has a second _", "Give each context a line of its own.")
            return
        right = read_expression(self._reader, node.right[0] if node.right else None)
        context = Context(left, right, self._reader.span(node))
        if self._is_after_except:
            self.parts[-1] = replace(clause, exceptions=(*clause.exceptions, context))
        else:
            self.parts[-1] = replace(clause, contexts=(*clause.contexts, context))

    def _reject_gapless(self, node: SyntaxNode) -> None:
        """Reject a context with no gap. A line with a mistyped keyword, `acept a b`, parses as one too."""
        word = self._reader.span(node).word(0).text
        suggestion = did_you_mean(word, tokens.RULE_KEYWORDS)
        if suggestion and len(word) >= _SHORTEST_MISTYPED_KEYWORD:
            self._reject(node, f"cannot read this line: '{word}' is not a keyword", suggestion)
        elif self._open_clause(node) is not None:
            self._reject(node, "this context has no _", "Mark the centre's place with _, between spaces.")

    def _read_where(self, node: SyntaxNode) -> None:
        if not node.blocks:
            self._reject(node, "expected variables after where", _WHERE_EXAMPLE)
            return
        clause = self._open_clause(node)
        if clause is None:
            return
        blocks = []
        for block in node.blocks:
            variables = tuple(self._variable(variable) for variable in block.variables)
            blocks.append(Where(variables, block.mode or "freely"))
        self.parts[-1] = replace(clause, where=(*clause.where, *blocks))

    def _variable(self, node: SyntaxNode) -> Variable:
        return Variable(self._name(node.name), tuple(self._name(value) for value in node.values))

    def _name(self, node: SyntaxNode) -> Name:
        """Read a Term that may be neither a pair nor the edge."""
        term = read_term(self._reader, node)
        if isinstance(term, Name):
            return term
        self._reject(node, "expected a symbol or a name", "For a pair, use two matched variables.")
        return Name(node.text, term.span)

    def _read_example(self, node: SyntaxNode) -> None:
        if len(node.forms) != 2:
            remedy = f"Write it like this: {node.verdict} fox+s foxes"
            self._reject(node, "expected a lexical form and a surface form", remedy)
            return
        lexical, surface = (tokens.unquote(form.text) for form in node.forms)
        span = self._reader.span(node)
        self.examples.append(
            Example(accept=node.verdict == "accept", lexical=lexical, surface=surface, span=span)
        )

    def _read_table_head(self, node: SyntaxNode) -> None:
        heads = tuple(read_term(self._reader, head) for head in node.heads)
        self.parts.append(Table(heads, rows=(), span=self._reader.span(node)))

    def _read_table_row(self, node: SyntaxNode) -> None:
        table = self.parts[-1] if self.parts else None
        if not isinstance(table, Table):
            if not self.is_damaged:
                self._reject(node, "this row belongs to no table", "Put the heads above it: table a:b a: ?")
            return
        expected_number = len(table.rows) + 1
        if int(node.number) != expected_number:
            self._reject(node, f"expected row {expected_number}", "Number the rows 1, 2, 3 and so on.")
        elif len(node.targets) != len(table.heads):
            message = f"this row has {len(node.targets)} targets for {len(table.heads)} columns"
            self._reject(node, message, "Give one target for each column; 0 rejects.")
        # Even a bad row is kept, so that the numbers of the rows below it are not wrong too.
        targets = tuple(read_number(target.text) for target in node.targets)
        row = TableRow(final=node.mark == ":", targets=targets)
        self.parts[-1] = replace(table, rows=(*table.rows, row))
        self._target_nodes[len(self.parts) - 1] += node.targets

    def _check_parts(self) -> None:
        """Report what can be seen to be wrong only when all the lines have been read."""
        for index, part in enumerate(self.parts):
            if isinstance(part, Table):
                self._check_table(part, self._target_nodes[index])
            elif not part.contexts:
                self._reader.error(
                    "this rule has no context", part.span, "Add one; a lone _ means everywhere."
                )

    def _check_table(self, table: Table, target_nodes: list[SyntaxNode]) -> None:
        if not table.rows:
            self._reader.error("this table has no rows", table.span, "Add rows such as: 1: 1 0 2")
        for target in target_nodes:
            if read_number(target.text) > len(table.rows):
                remedy = f"The states are 1 to {len(table.rows)}; 0 rejects."
                self._reject(target, f"there is no state {target.text}", remedy)


def _report_junk(reader: FileReader, junk: SyntaxNode) -> None:
    """Report and skip text that is no part of a rule, with a guess at what the author meant by it."""
    span = reader.span(junk)
    first_character = junk.text[0]
    if arrow := _arrow_around(span):
        reader.skip(junk)
        remedy = _as_two_level_rule(arrow) or f'{_OPERATORS} As a symbol, write "{first_character}".'
        reader.error(f"'{arrow.text}' is not an operator", arrow, remedy)
    elif re.search(r"\bwhere\b", span.line_text):
        reader.unexpected(junk, _WHERE_EXAMPLE)
    elif first_character in "])":
        reader.unexpected(junk, "No bracket is open here. Brackets cannot reach across the _.")
    elif first_character in "|&/":
        reader.unexpected(junk, "This operator needs an expression on each side.")
    else:
        reader.unexpected(junk, f'To use it as a symbol, write "{first_character}".')


def _as_two_level_rule(arrow: Span) -> str:
    """How to write the rewrite rule, such as n -> m / _ p, that stands round an arrow. Empty if none does."""
    before = _REWRITTEN.search(arrow.line_text[: arrow.column - 1])
    after = _REWRITING.match(arrow.line_text[arrow.column - 1 + arrow.length :])
    if arrow.text not in _REWRITE_ARROWS or before is None or after is None:
        return ""
    lexical, surface = (_NULLS.sub("0", side) for side in (before["old"], after["new"]))
    context = (after["context"] or "_").replace(".#.", "#").replace(" , ", " ; ")
    rewrite_rule = f"{before['old']} {arrow.text} {after['rule']}"
    two_level_rule = f"{lexical}:{surface} <=> {context}"
    return f"A rule relates two levels, and rewrites nothing: `{rewrite_rule}` is written `{two_level_rule}`."


def _arrow_around(span: Span) -> Span | None:
    """The place of the first thing like an arrow on the span's line, if the span starts within it."""
    arrow = _arrow_on_line(span)
    if arrow is None or not arrow.column <= span.column < arrow.column + arrow.length:
        return None
    return arrow


def _arrow_on_line(span: Span) -> Span | None:
    arrow = re.search(_ARROW_LIKE, span.line_text)
    if arrow is None:
        return None
    return replace(span, column=arrow.start() + 1, length=len(arrow[0]))
