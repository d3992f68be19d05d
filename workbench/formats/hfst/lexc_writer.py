"""Writes a transducer as lexc, for hfst-lexc and foma: the gloss above, and the surface form below."""

from __future__ import annotations

from collections.abc import Iterator

from workbench.formats.transducers import Transducer
from workbench.model.lazy import LazyDict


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
    return text.translate(_SPELLINGS) if text else "0"


def _spelling(code_point: int) -> str:
    """A character as lexc takes it. More is escaped than need be, which does no harm."""
    character = chr(code_point)
    if character.isalnum() and character != "0":
        return character
    return f"%{character}"


_SPELLINGS = LazyDict(_spelling)
