"""Finds and decodes another tool's files, which may have come from DOS, and points out what is unseen."""

from __future__ import annotations

import re
from pathlib import Path, PureWindowsPath

from workbench.formats.file_kinds import FileKind, require_kind
from workbench.loading.locations import exists
from workbench.model.diagnostics import DescriptionError, Diagnostic, Report
from workbench.model.source import Source, Span
from workbench.model.wording import character_name
from workbench.storage.text import read_source

# A no-break space or a control character, not escaped, before any comment on its line.
_UNSEEN = re.compile(r"(?m)^[^!;\n]*?(?<!%)([\x01-\x08\x0e-\x19\x1b-\x1f\xa0])")
# `_in_any_case` recurses once for each folder of a path.
_MAX_FOLDERS = 50


class ForeignFiles:
    """Reads the files of one import. `encoding` is the one that the user named, if any."""

    def __init__(self, encoding: str | None, report: Report) -> None:
        self._encoding = encoding
        self._report = report
        self._encoding_notices: list[Diagnostic] = []

    def read(self, path: Path, kind: FileKind | None = None) -> Source:
        """The text of a file. If a `kind` is given, a file that looks like another kind is refused."""
        source = read_source(_in_any_case(path), self._encoding_notices.append, self._encoding)
        # One notice about the encoding is enough for a whole set of files.
        if self._encoding_notices:
            self._report.extend([self._encoding_notices[0]])
        self._warn_of_the_unseen(source)
        if kind:
            require_kind(source, kind)
        return source

    def read_included(self, name: str, span: Span) -> Source:
        """The text of the file that an INCLUDE at `span` names."""
        for candidate in _places_to_look(PureWindowsPath(name), Path(span.source.path).parent):
            path = _in_any_case(candidate)
            if exists(path) and path.is_file():
                return self.read(path)
        message = f"there is no file '{name}'"
        raise DescriptionError([Diagnostic("missing-file", message, span, "Put it beside this one.")])

    def _warn_of_the_unseen(self, source: Source) -> None:
        if not source.text.strip():
            self._report.warning("import", "this file is empty", Span(source), "")
            return
        unseen = _UNSEEN.search(source.text)
        if unseen:
            message = f"this is {character_name(unseen[1])}, which the other tool reads as a letter"
            remedy = "If it is not meant, remove it or type a space, here and further on."
            self._report.warning("import", message, source.span_at(unseen.start(1), 1), remedy)


def _places_to_look(included: PureWindowsPath, folder: Path) -> list[Path]:
    """Where an included file may be. Its path may lack the suffix, or have folders that are long gone."""
    places = []
    if len(included.parts) <= _MAX_FOLDERS:
        parts = included.parts[1:] if included.anchor else included.parts
        places.append(folder.joinpath(*parts))
    places.append(folder / included.name)
    return [Path(f"{place}{suffix}") for place in places for suffix in ("", ".lex")]


def _in_any_case(path: Path) -> Path:
    """The path as it is spelt on disk, if that differs only in letter case; otherwise the path itself."""
    if exists(path) or path == path.parent:
        return path
    folder = _in_any_case(path.parent)
    if exists(folder):
        for sibling in folder.glob("*"):
            if sibling.name.lower() == path.name.lower():
                return sibling
    return path
