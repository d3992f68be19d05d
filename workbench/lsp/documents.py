"""The editor's open documents, and our places in its terms."""

from __future__ import annotations

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from lsprotocol import types
from pygls import uris

from workbench.lsp.positions import Cursor, EditorText
from workbench.lsp.snapshot import EditorSnapshot
from workbench.model.diagnostics import WorkbenchError
from workbench.model.source import Source, Span
from workbench.storage.decoder import BYTE_ORDER_MARK
from workbench.storage.text import decode_tlm

_UNTITLED = "-/-/untitled.tlm"


class _OpenDocument(NamedTuple):
    uri: str
    text: str


class Documents:
    """`encoding` gives the code units that the editor counts in, which are agreed only after the start."""

    def __init__(self, encoding: Callable[[], str]) -> None:
        self._encoding = encoding
        self._open: dict[Path, _OpenDocument] = {}
        self._snapshot: EditorSnapshot | None = None
        self._edited_since_snapshot = False
        self._editor_texts: dict[str, EditorText] = {}

    def put(self, uri: str, text: str) -> None:
        self._open[path_of(uri)] = _OpenDocument(uri, text)
        self._edited_since_snapshot = True

    def close(self, uri: str) -> None:
        self._open.pop(path_of(uri), None)
        self._edited_since_snapshot = True

    def snapshot(self) -> EditorSnapshot:
        """The same one as last time, unless a document or a file on disk has changed."""
        if self._snapshot is None or self._edited_since_snapshot or self._snapshot.loader.is_stale():
            texts = {path: document.text for path, document in self._open.items()}
            self._snapshot = EditorSnapshot(texts, self._snapshot)
            self._edited_since_snapshot = False
            self._editor_texts = {}
        return self._snapshot

    def editor_text(self, source: Source) -> EditorText:
        """`source` is a file of the latest snapshot, open or not."""
        if source.path not in self._editor_texts:
            document = self._open.get(Path(source.path))
            text = _unnormalised_text(source) if document is None else document.text
            self._editor_texts[source.path] = EditorText(text, self._encoding())
        return self._editor_texts[source.path]

    def uri(self, source: Source) -> str:
        """An open document goes by the editor's own name for it, which may lead through a link."""
        path = Path(source.path)
        if path in self._open:
            return self._open[path].uri
        return path.as_uri()

    def cursor(self, snapshot: EditorSnapshot, uri: str, position: types.Position) -> Cursor:
        file = path_of(uri)
        text = self.editor_text(snapshot.parsed(file).span.source)
        return Cursor(file, position.line + 1, text.offset(position))

    def range_of(self, span: Span) -> types.Range:
        return self.editor_text(span.source).range_of(span)

    def locations(self, spans: list[Span]) -> list[types.Location]:
        # A class may have tens of thousands of references, in a few files.
        sources = {span.source for span in spans}
        uri_of = {source: self.uri(source) for source in sources}
        return [types.Location(uri_of[span.source], self.range_of(span)) for span in spans]


def path_of(uri: str) -> Path:
    """A document that is no file gets a path in folders that do not exist, and so stands alone."""
    path = uris.to_fs_path(uri) if uri.startswith("file:") else None
    if not path:
        # There are three such folders, because a file's description is looked for in as many.
        digest = hashlib.sha256(uri.encode()).hexdigest()[:16]
        path = f"/{digest}/{_UNTITLED}"
    return Path(path).resolve()


def is_untitled(path: Path) -> bool:
    return path.match(_UNTITLED)


def _unnormalised_text(source: Source) -> str:
    """A closed file as the editor would show it on opening it."""
    try:
        decoded = decode_tlm(Path(source.path).read_bytes(), source.path, lambda _warning: None)
    except (OSError, WorkbenchError):
        return source.text
    return decoded.text.removeprefix(BYTE_ORDER_MARK)
