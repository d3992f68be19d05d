"""The protocol's requests, each passed on to the module that answers it."""

from __future__ import annotations

import gc

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from workbench import __version__
from workbench.dsl.reader import parse
from workbench.lsp.completion import completions
from workbench.lsp.documents import Documents, path_of
from workbench.lsp.hover import hover_text
from workbench.lsp.names import declarations_of, mention_at, mentions_of
from workbench.lsp.outline import outline
from workbench.lsp.publisher import Publisher
from workbench.lsp.quick_fixes import QuickFixes
from workbench.model.source import Source


def run() -> None:
    """Serve one editor over standard input and output, until it says to exit."""
    # Whole texts: pygls applies partial changes by Python's line ends, which are more than the protocol's.
    server = LanguageServer("workbench", __version__, text_document_sync_kind=types.TextDocumentSyncKind.Full)
    documents = Documents(lambda: server.workspace.position_encoding or "utf-16")
    _follow_edits(server, documents)
    _answer_requests(server, documents)
    # The parser is built now rather than at the first keystroke, and the collector need never scan it.
    parse(Source("", ""))
    gc.freeze()
    server.start_io()


def _follow_edits(server: LanguageServer, documents: Documents) -> None:
    publisher = Publisher(server, documents)

    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def changed(params: types.DidOpenTextDocumentParams | types.DidChangeTextDocumentParams) -> None:
        uri = params.text_document.uri
        documents.put(uri, server.workspace.get_text_document(uri).source)
        publisher.publish_soon()

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def closed(params: types.DidCloseTextDocumentParams) -> None:
        documents.close(params.text_document.uri)
        publisher.publish_soon()


def _answer_requests(server: LanguageServer, documents: Documents) -> None:
    @server.feature(types.TEXT_DOCUMENT_DEFINITION)
    def definition(params: types.DefinitionParams) -> list[types.Location]:
        snapshot = documents.snapshot()
        cursor = documents.cursor(snapshot, params.text_document.uri, params.position)
        wanted = mention_at(snapshot.parsed(cursor.file), cursor)
        if wanted is None:
            return []
        declarations = declarations_of(wanted, snapshot.parsed_with_description(cursor.file))
        return documents.locations([declaration.span for declaration in declarations])

    @server.feature(types.TEXT_DOCUMENT_REFERENCES)
    def references(params: types.ReferenceParams) -> list[types.Location]:
        snapshot = documents.snapshot()
        cursor = documents.cursor(snapshot, params.text_document.uri, params.position)
        wanted = mention_at(snapshot.parsed(cursor.file), cursor)
        if wanted is None:
            return []
        mentions = list(mentions_of(wanted, snapshot.parsed_with_description(cursor.file)))
        if not params.context.include_declaration:
            mentions = [mention for mention in mentions if not mention.declares]
        return documents.locations([mention.span for mention in mentions])

    @server.feature(types.TEXT_DOCUMENT_COMPLETION)
    def completion(params: types.CompletionParams) -> list[types.CompletionItem]:
        snapshot = documents.snapshot()
        return completions(snapshot, documents.cursor(snapshot, params.text_document.uri, params.position))

    @server.feature(types.TEXT_DOCUMENT_HOVER)
    def hover(params: types.HoverParams) -> types.Hover | None:
        snapshot = documents.snapshot()
        text = hover_text(snapshot, documents.cursor(snapshot, params.text_document.uri, params.position))
        if text is None:
            return None
        return types.Hover(types.MarkupContent(types.MarkupKind.Markdown, text))

    quick_fixes = QuickFixes(documents)

    @server.feature(types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions([types.CodeActionKind.QuickFix]))
    def code_actions(params: types.CodeActionParams) -> list[types.CodeAction]:
        return quick_fixes.actions(params)

    @server.feature(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
    def document_symbols(params: types.DocumentSymbolParams) -> list[types.DocumentSymbol]:
        file = documents.snapshot().parsed(path_of(params.text_document.uri))
        return outline(file, documents.editor_text(file.span.source))
