"""PC-KIMMO's test files as transcripts."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby
from pathlib import PurePath

from workbench.model.diagnostics import Report
from workbench.model.source import Source, Span
from workbench.model.specs import NONE, Prompt, Spec, Transcript

PROMPTS: dict[str, Prompt] = {
    ".rec": "recognizer",
    ".gen": "generator",
    ".syn": "synthesizer",
    ".pai": "generator",
}


def read_comparisons(source: Source, comment: str, report: Report) -> Spec:
    path = PurePath(source.path)
    return Spec(path.name, tuple(_transcripts(source, path.suffix.lower(), comment, report)))


def _transcripts(source: Source, suffix: str, comment: str, report: Report) -> Iterator[Transcript]:
    lines = [
        (number, " ".join(line.partition(comment)[0].strip("\x1a").split()))
        for number, line in enumerate(source.lines, 1)
    ]
    for filled, block in groupby(lines, key=lambda line: bool(line[1])):
        (number, text), *rest = block
        results = tuple(dict.fromkeys(line for _, line in rest if line != NONE))
        if not filled:
            continue
        if suffix != ".pai":
            text = re.sub(r"(?<!\S)<(.*?)>(?!\S)", r"\1", text) if suffix == ".syn" else text.split()[0]
            yield Transcript(PROMPTS[suffix], text, results, none=not results)
        elif len(results) == 1:
            yield Transcript("generator", text, results, open=True)
            yield Transcript("recognizer", results[0], (f"{text} ...",), open=True)
        else:
            report.warning(
                "import", "a pair must be two lines, so this one is left out", Span(source, number), ""
            )
