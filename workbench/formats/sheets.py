"""Rows of cells as spreadsheets save them: divided by tabs, semicolons or commas, under a title and names."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable, Iterator, Sequence

_HEADINGS = {
    "form": ("form", "word", "surface", "wordform", "word form", "inflected", "inflected form", "token"),
    "lemma": ("lemma", "root", "headword", "base", "stem"),
    "pos": ("pos", "upos", "category", "part of speech"),
    "tags": ("tags", "tag", "features", "feats", "msd", "gloss"),
    "count": ("count", "frequency", "freq", "occurrences", "tokens", "n"),
}

_ROLES = {name + end: role for role, names in _HEADINGS.items() for name in names for end in ("", "s")}
_TITLE_LINES = 10
_QUOTED = re.compile(r'"[^"]*"')


def is_blank(line: str) -> bool:
    """An empty row, or a line that only frames a table."""
    bare = line.strip().strip(' \t;,"')
    return not bare or bare == "sep=" or bare.startswith("```")


def delimiter_of(lines: Sequence[str], columns: int) -> str:
    """The divider that gives half the lines so many columns, or nothing."""
    bare = [_QUOTED.sub("", line) for line in lines]
    counts = {gap: sum(line.count(gap) >= columns - 1 for line in bare) for gap in "\t;,"}
    if counts["\t"] and 2 * counts["\t"] >= len(lines):
        return "\t"
    gap = max(";,", key=counts.__getitem__)
    if counts[";"] == counts[","] and all(line.find(",") < line.find(";") for line in bare if ";" in line):
        gap = ","  # The semicolons are within the last cell, as in UniMorph's features.
    return gap if counts[gap] and 2 * counts[gap] >= len(lines) else ""


def cells(line: str, gap: str) -> list[str]:
    found = line.split(gap)
    if '"' in line and line.count('"') % 2 == 0 and len(line) < csv.field_size_limit():
        found = next(csv.reader([line], delimiter=gap, skipinitialspace=True))
    return [cell.strip() for cell in found]


def heading(
    lines: Sequence[str], suffices: Callable[[list[str]], object]
) -> tuple[int, str, list[str]] | None:
    """The row of column names: its index, its divider and each column's role, which is empty if unknown."""
    return next((each for each in _headings(lines) if suffices(each[2])), None)


def _headings(lines: Sequence[str]) -> Iterator[tuple[int, str, list[str]]]:
    for at, line in enumerate(lines[:_TITLE_LINES]):
        gap = delimiter_of([line], 2) or "\t"
        yield at, gap, [_ROLES.get(re.sub(r"[\s_-]+", " ", cell.casefold()), "") for cell in cells(line, gap)]
