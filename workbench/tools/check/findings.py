"""Runs all the checks on a description."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from workbench.automata.budget import TooLargeError
from workbench.engine.compiled import Compiled
from workbench.model.diagnostics import Diagnostic, Report
from workbench.tools.check import (
    grammar_checks,
    lemma_checks,
    lexicon_checks,
    rule_checks,
    rule_conflicts,
    weight_checks,
)
from workbench.tools.check.inspection import Inspection, StageInspection

Check = Callable[[Inspection], Iterable[Diagnostic]]

StageCheck = Callable[[StageInspection], Iterable[Diagnostic]]

STAGE_CHECKS: list[StageCheck] = [
    rule_checks.one_sided_insertions,
    rule_conflicts.conflicts,
    rule_checks.idle_contexts,
    rule_checks.unrestricted_pairs,
]

CHECKS: list[Check] = [
    lexicon_checks.unreachable_lexicons,
    lexicon_checks.entries_left_out,
    lexicon_checks.dead_ends,
    lexicon_checks.duplicate_entries,
    lexicon_checks.invisible_in_glosses,
    lexicon_checks.barred_entries,
    lexicon_checks.entries_without_surface_form,
    weight_checks.unused_weights,
    grammar_checks.lone_features,
    grammar_checks.feature_clashes,
]


class Findings(NamedTuple):
    """With `bounded`, the dictionary is endless or too large, and only a sample of it was tried."""

    diagnostics: tuple[Diagnostic, ...]
    bounded: bool = False

    @property
    def errors(self) -> list[Diagnostic]:
        return [diagnostic for diagnostic in self.diagnostics if diagnostic.severity == "error"]


def findings(compiled: Compiled, allowed: Collection[str] = (), *, lemmas: bool = False) -> Findings:
    """The description's warnings and all that the checks find, in order of place.

    What the author has allowed in a comment is left out, and so is whatever has one of the `allowed` codes.
    `lemmas` adds the check of lemmas, which is no use where they are roots or other abstract names.
    """
    inspection = Inspection(compiled)
    report = Report()
    report.extend(compiled.warnings)
    for run_check in _checks_to_run(inspection, lemmas=lemmas):
        try:
            for diagnostic in run_check():
                report.finding(diagnostic)
        except TooLargeError:
            # Rules that compile one by one may still be too large when a check puts two together.
            message = "some rules are too large to be compared, so a check of them was cut short"
            report.warning(
                "limit", message, compiled.description.span, "Shorten contexts that count many pairs."
            )
    kept = tuple(diagnostic for diagnostic in report.diagnostics if diagnostic.code not in allowed)
    return Findings(kept, inspection.words.bounded)


def _checks_to_run(inspection: Inspection, *, lemmas: bool) -> Iterator[Callable[[], Iterable[Diagnostic]]]:
    compiled = inspection.compiled
    for stage in compiled.stages:
        whole = inspection if stage.holds_in("generation") else Inspection(compiled.for_recognition())
        stage_inspection = StageInspection(whole, stage)
        for stage_check in STAGE_CHECKS:
            yield partial(stage_check, stage_inspection)
    for whole_check in CHECKS:
        yield partial(whole_check, inspection)
    if lemmas:
        yield partial(lemma_checks.lemmas_that_are_no_form, inspection)


def check(compiled: Compiled) -> tuple[Diagnostic, ...]:
    """The diagnostics of `findings` alone."""
    return findings(compiled).diagnostics
