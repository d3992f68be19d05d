"""Lexicon, flags and rules multiplied out into one graph, for formats that have no rules of their own."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from workbench.dictionary.spelling import MAX_SPELLINGS, SpellingGuide
from workbench.engine.compiled import Compiled
from workbench.formats.transducers import Arc
from workbench.lexicon.walk import Guide, Place, Step, WalkByLexicon
from workbench.model.diagnostics import LimitError
from workbench.model.numbering import Numbering
from workbench.rules.machine import RuleState
from workbench.rules.symbols import nfc

MAX_ARCS = 10_000_000


class _State(NamedTuple):
    """The rules' state, and whether the next gloss needs a joiner because one has been given already."""

    rules: RuleState
    needs_joiner: bool


class _SpellingAndGlossing(Guide[_State]):
    def __init__(self, compiled: Compiled) -> None:
        super().__init__(compiled.lexicon)
        self.spelling = SpellingGuide(compiled.lexicon, compiled.new_speller())

    def through(self, entry: int, state: _State) -> Iterable[tuple[_State, str]]:
        needs_joiner = state.needs_joiner
        # With an empty joiner, telling the two cases apart would double the graph for nothing.
        if self.index.notation.joiner and not needs_joiner:
            needs_joiner = bool(self.index.word_gloss_text((entry,)))
        spellings = self.spelling.through(entry, state.rules)
        return [(_State(reached, needs_joiner), text) for reached, text in spellings]

    def at_end(self, state: _State) -> Iterable[str]:
        return self.spelling.at_end(state.rules)

    def gloss(self, step: Step[_State], source: _State) -> str:
        if step.entry is None:
            return ""
        text = self.index.word_gloss_text((step.entry,))
        if text and source.needs_joiner:
            return self.index.notation.joiner + text
        return text


def transducer(compiled: Compiled, *, derived: bool) -> list[list[Arc]]:
    """The arcs from each node, starting at node 0. Every arc leads on to the end of some word."""
    guide = _SpellingAndGlossing(compiled)
    walk = WalkByLexicon(guide, derived=derived)
    start = walk.start(_State(guide.spelling.start, needs_joiner=False))
    # Places are explored in the order in which they are first met, which is that of their numbers.
    numbers = Numbering[Place[_State]](start)
    graph = []
    size = 0
    for place, steps in walk.explore([start]):
        arcs: dict[Arc, None] = {}
        for step in steps:
            target = None if step.target is None else numbers[step.target]
            arcs[Arc(nfc(step.text), guide.gloss(step, place.state), target)] = None
        graph.append(list(arcs))
        size += len(arcs)
        if size > MAX_ARCS:
            raise LimitError(
                f"the lexicon, flags and rules multiply to more than the limit of {MAX_ARCS:,} arcs; "
                "export fewer lexicons, or use fewer flags"
            )
        if guide.spelling.bounded:
            raise LimitError(
                f"an insertion can repeat without end, or an entry has over {MAX_SPELLINGS:,} spellings; "
                "restrict the changes with => rules before exporting"
            )
    return _without_dead_ends(graph)


def _without_dead_ends(graph: list[list[Arc]]) -> list[list[Arc]]:
    sources: dict[int | None, set[int]] = {}
    for node, arcs in enumerate(graph):
        for arc in arcs:
            sources.setdefault(arc.target, set()).add(node)
    live: set[int | None] = {None}
    pending: list[int | None] = [None]
    for target in pending:
        fresh = sources.get(target, set()) - live
        live |= fresh
        pending += fresh
    return [[arc for arc in arcs if arc.target in live] for arcs in graph]
