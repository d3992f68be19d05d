"""Writes a transducer as lexc, for hfst-lexc and foma: the gloss above, and the surface form below."""

from __future__ import annotations

from collections.abc import Iterator

from workbench.formats.combining_marks import symbols_of
from workbench.formats.transducers import Transducer
from workbench.model.lazy import LazyDict

# hfst-lexc takes these for keywords even where a colon follows.
_KEYWORDS = ("LEXICON", "Lexicon", "END", "Definitions", "Multichar_Symbols")


def lexc_lines(transducer: Transducer) -> Iterator[str]:
    """A LEXICON for each node that has arcs, and in it an entry for each arc."""
    if marked_letters := _marked_letters(transducer):
        yield "Multichar_Symbols"
        yield from map(_side, marked_letters)
    for node, arcs in enumerate(transducer):
        if arcs:
            yield f"LEXICON {_lexicon_name(node)}"
        for surface, gloss, target in arcs:
            continuation = "#" if target is None else _lexicon_name(target)
            if gloss or surface:
                yield f"{_side(gloss)}:{_side(surface)} {continuation} ;"
            else:
                yield f"{continuation} ;"


def _marked_letters(transducer: Transducer) -> list[str]:
    symbols: set[str] = set()
    for arcs in transducer:
        for arc in arcs:
            symbols.update(symbols_of(arc.surface), symbols_of(arc.gloss))
    return sorted(symbol for symbol in symbols if len(symbol) > 1)


def _lexicon_name(node: int) -> str:
    return "Root" if node == 0 else f"L{node}"


def _side(text: str) -> str:
    if not text:
        return "0"
    spelt = text.translate(_SPELLINGS)
    if text.startswith(_KEYWORDS):
        return f"%{spelt}"
    return spelt


def _spelling(code_point: int) -> str:
    """A character as lexc takes it. More is escaped than need be, which does no harm."""
    character = chr(code_point)
    if character.isalnum() and character != "0":
        return character
    return f"%{character}"


_SPELLINGS = LazyDict(_spelling)
