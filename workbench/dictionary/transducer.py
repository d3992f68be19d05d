"""Lexicon, flags and rules multiplied out into one graph, for formats that have no rules of their own."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from workbench.dictionary.listing import MAX_SPELLINGS, Lister
from workbench.engine.compiled import Compiled
from workbench.lexicon import flags
from workbench.lexicon.index import START
from workbench.model.diagnostics import LimitError
from workbench.model.lexicon import END
from workbench.rules.machine import State
from workbench.rules.symbols import nfc

MAX_ARCS = 10_000_000

_Node = tuple[str, State, flags.Settings, bool]
"""A class, the rules' state, the flags, and whether any gloss has been given yet."""


class Arc(NamedTuple):
    """One spelling of one entry.

    `gloss` starts with the joiner where one is needed. The target None ends the word.
    """

    surface: str
    gloss: str
    target: int | None


def network(compiled: Compiled, *, derived: bool) -> list[list[Arc]]:
    """The arcs from each node, starting at node 0. Every arc leads on to the end of some word.

    Classes are nodes of their own, so a large lexicon is spelt once for each state that enters it.
    """
    index, lister = compiled.lexicon, Lister(compiled)
    glosses = index.spaced_glosses()

    def steps(
        name: str, state: State, settings: flags.Settings, begun: bool
    ) -> Iterator[tuple[str, str, _Node | None]]:
        if name == END:
            yield from ((text, "", None) for text, _ in lister.endings(END, state))
        elif name not in index.ranges:
            yield from (("", "", (member, state, settings, begun)) for member in index.members[name])
        elif derived or name not in index.derivational:
            for entry in index.entries_of([name]):
                after, gloss = index.settings_after(settings, entry), glosses[entry]
                spoken = (begun or bool(gloss)) and bool(index.join)
                for reached, text in (
                    lister.advance([(state, "")], index.coded[entry]) if after is not None else ()
                ):
                    yield (
                        text,
                        index.join * (begun and bool(gloss)) + gloss,
                        (index.continuations[entry], reached, after or flags.UNSET, spoken),
                    )

    nodes: list[_Node] = [(START, lister.start[0][0], flags.UNSET, False)]
    numbers: dict[_Node | None, int | None] = {nodes[0]: 0, None: None}
    graph, size = [], 0
    for node in nodes:
        arcs = []
        for surface, gloss, target in dict.fromkeys(steps(*node)):
            if target is not None and target not in numbers:
                numbers[target] = len(nodes)
                nodes.append(target)
            arcs.append(Arc(nfc(surface), gloss, numbers[target]))
        graph.append(arcs)
        if (size := size + len(arcs)) > MAX_ARCS:
            raise LimitError(
                f"the lexicon, flags and rules multiply to more than the limit of {MAX_ARCS:,} arcs"
            )
        if lister.bounded:
            raise LimitError(
                f"an insertion can repeat without end, or an entry has over {MAX_SPELLINGS:,} spellings; "
                "restrict the changes with => rules before exporting"
            )
    return _trimmed(graph)


def _trimmed(graph: list[list[Arc]]) -> list[list[Arc]]:
    sources: dict[int | None, set[int]] = {}
    for node, arcs in enumerate(graph):
        for arc in arcs:
            sources.setdefault(arc.target, set()).add(node)
    pending: list[int | None] = [None]
    live = set(pending)
    for target in pending:
        pending += sources.get(target, set()) - live
        live.update(sources.get(target, ()))
    return [[arc for arc in arcs if arc.target in live] for arcs in graph]
