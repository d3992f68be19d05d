"""The protocol's requests, each passed on to the module that answers it."""

from __future__ import annotations

import asyncio
import gc
from pathlib import Path

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from workbench import __version__
from workbench.dsl.reader import parse
from workbench.lsp import assists, names
from workbench.lsp.documents import Documents, path_of
from workbench.lsp.reading import Reading
from workbench.model.source import Source

_PAUSE = 0.015
"""Seconds from a keystroke to the check, so that a burst of them costs one."""

_POLL = 0.5
"""Seconds between two looks at the files on disk."""

_At = types.DefinitionParams | types.ReferenceParams | types.CompletionParams | types.HoverParams


class _Publisher:
    """Sends the diagnostics of each new reading, and takes back those that it no longer has."""

    def __init__(self, server: LanguageServer, documents: Documents) -> None:
        self._server = server
        self._documents = documents
        self._timer: asyncio.TimerHandle | None = None
        self._done: Reading | None = None
        self._marked: set[str] = set()

    def soon(self, delay: float = _PAUSE) -> None:
        if self._timer:
            self._timer.cancel()
        self._timer = asyncio.get_running_loop().call_later(delay, self._publish)

    def _publish(self) -> None:
        """Garbage is collected after the diagnostics have gone out, not while they are awaited."""
        self.soon(_POLL)
        gc.disable()
        try:
            self._send()
        finally:
            gc.enable()

    def _send(self) -> None:
        reading = self._documents.reading()
        if reading is self._done:
            return
        self._done = reading
        versions = {each.uri: each.version for each in self._server.workspace.text_documents.values()}
        found: dict[str, list[types.Diagnostic]] = {uri: [] for uri in (*self._marked, *versions)}
        for each in reading.diagnostics():
            found.setdefault(self._documents.uri(each.span.source), []).append(
                self._documents.diagnostic(each)
            )
        self._marked = {uri for uri, diagnostics in found.items() if diagnostics}
        for uri, diagnostics in found.items():
            message = types.PublishDiagnosticsParams(
                uri=uri, diagnostics=diagnostics, version=versions.get(uri)
            )
            self._server.text_document_publish_diagnostics(message)


def run() -> None:
    server = _create_server()
    # The parser is built now rather than at the first keystroke, and the collector need never scan it.
    parse(Source("", ""))
    gc.freeze()
    server.start_io()


def _create_server() -> LanguageServer:
    # Whole texts: pygls applies partial changes by Python's line ends, which are more than the protocol's.
    server = LanguageServer("workbench", __version__, text_document_sync_kind=types.TextDocumentSyncKind.Full)
    documents = Documents(lambda: server.workspace.position_encoding or "utf-16")
    publisher = _Publisher(server, documents)

    def place(params: _At) -> tuple[Reading, Path, int, int]:
        reading, file = documents.reading(), path_of(params.text_document.uri)
        offset = documents.text(reading.own(file).span.source).offset(params.position)
        return reading, file, params.position.line + 1, offset

    def mentions(params: _At, *, declarations: bool, uses: bool) -> list[types.Location]:
        reading, file, line, offset = place(params)
        wanted = names.mention_at(reading.own(file), line, offset)
        if wanted is None:
            return []
        files = reading.files(file)
        found = list(names.mentions_of(wanted, files)) if uses else names.declarations(files)
        return documents.locations(
            [each.span for each in found if each[:2] == wanted[:2] and (declarations or not each.declares)]
        )

    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def changed(params: types.DidOpenTextDocumentParams | types.DidChangeTextDocumentParams) -> None:
        uri = params.text_document.uri
        documents.put(uri, server.workspace.get_text_document(uri).source)
        publisher.soon()

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def closed(params: types.DidCloseTextDocumentParams) -> None:
        documents.close(params.text_document.uri)
        publisher.soon()

    @server.feature(types.TEXT_DOCUMENT_DEFINITION)
    def definition(params: types.DefinitionParams) -> list[types.Location]:
        return mentions(params, declarations=True, uses=False)

    @server.feature(types.TEXT_DOCUMENT_REFERENCES)
    def references(params: types.ReferenceParams) -> list[types.Location]:
        return mentions(params, declarations=params.context.include_declaration, uses=True)

    @server.feature(types.TEXT_DOCUMENT_COMPLETION)
    def completion(params: types.CompletionParams) -> list[types.CompletionItem]:
        return assists.completions(*place(params))

    @server.feature(types.TEXT_DOCUMENT_HOVER)
    def hover(params: types.HoverParams) -> types.Hover | None:
        text = assists.hover(*place(params))
        return types.Hover(types.MarkupContent(types.MarkupKind.Markdown, text)) if text else None

    @server.feature(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
    def outline(params: types.DocumentSymbolParams) -> list[types.DocumentSymbol]:
        file = documents.reading().own(path_of(params.text_document.uri))
        return assists.outline(file, documents.text(file.span.source))

    return server
