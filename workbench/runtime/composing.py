"""Runs the rules over the lexicon once and for all. Flags are left for the reader to obey, since each of
their settings would need its own copy of the stems."""

from __future__ import annotations

from collections.abc import Sequence

from workbench.engine.compiled import Compiled
from workbench.lexicon.classes import START
from workbench.model.diagnostics import LimitError
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END
from workbench.rules.machine import Machine, RuleState
from workbench.runtime.endings import joined_endings
from workbench.runtime.graph import ACCEPT, DEAD, Graph
from workbench.runtime.kinds import Kind
from workbench.runtime.trees import Trees

MAX_NODES = 10_000_000

_Step = tuple[int, tuple[int, ...], RuleState]
"""A pair's label, those of any further characters of its surface side, and the state after it."""


class Composition:
    """`pairs` lists the graph's labels: a surface character or nothing, and a lexical symbol or nothing.

    `filters` lists the sets of lexicons that junctions name. None takes any entry.
    """

    def __init__(self, compiled: Compiled, kinds: list[Kind], kind_of: Sequence[int]) -> None:
        self.graph = Graph()
        self._index = index = compiled.lexicon
        self._kinds = kinds
        self._machine = Machine(compiled.rules.pairs, compiled.rules.constraints)
        self._trees = Trees()
        self._roots = LazyDict[frozenset[str], int](
            lambda names: self._trees.add(
                (index.coded_form(e), kind_of[e]) for name in names for e in index.entries_of(name)
            )
        )
        endings = joined_endings(compiled, kinds, kind_of)
        self._endings = {name: self._trees.add(entries) for name, entries in endings.items()}
        self._shared = index.letter_trees.shared_lexicons - index.classes.derivational
        self._filters: dict[frozenset[str] | None, int] = {None: 0}
        symbols, pairs = compiled.symbols, compiled.rules.pairs
        spelt = {}
        for pair, (lexical, surface) in pairs.sides.items():
            surface = symbols.normal(surface)
            spelt[pair] = [(surface[:1], symbols.normal(lexical)), *((each, "") for each in surface[1:])]
        self.pairs = sorted({each for row in spelt.values() for each in row})
        numbers = {each: number for number, each in enumerate(self.pairs)}
        self._labels = {pair: tuple(map(numbers.__getitem__, row)) for pair, row in spelt.items()}
        self._by_code = {symbols.encode(symbol): mask for symbol, mask in pairs.by_lexical.items()}
        self._steps = LazyDict[RuleState, LazyDict[str, list[_Step]]](
            lambda at: LazyDict(lambda code: self._step(at, code))
        )
        self._pending: list[tuple[int, int, RuleState, bool]] = []
        self._inner = LazyDict[RuleState, LazyDict[int, int]](
            lambda at: LazyDict(lambda tree: self._node(tree, at, True))
        )
        self._outer = LazyDict[tuple[int, RuleState], int](lambda key: self._node(*key, False))
        self._junctions = LazyDict[tuple[str, RuleState], int](lambda key: self._junction(*key))

    @property
    def filters(self) -> list[frozenset[str] | None]:
        return list(self._filters)

    def run(self) -> Graph:
        graph, nodes, kinds, inner = self.graph, self._trees.nodes, self._kinds, self._inner
        graph.start = self._junctions[START, self._machine.start()]
        while self._pending:
            node, tree, state, inserts = self._pending.pop()
            ends, children = nodes[tree]
            steps = self._steps[state]
            arcs = [(~kind, self._junctions[kinds[kind].continuation, state]) for kind in ends]
            for code, child in (*children, ("", tree)) if inserts else children:
                for label, more, after in steps[code]:
                    target = inner[after][child]
                    for each in more:
                        target = graph.add((each,), (target,))
                    arcs.append((label, target))
            if arcs:
                arcs.sort()
                graph.labels[node], graph.targets[node] = zip(*arcs, strict=True)
            if len(graph.labels) > MAX_NODES:
                raise LimitError(
                    f"lexicon and rules multiply out to more than the limit of {MAX_NODES:,} states"
                )
        return graph

    def _step(self, state: RuleState, code: str) -> list[_Step]:
        found = self._machine.steps(state, self._by_code.get(code, 0))
        return [(self._labels[pair][0], self._labels[pair][:0:-1], after) for pair, after in found]

    def _node(self, tree: int, state: RuleState, inserts: bool) -> int:
        node = self.graph.add()
        self._pending.append((node, tree, state, inserts))
        return node

    def _junction(self, name: str, state: RuleState) -> int:
        """An insertion between two entries belongs to the first, so only the start may begin with one."""
        index = self._index
        lexicons = frozenset(index.classes.members(name)) - {END}
        plain, wanted = lexicons - index.classes.derivational, None
        if index.classes.is_large(name) and plain and plain != self._shared:
            plain, wanted = self._shared, lexicons
        trees = [
            self._roots[names] if names else None for names in (plain, lexicons & index.classes.derivational)
        ]
        roots = [
            DEAD if tree is None else self._inner[state][tree] if name == START else self._outer[tree, state]
            for tree in (*trees, self._endings.get(name))
        ]
        ends = ACCEPT if END in index.classes.members(name) and state.final else DEAD
        node = self.graph.add((self._filters.setdefault(wanted, len(self._filters)),), (*roots, ends))
        self.graph.junctions.add(node)
        return node
