"""The pages of a description's report, as HTML. Each is a template in templates/, filled from here."""

from __future__ import annotations

import re
from collections import Counter
from concurrent.futures import Future, ThreadPoolExecutor
from typing import NamedTuple

from markupsafe import Markup

from workbench.model.diagrams import Diagram
from workbench.model.wording import counted
from workbench.present import rule_wording
from workbench.present.file_names import file_stem
from workbench.present.graphs import to_dot, to_svg
from workbench.present.spec_gaps import PLURAL_OF_KIND, offered_transcript
from workbench.present.templating import render_page
from workbench.tools.corpus.coverage import Coverage
from workbench.tools.report.contents import ReportContents, RuleReport
from workbench.tools.specs.usage import count_parts

# Tokens with more analyses than this share one bar.
_MAX_ANALYSES_APART = 5


class _Figure(NamedTuple):
    diagram: Diagram
    svg: Markup


class _RulePage(NamedTuple):
    """A rule with the name of its file, and the number of failing cases among those that use it."""

    file: str
    report: RuleReport
    failing: int


class _AmbiguityBar(NamedTuple):
    label: str
    tokens: int


def report_pages(contents: ReportContents) -> dict[str, str]:
    """The HTML by file name."""
    # Graphviz is another process, so the diagrams are laid out side by side.
    with ThreadPoolExecutor() as pool:
        return _Site(contents, pool).pages()


class _Site:
    def __init__(self, contents: ReportContents, pool: ThreadPoolExecutor) -> None:
        self._contents = contents
        self._menu = _menu(contents)
        self._status_of = {outcome.case: outcome.status for outcome in contents.run.outcomes}
        self._rule_pages = [self._rule_page(number, rule) for number, rule in enumerate(contents.rules)]
        self._automata = [pool.submit(_figure, rule.diagram) for rule in contents.rules]
        self._clause_figures = [
            [pool.submit(_figure, clause.diagram) for clause in rule.account.clauses]
            for rule in contents.rules
        ]
        self._trees = [pool.submit(_figure, tree) for tree in contents.trees]
        self._classes: Future[_Figure] | None = None
        if contents.classes is not None:
            self._classes = pool.submit(_figure, contents.classes)

    def pages(self) -> dict[str, str]:
        pages = {
            "index.html": self._overview(),
            "specs.html": self._render("specs", run=self._contents.run),
            "rules.html": self._render("rules", rule_pages=self._rule_pages, wording=rule_wording),
            "classes.html": self._classes_page(),
            "checks.html": self._checks_page(),
        }
        if "grammar" in self._menu:
            pages["grammar.html"] = self._grammar_page()
        if "coverage" in self._menu:
            pages["coverage.html"] = self._coverage_page()
        for number, page in enumerate(self._rule_pages):
            pages[page.file] = self._page_of_rule(number)
        return pages

    def _overview(self) -> str:
        contents = self._contents
        lemmas = contents.statistics.stems
        return self._render(
            "index",
            parts_of_speech=sorted(lemmas, key=lambda pos: (-lemmas[pos], pos)),
            run=contents.run,
            checks=contents.checks,
            rule_pages=self._rule_pages,
            statistics=contents.statistics,
            corpus=contents.corpus,
        )

    def _classes_page(self) -> str:
        figure = None if self._classes is None else self._classes.result()
        return self._render("classes", classes=self._contents.statistics.classes, figure=figure)

    def _checks_page(self) -> str:
        contents = self._contents
        trials = contents.trials
        if trials is not None:
            # Those that call for a new spec come first.
            trials = sorted(trials, key=lambda trial: trial.result == "noticed")
        return self._render(
            "checks",
            checks=contents.checks,
            part_counts=count_parts(contents.usage),
            plural_of_kind=PLURAL_OF_KIND,
            unused=[part for part in contents.usage if not part.cases],
            trials=trials,
            offered_transcript=offered_transcript,
        )

    def _grammar_page(self) -> str:
        trees = [tree.result() for tree in self._trees]
        return self._render("grammar", trees=trees, word_grammar=self._contents.word_grammar)

    def _coverage_page(self) -> str:
        corpus = self._contents.corpus
        assert corpus is not None
        bars = _ambiguity_bars(corpus.coverage)
        return self._render("coverage", coverage=corpus.coverage, files=corpus.file_names, ambiguity=bars)

    def _page_of_rule(self, number: int) -> str:
        pages = self._rule_pages
        return self._render(
            "rule",
            section="rules",
            report=pages[number].report,
            previous=pages[number - 1] if number > 0 else None,
            next=pages[number + 1] if number + 1 < len(pages) else None,
            figure=self._automata[number].result(),
            clause_figures=[figure.result() for figure in self._clause_figures[number]],
            rule_pages=pages,
            status_of=self._status_of,
            wording=rule_wording,
        )

    def _rule_page(self, number: int, report: RuleReport) -> _RulePage:
        statuses = Counter(self._status_of[case] for case in report.cases)
        return _RulePage(f"rule-{file_stem(number, report.rule.name)}.html", report, statuses["failed"])

    def _render(self, template: str, section: str = "", **values: object) -> str:
        """`section` is the item of the menu that a page belongs to, if it has none of its own."""
        name = self._contents.name
        return render_page(
            f"{template}.html", name=name, menu=self._menu, section=section or template, **values
        )


def _menu(contents: ReportContents) -> dict[str, str]:
    """The labels of the main pages, by their names."""
    menu = {"index": "Overview", "specs": "Specs", "rules": "Rules", "classes": "Classes", "checks": "Checks"}
    if contents.word_grammar:
        menu["grammar"] = "Word grammar"
    if contents.corpus is not None:
        menu["coverage"] = "Coverage"
    return menu


def _ambiguity_bars(coverage: Coverage) -> list[_AmbiguityBar]:
    bars = []
    for analyses in range(1, _MAX_ANALYSES_APART + 1):
        bars.append(_AmbiguityBar(counted(analyses, "analysis", "analyses"), coverage.ambiguity[analyses]))
    bars.append(_AmbiguityBar("more", coverage.ambiguity.total() - sum(bar.tokens for bar in bars)))
    return bars


def _figure(diagram: Diagram) -> _Figure:
    """The picture alone: a page has its own caption, and tooltips with node numbers say nothing."""
    document = to_svg(to_dot(diagram, captioned=False))
    svg = document[document.index("<svg") :]
    # Graphviz has escaped the user's text, so this is the one value that a page takes as it is.
    return _Figure(diagram, Markup(re.sub(r"<title>.*?</title>|<!--.*?-->", "", svg, flags=re.DOTALL)))
