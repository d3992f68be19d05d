"""Runs the rules over the lexicon once and for all, which gives the graph of a built file.

Flags are left for the reader to obey, since each of their settings would need its own copy of the stems.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from workbench.engine.compiled import Compiled
from workbench.lexicon.classes import START
from workbench.model.diagnostics import LimitError
from workbench.model.expressions import NULL
from workbench.model.lazy import LazyDict
from workbench.model.numbering import Numbering
from workbench.rules.machine import RuleState
from workbench.runtime.writing.graph import ACCEPT, DEAD, Graph, JunctionTargets
from workbench.runtime.writing.joined_endings import join_endings
from workbench.runtime.writing.minimal_tries import MinimalTries
from workbench.runtime.writing.stored_lexicon import StoredLexicon

MAX_NODES = 10_000_000


class LabelledPair(NamedTuple):
    """What an arc stands for: one surface character or none, and one lexical symbol or none."""

    surface: str
    lexical: str


_LabelledMove = tuple[int, tuple[int, ...], RuleState]
"""A move of the rules: the label of its first arc, those of any more arcs from the last one backwards, and
the state after it. One is unpacked for every arc of the graph, so it is a plain tuple."""


class Composition:
    """Call `run` once. The numbers in the graph that it gives are places in three lists.

    `pairs` has the pair of each label. It is sorted, so deletions come first, and the labels of one surface
    character are a range. `kinds` has the kinds of the entries and the joined endings. `filters` has the
    sets of lexicons that junctions name, after None for no filter. `joined_paths` has the run of endings of
    each joined kind.
    """

    def __init__(self, compiled: Compiled, lexicon: StoredLexicon) -> None:
        self._index = compiled.lexicon
        self._lexicon = lexicon
        self._graph = Graph()

        self._speller = compiled.new_speller()
        rows = _split_feasible_pairs(compiled)
        self.pairs: list[LabelledPair] = sorted({part for _, row in rows for part in row})
        label_of = Numbering(*self.pairs)
        self._label_rows: dict[int, list[list[int]]] = {}
        for pair, row in rows:
            self._label_rows.setdefault(pair, []).append([label_of[part] for part in row])
        self._moves = LazyDict(self._moves_by_code)

        endings = join_endings(self._index, lexicon)
        self.kinds = lexicon.kinds + endings.kinds
        self.joined_paths = endings.paths
        self._tries = MinimalTries()
        self._ending_tries = {name: self._tries.add(entries) for name, entries in endings.by_class.items()}
        self._lexicon_tries = LazyDict(self._add_trie)
        self._shared_lexicons = self._index.letter_trees.shared_lexicons - self._index.classes.derivational

        self._filter_numbers = Numbering[frozenset[str] | None](None)
        self.filters = self._filter_numbers.in_order

        # A letter node is a node of a trie in one state of the rules. It is made when it is first asked for,
        # and then waits for its arcs. An insertion between two entries belongs to the first, so the nodes at
        # which later entries start take none.
        self._pending: list[tuple[int, int, RuleState, bool]] = []
        self._nodes = LazyDict(partial(self._nodes_by_trie, takes_insertions=True))
        self._later_entry_starts = LazyDict(partial(self._nodes_by_trie, takes_insertions=False))
        self._junctions = LazyDict[tuple[str, RuleState], int](lambda key: self._add_junction(*key))

    def run(self) -> Graph:
        graph = self._graph
        graph.start = self._junctions[START, self._speller.start()]
        while self._pending:
            node, trie, state, takes_insertions = self._pending.pop()
            arcs = self._arcs(trie, state, takes_insertions)
            if arcs:
                arcs.sort()
                graph.labels[node], graph.targets[node] = zip(*arcs, strict=True)
            if len(graph.labels) > MAX_NODES:
                raise LimitError(
                    f"lexicon and rules multiply out to more than the limit of {MAX_NODES:,} states; "
                    "shorten contexts that count many pairs, or use the description without building it"
                )
        return graph

    def _arcs(self, trie: int, state: RuleState, takes_insertions: bool) -> list[tuple[int, int]]:
        """The label and the target of each exit and each arc of a letter node."""
        ending_kinds, children = self._tries.nodes[trie]
        arcs = []
        for kind in ending_kinds:
            arcs.append((~kind, self._junctions[self.kinds[kind].continuation, state]))
        if takes_insertions:
            # An insertion reads no lexical symbol, so it stays where it is in the trie.
            children = (*children, (NULL, trie))
        moves = self._moves[state]
        for code, child in children:
            for label, later_labels, state_after in moves[code]:
                target = self._nodes[state_after][child]
                for later_label in later_labels:
                    target = self._graph.add_node((later_label,), (target,))
                arcs.append((label, target))
        return arcs

    def _moves_by_code(self, state: RuleState) -> LazyDict[str, list[_LabelledMove]]:
        return LazyDict(partial(self._labelled_moves, state))

    def _labelled_moves(self, state: RuleState, code: str) -> list[_LabelledMove]:
        moves = []
        for move in self._speller.moves(state, code):
            for first, *later in self._label_rows[move.pair]:
                moves.append((first, tuple(reversed(later)), move.target))
        return moves

    def _nodes_by_trie(self, state: RuleState, *, takes_insertions: bool) -> LazyDict[int, int]:
        def add_node(trie: int) -> int:
            node = self._graph.add_node()
            self._pending.append((node, trie, state, takes_insertions))
            return node

        return LazyDict(add_node)

    def _add_trie(self, lexicons: frozenset[str]) -> int:
        entries = []
        for name in lexicons:
            for entry in self._index.entries_of(name):
                entries.append((self._index.coded_form(entry), self._lexicon.kind_number(entry)))
        return self._tries.add(entries)

    def _add_junction(self, continuation: str, state: RuleState) -> int:
        classes = self._index.classes
        lexicons = classes.lexicons_in(continuation, derived=True)
        dictionary = lexicons - classes.derivational
        derivational = lexicons & classes.derivational
        admitted = None
        if classes.is_large(continuation) and dictionary and dictionary != self._shared_lexicons:
            # Large classes share one trie of all their stems, and a filter says which this one takes.
            dictionary = self._shared_lexicons
            admitted = lexicons
        nodes = self._nodes[state] if continuation == START else self._later_entry_starts[state]
        targets = JunctionTargets(
            dictionary=nodes[self._lexicon_tries[dictionary]] if dictionary else DEAD,
            derivational=nodes[self._lexicon_tries[derivational]] if derivational else DEAD,
            endings=nodes[self._ending_tries[continuation]] if continuation in self._ending_tries else DEAD,
            word_end=ACCEPT if state.final and classes.ends_word(continuation) else DEAD,
        )
        return self._graph.add_junction(self._filter_numbers[admitted], targets)


def _split_feasible_pairs(compiled: Compiled) -> list[tuple[int, Sequence[LabelledPair]]]:
    """Each pair with the arcs of each way in which it may be written.

    An arc reads one character, so a longer surface side takes several. The first has the lexical side.
    """
    normal = compiled.symbols.normal
    written_as = compiled.new_input_spellings().written_as
    rows: list[tuple[int, Sequence[LabelledPair]]] = []
    for pair, (lexical, surface) in compiled.rules.pairs.sides.items():
        for characters in written_as[normal(surface)]:
            first = LabelledPair(characters[:1], normal(lexical))
            rows.append((pair, [first, *(LabelledPair(character, NULL) for character in characters[1:])]))
    return rows
