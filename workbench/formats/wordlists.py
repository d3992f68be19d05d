"""Reads lists of inflected forms, each with its lemma and tags: TSV, UniMorph, DELA and XTAG's flat file."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from itertools import islice
from typing import Literal, NamedTuple

from workbench.formats import dela, flat, sheets
from workbench.formats.tagged_forms import TaggedForm
from workbench.model.diagnostics import Report, WorkbenchError
from workbench.model.source import Source, Span
from workbench.model.wording import character_name

WordListFormat = Literal["tsv", "unimorph", "dela", "xtag"]

_SHAPES: dict[WordListFormat, str] = {
    "tsv": "form, lemma, then part of speech and tags, with tabs between: foxes⇥fox⇥N PL",
    "unimorph": "lemma, form and features, with tabs between: fox⇥foxes⇥N;PL",
    "dela": "form,lemma.POS:code, such as: chevaux,cheval.N:mp",
    "xtag": flat.SHAPE,
}
_COMMENT_STARTS = (flat.COMMENT, "//", "# ")
_TAG_SEPARATOR = re.compile(r"[\s;|]+")
_SAMPLE_LINES = 5000
# U+FFFD stands for a byte that could not be read, which would end up in a gloss.
_UNREAD_BYTE = "\ufffd"
_CONTROL = re.compile(r"[\x01-\x08\x0e-\x1f\x7f]")


NO_FORM = "\0"
"""In place of a form, it says that the lemma has none with those tags. No form that is read has this code."""


class ListedForm(NamedTuple):
    """One analysis of one form, and the number of the line that lists it.

    Only a paradigm table gives NO_FORM, an empty `form` for a cell that is left blank, or an empty `pos`.
    """

    form: str
    lemma: str
    pos: str
    tags: tuple[str, ...]
    line: int


class ColumnOrder(NamedTuple):
    """The format that a table with no names looks like. It is a mere guess unless its `lemmas_repeat`."""

    kind: WordListFormat
    lemmas_repeat: bool


class _Columns(NamedTuple):
    """Which columns of a table hold what. With `tags` None, all from the third on hold tags."""

    delimiter: str
    form: int
    lemma: int
    tags: list[int] | None = None

    def analyses_in(self, line: str) -> list[TaggedForm]:
        """The one analysis in a row, or none if it is too short."""
        cells = sheets.cells(line, self.delimiter)
        if len(cells) <= max(self.form, self.lemma):
            return []
        if self.tags is None:
            tag_cells = cells[2:]
        else:
            tag_cells = [cells[column] for column in self.tags if column < len(cells)]
        tags = [tag for tag in _TAG_SEPARATOR.split(" ".join(tag_cells)) if tag not in ("", "_")]
        return [TaggedForm(cells[self.form], cells[self.lemma], tags)]


def read_wordlist(source: Source, report: Report, kind: WordListFormat | None = None) -> list[ListedForm]:
    """With no `kind`, the format is told by the look of the lines. A bad line is an error in `report`."""
    numbers = [number for number, line in enumerate(source.lines, 1) if _is_row(line)]
    sample = [source.lines[number - 1] for number in numbers[:_SAMPLE_LINES]]
    heading = sheets.find_heading(sample, _names_form_and_lemma)
    if heading is None:
        _refuse_incomplete_heading(sample, source, numbers, report)
    if kind is None:
        kind = "tsv" if heading else _guess_format(sample, source.name)

    if kind == "dela":
        return _read_lines(source, numbers, dela.analyses_in, kind, report)
    if kind == "xtag":
        return _read_lines(source, numbers, flat.analyses_in, kind, report)
    if heading:
        columns = _named_columns(heading, Span(source, numbers[heading.row]), report)
        numbers = _without_broken_rows(source, numbers[heading.row + 1 :], columns.delimiter, report)
        return _read_lines(source, numbers, columns.analyses_in, kind, report)
    columns = _usual_columns(sample, kind)
    numbers = _without_broken_rows(source, numbers, columns.delimiter, report)
    forms = _read_lines(source, numbers, columns.analyses_in, kind, report)
    _warn_of_further_columns(source, numbers, columns, report)
    _warn_of_unknown_heading(forms, source, report)
    return forms


def has_columns(source: Source, kind: WordListFormat | None) -> bool:
    """False for DELA and XTAG's flat file, whose lines are no rows of a table."""
    if kind is not None:
        return kind in ("tsv", "unimorph")
    return _format_of_lines(_sample_of(source)) is None


def _sample_of(source: Source) -> list[str]:
    return list(islice(filter(_is_row, source.lines), _SAMPLE_LINES))


def column_order_of(source: Source) -> ColumnOrder | None:
    """How `read_wordlist` would take the first two columns. None if they have names, or this is no table."""
    sample = _sample_of(source)
    if sheets.find_heading(sample, _names_form_and_lemma) is not None:
        return None
    kind = _guess_format(sample, source.name)
    if kind not in ("tsv", "unimorph"):
        return None
    rows = _rows_of_three(sample)
    fewer, more = sorted([len({cells[0] for cells in rows}), len({cells[1] for cells in rows})])
    return ColumnOrder(kind, lemmas_repeat=_clearly_fewer(fewer, more))


def _names_form_and_lemma(roles: list[sheets.ColumnRole | None]) -> bool:
    return "form" in roles and "lemma" in roles


def _rows_of_three(sample: list[str]) -> list[list[str]]:
    delimiter = _delimiter(sample)
    table = [sheets.cells(line, delimiter) for line in sample]
    return [cells for cells in table if len(cells) >= 3]


def _is_row(line: str) -> bool:
    return not sheets.is_blank(line) and not line.lstrip().startswith(_COMMENT_STARTS)


def _read_lines(
    source: Source,
    numbers: Iterable[int],
    analyses_in: Callable[[str], list[TaggedForm]],
    kind: WordListFormat,
    report: Report,
) -> list[ListedForm]:
    forms = []
    # A list of a million forms has a few hundred rows of tags, so one tuple is kept of each.
    shared_tags: dict[tuple[str, ...], tuple[str, ...]] = {}
    for number in numbers:
        line = source.lines[number - 1]
        analyses = analyses_in(line)
        if fault := _fault_of(line, analyses):
            message = f"cannot read this line as {kind}: {fault}"
            remedy = f"A line has {_SHAPES[kind]}. For another format, give --from."
            report.error("bad-row", message, Span(source, number, 1, len(line)), remedy)
            continue
        for form, lemma, pos_and_tags in analyses:
            tags = tuple(pos_and_tags[1:])
            forms.append(ListedForm(form, lemma, pos_and_tags[0], shared_tags.setdefault(tags, tags), number))
    return forms


def _fault_of(line: str, analyses: list[TaggedForm]) -> str | None:
    if _UNREAD_BYTE in line:
        return "it has a byte that is not text"
    if control := _CONTROL.search(line):
        return f"it has {character_name(control[0])}"
    if not analyses:
        return "it has too few parts"
    for form, lemma, tags in analyses:
        if form and lemma and tags:
            continue
        parts = {"form": form, "lemma": lemma, "part of speech": tags}
        return f"it has no {' and no '.join(name for name, part in parts.items() if not part)}"
    return None


def _without_broken_rows(source: Source, numbers: list[int], delimiter: str, report: Report) -> list[int]:
    """The lines that are whole rows. A row with a line break in a cell is an error, and is left out."""
    broken: set[int] = set()
    for rows in sheets.rows_over_several_lines(source.lines, delimiter):
        span = Span(source, rows.start + 1, 1, len(source.lines[rows.start]))
        report.error("bad-row", "a cell of this row has a line break in it", span, "Remove the line break.")
        broken.update(row + 1 for row in rows)
    return [number for number in numbers if number not in broken]


def _refuse_incomplete_heading(sample: list[str], source: Source, numbers: list[int], report: Report) -> None:
    """Names that lack the form's or the lemma's must not pass for a word, with the columns out of place."""
    heading = sheets.find_heading(
        sample, lambda roles: len(roles) > 1 and None not in roles and len(set(roles)) == len(roles)
    )
    if heading is not None and "count" not in heading.roles:
        missing = "lemma" if "form" in heading.roles else "form"
        remedy = "A word list needs the columns form and lemma, and pos or tags."
        report.error("bad-row", f"no column is named {missing}", Span(source, numbers[heading.row]), remedy)
        report.raise_errors()


def _warn_of_further_columns(source: Source, numbers: list[int], columns: _Columns, report: Report) -> None:
    """Tags may have a cell each. But what follows a cell that has several may well be a remark or a count."""
    if columns.tags is not None:
        return
    for number in numbers[:_SAMPLE_LINES]:
        cells = sheets.cells(source.lines[number - 1], columns.delimiter)
        further = [cell for cell in cells[3:] if cell]
        if further and _TAG_SEPARATOR.search(cells[2]):
            message = f"'{further[0]}' is read as a tag, as is all that follows the third column"
            remedy = "To leave a column out, add a first row that names the others: form, lemma and tags."
            report.warning("bad-row", message, Span(source, number).find(further[0]), remedy)
            return


def _guess_format(sample: list[str], file_name: str) -> WordListFormat:
    """The format of lines that have no column names."""
    return _format_of_lines(sample) or _guess_column_order(sample, file_name)


def _format_of_lines(sample: list[str]) -> WordListFormat | None:
    if _holds_of_most(sample, lambda line: bool(flat.analyses_in(line))):
        return "xtag"
    if _holds_of_most(sample, lambda line: "\t" not in line.strip() and bool(dela.analyses_in(line))):
        return "dela"
    return None


def _guess_column_order(sample: list[str], file_name: str) -> WordListFormat:
    """Tell forms before lemmas (tsv) from lemmas before forms (unimorph)."""
    rows = _rows_of_three(sample)
    distinct_firsts = len({cells[0] for cells in rows})
    distinct_seconds = len({cells[1] for cells in rows})
    with_semicolons = sum(1 for cells in rows if ";" in cells[2])
    # A lemma has several forms, so its column is the one that repeats.
    if _clearly_fewer(distinct_firsts, distinct_seconds):
        if not with_semicolons:
            raise WorkbenchError(
                f"the first column of '{file_name}' repeats, as lemmas do. Give --from unimorph if it holds "
                "the lemmas, or --from tsv if it holds the forms"
            )
        return "unimorph"
    if _clearly_fewer(distinct_seconds, distinct_firsts):
        return "tsv"
    # Neither repeats, and only UniMorph's way of joining features is left to go by.
    return "unimorph" if 2 * with_semicolons > len(rows) else "tsv"


def _holds_of_most(lines: list[str], test: Callable[[str], bool]) -> bool:
    return 2 * sum(1 for line in lines if test(line)) > len(lines)


def _clearly_fewer(count: int, other_count: int) -> bool:
    """Whether one count is less than nine tenths of another."""
    return 10 * count < 9 * other_count


def _delimiter(sample: list[str]) -> str:
    return sheets.delimiter_of(sample, 3) or "\t"


def _usual_columns(sample: list[str], kind: WordListFormat) -> _Columns:
    """The columns of a table that does not name them."""
    delimiter = _delimiter(sample)
    if kind == "tsv":
        return _Columns(delimiter, form=0, lemma=1)
    if delimiter == "\t":
        # UniMorph's own files may have a segmentation after the features.
        return _Columns(delimiter, form=1, lemma=0, tags=[2])
    return _Columns(delimiter, form=1, lemma=0)


def _named_columns(heading: sheets.Heading, span: Span, report: Report) -> _Columns:
    """The columns that the heading at `span` names. If none is named for tags, all the others hold them."""
    roles = heading.roles
    form = roles.index("form")
    lemma = roles.index("lemma")
    names = sheets.cells(span.line_text, heading.delimiter)
    others = [column for column, name in enumerate(names) if name and column not in (form, lemma)]
    pos_columns = [column for column in others if roles[column] == "pos"]
    tag_columns = [column for column in others if roles[column] == "tags"]
    used = (pos_columns + tag_columns) or others
    unused = [names[column] for column in others if column not in used]
    if unused:
        message = f"these columns are not used: {', '.join(unused)}"
        remedy = "If it holds tags, name it tags; several columns may have that name."
        report.warning("bad-row", message, span.find(unused[0]), remedy)
    return _Columns(heading.delimiter, form, lemma, used)


def _warn_of_unknown_heading(forms: list[ListedForm], source: Source, report: Report) -> None:
    """Warn if the first row may be column names that we do not know, as in another language."""
    if len(forms) < 3:
        return
    first = forms[0]
    if all(form.pos != first.pos for form in forms[1:]):
        message = "this is read as a word, though no other row has its part of speech"
        remedy = "If it names the columns, use the names form, lemma, pos and tags."
        report.warning("bad-row", message, Span(source, first.line), remedy)
