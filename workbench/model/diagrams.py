"""A graph, ready to be drawn."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from workbench.model.rules import TableRow


@dataclass(frozen=True, slots=True)
class DiagramNode:
    """`lit` nodes are on the path of a word. A "more" node stands for what was left out.

    A word may end at a "final" state, and at a class or lexicon that `ends`.
    """

    label: str
    kind: Literal["state", "final", "lexicon", "derivational", "class", "more"]
    lit: bool = False
    ends: bool = False


@dataclass(frozen=True, slots=True)
class Arrow:
    """`steps` are the places in a word at which it takes this arrow. A `faint` one is a state's default."""

    source: int
    target: int
    label: tuple[str, ...] = ()
    steps: tuple[int, ...] = ()
    faint: bool = False


@dataclass(frozen=True, slots=True)
class Diagram:
    """Node 0 is the start. `notes` say what the picture leaves out, and what became of the word."""

    title: str
    nodes: tuple[DiagramNode, ...]
    arrows: tuple[Arrow, ...]
    notes: tuple[str, ...] = ()
    is_tree: bool = False


@dataclass(frozen=True, slots=True)
class StateTable:
    """Each row is whether the state is final, and its targets. States count from 1, and 0 rejects."""

    heads: tuple[str, ...]
    rows: tuple[TableRow, ...]
