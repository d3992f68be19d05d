"""Reads the sentences of CoNLL-U."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from workbench.formats import sheets
from workbench.formats.list_columns import mostly
from workbench.formats.row_log import Line, RowLog

NOT_GIVEN = "_"

_COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
_GOLD_COLUMNS = ("FORM", "LEMMA", "UPOS", "XPOS", "FEATS")
# CoNLL-U Plus lists its columns in such a comment.
_STATED_COLUMNS = re.compile(r"#\s*global\.columns\s*=(.*)")
_ID = re.compile(r"(\d{1,9})(?:-(?P<last>\d{1,9})|(?P<empty_node>\.\d+))?")
_COMMENT_STARTS = ("#", '"#')
# The standard has tabs. A spreadsheet or an editor may have put the others in their place.
_DELIMITERS = ("\t", ",", ";", None)


class GoldToken(NamedTuple):
    """A word with what a treebank says of it. `pos` is the UPOS, and a column left empty is NOT_GIVEN."""

    form: str
    lemma: str = NOT_GIVEN
    pos: str = NOT_GIVEN
    xpos: str = NOT_GIVEN
    feats: str = NOT_GIVEN


class WrittenToken(NamedTuple):
    """A token as the text has it, and the words that it stands for: several, if it is a multiword token."""

    form: str
    words: list[GoldToken]
    space_after: bool = True


class TreebankLayout(NamedTuple):
    """With no `delimiter`, spaces divide the columns."""

    delimiter: str | None = "\t"
    columns: Sequence[str] = _COLUMNS

    def cells(self, line: str) -> list[str]:
        if self.delimiter is None:
            return line.split()
        if self.delimiter == "\t" and not line.startswith('"') and '\t""""\t' not in line:
            # CoNLL-U quotes nothing, so a quotation mark is a token unless a spreadsheet has been at work.
            return [cell.strip() for cell in line.split("\t")]
        return sheets.cells(line, self.delimiter)


def treebank_layout(lines: Sequence[str]) -> TreebankLayout | None:
    """The layout of a file's first lines, if they are CoNLL-U."""
    for line in lines:
        stated = _STATED_COLUMNS.match(line)
        if stated and {"ID", "FORM"} <= set(stated[1].split()):
            return TreebankLayout(columns=stated[1].split())
    rows = [line for line in lines if not sheets.is_blank(line) and not _is_comment(line)]
    for delimiter in _DELIMITERS:
        layout = TreebankLayout(delimiter)
        if mostly([_is_treebank_row(layout.cells(row)) for row in rows]):
            return layout
    return None


def _is_treebank_row(cells: list[str]) -> bool:
    # A numbered line of prose, or a wide frequency list, has no column left empty in this way.
    if len(cells) < len(_COLUMNS) or not _ID.fullmatch(cells[0]):
        return False
    return NOT_GIVEN in cells or (cells[3].isupper() and cells[6].isdigit() and cells[7].islower())


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith(_COMMENT_STARTS)


def treebank_sentences(
    lines: Iterable[Line], layout: TreebankLayout, log: RowLog
) -> Iterator[list[WrittenToken]]:
    """An empty node, such as 8.1, stands for a word that the text leaves out. So it is left out here."""
    wanted = "ten columns of CoNLL-U" if layout.columns == _COLUMNS else "the columns of global.columns"
    sentence: list[WrittenToken] = []
    last_of_multiword = 0
    for line in lines:
        if _is_comment(line.text):
            continue
        if sheets.is_blank(line.text):
            last_of_multiword = 0
            if sentence:
                yield sentence
                sentence = []
            continue
        cells = layout.cells(line.text)
        row = dict(zip(layout.columns, cells, strict=False))
        number = _ID.fullmatch(row.get("ID", ""))
        if number is None or len(cells) < len(layout.columns):
            log.add_bad_row(line, wanted)
            continue
        log.good_rows += 1
        if number["empty_node"]:
            continue
        word = GoldToken(*[row.get(name, NOT_GIVEN) for name in _GOLD_COLUMNS])
        space_after = "SpaceAfter=No" not in row.get("MISC", "")
        if number["last"]:
            last_of_multiword = int(number["last"])
            sentence.append(WrittenToken(word.form, [], space_after))
        elif int(number[1]) <= last_of_multiword:
            sentence[-1].words.append(word)
            if int(number[1]) == last_of_multiword:
                last_of_multiword = 0
        else:
            sentence.append(WrittenToken(word.form, [word], space_after))
    if sentence:
        yield sentence
