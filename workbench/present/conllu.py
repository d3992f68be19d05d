"""An analysed sentence as CoNLL-U, by the rules that Universal Dependencies has for its columns."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Sequence
from typing import NamedTuple

from workbench.rules.symbols import nfc
from workbench.tools.corpus.annotation import Sentence, text_of
from workbench.tools.corpus.tokens import Token

_EMPTY_FIELD = "_"
_MISC_ESCAPES = str.maketrans({"\\": "\\\\", "|": "\\p", " ": "\\s", ",": "\\c", "\t": "\\t"})


class _Row(NamedTuple):
    """The ten columns. One that is empty is written as an underscore."""

    id: str
    form: str
    lemma: str = ""
    upos: str = ""
    xpos: str = ""
    feats: str = ""
    head: str = ""
    deprel: str = ""
    deps: str = ""
    misc: str = ""


class ConlluWriter:
    def __init__(self, words_of: Callable[[Token], Sequence[Token]], *, has_ud_tags: bool) -> None:
        """`words_of` divides a multiword token. With `has_ud_tags`, every word gets a UPOS."""
        self._words_of = words_of
        self._has_ud_tags = has_ud_tags

    def text(self, sentence: Sentence, number: int) -> str:
        """Whole lines, and the empty one that ends a sentence. `number` is the sentence's, from 1."""
        rows = []
        position = 1
        for token, space_after in sentence:
            spacing = [] if space_after else ["SpaceAfter=No"]
            words = self._words_of(token)
            if len(words) > 1:
                # What is said of the token as written stands in its own row, and not in those of its words.
                span = f"{position}-{position + len(words) - 1}"
                rows.append(_Row(span, token.text, misc="|".join([*_misc_items(token), *spacing])))
                spacing = []
            for word in words:
                rows.append(self._row(position, word, spacing))
                position += 1
        lines = [f"# sent_id = {number}", f"# text = {text_of(sentence)}", *map(_line, rows)]
        return nfc("\n".join(lines) + "\n\n")

    def _row(self, position: int, word: Token, spacing: list[str]) -> _Row:
        """LEMMA to FEATS are those of the first analysis. MISC has them all."""
        row = _Row(str(position), word.text, misc="|".join([*_misc_items(word), *spacing]))
        if word.analyses:
            first = word.analyses[0]
            row = row._replace(
                lemma=first.lemma or "",
                upos=first.upos or "",
                xpos="_".join((first.pos or "").split()),
                feats="|".join(f"{name}={value}" for name, value in first.feats.items()),
            )
        if not self._has_ud_tags:
            return row if any(map(str.isalnum, word.text)) else row._replace(upos="PUNCT")
        if not word.is_word:
            row = row._replace(lemma=word.text)
        return row._replace(upos=row.upos or _upos_by_characters(word))


def _upos_by_characters(word: Token) -> str:
    """For a token of which the description says nothing."""
    categories = {unicodedata.category(character)[0] for character in word.text}
    if word.is_address:
        return "SYM"
    if "L" in categories:
        return "X"
    if "N" in categories:
        return "NUM"
    # Unicode files these few under punctuation, and UD does not.
    return "SYM" if "S" in categories or word.text in ("%", "‰", "§", "#", "@") else "PUNCT"


def _misc_items(token: Token) -> list[str]:
    items = []
    glosses = ",".join([analysis.gloss.translate(_MISC_ESCAPES) for analysis in token.analyses])
    if glosses:
        items.append(f"Analyses={glosses}")
    if token.analyses and token.analyses[0].derived:
        items.append("Derived=Yes")
    if token.analyses and token.analyses[0].guessed:
        items.append("Guessed=Yes")
    return items


def _line(row: _Row) -> str:
    """A field may not begin or end with a space, nor have two in a row."""
    return "\t".join([" ".join(field.split()) or _EMPTY_FIELD for field in row])
