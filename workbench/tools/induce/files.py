"""Reads the word list or table of an induction, and guards the file that the entries will replace."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain
from pathlib import Path

from workbench.formats.form_tables import Layout, layout_of, listed_forms
from workbench.formats.sheets import Sheet, delimited_grid, sheet_of
from workbench.formats.wordlists import (
    NO_FORM,
    ListedForm,
    WordListFormat,
    column_order_of,
    has_columns,
    read_wordlist,
)
from workbench.loading.loader import Loader
from workbench.loading.locations import SUFFIX
from workbench.loading.sheet_files import ZIP_SIGNATURE, decode_sheet
from workbench.model.description import Comment
from workbench.model.diagnostics import Report, WorkbenchError
from workbench.model.lexicon import Lexicon
from workbench.model.source import Source
from workbench.storage.decoder import Warn
from workbench.storage.text import read_list
from workbench.tools.induce.induction import Inducer

_LINES_OF_A_TOP = 50
_ROWS_WEIGHED = 200


def read_forms_file(chunks: Iterable[bytes], name: str, warn: Warn, encoding: str | None) -> Source | Sheet:
    """A workbook's one sheet, or else a text."""
    rest = iter(chunks)
    first = next(rest, b"")
    if first.startswith(ZIP_SIGNATURE):
        return decode_sheet(first + b"".join(rest), name, warn, encoding, sheet_name="")
    return read_list(chain([first], rest), name, warn, encoding)


_TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm")


def usable_rows(
    contents: Source | Sheet, name: str, list_format: WordListFormat | None, inducer: Inducer, report: Report
) -> list[ListedForm]:
    """The rows of the word list or table that the user called `name`. Its bad lines go to `report`."""
    source = _as_list(contents)
    is_tag = inducer.renamer.knows
    layout: Layout = "list"
    if has_columns(source, list_format):
        layout = layout_of(_as_sheet(contents, _LINES_OF_A_TOP), is_tag, report)
    if layout == "list":
        rows = read_wordlist(source, report, list_format)
    else:
        rows = listed_forms(_as_sheet(contents), layout, inducer.notation, is_tag, report)
    errors = [diagnostic for diagnostic in report.diagnostics if diagnostic.severity == "error"]
    # A few bad lines do not lose the rest. So many mean that the format is another.
    if len(errors) > len(rows):
        report.raise_errors()
    if all(row.form in ("", NO_FORM) for row in rows):
        raise WorkbenchError(f"'{name}' lists no forms")
    if layout == "list" and list_format is None:
        return _in_right_order(rows, source, inducer)
    return rows


def _as_list(contents: Source | Sheet) -> Source:
    if isinstance(contents, Source):
        return contents
    lines = ["\t".join(" ".join(cell.split()) for cell in row) for row in contents.source.rows]
    return Source(contents.source.path, "\n".join(lines))


def _as_sheet(contents: Source | Sheet, lines: int | None = None) -> Sheet:
    """Of a text, only so many `lines` are taken."""
    if isinstance(contents, Sheet):
        return contents
    return sheet_of(delimited_grid("\n".join(contents.lines[:lines])), contents.path, "")


def _in_right_order(rows: list[ListedForm], source: Source, inducer: Inducer) -> list[ListedForm]:
    """Where no heading says which column has the lemmas, the description is asked, or else the user."""
    order = column_order_of(source)
    sample = [row for row in rows if row.form != row.lemma][:_ROWS_WEIGHED]
    if order is None or not sample:
        return rows
    support = inducer.support(sample)
    support_if_swapped = inducer.support(_swapped(sample))
    if support > 2 * support_if_swapped or (order.lemmas_repeat and support >= support_if_swapped):
        return rows
    if support_if_swapped > 2 * support and not order.lemmas_repeat:
        return _swapped(rows)
    row = sample[0]
    first, second = (row.form, row.lemma) if order.kind == "tsv" else (row.lemma, row.form)
    raise WorkbenchError(
        f"{source.name}:{row.line}: the first two columns could be read either way. Give --from tsv if "
        f"'{first}' is a form of '{second}', or --from unimorph if '{second}' is a form of '{first}'"
    )


def _swapped(rows: list[ListedForm]) -> list[ListedForm]:
    return [row._replace(form=row.lemma, lemma=row.form) for row in rows]


def refuse_to_replace_grammar(target: Path | None) -> None:
    """Entries can be induced again, but rules and classes that were overwritten would be lost."""
    if target is None:
        return
    if target.suffix.lower() in _TABLE_SUFFIXES:
        raise WorkbenchError(f"'{target}' is a table, and entries are written as {SUFFIX}; name another file")
    if target.suffix != SUFFIX or not target.exists():
        return
    loader = Loader()
    statements = loader.parsed(target.resolve()).description.statements
    if loader.table_mentions() or not all(
        isinstance(statement, Lexicon | Comment) for statement in statements
    ):
        raise WorkbenchError(f"'{target}' holds more than entries, so it is not replaced; name another file")
