"""Looks a word up: its results or its near misses, each with its parses and what every rule says of it."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from workbench.engine.compiled import Compiled
from workbench.model.explanations import Attempt, Explanation
from workbench.model.results import Analysis, Parse
from workbench.tools.editing.cancellation import ShouldCancel, never_cancel
from workbench.tools.editing.snapshot import Snapshot

MAX_PARSES = 3


class RuleVerdict(NamedTuple):
    """Whether the rule of this name accepts a row of pairs."""

    name: str
    accepts: bool


@dataclass(frozen=True)
class CheckedAttempt:
    """A result or a near miss. Only a result has a `lemma` and `parses`.

    There is a verdict for each rule, in the rules' order, unless the attempt has no pairs.
    """

    attempt: Attempt
    verdicts: list[RuleVerdict]
    lemma: str | None
    parses: list[Parse]
    has_more_parses: bool


@dataclass(frozen=True)
class Lookup:
    """With `is_lexical_form`, the input was spelt by the rules alone, and the results are surface forms.

    A word may have more analyses than the explanation has attempts.
    """

    explanation: Explanation
    attempts: list[CheckedAttempt]
    is_lexical_form: bool
    analysis_count: int


def look_up(snapshot: Snapshot, word: str, should_cancel: ShouldCancel = never_cancel) -> Lookup | None:
    """None if the word has no analysis, and the search for the reason was cancelled."""
    compiled = snapshot.compiled
    has_lexicon = bool(compiled.lexicon.blocks)
    analyses = snapshot.subject.engine.recognize(word) if has_lexicon else []
    if analyses:
        should_cancel = never_cancel
    explanation = snapshot.explainer.explain(word, should_cancel)
    if explanation is None:
        return None

    analysis_of = {(analysis.lexical, analysis.gloss): analysis for analysis in analyses}
    attempts = [
        _checked(attempt, analysis_of.get((attempt.lexical, attempt.gloss)), compiled)
        for attempt in explanation.attempts
    ]
    is_lexical_form = not has_lexicon or _is_by_rules_alone(explanation)
    return Lookup(explanation, attempts, is_lexical_form, len(analyses))


def _is_by_rules_alone(explanation: Explanation) -> bool:
    """Whether it has attempts, and none of them goes through the lexicon."""
    if not explanation.attempts:
        return False
    return not any(attempt.path for attempt in explanation.attempts)


def _checked(attempt: Attempt, analysis: Analysis | None, compiled: Compiled) -> CheckedAttempt:
    verdicts = _verdicts(attempt, compiled)
    if analysis is None:
        return CheckedAttempt(attempt, verdicts, lemma=None, parses=[], has_more_parses=False)
    parses = list(islice(analysis.parses(), MAX_PARSES + 1))
    return CheckedAttempt(attempt, verdicts, analysis.root, parses[:MAX_PARSES], len(parses) > MAX_PARSES)


def _verdicts(attempt: Attempt, compiled: Compiled) -> list[RuleVerdict]:
    if not attempt.pairs:
        return []
    rejecting: set[int] = set()
    for stage, alignment in attempt.stage_alignments:
        for constraint in compiled.stages[stage].rules.constraints:
            if not constraint.accepts(alignment):
                rejecting.update(constraint.rules)
    rules = compiled.rules.rules
    return [RuleVerdict(rule.name, number not in rejecting) for number, rule in enumerate(rules)]
