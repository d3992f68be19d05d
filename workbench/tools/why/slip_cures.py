"""Proposes edits that would make a context hold in spite of its slips. `context_misses` tries them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from workbench.dsl.writing.expressions import write_context_side, write_expression
from workbench.dsl.writing.rules import write_context
from workbench.model import expressions as ex
from workbench.model.rules import Context, Definition, SymbolSet
from workbench.rules.pairs import EDGE_NUMBER
from workbench.rules.subrules import Subrule
from workbench.tools.why.context_fit import DOUBTFUL, Slip, one_sided_term
from workbench.tools.why.rule_wording import archiphonemes
from workbench.tools.why.slip_wording import code, finds_nothing, set_named_by, symbols_asked_for
from workbench.tools.why.written_contexts import Edits, Part, WrittenContexts, choice_of, sequence_of

_ANY_PAIRS = ex.Repeat(ex.Pair(None, None), 0, None)


class Cure(NamedTuple):
    """What to tell the author, and the `context` as it would then be."""

    text: str
    context: Context
    adds_to_set: bool = False


class SlipCures:
    def __init__(self, written: WrittenContexts) -> None:
        self._written = written

    def for_slips(self, subrule: Subrule, context: Context, slips: Sequence[Slip]) -> Iterator[Cure]:
        """The likeliest first."""
        doubtful = [slip for slip in slips if slip.kind in DOUBTFUL]
        if any(map(finds_nothing, slips)) or (doubtful and len(slips) > 1):
            return
        if any(slip.kind == "shared" for slip in slips):
            yield from self._for_shared_pair(context, slips[0])
            return
        edits: dict[int, ex.Expression] = {}
        for slip in slips:
            original = slip.part.expression
            edits[id(original)] = self._mended(slip, edits.get(id(original), original))
        edited = self._written.edited_context(context, edits)
        slip = slips[0]
        if len(slips) == 1 and slip.kind in ("side", "look-alike"):
            yield Cure(f"write {code(write_context_side(edits[id(slip.part.expression)]))}", edited)
        elif all(slip.kind in ("side", "silent") for slip in slips):
            yield Cure(f"write {self._shown(context, slips, edits)}", edited)
        elif len(slips) == 1 and slip.kind == "unskipped" and (addition := self._addition(slip, edited)):
            yield addition
        elif not doubtful or slip.kind != "other" or slip.pair == EDGE_NUMBER:
            yield Cure(f"to allow that, write {self._shown(context, slips, edits)}", edited)
        else:
            yield from self._for_other_pair(subrule, context, slip, edits)

    def _for_other_pair(
        self, subrule: Subrule, context: Context, slip: Slip, edits: dict[int, ex.Expression]
    ) -> Iterator[Cure]:
        part = slip.part
        edited = self._written.edited_context(context, edits)
        name = set_named_by(self._written, part)
        if addition := self._addition(slip, edited):
            yield addition
            return
        # An archiphoneme often takes after a sound that is further off, as in harmony.
        pairs = self._written.pairs
        if subrule.pairs & pairs.with_lexical(archiphonemes(pairs)) and name is not None and not slip.passed:
            further = {id(part.expression): _beyond(_ANY_PAIRS, part, part.expression)}
            text = f"to look further off, write {self._shown(context, [slip], further)}"
            yield Cure(text, self._written.edited_context(context, further))
        if self._lists_letters(part):
            yield Cure(f"to allow that, write {self._shown(context, [slip], edits)}", edited)

    def _for_shared_pair(self, context: Context, slip: Slip) -> Iterator[Cure]:
        """The term and the one before it become the one pair that they both name."""
        side = context.left if slip.part.is_left else context.right
        items = side.items if isinstance(side, ex.Sequence) else ()
        outwards = items[::-1] if slip.part.is_left else items
        lexical, surface = self._written.pairs.sides[slip.pair]
        for inner, outer in pairwise(outwards):
            if outer is slip.part.expression:
                edits: Edits = {
                    id(inner): ex.Pair(ex.Name(lexical), ex.Name(surface)),
                    id(outer): ex.Sequence(),
                }
                edited = self._written.edited_context(context, edits)
                yield Cure(f"write {code(write_context(edited))}", edited)

    def _addition(self, slip: Slip, edited: Context) -> Cure | None:
        """To put the pair's symbols in a set: that of the term, or the first in a repetition."""
        terms = [slip.part]
        if slip.kind == "unskipped":
            [operand] = slip.part.children
            terms = list(operand.children) if operand.shape == "choice" else [operand]
        for term in terms:
            name = set_named_by(self._written, term)
            if name is None:
                continue
            symbols = symbols_asked_for(self._written, term, slip.pair)
            if self._may_belong(symbols, name):
                listed = " ".join(write_expression(ex.Name(symbol)) for symbol in symbols)
                text = f"if it belongs there, add {code(listed)} to {name.text}"
                if slip.kind == "unskipped":
                    text += f", or else write {code(write_context(edited))}"
                return Cure(text, edited, adds_to_set=True)
        return None

    def _lists_letters(self, part: Part) -> bool:
        """Whether one more letter would be at home in it. Beside a set or a boundary it would be a patch."""
        if part.shape == "term":
            return set_named_by(self._written, part) is None and not part.mask & self._written.boundaries
        return part.shape != "opaque" and all(map(self._lists_letters, part.children))

    def _may_belong(self, symbols: list[str], name: ex.Name) -> bool:
        """Whether nothing in the author's other sets speaks against putting the symbols in this one."""
        if not all(symbol and symbol[0].isalpha() for symbol in symbols):
            return False
        names = self._written.names
        sets = [{member.text for member in members} for members in names.sets.values()]
        members = set(self._written.symbols(name, {}))
        # A set that is made of this one lacks whatever this one lacks, and so tells nothing.
        wider = [
            other
            for other_name, other in zip(names.sets, sets, strict=True)
            if other > members and not _is_made_of(names.declared[other_name], name)
        ]
        if wider and not any(other.issuperset(symbols) for other in wider):
            return False
        return not any(other.issuperset(symbols) and other.isdisjoint(members) for other in sets)

    def _mended(self, slip: Slip, expression: ex.Expression) -> ex.Expression:
        """`expression` is the slip's part, with the edits for its earlier slips."""
        met = self._written.term_for(slip.pair)
        match slip.kind:
            case "side":
                return self._with_other_side(slip, expression)
            case "silent" | "between":
                return _beyond(ex.Repeat(met, 0, 1), slip.part, expression)
            case "unskipped" if isinstance(expression, ex.Repeat):
                return replace(expression, operand=choice_of(expression.operand, met))
            case "once":
                return ex.Repeat(expression, 0, None)
            case "absent":
                return ex.Repeat(expression, 0, 1)
            case "look-alike" if set_named_by(self._written, slip.part) is None:
                return met
        return choice_of(expression, met)

    def _with_other_side(self, slip: Slip, expression: ex.Expression) -> ex.Expression:
        """It matches all that the term did, so that no word which the rule got right is lost to it."""
        term = one_sided_term(self._written, slip.part, slip.pair)
        assert term is not None
        match expression:
            case ex.Name() | ex.Pair(ex.Name(), ex.Name()):
                return term
            case ex.Pair() if self._loses_nothing(slip.part, term):
                return term
        return expression if expression == term else choice_of(expression, term)

    def _loses_nothing(self, part: Part, term: ex.Pair) -> bool:
        pairs = self._written.pairs
        matched = pairs.with_lexical(self._written.symbols(term.lexical, part.bindings))
        matched |= pairs.with_surface(self._written.symbols(term.surface, part.bindings))
        return not part.mask & ~matched

    def _shown(self, context: Context, slips: Sequence[Slip], edits: dict[int, ex.Expression]) -> str:
        """The edited context, or the edited definition if all the slips are in one."""
        definitions = {slip.part.definition for slip in slips}
        if len(definitions) == 1 and (name := definitions.pop()):
            body = self._written.edited(self._written.names.definitions[name].expression, edits)
            return code(f"define {name} = {write_expression(body)}")
        return code(write_context(self._written.edited_context(context, edits)))


def _is_made_of(declaration: SymbolSet | Definition, name: ex.Name) -> bool:
    return isinstance(declaration, SymbolSet) and name in declaration.members


def _beyond(nearer: ex.Expression, part: Part, expression: ex.Expression) -> ex.Expression:
    """A part's `expression`, with something between it and the centre."""
    # Slips come in the order of the word, so what is put in goes after what was put in before.
    if part.is_left:
        return sequence_of(expression, nearer)
    if isinstance(expression, ex.Sequence) and expression.items:
        return sequence_of(*expression.items[:-1], nearer, expression.items[-1])
    return sequence_of(nearer, expression)
