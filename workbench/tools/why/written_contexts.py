"""A rule's contexts as the author wrote them, with the meaning of each part, and as they would be if edited.

The compiler's patterns keep no names, so what must quote a term or change one starts from here.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from workbench.automata.bitmasks import union_of
from workbench.model import expressions as ex
from workbench.model.description import Description
from workbench.model.diagnostics import Report
from workbench.model.rules import Clause, Context
from workbench.rules.names import Bindings, Names
from workbench.rules.pairs import EDGE, EDGE_NUMBER, Pairs
from workbench.rules.patterns import Pattern, Repetition, masks_in
from workbench.rules.scope import Scope
from workbench.rules.subrules import Subrule, resolve_clause

Edits = Mapping[int, ex.Expression]
"""What is to stand in place of some expressions, each known by its `id`, since two may read alike."""

_SIGNS_IN_WORDS = ("'", "’", "-", " ")


@dataclass(eq=False)
class Part:
    """A part of one side of a context. The parts of a sequence are in order from the centre outwards.

    Attributes:
        shape: A "term" matches one pair. A definition is a "choice" of one. "ignoring" has its operand for
            a child. A part that is not looked into, such as a complement, is "opaque".
        definition: The name of the definition in which it is written, if it is in one.
        first: The pairs with which it can begin, and perhaps some more.
        ignored: The pairs that an "ignoring" part lets stand anywhere.
        beyond: The next part outwards in its sequence.
    """

    shape: Literal["term", "sequence", "choice", "repeat", "ignoring", "opaque"]
    expression: ex.Expression
    pattern: Pattern
    bindings: Bindings
    definition: str
    is_left: bool
    children: tuple[Part, ...] = ()
    first: int = 0
    ignored: int = 0
    beyond: Part | None = None

    @property
    def mask(self) -> int:
        """The pairs that it matches, if it is one pair long."""
        return self.pattern if isinstance(self.pattern, int) else 0


class WrittenContexts:
    """Those of one stage, whose `description` has no mistake."""

    def __init__(self, description: Description, pairs: Pairs) -> None:
        self.pairs = pairs
        self._description = description
        # The expression and the bindings belong to a subrule, which outlives this.
        self._sides: dict[tuple[int, int, bool], Part] = {}

    @cached_property
    def names(self) -> Names:
        return Names(self._description, Report())

    @cached_property
    def boundaries(self) -> int:
        """The edge, and the pairs whose lexical symbol is a sign that spelling has no use for."""
        signs = [
            symbol
            for symbol in self.pairs.by_lexical
            if symbol
            and all(map(_is_sign, symbol))
            and (symbol not in _SIGNS_IN_WORDS or self.pairs.is_abstract(symbol))
        ]
        return EDGE | self.pairs.with_lexical(signs)

    def side(self, expression: ex.Expression, bindings: Bindings, *, left: bool) -> Part:
        key = id(expression), id(bindings), left
        if key not in self._sides:
            self._sides[key] = self._part(expression, bindings, "", left)
        return self._sides[key]

    def symbols(self, name: ex.Name | None, bindings: Bindings) -> list[str]:
        """Those that a symbol, a set or a variable stands for."""
        if name is None:
            return []
        name = bindings.get(name.text, name)
        return [member.text for member in self.names.sets.get(name.text, [name])]

    def term_for(self, pair: int) -> ex.Term:
        """How an author would name a pair in a context. A boundary is named however it is spelt."""
        if pair == EDGE_NUMBER:
            return ex.Edge()
        lexical, surface = self.pairs.sides[pair]
        if lexical == surface:
            return ex.Name(lexical)
        if surface == ex.NULL and self.pairs.is_abstract(lexical):
            return ex.Pair(ex.Name(lexical), None)
        return ex.Pair(ex.Name(lexical), ex.Name(surface))

    def with_clause(self, subrule: Subrule, clause: Clause) -> Subrule | None:
        """The subrule as it would be if its clause were written so."""
        self._scope.take_hidden()
        return resolve_clause(subrule.rule, clause, subrule.bindings, self._scope, Report())

    def edited_context(self, context: Context, edits: Edits) -> Context:
        """A definition that the edits reach into is spelt out."""
        return replace(
            context, left=self.edited(context.left, edits), right=self.edited(context.right, edits)
        )

    def edited(self, expression: ex.Expression, edits: Edits) -> ex.Expression:
        if id(expression) in edits:
            return edits[id(expression)]
        match expression:
            case ex.Name(text) if text in self.names.definitions:
                body = self.names.definitions[text].expression
                edited_body = self.edited(body, edits)
                return expression if edited_body == body else edited_body
            case ex.Sequence(items):
                return sequence_of(*[self.edited(item, edits) for item in items])
            case ex.Infix(operator, operands):
                return ex.Infix(operator, tuple(self.edited(operand, edits) for operand in operands))
            case ex.Repeat(operand):
                return replace(expression, operand=self.edited(operand, edits))
        return expression

    @cached_property
    def _scope(self) -> Scope:
        return Scope(self._description, self.names, self.pairs, Report())

    def _part(self, expression: ex.Expression, bindings: Bindings, definition: str, left: bool) -> Part:
        def child(inner: ex.Expression) -> Part:
            return self._part(inner, bindings, definition, left)

        pattern = self._scope.pattern(expression, bindings)
        part = Part("term", expression, pattern, bindings, definition, left)
        match expression:
            case ex.Name(text) if text in self.names.definitions and text not in bindings:
                part.shape = "choice"
                part.children = (self._part(self.names.definitions[text].expression, {}, text, left),)
            case ex.Infix("|", operands):
                part.shape = "choice"
                part.children = tuple(map(child, operands))
            case ex.Infix("/", (operand, ignored)) if mask := _pairs_of(child(ignored).pattern):
                part.shape = "ignoring"
                part.children = (child(operand),)
                part.ignored = mask
            case ex.Sequence(items):
                part.shape = "sequence"
                part.children = tuple(map(child, reversed(items) if left else items))
                for inner, outer in zip(part.children, part.children[1:], strict=False):
                    inner.beyond = outer
            case ex.Repeat(operand):
                part.shape = "repeat"
                part.children = (child(operand),)
            case _ if not isinstance(pattern, int):
                part.shape = "opaque"
        part.first = _first_pairs(part)
        return part


def sequence_of(*items: ex.Expression) -> ex.Expression:
    """The items in a row, with no brackets round those that are rows themselves."""
    flat: list[ex.Expression] = []
    for item in items:
        flat += item.items if isinstance(item, ex.Sequence) else [item]
    return flat[0] if len(flat) == 1 else ex.Sequence(tuple(flat))


def choice_of(expression: ex.Expression, *others: ex.Expression) -> ex.Expression:
    if isinstance(expression, ex.Infix) and expression.operator == "|":
        return ex.Infix("|", (*expression.operands, *others))
    return ex.Infix("|", (expression, *others))


def _is_sign(character: str) -> bool:
    return unicodedata.category(character)[0] in "PSZ"


def _pairs_of(pattern: Pattern) -> int:
    """The set of pairs that a pattern is, or repeats at will. It is empty for any other pattern."""
    if isinstance(pattern, Repetition) and pattern.least <= 1:
        pattern = pattern.operand
    return pattern if isinstance(pattern, int) else 0


def _first_pairs(part: Part) -> int:
    if part.shape in ("term", "opaque"):
        return union_of(masks_in(part.pattern))
    first = part.ignored
    for child in part.children:
        first |= child.first
        may_be_empty = isinstance(child.pattern, Repetition) and child.pattern.least == 0
        if part.shape == "sequence" and not may_be_empty:
            break
    return first
