"""Reads a treebank, or a table of counts, as how often each form or lemma occurs with each set of tags."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Literal, NamedTuple

from workbench.formats import sheets
from workbench.formats.list_columns import number_in
from workbench.formats.row_log import Line, RowLog
from workbench.formats.treebanks import NOT_GIVEN, TreebankLayout, treebank_layout, treebank_sentences

CountsFormat = Literal["conllu", "counts"]

_SAMPLE_LINES = 200
_NOT_WORDS = ("PUNCT", "SYM")
# What divides tags, whether they are written as PL GEN, N;PL, Number=Plur|Case=Gen, +N+Pl or <n><pl>.
_BETWEEN_TAGS = re.compile(r"[\s;|+<>]+")
# No whole number starts with a zero, and a mark that divides thousands has three digits after it.
_SURE_FRACTION = re.compile(r"0([.,])\d+|\d+([.,])(?:\d{1,2}|\d{4,})")
_WITH_EXPONENT = re.compile(r"\d+(?:\.\d+)?[eE][-+]?\d{1,2}")


class Observed(NamedTuple):
    """Something that was counted. `labels` are its part of speech and its tags. What is not told is empty."""

    form: str
    lemma: str
    labels: frozenset[str]


class _TableLayout(NamedTuple):
    """With no `delimiter`, spaces divide the columns. `roles` name the columns, as `--columns` does."""

    delimiter: str | None
    roles: Sequence[str | None]
    heading_lines: int

    def cells(self, text: str) -> list[str]:
        return text.split() if self.delimiter is None else sheets.cells(text, self.delimiter)


def read_tagged_counts(
    lines: Iterable[Line], log: RowLog, kind: CountsFormat | None, columns: Sequence[str]
) -> Iterator[tuple[Observed, float]]:
    """`kind` and `columns` are what the user has said of the file. One thing may be given several times."""
    unread = iter(lines)
    first_lines = list(islice(unread, _SAMPLE_LINES))
    texts = [line.text for line in first_lines]
    rows = [line for line in first_lines if _is_row(line.text)]
    if not rows:
        return
    treebank = None if kind == "counts" or columns else treebank_layout(texts)
    if treebank is not None or kind == "conllu":
        yield from _of_treebank(chain(first_lines, unread), treebank or TreebankLayout(), log)
    else:
        layout = _table_layout(texts, columns)
        if layout is None:
            remedy = "Name the columns, in a first row or as in --columns lemma,pos,count"
            log.refuse(rows[0], "this is neither CoNLL-U nor a table with named columns", remedy)
        yield from _of_table(chain(first_lines[layout.heading_lines :], unread), layout, log)
    log.close()


def _of_treebank(
    lines: Iterable[Line], layout: TreebankLayout, log: RowLog
) -> Iterator[tuple[Observed, float]]:
    for sentence in treebank_sentences(lines, layout, log):
        for token in sentence:
            for word in token.words:
                if word.pos not in _NOT_WORDS:
                    lemma = "" if word.lemma == NOT_GIVEN else word.lemma
                    yield Observed(word.form, lemma, _labels([word.pos, word.xpos, word.feats])), 1


def _table_layout(texts: Sequence[str], columns: Sequence[str]) -> _TableLayout | None:
    heading = sheets.find_heading(
        texts, lambda roles: "count" in roles and ("form" in roles or "lemma" in roles)
    )
    if columns:
        rows = [text for text in texts if _is_row(text)]
        return _TableLayout(
            sheets.delimiter_of(rows, len(columns)), columns, heading.row + 1 if heading else 0
        )
    if heading is None:
        return None
    return _TableLayout(heading.delimiter, heading.roles, heading.row + 1)


def _of_table(lines: Iterable[Line], layout: _TableLayout, log: RowLog) -> Iterator[tuple[Observed, float]]:
    wanted = f"the columns {', '.join(role or NOT_GIVEN for role in layout.roles)}"
    # A late row may be the first to show that 1.250 is a fraction, so all are seen before any is read.
    rows = [(line, layout.cells(line.text)) for line in lines if _is_row(line.text)]
    column = layout.roles.index("count")
    decimal_mark = _decimal_mark(cells[column] for _, cells in rows if column < len(cells))
    for line, cells in rows:
        row = _read_row(cells, layout, decimal_mark)
        if row is None:
            log.add_bad_row(line, wanted)
        else:
            log.good_rows += 1
            yield row


def _read_row(cells: list[str], layout: _TableLayout, decimal_mark: str) -> tuple[Observed, float] | None:
    if len(cells) < len(layout.roles) or any(cells[len(layout.roles) :]):
        return None
    # Of two columns with one role the first counts, but any number may have tags.
    by_role: dict[str | None, str] = {}
    tagged = []
    for role, cell in zip(layout.roles, cells, strict=False):
        by_role.setdefault(role, cell)
        if role in ("pos", "tags"):
            tagged.append(cell)
    observed = Observed(by_role.get("form", ""), by_role.get("lemma", ""), _labels(tagged))
    count = _count_in(by_role["count"], decimal_mark)
    if count is None or count < 0 or not (observed.form or observed.lemma):
        return None
    return observed, count


def _decimal_mark(counts: Iterable[str]) -> str:
    """That of the first count that can only be a fraction. It is empty if there is none."""
    for cell in counts:
        if fraction := _SURE_FRACTION.fullmatch(cell):
            return fraction[1] or fraction[2]
    return ""


def _count_in(cell: str, decimal_mark: str) -> float | None:
    is_fraction = bool(decimal_mark) and cell.replace(decimal_mark, "", 1).isdecimal()
    if is_fraction or _WITH_EXPONENT.fullmatch(cell):
        return float(cell.replace(",", "."))
    return number_in(cell)


def _labels(cells: Iterable[str]) -> frozenset[str]:
    """A feature with several values, as in VerbForm=Fin,Inf, gives a label for each."""
    labels: set[str] = set()
    for label in _BETWEEN_TAGS.split(" ".join(cells)):
        feature, equals, values = label.partition("=")
        if equals:
            labels.update(f"{feature}={value}" for value in values.split(","))
        else:
            labels.add(label)
    return frozenset(labels - {"", NOT_GIVEN})


def _is_row(text: str) -> bool:
    return not sheets.is_blank(text) and not text.startswith("# ")
