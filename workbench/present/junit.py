"""Outcomes as JUnit XML, which CI servers read."""

from __future__ import annotations

import re
from xml.etree import ElementTree

from workbench.tools.specs.runner import SpecRun

_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def junit_xml(run: SpecRun) -> str:
    statuses = [outcome.status for outcome in run.outcomes]
    counts = {
        "tests": len(statuses) + len(run.errors),
        "failures": statuses.count("failed"),
        "skipped": statuses.count("known"),
        "errors": len(run.errors),
    }
    root = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(
        root, "testsuite", {key: str(n) for key, n in counts.items()}, name="workbench"
    )
    for outcome in run.outcomes:
        file, line = outcome.case.span.source.name, str(outcome.case.span.line)
        case = ElementTree.SubElement(
            suite, "testcase", classname=file, name=outcome.case.name, file=file, line=line
        )
        if outcome.status != "passed":
            tag, message = (
                ("failure", outcome.lines[0]) if outcome.status == "failed" else ("skipped", "known to fail")
            )
            ElementTree.SubElement(case, tag, message=message).text = "\n".join(outcome.lines)
    for error in run.errors:
        case = ElementTree.SubElement(suite, "testcase", classname="workbench", name="reading the files")
        ElementTree.SubElement(case, "error", message=str(error).partition("\n")[0]).text = str(error)
    ElementTree.indent(root)
    text = _NOT_XML.sub("\ufffd", ElementTree.tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="utf-8"?>\n{text}\n'
