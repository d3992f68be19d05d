"""Transcripts: what the language is expected to do."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from workbench.model.source import Span, span_field

Prompt = Literal["recognizer", "generator", "synthesizer"]
Derive = Literal["never", "fallback", "always"]

NONE = "*** NONE ***"
DERIVED = "[derived]"


@dataclass(frozen=True, slots=True)
class ResultLine:
    """Where an expected result, or *** NONE ***, is written."""

    text: str
    span: Span


@dataclass(frozen=True, slots=True)
class Detail:
    """A tree or some features, as written under the expected result of this number."""

    result: int
    text: str


@dataclass(frozen=True, slots=True)
class Transcript:
    """A prompt, its input and the result lines, each with single spaces.

    `none` is the line *** NONE ***, and `open` the line of three dots. `lines` are for rewriting it.
    """

    prompt: Prompt
    input: str
    expected: tuple[str, ...] = ()
    forbidden: tuple[str, ...] = ()
    none: bool = False
    open: bool = False
    details: tuple[Detail, ...] = ()
    span: Span = span_field()
    lines: tuple[ResultLine, ...] = field(default=(), compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class Spec:
    title: str
    transcripts: tuple[Transcript, ...]
    derive: Derive = "fallback"
    known_to_fail: bool = False
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class Use:
    """What a spec file tests: a shipped language, or a path from the file's folder."""

    target: str
    is_path: bool
    span: Span = span_field()
