"""Transcripts: what the language is expected to do."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from workbench.model.source import Span, span_field

Prompt = Literal["recognizer", "generator", "synthesizer"]
Derive = Literal["never", "fallback", "always"]

NONE = "*** NONE ***"
DERIVED = "[derived]"


@dataclass(frozen=True, slots=True)
class Transcript:
    """A prompt, its input and the result lines, each with single spaces.

    `none` is the line *** NONE ***, and `open` the line of three dots.
    """

    prompt: Prompt
    input: str
    expected: tuple[str, ...] = ()
    forbidden: tuple[str, ...] = ()
    none: bool = False
    open: bool = False
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class Spec:
    title: str
    transcripts: tuple[Transcript, ...]
    derive: Derive = "fallback"
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class Use:
    """What a spec file tests: a shipped language, or a path from the file's folder."""

    target: str
    is_path: bool
    span: Span = span_field()
