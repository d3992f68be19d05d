"""Writes specs and `use`. The lines of a transcript come from `dsl.transcripts`, as at the prompt."""

from __future__ import annotations

from workbench.dsl import tokens
from workbench.dsl.transcripts import write_transcript
from workbench.dsl.writing.layout import block, table_clause
from workbench.model.specs import Spec, Use


def write_use(use: Use) -> list[str]:
    # Only the quotes tell a path from the name of a shipped language.
    target = tokens.quote(use.target) if use.is_path else use.target
    return [f"use {target}"]


def write_spec(spec: Spec) -> list[str]:
    head = f"spec {tokens.quote(spec.title)}"
    if spec.table:
        head += f" {table_clause(spec.table)}"
    if spec.derive != "fallback":
        head += f" derive {spec.derive}"
    if any(transcript.ordered for transcript in spec.transcripts) or (spec.table and spec.table.ordered):
        head += " in order"
    if spec.known_to_fail:
        head += " known to fail"
    if spec.table:
        return [head]
    lines = []
    for transcript in spec.transcripts:
        lines += write_transcript(transcript)
    return block(head, lines)
