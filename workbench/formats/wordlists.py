"""Lists of inflected forms, each with its lemma and tags: TSV, UniMorph, DELA and XTAG's flat file."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from typing import Literal, NamedTuple

from workbench.formats import flat, sheets
from workbench.model.diagnostics import Report, WorkbenchError
from workbench.model.source import Source, Span

WordListFormat = Literal["tsv", "unimorph", "dela", "xtag"]


class ListedForm(NamedTuple):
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
_TAG_GAP = re.compile(r"[\s;|]+")
_SAMPLE = 5000

SHAPES = {
    "tsv": "form, lemma, then part of speech and tags, with tabs between: foxes⇥fox⇥N PL",
    "unimorph": "lemma, form and features, with tabs between: fox⇥foxes⇥N;PL",
    "dela": "form,lemma.POS:code, such as: chevaux,cheval.N:mp",
    "xtag": flat.SHAPE,
}


def read_wordlist(source: Source, report: Report, kind: WordListFormat | None = None) -> list[ListedForm]:
    """`kind` is a key of SHAPES, or None to tell by the look of the lines. Bad lines go to `report`."""
    lines = [
        (number, line)
        for number, line in enumerate(source.lines, 1)
        if not sheets.is_blank(line) and not line.lstrip().startswith((";;;", "//", "# "))
    ]
    sample = [line for _, line in lines[:_SAMPLE]]
    table = _Table(sample)
    kind = kind or _kind_of(sample, table, source.name)
    read: Callable[[str], Iterable[_Reading]] = _dela if kind == "dela" else flat.analyses_in
    if kind in ("tsv", "unimorph"):
        if kind == "unimorph":
            table.put_lemma_first()
        if table.unused:
            remedy = "If it holds tags, name it tags; several columns may have that name."
            span = Span(source, lines[table.skipped - 1][0]).find(table.unused[0])
            report.warning("bad-row", f"these columns are not used: {', '.join(table.unused)}", span, remedy)
        lines, read = lines[table.skipped :], table.read
    rows = []
    tag_lists: dict[tuple[str, ...], tuple[str, ...]] = {}
    for number, line in lines:
        readings = list(read(line))
        # U+FFFD stands for a byte that could not be read, which would end up in a gloss.
        if (
            not readings
            or "\ufffd" in line
            or not all(form and lemma and tags for form, lemma, tags in readings)
        ):
            span = Span(source, number, 1, len(line))
            remedy = f"A line has {SHAPES[kind]}. For another format, give --from."
            report.error("bad-row", f"cannot read this line as {kind}", span, remedy)
            continue
        for form, lemma, (pos, *tags) in readings:
            rows.append(ListedForm(form, lemma, pos, tag_lists.setdefault(tuple(tags), tuple(tags)), number))
    if kind in ("tsv", "unimorph") and not table.skipped and _may_be_names(rows):
        message = "this is read as a word, though no other row has its part of speech"
        remedy = "If it names the columns, use the names form, lemma, pos and tags."
        report.warning("bad-row", message, Span(source, rows[0].line), remedy)
    return rows


def _may_be_names(rows: list[ListedForm]) -> bool:
    return len(rows) > 2 and all(row.pos != rows[0].pos for row in rows[1:])


def _kind_of(sample: list[str], table: _Table, name: str) -> WordListFormat:
    def most(test: Callable[[str], object]) -> bool:
        return 2 * sum(map(bool, map(test, sample))) > len(sample)

    if table.skipped:
        return "tsv"
    if most(flat.analyses_in):
        return "xtag"
    if most(lambda line: "\t" not in line.strip() and _DELA.fullmatch(line.strip())):
        return "dela"
    rows = [cells for cells in (sheets.cells(line, table.gap) for line in sample) if len(cells) > 2]
    firsts, seconds = (len({row[column] for row in rows}) for column in (0, 1))
    joined = sum(";" in row[2] for row in rows)
    # A lemma has several forms, so its column is the one that repeats.
    if 10 * firsts < 9 * seconds:
        if not joined:
            raise WorkbenchError(
                f"the first column of '{name}' repeats, as lemmas do. Give --from unimorph if it holds "
                "the lemmas, or --from tsv if it holds the forms"
            )
        return "unimorph"
    return "unimorph" if 10 * seconds >= 9 * firsts and 2 * joined > len(rows) else "tsv"


class _Table:
    """Form, lemma and then tags, unless a row of names sets another order.

    That row, and any title above it, are the `skipped` ones.
    """

    def __init__(self, sample: list[str]) -> None:
        self.gap = sheets.delimiter_of(sample, 3) or "\t"
        self.skipped = 0
        self.unused: list[str] = []
        self._form, self._lemma = 0, 1
        self._tags: list[int] | None = None
        if heading := sheets.heading(sample, {"form", "lemma"}.issubset):
            at, self.gap, roles = heading
            self.skipped, self._form, self._lemma = at + 1, roles.index("form"), roles.index("lemma")
            others = {
                column: name
                for column, name in enumerate(sheets.cells(sample[at], self.gap))
                if name and column not in (self._form, self._lemma)
            }
            named = [column for role in ("pos", "tags") for column in others if roles[column] == role]
            self._tags = named or list(others)
            self.unused = [name for column, name in others.items() if column not in self._tags]

    def put_lemma_first(self) -> None:
        """UniMorph files may have a segmentation after the features."""
        if not self.skipped:
            self._form, self._lemma, self._tags = 1, 0, [2] if self.gap == "\t" else None

    def read(self, line: str) -> Iterator[_Reading]:
        cells = sheets.cells(line, self.gap)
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
