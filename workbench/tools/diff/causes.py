"""The record of why one version of a description lacks a form that the other has."""

from __future__ import annotations

from typing import Literal, NamedTuple

from workbench.model.source import Span

CauseKind = Literal["entry", "class", "rule", "alphabet", "template", "word rule", "setting"]
CauseKey = tuple[CauseKind, str]


class Cause(NamedTuple):
    """`span` is in the version that has the form, unless what refuses the form is in the other one."""

    kind: CauseKind
    name: str
    span: Span

    @property
    def key(self) -> CauseKey:
        """What is the same in both versions."""
        return self.kind, self.name
