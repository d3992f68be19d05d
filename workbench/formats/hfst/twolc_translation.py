"""Makes explicit what twolc leaves implicit, so that the same rules mean the same in our notation.

There, every pair that is written anywhere is feasible, # is the edge or a symbol, a set may have
members that match nothing, and a rule about no pair is dropped.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial

from workbench.formats.hfst.symbols import is_flag
from workbench.formats.hfst.terms import change_clause, change_contexts, change_terms, clauses_of, sides_of
from workbench.formats.hfst.twolc_alphabet import TwolcAlphabet
from workbench.formats.hfst.twolc_syntax import BARE_HASH, Twolc, TwolcStatement, symbol_text
from workbench.formats.hfst.twolc_variables import Assignment, assignments_of, subrule
from workbench.formats.translation import Renamer, SymbolPair, alphabet_of, comment_statements
from workbench.model import expressions as ex
from workbench.model.description import Comment, Statement
from workbench.model.diagnostics import Report
from workbench.model.rules import (
    Alphabet,
    Clause,
    Context,
    Definition,
    Ignore,
    Rule,
    SymbolSet,
    Variable,
    Where,
)
from workbench.model.wording import quoted

# Any pair less any pair.
_NO_PAIR = ex.Infix("-", (ex.Pair(None, None), ex.Pair(None, None)))


def translate_twolc(
    twolc: Twolc,
    alphabet: TwolcAlphabet,
    unknown_to_rules: Collection[str],
    spellings: Mapping[str, str],
    report: Report,
) -> list[Statement]:
    """The first rules in our notation. `unknown_to_rules` are the lexicon's symbols that they never name.

    `spellings` has the symbols that get another name on the lexical side.
    """
    translator = _Translator(alphabet, unknown_to_rules, spellings, report)
    statements: list[Statement] = []
    statements += comment_statements(
        f" The lexical symbol {symbol} is written {name}, since some forms have its parts in a row."
        for symbol, name in spellings.items()
    )
    for statement in twolc.statements:
        statements += translator.statements_for(statement)
        if isinstance(statement, Alphabet):
            statements += translator.alphabet_of_lexicon()
    return statements


def translate_later_twolc(
    twolc: Twolc, alphabet: TwolcAlphabet, incoming: set[str], report: Report
) -> list[Statement]:
    """What stands in the stage of a further file, to which the stage before hands the symbols `incoming`."""
    translator = _Translator(alphabet, incoming - alphabet.symbols, {}, report)
    statements: list[Statement] = []
    for statement in twolc.statements:
        statements += translator.statements_for(statement)
    # A stage passes on whatever its alphabet does not change. twolc does that only if it never names it.
    unpaired = sorted((incoming & alphabet.symbols) - alphabet.lexical_symbols)
    if unpaired:
        anywhere = (Context(ex.Sequence(), ex.Sequence()),)
        clauses = tuple(Clause(ex.Name(symbol), "/<=", anywhere) for symbol in unpaired)
        statements.append(Comment((" twolc knows these only as surface symbols, and so loses their words.",)))
        statements.append(Rule("Symbols with no pair", clauses))
    return statements


class _Translator:
    def __init__(
        self,
        alphabet: TwolcAlphabet,
        unknown_to_rules: Collection[str],
        spellings: Mapping[str, str],
        report: Report,
    ) -> None:
        self._alphabet = alphabet
        self._unknown_to_rules = unknown_to_rules
        self._spellings = spellings
        self._report = report
        self._names = Renamer([*alphabet.symbols, *unknown_to_rules, *spellings.values()])
        self._flags = sorted(symbol for symbol in alphabet.symbols if is_flag(symbol))

    def statements_for(self, statement: TwolcStatement) -> list[Statement]:
        match statement:
            case Alphabet():
                return list(self._alphabets())
            case SymbolSet():
                return [self._set(statement)]
            case Definition(name, expression):
                return [Definition(self._name(name), change_terms(expression, self._term))]
            case Rule():
                return [self._rule(statement)]
            case Comment():
                return [statement]

    def _alphabets(self) -> Iterator[Statement]:
        """An alphabet for each way in which a pair comes to be feasible, so that the author can see which."""
        alphabet = self._alphabet
        if alphabet.declared_pairs:
            yield self._alphabet_of(alphabet.declared_pairs)
        declared = set(alphabet.declared_pairs)
        mentioned = [pair for pair in alphabet.pairs if pair not in declared]
        if mentioned:
            note = " In twolc these are feasible because rules, definitions or Diacritics mention them."
            yield Comment((note,))
            yield self._alphabet_of(mentioned)
        if alphabet.diacritics:
            diacritics = [self._spellings.get(symbol, symbol) for symbol in sorted(alphabet.diacritics)]
            yield Ignore(tuple(map(ex.Name, diacritics)))

    def alphabet_of_lexicon(self) -> Iterator[Statement]:
        if self._unknown_to_rules:
            yield Comment((" The lexicon has these, and the rules leave them alone.",))
            yield self._alphabet_of(SymbolPair(symbol, symbol) for symbol in sorted(self._unknown_to_rules))

    def _alphabet_of(self, pairs: Iterable[SymbolPair]) -> Alphabet:
        spellings = self._spellings
        return alphabet_of(SymbolPair(spellings.get(lexical, lexical), surface) for lexical, surface in pairs)

    def _set(self, statement: SymbolSet) -> SymbolSet:
        alphabet = self._alphabet
        name = self._name(statement.name)
        members = []
        for member in statement.members:
            symbol = symbol_text(member.text)
            if member.text not in alphabet.sets and symbol in self._spellings:
                members.append(ex.Name(self._spellings[symbol]))
                if symbol in alphabet.surface_symbols:
                    members.append(self._name(member))
            elif member.text in alphabet.sets or symbol in alphabet.symbols or symbol == ex.NULL:
                members.append(self._name(member))
            else:
                message = f"{quoted(symbol)} is in no pair, so it is left out of its set"
                self._report.warning("import", message, member.span, alphabet.suggestion(symbol))
        return SymbolSet(name, tuple(members))

    def _rule(self, rule: Rule) -> Rule | Comment:
        clauses: list[Clause] = []
        for clause in clauses_of(rule):
            clauses += self._clauses(clause)
        if not clauses:
            return Comment((f' Left out: "{rule.name}"',))
        return replace(rule, parts=tuple(clauses))

    def _clauses(self, clause: Clause) -> list[Clause]:
        """Our clauses for one of twolc's.

        Its variables are kept, unless some of their values need a treatment that the others do not. Then
        each subrule is written out.
        """
        assignments = assignments_of(clause, self._alphabet.sets, self._report)
        translated = [self._subrule(subrule(clause, assignment)) for assignment in assignments]
        subrules = [kept for kept in translated if kept is not None]
        if len(subrules) < len(assignments):
            message = "no feasible pair matches this centre, so twolc drops the rule, and so do we"
            self._report.warning("import", message, clause.span, "")
        elif clause.where:
            general = self._keeping_variables(clause)
            if clause.contexts and _written_out(general, assignments) == subrules:
                return [replace(general, where=tuple(self._where(block) for block in clause.where))]
        return list(dict.fromkeys(subrules))

    def _subrule(self, clause: Clause) -> Clause | None:
        """Translate a clause that has no variables. It is None if its centre matches no feasible pair."""
        centre = change_terms(clause.centre, partial(self._term, must_match=False))
        if _matches_nothing(centre):
            return None
        translated = replace(change_contexts(clause, self._term), centre=centre)
        if not translated.contexts:
            # Our notation needs a context, so it gets one that never holds.
            return replace(translated, contexts=(Context(_NO_PAIR, ex.Sequence()),))
        return translated

    def _keeping_variables(self, clause: Clause) -> Clause:
        """Translate all of a clause but its variables."""
        variables = {variable.name.text for block in clause.where for variable in block.variables}

        def is_variable(side: ex.Name | None) -> bool:
            return side is not None and side.text in variables

        def translate_side(side: ex.Name | None) -> ex.Name | None:
            return side if is_variable(side) else self._side(side)

        def translate(term: ex.Term) -> ex.Expression:
            if isinstance(term, ex.Name) and is_variable(term):
                return term
            if isinstance(term, ex.Pair) and (is_variable(term.lexical) or is_variable(term.surface)):
                return ex.Pair(translate_side(term.lexical), translate_side(term.surface))
            return self._term(term)

        return change_clause(clause, translate)

    def _where(self, block: Where) -> Where:
        return replace(block, variables=tuple(self._variable(variable) for variable in block.variables))

    def _variable(self, variable: Variable) -> Variable:
        values = []
        for value in variable.values:
            symbols = self._alphabet.symbols_of(value)
            if self._alphabet.symbols.issuperset(symbols) and self._spellings.keys().isdisjoint(symbols):
                values.append(self._name(value))
            else:
                # Our set has other members than twolc's, which would put matched lists out of step.
                values += [ex.Name(symbol) for symbol in symbols]
        return Variable(variable.name, tuple(values))

    def _term(self, term: ex.Term, *, must_match: bool = True) -> ex.Expression:
        """Translate a term. With `must_match`, one that no feasible pair matches is an error."""
        if isinstance(term, ex.Edge):
            return term
        lexical, surface = sides_of(term)
        if _is_named(lexical, ex.NULL) and _is_named(surface, ex.NULL):
            message = "a bare 0 is taken as the empty string; in HFST it can make other rules optional"
            self._report.warning("import", message, term.span, "")
            return ex.Sequence()
        if isinstance(term, ex.Name) and term.text in self._alphabet.definitions:
            return self._name(term)
        translated = self._special_pair(term) or self._ordinary_pair(term, must_match=must_match)
        return change_terms(translated, self._respelt)

    def _respelt(self, term: ex.Term) -> ex.Term:
        """A term of ours, with the new name of its lexical symbol if that has one."""
        if isinstance(term, ex.Edge):
            return term
        lexical, surface = sides_of(term)
        if lexical is None or lexical.text not in self._spellings:
            return term
        return ex.Pair(ex.Name(self._spellings[lexical.text]), surface)

    def _special_pair(self, term: ex.Name | ex.Pair) -> ex.Expression | None:
        """Translate a term that meets a diacritic or a flag, whose surface side is null in our notation."""
        lexical, surface = sides_of(term)
        is_diacritic = isinstance(term, ex.Name) and term.text in self._alphabet.diacritics
        if is_diacritic or (surface and is_flag(surface.text)):
            return ex.Pair(self._side(lexical or surface), None)
        if lexical is None and _is_named(surface, ex.NULL) and self._flags:
            # In HFST a flag is not deleted, so ?:0 does not match it.
            flags = [ex.Pair(ex.Name(flag), None) for flag in self._flags]
            return ex.Infix("-", (ex.Pair(None, self._side(surface)), *flags))
        return None

    def _ordinary_pair(self, term: ex.Name | ex.Pair, *, must_match: bool) -> ex.Expression:
        lexical, surface = sides_of(term)
        translated: ex.Term
        if isinstance(term, ex.Name):
            translated = self._name(term)
        else:
            translated = ex.Pair(self._side(lexical), self._side(surface))
        is_feasible = self._alphabet.has_pair(lexical, surface)
        if _is_named(lexical, BARE_HASH):
            return ex.Infix("|", (ex.Edge(), translated)) if is_feasible else ex.Edge()
        if is_feasible:
            return translated
        if must_match:
            self._report.error("import", "no feasible pair matches this", term.span, self._remedy(term))
        return _NO_PAIR

    def _remedy(self, term: ex.Name | ex.Pair) -> str:
        """What to do about a term that matches no feasible pair."""
        alphabet = self._alphabet
        for side in sides_of(term):
            if side and side.text not in alphabet.sets and side.text not in alphabet.symbols:
                suggestion = alphabet.suggestion(side.text)
                if suggestion:
                    return suggestion
        return "Check its spelling, or add the pair."

    def _side(self, side: ex.Name | None) -> ex.Name | None:
        return self._name(side) if side else None

    def _name(self, name: ex.Name) -> ex.Name:
        if self._alphabet.is_set_or_definition(name.text):
            return ex.Name(self._names.rename(name.text), name.span)
        return ex.Name(symbol_text(name.text), name.span)


def _is_named(side: ex.Name | None, text: str) -> bool:
    return side is not None and side.text == text


def _matches_nothing(centre: ex.Expression) -> bool:
    if centre == _NO_PAIR:
        return True
    return isinstance(centre, ex.Infix) and all(operand == _NO_PAIR for operand in centre.operands)


def _written_out(general: Clause, assignments: list[Assignment]) -> list[Clause]:
    """The subrules that our compiler would make of a translated clause that still has its variables."""
    subrules = []
    for assignment in assignments:
        symbols = {variable: symbol_text(value) for variable, value in assignment.items()}
        subrules.append(subrule(general, symbols))
    return subrules
