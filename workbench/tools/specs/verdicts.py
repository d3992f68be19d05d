"""Compares what a transcript expects with what the description gives."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import NamedTuple

from workbench.model.analyser import Analyser
from workbench.model.diagnostics import LimitError
from workbench.model.specs import NONE, Derive, Transcript
from workbench.tools.specs.actual_results import ActualResult, actual_results, by_expecting_line
from workbench.tools.specs.fault_lines import labelled, look_alikes
from workbench.tools.specs.stated_parses import parse_faults
from workbench.tools.specs.tested import DescriptionUnderTest


class Verdict(NamedTuple):
    """How a case differs from what the description gives.

    Attributes:
        faults: The lines that say so. There are none if the case holds.
        missing: The results that were expected in vain. An empty one stands for any result at all.
        surplus: The results that were not expected, or were forbidden.
        new_lines: What would make the transcript pass in place of the missing lines, if anything would.
        is_mislabelled: The case is a table's cell whose head or heading names no one gloss.
    """

    faults: list[str]
    missing: Sequence[str] = ()
    surplus: Sequence[str] = ()
    new_lines: list[str] | None = None
    is_mislabelled: bool = False


def transcript_verdict(transcript: Transcript, derive: Derive, subject: DescriptionUnderTest) -> Verdict:
    if transcript.prompt == "generator":
        # Else a mistyped lexical form would pass for one that the rules reject.
        symbols = subject.compiled.symbols
        complaint = symbols.complaint(symbols.cleaned(transcript.input))
        if complaint:
            return Verdict([complaint])
    try:
        if transcript.none or transcript.open or transcript.expected or transcript.forbidden:
            return _Comparison(transcript, actual_results(transcript, derive, subject.engine)).verdict()
        return _bare_prompt_verdict(transcript, derive, subject.engine)
    except LimitError as error:
        return Verdict([str(error)])


def _bare_prompt_verdict(transcript: Transcript, derive: Derive, analyser: Analyser) -> Verdict:
    """A prompt with nothing under it fails, unless it is a gloss with its one result on the same line."""
    results = actual_results(transcript, derive, analyser)
    if transcript.prompt == "synthesizer" and not results:
        gloss, _, last_word = transcript.input.rpartition(" ")
        surfaces = analyser.synthesize(gloss, derive=derive) if gloss else []
        if surfaces:
            divided = Transcript("synthesizer", gloss, (last_word,))
            comparison = _Comparison(divided, [ActualResult(surface) for surface in surfaces])
            return Verdict(comparison.verdict().faults)
    new_lines = [result.printed for result in results] or [NONE]
    advice = "nothing is expected here; write the right results under the prompt, or run with --update"
    return Verdict([advice, *labelled("now gives", new_lines)], new_lines=new_lines)


class _Comparison:
    """A transcript that expects something, beside the results that it gets."""

    def __init__(self, transcript: Transcript, results: list[ActualResult]) -> None:
        self._transcript = transcript
        self._results = results
        self._by_line = by_expecting_line(results)

        self._expected: list[str] = []
        for line in transcript.expected:
            self._expected += _divided_into_results(line, self._by_line)
        self._missing = [line for line in self._expected if line not in self._by_line]
        # Three dots alone ask for at least one result.
        self._lacks_any = transcript.open and not (results or self._expected or transcript.forbidden)

        forbidden = []
        if transcript.forbidden:
            forbidden = [result for result in results if result.is_forbidden_by(transcript.forbidden)]
        self._forbidden = [result.line for result in forbidden]

        mentioned = {self._by_line[line] for line in self._expected if line in self._by_line}
        mentioned.update(forbidden)
        self._unmentioned = [result for result in results if result not in mentioned]
        # Three dots, or nothing but `not` lines, leave room for further results.
        self._allows_others = not transcript.none and (transcript.open or not self._expected)
        self._unexpected = [] if self._allows_others else [result.line for result in self._unmentioned]

    def verdict(self) -> Verdict:
        missing = [""] if self._lacks_any else self._missing
        return Verdict(self._faults(), missing, self._unexpected + self._forbidden, self._new_lines())

    def _faults(self) -> list[str]:
        faults = []
        if self._transcript.none and self._results:
            faults += labelled("expected", [NONE])
        missing = ["any result"] if self._lacks_any else self._missing
        faults += labelled("missing", missing)
        faults += labelled("unexpected", self._unexpected)
        faults += labelled("forbidden", self._forbidden)
        if missing and not self._results:
            faults += labelled("now gives", [NONE])
        faults += self._order_faults()
        faults += parse_faults(self._transcript, self._by_line)
        faults += look_alikes(self._missing, self._unexpected)
        return faults

    def _order_faults(self) -> list[str]:
        """The first result that stands where another is expected. It is told once the results are right."""
        if not self._transcript.ordered or self._missing or self._unexpected:
            return []
        for line, result in zip(dict.fromkeys(self._expected), self._results, strict=False):
            if line not in by_expecting_line([result]):
                return labelled("too late", [line]) + labelled("behind", [_with_weight(result)])
        return []

    def _new_lines(self) -> list[str] | None:
        # A `not` line, a tree or an order is the author's decision, and no record of an earlier result.
        if self._forbidden or self._transcript.details or self._order_faults():
            return None
        if not self._results:
            # A transcript cannot have both three dots and NONE.
            return None if self._transcript.open else [NONE]
        some_line_is_right = len(self._missing) < len(self._expected)
        if self._allows_others and some_line_is_right:
            return []
        return [result.printed for result in self._unmentioned]


def _with_weight(result: ActualResult) -> str:
    if result.analysis is None or result.analysis.weight is None:
        return result.line
    return f"{result.line}, which weighs {result.analysis.weight:g}"


def _divided_into_results(line: str, results: Collection[str]) -> list[str]:
    """Several results may share a line. Unless they make up the whole of it, it stays one line."""
    if line in results:
        return [line]
    text = line + " "
    # For each place that can be reached, the results that lead up to it.
    results_before: dict[int, list[str]] = {0: []}
    for start in range(len(text)):
        if start not in results_before:
            continue
        for result in results:
            if text.startswith(result + " ", start):
                results_before.setdefault(start + len(result) + 1, [*results_before[start], result])
    return results_before.get(len(text), [line])
