"""Says which term of a context fails, and which pair it meets."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import assert_never

from workbench.dsl.writing.expressions import write_context_side, write_expression
from workbench.model import expressions as ex
from workbench.model.rules import Where
from workbench.rules.pairs import EDGE_NUMBER
from workbench.tools.why.context_fit import Slip, look_alike_in
from workbench.tools.why.look_alikes import named
from workbench.tools.why.written_contexts import Part, WrittenContexts


def code(text: str) -> str:
    """Notation within a sentence, where a colon or a plus could be taken for punctuation."""
    return f"`{text}`"


def set_named_by(written: WrittenContexts, term: Part) -> ex.Name | None:
    """The set that a term has alone, or on one side of a colon."""
    match term.expression:
        case (ex.Name() as name) | ex.Pair(ex.Name() as name, None) | ex.Pair(None, ex.Name() as name):
            if name.text in written.names.sets and name.text not in term.bindings:
                return name
    return None


def symbols_asked_for(written: WrittenContexts, term: Part, pair: int) -> list[str]:
    """The sides of a pair that a term looks at."""
    lexical, surface = written.pairs.sides[pair]
    match term.expression:
        case ex.Pair(_, None):
            return [lexical]
        case ex.Pair(None, _):
            return [surface]
    return list(dict.fromkeys([lexical, surface]))


def finds_nothing(slip: Slip) -> bool:
    """Whether a repetition leads up to the part and could go on, so that no one pair is to blame."""
    return slip.kind == "other" and bool(slip.passed >> slip.pair & 1)


class SlipWording:
    def __init__(self, written: WrittenContexts) -> None:
        self._written = written
        self._pairs = written.pairs

    def of_slips(self, slips: Sequence[Slip], where: Sequence[Where]) -> str:
        """`where` has the variables of the clause whose context fails."""
        phrases = []
        for _, alike in groupby(slips, key=lambda slip: (slip.kind, slip.part)):
            first, *others = alike
            if not others and self._fits_no_value(first, where):
                variable = code(write_context_side(first.part.expression))
                phrases.append(f"{variable} meets {self._pair(first.pair)}, which is none of its values")
                continue
            pairs = ", and then at " if first.kind == "unskipped" else " and "
            phrases.append(
                self._of_slip(first, pairs.join(self._pair(slip.pair) for slip in [first, *others]))
            )
        return ", and ".join(phrases)

    def _fits_no_value(self, slip: Slip, where: Sequence[Where]) -> bool:
        """Whether the term is a variable that fails whatever its value, so that to name one would mislead."""
        term = slip.part.expression
        if slip.kind != "other" or slip.pair == EDGE_NUMBER or finds_nothing(slip):
            return False
        if not isinstance(term, ex.Name) or term.text not in slip.part.bindings:
            return False
        values = {
            symbol
            for block in where
            for variable in block.variables
            if variable.name.text == term.text
            for value in variable.values
            for symbol in self._written.symbols(value, {})
        }
        return values.isdisjoint(self._pairs.sides[slip.pair])

    def _of_slip(self, slip: Slip, pairs: str) -> str:
        term = self._term(slip.part)
        match slip.kind:
            case "side":
                return self._of_side(slip, term, pairs)
            case "silent":
                return f"{term} meets {pairs}, which takes up a place like any other pair"
            case "between":
                return f"{pairs} stands before {term} is reached"
            case "unskipped":
                if slip.part.beyond is None:
                    return f"{term} stops at {pairs}"
                return f"{term} stops at {pairs}, short of {self._term(slip.part.beyond)}"
            case "once":
                return f"{term} takes one pair only, so the next term meets {pairs}"
            case "look-alike":
                written = look_alike_in(self._written, slip.part, slip.pair)
                met = self._pairs.sides[slip.pair].lexical
                return f"{term} has {named(written)}, and here it is {named(met)}"
            case "shared":
                return f"{term} stands for a pair of its own, but here it is a side of {pairs}"
            case "absent":
                return f"the word has no {term} there, but goes on with {pairs}"
            case "other":
                return self._of_other(slip, term, pairs)
        assert_never(slip.kind)

    def _of_side(self, slip: Slip, term: str, pairs: str) -> str:
        match slip.part.expression:
            case ex.Name() if set_named_by(self._written, slip.part):
                return f"{pairs} is no {term}, which takes a pair only if both sides are in the set"
            case ex.Name() as name:
                symbol = slip.part.bindings.get(name.text, name)
                if not self._pairs.is_abstract(symbol.text):
                    meaning = write_expression(ex.Pair(symbol, symbol))
                    return f"{term} means {code(meaning)}, and here it is {pairs}"
            case ex.Pair(_, None):
                return f"{term} looks at the lexical side, and here it is {pairs}"
            case ex.Pair(None, _):
                return f"{term} looks at the surface side, and here it is {pairs}"
        return f"{term} meets {pairs}"

    def _of_other(self, slip: Slip, term: str, pairs: str) -> str:
        if finds_nothing(slip):
            return f"nothing {'before' if slip.part.is_left else 'after'} it matches {term}"
        if slip.pair == EDGE_NUMBER:
            return f"{term} meets {pairs}"
        if set_named_by(self._written, slip.part):
            return f"{term} meets {pairs}, which is not in that set"
        lexical = self._pairs.sides[slip.pair].lexical
        written = slip.part.expression
        if (
            len(lexical) > 1
            and lexical.isalpha()
            and isinstance(written, ex.Name)
            and written.text in lexical
        ):
            return f"{term} meets {pairs}, which is one symbol"
        return f"{term} meets {pairs}"

    def _term(self, part: Part) -> str:
        text = code(write_context_side(part.expression))
        if isinstance(part.expression, ex.Name) and part.expression.text in part.bindings:
            text += f" (here {write_expression(part.bindings[part.expression.text])})"
        if part.definition:
            text += f" in {part.definition}"
        return text

    def _pair(self, pair: int) -> str:
        if pair == EDGE_NUMBER:
            return "the edge of the word"
        return code(self._pairs.show(pair))
