"""Fills the templates and writes the pages. Jinja2 escapes every value; only our own SVG goes in as it is."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from workbench import __version__
from workbench.dictionary.statistics import Statistics
from workbench.dsl.transcripts import write_transcript
from workbench.model.diagnostics import Diagnostic, WorkbenchError
from workbench.model.diagrams import Diagram, StateTable
from workbench.model.rules import Rule
from workbench.model.wording import counted
from workbench.present.file_names import file_stem
from workbench.present.graphs import to_dot, to_svg
from workbench.present.numbers import percent, percentage
from workbench.storage.atomic import write_together
from workbench.tools.corpus.coverage import STATUSES, Coverage, known
from workbench.tools.diff.comparison import Diff, Shift
from workbench.tools.specs.cases import Outcome
from workbench.tools.specs.mutation import Trial
from workbench.tools.specs.usage import Part

MAX_ROWS = 2000

_SIGNATURE = b'<meta name="generator" content="twolevel-workbench'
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


def claim(folder: Path, names: Sequence[str] = ("index.html",)) -> None:
    """Refuse a folder in which a page would replace one that we did not write."""
    for path in (folder / name for name in names):
        if path.exists() and not _is_ours(path):
            raise WorkbenchError(f"'{path}' is not a page of a workbench report; name another folder")


def write_report(folder: Path, findings: Findings) -> Path:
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
        "files": files,
        "trees": trees,
        "outcomes": outcomes,
        "statuses": Counter(outcome.status for outcome in outcomes),
        "status_of": {outcome.case: outcome.status for outcome in outcomes},
    }
    pages = {f"{page}.html": _page(page, shared, section=page, picture=pictures[-1]) for page in menu}
    for number, file in enumerate(files):
        pages[file] = _page("rule", shared, section="rules", number=number, picture=pictures[number])
    return _publish(folder, pages)


def write_diff(
    folder: Path, old: str, new: str, diff: Diff, coverages: list[Coverage], shifts: list[Shift]
) -> Path:
    values = {"name": f"{old} → {new}", "menu": {}, "diff": diff, "coverages": coverages, "shifts": shifts}
    return _publish(folder, {"index.html": _page("diff", values)})


def _page(template: str, shared: dict[str, Any], **own: Any) -> str:
    return _ENVIRONMENT.get_template(f"{template}.html").render({**shared, **own})


def _publish(folder: Path, pages: dict[str, str]) -> Path:
    """Pages of an earlier report that this one does not have are removed."""
    claim(folder, list(pages))
    write_together({folder / name: text.encode(errors="replace") for name, text in pages.items()})
    for path in folder.glob("rule-*.html") if len(pages) > 1 else ():
        if path.name not in pages and _is_ours(path):
            path.unlink()
    return folder / "index.html"


def _is_ours(path: Path) -> bool:
    with path.open("rb") as file:
        return _SIGNATURE in file.read(500)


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


_ENVIRONMENT = Environment(
    loader=PackageLoader("workbench.present"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_ENVIRONMENT.filters.update(
    number="{:,}".format,
    source=_source,
    transcript=write_transcript,
    looked_up_in=lambda key, table: table[key],
)
_ENVIRONMENT.globals.update(
    percent=percent,
    percentage=percentage,
    counted=counted,
    known=known,
    STATUSES=STATUSES,
    MAX_ROWS=MAX_ROWS,
    version=__version__,
)
