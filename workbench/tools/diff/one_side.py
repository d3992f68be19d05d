"""The third stage: lists the analyses that only one version has, or counts them if they are too many."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from itertools import islice
from math import inf

from workbench.dictionary.word_graph import WORD_START, Edge, WordGraph
from workbench.engine.search import EndlessResultsError
from workbench.lexicon.endings import Ending
from workbench.lexicon.index import Path
from workbench.model.diagnostics import LimitError
from workbench.rules.symbols import nfc
from workbench.tools.diff.budget import Budget, Meter
from workbench.tools.diff.cause_finder import CauseFinder
from workbench.tools.diff.causes import Cause, CauseKey
from workbench.tools.diff.lookup import Lookup
from workbench.tools.diff.missing_words import MissingWords, missing_words, missing_words_of
from workbench.tools.diff.records import Count, OneSidedForm
from workbench.tools.diff.suspects import Suspects
from workbench.tools.diff.version import Version

_EXAMPLES_OF_A_CAUSE = 8
# A list of the shortest words ends with those that have this many entries more than its first.
_MOST_ENTRIES_MORE = 24
# Finding all that lies before and after a cause costs a pass over the graph, so only the largest get one.
_CAUSES_TRACED = 30
_CAUSES_TRIED_FOR_LOOPS = 3
# A word may take a second to reach a limit of the engine.
_MAX_REFUSALS = 5


@dataclass(slots=True)
class Extent:
    """What one cause takes from a version.

    Attributes:
        listed: The number of analyses that are listed.
        ways: The number of ways through the graph, where they are not all listed. It may be infinite.
        first_path: That of the first analysis to be listed.
        entries: Those of the words.
    """

    cause: Cause
    listed: int = 0
    ways: float = 0
    first_path: Path | None = None
    entries: set[int] = field(default_factory=set)


@dataclass(slots=True)
class _Partings:
    """The edges of a graph that are put down to one cause, and the shortest word through each."""

    extent: Extent
    edges: list[tuple[int, Edge]] = field(default_factory=list)
    examples: list[Ending] = field(default_factory=list)


class OneSide:
    """The analyses of the version `having` that the version `lacking` does not have.

    Attributes:
        forms: Those that are listed, by surface form and gloss.
        is_listed: Whether that is all of them.
        is_complete: Whether all of them are at least counted in `extents`.
    """

    def __init__(self, having: Version, lacking: Version, suspects: Suspects, meter: Meter) -> None:
        self.having = having
        self.forms: dict[tuple[str, str], OneSidedForm] = {}
        self.extents: dict[CauseKey, Extent] = {}
        self.is_listed = suspects.is_whole
        self.is_complete = suspects.is_whole
        self._lacking = lacking
        self._suspects = suspects
        self._meter = meter
        self._is_estimated = False
        self._causes = CauseFinder(having, lacking, suspects)
        self._ours = Lookup(having.compiled, derived=having.derived)
        self._theirs = Lookup(lacking.compiled, derived=lacking.derived)

    def find(self, budget: Budget) -> None:
        if not self._suspects.groups and self._suspects.is_whole:
            return
        missing = missing_words(self.having, self._lacking, self._suspects, budget, self._meter)
        self.is_listed = self.is_complete = missing.is_whole
        self._is_estimated = bool(missing.weights) and not missing.is_cut_short
        certain = missing.certain
        if not missing.weights and _size(certain) <= budget.listed:
            self._add_all(certain.all_words())
        elif certain.has_silent_loop(self._has_no_gloss):
            # Its ways are endless, which its words need not be.
            self._add_all(self._words_to_try(certain, budget))
        else:
            self.is_listed = False
            self._count(missing, budget)
        self._look_up(missing.doubtful, budget)
        if not missing.is_whole and self.having.derived:
            self._add_dictionary_words(budget)
        if missing.is_cut_short:
            self._look_for_loops(budget)
        if missing.has_many_spellings:
            self._notice_endless_insertions()

    def count_of(self, extent: Extent) -> Count:
        if extent.ways == inf:
            return Count(extent.listed, "endless")
        if self.is_listed:
            return Count(extent.listed)
        if extent.ways and (self.is_complete or self._is_estimated):
            return Count(max(extent.listed, round(extent.ways)), "about")
        return Count(extent.listed, "at least")

    def add_forms_of(self, glosses: Iterable[str]) -> None:
        """List the analyses with these glosses, since the other side has them as examples.

        A gloss with very many forms is passed over: the example is true without its other half.
        """
        refusals = 0
        for gloss in glosses:
            self._meter.check()
            try:
                theirs = {surface for surface, _ in self._theirs.forms_of(gloss)}
                self._add_all([word for word in self._ours.forms_of(gloss) if word[0] not in theirs])
            except LimitError:
                refusals += 1
                if refusals == _MAX_REFUSALS:
                    return

    def _add_all(self, words: Iterable[Ending]) -> None:
        index = self.having.index
        for text, path in words:
            self._meter.spend()
            key = surface, gloss = self._analysis((text, path))
            if key in self.forms:
                continue
            cause = self._causes.of(surface, path)
            self.forms[key] = OneSidedForm(surface, gloss, nfc(index.lexical_form(path)), cause)
            extent = self._extent_of(cause)
            if not extent.listed:
                extent.first_path = path
            extent.listed += 1
            extent.entries.update(path)

    def _analysis(self, word: Ending) -> tuple[str, str]:
        text, path = word
        return nfc(text), self.having.index.word_gloss_text(path)

    def _has_no_gloss(self, entry: int) -> bool:
        return not self.having.index.word_gloss_text((entry,))

    def _extent_of(self, cause: Cause) -> Extent:
        extent = self.extents.get(cause.key)
        if extent is None:
            extent = self.extents[cause.key] = Extent(cause)
        return extent

    def _shortest(self, graph: WordGraph, most: int) -> tuple[list[Ending], bool]:
        """The first few words, and whether those are all."""
        words: list[Ending] = []
        for word in graph.shortest_first(self._analysis):
            self._meter.spend()
            if len(words) == most or (words and len(word[1]) > len(words[0][1]) + _MOST_ENTRIES_MORE):
                return words, False
            words.append(word)
        return words, True

    def _words_to_try(self, graph: WordGraph, budget: Budget) -> list[Ending]:
        """If the graph has more, the side is no longer complete."""
        if _size(graph) <= budget.listed:
            return graph.all_words()
        words, is_all = self._shortest(graph, budget.tried)
        if not is_all:
            self.is_listed = self.is_complete = False
        return words

    def _count(self, missing: MissingWords, budget: Budget) -> None:
        """Each way parts from the other version at one edge, and is put down to the cause of that."""
        graph = missing.certain
        before = graph.ways_from_start(missing.weight)
        after = graph.ways_to_end(missing.weight)
        by_cause: dict[CauseKey, _Partings] = {}
        # An entry that is spelt alike has the same cause, whatever the rules' state before it.
        by_edge: dict[Hashable, _Partings] = {}
        for node, edge in missing.partings:
            entry, text, target = edge
            key = node if entry is None else (entry, text)
            if key not in by_edge:
                self._meter.spend()
                surface, path = example = graph.shortest_through(node, edge)
                cause = self._causes.of(nfc(surface), path)
                by_edge[key] = by_cause.setdefault(cause.key, _Partings(self._extent_of(cause)))
                by_edge[key].examples.append(example)
            partings = by_edge[key]
            partings.edges.append((node, edge))
            ways = before[node] * after[target]
            if entry is not None:
                ways *= missing.weight(entry)
            partings.extent.ways += ways

        shortest, _ = self._shortest(graph, budget.examples)
        self._add_all(shortest)
        for rank, partings in enumerate(sorted(by_cause.values(), key=lambda each: -each.extent.ways)):
            self._add_all(sorted(partings.examples, key=_length)[:_EXAMPLES_OF_A_CAUSE])
            entries = partings.extent.entries
            entries.update(entry for _, (entry, _, _) in partings.edges if entry is not None)
            if rank < _CAUSES_TRACED:
                self._meter.check()
                entries |= graph.entries_before(node for node, _ in partings.edges)
                entries |= graph.entries_after(target for _, (_, _, target) in partings.edges)

    def _look_up(self, doubtful: WordGraph, budget: Budget) -> None:
        refusals = 0
        for word in self._words_to_try(doubtful, budget):
            self._meter.check()
            _, path = word
            try:
                if self._ours.admits(path) and not self._theirs.has_analysis(*self._analysis(word)):
                    self._add_all([word])
            except LimitError:
                self.is_listed = self.is_complete = False
                refusals += 1
                if refusals == _MAX_REFUSALS:
                    return

    def _add_dictionary_words(self, budget: Budget) -> None:
        """However many derived words there are, they must not hide a change to the dictionary itself."""
        dictionary = Version(self.having.compiled, derived=False)
        suspects = Suspects(dictionary, self._lacking, budget, self._meter)
        if suspects.groups:
            missing = missing_words(dictionary, self._lacking, suspects, budget, self._meter)
            self._add_all(self._words_to_try(missing.certain, budget))

    def _look_for_loops(self, budget: Budget) -> None:
        """The words of one example of each large cause may show that the cause is endless."""
        largest = sorted(self.extents.values(), key=lambda extent: -extent.listed)[:_CAUSES_TRIED_FOR_LOOPS]
        entries: set[int] = set()
        for extent in largest:
            if extent.ways < inf and extent.first_path is not None:
                entries.update(extent.first_path)
        if not entries:
            return
        missing = missing_words_of(entries, self.having, self._lacking, self._suspects, budget, self._meter)
        if missing.certain.has_loop and not missing.certain.has_silent_loop(self._has_no_gloss):
            self._count(missing, budget)

    def _notice_endless_insertions(self) -> None:
        """A cause is endless if one of its glosses has endless spellings here, and only so many there."""
        for extent in islice(self.extents.values(), _CAUSES_TRACED):
            self._meter.check()
            if extent.first_path is not None and self._has_endless_forms(extent.first_path):
                extent.ways = inf

    def _has_endless_forms(self, path: Path) -> bool:
        try:
            self._theirs.forms_of(self.having.index.word_gloss_text(path))
        except LimitError:
            return False
        try:
            self._ours.surfaces_of(path)
        except LimitError as error:
            return isinstance(error, EndlessResultsError)
        return False


def _size(graph: WordGraph) -> float:
    return graph.ways_to_end(lambda _entry: 1).get(WORD_START, 0)


def _length(word: Ending) -> int:
    text, _ = word
    return len(text)
