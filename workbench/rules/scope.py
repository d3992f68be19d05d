"""Gives expressions their meaning: names are looked up, and each term becomes a set of feasible pairs."""

from __future__ import annotations

from functools import reduce
from operator import and_, or_

from workbench.automata.bitmasks import bits
from workbench.model import expressions as ex
from workbench.model.description import Description
from workbench.model.diagnostics import Report
from workbench.model.near_names import did_you_mean
from workbench.model.rules import Ignore
from workbench.model.source import Span
from workbench.model.wording import quoted
from workbench.rules.names import Bindings, Names
from workbench.rules.pairs import EDGE, Pairs, show_symbol
from workbench.rules.patterns import Pattern

MAX_TERMS = 100_000
MAX_DEPTH = 120
MAX_NESTED_DEFINITIONS = 50

_HABITS = {
    **dict.fromkeys("|,;", "A set is symbols with spaces between: set Vowel = a e i"),
    **dict.fromkeys(ex.NULL_LOOK_ALIKES, "The null symbol is written 0."),
    "!": "A comment starts with //.",
    "@": "Any pair is written ?.",
}
_ON_MASKS = {"|": or_, "&": and_, "-": lambda a, b: a & ~b}


class Scope:
    """Resolves expressions, and reports the terms that mean nothing.

    `named` gathers the pairs whose lexical symbol the expressions name, since the last `hidden`.
    """

    def __init__(self, description: Description, names: Names, pairs: Pairs, report: Report) -> None:
        self.pairs = pairs
        self.named = 0
        self._names = names
        self._report = report
        self._within: list[str] = []
        self._terms = 0
        self._depth = 0
        self._too_large = False
        for members in names.sets.values():
            for member in members:
                self._symbols(member)
        for definition in names.definitions.values():
            self.pattern(definition.name, {})
        self._ignored = 0
        for item in (item for ignore in description.all(Ignore) for item in ignore.pairs):
            pair = ex.Pair(item, None, item.span) if isinstance(item, ex.Name) else item
            self._ignored |= self._pair(pair, {}) & ~EDGE
        self.named = 0

    def hidden(self) -> int:
        """The pairs that the expressions resolved since the last call look past."""
        named, self.named = self.named, 0
        return self._ignored & ~named

    def pattern(self, expression: ex.Expression, bindings: Bindings) -> Pattern:
        self._terms += 1
        self._depth += 1
        try:
            return self._pattern(expression, bindings)
        finally:
            self._depth -= 1

    def _pattern(self, expression: ex.Expression, bindings: Bindings) -> Pattern:
        match expression:
            case ex.Edge():
                return EDGE
            case ex.Name():
                return self._name(bindings.get(expression.text, expression))
            case ex.Pair():
                return self._pair(expression, bindings)
            case ex.Sequence(items):
                return ("sequence", *(self.pattern(item, bindings) for item in items))
            case ex.Repeat(operand, least, most):
                return (f"repeat {least} {'' if most is None else most}", self.pattern(operand, bindings))
            case ex.Prefix("\\", operand):
                return self._infix("-", [self.pairs.anything, self.pattern(operand, bindings)])
            case ex.Prefix(operator, operand):
                return (operator, self.pattern(operand, bindings))
            case ex.Infix(operator, operands):
                return self._infix(operator, [self.pattern(operand, bindings) for operand in operands])
        raise AssertionError(expression)

    def _infix(self, operator: str, operands: list[Pattern]) -> Pattern:
        masks = [operand for operand in operands if isinstance(operand, int)]
        if operator in _ON_MASKS and len(masks) == len(operands):
            return reduce(_ON_MASKS[operator], masks)
        if operator == "|" and masks:
            operands = [
                reduce(or_, masks),
                *(operand for operand in operands if not isinstance(operand, int)),
            ]
        return (operator, *operands)

    def _name(self, name: ex.Name) -> Pattern:
        if name.text in self._names.definitions:
            return self._definition(name)
        if name.text == ex.NULL:
            remedy = 'Write a pair such as a:0, :0 or 0:a, [] for the empty string, or "0" for the digit.'
            self._report.error("null-pair", "0 is the null symbol and cannot stand alone", name.span, remedy)
            return 0
        paired = self.pairs.by_lexical.get(name.text, 0)
        if paired and not paired & self.pairs.by_surface.get(name.text, 0):
            # A symbol that never stands for itself, such as +, can only mean its other pairs.
            return self._pair(ex.Pair(name, None, name.span), {})
        return self._pair(ex.Pair(name, name, name.span), {})

    def _definition(self, name: ex.Name) -> Pattern:
        if name.text in self._within:
            message = f"the definition of '{name.text}' uses itself"
            self._report.error("circular-name", message, name.span, "For repetition use * or +.")
            return 0
        if self._too_large:
            return 0  # Whatever uses that definition would be as slow to spell out, and only an echo.
        if not self._within:
            self._terms = 0
        if self._terms > MAX_TERMS or self._depth > MAX_DEPTH or len(self._within) > MAX_NESTED_DEFINITIONS:
            self._too_large = True
            top = self._names.definitions[[*self._within, name.text][0]].name
            message = f"'{top.text}' is too large once its definitions are spelt out"
            self._report.error("limit", message, top.span, "Nest fewer definitions.")
            return 0
        self._within.append(name.text)
        pattern = self.pattern(self._names.definitions[name.text].expression, {})
        self._within.pop()
        return pattern

    def _pair(self, pair: ex.Pair, bindings: Bindings) -> int:
        lexical, surface = (side and bindings.get(side.text, side) for side in (pair.lexical, pair.surface))
        mask, known = self.pairs.anything, True
        if lexical:
            symbols = self._symbols(lexical)
            known = symbols is not None
            mask = self.pairs.with_lexical(symbols or ())
            self.named |= mask
        if surface:
            symbols = self._symbols(surface)
            known = known and symbols is not None
            mask &= self.pairs.with_surface(symbols or ())
        if known and not mask:
            self._infeasible(lexical, surface, pair.span)
        return mask

    def _symbols(self, name: ex.Name) -> list[str] | None:
        """The symbols that one side of a pair stands for; None after reporting why there are none."""
        if name.text in self._names.sets:
            symbols = [member.text for member in self._names.sets[name.text]]
            return symbols if self.pairs.symbols.union([ex.NULL]).issuperset(symbols) else None
        if name.text in self.pairs.symbols or name.text == ex.NULL:
            return [name.text]
        if name.text in self._names.definitions:
            message = f"'{name.text}' is a definition, but only a symbol or a set can stand here"
            self._report.error(
                "not-a-set", message, name.span, f"Use it alone, or write: set {name.text} = ..."
            )
            return None
        message = f"{quoted(name.text)} is not a symbol of the alphabet, a set or a definition"
        self._report.missing(name.text, "unknown-name", message, name.span, self._remedy(name.text))
        return None

    def _remedy(self, text: str) -> str:
        if text in _HABITS or text[0] == "[" or text[-1] == "]":
            return _HABITS.get(text, _HABITS["|"])
        long_symbols = (symbol for symbol in sorted(self.pairs.symbols) if len(symbol) > 1)
        near = (
            did_you_mean(text, [*self._names.declared, *long_symbols, "except", "where"])
            if len(text) > 1
            else ""
        )
        apart = len(text) > 1 and all(c in self.pairs.symbols or c == "_" for c in text)
        if apart and not (near and len(text) > 3):
            return f"Letters written together are one symbol. Did you mean '{' '.join(text)}'?"
        return near or "Add it to the alphabet, or declare it with set or define."

    def _infeasible(self, lexical: ex.Name | None, surface: ex.Name | None, span: Span) -> None:
        written = ":".join(show_symbol(side.text) if side else "" for side in (lexical, surface))
        if lexical and surface and not {lexical.text, surface.text} & self._names.sets.keys():
            message = f"{written} is not a feasible pair"
            remedy = "Add it to the alphabet, or make it the centre of a rule."
        else:
            message = f"no feasible pair matches {written}"
            remedy = "Add the pairs to the alphabet: a set or an open side declares none."
        if lexical and (others := self.pairs.by_lexical.get(lexical.text)):
            remedy += f" Feasible now: {' '.join(map(self.pairs.show, bits(others)))}."
        self._report.error("infeasible-pair", message, span, remedy)
