"""A bottom-up chart parser whose cells are kept between words.

What spans some morphemes depends only on their readings, and a lexicon has few distinct readings. So
structures are numbered, and both cells and unifications are looked up by number.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from workbench.model.diagnostics import LimitError
from workbench.model.grammar import ANY_CATEGORY
from workbench.model.results import Shape
from workbench.wordgrammar.compiling import Production, WordGrammar, category_of
from workbench.wordgrammar.features import ClashError, Features, atom_at, part, unify

MAX_MORPHEMES = 40
MAX_STEPS = 30_000

_MAX_IN_CELL = 300
_MAX_SIZE = 1000

Row = tuple[tuple[int, ...], ...]
"""Morphemes, each as the numbers of its readings."""


@dataclass(slots=True, eq=False)
class Constituent:
    """All the ways to one feature structure over some morphemes. A morpheme's own way has no production."""

    category: str
    features: int
    ways: list[tuple[Production | None, tuple[Constituent, ...]]] = field(default_factory=list)


class Failure(NamedTuple):
    production: Production
    clash: ClashError


@dataclass(slots=True)
class _Cell:
    """`begun` has the productions whose first children span the cell, with what is known so far."""

    done: dict[int, Constituent] = field(default_factory=dict)
    begun: list[tuple[Production, int, tuple[Constituent, ...]]] = field(default_factory=list)
    diagnosed: bool = False
    failure: Failure | None = None


class Chart:
    def __init__(self, grammar: WordGrammar) -> None:
        self.structures: list[Features] = []
        self.steps = 0
        self._grammar = grammar
        self._numbers: dict[Features, int] = {}
        self._cells: dict[Row, _Cell] = {}
        self._unified: dict[tuple[int, str, int], int | ClashError] = {}
        self._results: dict[tuple[int, str], int] = {}
        self._wanted = {s: category_of(s) for each in grammar.productions for s in each.children}

    def __len__(self) -> int:
        return len(self._cells) + len(self._unified)

    def number(self, features: Features) -> int:
        if features not in self._numbers:
            if len(features) > _MAX_SIZE:
                raise _endless()
            self.structures.append(features)
            self._numbers[features] = len(self.structures) - 1
        return self._numbers[features]

    def words(self, row: Row) -> list[Constituent]:
        if len(row) > MAX_MORPHEMES:
            raise LimitError(f"a segmentation has more than the limit of {MAX_MORPHEMES} morphemes")
        return [each for each in self._cell(row).done.values() if each.category == self._grammar.start]

    def failure(self, row: Row) -> tuple[int, int, Failure] | None:
        """The clash over the longest stretch of morphemes that is nothing, and where that stretch lies."""
        for size in range(len(row), 0, -1):
            for start in range(len(row) - size + 1):
                stretch = row[start : start + size]
                if (size == len(row) or not self._cell(stretch).done) and (found := self._failure(stretch)):
                    return start, start + size, found
        return None

    def _failure(self, row: Row) -> Failure | None:
        """A production whose categories fit the whole row, but whose equations do not hold."""
        cell = self._cell(row)
        if not cell.diagnosed:
            made = {each.category for each in cell.done.values()}
            productions = sorted(
                self._grammar.productions, key=lambda each: category_of(each.rule.symbol.text) in made
            )
            failures = (Failure(each, clash) for each in productions if (clash := self._clash(each, row)))
            cell.failure, cell.diagnosed = next(failures, None), True
        return cell.failure

    def _clash(self, production: Production, row: Row) -> ClashError | None:
        """A clash is carried on past its child, to see whether the categories of the others fit."""
        reached: dict[tuple[int, int | ClashError], None] = {(0, self.number(production.features)): None}
        for symbol in production.children:
            reached = {
                (end, self._unify(known, symbol, child) if isinstance(known, int) else known): None
                for start, known in reached
                for end in range(start, len(row) + 1)
                for child in self._cell(row[start:end]).done.values()
                if self._wanted[symbol] in (child.category, ANY_CATEGORY)
            }
        outcomes = [known for end, known in reached if end == len(row)]
        clashes = [each for each in outcomes if isinstance(each, ClashError)]
        return clashes[0] if clashes and len(clashes) == len(outcomes) else None

    def _cell(self, row: Row) -> _Cell:
        if (cell := self._cells.get(row)) is not None:
            return cell
        cell = _Cell()
        empty = self._cell(()) if row else cell
        agenda: list[tuple[Production, int, tuple[Constituent, ...]] | Constituent] = []
        if not row:
            agenda += ((each, self.number(each.features), ()) for each in self._grammar.productions)
        for reading in row[0] if len(row) == 1 else ():
            agenda += self._add(cell, reading, None, ())
        for cut in range(1, len(row)):
            if begun := self._cell(row[:cut]).begun:
                agenda += self._advanced(begun, list(self._cell(row[cut:]).done.values()))
        # What is complete here may begin a production, and what is begun may go on with nothing.
        taken: list[Constituent] = []
        for item in agenda:
            if isinstance(item, Constituent):
                taken.append(item)
                agenda += self._advanced(empty.begun, [item])
            elif len(item[2]) == len(item[0].children):
                agenda += self._add(cell, self._result(item[1], item[0].rule.symbol.text), item[0], item[2])
            else:
                cell.begun.append(item)
                agenda += self._advanced([item], list(empty.done.values()) if row else taken)
        self._cells[row] = cell
        return cell

    def _add(
        self, cell: _Cell, features: int, production: Production | None, children: tuple[Constituent, ...]
    ) -> list[Constituent]:
        """Note one way to a structure. The structure is returned if it is new in this cell."""
        fresh = features not in cell.done
        if fresh:
            if len(cell.done) == _MAX_IN_CELL:
                raise _endless()
            cell.done[features] = Constituent(atom_at(self.structures[features], "cat") or "", features)
        cell.done[features].ways.append((production, children))
        return [cell.done[features]] * fresh

    def _advanced(
        self,
        begun: list[tuple[Production, int, tuple[Constituent, ...]]],
        done: list[Constituent],
    ) -> list[tuple[Production, int, tuple[Constituent, ...]]]:
        self.steps += 1
        if self.steps > MAX_STEPS:
            raise LimitError(f"the word grammar took more than the limit of {MAX_STEPS:,} steps")
        found = []
        for production, known, children in begun if done else ():
            symbol = production.children[len(children)]
            wanted = self._wanted[symbol]
            for child in done:
                if wanted == child.category or wanted == ANY_CATEGORY:
                    after = self._unified.get((known, symbol, child.features))
                    if after is None:
                        after = self._unified[known, symbol, child.features] = self._unify(
                            known, symbol, child
                        )
                    if isinstance(after, int):
                        found.append((production, after, (*children, child)))
        return found

    def _unify(self, known: int, symbol: str, child: Constituent) -> int | ClashError:
        self.steps += 5
        try:
            return self.number(unify(self.structures[known], self.structures[child.features], [symbol]))
        except ClashError as clash:
            return clash.with_traceback(None)
        except RecursionError:
            raise _endless() from None

    def _result(self, known: int, symbol: str) -> int:
        if (known, symbol) not in self._results:
            self._results[known, symbol] = self.number(part(self.structures[known], [symbol]))
        return self._results[known, symbol]


def shapes(constituent: Constituent, above: frozenset[object] = frozenset()) -> Iterator[Shape]:
    """Its trees, one at a time. A cycle is cut where a rule would give the same constituent inside itself."""
    for production, children in constituent.ways:
        if production is None:
            yield Shape.of(constituent.category, None)
        elif (step := (id(production.rule), constituent)) not in above:
            yield from (Shape.of(constituent.category, row) for row in _rows(children, above | {step}))


def _rows(children: tuple[Constituent, ...], above: frozenset[object]) -> Iterator[tuple[Shape, ...]]:
    if not children:
        yield ()
    for first in shapes(children[0], above) if children else ():
        yield from ((first, *rest) for rest in _rows(children[1:], above))


def _endless() -> LimitError:
    return LimitError("word rules build ever larger feature structures over the same morphemes")
