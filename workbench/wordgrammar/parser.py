"""Runs the word grammar on paths of entries."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from itertools import chain
from threading import Lock

from workbench.lexicon.index import LexiconIndex, Path
from workbench.model.diagnostics import LimitError
from workbench.model.explanations import Remark
from workbench.model.results import Parse
from workbench.wordgrammar.chart import FEWER_AMBIGUITIES, Chart, Effort, MorphemeRow
from workbench.wordgrammar.failures import FailureFinder, no_rule_remark, rule_failure_remark
from workbench.wordgrammar.features import EMPTY, HoleError
from workbench.wordgrammar.grammar import WordGrammar
from workbench.wordgrammar.labels import EntryLabels, Labels
from workbench.wordgrammar.morphemes import MorphemeText, apply_labels, morpheme_structures
from workbench.wordgrammar.shared_parses import SharedParses, WordStructure, holes

MAX_SEGMENTATIONS = 10_000

_MAX_KEPT_RESULTS = 300_000
"""Past this many, all that is kept between words is dropped, so that a long run has bounded memory."""


class Parser:
    """Parses a path by the labels of its entries, so a word costs one look-up once its like has been seen.

    Forms and glosses enter as holes that are filled afterwards. Only if a rule compares one is the word
    parsed with its own text, and then nothing is shared.

    Threads may share a parser: a look-up takes no lock, and the chart is filled under one.
    """

    def __init__(self, grammar: WordGrammar, index: LexiconIndex) -> None:
        self.grammar = grammar
        self.index = index
        self.labels = EntryLabels(grammar, index)
        self._lock = Lock()
        self._effort = Effort()
        self._start_afresh()

    def admitted(self, paths: Collection[Path]) -> list[Path]:
        """Those of one word's segmentations that have a parse. They share one limit on steps."""
        if len(paths) > MAX_SEGMENTATIONS:
            raise LimitError(
                f"there are more than the limit of {MAX_SEGMENTATIONS:,} segmentations to parse; "
                f"{FEWER_AMBIGUITIES}"
            )
        self._effort.reset()
        return [path for path in paths if self.shared_parses(path).structures]

    def admits_all_like(self, path: Path) -> bool:
        """Whether a path has a parse that does not depend on the forms and glosses of its entries."""
        if not self.admitted([path]):
            return False
        return tuple([self.labels[entry] for entry in path]) in self._shared_parses

    def shared_parses(self, path: Path) -> SharedParses:
        """What the grammar makes of a path. Paths that it cannot tell apart get the same object."""
        # Every word comes through here, and `map` keeps the loop in C.
        labels = tuple(map(self.labels.__getitem__, path))
        shared = self._shared_parses.get(labels)
        if shared is None:
            with self._lock:
                shared = self._parse(path, labels)
        return shared

    def parses(self, path: Path) -> Iterator[Parse]:
        """A path's parses, one at a time, since there may be very many."""
        index = self.index
        texts = [(index.form(entry), index.gloss_text(entry)) for entry in path if index.is_morpheme(entry)]
        return self.shared_parses(path).parses_of(tuple(texts))

    def parses_with(self, path: Path, stem: int, text: MorphemeText) -> Iterator[Parse]:
        """The parses of a path in which one entry stands in for a stem with another form and gloss."""
        index = self.index
        texts = []
        for entry in self._morphemes(path):
            texts.append(text if entry == stem else (index.form(entry), index.gloss_text(entry)))
        return self.shared_parses(path).parses_of(tuple(texts))

    def distinct_parses(self, paths: Iterable[Path]) -> Iterator[Parse]:
        """The parses of several paths, without repeats."""
        seen = set()
        for path in paths:
            for parse in self.parses(path):
                key = parse.tree, repr(parse.features)
                if key not in seen:
                    seen.add(key)
                    yield parse

    def reach(self, path: Path) -> int:
        """How many morphemes the grammar takes in before it fails: the more, the nearer to a word."""
        with self._lock:
            self._effort.reset()
            failure = self._failures.longest(self._row(path, with_holes=False))
        return 0 if failure is None else failure.end - failure.start

    def fault(self, path: Path) -> Remark | None:
        """Why a path has no parse, or None if it has one."""
        with self._lock:
            self._effort.reset()
            row = self._row(path, with_holes=False)
            if not self.grammar.productions or self._chart.words(row):
                return None
            failure = self._failures.longest(row)
            if failure is None:
                return no_rule_remark(self._chart, row)
        return rule_failure_remark(failure, [self.index.shown_form(entry) for entry in self._morphemes(path)])

    def _start_afresh(self) -> None:
        """Drop all that is kept between words. It must go together, since it holds the chart's numbers."""
        self._chart = Chart(self.grammar, self._effort)
        self._failures = FailureFinder(self._chart)
        self._shared_parses: dict[tuple[Labels, ...], SharedParses] = {}
        self._numbered_structures: dict[tuple[Labels, MorphemeText | None], tuple[int, ...]] = {}

    def take_over(self, other: Parser) -> None:
        """Go on from what another parser has worked out. Its grammar must come from the very same statements.

        All of that is kept by labels and not by entries, so the lexicon may have changed.
        """
        self._lock = other._lock
        self._effort = other._effort
        self._chart = other._chart
        self._failures = other._failures
        self._shared_parses = other._shared_parses
        self._numbered_structures = other._numbered_structures

    def _parse(self, path: Path, labels: tuple[Labels, ...]) -> SharedParses:
        if labels in self._shared_parses:
            # Another thread has parsed these while this one waited for the lock.
            return self._shared_parses[labels]
        if len(self._chart) + len(self._shared_parses) > _MAX_KEPT_RESULTS:
            self._start_afresh()
        if not self.grammar.productions:
            shared = self._apply_templates(labels)
        else:
            try:
                shared = self._parse_row(self._row(path, with_holes=True))
            except HoleError:
                return self._parse_row(self._row(path, with_holes=False))
        self._shared_parses[labels] = shared
        return shared

    def _apply_templates(self, labels: tuple[Labels, ...]) -> SharedParses:
        """With no word rules, any path is a word, which has the features of all its morphemes together."""
        labelled = apply_labels(self.grammar, (EMPTY,), chain.from_iterable(labels))
        return SharedParses([WordStructure(features, None) for features in labelled.structures])

    def _parse_row(self, row: MorphemeRow) -> SharedParses:
        structures = self._chart.structures
        words = self._chart.words(row)
        return SharedParses([WordStructure(structures[word.features], word) for word in words])

    def _row(self, path: Path, *, with_holes: bool) -> MorphemeRow:
        """A path as the chart reads it."""
        row = []
        for place, entry in enumerate(self._morphemes(path)):
            if not self.grammar.reads_text:
                text = None
            elif with_holes:
                text = holes(place)
            else:
                text = MorphemeText(self.index.form(entry), self.index.gloss_text(entry))
            row.append(self._structure_numbers(self.labels[entry], text))
        return tuple(row)

    def _structure_numbers(self, labels: Labels, text: MorphemeText | None) -> tuple[int, ...]:
        """The chart's numbers for the structures of one morpheme."""
        numbers = self._numbered_structures.get((labels, text))
        if numbers is None:
            lexicon = labels[0]
            structures = morpheme_structures(self.grammar, lexicon, labels, text)
            numbers = self._numbered_structures[labels, text] = tuple(map(self._chart.number, structures))
        return numbers

    def _morphemes(self, path: Path) -> list[int]:
        return [entry for entry in path if self.index.is_morpheme(entry)]
