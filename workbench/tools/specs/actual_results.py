"""What a description gives for a transcript's input, in the form of a transcript's lines."""

from __future__ import annotations

from typing import NamedTuple

from workbench.model.analyser import Analyser
from workbench.model.results import Analysis
from workbench.model.specs import ANY_LEXICAL_FORM, DERIVED, Derive, Transcript


class ActualResult(NamedTuple):
    """A surface form, or an analysis as its lexical form and gloss. The `text` has single spaces."""

    text: str
    analysis: Analysis | None = None

    @property
    def line(self) -> str:
        """The text in full, which marks a derived analysis as such."""
        if self.analysis is not None and self.analysis.derived:
            return f"{self.text} {DERIVED}"
        return self.text

    @property
    def printed(self) -> str:
        """The line as the prompt prints it, with two spaces after a lexical form."""
        lexical = "" if self.analysis is None else _single_spaced(self.analysis.lexical)
        if not lexical:
            return self.line
        return self.line.replace(f"{lexical} ", f"{lexical}  ", 1)

    def is_forbidden_by(self, not_lines: tuple[str, ...]) -> bool:
        """A `not` line may give a whole result, or the lexical form or the gloss of an analysis alone."""
        names = [self.line, self.text]
        if self.analysis is not None:
            names += [_single_spaced(self.analysis.lexical), _single_spaced(self.analysis.gloss)]
        return any(name in not_lines for name in names)


def actual_results(transcript: Transcript, derive: Derive, analyser: Analyser) -> list[ActualResult]:
    if transcript.prompt == "recognizer":
        analyses = analyser.recognize(transcript.input, derive=derive)
        return [ActualResult(analysis_text(each.lexical, each.gloss), each) for each in analyses]
    if transcript.prompt == "generator":
        surfaces = analyser.generate(transcript.input)
    else:
        surfaces = analyser.synthesize(transcript.input, derive=derive)
    return [ActualResult(_single_spaced(surface)) for surface in surfaces]


def by_expecting_line(results: list[ActualResult]) -> dict[str, ActualResult]:
    """Each result under every line by which a transcript may expect it."""
    by_line = {}
    for result in results:
        by_line[result.line] = result
        by_line[result.text] = result
    # A lexical form followed by three dots stands for any one of its glosses, and the other way round.
    for result in results:
        if result.analysis is not None:
            by_line[f"{_single_spaced(result.analysis.lexical)} ..."] = result
            by_line[f"{ANY_LEXICAL_FORM} {_single_spaced(result.analysis.gloss)}"] = result
    return by_line


def analysis_text(lexical: str, gloss: str) -> str:
    """An analysis as a transcript gives it, less any mark of derivation."""
    return _single_spaced(f"{lexical} {gloss}")


def without_derived_mark(line: str) -> str:
    """A transcript's line for an analysis, made comparable with `analysis_text`."""
    return _single_spaced(line.removesuffix(DERIVED))


def _single_spaced(text: str) -> str:
    return " ".join(text.split())
