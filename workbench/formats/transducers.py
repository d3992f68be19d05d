"""The transducer that the writers of AT&T text and of lexc take."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple


class Arc(NamedTuple):
    """One spelling of one entry.

    `gloss` starts with the joiner where one is needed. `target` is the next node, or None to end the word.
    """

    surface: str
    gloss: str
    target: int | None


Transducer = Sequence[Sequence[Arc]]
"""The arcs from each node. Words start at node 0."""
