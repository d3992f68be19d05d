"""Finds a word of the lexicon that two proposals treat differently, as a transcript for each."""

from __future__ import annotations

from workbench.model.diagnostics import LimitError
from workbench.model.specs import Prompt, Transcript
from workbench.tools.diff.records import Diff, OneSidedForm
from workbench.tools.specs.actual_results import actual_results
from workbench.tools.specs.tested import DescriptionUnderTest
from workbench.tools.suggest.records import TellingWord

_MAX_WORDS_TRIED = 20
_USUAL_LENGTH = 6


def telling_word(best: DescriptionUnderTest, rival: DescriptionUnderTest, diff: Diff) -> TellingWord | None:
    """`diff` compares the two. The word is an ordinary one, whose spelling the author will know."""
    changes = diff.changes or (diff.in_recognition.changes if diff.in_recognition else [])
    for form in sorted((change.first for change in changes), key=_oddness)[:_MAX_WORDS_TRIED]:
        questions: list[tuple[Prompt, str]] = [("generator", form.lexical), ("recognizer", form.surface)]
        for prompt, text in questions:
            try:
                word = TellingWord(_transcript(best, prompt, text), _transcript(rival, prompt, text))
            except LimitError:
                continue
            if word.best != word.rival:
                return word
    return None


def _transcript(subject: DescriptionUnderTest, prompt: Prompt, text: str) -> Transcript:
    results = actual_results(Transcript(prompt, text), "fallback", subject.engine)
    return Transcript(prompt, text, tuple(result.printed for result in results), none=not results)


def _oddness(form: OneSidedForm) -> tuple[bool, int, str]:
    is_plain = form.surface.isalpha() and form.surface == form.surface.lower()
    return not is_plain, abs(len(form.surface) - _USUAL_LENGTH), form.surface
