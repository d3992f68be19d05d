"""Records what the description gives now as a transcript."""

from __future__ import annotations

import os
from pathlib import Path

from workbench.dsl import tokens
from workbench.dsl.reader import parse
from workbench.dsl.transcripts import prompt_line, result_line
from workbench.loading.loader import Loader
from workbench.model.diagnostics import DescriptionError, WorkbenchError
from workbench.model.source import Source, shown_path
from workbench.model.specs import NONE, Prompt, Transcript
from workbench.storage.atomic import write_atomically
from workbench.tools.editing import lines
from workbench.tools.editing.project import Project, folder_of
from workbench.tools.specs.cases import cases_in
from workbench.tools.specs.suite import Suite
from workbench.tools.specs.tested import DescriptionUnderTest
from workbench.tools.specs.verdicts import transcript_verdict


def target(project: Project) -> Path:
    """The first spec path that was named, or else the description's specs/ folder."""
    place = project.specs[0] if project.specs else folder_of(project.root) / "specs"
    name = "recorded.tlm" if project.root.is_dir() else f"{project.root.stem}-recorded.tlm"
    return (place if place.is_file() else place / name).resolve()


def record(project: Project, prompt: Prompt, text: str, version: str) -> Path:
    """`version` is that of the snapshot whose result the user saw."""
    file, snapshot = target(project), project.now()
    project.require_writable(file)
    subject = snapshot.subject
    if version != snapshot.version:
        raise WorkbenchError("the files have changed since that result was shown; look at it again")
    transcript = _transcript(subject, prompt, lines.one_line(text, "word"))
    if file.exists():
        source = _spec_file(file, subject, prompt, transcript[0])
        last = source.lines[-1]
        lines.save(source, {len(source.lines): [*[last] * bool(last), "", *transcript, ""]})
    else:
        use = tokens.quote(Path(os.path.relpath(project.root, file.parent)).as_posix())
        write_atomically(file, "\n".join([f"use {use}", "", *transcript, ""]).encode())
    project.forget()
    return file


def _transcript(subject: DescriptionUnderTest, prompt: Prompt, text: str) -> list[str]:
    if not text:
        raise WorkbenchError("type a word first")
    verdict = transcript_verdict(Transcript(prompt, text), "fallback", subject)
    if verdict.new_lines is None:
        raise WorkbenchError(verdict.faults[0])
    results = (line if line == NONE else result_line(line, text) for line in verdict.new_lines)
    written = [prompt_line(prompt, text), *results]
    parsed = parse(Source("transcript", "\n".join(written)))
    match parsed.description.statements:
        case [Transcript() as back] if back.input == text and not parsed.diagnostics:
            if not transcript_verdict(back, "fallback", subject).faults:
                return written
    raise WorkbenchError("this result would not read back as a passing transcript, and was not recorded")


def _spec_file(file: Path, subject: DescriptionUnderTest, prompt: Prompt, first_line: str) -> Source:
    """What a transcript already expects is its author's decision, and is never written over."""
    loader = Loader()
    parsed = loader.parsed(file)
    if any(each.severity == "error" for each in parsed.diagnostics):
        raise DescriptionError(parsed.diagnostics)
    if not Suite(loader).is_about(file, subject.root):
        raise WorkbenchError(f"'{shown_path(file)}' has no use line for this description")
    for case in cases_in(parsed.description, subject):
        if case.kind == prompt and case.lines[0] == first_line:
            raise WorkbenchError(
                f"{case.span.place} has this transcript already; workbench test --update renews it"
            )
    return parsed.description.span.source
