"""Fills the lexicons and specs that say `from "FILE"` with the entries and transcripts of their tables.

What comes out are ordinary statements, whose places lie in the table. So no tool need know of tables, unless
it writes to the place of an entry or a transcript.
"""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from workbench.dsl.reader import Parsed
from workbench.formats.lexicon_tables import read_lexicon_table
from workbench.formats.paradigm_tables import ParadigmCell, read_paradigm_table
from workbench.loading.locations import FileFinder, exists
from workbench.loading.sheet_files import decode_sheet
from workbench.loading.watching import Watcher
from workbench.model.description import Statement
from workbench.model.diagnostics import DescriptionError, Report
from workbench.model.lexicon import Entries, Lexicon
from workbench.model.near_names import did_you_mean
from workbench.model.source import Span
from workbench.model.specs import Spec, Transcript
from workbench.model.tables import TableFile
from workbench.storage.text import read_bytes


class _Contents(NamedTuple):
    """What a table gives. A lexicon's has no transcripts, and a spec's no entries."""

    entries: Entries = Entries()
    transcripts: tuple[Transcript, ...] = ()


class _Key(NamedTuple):
    """All that the contents depend on."""

    label: str
    table: TableFile
    is_lexicon: bool
    data: bytes


class TableLoader:
    """Reads the tables of one `Loader`. Those that the `earlier` one read are not taken apart again."""

    def __init__(
        self, finder: FileFinder, watcher: Watcher, encoding: str | None, earlier: TableLoader | None
    ) -> None:
        self._finder = finder
        self._watcher = watcher
        self._encoding = encoding
        self.mentions: dict[str, Span] = {}
        self._known: dict[_Key, _Contents] = {}
        self._known_earlier = earlier._known if earlier else {}
        # By the place of the lexicon's name. Places are equal only within one parse of a file.
        self._lexicons: dict[Span, Lexicon] = {}
        self._lexicons_earlier = earlier._lexicons if earlier else {}

    def filled(self, file: Path, parsed: Parsed) -> Parsed:
        """A file with its tables read. Their mistakes count as the file's own."""
        report = Report()
        statements = tuple(self._filled(file, each, report) for each in parsed.description.statements)
        description = replace(parsed.description, statements=statements)
        return replace(
            parsed, description=description, diagnostics=(*parsed.diagnostics, *report.diagnostics)
        )

    def _filled(self, file: Path, statement: Statement, report: Report) -> Statement:
        if not isinstance(statement, Lexicon | Spec) or statement.table is None:
            return statement
        try:
            contents = self._contents(
                file, statement.table, report, is_lexicon=isinstance(statement, Lexicon)
            )
        except DescriptionError as error:
            report.extend(replace(each, other=statement.table.span) for each in error.diagnostics)
            contents = _Contents()
        if isinstance(statement, Spec):
            return replace(statement, transcripts=contents.transcripts, table=None)

        # The lexicon's index outlives a save only if its statements are the very same objects.
        lexicon = self._lexicons_earlier.get(statement.name.span)
        if lexicon is None or lexicon.entries is not contents.entries:
            lexicon = replace(statement, entries=contents.entries, table=None)
        self._lexicons[statement.name.span] = lexicon
        return lexicon

    def _contents(self, file: Path, table: TableFile, report: Report, *, is_lexicon: bool) -> _Contents:
        path = self._finder.beside(file, table.path)
        self._watcher.watch(path)
        # A device or a pipe might never end.
        if not exists(path) or not path.is_file():
            report.error("missing-file", f"there is no file '{table.path}'", table.span, _remedy_for(path))
            return _Contents()
        label = self._finder.label(path)
        self.mentions.setdefault(label, table.span)
        key = _Key(label, table, is_lexicon, read_bytes(path, label))
        contents = self._known.get(key) or self._known_earlier.get(key)
        if contents is None:
            own_report = Report()
            contents = self._read(key, own_report)
            report.extend(own_report.diagnostics)
            if own_report.diagnostics:
                # They would not be given again.
                return contents
        self._known[key] = contents
        return contents

    def _read(self, key: _Key, report: Report) -> _Contents:
        table = key.table
        sheet = decode_sheet(
            key.data,
            key.label,
            lambda notice: report.extend([notice]),
            self._encoding,
            sheet_name=table.sheet,
        )
        if key.is_lexicon:
            return _Contents(entries=read_lexicon_table(sheet, report, table.span))
        cells = read_paradigm_table(sheet, report)
        return _Contents(transcripts=tuple(_transcript(cell, ordered=table.ordered) for cell in cells))


def _transcript(cell: ParadigmCell, *, ordered: bool) -> Transcript:
    return Transcript(
        "synthesizer",
        f"{cell.labels.head} {cell.labels.heading}",
        expected=cell.forms,
        forbidden=cell.wrong_forms,
        none=cell.has_no_form,
        open=cell.is_open,
        span=cell.span,
        ordered=ordered,
        cell=cell.labels,
    )


def _remedy_for(missing: Path) -> str:
    neighbours = [path.name for path in missing.parent.glob("*")] if exists(missing.parent) else []
    others = [name for name in neighbours if name != missing.name]
    return did_you_mean(missing.name, others) or "Give a .csv, .tsv or .xlsx file, from this file's folder."
