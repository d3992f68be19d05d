"""One clause of a rule as a small automaton, whose arcs are the author's own terms.

It reads a context from left to right, with the centre in its place. Unlike the rule's compiled automaton,
it need not say what becomes of all other words, and so has about a state for each term.
"""

from __future__ import annotations

import textwrap
from typing import NamedTuple

from workbench.dsl.writing.expressions import write_expression
from workbench.model import expressions as ex
from workbench.model.diagrams import Arrow, Diagram, DiagramNode
from workbench.model.rules import Clause, Context
from workbench.model.wording import counted

MAX_CONTEXTS = 8
"""The most contexts in a picture, and the most exceptions."""

_LABEL_WIDTH = 22
# A part with more terms than this is one arc, labelled with its text.
_MAX_TERMS_APART = 12

_MEANINGS = {
    "<=>": "must stand where a path has it, and this subrule allows it nowhere else",
    "=>": "may stand where a path has it, and this subrule allows it nowhere else",
    "<=": "must stand where a path has it",
    "/<=": "may not stand where a path has it",
}


class _Item(NamedTuple):
    """A part of a sequence, with the text of what `/` lets stand anywhere in it."""

    expression: ex.Expression
    skipped: tuple[str, ...] = ()
    is_centre: bool = False


def clause_diagram(title: str, clause: Clause) -> Diagram:
    """A variable keeps its name, so one picture serves for all its values."""
    drawer = _Drawer()
    for context in clause.contexts[:MAX_CONTEXTS]:
        drawer.add(context, clause.centre, is_exception=False)
    for context in clause.exceptions[:MAX_CONTEXTS]:
        drawer.add(context, clause.centre, is_exception=True)
    notes = [f"{write_expression(clause.centre)} {_MEANINGS[clause.operator]}.", *variable_values(clause)]
    for kind, contexts in [("context", clause.contexts), ("exception", clause.exceptions)]:
        if len(contexts) > MAX_CONTEXTS:
            notes.append(f"Not drawn: {counted(len(contexts) - MAX_CONTEXTS, f'more {kind}')}.")
    return Diagram(title, tuple(drawer.nodes), tuple(drawer.arrows), tuple(notes))


def variable_values(clause: Clause) -> list[str]:
    """A sentence for each `where` line."""
    sentences = []
    for where in clause.where:
        lists = [
            f"{variable.name.text} is one of {' '.join(map(write_expression, variable.values))}"
            for variable in where.variables
        ]
        if where.mode == "matched" and len(lists) > 1:
            lists.append("the first values go together, then the second, and so on")
        elif where.mode == "mixed" and len(lists) > 1:
            lists.append("values at the same place in their lists never go together")
        sentences.append("; ".join(lists) + ".")
    return sentences


class _Drawer:
    def __init__(self) -> None:
        self.nodes = [DiagramNode("", "state")]
        self.arrows: list[Arrow] = []
        self._ends: dict[bool, int] = {}

    def add(self, context: Context, centre: ex.Expression, *, is_exception: bool) -> None:
        """A way from the start to the end that the contexts share, or to that of the exceptions."""
        if is_exception not in self._ends:
            end = DiagramNode("but not here", "class") if is_exception else DiagramNode("", "final")
            self._ends[is_exception] = self._node(end)
        middle = _Item(centre, is_centre=True)
        items = [*_items(_Item(context.left)), middle, *_items(_Item(context.right))]
        self._sequence(items, 0, self._ends[is_exception])

    def _node(self, node: DiagramNode) -> int:
        self.nodes.append(node)
        return len(self.nodes) - 1

    def _sequence(self, items: list[_Item], source: int, target: int) -> None:
        if not items:
            self.arrows.append(Arrow(source, target, ("nothing",), faint=True))
        node = source
        # Other ways share the two ends, and two loops on one state would mix, so only these may have a loop.
        may_loop = False
        for at, item in enumerate(items):
            expression = item.expression
            if may_loop and not item.is_centre and _is_star(expression) and at + 1 < len(items):
                assert isinstance(expression, ex.Repeat)
                self._arc(item._replace(expression=expression.operand), node, node)
                may_loop = False
                continue
            onward = target if at + 1 == len(items) else self._node(DiagramNode("", "state"))
            self._connect(item, node, onward)
            node = onward
            may_loop = True

    def _connect(self, item: _Item, source: int, target: int) -> None:
        expression = item.expression
        if item.is_centre or _term_count(expression) > _MAX_TERMS_APART:
            self._arc(item, source, target)
        elif isinstance(expression, ex.Repeat) and expression.is_optional:
            self._sequence(_items(item._replace(expression=expression.operand)), source, target)
            self._sequence([], source, target)
        elif isinstance(expression, ex.Infix) and expression.operator == "|":
            terms = tuple(each for each in expression.operands if isinstance(each, ex.Term))
            if terms:
                self._arc(item._replace(expression=ex.Infix("|", terms)), source, target)
            for operand in expression.operands:
                if not isinstance(operand, ex.Term):
                    self._sequence(_items(item._replace(expression=operand)), source, target)
        else:
            self._arc(item, source, target)

    def _arc(self, item: _Item, source: int, target: int) -> None:
        lines = _wrapped(write_expression(item.expression))
        if item.skipped:
            lines += _wrapped(f"(past {', '.join(item.skipped)})")
        self.arrows.append(Arrow(source, target, tuple(lines), lit=item.is_centre))


def _items(item: _Item) -> list[_Item]:
    """The parts of an expression that stand one after another. `[a b]/x` is `a/x b/x`."""
    expression = item.expression
    if isinstance(expression, ex.Sequence):
        return [part for each in expression.items for part in _items(item._replace(expression=each))]
    if isinstance(expression, ex.Infix) and expression.operator == "/":
        first, *skipped = expression.operands
        return _items(_Item(first, (*item.skipped, *map(write_expression, skipped))))
    return [item]


def _is_star(expression: ex.Expression) -> bool:
    return isinstance(expression, ex.Repeat) and expression.least == 0 and expression.most is None


def _term_count(expression: ex.Expression) -> int:
    match expression:
        case ex.Sequence(parts) | ex.Infix(_, parts):
            return sum(map(_term_count, parts))
        case ex.Prefix(_, operand) | ex.Repeat(operand):
            return _term_count(operand)
    return 1


def _wrapped(text: str) -> list[str]:
    """Lines break between choices, and within one only if it is very long."""
    first, *choices = text.split(" | ")
    lines = [first]
    for choice in choices:
        if len(lines[-1]) + len(choice) < _LABEL_WIDTH:
            lines[-1] += f" | {choice}"
        else:
            lines.append(f"| {choice}")
    wrapper = textwrap.TextWrapper(2 * _LABEL_WIDTH, break_long_words=False, break_on_hyphens=False)
    return [part for line in lines for part in wrapper.wrap(line)]
