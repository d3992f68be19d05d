"""Cuts a transducer's long arcs, such as those of entries glossed with a whole definition, into pieces.

foma cannot read a lexc entry of a thousand symbols, and our writer of AT&T text recurses along an arc.
"""

from __future__ import annotations

from itertools import zip_longest

from workbench.formats.combining_marks import symbols_of
from workbench.formats.transducers import Arc, Transducer

MAX_SYMBOLS = 100


def with_short_arcs(transducer: Transducer) -> Transducer:
    """A transducer of the same words. The nodes within long arcs come after the others."""
    nodes = [list(arcs) for arcs in transducer]
    for node, arcs in enumerate(transducer):
        for position, arc in enumerate(arcs):
            if len(arc.surface) <= MAX_SYMBOLS and len(arc.gloss) <= MAX_SYMBOLS:
                continue
            first, *rest = zip_longest(_pieces(arc.surface), _pieces(arc.gloss), fillvalue="")
            target = arc.target
            for surface, gloss in reversed(rest):
                nodes.append([Arc(surface, gloss, target)])
                target = len(nodes) - 1
            nodes[node][position] = arc._replace(surface=first[0], gloss=first[1], target=target)
    return nodes


def _pieces(text: str) -> list[str]:
    symbols = symbols_of(text)
    return ["".join(symbols[start : start + MAX_SYMBOLS]) for start in range(0, len(symbols), MAX_SYMBOLS)]
