"""Finds a term that makes a context hold by matching more than authors expect it to."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from workbench.automata.bitmasks import bits
from workbench.dsl.writing.expressions import write_context_side
from workbench.model import expressions as ex
from workbench.model.rules import Context
from workbench.rules.pairs import EDGE
from workbench.rules.subrules import Subrule
from workbench.rules.violations import CentrePlace, ContextMatcher
from workbench.tools.why.slip_wording import code
from workbench.tools.why.written_contexts import Part, WrittenContexts, choice_of


class _Narrowing(NamedTuple):
    """What a part matches `too`, and an expression that does not."""

    too: str
    narrower: ex.Expression


def wide_term(
    matcher: ContextMatcher, written: WrittenContexts, subrule: Subrule, context: Context, place: CentrePlace
) -> str:
    """A clause on a term without whose surprise the context would not hold, or nothing."""
    for expression, left in [(context.left, True), (context.right, False)]:
        side = written.side(expression, subrule.bindings, left=left)
        parts = side.children if side.shape == "sequence" else (side,)
        for part in parts:
            for too, narrower in _narrowings(written, part, place):
                edited = written.edited_context(context, {id(part.expression): narrower})
                narrowed = written.with_clause(subrule, replace(subrule.clause, contexts=(edited,)))
                if narrowed is not None and not matcher.holds(
                    narrowed.environment, place.before, place.after
                ):
                    term, cure = code(write_context_side(part.expression)), code(write_context_side(narrower))
                    return f"it holds only because {term} matches {too} too; if it should not, write {cure}"
    return ""


def _narrowings(written: WrittenContexts, part: Part, place: CentrePlace) -> Iterator[_Narrowing]:
    match part.expression:
        case ex.Prefix("~", ex.Name() | ex.Pair() as operand):
            yield _Narrowing("the empty string", ex.Prefix("\\", operand))
        case ex.Pair(None, None):
            yield _Narrowing("the edge of the word", ex.Prefix("\\", ex.Edge()))
        case ex.Prefix("\\", operand):
            for pair in bits(part.mask & written.boundaries & ~EDGE):
                if pair in (place.before if part.is_left else place.after):
                    narrower = ex.Prefix("\\", choice_of(operand, written.term_for(pair)))
                    yield _Narrowing(code(written.pairs.show(pair)), narrower)
        case ex.Repeat(operand, 0, most) if part.beyond is None:
            # At the outer end of a side, what may be absent asks for nothing.
            yield _Narrowing("the empty string", operand if most == 1 else ex.Repeat(operand, 1, most))
