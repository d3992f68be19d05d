"""Gives expressions their meaning: names are looked up, and each term becomes a set of feasible pairs.

A term that means nothing is reported and taken as the empty set, so that one run finds all the mistakes.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import reduce
from operator import and_
from typing import assert_never

from workbench.automata.bitmasks import bits, union_of
from workbench.model import expressions as ex
from workbench.model.description import Description
from workbench.model.diagnostics import Report
from workbench.model.near_names import did_you_mean
from workbench.model.rules import Ignore
from workbench.model.source import Span
from workbench.model.wording import quoted
from workbench.rules.names import Bindings, Names
from workbench.rules.pairs import EDGE, Pairs, show_symbol
from workbench.rules.patterns import Operation, Pattern, PatternOperator, Repetition

# Limits on a definition once those that it uses are spelt out: a few lines can double its size each.
MAX_TERMS = 100_000
MAX_DEPTH = 120
MAX_NESTED_DEFINITIONS = 50

_NO_PAIRS = 0

_HOW_TO_WRITE_A_SET = "A set is symbols with spaces between: set Vowel = a e i"

_REMEDIES_FOR_OTHER_NOTATIONS = {
    **dict.fromkeys("|,;", _HOW_TO_WRITE_A_SET),
    **dict.fromkeys(ex.NULL_LOOK_ALIKES, "The null symbol is written 0."),
    "!": "A comment starts with //.",
    "@": "Any pair is written ?.",
}


class TooManyTermsError(Exception):
    """See `Scope.at_most`."""


class Scope:
    """Resolves expressions to patterns, and reports the terms that mean nothing.

    It also works out what `ignore` hides. A rule looks past an ignored pair unless it names the pair's
    lexical symbol. So resolve all the expressions of one subrule or table, and then call `take_hidden`.

    `terms` counts all the terms resolved so far.
    """

    def __init__(self, description: Description, names: Names, pairs: Pairs, report: Report) -> None:
        self.pairs = pairs
        self._names = names
        self._report = report
        self._revealed = _NO_PAIRS
        # The definitions that are being spelt out, outermost first, and how large that has grown.
        self._open_definitions: list[str] = []
        self.terms = 0
        self._terms_before_definition = 0
        self._depth = 0
        self._passed_a_limit = False
        self._last_term_allowed: int | None = None
        self._check_declarations()
        self._ignored = self._ignored_pairs(description)
        # What the declarations name is not named by the first rule.
        self._revealed = _NO_PAIRS

    def pattern(self, expression: ex.Expression, bindings: Bindings) -> Pattern:
        """The meaning of an expression whose variables have the values `bindings`."""
        self.terms += 1
        if self._last_term_allowed is not None and self.terms > self._last_term_allowed:
            raise TooManyTermsError
        self._depth += 1
        try:
            return self._resolve(expression, bindings)
        finally:
            self._depth -= 1

    @contextmanager
    def at_most(self, terms: int) -> Iterator[None]:
        """Raise TooManyTermsError if the block resolves more terms than this."""
        self._last_term_allowed = self.terms + terms
        try:
            yield
        finally:
            self._last_term_allowed = None
            self._open_definitions.clear()

    def reveal(self, mask: int) -> None:
        """Keep some pairs out of the next `take_hidden`, as if an expression had named them."""
        self._revealed |= mask

    def take_hidden(self) -> int:
        """The ignored pairs whose lexical symbol no expression has named since the last call."""
        hidden = self._ignored & ~self._revealed
        self._revealed = _NO_PAIRS
        return hidden

    def _check_declarations(self) -> None:
        """Report the mistakes in sets and definitions, even in those that no rule uses."""
        for members in self._names.sets.values():
            for member in members:
                self._symbols(member)
        for definition in self._names.definitions.values():
            self.pattern(definition.name, {})

    def _ignored_pairs(self, description: Description) -> int:
        ignored = _NO_PAIRS
        for ignore in description.all(Ignore):
            for item in ignore.pairs:
                if isinstance(item, ex.Name):
                    ignored |= self._pairs_matching(item, None, item.span)
                else:
                    ignored |= self._pairs_matching(item.lexical, item.surface, item.span)
        return ignored & ~EDGE

    def _resolve(self, expression: ex.Expression, bindings: Bindings) -> Pattern:
        match expression:
            case ex.Edge():
                return EDGE
            case ex.Name():
                return self._name(bindings.get(expression.text, expression))
            case ex.Pair(lexical, surface):
                return self._pairs_matching(
                    _bound(lexical, bindings), _bound(surface, bindings), expression.span
                )
            case ex.Sequence(items):
                return Operation("sequence", tuple([self.pattern(item, bindings) for item in items]))
            case ex.Repeat(operand, least, most):
                return Repetition(self.pattern(operand, bindings), least, most)
            case ex.Prefix(operator, operand):
                pattern = self.pattern(operand, bindings)
                if operator == "\\":
                    return _infix("-", [self.pairs.anything, pattern])
                return Operation(operator, (pattern,))
            case ex.Infix(operator, operands):
                return _infix(operator, [self.pattern(operand, bindings) for operand in operands])
        assert_never(expression)

    def _name(self, name: ex.Name) -> Pattern:
        """A name with no colon is a definition, or else a symbol or set that stands on both sides."""
        if name.text in self._names.definitions:
            return self._definition(name)
        if name.text == ex.NULL:
            remedy = 'Write a pair such as a:0, :0 or 0:a, [] for the empty string, or "0" for the digit.'
            self._report.error("null-pair", "0 is the null symbol and cannot stand alone", name.span, remedy)
            return _NO_PAIRS
        if self.pairs.is_abstract(name.text):
            # A symbol that never stands for itself, such as +, can only mean its other pairs.
            return self._pairs_matching(name, None, name.span)
        return self._pairs_matching(name, name, name.span)

    def _definition(self, name: ex.Name) -> Pattern:
        if name.text in self._open_definitions:
            message = f"the definition of '{name.text}' uses itself"
            self._report.error("circular-name", message, name.span, "For repetition use * or +.")
            return _NO_PAIRS
        if self._passed_a_limit:
            # Whatever uses that definition would be as slow to spell out, and its error only an echo.
            return _NO_PAIRS
        if not self._open_definitions:
            self._terms_before_definition = self.terms
        if self._is_too_large():
            self._report_too_large(self._open_definitions[0] if self._open_definitions else name.text)
            return _NO_PAIRS
        self._open_definitions.append(name.text)
        # A rule's variables do not reach into a definition.
        pattern = self.pattern(self._names.definitions[name.text].expression, {})
        self._open_definitions.pop()
        return pattern

    def _is_too_large(self) -> bool:
        return (
            self.terms - self._terms_before_definition > MAX_TERMS
            or self._depth > MAX_DEPTH
            or len(self._open_definitions) > MAX_NESTED_DEFINITIONS
        )

    def _report_too_large(self, definition: str) -> None:
        self._passed_a_limit = True
        if len(self._open_definitions) > MAX_NESTED_DEFINITIONS:
            limit = f"{MAX_NESTED_DEFINITIONS} nested definitions"
        elif self._depth > MAX_DEPTH:
            limit = f"{MAX_DEPTH} nested terms"
        else:
            limit = f"{MAX_TERMS:,} terms"
        message = f"'{definition}' is too large once its definitions are spelt out: the limit is {limit}"
        span = self._names.definitions[definition].name.span
        self._report.error("limit", message, span, "Nest fewer definitions.")

    def _pairs_matching(self, lexical: ex.Name | None, surface: ex.Name | None, span: Span) -> int:
        """The feasible pairs with these sides. A side that is None is open, and `?` has both so."""
        mask = self.pairs.anything
        has_mistake = False
        if lexical:
            symbols = self._symbols(lexical, _spelt_out(lexical, surface))
            has_mistake |= symbols is None
            mask = self.pairs.with_lexical(symbols or ())
            self._revealed |= mask
        if surface:
            symbols = self._symbols(surface, _spelt_out(lexical, surface))
            has_mistake |= symbols is None
            mask &= self.pairs.with_surface(symbols or ())
        if not mask and not has_mistake:
            self._report_infeasible(lexical, surface, span)
        return mask

    def _symbols(self, name: ex.Name, pair: tuple[str, str] | None = None) -> list[str] | None:
        """The symbols that one side of a pair stands for, or None if it has a mistake, which is reported.

        `pair` has both sides, if they are written with a colon between them.
        """
        if name.text in self._names.sets:
            symbols = [member.text for member in self._names.sets[name.text]]
            # An unknown member has been reported where the set is declared.
            unknown = set(symbols).difference(self.pairs.symbols, [ex.NULL])
            return None if unknown else symbols
        if name.text in self.pairs.symbols or name.text == ex.NULL:
            return [name.text]
        if name.text in self._names.definitions:
            message = f"'{name.text}' is a definition, but only a symbol or a set can stand here"
            remedy = f"Use it alone, or write: set {name.text} = ..."
            self._report.error("not-a-set", message, name.span, remedy)
        else:
            message = f"{quoted(name.text)} is not a symbol of the alphabet, a set or a definition"
            remedy = self._remedy_for_unknown(name.text, pair)
            self._report.missing(name.text, "unknown-name", message, name.span, remedy)
        return None

    def _remedy_for_unknown(self, text: str, pair: tuple[str, str] | None) -> str:
        """A guess at what the author meant by a name that nothing declares."""
        if text in _REMEDIES_FOR_OTHER_NOTATIONS:
            return _REMEDIES_FOR_OTHER_NOTATIONS[text]
        if text.startswith("[") or text.endswith("]"):
            return _HOW_TO_WRITE_A_SET
        declare_it = "Add it to the alphabet, or declare it with set or define."
        if len(text) == 1:
            return declare_it
        long_symbols = [symbol for symbol in sorted(self.pairs.symbols) if len(symbol) > 1]
        suggestion = did_you_mean(text, [*self._names.declared, *long_symbols, "except", "where"])
        # Two or three letters are near to some name too easily, and more likely lack their spaces.
        if suggestion and len(text) > 3:
            return suggestion
        if pair is not None and not self._names.declared.keys() & pair:
            # Spaces would make several terms of the pair, and a centre is one pair long.
            written = ":".join(map(show_symbol, pair))
            return f"To make '{text}' one symbol, declare {written} in the alphabet."
        if all(character in self.pairs.symbols or character == "_" for character in text):
            return f"Letters written together are one symbol. Did you mean '{' '.join(text)}'?"
        return suggestion or declare_it

    def _report_infeasible(self, lexical: ex.Name | None, surface: ex.Name | None, span: Span) -> None:
        written = ":".join(show_symbol(side.text) if side else "" for side in (lexical, surface))
        if all(side and side.text not in self._names.sets for side in (lexical, surface)):
            message = f"{written} is not a feasible pair"
            remedy = "Add it to the alphabet, or make it the centre of a rule."
        else:
            message = f"no feasible pair matches {written}"
            remedy = "Add the pairs to the alphabet: a set or an open side declares none."
        if lexical and lexical.text in self.pairs.by_lexical:
            feasible = [self.pairs.show(pair) for pair in bits(self.pairs.by_lexical[lexical.text])]
            remedy += f" Feasible now: {' '.join(feasible)}."
        self._report.error("infeasible-pair", message, span, remedy)


def _spelt_out(lexical: ex.Name | None, surface: ex.Name | None) -> tuple[str, str] | None:
    """The sides of a term such as a:b. A name alone stands on both sides, and has none."""
    if lexical is None or surface is None or lexical is surface:
        return None
    return lexical.text, surface.text


def _bound(side: ex.Name | None, bindings: Bindings) -> ex.Name | None:
    """One side of a pair, with a variable replaced by its value."""
    if side is None:
        return None
    return bindings.get(side.text, side)


def _infix(operator: PatternOperator, operands: list[Pattern]) -> Pattern:
    """An infix operation, worked out at once as far as its operands are sets of pairs.

    That makes `a:b | c:d` one pair long, as a centre must be, and leaves fewer classes to tell apart.
    """
    masks = [operand for operand in operands if isinstance(operand, int)]
    longer = [operand for operand in operands if not isinstance(operand, int)]
    if not longer:
        if operator == "|":
            return union_of(masks)
        if operator == "&":
            return reduce(and_, masks)
        if operator == "-":
            return masks[0] & ~union_of(masks[1:])
    if operator == "|" and masks:
        return Operation("|", (union_of(masks), *longer))
    return Operation(operator, tuple(operands))
