"""An analysed sentence as interlinear text, JSON or CoNLL-U."""

from __future__ import annotations

import re
import shutil
from collections.abc import Iterator
from itertools import zip_longest

from workbench.model.specs import DERIVED
from workbench.model.wording import display_width
from workbench.present.answers import RECOGNIZER, aligned
from workbench.present.json_records import json_line
from workbench.tools.corpus.annotation import Sentence, text_of
from workbench.tools.corpus.tokens import Token

_ESCAPES = {"\\": "\\\\", "|": "\\p", " ": "\\s", ",": "\\c", "\t": "\\t"}


def interlinear(sentence: Sentence, _number: int) -> Iterator[str]:
    """Under each word, its lexical forms on one line, and then a line for each gloss."""
    limit = shutil.get_terminal_size((100, 24)).columns
    blocks: list[list[list[str]]] = []
    room = 0
    for token, _ in sentence:
        column = _column(token)
        width = max(map(display_width, column)) + 2
        if width > room:
            blocks.append([])
            room = limit
        blocks[-1].append(column)
        room -= width
    for block in blocks:
        yield from aligned(list(zip_longest(*block, fillvalue="")))
        yield ""


def _column(token: Token) -> list[str]:
    if not token.analyses:
        return [token.text, *["???"] * token.is_word]
    forms = "/".join(dict.fromkeys(analysis.lexical for analysis in token.analyses))
    return [token.text, forms, *(f"{a.gloss} {DERIVED}" if a.derived else a.gloss for a in token.analyses)]


def as_json(sentence: Sentence, _number: int) -> Iterator[str]:
    tokens = [
        {
            "text": token.text,
            "word": token.is_word,
            "space_after": space,
            "analyses": list(map(RECOGNIZER.json, token.analyses)),
        }
        for token, space in sentence
    ]
    yield json_line({"text": text_of(sentence), "tokens": tokens})


def conllu(sentence: Sentence, number: int) -> Iterator[str]:
    """LEMMA and XPOS are those of the first analysis. MISC has them all."""
    yield f"# sent_id = {number}"
    yield f"# text = {text_of(sentence)}"
    for index, (token, space) in enumerate(sentence, 1):
        lemma, pos = (token.analyses[0].lemma, token.analyses[0].pos) if token.analyses else (None, None)
        glosses = ",".join(
            re.sub(r"[\\| ,\t]", lambda c: _ESCAPES[c[0]], each.gloss) for each in token.analyses
        )
        misc = [
            *[f"Analyses={glosses}"] * bool(glosses),
            *["Derived=Yes"] * any(each.derived for each in token.analyses[:1]),
            *["SpaceAfter=No"] * (not space),
        ]
        upos = "_" if any(map(str.isalnum, token.text)) else "PUNCT"
        cells = [
            str(index),
            token.text,
            lemma or "_",
            upos,
            pos or "_",
            "_",
            "_",
            "_",
            "_",
            "|".join(misc) or "_",
        ]
        yield "\t".join(cell.replace("\t", " ") for cell in cells)
    yield ""
