"""Runs `workbench serve` and `workbench lsp` as a user would, for their tests and their benchmark."""

import asyncio
import subprocess
import sys
from contextlib import contextmanager

from lsprotocol import types
from pygls.lsp.client import LanguageClient

WORKBENCH = [sys.executable, "-m", "workbench"]
TIMEOUT_SECONDS = 30


@contextmanager
def served(description, folder, *options):
    """Runs the browser tool in `folder` for the length of the block, and gives its address."""
    command = [*WORKBENCH, "serve", str(description), "--no-browser", *options]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process.stdout.readline().strip()
        finally:
            process.terminate()


class Editor:
    """A protocol client with a server of its own. Each method returns when the answer has come."""

    def __init__(self, folder, encoding="utf-16"):
        self._loop = asyncio.new_event_loop()
        self._client = LanguageClient("editor", "1")
        self._version = 0
        self._published = {}
        self._has_published = asyncio.Event()

        @self._client.feature(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
        def published(params):
            self._published[params.uri] = params
            self._has_published.set()

        general = types.GeneralClientCapabilities(position_encodings=[encoding])
        self._run(lambda: self._client.start_io(*WORKBENCH, "lsp", cwd=folder))
        self.ask("initialize", types.InitializeParams(types.ClientCapabilities(general=general)))
        self._tell("initialized", types.InitializedParams())

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.ask("shutdown", None)
        self._tell("exit", None)
        assert self._run(self._client._server.wait) == 0
        self._run(self._client.stop)
        self._loop.close()

    def ask(self, method, params):
        """Send a request, named as the client's method is, and give its answer."""
        return self._run(lambda: getattr(self._client, f"{method}_async")(params))

    def open(self, uri, text):
        """Open a file with this text, and give its diagnostics."""
        self._version += 1
        item = types.TextDocumentItem(uri, "tlm", self._version, text)
        self._tell("text_document_did_open", types.DidOpenTextDocumentParams(item))
        return self._current_diagnostics(uri)

    def change(self, uri, text):
        """Replace the whole text of an open file, and give its diagnostics."""
        self._version += 1
        params = types.DidChangeTextDocumentParams(
            types.VersionedTextDocumentIdentifier(version=self._version, uri=uri),
            [types.TextDocumentContentChangeWholeDocument(text)],
        )
        self._tell("text_document_did_change", params)
        return self._current_diagnostics(uri)

    def close(self, uri):
        params = types.DidCloseTextDocumentParams(types.TextDocumentIdentifier(uri))
        self._tell("text_document_did_close", params)

    def diagnostics(self, uri, wanted):
        """Waits until what is published for a file satisfies `wanted`."""

        async def wait():
            while not (uri in self._published and wanted(self._published[uri])):
                self._has_published.clear()
                await self._has_published.wait()
            return list(self._published[uri].diagnostics)

        return self._run(wait)

    def _current_diagnostics(self, uri):
        return self.diagnostics(uri, lambda published: published.version == self._version)

    def _tell(self, method, params):
        """Send a notification, which has no answer."""

        async def send():
            getattr(self._client, method)(params)
            # The message is written only when the loop gets a turn.
            await asyncio.sleep(0)

        self._run(send)

    def _run(self, start):
        """Await what `start` gives. It is called inside the loop, where the client needs to be."""

        async def limited():
            return await asyncio.wait_for(start(), TIMEOUT_SECONDS)

        return self._loop.run_until_complete(limited())
