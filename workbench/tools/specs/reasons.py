"""Says why a case fails: the short form of `why`, for each result that is missing or surplus."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from workbench.model.diagnostics import LimitError
from workbench.model.explanations import Attempt, Explanation, Remark
from workbench.model.rules import Example
from workbench.model.specs import ANY_LEXICAL_FORM, Derive, Transcript
from workbench.tools.specs.actual_results import analysis_text, without_derived_mark
from workbench.tools.specs.cases import Case
from workbench.tools.specs.tested import DescriptionUnderTest
from workbench.tools.specs.verdicts import Verdict

if TYPE_CHECKING:
    from workbench.tools.why.explainer import Explainer

_MAX_REASONS = 3
_MAX_FAULTS = 3
_MAX_NOTES = 2


def reasons(case: Case, verdict: Verdict) -> list[str]:
    """The first few distinct reasons, each of which may have several lines."""
    distinct: dict[str, None] = {}
    with suppress(LimitError):
        for reason in _all_reasons(case, verdict):
            distinct[reason] = None
            if len(distinct) == _MAX_REASONS:
                break
    found = [reason for reason in distinct if reason]
    if found:
        return found
    # A pair that no rule restricts is the usual cause of too many results to explain.
    unrestricted = case.subject.explainer.rule_remarks.unrestricted()
    if unrestricted is not None:
        return [unrestricted.text]
    return []


def _all_reasons(case: Case, verdict: Verdict) -> Iterator[str]:
    """Each reason costs a search, so they are worked out only as they are asked for."""
    test = case.test
    if isinstance(test, Example):
        yield _reason_for_spelling(test.surface, [test.lexical], case.subject.with_stage_of(case.rule))
    elif test.prompt == "recognizer":
        yield from _reasons_for_analyses(test.input, verdict, case.spec.derive, case.subject)
    else:
        lexical_forms = _lexical_forms(test, case.spec.derive, case.subject)
        if not lexical_forms:
            yield _why_no_path(test.input, verdict.missing, case.spec.derive, case.subject)
            return
        absent_entries = case.subject.explainer.generating.absent_entries
        for surface in (*verdict.missing, *verdict.surplus):
            absent = []
            if test.prompt == "synthesizer" and surface in verdict.missing:
                absent = absent_entries.of_gloss(test.input, case.spec.derive, surface)
            yield "\n".join(_with_places(absent)) or _reason_for_spelling(
                surface, lexical_forms, case.subject
            )


def _why_no_path(gloss: str, wanted: Sequence[str], derive: Derive, subject: DescriptionUnderTest) -> str:
    """Of the paths that the gloss nearly has, one that gives a wanted form is the one that was meant."""
    explanation = subject.explainer.gloss(gloss, derive)
    meant = [attempt for attempt in explanation.attempts if attempt.surface in wanted]
    return _why_stopped(Explanation(gloss, tuple(meant)) if meant else explanation)


def _lexical_forms(transcript: Transcript, derive: Derive, subject: DescriptionUnderTest) -> list[str]:
    """The forms that a generator's or a synthesizer's transcript has the rules spell."""
    if transcript.prompt == "generator":
        return [transcript.input]
    index = subject.compiled.lexicon
    paths = subject.engine.gloss_paths(transcript.input, derive)
    return list(dict.fromkeys(index.lexical_form(path) for path in paths))


def _reason_for_spelling(surface: str, lexical_forms: list[str], subject: DescriptionUnderTest) -> str:
    """Why the rules let one of the lexical forms be spelt as `surface`, or why they let none."""
    explainer = subject.explainer.generating
    explanations = [subject.explainer.spelling(surface, form) for form in lexical_forms]
    for explanation in explanations:
        if explanation.succeeds:
            return _why_allowed(explanation.attempts[0], explainer)
    # A form that at least lines up with the surface form is the likeliest to have been meant.
    for explanation in explanations:
        if explanation.attempts and explanation.attempts[0].pairs:
            return _why_stopped(explanation)
    return _why_stopped(explanations[0])


def _reasons_for_analyses(
    word: str, verdict: Verdict, derive: Derive, subject: DescriptionUnderTest
) -> Iterator[str]:
    for line in verdict.missing:
        yield _why_not_recognized(word, line, derive, subject)
    if not verdict.surplus:
        return
    attempts = subject.explainer.word(word, derive).attempts
    for line in verdict.surplus:
        text = without_derived_mark(line)
        for attempt in attempts:
            if analysis_text(attempt.lexical, attempt.gloss) == text:
                yield _why_allowed(attempt, subject.explainer)


def _why_not_recognized(word: str, line: str, derive: Derive, subject: DescriptionUnderTest) -> str:
    """`line` is the analysis that was expected. It is empty if any would have done."""
    lexical, _, gloss = without_derived_mark(line).partition(" ")
    if absent := subject.explainer.absent_entries.of_word(word, derive, gloss):
        return "\n".join(_with_places(absent))
    if lexical == ANY_LEXICAL_FORM:
        return _why_not_glossed(word, gloss, derive, subject)
    explanation = subject.explainer.pair(word, lexical) if lexical else Explanation(word)
    attempts = explanation.attempts
    with_that_gloss = tuple(attempt for attempt in attempts if attempt.gloss.split() == gloss.split())

    if explanation.succeeds:
        if not with_that_gloss:
            # Another path may have this very form and gloss, and be barred by a flag or the word grammar.
            barred = [
                attempt
                for attempt in subject.explainer.gloss(gloss, derive).attempts
                if attempt.lexical == lexical and attempt.faults
            ]
            if barred:
                return _why_stopped(Explanation(word, tuple(barred)))
            glosses = " and ".join(dict.fromkeys(attempt.gloss for attempt in attempts))
            return f"the lexicon glosses {lexical} as {glosses}"
        if any(attempt.derived for attempt in attempts):
            return f"this analysis is derived, and derive is {derive}"
        return "this analysis is not derived"

    if any(remark.kind == "stage" for remark in explanation.remarks):
        return _why_stopped(explanation)
    if not any(attempt.entries for attempt in attempts):
        # The lexicon lacks the expected lexical form, so the word's own near misses say more.
        of_word_alone = subject.explainer.word(word, derive)
        if not of_word_alone.succeeds:
            return _why_stopped(of_word_alone)
    if with_that_gloss:
        return _why_stopped(Explanation(word, with_that_gloss))
    return _why_stopped(explanation)


def _why_not_glossed(word: str, gloss: str, derive: Derive, subject: DescriptionUnderTest) -> str:
    """Why the word lacks a gloss that was expected with any lexical form."""
    lexical_forms = _lexical_forms(Transcript("synthesizer", gloss), derive, subject)
    if not lexical_forms:
        return _why_no_path(gloss, [word], derive, subject)
    explanations = [subject.explainer.pair(word, form, with_lexicon=False) for form in lexical_forms]
    if any(explanation.succeeds for explanation in explanations):
        glosses = dict.fromkeys(analysis.gloss for analysis in subject.engine.recognize(word, derive=derive))
        return f"analysis shows {' and '.join(glosses) or 'nothing'}"
    return _reason_for_spelling(word, lexical_forms, subject)


def _why_stopped(explanation: Explanation) -> str:
    """What stands in the way of the nearest attempt."""
    if not explanation.attempts:
        return "\n".join(_with_places(explanation.remarks))
    attempt = explanation.attempts[0]
    lines = _with_places([*attempt.faults[:_MAX_FAULTS], *attempt.notes])
    return f"{attempt.lexical}: " + "\n".join(lines)


def _why_allowed(attempt: Attempt, explainer: Explainer) -> str:
    """Why the rules let a wrong form through, and the entries that make it."""
    near_misses = explainer.rule_remarks.near_misses(attempt.alignment)
    notes = list(dict.fromkeys([*attempt.notes, *near_misses]))[:_MAX_NOTES]
    if attempt.derived:
        # A derived word is let through by its affixes, unless some pair is left unrestricted.
        notes = [note for note in notes if note.kind == "pair"]
    lines = _with_places(notes)
    if attempt.entries:
        entries = [f"{entry.form or '0'} ({entry.span.place})" for _, entry in attempt.entries]
        lines.append(f"made of {', '.join(entries)}")
    if not lines:
        lines.append("no rule forbids this spelling")
    return f"{attempt.lexical}: " + "\n".join(lines)


def _with_places(remarks: Iterable[Remark]) -> list[str]:
    return [f"{remark.text} ({remark.span.place})" if remark.span else remark.text for remark in remarks]
