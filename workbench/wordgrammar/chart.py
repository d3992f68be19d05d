"""A bottom-up chart parser whose cells are kept between words.

What spans some morphemes depends only on their feature structures, and a lexicon has few distinct ones.
So a cell is known by the structures that it spans, and not by a position in one word. Structures are
numbered, and both cells and unifications are looked up by number.
"""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from workbench.model.diagnostics import LimitError
from workbench.model.grammar import ANY_CATEGORY
from workbench.wordgrammar.features import ClashError, Features, atom_at, substructure, unify
from workbench.wordgrammar.forest import Constituent, Derivation
from workbench.wordgrammar.grammar import Production, WordGrammar, category_of

MAX_MORPHEMES = 40
MAX_STEPS = 30_000
MAX_COMBINATIONS = 800_000
"""A step may try any number of couples of parts, and unify structures of any size, so these count too."""

FEWER_AMBIGUITIES = "let fewer entries and word rules fit the same part of a word"

_STEPS_PER_UNIFICATION = 5

# Unification grammars can build new structures over the same morphemes without end. Passing either of
# these limits is taken as a sign of that.
_MAX_CONSTITUENTS_IN_CELL = 300
_MAX_NODES_IN_STRUCTURE = 1000

MorphemeRow = tuple[tuple[int, ...], ...]
"""Morphemes in a row, each as the numbers of the structures that it may have."""


class _Attempt(NamedTuple):
    """A production whose first `children` have been found: an active edge, unless that is all of them.

    `features` is the number of the production's structure, with those of the children unified in.
    """

    production: Production
    features: int
    children: tuple[Constituent, ...]


class _Cell:
    """What spans a row of morphemes: `constituents` by their structure, and `attempts` that need more."""

    __slots__ = ("attempts", "constituents")

    def __init__(self) -> None:
        self.constituents: dict[int, Constituent] = {}
        self.attempts: list[_Attempt] = []


class Effort:
    """The work done on one word. Passing a limit raises LimitError."""

    __slots__ = ("combinations", "steps")

    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self.steps = 0
        self.combinations = 0

    def spend(self, steps: int, combinations: int) -> None:
        self.steps += steps
        self.combinations += combinations
        if self.steps > MAX_STEPS:
            raise _too_much_effort(f"{MAX_STEPS:,} steps")
        if self.combinations > MAX_COMBINATIONS:
            raise _too_much_effort(f"{MAX_COMBINATIONS:,} combinations")


class Chart:
    """The cells and unifications of all the rows parsed so far. It is not safe for two threads at once.

    Attributes:
        structures: The feature structures that it has met, by number.
    """

    def __init__(self, grammar: WordGrammar, effort: Effort) -> None:
        self.grammar = grammar
        self.structures: list[Features] = []
        self._effort = effort
        self._numbers: dict[Features, int] = {}
        self._cells: dict[MorphemeRow, _Cell] = {}
        # The results of `unify_child` and `_head_structure`, by their arguments.
        self._unified: dict[tuple[int, str, int], int | ClashError] = {}
        self._head_structures: dict[tuple[int, str], int] = {}
        self._categories = {
            symbol: category_of(symbol)
            for production in grammar.productions
            for symbol in production.children
        }

    def __len__(self) -> int:
        """How many results it keeps, as a measure of its memory."""
        return len(self._cells) + len(self._unified)

    def number(self, features: Features) -> int:
        """The number of a structure, which is given one if it is new."""
        number = self._numbers.get(features)
        if number is None:
            if len(features) > _MAX_NODES_IN_STRUCTURE:
                raise _endless_growth()
            self.structures.append(features)
            number = self._numbers[features] = len(self.structures) - 1
        return number

    def category(self, features: int) -> str:
        """The category of a numbered structure, or "" if it has none."""
        return atom_at(self.structures[features], "cat") or ""

    def words(self, row: MorphemeRow) -> list[Constituent]:
        """The constituents of the start category that span the whole row."""
        if len(row) > MAX_MORPHEMES:
            raise LimitError(
                f"a segmentation has more than the limit of {MAX_MORPHEMES} morphemes; "
                "split the word, or list its longer parts as entries"
            )
        start = self.grammar.start
        return [constituent for constituent in self.constituents(row) if constituent.category == start]

    def constituents(self, row: MorphemeRow) -> Collection[Constituent]:
        """The constituents of any category that span the whole row."""
        return self._cell(row).constituents.values()

    def fits(self, symbol: str, child: Constituent) -> bool:
        """Whether a constituent has the category that a symbol of a right side asks for."""
        return self._categories[symbol] in (child.category, ANY_CATEGORY)

    def unify_child(self, features: int, symbol: str, child: Constituent) -> int | ClashError:
        """A production's structure with a child's unified in under `symbol`, or else the clash."""
        nodes = len(self.structures[features]) + len(self.structures[child.features])
        self._effort.spend(_STEPS_PER_UNIFICATION, nodes)
        try:
            return self.number(unify(self.structures[features], self.structures[child.features], [symbol]))
        except ClashError as clash:
            # The clash is kept, and its traceback would keep all the thawed nodes with it.
            return clash.with_traceback(None)
        except RecursionError:
            raise _endless_growth() from None

    def _cell(self, row: MorphemeRow) -> _Cell:
        cell = self._cells.get(row)
        if cell is None:
            # It is kept only when it is whole, so that a LimitError leaves the chart sound.
            cell = self._cells[row] = self._new_cell(row)
        return cell

    def _new_cell(self, row: MorphemeRow) -> _Cell:
        """Fill a cell from the cells of the shorter rows within it.

        The cell of the empty row has a part of its own. Its attempts are the ways to start a production,
        and its constituents are those that span no morpheme.
        """
        cell = _Cell()
        agenda: list[_Attempt | Constituent] = []
        if not row:
            for production in self.grammar.productions:
                agenda.append(_Attempt(production, self.number(production.features), ()))
            self._work_through(agenda, cell, empty=cell)
            return cell
        self._effort.spend(0, len(row))
        empty = self._cell(())
        if len(row) == 1:
            for features in row[0]:
                self._add(cell, features, Derivation(None, ()), agenda)
        for cut in range(1, len(row)):
            attempts = self._cell(row[:cut]).attempts
            if attempts:
                agenda += self._extended(attempts, self._cell(row[cut:]).constituents.values())
        self._work_through(agenda, cell, empty)
        return cell

    def _work_through(self, agenda: list[_Attempt | Constituent], cell: _Cell, empty: _Cell) -> None:
        """Add to a cell all that follows from the agenda, which grows as it is read.

        A constituent may be the first child of a production, and an attempt may go on with a constituent
        that spans nothing. Neither takes another morpheme, so both results belong to this same cell.
        """
        # While the empty cell is being filled, an attempt is given only the constituents that have had
        # their turn. The later ones will find the attempt themselves, so each couple meets just once.
        had_their_turn: list[Constituent] = []
        empty_constituents = had_their_turn if cell is empty else empty.constituents.values()
        for item in agenda:
            if isinstance(item, Constituent):
                had_their_turn.append(item)
                agenda += self._extended(empty.attempts, [item])
            elif len(item.children) == len(item.production.children):
                features = self._head_structure(item.features, item.production.head)
                self._add(cell, features, Derivation(item.production, item.children), agenda)
            else:
                cell.attempts.append(item)
                agenda += self._extended([item], empty_constituents)

    def _add(
        self, cell: _Cell, features: int, derivation: Derivation, agenda: list[_Attempt | Constituent]
    ) -> None:
        """Note one way to a structure. Only a structure that is new in the cell goes on the agenda."""
        constituent = cell.constituents.get(features)
        if constituent is None:
            if len(cell.constituents) == _MAX_CONSTITUENTS_IN_CELL:
                raise _endless_growth()
            constituent = cell.constituents[features] = Constituent(self.category(features), features)
            agenda.append(constituent)
        constituent.derivations.append(derivation)

    def _extended(
        self, attempts: Collection[_Attempt], candidates: Collection[Constituent]
    ) -> list[_Attempt]:
        """Each attempt, with each candidate that can be its next child."""
        self._effort.spend(1, len(attempts) * len(candidates))
        if not candidates:
            return []
        extended = []
        for production, features, children in attempts:
            symbol = production.children[len(children)]
            category = self._categories[symbol]
            for child in candidates:
                # This is `fits`, written out because it is the parser's innermost test.
                if category != child.category and category != ANY_CATEGORY:
                    continue
                key = features, symbol, child.features
                result = self._unified.get(key)
                if result is None:
                    result = self._unified[key] = self.unify_child(features, symbol, child)
                if isinstance(result, int):
                    extended.append(_Attempt(production, result, (*children, child)))
        return extended

    def _head_structure(self, features: int, head: str) -> int:
        """What a finished production's structure says of its left side."""
        key = features, head
        if key not in self._head_structures:
            self._head_structures[key] = self.number(substructure(self.structures[features], [head]))
        return self._head_structures[key]


def _too_much_effort(limit: str) -> LimitError:
    return LimitError(f"the word grammar took more than the limit of {limit}; {FEWER_AMBIGUITIES}")


def _endless_growth() -> LimitError:
    return LimitError(
        "word rules build ever larger feature structures over the same morphemes, past the limit of "
        f"{_MAX_CONSTITUENTS_IN_CELL} structures of {_MAX_NODES_IN_STRUCTURE:,} values; "
        "pass single features up, not whole parts"
    )
