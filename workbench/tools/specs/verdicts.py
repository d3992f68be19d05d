"""Compares what a transcript expects with what the description gives."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from difflib import get_close_matches
from itertools import islice
from os.path import commonprefix

from workbench.dsl.parses import is_tree, parse_lines, read_features, subsumes
from workbench.model.analyser import Analyser
from workbench.model.diagnostics import LimitError
from workbench.model.results import MAX_PARSES, Analysis, Parse
from workbench.model.specs import DERIVED, NONE, Derive, Detail, Transcript
from workbench.model.wording import character_name
from workbench.tools.specs.tested import DescriptionUnderTest

_MAX_LINES = 30


@dataclass(frozen=True, slots=True)
class Verdict:
    """`lines` are the failure message, so there are none if the case holds.

    `missing` results were expected, and `surplus` ones were not. `record` are the lines that would
    make the transcript pass in place of the missing ones, or None if no lines could.
    """

    faults: list[str]
    missing: list[str] = field(default_factory=list)
    surplus: list[str] = field(default_factory=list)
    new_lines: list[str] | None = None


@dataclass(frozen=True, slots=True)
class _Result:
    """`spellings` are the lines that expect this result, and `parts` the further lines that forbid it."""

    spellings: tuple[str, ...]
    parts: tuple[str, ...] = ()
    analysis: Analysis | None = None

    @property
    def printed(self) -> str:
        """As the prompt prints it."""
        lexical = self.parts[0] if self.parts else ""
        return self.spellings[0].replace(f"{lexical} ", f"{lexical}  ", 1) if lexical else self.spellings[0]


def transcript_verdict(transcript: Transcript, derive: Derive, subject: DescriptionUnderTest) -> Verdict:
    # Else a mistyped lexical form would pass for one that the rules reject.
    if transcript.prompt == "generator" and (
        complaint := subject.compiled.symbols.complaint(transcript.input)
    ):
        return Verdict([complaint])
    try:
        if transcript.none or transcript.open or transcript.expected or transcript.forbidden:
            return _compare(transcript, _results(transcript, derive, subject.engine))
        return _bare(transcript, derive, subject.engine)
    except LimitError as error:
        return Verdict([str(error)])


def _results(transcript: Transcript, derive: Derive, analyser: Analyser) -> list[_Result]:
    if transcript.prompt == "generator":
        return [_Result((_spaced(surface),)) for surface in analyser.generate(transcript.input)]
    if transcript.prompt == "synthesizer":
        return [_Result((_spaced(form),)) for form in analyser.synthesize(transcript.input, derive=derive)]
    results = []
    for analysis in analyser.recognize(transcript.input, derive=derive):
        line = _spaced(f"{analysis.lexical} {analysis.gloss}")
        spellings = (f"{line} {DERIVED}", line) if analysis.derived else (line,)
        results.append(_Result(spellings, (_spaced(analysis.lexical), _spaced(analysis.gloss)), analysis))
    return results


def _bare(transcript: Transcript, derive: Derive, analyser: Analyser) -> Verdict:
    """A prompt with nothing under it fails, unless it is a gloss with its one result on the same line."""
    results = _results(transcript, derive, analyser)
    gloss, _, last = transcript.input.rpartition(" ")
    if transcript.prompt == "synthesizer" and gloss and not results:
        forms = [_Result((form,)) for form in analyser.synthesize(gloss, derive=derive)]
        if forms:
            return Verdict(_compare(Transcript("synthesizer", gloss, (last,)), forms).faults)
    record = [result.printed for result in results] or [NONE]
    advice = "nothing is expected here; write the right results under the prompt, or run with --update"
    return Verdict([advice, *_labelled("now gives", record)], new_lines=record)


def _compare(transcript: Transcript, results: list[_Result]) -> Verdict:
    by_line = {line: result for result in results for line in result.spellings}
    # A lexical form followed by three dots stands for any one of its glosses.
    by_line |= {f"{result.parts[0]} ...": result for result in results if result.parts}
    expected = [part for line in transcript.expected for part in _split(line, by_line)]
    missing = [line for line in expected if line not in by_line]
    wants_any = transcript.open and not (results or expected or transcript.forbidden)
    forbidden = [r for r in results if not {*r.spellings, *r.parts}.isdisjoint(transcript.forbidden)]
    exact = transcript.none or (bool(expected) and not transcript.open)
    accounted = {*forbidden, *(by_line.get(line) for line in expected)}
    others = [result for result in results if result not in accounted]
    unexpected = [result.spellings[0] for result in others if exact]
    lines = [
        *_labelled("expected", [NONE] if transcript.none and results else []),
        *_labelled("missing", missing + ["any result"] * wants_any),
        *_labelled("unexpected", unexpected),
        *_labelled("forbidden", [result.spellings[0] for result in forbidden]),
        *_labelled("now gives", [NONE] if (missing or wants_any) and not results else []),
        *_detail_faults(transcript, by_line),
        *filter(None, (_look_alike(line, unexpected[:_MAX_LINES]) for line in missing[:_MAX_LINES])),
    ]
    record = (
        [result.printed for result in others if exact or len(missing) == len(expected)] if results else [NONE]
    )
    return Verdict(
        lines,
        missing + [""] * wants_any,
        unexpected + [result.spellings[0] for result in forbidden],
        None if forbidden or transcript.details or (transcript.open and not results) else record,
    )


def _detail_faults(transcript: Transcript, results: dict[str, _Result]) -> Iterator[str]:
    """A tree and the features under it must hold of one parse. Features that are not stated do not matter."""
    groups: list[list[Detail]] = []
    for detail in transcript.details:
        if groups and groups[-1][0].result == detail.result and not is_tree(detail.text):
            groups[-1].append(detail)
        else:
            groups.append([detail])
    for group in groups:
        result = results.get(transcript.expected[group[0].result])
        if result and result.analysis:
            parses = list(islice(result.analysis.parses(), MAX_PARSES))
            if not any(all(_describes(each.text, parse) for each in group) for parse in parses):
                yield from _labelled("missing", [each.text for each in group])
                given = [line for parse in parses[:3] for line in parse_lines(parse)]
                yield from _labelled("now gives", given or ["no tree or features"])


def _describes(text: str, parse: Parse) -> bool:
    if is_tree(text):
        return re.findall(r"[()]|[^\s()]+", text) == re.findall(r"[()]|[^\s()]+", str(parse.tree))
    return subsumes(read_features(text), parse.features)


def _split(line: str, results: dict[str, _Result]) -> list[str]:
    """Several results may share a line. Unless they make up the whole of it, it stays one line."""
    splits: dict[int, list[str]] = {0: []}
    text = line + " "
    for start in range(len(text) if line not in results else 0):
        for result in results if start in splits else ():
            if text.startswith(result + " ", start):
                splits.setdefault(start + len(result) + 1, [*splits[start], result])
    return splits.get(len(text), [line])


def _look_alike(missing: str, unexpected: list[str]) -> str:
    """Name the characters where two lines differ in a way that the eye may not catch."""
    for near in get_close_matches(missing, unexpected, n=1):
        at = len(commonprefix([missing, near]))
        pair = missing[at : at + 1], near[at : at + 1]
        if not "".join(pair).isascii():
            expected, found = (character_name(c) if c else "nothing" for c in pair)
            return f"after '{missing[:at]}' the transcript has {expected} and the result has {found}"
    return ""


def _labelled(label: str, lines: list[str]) -> list[str]:
    rest = [f"and {len(lines) - _MAX_LINES:,} more"] if len(lines) > _MAX_LINES else []
    return [f"{label + ':':<12}{line}" for line in lines[:_MAX_LINES] + rest]


def _spaced(text: str) -> str:
    return " ".join(text.split())
