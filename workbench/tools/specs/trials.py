"""Tries each mutation of the rules against the cases, and offers a transcript for one that none notices."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Literal, NamedTuple

from workbench.dictionary.listing import ListedForm
from workbench.dictionary.sampling import dictionary
from workbench.model.diagnostics import LimitError
from workbench.model.specs import Transcript
from workbench.rules.machine import Machine
from workbench.rules.pair_classes import partition
from workbench.rules.witnesses import GaveUpError, differences, representatives
from workbench.tools.specs.actual_results import analysis_text
from workbench.tools.specs.cases import Case
from workbench.tools.specs.mutations import Mutation, mutations
from workbench.tools.specs.tested import DescriptionUnderTest

_MAX_FORMS_TRIED = 200
_USUAL_WORD_LENGTH = 7


class Trial(NamedTuple):
    """What came of one mutation. The `result` is one of these:

    - noticed: `case` fails with it.
    - missed: no case does, but `transcript` would.
    - harmless: it changes no surface form.
    - undecided: the search for a changed form ran out.
    """

    mutation: Mutation
    result: Literal["noticed", "missed", "harmless", "undecided"]
    case: Case | None = None
    transcript: Transcript | None = None


def trials(subject: DescriptionUnderTest, cases: Iterable[Case]) -> Iterator[Trial]:
    """A trial for each of the `mutations`. `cases` must pass as things stand."""
    tester = _MutationTester(subject, cases)
    for mutation in mutations(subject):
        yield tester.trial(mutation)


class _MutationTester:
    def __init__(self, subject: DescriptionUnderTest, cases: Iterable[Case]) -> None:
        self._subject = subject
        # Examples come last: they are the slowest, and a transcript is the better witness.
        self._cases = sorted(cases, key=lambda case: case.kind == "example")

    def trial(self, mutation: Mutation) -> Trial:
        mutant = mutation.applied(self._subject)
        for case in self._cases:
            if case.against(mutant).verdict().faults:
                return Trial(mutation, "noticed", case)
        if not mutation.stage.holds_in("generation"):
            return self._trial_in_recognition(mutation, mutant)
        # Only the automata can show that no form at all changes, but a real word makes the better spec.
        try:
            made_up = self._transcript_that_notices(mutant, self._made_up_forms(mutant))
            if made_up is None:
                return Trial(mutation, "harmless")
        except GaveUpError:
            made_up = None
        transcript = self._transcript_that_notices(mutant, self._real_forms(mutant)) or made_up
        if transcript is None:
            return Trial(mutation, "undecided")
        return Trial(mutation, "missed", transcript=transcript)

    def _trial_in_recognition(self, mutation: Mutation, mutant: DescriptionUnderTest) -> Trial:
        """No generated form shows such a change, so this looks for a word that is gained or lost."""
        known = {surface for surface, _ in dictionary(self._subject.compiled.for_recognition()).forms}
        known_to_mutant = {surface for surface, _ in dictionary(mutant.compiled.for_recognition()).forms}
        for word in sorted(known ^ known_to_mutant, key=_oddness)[:_MAX_FORMS_TRIED]:
            analyses = self._subject.engine.recognize(word)
            if bool(analyses) != bool(mutant.engine.recognize(word)):
                lines = tuple(analysis_text(analysis.lexical, analysis.gloss) for analysis in analyses)
                return Trial(
                    mutation, "missed", transcript=Transcript("recognizer", word, lines, none=not lines)
                )
        return Trial(mutation, "undecided")

    def _made_up_forms(self, mutant: DescriptionUnderTest) -> Iterator[str]:
        """The lexical sides of the alignments that only one version of the rules accepts, shortest first."""
        pairs = self._subject.compiled.rules.pairs
        original = self._subject.compiled.rules.constraints
        mutated = mutant.compiled.rules.constraints
        pair_sets: list[int] = []
        for constraint in (*original, *mutated):
            pair_sets += constraint.classes
        steps = representatives(pairs, partition(pairs.anything, pair_sets))
        alignments = differences(Machine(pairs, original), Machine(pairs, mutated), steps)
        for count, alignment in enumerate(alignments):
            if count == _MAX_FORMS_TRIED:
                raise GaveUpError
            yield "".join(pairs.sides[pair].lexical for pair in alignment)

    def _real_forms(self, mutant: DescriptionUnderTest) -> list[str]:
        """The lexical forms of the dictionary that the mutant spells differently, ordinary ones first."""
        index = self._subject.compiled.lexicon
        changed = self._dictionary.symmetric_difference(dictionary(mutant.compiled).forms)
        forms = {index.lexical_form(path) for _, path in changed}
        return sorted(forms, key=_oddness)[:_MAX_FORMS_TRIED]

    @cached_property
    def _dictionary(self) -> set[ListedForm]:
        return set(dictionary(self._subject.compiled).forms)

    def _transcript_that_notices(
        self, mutant: DescriptionUnderTest, forms: Iterable[str]
    ) -> Transcript | None:
        """A transcript of what the rules do now with the first form that the mutant treats otherwise."""
        for form in forms:
            if not form:
                continue
            surfaces = _surfaces(self._subject, form)
            if surfaces is not None and _surfaces(mutant, form) != surfaces:
                return Transcript("generator", form, tuple(surfaces), none=not surfaces)
        return None


def _surfaces(subject: DescriptionUnderTest, form: str) -> list[str] | None:
    """The spellings of a lexical form, or None if there are too many."""
    try:
        return subject.engine.generate(form)
    except LimitError:
        return None


def _oddness(form: str) -> tuple[bool, int, str]:
    return not form.islower(), abs(len(form) - _USUAL_WORD_LENGTH), form
