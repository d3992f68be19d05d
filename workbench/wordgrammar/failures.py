"""Finds the word rule that came nearest to parsing some morphemes, and the equation on which it failed."""

from __future__ import annotations

from typing import NamedTuple

from workbench.model.explanations import Remark
from workbench.wordgrammar.chart import Chart, MorphemeRow
from workbench.wordgrammar.features import ClashError
from workbench.wordgrammar.grammar import Production, category_of

_CHOICES_SHOWN = 4


class RuleFailure(NamedTuple):
    """A production whose categories fit the morphemes `row[start:end]`, but whose equations do not hold."""

    production: Production
    clash: ClashError
    start: int
    end: int


class _Progress(NamedTuple):
    """How far the first children of a production reach, and its structure with them, or the first clash."""

    end: int
    result: int | ClashError


class FailureFinder:
    """Looks again at rows that a chart could not parse. Like the chart, it keeps what it has worked out."""

    def __init__(self, chart: Chart) -> None:
        self._chart = chart
        self._failures: dict[MorphemeRow, RuleFailure | None] = {}

    def longest(self, row: MorphemeRow) -> RuleFailure | None:
        """The failure over the most morphemes, and of those the leftmost.

        A shorter stretch than the whole row counts only if it is no constituent at all. If it is one, the
        trouble lies elsewhere.
        """
        for length in range(len(row), 0, -1):
            for start in range(len(row) - length + 1):
                stretch = row[start : start + length]
                if length < len(row) and self._chart.constituents(stretch):
                    continue
                if stretch not in self._failures:
                    self._failures[stretch] = self._failure_over(stretch)
                failure = self._failures[stretch]
                if failure is not None:
                    return failure._replace(start=start, end=start + length)
        return None

    def _failure_over(self, row: MorphemeRow) -> RuleFailure | None:
        """The first production that fails over the whole row."""
        # A production is the less likely to be to blame if another has made its category here.
        made = {constituent.category for constituent in self._chart.constituents(row)}
        productions = sorted(
            self._chart.grammar.productions, key=lambda production: category_of(production.head) in made
        )
        for production in productions:
            clash = self._clash_of(production, row)
            if clash is not None:
                return RuleFailure(production, clash, 0, len(row))
        return None

    def _clash_of(self, production: Production, row: MorphemeRow) -> ClashError | None:
        """The first clash, if the row divides into the production's children and clashes however it does."""
        reached = [_Progress(0, self._chart.number(production.features))]
        for symbol in production.children:
            further: list[_Progress] = []
            for progress in reached:
                further += self._with_child(progress, symbol, row)
            reached = list(dict.fromkeys(further))
        results = [progress.result for progress in reached if progress.end == len(row)]
        clashes = [result for result in results if isinstance(result, ClashError)]
        if clashes and len(clashes) == len(results):
            return clashes[0]
        return None

    def _with_child(self, progress: _Progress, symbol: str, row: MorphemeRow) -> list[_Progress]:
        """Each way to take one more child. A clash is carried on, to see whether the other children fit."""
        further = []
        for end in range(progress.end, len(row) + 1):
            for child in self._chart.constituents(row[progress.end : end]):
                if not self._chart.fits(symbol, child):
                    continue
                result = progress.result
                if isinstance(result, int):
                    result = self._chart.unify_child(result, symbol, child)
                further.append(_Progress(end, result))
        return further


def rule_failure_remark(failure: RuleFailure, forms: list[str]) -> Remark:
    """A failure in words. `forms` are those of all the morphemes of the row."""
    production, clash = failure.production, failure.clash
    rule = f"{production.head} -> {' '.join(production.children)}"
    stretch = " ".join(forms[failure.start : failure.end])
    reason = f"{clash.shown_path} cannot be both {clash.first} and {clash.second}"
    return Remark(
        "grammar", f"the word rule {rule} fails on {stretch}: {reason}", production.rule.symbol.span
    )


def no_rule_remark(chart: Chart, row: MorphemeRow) -> Remark:
    """What to say of a row in which no equation fails: its categories just do not fit the rules."""
    categories = []
    for morpheme in row:
        alternatives = dict.fromkeys(chart.category(features) for features in morpheme)
        categories.append("/".join(alternatives))
    text = f"no word rules make a {chart.grammar.start} of {' '.join(categories)}"
    productions = chart.grammar.productions
    taken = {category_of(symbol) for production in productions for symbol in production.children}
    untaken = [category for category in categories if taken.isdisjoint([*category.split("/"), "?"])]
    if untaken:
        return Remark("grammar", f"{text}: no word rule has {untaken[0]} on its right side")
    of_words = [
        production for production in productions if category_of(production.head) == chart.grammar.start
    ]
    if not of_words:
        return Remark("grammar", text)
    choices = list(dict.fromkeys(" ".join(production.children) for production in of_words))
    if len(choices) <= _CHOICES_SHOWN:
        text += f": a {chart.grammar.start} is {', or '.join(choices)}"
    return Remark("grammar", text, of_words[0].rule.symbol.span)
