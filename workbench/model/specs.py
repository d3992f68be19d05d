"""Transcripts: what the language is expected to do."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from workbench.model.source import Span, span_field
from workbench.model.tables import CellLabels, TableFile

Prompt = Literal["recognizer", "generator", "synthesizer"]
Derive = Literal["never", "fallback", "always"]
"""When derivational lexicons are used. "fallback" is only for an input that has no results without them."""

NONE = "*** NONE ***"
"""What stands in place of results where there are none."""

ANY_LEXICAL_FORM = "..."
"""What stands before a gloss that is expected with whatever lexical form."""

DERIVED = "[derived]"
"""What marks the result of a derivation."""


@dataclass(frozen=True, slots=True)
class ResultLine:
    """An expected result, or *** NONE ***, with the place where it is written."""

    text: str
    span: Span


@dataclass(frozen=True, slots=True)
class Detail:
    """A tree or some features, as written under the expected result whose index is `result`."""

    result: int
    text: str


@dataclass(frozen=True, slots=True)
class Transcript:
    """A prompt, its input, and what is said of its results, each with single spaces.

    The `expected` results must be given and the `forbidden` ones, written after `not`, must not. `none` is
    the line *** NONE ***. `open` is the line of three dots, which allows further results. `lines` are for
    rewriting the transcript in its file. If it is `ordered`, the expected results must come first, in turn.
    One that comes from a paradigm table has the labels of its `cell`.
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
    ordered: bool = False
    cell: CellLabels | None = None


@dataclass(frozen=True, slots=True)
class Spec:
    """Transcripts under a title. One that is `known_to_fail` records something that does not work yet.

    One with a `table` has no transcripts yet: the loader puts them in the table's place.
    """

    title: str
    transcripts: tuple[Transcript, ...]
    derive: Derive = "fallback"
    known_to_fail: bool = False
    span: Span = span_field()
    table: TableFile | None = None


@dataclass(frozen=True, slots=True)
class Use:
    """What a spec file tests: a shipped language, or a path from the file's folder."""

    target: str
    is_path: bool
    span: Span = span_field()
