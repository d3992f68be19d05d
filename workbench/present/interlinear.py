"""An analysed sentence as interlinear text or JSON."""

from __future__ import annotations

import shutil
from itertools import zip_longest
from typing import Literal

from workbench.formats.corpus_files import CorpusFormat
from workbench.model.specs import DERIVED
from workbench.model.wording import display_width
from workbench.present.answers import GUESSED, analysis_json
from workbench.present.columns import aligned
from workbench.present.json_records import json_line
from workbench.tools.corpus.annotation import Sentence, text_of
from workbench.tools.corpus.tokeniser import SpacedToken
from workbench.tools.corpus.tokens import Token

SentenceFormat = Literal["text", "json"]

_Column = list[str]
"""A token, and the lines that stand under it."""

_DEFAULT_TERMINAL = (100, 24)
_GAP = "  "
_UNKNOWN = "???"


def sentence_text(sentence: Sentence, output: SentenceFormat, read_as: CorpusFormat) -> str:
    """Whole lines, the last one ended too."""
    if output == "json":
        return json_line({**_sentence_record(sentence), "format": read_as}) + "\n"
    return "\n".join(_interlinear_lines(sentence)) + "\n"


def _interlinear_lines(sentence: Sentence) -> list[str]:
    columns = [_column(spaced.token) for spaced in sentence]
    lines = []
    for block in _wrapped(columns, shutil.get_terminal_size(_DEFAULT_TERMINAL).columns):
        lines += aligned(list(zip_longest(*block, fillvalue="")), _GAP)
        lines.append("")
    return lines


def _column(token: Token) -> _Column:
    """Under a word stand its lexical forms on one line, and then a line for each gloss."""
    if not token.is_word:
        return [token.text]
    if not token.analyses:
        return [token.text, _UNKNOWN]
    lexical_forms = dict.fromkeys(analysis.lexical for analysis in token.analyses)
    column = [token.text, "/".join(lexical_forms)]
    for analysis in token.analyses:
        if analysis.guessed:
            column.append(f"{analysis.gloss} {GUESSED}")
        elif analysis.derived:
            column.append(f"{analysis.gloss} {DERIVED}")
        else:
            column.append(analysis.gloss)
    return column


def _wrapped(columns: list[_Column], line_width: int) -> list[list[_Column]]:
    """The columns in blocks that fit a line. One that is too wide for any gets a block to itself."""
    blocks: list[list[_Column]] = []
    room = 0
    for column in columns:
        width = max(map(display_width, column)) + len(_GAP)
        if width > room:
            blocks.append([])
            room = line_width
        blocks[-1].append(column)
        room -= width
    return blocks


def _sentence_record(sentence: Sentence) -> dict[str, object]:
    return {"text": text_of(sentence), "tokens": [_token_record(spaced) for spaced in sentence]}


def _token_record(spaced: SpacedToken) -> dict[str, object]:
    token = spaced.token
    return {
        "text": token.text,
        "word": token.is_word,
        "space_after": spaced.space_after,
        "analyses": [analysis_json(analysis) for analysis in token.analyses],
    }
