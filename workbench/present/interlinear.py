"""An analysed sentence as interlinear text, JSON or CoNLL-U."""

from __future__ import annotations

import shutil
from itertools import zip_longest
from typing import Literal

from workbench.formats.corpus_files import CorpusFormat
from workbench.model.specs import DERIVED
from workbench.model.wording import display_width
from workbench.present.answers import analysis_json
from workbench.present.columns import aligned
from workbench.present.json_records import json_line
from workbench.tools.corpus.annotation import Sentence, text_of
from workbench.tools.corpus.tokeniser import SpacedToken
from workbench.tools.corpus.tokens import Token

SentenceFormat = Literal["text", "json", "conllu"]

_Column = list[str]
"""A token, and the lines that stand under it."""

_DEFAULT_TERMINAL = (100, 24)
_GAP = "  "
_UNKNOWN = "???"

_EMPTY_FIELD = "_"
_MISC_ESCAPES = str.maketrans({"\\": "\\\\", "|": "\\p", " ": "\\s", ",": "\\c", "\t": "\\t"})


def sentence_text(sentence: Sentence, number: int, output: SentenceFormat, read_as: CorpusFormat) -> str:
    """Whole lines, the last one ended too. `number` is the sentence's in its text, from 1."""
    match output:
        case "text":
            lines = _interlinear_lines(sentence)
        case "json":
            lines = [json_line({**_sentence_record(sentence), "format": read_as})]
        case "conllu":
            lines = _conllu_lines(sentence, number)
    return "\n".join(lines) + "\n"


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
        column.append(f"{analysis.gloss} {DERIVED}" if analysis.derived else analysis.gloss)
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


def _conllu_lines(sentence: Sentence, number: int) -> list[str]:
    rows = [_conllu_row(position, spaced) for position, spaced in enumerate(sentence, 1)]
    return [f"# sent_id = {number}", f"# text = {text_of(sentence)}", *rows, ""]


def _conllu_row(position: int, spaced: SpacedToken) -> str:
    """LEMMA and XPOS are those of the first analysis. MISC has them all."""
    token = spaced.token
    lemma = None
    xpos = None
    if token.analyses:
        lemma = token.analyses[0].lemma
        xpos = token.analyses[0].pos
    upos = None if any(map(str.isalnum, token.text)) else "PUNCT"
    feats = head = deprel = deps = None
    fields = [str(position), token.text, lemma, upos, xpos, feats, head, deprel, deps, _misc_field(spaced)]
    return "\t".join([field.replace("\t", " ") if field else _EMPTY_FIELD for field in fields])


def _misc_field(spaced: SpacedToken) -> str:
    analyses = spaced.token.analyses
    items = []
    glosses = ",".join([analysis.gloss.translate(_MISC_ESCAPES) for analysis in analyses])
    if glosses:
        items.append(f"Analyses={glosses}")
    if analyses and analyses[0].derived:
        items.append("Derived=Yes")
    if not spaced.space_after:
        items.append("SpaceAfter=No")
    return "|".join(items)
