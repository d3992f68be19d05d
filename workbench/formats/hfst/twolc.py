"""Makes explicit what twolc leaves implicit, so that the same rules mean the same in our notation.

There, every pair that is written anywhere is feasible, # is the edge or a symbol, a set may have
members that match nothing, and a rule about no pair is dropped.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import product
from math import prod

from workbench.formats.hfst.lexc import is_flag
from workbench.formats.hfst.twolc_syntax import HASH, Twolc
from workbench.formats.scanning import Renamer
from workbench.model import expressions as ex
from workbench.model.description import Comment, Statement
from workbench.model.diagnostics import DescriptionError, Diagnostic, Report
from workbench.model.near_names import did_you_mean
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

_MAX_ASSIGNMENTS = 10_000
_NEVER = ex.Infix("-", (ex.Pair(None, None), ex.Pair(None, None)))

_Change = Callable[[ex.Term], ex.Expression]


class Rules:
    """`pairs` are the feasible ones, in the order in which they are first written."""

    def __init__(self, twolc: Twolc, report: Report) -> None:
        self._twolc = twolc
        self._report = report
        self._sets: dict[str, list[str]] = {}
        for each in (each for each in twolc.statements if isinstance(each, SymbolSet)):
            self._sets[each.name.text] = [s for member in each.members for s in self._symbols(member)]
            if len(self._sets[each.name.text]) > _MAX_ASSIGNMENTS:
                message = f"this set has more than the limit of {_MAX_ASSIGNMENTS:,} members"
                raise DescriptionError([Diagnostic("import", message, each.name.span, "Look for repeats.")])
        self._definitions = {each.name.text for each in twolc.statements if isinstance(each, Definition)}
        self._silent = {name.text for name in twolc.diacritics}
        self._declared = self._concrete(
            t for s in twolc.statements if isinstance(s, Alphabet) for t in s.pairs
        )
        written: list[ex.Term] = []

        def noted(term: ex.Term) -> ex.Term:
            written.append(term)
            return term

        for statement in twolc.statements:
            if isinstance(statement, Definition):
                _mapped(statement.expression, noted)
            for clause in _clauses(statement):
                for plain in self._expanded(clause):
                    _changed(plain, noted)
        # A # that the alphabet lacks is only the edge.
        written = [term for term in written if not _is_hash(term) or isinstance(term, ex.Pair)]
        self._written = written
        self.pairs = (
            self._declared | dict.fromkeys((name, ex.NULL) for name in self._silent) | self._concrete(written)
        )
        self.symbols = {symbol for pair in self.pairs for symbol in pair}
        self._names = Renamer()

    def statements(self, passing: Iterable[str]) -> Iterator[Statement]:
        """`passing` are the lexicon's symbols that the rules do not know, and so leave alone."""
        passing = sorted(passing)
        self._names = Renamer([*self.symbols, *passing])
        for statement in self._twolc.statements:
            match statement:
                case Alphabet():
                    yield from self._alphabets(passing)
                case SymbolSet(name, members):
                    kept = (
                        self._name(each)
                        for each in members
                        if each.text in self._sets or _plain(each.text) in self.symbols | {ex.NULL}
                    )
                    yield SymbolSet(self._name(name), tuple(kept))
                    for each in members:
                        if each.text not in self._sets and _plain(each.text) not in self.symbols | {ex.NULL}:
                            self._warn(
                                each,
                                f"{quoted(_plain(each.text))} is in no pair, so it is left out of its set",
                                self._guess(each.text),
                            )
                case Definition(name, expression):
                    yield Definition(self._name(name), _mapped(expression, self._term))
                case Rule():
                    parts = tuple(part for clause in _clauses(statement) for part in self._clause(clause))
                    yield (
                        replace(statement, parts=parts)
                        if parts
                        else Comment((f' Left out: "{statement.name}"',))
                    )
                case _:
                    yield statement

    def warn_of_strangers(self, in_lexicon: set[str]) -> None:
        """twolc takes any unknown name for a new symbol, so a mistyped one quietly disables its rule."""
        known = {ex.NULL, "#", *in_lexicon, *self._silent, *self._sets, *self._definitions}
        known.update(symbol for pair in self._declared for symbol in pair)
        changed = {s for pair in self.pairs if pair[0] != pair[1] for s in pair}
        for term in self._written:
            for name in (term.lexical, term.surface) if isinstance(term, ex.Pair) else (term,):
                if not isinstance(name, ex.Name) or (text := _plain(name.text)) in known or is_flag(text):
                    continue
                # A rule may well bring in a symbol as one side of a pair, or name a letter that no word has.
                guess = self._guess(text)
                if text in self.symbols and (guess or (text not in changed and (text[1:] or text.isupper()))):
                    message = (
                        f"{quoted(text)} is no set, definition or declared symbol, so it is a new symbol"
                    )
                    remedy = guess or "If that is meant, add it to the Alphabet."
                    self._report.warning("import", message, name.span, remedy)

    def _guess(self, text: str) -> str:
        return did_you_mean(text, [*self._sets, *self._definitions]) if text[1:] else ""

    def _alphabets(self, passing: list[str]) -> Iterator[Statement]:
        groups = {
            "": list(self._declared),
            " In twolc these are feasible because rules, definitions or Diacritics mention them.": [
                pair for pair in self.pairs if pair not in self._declared
            ],
            " The lexicon has these, and the rules leave them alone.": [
                (symbol, symbol) for symbol in passing
            ],
        }
        for note, pairs in groups.items():
            if pairs:
                yield from [Comment((note,))] * bool(note)
                yield Alphabet(
                    tuple(ex.Name(a) if a == b else ex.Pair(ex.Name(a), ex.Name(b)) for a, b in pairs)
                )
        if self._silent:
            yield Ignore(tuple(map(ex.Name, sorted(self._silent))))

    def _clause(self, clause: Clause) -> list[Clause]:
        """Variables are kept, unless some of their values need a treatment that the others do not."""
        apart = [self._cleaned(each) for each in self._expanded(clause)]
        if None in apart:
            self._warn(clause, "no feasible pair matches this centre, so twolc drops the rule, and so do we")
        if None in apart or not clause.where:
            return list(dict.fromkeys(filter(None, apart)))
        variables = {variable.name.text for block in clause.where for variable in block.variables}
        general = _changed(clause, lambda term: self._term(term, variables))
        if (
            clause.where
            and clause.contexts
            and apart
            == [
                _changed(replace(general, where=()), _substituter({k: _plain(v) for k, v in each.items()}))
                for each in self._assignments(clause)
            ]
        ):
            return [replace(general, where=tuple(map(self._where, clause.where)))]
        return list(dict.fromkeys(filter(None, apart)))

    def _cleaned(self, clause: Clause) -> Clause | None:
        centre = _mapped(clause.centre, lambda term: self._term(term, quiet=True))
        if all(
            each == _NEVER
            for each in (centre.operands if isinstance(centre, ex.Infix) and centre != _NEVER else [centre])
        ):
            return None
        cleaned = replace(_changed(replace(clause, centre=ex.Sequence()), self._term), centre=centre)
        return cleaned if cleaned.contexts else replace(cleaned, contexts=(Context(_NEVER, ex.Sequence()),))

    def _where(self, block: Where) -> Where:
        def values(variable: Variable) -> Iterator[ex.Name]:
            for value in variable.values:
                whole = self.symbols.issuperset(self._symbols(value))
                yield from [self._name(value)] if whole else map(ex.Name, self._symbols(value))

        return replace(
            block, variables=tuple(Variable(each.name, tuple(values(each))) for each in block.variables)
        )

    def _term(self, term: ex.Term, variables: Iterable[str] = (), *, quiet: bool = False) -> ex.Expression:
        if isinstance(term, ex.Edge):
            return term
        sides = (term, term) if isinstance(term, ex.Name) else (term.lexical, term.surface)
        texts = [side.text if side else None for side in sides]
        if not set(variables).isdisjoint(texts):
            lexical, surface = (
                side and (side if side.text in variables else self._name(side)) for side in sides
            )
            return term if isinstance(term, ex.Name) else ex.Pair(lexical, surface)
        if texts == [ex.NULL, ex.NULL]:
            self._warn(
                term, "a bare 0 is taken as the empty string; in HFST it can make other rules optional"
            )
            return ex.Sequence()
        if isinstance(term, ex.Name) and term.text in self._definitions:
            return self._name(term)
        lexical, surface = (side and self._name(side) for side in sides)
        if (isinstance(term, ex.Name) and term.text in self._silent) or is_flag(texts[1] or ""):
            return ex.Pair(lexical or surface, None)
        if texts == [None, ex.NULL] and (
            flags := [ex.Pair(ex.Name(s), None) for s in sorted(self.symbols) if is_flag(s)]
        ):
            return ex.Infix("-", (ex.Pair(None, surface), *flags))
        ours = lexical if isinstance(term, ex.Name) and lexical else ex.Pair(lexical, surface)
        allowed = [set(self._symbols(side)) if side else None for side in sides]
        if any(
            all(each is None or symbol in each for each, symbol in zip(allowed, pair, strict=True))
            for pair in self.pairs
        ):
            return ex.Infix("|", (ex.Edge(), ours)) if texts[0] == HASH else ours
        if texts[0] == HASH:
            return ex.Edge()
        if not quiet:
            guesses = (
                self._guess(text) for text in texts if text and text not in {*self._sets, *self.symbols}
            )
            remedy = next(filter(None, guesses), "Check its spelling, or add the pair.")
            self._report.error("import", "no feasible pair matches this", term.span, remedy)
        return _NEVER

    def _name(self, name: ex.Name) -> ex.Name:
        declared = name.text in self._sets or name.text in self._definitions
        return ex.Name(self._names(name.text) if declared else _plain(name.text), name.span)

    def _symbols(self, name: ex.Name) -> list[str]:
        return self._sets.get(name.text, [_plain(name.text)])

    def _concrete(self, terms: Iterable[ex.Term]) -> dict[tuple[str, str], None]:
        found: dict[tuple[str, str], None] = {}
        for term in terms:
            sides = (
                (term, term)
                if isinstance(term, ex.Name)
                else (term.lexical, term.surface)
                if isinstance(term, ex.Pair)
                else ()
            )
            texts = [
                _plain(s.text)
                for s in sides
                if s and s.text not in self._sets and s.text not in self._definitions
            ]
            if len(texts) == 2 and any(texts) and texts[0] not in self._silent:
                # A flag stays on HFST's surface, where look-up passes over it.
                found[texts[0], ex.NULL if is_flag(texts[1]) else texts[1]] = None
        return found

    def _assignments(self, clause: Clause) -> list[Mapping[str, str]]:
        blocks, size = [], 1
        for block in clause.where:
            columns = [
                [s for value in each.values for s in self._sets.get(value.text, [value.text])]
                for each in block.variables
            ]
            if block.mode == "matched" and len(set(map(len, columns))) > 1:
                span = block.variables[0].name.span
                self._report.error(
                    "import", "these matched lists differ in length", span, "Make them equally long."
                )
            size *= len(columns[0]) if block.mode == "matched" else prod(map(len, columns))
            if size > _MAX_ASSIGNMENTS:
                message = f"these variables have more than the limit of {_MAX_ASSIGNMENTS:,} combinations"
                remedy = "If their values go together, end the line with matched."
                raise DescriptionError([Diagnostic("import", message, block.variables[0].name.span, remedy)])
            blocks.append(list(block.combinations(columns)))
        return [{name: value for part in parts for name, value in part.items()} for parts in product(*blocks)]

    def _expanded(self, clause: Clause) -> list[Clause]:
        return [_changed(replace(clause, where=()), _substituter(each)) for each in self._assignments(clause)]

    def _warn(self, thing: ex.Term | Clause, message: str, remedy: str = "") -> None:
        self._report.warning("import", message, thing.span, remedy)


def _plain(text: str) -> str:
    return "#" if text == HASH else text


def _is_hash(term: ex.Term) -> bool:
    lexical = term.lexical if isinstance(term, ex.Pair) else term
    return isinstance(lexical, ex.Name) and lexical.text == HASH


def _clauses(statement: object) -> list[Clause]:
    return (
        [part for part in statement.parts if isinstance(part, Clause)] if isinstance(statement, Rule) else []
    )


def _substituter(values: Mapping[str, str]) -> _Change:
    def filled(name: ex.Name) -> ex.Name:
        return ex.Name(values.get(name.text, name.text), name.span)

    def change(term: ex.Term) -> ex.Expression:
        if isinstance(term, ex.Pair):
            return ex.Pair(
                term.lexical and filled(term.lexical), term.surface and filled(term.surface), term.span
            )
        return filled(term) if isinstance(term, ex.Name) else term

    return change


def _changed(clause: Clause, change: _Change) -> Clause:
    contexts, exceptions = (
        tuple(Context(_mapped(each.left, change), _mapped(each.right, change), each.span) for each in group)
        for group in (clause.contexts, clause.exceptions)
    )
    return replace(clause, centre=_mapped(clause.centre, change), contexts=contexts, exceptions=exceptions)


def _mapped(expression: ex.Expression, change: _Change) -> ex.Expression:
    match expression:
        case ex.Sequence(items):
            return ex.Sequence(tuple(_mapped(item, change) for item in items))
        case ex.Infix(operator, operands):
            return ex.Infix(operator, tuple(_mapped(operand, change) for operand in operands))
        case ex.Prefix() | ex.Repeat():
            return replace(expression, operand=_mapped(expression.operand, change))
    return change(expression)
