"""One walk of the lexicon that counts the words which each rule touches, and finds words to show.

The walk carries the rules, the word grammar and the watchers. Entries that lead from one place to another
with the same sightings are one edge of the resulting graph, so it is small, and finite where the dictionary
is not.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, reduce
from heapq import heappop, heappush, nsmallest
from itertools import islice
from math import inf
from typing import Literal, NamedTuple

from workbench.automata.bitmasks import bits
from workbench.dictionary.spelling import SpellingGuide
from workbench.dictionary.word_graph import WORD_END, WORD_START, Edge, WordGraph
from workbench.engine.compiled import Compiled
from workbench.lexicon.index import Path
from workbench.lexicon.walk import Guide, Place, Walk
from workbench.model.diagnostics import LimitError
from workbench.model.lazy import LazyDict
from workbench.model.numbering import Numbering
from workbench.rules.machine import RuleState
from workbench.rules.pairs import Alignment
from workbench.rules.speller import Move, Speller
from workbench.tools.report.watchers import Watch, Watchers, WatchState
from workbench.wordgrammar.prefixes import ANY_WORD, UNKNOWN, GrammarState, PrefixReader

# The walk reads each lexicon once for nothing. It stops when it has tried this many entries over again, or
# when the watch has grown this large.
MAX_RETRIED_ENTRIES = 400_000
_MAX_WATCH_SIZE = 20_000_000

# A lexicon that would use up the budget gives only its first entries, so that words can still be finished.
_ENTRIES_WHEN_SHORT = 200

_MAX_EXACT_COUNT = 2**53
_MAX_POOL = 4000
_WAYS_PER_EDGE = 3
_WAYS_WEIGHED = 60
_EDGES_PER_TARGET = 40

# What an entry costs as part of an example, in letters.
_SHORTEST_TELLING_STEM = 3
_COST_OF_ODD_STEM = 12
_COST_OF_UNFAMILIAR_STEM = 4
_COST_OF_ENTRY = 0.1
_WEIGHT_PER_LETTER = 1000


class WordCount(NamedTuple):
    """A word is a row of entries with one spelling. For "endless", `number` means nothing."""

    kind: Literal["exact", "at least", "endless"]
    number: int = 0


class DictionaryWord(NamedTuple):
    """`columns` is its row of the cascade's columns."""

    path: Path
    columns: Alignment


class _State(NamedTuple):
    rules: RuleState
    watch: WatchState
    grammar: GrammarState


class _Way(NamedTuple):
    """Some entries with their `bundles`, their `row` of columns as text, and their cost as an example."""

    cost: float
    path: Path
    row: str
    bundles: tuple[int, ...]

    def then(self, other: _Way) -> _Way:
        return _Way(
            self.cost + other.cost, self.path + other.path, self.row + other.row, self.bundles + other.bundles
        )


_NO_WAY = _Way(0, (), "", ())


@dataclass(slots=True)
class _Bundle:
    """The steps from one node to another that sight the same targets. Each is an entry and a row."""

    source: int
    target: int
    sighted: int
    steps: list[tuple[int | None, str]] = field(default_factory=list)


class _ColumnSpeller(Speller):
    """Writes the number of each column, as a character, in place of its surface text."""

    def moves(self, state: RuleState, code: str) -> tuple[Move, ...]:
        return tuple(move._replace(surface=chr(move.pair)) for move in super().moves(state, code))

    def insertions(self, state: RuleState) -> tuple[Move, ...]:
        return tuple(move._replace(surface=chr(move.pair)) for move in super().insertions(state))


class _WatchingGuide(Guide[_State]):
    """A step's text is its row, after one character that numbers its sightings in `sightings`."""

    def __init__(self, compiled: Compiled, watch: Watch) -> None:
        super().__init__(compiled.lexicon)
        speller = _ColumnSpeller(compiled.new_speller().machine, compiled.symbols)
        self.spelling = SpellingGuide(compiled.lexicon, speller, closes_loops=True)
        self.sightings = Numbering[int]()
        self.is_grammar_unsure = False
        self.has_left_entries_out = False
        self.retried_entries = 0
        self._read_lexicons: set[str] = set()
        parser = compiled.parser
        self._reader = PrefixReader(parser) if parser is not None and parser.grammar.productions else None
        self.start = _State(
            self.spelling.start, watch.start, self._reader.start if self._reader else ANY_WORD
        )

    def entries(self, lexicon: str, state: _State) -> Iterable[int]:
        entries = super().entries(lexicon, state)
        if lexicon not in self._read_lexicons:
            self._read_lexicons.add(lexicon)
            return entries
        size = self.index.classes.size(lexicon)
        if size > _ENTRIES_WHEN_SHORT and 2 * size > MAX_RETRIED_ENTRIES - self.retried_entries:
            self.has_left_entries_out = True
            size = _ENTRIES_WHEN_SHORT
        self.retried_entries += size
        return islice(entries, size)

    def through(self, entry: int, state: _State) -> Iterable[tuple[_State, str]]:
        grammar = self._reader.after(state.grammar, entry) if self._reader else ANY_WORD
        if grammar is None:
            return ()
        ways = []
        for rules, row in self.spelling.through(entry, state.rules):
            watch, sighted = _read(state.watch, row)
            ways.append((_State(rules, watch, grammar), chr(self.sightings[sighted]) + row))
        return ways

    def at_end(self, state: _State) -> Iterator[str]:
        if state.grammar is UNKNOWN:
            self.is_grammar_unsure = True
        elif not state.grammar.is_word:
            return
        for row in self.spelling.at_end(state.rules):
            watch, sighted = _read(state.watch, row)
            yield chr(self.sightings[sighted | watch.at_end]) + row


def _read(watch: WatchState, row: str) -> tuple[WatchState, int]:
    all_sighted = 0
    for code in row:
        watch, sighted = watch.after[code]
        if sighted:
            all_sighted |= sighted
    return watch, all_sighted


class WordSurvey:
    """The words of `compiled` that are not derived. Examples prefer the `familiar` entries.

    Without `is_complete`, a limit has left some words out.
    """

    def __init__(self, compiled: Compiled, watchers: Watchers, familiar: set[int]) -> None:
        self.compiled = compiled
        self._index = compiled.lexicon
        self._watchers = watchers
        self._familiar = familiar
        self._watch = Watch(watchers.all, compiled.cascade)
        self._guide = _WatchingGuide(compiled, self._watch)
        self._bundles: list[_Bundle] = []
        self.is_complete = self._walk() and not self._guide.spelling.bounded
        self._graph = self._graph_of_bundles()
        # From here on, only the bundles that are part of some word matter.
        edges = self._graph.edges
        self._live = [
            number
            for number, bundle in enumerate(self._bundles)
            if bundle.source in edges and (bundle.target in edges or bundle.target == WORD_END)
        ]
        self._live_by_target: dict[int, list[int]] = {}
        for number in self._live:
            for target in bits(self._bundles[number].sighted):
                self._live_by_target.setdefault(target, []).append(number)
        self._best_ways = LazyDict(self._find_best_ways)
        self._entry_costs = LazyDict(self._entry_cost)

    def _walk(self) -> bool:
        """Gather the bundles, and tell whether those are all."""
        walk = Walk(self._guide)
        start = walk.start(self._guide.start)
        nodes = Numbering[Place[_State] | None](None, start)

        def share_spent() -> float:
            return max(self._guide.retried_entries / MAX_RETRIED_ENTRIES, self._watch.size / _MAX_WATCH_SIZE)

        for place, steps in walk.explore([start], is_hurried=lambda: share_spent() > 0.5):
            if share_spent() > 1:
                return False
            bundles: dict[tuple[int, str], _Bundle] = {}
            for entry, text, target in steps:
                key = nodes[target], text[0]
                if key not in bundles:
                    sighted = self._guide.sightings.in_order[ord(text[0])]
                    bundles[key] = _Bundle(nodes[place], nodes[target], sighted)
                bundles[key].steps.append((entry, text[1:]))
            self._bundles += bundles.values()
        return not self._guide.has_left_entries_out

    def _graph_of_bundles(self) -> WordGraph:
        """The number of a bundle stands in for an entry. One that ends a word is an edge for each step."""
        edges: dict[int, list[Edge]] = {}
        for number, bundle in enumerate(self._bundles):
            leaving = edges.setdefault(bundle.source, [])
            if bundle.target == WORD_END:
                leaving += [(None, row, WORD_END) for _, row in bundle.steps]
            else:
                leaving.append((number, min((row for _, row in bundle.steps), key=len), bundle.target))
        return WordGraph(edges)

    # Counting

    def count(self, rule: int) -> WordCount:
        """The words in which a rule applies."""
        targets = self._watchers.applying(rule)
        sighting = {number for target in bits(targets) for number in self._live_by_target.get(target, ())}
        is_sure = self.is_complete and rule not in self._watchers.too_large
        if not sighting:
            return WordCount("exact" if is_sure else "at least")
        if self._has_false_ways:
            found = {word for target in bits(targets) for word in self.words_showing(target)}
            return WordCount("at least", len(found))
        bundles = [self._bundles[number] for number in sighting]
        if any(inf in (self._ways_in[bundle.source], self._ways_out[bundle.target]) for bundle in bundles):
            return WordCount("endless")
        # Each word is counted at its first sighting, so the ways to that must have none.
        unsighted = self._graph.ways_from_start(
            lambda number: 0 if number in sighting else self._size(number)
        )
        total = sum(
            unsighted[bundle.source] * len(bundle.steps) * self._ways_out[bundle.target] for bundle in bundles
        )
        if total >= _MAX_EXACT_COUNT:
            return WordCount("at least", _MAX_EXACT_COUNT)
        return WordCount("exact" if is_sure else "at least", round(total))

    def _size(self, bundle: int) -> int:
        return len(self._bundles[bundle].steps)

    @cached_property
    def _ways_in(self) -> dict[int, float]:
        return self._graph.ways_from_start(self._size)

    @cached_property
    def _ways_out(self) -> dict[int, float]:
        return self._graph.ways_to_end(self._size)

    @cached_property
    def _has_false_ways(self) -> bool:
        """Whether the graph has ways that may be no words, or the same word over again."""

        def is_silent(bundle: int) -> bool:
            steps = self._bundles[bundle].steps
            return any(entry is not None and not self._index.is_morpheme(entry) for entry, _ in steps)

        return self._guide.is_grammar_unsure or self._graph.has_silent_loop(is_silent)

    # Examples

    def words_showing(self, target: int) -> Iterator[DictionaryWord]:
        """Some words in which a target is sighted, the plainest first."""
        ways = self._ways_through(self._live_by_target.get(target, ()), _EDGES_PER_TARGET)
        # Where an ending brings the sighting, other stems make other examples.
        return self._words_of({*ways, *(other for way in ways for other in self._variants(way))})

    @cached_property
    def varied_words(self) -> list[DictionaryWord]:
        """Words that between them take the rules through many different states, the plainest first."""
        return list(self._words_of(self._ways_through(self._live, _MAX_POOL)))

    def _ways_through(self, bundles: Iterable[int], most: int) -> set[_Way]:
        """Whole words through the `most` bundles that have the cheapest."""

        def whole(number: int, way: _Way) -> _Way:
            bundle = self._bundles[number]
            return self._beginnings[bundle.source].then(way).then(self._endings[bundle.target])

        def cost(number: int) -> float:
            bundle = self._bundles[number]
            around = self._beginnings[bundle.source].cost + self._endings[bundle.target].cost
            return around + self._best_ways[number][0].cost

        chosen = nsmallest(most, bundles, key=cost)
        return {whole(number, way) for number in chosen for way in self._best_ways[number]}

    def _variants(self, word: _Way) -> Iterator[_Way]:
        """The cheapest word through the same bundles, with another step of one of them."""
        steps = [self._best_ways[number][0] for number in word.bundles]
        for at, number in enumerate(word.bundles):
            for other in self._best_ways[number][1:]:
                yield reduce(_Way.then, [*steps[:at], other, *steps[at + 1 :]])

    def _words_of(self, ways: Iterable[_Way]) -> Iterator[DictionaryWord]:
        rows = set()
        for way in sorted(ways):
            if way.row not in rows and self._is_word(way.path):
                rows.add(way.row)
                yield DictionaryWord(way.path, tuple(map(ord, way.row)))

    def _is_word(self, path: Path) -> bool:
        parser = self.compiled.parser
        if parser is None or not self._guide.is_grammar_unsure:
            return True
        try:
            return bool(parser.admitted((path,)))
        except LimitError:
            return False

    @cached_property
    def _beginnings(self) -> dict[int, _Way]:
        return self._cheapest_ways(backwards=False)

    @cached_property
    def _endings(self) -> dict[int, _Way]:
        return self._cheapest_ways(backwards=True)

    def _cheapest_ways(self, *, backwards: bool) -> dict[int, _Way]:
        """From the start of a word to each node, or from each node to the end, by Dijkstra's search."""
        leaving: dict[int, list[int]] = {}
        for number in self._live:
            bundle = self._bundles[number]
            leaving.setdefault(bundle.target if backwards else bundle.source, []).append(number)
        ways: dict[int, _Way] = {}
        queue = [(_NO_WAY, WORD_END if backwards else WORD_START)]
        while queue:
            way, node = heappop(queue)
            if node in ways:
                continue
            ways[node] = way
            for number in leaving.get(node, ()):
                bundle = self._bundles[number]
                onward = bundle.source if backwards else bundle.target
                if onward not in ways:
                    step = self._best_ways[number][0]
                    heappush(queue, (step.then(way) if backwards else way.then(step), onward))
        return ways

    def _find_best_ways(self, bundle: int) -> list[_Way]:
        """To look up a weight takes time, so of many steps only the familiar and the short are weighed."""
        steps = self._bundles[bundle].steps
        if len(steps) > _WAYS_WEIGHED:
            familiar = [(entry, row) for entry, row in steps if entry in self._familiar]
            steps = familiar + nsmallest(_WAYS_WEIGHED, steps, key=lambda step: len(step[1]))
        ways = set()
        for entry, row in steps:
            if entry is None:
                ways.add(_Way(len(row), (), row, (bundle,)))
            else:
                ways.add(_Way(len(row) + self._entry_costs[entry], (entry,), row, (bundle,)))
        return sorted(ways)[:_WAYS_PER_EDGE]

    def _entry_cost(self, entry: int) -> float:
        """A good example has a common stem, which is no letter, name or abbreviation."""
        if not self._index.has_lemma(entry):
            return _COST_OF_ENTRY
        gloss = self._index.gloss(entry)
        form = self._index.form(entry)
        cost = _COST_OF_ENTRY
        letters = sum(character.isalpha() for character in form)
        if form and (letters < _SHORTEST_TELLING_STEM or form[0].isupper() or form.isupper()):
            cost += _COST_OF_ODD_STEM
        if entry not in self._familiar:
            cost += _COST_OF_UNFAMILIAR_STEM
        if self.compiled.weights is not None:
            cost += max(0, self.compiled.weights.entry_cost(entry, gloss)) / _WEIGHT_PER_LETTER
        return cost
