"""The outcomes of running specs as JUnit XML, which CI servers read."""

from __future__ import annotations

import re
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from workbench.tools.specs.outcomes import Outcome
from workbench.tools.specs.runner import SpecRun

# The characters that XML cannot hold, even escaped.
_NOT_XML = "[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]"
_START_OF_JUNIT = rb"(?:<\?xml[^>]*>)?\s*<testsuite"


def junit_xml(run: SpecRun) -> str:
    """One suite, with a test case for each outcome and for each file that could not be run."""
    root = Element("testsuites")
    suite = SubElement(
        root,
        "testsuite",
        tests=str(len(run.outcomes) + len(run.errors)),
        failures=str(run.statuses["failed"]),
        skipped=str(run.statuses["known"]),
        errors=str(len(run.errors)),
        name="workbench",
    )
    suite.extend(_outcome_element(outcome) for outcome in run.outcomes)
    suite.extend(_error_element(str(error)) for error in run.errors)
    ElementTree.indent(root)
    text = re.sub(_NOT_XML, "\ufffd", ElementTree.tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="utf-8"?>\n{text}\n'


def is_other_than_junit(path: Path) -> bool:
    """Whether a file is there that has something else in it, which new results must not replace."""
    if not path.is_file():
        return False
    contents = path.read_bytes()
    return bool(contents) and re.match(_START_OF_JUNIT, contents) is None


def _outcome_element(outcome: Outcome) -> Element:
    span = outcome.case.span
    file = span.source.name
    element = Element("testcase", classname=file, name=outcome.case.name, file=file, line=str(span.line))
    if outcome.status == "failed":
        SubElement(element, "failure", message=outcome.lines[0]).text = "\n".join(outcome.lines)
    elif outcome.status == "known":
        SubElement(element, "skipped", message="known to fail").text = "\n".join(outcome.lines)
    return element


def _error_element(message: str) -> Element:
    element = Element("testcase", classname="workbench", name="reading the files")
    first_line, _, _ = message.partition("\n")
    SubElement(element, "error", message=first_line).text = message
    return element
