"""Records what the description now gives for a word, as a transcript in its specs."""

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
from workbench.storage.atomic import write_together
from workbench.storage.editing import LineEdits, save_edits
from workbench.tools.editing.project import Project, folder_of
from workbench.tools.editing.typed_text import one_line
from workbench.tools.specs.cases import cases_in
from workbench.tools.specs.suite import Suite
from workbench.tools.specs.tested import DescriptionUnderTest
from workbench.tools.specs.verdicts import transcript_verdict


def recording_file(project: Project) -> Path:
    """The first spec path that was named, if it is a file; or else a file in that folder, or in specs/."""
    if project.specs:
        place = project.specs[0]
    else:
        place = folder_of(project.root) / "specs"
    if place.is_file():
        return place.resolve()
    if project.root.is_dir():
        return (place / "recorded.tlm").resolve()
    # Several descriptions of one file each may share the folder.
    return (place / f"{project.root.stem}-recorded.tlm").resolve()


def record(
    project: Project, prompt: Prompt, word: str, version: str, answerer: DescriptionUnderTest | None = None
) -> Path:
    """Append a transcript, and return its file. `version` is that of the snapshot that the user saw.

    The results are those of the description as it is, or of an earlier version that is given as `answerer`.
    """
    file = recording_file(project)
    snapshot = project.snapshot()
    project.require_writable(file)
    subject = snapshot.subject
    if version != snapshot.version:
        raise WorkbenchError("the files have changed since that result was shown; look at it again")
    lines = _transcript_lines(answerer or subject, prompt, one_line(word, "word"))
    if file.exists():
        source = _source_to_extend(file, subject, prompt, lines[0])
        save_edits({source: _appending(source, lines)})
    else:
        write_together({file: _new_spec_file(file, project.root, lines)}, expected={file: None})
    project.forget_snapshot()
    return file


def _transcript_lines(subject: DescriptionUnderTest, prompt: Prompt, word: str) -> list[str]:
    """The prompt with its input, and then a line for each result."""
    if not word:
        raise WorkbenchError("type a word first")
    verdict = transcript_verdict(Transcript(prompt, word), "fallback", subject)
    if verdict.new_lines is None:
        raise WorkbenchError(verdict.faults[0])
    lines = [prompt_line(prompt, word)]
    for result in verdict.new_lines:
        lines.append(NONE if result == NONE else result_line(result, word))
    if not _reads_back_and_passes(lines, word, subject):
        raise WorkbenchError("this result would not read back as a passing transcript, and was not recorded")
    return lines


def _reads_back_and_passes(lines: list[str], word: str, subject: DescriptionUnderTest) -> bool:
    parsed = parse(Source("transcript", "\n".join(lines)))
    statements = parsed.description.statements
    if parsed.diagnostics or len(statements) != 1:
        return False
    transcript = statements[0]
    if not isinstance(transcript, Transcript) or transcript.input != word:
        return False
    return not transcript_verdict(transcript, "fallback", subject).faults


def _source_to_extend(file: Path, subject: DescriptionUnderTest, prompt: Prompt, first_line: str) -> Source:
    """Raises WorkbenchError unless the file is a sound spec of this description, and lacks the transcript."""
    loader = Loader()
    parsed = loader.parsed(file)
    if any(diagnostic.severity == "error" for diagnostic in parsed.diagnostics):
        raise DescriptionError(parsed.diagnostics)
    if not Suite(loader).is_about(file, subject.root):
        raise WorkbenchError(f"'{shown_path(file)}' has no use line for this description")
    # What a transcript already expects is its author's decision, and is never written over.
    for case in cases_in(parsed.description, subject):
        if case.kind == prompt and case.lines[0] == first_line:
            raise WorkbenchError(
                f"{case.span.place} has this transcript already; workbench test --update renews it"
            )
    return parsed.description.span.source


def _appending(source: Source, lines: list[str]) -> LineEdits:
    """The edit that puts a blank line and the new lines at the end of a file."""
    ending = ["", *lines, ""]
    # The last of a source's lines is empty, unless the file lacks its final line end.
    if source.lines[-1]:
        ending.insert(0, source.lines[-1])
    return {len(source.lines): ending}


def _new_spec_file(file: Path, root: Path, lines: list[str]) -> bytes:
    description = Path(os.path.relpath(root, file.parent)).as_posix()
    return "\n".join([f"use {tokens.quote(description)}", "", *lines, ""]).encode()
