"""Writes the answer to one input of recognize, generate, synthesize or paradigm, as text or as JSON.

The text is a transcript, so it can be pasted into a spec as it is.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import Any, Generic, TypeVar

from workbench.dsl.parses import parse_lines
from workbench.dsl.transcripts import prompt_line, result_line
from workbench.model.results import MAX_PARSES, Analysis, Form, Parse
from workbench.model.specs import DERIVED, NONE
from workbench.present.columns import aligned
from workbench.present.json_records import json_line

Result = TypeVar("Result")

GUESSED = "[guessed]"

_GLOSSES_SHOWN = 12


class AnswerFormat(Generic[Result]):
    """How one command's results are written. Each method gives whole lines."""

    def __init__(
        self,
        prompt: str,
        key: str,
        cells: Callable[[Result], Sequence[str]],
        json: Callable[[Result], Any],
        details: Callable[[Result], Sequence[str]] | None = None,
    ) -> None:
        """`key` names the results in JSON. A result's `cells` make its line, and its `details` follow it."""
        self.prompt = prompt
        self._key = key
        self._cells = cells
        self._json = json
        self._details = details

    def as_text(self, input_text: str, results: Sequence[Result], with_prompt: bool) -> str:
        lines = []
        if with_prompt:
            lines.append(prompt_line(self.prompt, input_text))
        if not results:
            lines.append(NONE)
        for line, result in zip(aligned(list(map(self._cells, results))), results, strict=True):
            lines.append(result_line(line, input_text))
            if self._details is not None:
                lines += self._details(result)
        return "\n".join(lines) + "\n"

    def as_json(self, input_text: str, results: Sequence[Result]) -> str:
        return json_line({"input": input_text, self._key: list(map(self._json, results))}) + "\n"

    def error_as_json(self, input_text: str, error: Exception) -> str:
        return json_line({"input": input_text, self._key: [], "error": str(error)}) + "\n"


def analysis_json(analysis: Analysis) -> dict[str, Any]:
    record: dict[str, Any] = {
        "lexical": analysis.lexical,
        "gloss": analysis.gloss,
        "lemma": analysis.lemma,
        "root": analysis.root,
        "pos": analysis.pos,
        "tags": analysis.tags,
        "derived": analysis.derived,
    }
    if analysis.guessed:
        record["guessed"] = True
    if analysis.weight is not None:
        record["weight"] = analysis.weight
    if analysis.upos is not None or analysis.feats:
        record["upos"] = analysis.upos
        record["feats"] = analysis.feats
    for name, value in analysis.fields:
        record.setdefault("fields", {}).setdefault(name, []).append(value)
    parses = [_parse_json(parse) for parse in _first_parses(analysis)]
    if parses:
        # The first parse stands in the record itself, since most analyses have only one.
        record.update(parses[0])
    if len(parses) > 1:
        record["parses"] = parses
    return record


def known_glosses_hint(asked: str, known: Sequence[str]) -> str:
    """What to say of a gloss that has no word, when others of its lemma have."""
    shown = ", ".join(known[:_GLOSSES_SHOWN])
    if len(known) > _GLOSSES_SHOWN:
        shown += ", …"
    return f"{asked}: the lexicon has {shown}"


def _analysis_cells(analysis: Analysis) -> tuple[str, str]:
    if analysis.guessed:
        return analysis.lexical, f"{analysis.gloss}  {GUESSED}"
    if analysis.derived:
        return analysis.lexical, f"{analysis.gloss}  {DERIVED}"
    return analysis.lexical, analysis.gloss


def _first_parses(analysis: Analysis) -> Iterator[Parse]:
    return islice(analysis.parses(), MAX_PARSES)


def _parse_json(parse: Parse) -> dict[str, Any]:
    tree = None if parse.tree is None else str(parse.tree)
    return {"features": parse.features, "tree": tree}


def _parse_details(analysis: Analysis) -> list[str]:
    lines = []
    for parse in _first_parses(analysis):
        lines += [f"  {line}" for line in parse_lines(parse)]
    return lines


def _surface_cells(surface: str) -> tuple[str]:
    return (surface,)


def _form_cells(form: Form) -> tuple[str, str, str]:
    return form.surface, *_analysis_cells(form.analysis)


def _form_json(form: Form) -> dict[str, Any]:
    return {"surface": form.surface, **analysis_json(form.analysis)}


RECOGNIZER = AnswerFormat("recognizer", "analyses", _analysis_cells, analysis_json)
RECOGNIZER_WITH_TREES = AnswerFormat("recognizer", "analyses", _analysis_cells, analysis_json, _parse_details)
GENERATOR = AnswerFormat("generator", "surfaces", _surface_cells, str)
SYNTHESIZER = AnswerFormat("synthesizer", "surfaces", _surface_cells, str)
PARADIGM = AnswerFormat("paradigm", "forms", _form_cells, _form_json)
