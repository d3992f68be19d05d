"""Sends diagnostics to the editor, after each edit and whenever a file changes on disk."""

from __future__ import annotations

import asyncio
import gc
from contextlib import suppress
from threading import Thread

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from workbench.loading.watching import poll_forever
from workbench.lsp.diagnostics import diagnostics
from workbench.lsp.documents import Documents
from workbench.lsp.snapshot import EditorSnapshot
from workbench.model.diagnostics import Diagnostic
from workbench.model.display import displayed

# From a keystroke to the check, so that a burst of keystrokes costs one check.
_PAUSE_SECONDS = 0.015
_POLL_SECONDS = 0.5

_SEVERITIES = {"error": types.DiagnosticSeverity.Error, "warning": types.DiagnosticSeverity.Warning}


class Publisher:
    """Sends the diagnostics of each new snapshot, and takes back those that it no longer has."""

    def __init__(self, server: LanguageServer, documents: Documents) -> None:
        self._server = server
        self._documents = documents
        self._timer: asyncio.TimerHandle | None = None
        self._published: EditorSnapshot | None = None
        self._marked_uris: set[str] = set()

    def publish_soon(self) -> None:
        """Call it in the server's event loop. From the first call on, the disk is watched as well."""
        loop = asyncio.get_running_loop()
        if self._timer is None:
            Thread(target=self._follow_disk, args=[loop], daemon=True).start()
        else:
            self._timer.cancel()
        self._timer = loop.call_later(_PAUSE_SECONDS, self._publish)

    def _follow_disk(self, loop: asyncio.AbstractEventLoop) -> None:
        """This thread only keeps time, so nothing needs a lock. It ends when the loop has closed."""
        with suppress(RuntimeError):
            poll_forever(lambda: loop.call_soon_threadsafe(self.publish_soon), _POLL_SECONDS)

    def _publish(self) -> None:
        # Garbage is collected after the diagnostics have gone out, not while they are awaited.
        gc.disable()
        try:
            snapshot = self._documents.snapshot()
            if snapshot is not self._published:
                self._published = snapshot
                self._send(diagnostics(snapshot))
        finally:
            gc.enable()

    def _send(self, found: list[Diagnostic]) -> None:
        open_documents = self._server.workspace.text_documents.values()
        versions = {document.uri: document.version for document in open_documents}
        # An empty list is what clears a file's marks.
        by_uri: dict[str, list[types.Diagnostic]] = {uri: [] for uri in (*self._marked_uris, *versions)}
        for diagnostic in found:
            uri = self._documents.uri(diagnostic.span.source)
            by_uri.setdefault(uri, []).append(self._for_editor(diagnostic))
        self._marked_uris = {uri for uri, marks in by_uri.items() if marks}
        for uri, marks in by_uri.items():
            params = types.PublishDiagnosticsParams(uri=uri, diagnostics=marks, version=versions.get(uri))
            self._server.text_document_publish_diagnostics(params)

    def _for_editor(self, diagnostic: Diagnostic) -> types.Diagnostic:
        related = None
        if diagnostic.other is not None:
            [location] = self._documents.locations([diagnostic.other])
            related = [types.DiagnosticRelatedInformation(location, "See also")]
        message = diagnostic.message
        if diagnostic.remedy:
            message += f"\n{diagnostic.remedy}"
        return types.Diagnostic(
            range=self._documents.range_of(diagnostic.span),
            message=displayed(message),
            severity=_SEVERITIES[diagnostic.severity],
            code=diagnostic.code,
            source="workbench",
            related_information=related,
        )
