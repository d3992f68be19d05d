"""Lists of inflected forms, each with its lemma and tags: TSV, UniMorph, DELA and XTAG's flat file."""

from __future__ import annotations

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from workbench.model.diagnostics import Report
from workbench.model.source import Source, Span


class Row(NamedTuple):
    form: str
    lemma: str
    pos: str
    tags: tuple[str, ...]
    line: int


_Reading = tuple[str, str, list[str]]
"""Form, lemma, and the part of speech followed by the tags."""

_DELA = re.compile(
    r"((?:\\.|[^,\\])+),((?:\\.|[^.\\])*)\.([^\s+:/]+)(?:\\.|[^:/\\])*((?::[^\s:/]+)*)\s*(?:/.*)?"
)
_XTAG = re.compile(r"(\S[^\t]*?) *\t\t(.+\t.+)")
_TAG_GAP = re.compile(r"[\s;|]+")
_HEADINGS = {
    "form": ("form", "word", "surface", "wordform", "inflected"),
    "lemma": ("lemma", "root", "headword", "base"),
    "pos": ("pos", "upos", "category", "part of speech"),
    "tags": ("tags", "tag", "features", "feats", "msd", "gloss"),
}
_SAMPLE = 500

SHAPES = {
    "tsv": "form, lemma, then part of speech and tags, with tabs between: foxes⇥fox⇥N PL",
    "unimorph": "lemma, form and features, with tabs between: fox⇥foxes⇥N;PL",
    "dela": "form,lemma.POS:code, such as: chevaux,cheval.N:mp",
    "xtag": "a word, two tabs, then root⇥POS attributes, joined by #",
}


def read_wordlist(source: Source, report: Report, kind: str | None = None) -> list[Row]:
    """`kind` is a key of SHAPES, or None to tell by the look of the lines. Bad lines go to `report`."""
    lines = [
        (number, line)
        for number, line in enumerate(source.lines, 1)
        if line.strip(' \t;,"\u00a0') and not line.lstrip().startswith((";;;", "//", "# "))
    ]
    sample = [line for _, line in lines[:: len(lines) // _SAMPLE + 1]]
    kind = kind or _kind_of(sample)
    read: Callable[[str], Iterable[_Reading]] = _dela if kind == "dela" else _xtag
    if kind in ("tsv", "unimorph"):
        table = _Table(sample, lemma_first=kind == "unimorph")
        lines, read = lines[table.skip_heading(line for _, line in lines[:5]) :], table.read
    rows = []
    tag_lists: dict[tuple[str, ...], tuple[str, ...]] = {}
    for number, line in lines:
        readings = list(read(line))
        if not readings or not all(form and lemma and tags for form, lemma, tags in readings):
            span = Span(source, number, 1, len(line))
            remedy = f"A line has {SHAPES[kind]}. For another format, give --from."
            report.error("bad-row", f"cannot read this line as {kind}", span, remedy)
            continue
        for form, lemma, (pos, *tags) in readings:
            rows.append(Row(form, lemma, pos, tag_lists.setdefault(tuple(tags), tuple(tags)), number))
    return rows


def _kind_of(sample: list[str]) -> str:
    def most(test: Callable[[str], object]) -> bool:
        return 2 * sum(map(bool, map(test, sample))) > len(sample)

    if most(_XTAG.match):
        return "xtag"
    if most(lambda line: "\t" not in line.strip() and _DELA.fullmatch(line.strip())):
        return "dela"
    rows = [cells for cells in map(_Table(sample, lemma_first=False).cells, sample) if len(cells) > 2]
    firsts, seconds = ({row[column] for row in rows} for column in (0, 1))
    if len(firsts) != len(seconds):
        # A lemma has several forms, so its column is the one that repeats.
        return "unimorph" if len(firsts) < len(seconds) and any(";" in row[2] for row in rows) else "tsv"
    return "unimorph" if 2 * sum(";" in row[2] for row in rows) > len(rows) else "tsv"


class _Table:
    """Cells divided by tabs or, as spreadsheets save them, by semicolons or commas."""

    def __init__(self, sample: list[str], *, lemma_first: bool) -> None:
        counts = Counter({gap: sum(line.count(gap) > 1 for line in sample) for gap in "\t,;"})
        self._gap = "\t" if 2 * counts["\t"] >= len(sample) else counts.most_common(1)[0][0]
        self._form, self._lemma = (1, 0) if lemma_first else (0, 1)
        # UniMorph files may have a segmentation after the features.
        self._tags: list[int] | None = [2] if lemma_first else None

    def cells(self, line: str) -> list[str]:
        cells = line.split(self._gap)
        if '"' in line and line.count('"') % 2 == 0:
            cells = next(csv.reader([line[: csv.field_size_limit()]], delimiter=self._gap))
        return [cell.strip() for cell in cells]

    def skip_heading(self, lines: Iterable[str]) -> int:
        """How many lines a row of column names, and any title above it, take up. The names set the order."""
        for count, line in enumerate(lines, 1):
            cells = [cell.casefold() for cell in self.cells(line)]
            at = {
                key: cells.index(name) for key, names in _HEADINGS.items() for name in names if name in cells
            }
            if {"form", "lemma"} < at.keys():
                self._form, self._lemma = at["form"], at["lemma"]
                self._tags = [at[key] for key in ("pos", "tags") if key in at]
                return count
        return 0

    def read(self, line: str) -> Iterator[_Reading]:
        cells = self.cells(line)
        if len(cells) > max(self._form, self._lemma):
            tagged = cells[2:] if self._tags is None else [cells[at] for at in self._tags if at < len(cells)]
            tags = [tag for tag in _TAG_GAP.split(" ".join(tagged)) if tag not in ("", "_")]
            yield cells[self._form], cells[self._lemma], tags


def _dela(line: str) -> Iterator[_Reading]:
    if match := _DELA.fullmatch(line.strip()):
        form, lemma = (
            re.sub(r"\\(.)", r"\1", text) if "\\" in text else text for text in (match[1], match[2])
        )
        for code in match[4].split(":")[1:] or [""]:
            yield form, lemma or form, [match[3], *code.split()]


def _xtag(line: str) -> Iterator[_Reading]:
    if match := _XTAG.match(line.strip()):
        for analysis in re.split(r"(?<!\t)#(?=[^\t]*\t)", match[2]) if match[1] != "#" else [match[2]]:
            root, _, attributes = analysis.partition("\t")
            yield match[1], root.strip(), attributes.split()
