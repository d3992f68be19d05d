"""Recording results as transcripts."""

import pytest

from workbench.model.diagnostics import WorkbenchError
from workbench.tools.editing.project import Project
from workbench.tools.editing.recording import record


def test_recordings_are_appended_and_pass(grammar, write):
    own = write("elsewhere/own.tlm", 'use "../pets"\nrecognizer>>cat cat N(cat) SG')
    project = Project(grammar.parent, [own])
    inputs = [("generator", "fox+s"), ("recognizer", "a // b }"), ("recognizer", "mice")]
    for prompt, word in inputs:
        record(project, prompt, word, project.snapshot().version)
    outcomes = project.snapshot().spec_run.outcomes
    assert [(outcome.case.kind, outcome.case.test.input) for outcome in outcomes[1:]] == inputs
    assert {outcome.status for outcome in outcomes} == {"passed"}


def test_a_transcript_that_the_file_has_is_not_replaced(grammar, write):
    own = write("own.tlm", 'use "pets"\nrecognizer>>cat *** NONE ***')
    project = Project(grammar.parent, [own])
    with pytest.raises(WorkbenchError, match=r"own\.tlm:2 has this transcript"):
        record(project, "recognizer", "cat", project.snapshot().version)


def test_a_result_that_is_no_longer_current_is_not_recorded(project, write):
    seen = project.snapshot().version
    write("pets/more.tlm", 'extend lexicon Nouns { cat End "V(cat)" }')
    with pytest.raises(WorkbenchError, match="have changed since"):
        record(project, "recognizer", "cat", seen)
