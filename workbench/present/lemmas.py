"""Writes the answer to one input of lemmatize or inflect, as text or as JSON."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from workbench.model.results import Analysis, Form
from workbench.present.answers import GUESSED, AnswerFormat, analysis_json
from workbench.present.json_records import json_line


class LemmaFormat(AnswerFormat[Analysis]):
    """A word has one line, so that the output is a table. The results are its likeliest analysis, or none."""

    def __init__(self) -> None:
        super().__init__("lemmatize", "lemma", lambda analysis: [analysis.gloss], analysis_json)

    def as_text(self, input_text: str, results: Sequence[Analysis], with_prompt: bool) -> str:
        cells = [_lemma(input_text, results)]
        if with_prompt:
            cells.insert(0, _word(input_text))
        if any(analysis.guessed for analysis in results):
            cells.append(GUESSED)
        return "\t".join(cells) + "\n"

    def as_json(self, input_text: str, results: Sequence[Analysis]) -> str:
        return _json({"input": input_text, "lemma": _lemma(input_text, results)}, results)

    def error_as_json(self, input_text: str, error: Exception) -> str:
        return json_line({"input": input_text, "lemma": _word(input_text), "error": str(error)}) + "\n"


class InflectionFormat(AnswerFormat[Form]):
    def __init__(self) -> None:
        super().__init__("inflect", "surfaces", _form_cells, lambda form: form.surface)

    def as_text(self, input_text: str, results: Sequence[Form], with_prompt: bool) -> str:
        return super().as_text(" ".join(input_text.split()), results, with_prompt)

    def as_json(self, input_text: str, results: Sequence[Form]) -> str:
        record = {"input": input_text, "surfaces": [form.surface for form in results]}
        return _json(record, [form.analysis for form in results])


def _word(input_text: str) -> str:
    return input_text.partition("\t")[0].strip()


def _lemma(input_text: str, analyses: Sequence[Analysis]) -> str:
    if analyses and analyses[0].lemma:
        return analyses[0].lemma
    return _word(input_text)


def _form_cells(form: Form) -> list[str]:
    if form.analysis.guessed:
        return [form.surface, GUESSED]
    return [form.surface]


def _json(record: dict[str, Any], analyses: Sequence[Analysis]) -> str:
    if any(analysis.guessed for analysis in analyses):
        record["guessed"] = True
    return json_line(record) + "\n"
