"""What the specs leave untested, as text and as JSON: unused parts, and changes that no case notices."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from workbench.dsl.transcripts import write_transcript
from workbench.model.display import displayed
from workbench.model.source import shown_path
from workbench.present.json_records import json_line, place_record
from workbench.present.outcomes import Line, sentence_line
from workbench.tools.specs.trials import Trial
from workbench.tools.specs.usage import Part, count_parts

PLURAL_OF_KIND = {"rule": "rules", "context": "contexts", "class": "classes", "affix": "affixes"}


def usage_lines(root: Path, parts: list[Part], output: str) -> Iterator[Line]:
    """JSON has every part of the description at `root`. Text has only those that no case uses."""
    counts = [f"{count.used} of {count.total} {PLURAL_OF_KIND[count.kind]}" for count in count_parts(parts)]
    yield sentence_line(f"\nThe specs of {shown_path(root)} use {', '.join(counts)}.", output)
    for part in parts:
        if output == "json":
            yield Line(json_line(_part_record(part)))
        elif not part.cases:
            yield Line(f"  unused {part.kind:<8}{part.span.place}: {displayed(part.name)}")


def trial_lines(root: Path, trials: list[Trial], output: str) -> Iterator[Line]:
    """JSON has every trial. Text has those that no case noticed, in a form to paste into a spec file."""
    results = Counter(trial.result for trial in trials)
    counts = ", ".join(f"{count} {result}" for result, count in results.most_common())
    yield sentence_line(f"\nChanges tried on the rules of {shown_path(root)}: {counts or 'none'}.", output)
    for trial in trials:
        if output == "json":
            yield Line(json_line(_trial_record(trial)))
        elif trial.result != "noticed":
            yield Line(_trial_text(trial))
    if results["missed"]:
        advice = "// Each transcript says what the rules do now. If that is right, paste it into a spec."
        yield sentence_line(advice, output)


def offered_transcript(trial: Trial) -> str:
    """The transcript that would notice a change. It is empty if none is needed, or none was found."""
    if trial.transcript is None:
        return ""
    return "\n".join(write_transcript(trial.transcript))


def _trial_text(trial: Trial) -> str:
    mutation = trial.mutation
    comment = f'// {trial.result} {mutation.span.place}: "{mutation.rule}": {mutation.change}'
    if trial.transcript is None:
        return comment
    return f"{comment}\n{offered_transcript(trial)}"


def _part_record(part: Part) -> dict[str, object]:
    return {
        **place_record(part.span),
        "kind": "coverage",
        "part": part.kind,
        "name": part.name,
        "cases": len(part.cases),
    }


def _trial_record(trial: Trial) -> dict[str, object]:
    mutation = trial.mutation
    return {
        **place_record(mutation.span),
        "kind": "mutation",
        "rule": mutation.rule,
        "change": mutation.change,
        "result": trial.result,
        "transcript": offered_transcript(trial),
    }
