"""Makes a letter and its combining marks one symbol of a transducer, as foma needs them to be.

foma takes them for one symbol in a word that is looked up, and so never finds them on separate arcs. HFST
takes the longest symbol that the transducer has. Neither normalises, so the symbol must be in NFC even where
the letter and the marks come from different morphemes.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from workbench.formats.transducers import Arc, Transducer
from workbench.model.numbering import Numbering

# The blocks that foma takes for marks. The marks in a script's own block are symbols by themselves there.
MARK = re.compile("[\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\u20d0-\u20ff\ufe20-\ufe2f]")
_SYMBOL = re.compile(f".{MARK.pattern}*", re.DOTALL)

# The vowels and final consonants of Hangul are no marks, but NFC joins them to the letter before.
_JOINING_JAMO = re.compile("[\u1161-\u1175\u11a8-\u11c2]")


def symbols_of(text: str) -> Sequence[str]:
    if text.isascii() or not MARK.search(text):
        return text
    return _SYMBOL.findall(text)


def starts_with_mark(text: str) -> bool:
    """Whether the text's first character belongs with whatever letter comes before it."""
    if text.isascii():
        return False
    return unicodedata.category(text[0]).startswith("M") or _JOINING_JAMO.match(text) is not None


class JoinedTransducer(NamedTuple):
    """`repeating` are the marks that can be added without end, and so could not be joined to a letter."""

    transducer: Transducer
    repeating: list[str]


class _Node(NamedTuple):
    """A node of the original, reached with a letter `held` back because marks may yet follow."""

    original: int
    held: str


def with_marks_joined(transducer: Transducer) -> JoinedTransducer:
    """A transducer of the same words, in which each surface letter is on one arc with all its marks."""
    if not any(starts_with_mark(arc.surface) for arcs in transducer for arc in arcs):
        return JoinedTransducer(transducer, [])
    before_marks = _nodes_before_marks(transducer)
    numbers = Numbering(_Node(0, ""))
    joined = []
    repeating = set()
    # The list grows as new nodes are given numbers.
    for node in numbers.in_order:
        arcs = []
        for arc in transducer[node.original]:
            surface = unicodedata.normalize("NFC", node.held + arc.surface)
            if arc.target is None:
                arcs.append(arc._replace(surface=surface))
                continue
            cut = len(surface)
            if _repeats_marks(transducer, node.original, arc):
                repeating.add(arc.surface)
            elif arc.target in before_marks:
                cut = _start_of_last_letter(surface)
            target = _Node(arc.target, held=surface[cut:])
            arcs.append(arc._replace(surface=surface[:cut], target=numbers[target]))
        joined.append(arcs)
    return JoinedTransducer(joined, sorted(repeating))


def _nodes_before_marks(transducer: Transducer) -> set[int]:
    """The nodes from which the next character of the surface form may be a mark."""
    found = set()
    silent_sources: dict[int | None, list[int]] = {}
    for node, arcs in enumerate(transducer):
        for arc in arcs:
            if starts_with_mark(arc.surface):
                found.add(node)
            elif not arc.surface:
                silent_sources.setdefault(arc.target, []).append(node)
    pending = list(found)
    while pending:
        for source in silent_sources.get(pending.pop(), []):
            if source not in found:
                found.add(source)
                pending.append(source)
    return found


def _repeats_marks(transducer: Transducer, source: int, arc: Arc) -> bool:
    """Whether an arc adds marks, and leads back to its source with no letter on the way."""
    if not arc.surface or not _has_no_letter(arc):
        return False
    seen = set()
    pending = [arc.target]
    while pending:
        node = pending.pop()
        if node is not None and node not in seen:
            seen.add(node)
            pending += [onward.target for onward in transducer[node] if _has_no_letter(onward)]
    return source in seen


def _has_no_letter(arc: Arc) -> bool:
    return all(map(starts_with_mark, arc.surface))


def _start_of_last_letter(text: str) -> int:
    for position in reversed(range(len(text))):
        if not starts_with_mark(text[position]):
            return position
    return 0
