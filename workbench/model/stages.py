"""Stages: further sets of rules, each of which is applied to the output of the one before.

A stage's statements stand among all the others, between its `StageStart` and the next `StageEnd`. So a tool
that wants every rule of a description need not know of stages.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from workbench.model.source import Span, span_field

Direction = Literal["recognition", "generation"]


@dataclass(frozen=True, slots=True)
class StageStart:
    """The line that opens a stage. With a `direction`, the stage holds only in that one."""

    name: str
    direction: Direction | None = None
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class StageEnd:
    """The brace that closes a stage."""

    span: Span = span_field()
