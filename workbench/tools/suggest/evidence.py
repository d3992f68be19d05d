"""Turns cases of every kind into facts of one kind: a lexical form is, or is not, spelt in some way."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from workbench.engine.engine import Engine
from workbench.model.diagnostics import LimitError
from workbench.model.rules import Example
from workbench.model.specs import Transcript
from workbench.tools.specs.actual_results import (
    ActualResult,
    actual_results,
    by_expecting_line,
    without_derived_mark,
)
from workbench.tools.specs.cases import Case
from workbench.tools.specs.tested import DescriptionUnderTest
from workbench.tools.specs.verdicts import Verdict

# A form with more wrong spellings than this teaches nothing more with the rest.
_MAX_WRONG_SPELLINGS = 24
_ANY_GLOSS = "..."


class Fact(NamedTuple):
    """`case` wants the spelling, or does not. A `presumed` fact is one that no case states: that a word
    which lacks its right spelling should lose the one that it has now."""

    lexical: str
    surface: str
    wanted: bool
    case: Case
    presumed: bool = False


def facts_of(case: Case, verdict: Verdict, subject: DescriptionUnderTest) -> list[Fact]:
    """What a case says, given its verdict on `subject`: the description, or an edited version of it."""
    test = case.test
    if isinstance(test, Example):
        return [Fact(test.lexical, test.surface, test.accept, case)]
    try:
        if test.prompt == "recognizer":
            return list(_recognizer_facts(case, test, verdict, subject))
        return list(_spelling_facts(case, test, verdict, subject.engine))
    except LimitError:
        # Too many results to list, as with an insertion that no rule restricts.
        if test.prompt == "generator":
            return [Fact(test.input, surface, True, case) for surface in test.expected]
        return []


def with_presumptions(facts: list[Fact], failing: Iterable[Case]) -> list[Fact]:
    """The facts, each once, with those that may be presumed. A spelling that some case wants is right."""
    failing = set(failing)
    presumed = []
    for fact in facts:
        if fact.wanted and fact.case in failing:
            subject = fact.case.subject
            if isinstance(fact.case.test, Example):
                subject = subject.with_stage_of(fact.case.rule)
            surfaces = spellings(subject.engine, fact.lexical)
            if fact.surface not in surfaces:
                for surface in surfaces[:_MAX_WRONG_SPELLINGS]:
                    presumed.append(Fact(fact.lexical, surface, False, fact.case, presumed=True))
    distinct: dict[tuple[str, str], Fact] = {}
    # A rule's own example comes before a transcript, since it tells which rule to edit.
    for fact in sorted(facts, key=lambda fact: (not fact.wanted, fact.case.kind != "example")) + presumed:
        distinct.setdefault((fact.lexical, fact.surface), fact)
    return list(distinct.values())


def spellings(engine: Engine, lexical: str) -> list[str]:
    try:
        return engine.generate(lexical)
    except LimitError:
        return []


def divided(line: str) -> Iterator[tuple[str, str]]:
    """The ways to read an expected analysis as a lexical form, which may have spaces, and a gloss."""
    words = without_derived_mark(line).split()
    for count in range(1, len(words) + 1):
        yield " ".join(words[:count]), " ".join(words[count:])


def lexical_form_of(line: str, engine: Engine) -> str | None:
    """The lexical form of an expected analysis, if the lexicon can build that analysis."""
    index = engine.compiled.lexicon
    for lexical, gloss in divided(line):
        if gloss == _ANY_GLOSS:
            return lexical
        if any(index.lexical_form(path) == lexical for path in engine.gloss_paths(gloss, "always")):
            return lexical
    return None


def _asks_for(test: Transcript, result: ActualResult) -> bool:
    """Three dots and `not` lines let other results pass, but do not say that they are right."""
    if test.expected and not test.open:
        return True
    if test.open and not test.expected and not test.forbidden:
        return True
    return any(line in test.expected for line in by_expecting_line([result]))


def _recognizer_facts(
    case: Case, test: Transcript, verdict: Verdict, subject: DescriptionUnderTest
) -> Iterator[Fact]:
    wrong = []
    for result in actual_results(test, case.spec.derive, subject.engine):
        assert result.analysis is not None
        if result.analysis.derived and verdict.missing:
            continue  # It may only stand in for the analysis that is missing.
        if result.line in verdict.surplus:
            wrong.append(Fact(result.analysis.lexical, test.input, False, case))
        elif _asks_for(test, result):
            yield Fact(result.analysis.lexical, test.input, True, case)
    missing = [lexical_form_of(line, subject.engine) for line in verdict.missing if line]
    # If the lexicon cannot build what is expected, the rules are not to blame for what comes in its place.
    if None not in missing:
        yield from wrong[:_MAX_WRONG_SPELLINGS]
        yield from (Fact(lexical, test.input, True, case) for lexical in missing if lexical is not None)


def _spelling_facts(case: Case, test: Transcript, verdict: Verdict, engine: Engine) -> Iterator[Fact]:
    forms = [test.input]
    if test.prompt == "generator" and engine.compiled.symbols.first_unknown(test.input):
        yield from (Fact(test.input, surface, True, case) for surface in test.expected)
        return
    if test.prompt == "synthesizer":
        paths = engine.gloss_paths(test.input, case.spec.derive)
        forms = list(dict.fromkeys(map(engine.compiled.lexicon.lexical_form, paths)))
    for lexical in forms:
        surfaces = engine.generate(lexical)
        wrong = [surface for surface in surfaces if surface in verdict.surplus]
        for surface in surfaces:
            if surface not in wrong and _asks_for(test, ActualResult(surface)):
                yield Fact(lexical, surface, True, case)
        yield from (Fact(lexical, surface, False, case) for surface in wrong[:_MAX_WRONG_SPELLINGS])
    for surface in verdict.missing:
        if surface and forms:
            likeness = {form: SequenceMatcher(None, form, surface).ratio() for form in forms}
            yield Fact(max(forms, key=likeness.__getitem__), surface, True, case)
