"""Fills the templates and writes the pages. Jinja2 escapes every value; only our own SVG goes in as it is."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup

from workbench.dictionary.statistics import Statistics
from workbench.dsl.transcripts import write_transcript
from workbench.model.diagnostics import Diagnostic
from workbench.model.diagrams import Diagram, StateTable
from workbench.model.rules import Rule
from workbench.present.file_names import file_stem
from workbench.present.graphs import to_dot, to_svg
from workbench.present.templating import render_page
from workbench.tools.corpus.coverage import Coverage
from workbench.tools.specs.cases import Outcome
from workbench.tools.specs.mutation import Trial
from workbench.tools.specs.usage import Part

_ORDER = ("failed", "known", "passed")


@dataclass(frozen=True)
class Findings:
    """All that a report shows. `diagrams` and `tables` go with `rules`."""

    name: str
    rules: Sequence[Rule]
    diagrams: Sequence[Diagram]
    tables: Sequence[StateTable]
    classes: Diagram | None
    grammar: str
    trees: Sequence[Diagram]
    census: Statistics
    outcomes: Sequence[Outcome]
    errors: Sequence[str]
    checks: Sequence[Diagnostic]
    usage: Sequence[Part]
    trials: Sequence[Trial] | None
    corpora: Sequence[str]
    coverage: Coverage | None


def report_pages(findings: Findings) -> dict[str, str]:
    files = [f"rule-{file_stem(number, rule.name)}.html" for number, rule in enumerate(findings.rules)]
    with ThreadPoolExecutor() as pool:
        pictures = list(pool.map(_inline, [*findings.diagrams, findings.classes]))
        trees = list(zip(findings.trees, pool.map(_inline, findings.trees), strict=True))
    menu = {"index": "Overview", "specs": "Specs", "rules": "Rules", "classes": "Classes", "checks": "Checks"}
    menu |= {"grammar": "Word grammar"} if findings.grammar else {}
    menu |= {"coverage": "Coverage"} if findings.coverage else {}
    outcomes = sorted(findings.outcomes, key=lambda outcome: _ORDER.index(outcome.status))
    shared = {
        **vars(findings),
        "menu": menu,
        "rule_source": _source,
        "write_transcript": write_transcript,
        "files": files,
        "trees": trees,
        "outcomes": outcomes,
        "statuses": Counter(outcome.status for outcome in outcomes),
        "status_of": {outcome.case: outcome.status for outcome in outcomes},
    }
    pages = {f"{page}.html": _page(page, shared, section=page, picture=pictures[-1]) for page in menu}
    for number, file in enumerate(files):
        pages[file] = _page("rule", shared, section="rules", number=number, picture=pictures[number])
    return pages


def _page(template: str, shared: dict[str, Any], **own: Any) -> str:
    return render_page(f"{template}.html", **shared, **own)


def _inline(diagram: Diagram | None) -> Markup:
    """The picture alone: a page has its own caption, and tooltips with node numbers say nothing."""
    svg = to_svg(to_dot(diagram, captioned=False)) if diagram else "<svg"
    return Markup(re.sub(r"<title>.*?</title>|<!--.*?-->", "", svg[svg.index("<svg") :], flags=re.DOTALL))


def _source(rule: Rule) -> str:
    """The rule's lines as its author wrote them, with the comment above."""
    lines = rule.span.source.lines
    first = last = rule.span.line - 1
    while first and lines[first - 1].lstrip().startswith("//"):
        first -= 1
    while last + 1 < len(lines) and not re.search(r'(?<![^\s"])\}\s*(?://.*)?$', lines[last]):
        last += 1
    return "\n".join(lines[first : last + 1])
