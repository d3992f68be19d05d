"""Works out the sets and feasible pairs of a twolc file, in which any pair written anywhere is feasible."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from workbench.formats.hfst.symbols import is_flag
from workbench.formats.hfst.terms import clauses_of, sides_of, terms_in, terms_in_clause
from workbench.formats.hfst.twolc_syntax import BARE_HASH, Twolc, symbol_text
from workbench.formats.hfst.twolc_variables import assignments_of, subrule
from workbench.formats.translation import SymbolPair, import_error
from workbench.model import expressions as ex
from workbench.model.diagnostics import Report
from workbench.model.near_names import did_you_mean
from workbench.model.rules import Alphabet, Definition, Rule, SymbolSet
from workbench.model.wording import quoted

_MAX_SET_SIZE = 10_000


class TwolcAlphabet:
    """What the names of a twolc file stand for.

    `sets` has the symbols of each set, and `definitions` the names of the definitions. `declared_pairs`
    are those of the Alphabet section. `pairs` are all the feasible ones, the declared first, and `symbols`
    are those on either side of any.
    """

    def __init__(self, twolc: Twolc, report: Report) -> None:
        self._report = report
        self.diacritics = set(twolc.diacritics)
        self.sets: dict[str, list[str]] = {}
        self.definitions: set[str] = set()
        declared_terms: list[ex.Name | ex.Pair] = []
        for statement in twolc.statements:
            if isinstance(statement, Alphabet):
                declared_terms += statement.pairs
            elif isinstance(statement, SymbolSet):
                self._add_set(statement)
            elif isinstance(statement, Definition):
                self.definitions.add(statement.name.text)

        self._written_terms = [term for term in self._terms_in_rules(twolc) if _may_add_a_pair(term)]
        self.declared_pairs = self._pairs_among(declared_terms)
        diacritic_pairs = [SymbolPair(diacritic, ex.NULL) for diacritic in sorted(self.diacritics)]
        written_pairs = self._pairs_among(self._written_terms)
        self.pairs = list(dict.fromkeys(self.declared_pairs + diacritic_pairs + written_pairs))
        self.symbols = _symbols_in(self.pairs)

    @property
    def lexical_symbols(self) -> set[str]:
        return {pair.lexical for pair in self.pairs if pair.lexical != ex.NULL}

    @property
    def surface_symbols(self) -> set[str]:
        return {pair.surface for pair in self.pairs if pair.surface != ex.NULL}

    def is_set_or_definition(self, name: str) -> bool:
        return name in self.sets or name in self.definitions

    def symbols_of(self, name: ex.Name) -> list[str]:
        """The members of a set, or else the one symbol that the name spells."""
        return self.sets.get(name.text, [symbol_text(name.text)])

    def has_pair(self, lexical: ex.Name | None, surface: ex.Name | None) -> bool:
        """Whether some feasible pair has these sides, each of which is a symbol, a set or open."""
        lexical_symbols = set(self.symbols_of(lexical)) if lexical else None
        surface_symbols = set(self.symbols_of(surface)) if surface else None
        return any(pair.matches(lexical_symbols, surface_symbols) for pair in self.pairs)

    def suggestion(self, name: str) -> str:
        """A sentence that offers the nearest set or definition, or nothing. One letter is no mistyping."""
        if len(name) < 2:
            return ""
        return did_you_mean(name, [*self.sets, *self.definitions])

    def warn_of_undeclared(self, lexicon_symbols: set[str]) -> None:
        """Warn of names that look mistyped: twolc takes them for new symbols, which disables their rules."""
        known = {ex.NULL, "#", *lexicon_symbols, *self.diacritics, *self.sets, *self.definitions}
        undeclared = self.symbols - known - _symbols_in(self.declared_pairs)
        alternating = _symbols_in(pair for pair in self.pairs if pair.lexical != pair.surface)
        for name in self._written_names():
            symbol = symbol_text(name.text)
            if symbol not in undeclared or is_flag(symbol):
                continue
            # A rule may well bring in a symbol as one side of a pair, or name a letter that no word has.
            looks_like_a_set = symbol not in alternating and (len(symbol) > 1 or symbol.isupper())
            suggestion = self.suggestion(symbol)
            if suggestion or looks_like_a_set:
                message = f"{quoted(symbol)} is no set, definition or declared symbol, so it is a new symbol"
                remedy = suggestion or "If that is meant, add it to the Alphabet."
                self._report.warning("import", message, name.span, remedy)

    def _add_set(self, statement: SymbolSet) -> None:
        symbols = [symbol for member in statement.members for symbol in self.symbols_of(member)]
        if len(symbols) > _MAX_SET_SIZE:
            message = f"this set has more than the limit of {_MAX_SET_SIZE:,} members"
            raise import_error(message, statement.name.span, "Look for repeats.")
        self.sets[statement.name.text] = symbols

    def _terms_in_rules(self, twolc: Twolc) -> Iterator[ex.Name | ex.Pair]:
        """The names and pairs of the definitions and the rules, with their variables written out."""
        terms: list[ex.Term] = []
        for statement in twolc.statements:
            if isinstance(statement, Definition):
                terms += terms_in(statement.expression)
            elif isinstance(statement, Rule):
                for clause in clauses_of(statement):
                    for assignment in assignments_of(clause, self.sets, self._report):
                        terms += terms_in_clause(subrule(clause, assignment))
        return (term for term in terms if not isinstance(term, ex.Edge))

    def _written_names(self) -> Iterator[ex.Name]:
        for term in self._written_terms:
            for side in sides_of(term):
                if side:
                    yield side

    def _pairs_among(self, terms: Iterable[ex.Name | ex.Pair]) -> list[SymbolPair]:
        """The pairs of those terms that have a plain symbol on each side, in order and once each."""
        pairs = []
        for term in terms:
            lexical_side, surface_side = sides_of(term)
            lexical = self._plain_symbol(lexical_side)
            surface = self._plain_symbol(surface_side)
            if lexical is None or surface is None:
                continue
            if lexical == surface == ex.NULL or lexical in self.diacritics:
                continue
            if is_flag(surface):
                # A flag stays on HFST's surface, where look-up passes over it.
                surface = ex.NULL
            pairs.append(SymbolPair(lexical, surface))
        return list(dict.fromkeys(pairs))

    def _plain_symbol(self, side: ex.Name | None) -> str | None:
        """The symbol on one side of a pair, or None if the side is open or is a set or a definition."""
        if side is None or self.is_set_or_definition(side.text):
            return None
        return symbol_text(side.text)


def _may_add_a_pair(term: ex.Name | ex.Pair) -> bool:
    """A # by itself is only the edge, unless the Alphabet has it."""
    return not (isinstance(term, ex.Name) and term.text == BARE_HASH)


def _symbols_in(pairs: Iterable[SymbolPair]) -> set[str]:
    return {symbol for pair in pairs for symbol in pair}
