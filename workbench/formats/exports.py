"""Writes a transducer as AT&T text or lexc, and full forms as UniMorph or DELA lines."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import Any

from workbench.model.results import Form

Graph = Sequence[Sequence[tuple[str, str, int | None]]]
"""For each node its arcs: surface, gloss, and the next node or None at the end."""

_ATT_NAMES = {"": "@0@", " ": "@_SPACE_@", "\t": "@_TAB_@"}


def att_lines(graph: Graph) -> Iterator[str]:
    """An analyser: the surface form is the input.

    Each node's arcs make a tree, and equal branches are shared.
    """
    final = len(graph)
    shared: dict[tuple[tuple[str, str, int], ...], int] = {}

    def arcs_of(tree: dict[Any, Any]) -> tuple[tuple[str, str, int], ...]:
        arcs: list[Any] = [
            (*key, state_of(branch)) if branch else ("", "", key) for key, branch in tree.items()
        ]
        return tuple(sorted(arcs))

    def state_of(tree: dict[Any, Any]) -> int:
        arcs = arcs_of(tree)
        if len(arcs) == 1 and arcs[0][:2] == ("", ""):
            return arcs[0][2]
        return shared.setdefault(arcs, final + 1 + len(shared))

    def lines(state: int, arcs: Iterable[tuple[str, str, int]]) -> Iterator[str]:
        return (f"{state}\t{to}\t{_ATT_NAMES.get(a, a)}\t{_ATT_NAMES.get(b, b)}" for a, b, to in arcs)

    for node, arcs in enumerate(graph):
        root: dict[Any, Any] = {}
        for surface, gloss, target in arcs:
            tree = root
            for label in _aligned(surface, gloss):
                tree = tree.setdefault(label, {})
            tree[final if target is None else target] = None
        yield from lines(node, arcs_of(root))
    for branch, state in shared.items():
        yield from lines(state, branch)
    yield str(final)


def _aligned(surface: str, gloss: str) -> Iterator[tuple[str, str]]:
    """Pair the stem in a gloss such as N(fox) with itself, so that words which begin or end alike can
    share.
    """
    lead = max(0, gloss.find(surface[:2], gloss.find("(") + 1)) if surface else 0
    yield from (("", character) for character in gloss[:lead])
    yield from zip_longest(surface, gloss[lead:], fillvalue="")


def lexc_lines(graph: Graph) -> Iterator[str]:
    """As lexc has it: the gloss above and the surface form below."""

    def escaped(text: str) -> str:
        return re.sub(r"[\W_0]", r"%\g<0>", text) or "0"

    for node, arcs in enumerate(graph):
        if arcs:
            yield f"LEXICON {f'L{node}' if node else 'Root'}"
        for surface, gloss, target in arcs:
            sides = f"{escaped(gloss)}:{escaped(surface)} " if gloss or surface else ""
            yield f"{sides}{'#' if target is None else f'L{target}' if target else 'Root'} ;"


def unimorph_line(form: Form) -> str:
    analysis = form.analysis
    cells = analysis.lemma or analysis.lexical, form.surface, ";".join([analysis.pos or "X", *analysis.tags])
    return "\t".join(cell.replace("\t", " ") for cell in cells)


def dela_line(form: Form) -> str:
    """A code is one word there, so several tags are joined by underscores."""

    def escaped(text: str) -> str:
        return re.sub(r"[\\,.+:/=-]", r"\\\g<0>", text)

    analysis = form.analysis
    lemma = "" if analysis.lemma == form.surface else escaped(analysis.lemma or analysis.lexical)
    code = f":{escaped('_'.join(analysis.tags))}" if analysis.tags else ""
    return f"{escaped(form.surface)},{lemma}.{escaped(analysis.pos or 'X')}{code}"
