"""The findings of `check` as text and as JSON."""

from __future__ import annotations

from typing import Any

from workbench.model.diagnostics import Diagnostic
from workbench.model.wording import counted
from workbench.present.json_records import place_record
from workbench.tools.check.findings import Findings

_ONLY_A_SAMPLE = (
    "The dictionary is endless or very large, so the rules were tried on a part of it:\n"
    "every stem and affix, with its shortest endings."
)


def finding_record(diagnostic: Diagnostic) -> dict[str, Any]:
    place = place_record(diagnostic.span)
    place.setdefault("column", diagnostic.span.column)
    return {
        **place,
        "code": diagnostic.code,
        "severity": diagnostic.severity,
        "message": diagnostic.message,
        "remedy": diagnostic.remedy,
    }


def findings_summary(findings: Findings) -> str:
    if findings.diagnostics:
        errors = len(findings.errors)
        warnings = len(findings.diagnostics) - errors
        summary = f"{counted(errors, 'error')}, {counted(warnings, 'warning')}."
    else:
        summary = "No mistakes found."
    if findings.bounded:
        return f"{summary}\n{_ONLY_A_SAMPLE}"
    return summary
