"""The short form of `why`, for each line of a failure."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from workbench.model.diagnostics import LimitError
from workbench.model.explanations import Attempt, Explanation, Remark
from workbench.model.rules import Example
from workbench.model.specs import DERIVED, Derive, Transcript
from workbench.tools.specs.tested import DescriptionUnderTest
from workbench.tools.specs.verdicts import Verdict

if TYPE_CHECKING:
    from workbench.tools.specs.cases import Case

_MAX_REASONS = 3
_NOTES = 2


def reasons(case: Case, verdict: Verdict) -> list[str]:
    found: dict[str, None] = {}
    try:
        for reason in _reasons(case, verdict):
            found[reason] = None
            if len(found) == _MAX_REASONS:
                break
    except LimitError:
        pass
    if not any(found) and (loose := case.subject.explainer.rule_remarks.unrestricted()):
        return [loose.text]
    return list(filter(None, found))


def _reasons(case: Case, verdict: Verdict) -> Iterator[str]:
    test, subject, derive = case.test, case.subject, case.spec.derive
    explainer = subject.explainer
    if isinstance(test, Example):
        explanation = explainer.pair(test.surface, test.lexical, with_lexicon=False)
        yield _allowed(explanation.attempts[0], subject) if explanation.succeeds else _stopped(explanation)
        return
    if test.prompt == "recognizer":
        yield from (_not_recognized(test.input, line, derive, subject) for line in verdict.missing)
        results = explainer.word(test.input, derive).attempts if verdict.surplus else ()
        for line in verdict.surplus:
            line = line.removesuffix(DERIVED).strip()
            yield from (
                _allowed(each, subject)
                for each in results
                if f"{each.lexical} {each.gloss}".split() == line.split()
            )
        return
    forms = _lexical_forms(test, derive, subject)
    if not forms:
        yield f"no path through the lexicon has the gloss {test.input}"
    for surface in (*verdict.missing, *verdict.surplus):
        options = [explainer.pair(surface, form, with_lexicon=False) for form in forms]
        if allowing := [each for each in options if each.succeeds]:
            yield _allowed(allowing[0].attempts[0], subject)
        elif options:
            yield _stopped(min(options, key=lambda each: not each.attempts or not each.attempts[0].pairs))


def _lexical_forms(test: Transcript, derive: Derive, subject: DescriptionUnderTest) -> list[str]:
    if test.prompt == "generator":
        return [test.input]
    index = subject.compiled.lexicon
    return list(
        dict.fromkeys(index.lexical_form(path) for path in subject.engine.gloss_paths(test.input, derive))
    )


def _not_recognized(word: str, line: str, derive: Derive, subject: DescriptionUnderTest) -> str:
    explainer = subject.explainer
    lexical, _, gloss = line.removesuffix(DERIVED).strip().partition(" ")
    explanation = explainer.pair(word, lexical) if lexical else Explanation(word)
    if explanation.succeeds:
        if any(each.gloss.split() == gloss.split() for each in explanation.attempts):
            derived = any(each.derived for each in explanation.attempts)
            return (
                f"this analysis is derived, and derive is {derive}"
                if derived
                else "this analysis is not derived"
            )
        glosses = " and ".join(dict.fromkeys(each.gloss for each in explanation.attempts))
        return f"the lexicon glosses {lexical} as {glosses}"
    own = tuple(each for each in explanation.attempts if each.gloss.split() == gloss.split())
    if (
        not any(each.entries for each in explanation.attempts)
        and not (free := explainer.word(word, derive)).succeeds
    ):
        return _stopped(free)
    return _stopped(Explanation(word, own) if own else explanation)


def _stopped(explanation: Explanation) -> str:
    if not explanation.attempts:
        return "\n".join(map(_placed, explanation.remarks))
    attempt = explanation.attempts[0]
    return f"{attempt.lexical}: " + "\n".join(map(_placed, (*attempt.faults[:3], *attempt.notes)))


def _allowed(attempt: Attempt, subject: DescriptionUnderTest) -> str:
    """Why the rules let a wrong form through; or, if they had no say, the entries that make it."""
    misses = subject.explainer.rule_remarks.near_misses(subject.compiled.rules.pairs.numbers(attempt.pairs))
    notes = list(dict.fromkeys((*attempt.notes, *misses)))[:_NOTES]
    entries = [f"{entry.form or 0} ({entry.span.place})" for _, entry in attempt.entries]
    origin = [f"made of {', '.join(entries)}"] if entries else []
    # A derived word is let through by its affixes, unless some pair is left unrestricted.
    lines = [*(_placed(note) for note in notes if note.kind == "pair" or not attempt.derived), *origin]
    return f"{attempt.lexical}: " + "\n".join(lines or ["no rule has a say in it"])


def _placed(remark: Remark) -> str:
    return remark.text + (f" ({remark.span.place})" if remark.span else "")
