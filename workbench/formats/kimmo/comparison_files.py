"""Reads PC-KIMMO's comparison files, which are its tests, as specs.

Empty lines divide such a file into blocks. A block is an input and its results, a line each. In a file of
pairs it is a lexical form and a surface form, which are tested in both directions.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import PurePath
from typing import NamedTuple

from workbench.formats.kimmo.tokens import END_OF_FILE
from workbench.model.diagnostics import Report
from workbench.model.source import Source, Span
from workbench.model.specs import NONE, Prompt, Spec, Transcript

_PROMPTS: dict[str, Prompt] = {".rec": "recognizer", ".gen": "generator", ".syn": "synthesizer"}
_PAIRS_SUFFIX = ".pai"
_IN_ANGLE_BRACKETS = re.compile(r"(?<!\S)<(.*?)>(?!\S)")

COMPARISON_SUFFIXES = (*_PROMPTS, _PAIRS_SUFFIX)


class _Block(NamedTuple):
    """An input, the number of its line, and the results under it, once each."""

    input: str
    line: int
    results: tuple[str, ...]


def read_comparisons(source: Source, comment_mark: str, report: Report) -> Spec:
    """The spec for a file, whose suffix is one of COMPARISON_SUFFIXES and tells what it tests."""
    path = PurePath(source.path)
    suffix = path.suffix.lower()
    transcripts = []
    for block in _blocks(source, comment_mark):
        if suffix != _PAIRS_SUFFIX:
            transcripts.append(_transcript(_PROMPTS[suffix], block))
        elif len(block.results) == 1:
            transcripts += _both_directions(lexical=block.input, surface=block.results[0])
        else:
            message = "a pair must be two lines, so this one is left out"
            report.warning("import", message, Span(source, block.line), "")
    return Spec(path.name, tuple(transcripts))


def _blocks(source: Source, comment_mark: str) -> Iterator[_Block]:
    lines: list[str] = []
    # The empty line that is added ends the last block.
    for number, line in enumerate([*source.lines, ""], 1):
        text = " ".join(line.partition(comment_mark)[0].strip(END_OF_FILE).split())
        if text:
            lines.append(text)
        elif lines:
            results = [result for result in lines[1:] if result != NONE]
            yield _Block(lines[0], number - len(lines), tuple(dict.fromkeys(results)))
            lines = []


def _transcript(prompt: Prompt, block: _Block) -> Transcript:
    if prompt == "synthesizer":
        # The input is a row of glosses, any of which may be in angle brackets.
        text = _IN_ANGLE_BRACKETS.sub(r"\1", block.input)
    else:
        text = block.input.split()[0]
    return Transcript(prompt, text, block.results, none=not block.results)


def _both_directions(*, lexical: str, surface: str) -> list[Transcript]:
    """A pair holds if each form is among the results for the other, with any gloss."""
    return [
        Transcript("generator", lexical, (surface,), open=True),
        Transcript("recognizer", surface, (f"{lexical} ...",), open=True),
    ]
