"""Graphs and tables, ready to be drawn."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from workbench.model.rules import TableRow


@dataclass(frozen=True, slots=True)
class DiagramNode:
    """A state, a lexicon or a class. A node of the kind "more" stands for what was left out.

    A `lit` node is on the path of a word. A word may end at a "final" state, and at a class or lexicon that
    `ends`.
    """

    label: str
    kind: Literal["state", "final", "lexicon", "derivational", "class", "more"]
    lit: bool = False
    ends: bool = False


@dataclass(frozen=True, slots=True)
class Arrow:
    """An arrow between two nodes, which are given by their places in `Diagram.nodes`.

    `label` has its lines of text. `steps` are the places in a word at which it takes this arrow. A `faint`
    arrow is a state's default. A `lit` one stands out although no word takes it, as a rule's centre does.
    """

    source: int
    target: int
    label: tuple[str, ...] = ()
    steps: tuple[int, ...] = ()
    faint: bool = False
    lit: bool = False


@dataclass(frozen=True, slots=True)
class Diagram:
    """Nodes and the arrows between them. Node 0 is the start, or the root if the diagram `is_tree`.

    `notes` say what the picture leaves out, and what became of the word.
    """

    title: str
    nodes: tuple[DiagramNode, ...]
    arrows: tuple[Arrow, ...]
    notes: tuple[str, ...] = ()
    is_tree: bool = False


@dataclass(frozen=True, slots=True)
class StateTable:
    """An automaton as a table: `heads` name the pairs of each column, and there is a row for each state."""

    heads: tuple[str, ...]
    rows: tuple[TableRow, ...]
