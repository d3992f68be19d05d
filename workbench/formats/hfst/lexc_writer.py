"""Writes a transducer as lexc, for hfst-lexc and foma: the gloss above, and the surface form below."""

from __future__ import annotations

import re
from collections.abc import Iterator

from workbench.formats.transducers import Transducer

# More is escaped than need be, which does no harm.
_RESERVED = re.compile(r"[\W_0]")


def lexc_lines(transducer: Transducer) -> Iterator[str]:
    """A LEXICON for each node that has arcs, and in it an entry for each arc."""
    for node, arcs in enumerate(transducer):
        if arcs:
            yield f"LEXICON {_lexicon_name(node)}"
        for surface, gloss, target in arcs:
            continuation = "#" if target is None else _lexicon_name(target)
            if gloss or surface:
                yield f"{_side(gloss)}:{_side(surface)} {continuation} ;"
            else:
                yield f"{continuation} ;"


def _lexicon_name(node: int) -> str:
    return "Root" if node == 0 else f"L{node}"


def _side(text: str) -> str:
    return _RESERVED.sub(r"%\g<0>", text) if text else "0"
