"""The editor's open documents, and our places in its terms."""

from __future__ import annotations

import hashlib
from collections.abc import Callable
from pathlib import Path

from lsprotocol import types
from pygls import uris

from workbench.lsp.positions import Text
from workbench.lsp.reading import Reading
from workbench.model.diagnostics import Diagnostic, WorkbenchError
from workbench.model.source import Source, Span
from workbench.storage.text import decode_tlm


class Documents:
    """`encoding` gives the code units that the editor counts in, which are agreed only after the start."""

    def __init__(self, encoding: Callable[[], str]) -> None:
        self._encoding = encoding
        self._open: dict[Path, tuple[str, str]] = {}
        self._reading: Reading | None = None
        self._edited = False
        self._texts: dict[str, Text] = {}

    def put(self, uri: str, text: str) -> None:
        self._open[path_of(uri)] = uri, text
        self._edited = True

    def close(self, uri: str) -> None:
        self._open.pop(path_of(uri), None)
        self._edited = True

    def reading(self) -> Reading:
        if self._reading is None or self._edited or self._reading.loader.is_stale():
            self._reading = Reading({path: text for path, (_, text) in self._open.items()}, self._reading)
            self._texts, self._edited = {}, False
        return self._reading

    def text(self, source: Source) -> Text:
        if source.path not in self._texts:
            path = Path(source.path)
            raw = self._open[path][1] if path in self._open else _unnormalised(source)
            self._texts[source.path] = Text(raw, self._encoding())
        return self._texts[source.path]

    def uri(self, source: Source) -> str:
        """An open document goes by the editor's own name for it, which may lead through a link."""
        path = Path(source.path)
        return self._open[path][0] if path in self._open else path.as_uri()

    def locations(self, spans: list[Span]) -> list[types.Location]:
        named = {source: self.uri(source) for source in {span.source for span in spans}}
        return [types.Location(named[span.source], self.text(span.source).range_of(span)) for span in spans]

    def diagnostic(self, found: Diagnostic) -> types.Diagnostic:
        severities = {"error": types.DiagnosticSeverity.Error, "warning": types.DiagnosticSeverity.Warning}
        others = self.locations([found.other] if found.other else [])
        return types.Diagnostic(
            range=self.text(found.span.source).range_of(found.span),
            message="\n".join(filter(None, [found.message, found.remedy])),
            severity=severities[found.severity],
            code=found.code,
            source="workbench",
            related_information=[types.DiagnosticRelatedInformation(at, "See also") for at in others] or None,
        )


def path_of(uri: str) -> Path:
    """A document that is no file gets a folder that does not exist, and so stands alone."""
    path = uris.to_fs_path(uri) if uri.startswith("file:") else None
    return Path(path or f"/{hashlib.sha256(uri.encode()).hexdigest()[:16]}/-/-/untitled.tlm").resolve()


def _unnormalised(source: Source) -> str:
    try:
        return decode_tlm(Path(source.path).read_bytes(), source.path, lambda _: None)[0].removeprefix(
            "\ufeff"
        )
    except (OSError, WorkbenchError):
        return source.text
