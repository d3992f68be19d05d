"""What Apertium's builds do besides compiling and composing."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import PurePath

from workbench.formats.line_marks import LineMarks
from workbench.model.diagnostics import Report
from workbench.model.source import Source, Span
from workbench.model.stages import Direction
from workbench.model.wording import counted

LINE_MARKS = LineMarks(only_recognized=("Dir/LR",), only_generated=("Dir/RL",))

# Some languages' makefiles delete these lines, and others with the same marks do not.
_MARKS_OF_SOME_BUILDS = ("Err/Orth", "Use/MT", "Use/Guesser")
_SIGN = re.compile(r"Dir/(?:LR|RL)")


def sign_in(sources: Sequence[Source]) -> Span | None:
    """The first thing which shows that the files are Apertium's, if anything does."""
    for source in sources:
        if mark := _SIGN.search(source.text):
            return source.span_at(mark.start(), len(mark[0]))
    for source in sources:
        if PurePath(source.path).name.startswith("apertium-"):
            return Span(source)
    return None


def direction_of_rules(source: Source) -> Direction | None:
    """Relaxed spelling is composed with the analyser alone."""
    return "recognition" if "spellrelax" in PurePath(source.path).name else None


def warn_of_what_varies(
    rule_files: Sequence[Source], lexicon_files: Sequence[Source], marks: LineMarks, report: Report
) -> None:
    """Point out what one language's makefile does in one way, and another's in another."""
    for mark in _MARKS_OF_SOME_BUILDS:
        having = [source for source in lexicon_files if mark in source.text]
        if having and mark not in marks.left_out:
            lines = [line for source in having for line in source.text.split("\n") if mark in line]
            message = f"{mark} stands on {counted(len(lines), 'line')}, which some builds delete and we keep"
            span = having[0].span_at(having[0].text.index(mark), len(mark))
            report.warning("import", message, span, f"If your Makefile.am does, add --without {mark}.")
    for source in rule_files[1:]:
        if re.search(r"(?:^|\.)err\.twol$", PurePath(source.path).name):
            message = "this becomes a stage, but Apertium uses an err.twol in place of the main rules"
            report.warning("import", message, Span(source), "Import the other files without it.")
    for source in rule_files:
        if source.path.endswith(".twoc"):
            message = "this is applied to forms, but some builds apply a .twoc file to the analyses"
            report.warning("import", message, Span(source), "If yours does, leave it out, and use flags.")
