"""Compiles text with no file and no cache, for tests that do so thousands of times."""

from workbench.dsl.reader import parse
from workbench.engine.compiled import compile_description
from workbench.engine.engine import Engine
from workbench.model.diagnostics import Report
from workbench.model.source import Source


def compiled(text):
    parsed = parse(Source("test.tlm", text))
    report = Report()
    report.extend(parsed.diagnostics)
    return compile_description(parsed.description, report, {})


def analyser(text):
    return Engine(compiled(text))
