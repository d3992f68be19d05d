"""The facts as one stage of rules sees them: rows of pairs that it must accept, or must not."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from workbench.engine.alignment import Aligner
from workbench.engine.compiled import Compiled
from workbench.engine.generator import Generator
from workbench.model.diagnostics import LimitError, Report
from workbench.model.expressions import NULL
from workbench.model.lazy import LazyDict
from workbench.rules.cascade import cascade_of
from workbench.rules.machine import Machine
from workbench.rules.pairs import FeasiblePair, Pairs
from workbench.rules.speller import Speller
from workbench.rules.stages import Stage
from workbench.rules.symbols import Symbols
from workbench.tools.suggest.alignment import Columns, FreeAligner, Taste
from workbench.tools.suggest.evidence import Fact

# A word that needs more new pairs than this, of those that no other word needs, is irregular.
_MAX_PAIRS_OF_ITS_OWN = 2


class Row(NamedTuple):
    """A fact's alignment. If the rules do not give the spelling, `others` may serve as well."""

    fact: Fact
    columns: Columns
    others: tuple[Columns, ...] = ()

    @property
    def lexical(self) -> tuple[str, ...]:
        return tuple(pair.lexical for pair in self.columns if pair.lexical != NULL)


class _View:
    """One stage among those that a kind of case goes through."""

    def __init__(self, compiled: Compiled, stage: Stage) -> None:
        self._compiled = compiled
        self._depth = [each.number for each in compiled.cascade.stages].index(stage.number)
        self._sides = stage.rules.pairs.sides
        self._aligner = Aligner(compiled)
        self._symbols = Symbols(stage.rules.pairs) if self._depth else compiled.symbols
        self.free = FreeAligner(compiled, stage, compiled.cascade.stages[self._depth + 1 :])
        self._earlier = None
        if self._depth:
            rules = cascade_of(compiled.cascade.stages[: self._depth], Report()).rules
            self._earlier = Generator(Speller(Machine(rules.pairs, rules.constraints), compiled.symbols))

    def accepted(self, fact: Fact) -> Columns | None:
        alignment = self._aligner.accepted(self._compiled.symbols.encode(fact.lexical), fact.surface)
        if alignment is None:
            return None
        return tuple(
            self._sides[pair] for pair in self._compiled.cascade.split(alignment)[self._depth].alignment
        )

    def input_of(self, fact: Fact) -> list[str]:
        """The symbols that reach the stage. There are none if an earlier stage stops the word."""
        form = fact.lexical
        if self._earlier is not None:
            try:
                forms = self._earlier.surfaces(self._compiled.symbols.encode(form))
            except LimitError:
                return []
            form = max(forms, key=lambda each: SequenceMatcher(None, each, fact.surface).ratio(), default="")
        return [self._symbols.decode(code) for code in self._symbols.encode(form)]


class RowMaker:
    """`irregular` gathers the facts whose two forms are too unlike for a rule to relate them."""

    def __init__(self, compiled: Compiled, stage: Stage, check_time: Callable[[], None]) -> None:
        self.irregular: list[Fact] = []
        self._compiled = compiled
        self._stage = stage
        self._check_time = check_time
        self._feasible = set(stage.rules.pairs.sides.values())
        self._views = LazyDict(self._new_view)
        self._accepted: dict[Fact, Columns | None] = {}

    def rows(self, facts: list[Fact], taste: Taste) -> list[Row]:
        rows = []
        refused = []
        for fact in facts:
            self._check_time()
            view = self._view_of(fact)
            if view is None:
                continue
            if fact not in self._accepted:
                self._accepted[fact] = view.accepted(fact)
            columns = self._accepted[fact]
            if columns is None:
                refused.append(fact)
            else:
                rows.append(Row(fact, columns))
        # The second pass lets each word lean towards the pairs that the others need.
        wanted = [fact for fact in refused if fact.wanted]
        shared = self._new_pairs(list(self._aligned(wanted, taste, Counter())))
        aligned = list(self._aligned(wanted, taste, shared))
        shared = self._new_pairs(aligned)
        for row in aligned:
            if self._is_irregular(row, shared):
                self.irregular.append(row.fact)
            else:
                rows.append(row)
        rows += self._aligned([fact for fact in refused if not fact.wanted], taste, shared)
        # No rule should stop the regular spelling of an irregular word. Its entry should.
        irregular = {fact.lexical for fact in self.irregular}
        return [row for row in rows if row.fact.wanted or row.fact.lexical not in irregular]

    def new_pairs(self, rows: list[Row]) -> list[FeasiblePair]:
        """The pairs that the wanted rows need, and that are not feasible."""
        return list(self._new_pairs([row for row in rows if row.fact.wanted]))

    def _new_pairs(self, rows: list[Row]) -> Counter[FeasiblePair]:
        return Counter(
            pair for row in rows for pair in dict.fromkeys(row.columns) if pair not in self._feasible
        )

    def _is_irregular(self, row: Row, shared: Counter[FeasiblePair]) -> bool:
        pairs: Pairs = self._stage.rules.pairs
        changes = [
            pair
            for pair in row.columns
            if pair not in self._feasible
            and pair.lexical != pair.surface
            and not pairs.is_abstract(pair.lexical)
        ]
        of_its_own = [pair for pair in changes if shared[pair] == 1]
        return len(of_its_own) > _MAX_PAIRS_OF_ITS_OWN

    def _aligned(self, facts: list[Fact], taste: Taste, shared: Counter[FeasiblePair]) -> Iterator[Row]:
        for fact in facts:
            self._check_time()
            view = self._view_of(fact)
            assert view is not None
            lexical = view.input_of(fact)
            alignments = view.free.alignments(lexical, fact.surface, taste, shared) if lexical else []
            if alignments:
                allowed = self._feasible.union(alignments[0])
                yield Row(fact, alignments[0], tuple(filter(allowed.issuperset, alignments[1:])))

    def _view_of(self, fact: Fact) -> _View | None:
        """None if the fact's case does not go through the stage."""
        if fact.case.kind == "example":
            return self._views["example"] if fact.case.rule in self._stage.rule_numbers else None
        if not self._stage.holds_in("recognition" if fact.case.kind == "recognizer" else "generation"):
            return None
        return self._views["recognizer" if fact.case.kind == "recognizer" else "generator"]

    def _new_view(self, kind: str) -> _View:
        if kind == "example":
            return _View(self._compiled.with_stage_alone(self._stage), self._stage)
        if kind == "recognizer":
            return _View(self._compiled.for_recognition(), self._stage)
        return _View(self._compiled, self._stage)
