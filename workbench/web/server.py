"""Runs the browser tool on the loopback address."""

from __future__ import annotations

import logging
import os
import socket
import webbrowser
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from threading import Thread

from waitress.server import create_server

from workbench.loading.locations import locate
from workbench.model.diagnostics import WorkbenchError
from workbench.tools.editing.outputs import Outputs
from workbench.tools.editing.project import Project
from workbench.web.app import create_app
from workbench.web.guard import LOOPBACK

_THREADS = 8
_MAX_BODY_BYTES = 1 << 20


@dataclass(frozen=True)
class ServerOptions:
    """The options of `workbench serve`. Port 0 is any free one."""

    port: int = 0
    no_browser: bool = False
    specs: Sequence[Path] = ()
    built: Path | None = None
    flat: Path | None = None


def serve(description: str, options: ServerOptions, announce: Callable[[str], object]) -> None:
    """Run until interrupted. `announce` is given the address, once requests to it will be answered."""
    project = Project(locate(description), options.specs)
    outputs = Outputs(options.built, options.flat)
    listener = _listen(options.port)
    _, port = listener.getsockname()
    # Requests wait for each other by design, which waitress would report each time.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    app = create_app(project, port, outputs)
    server = create_server(app, sockets=[listener], threads=_THREADS, max_request_body_size=_MAX_BODY_BYTES)
    address = f"http://{LOOPBACK}:{port}/"
    announce(address)
    if not options.no_browser:
        # Opening a browser that runs in the terminal returns only when that browser ends.
        Thread(target=webbrowser.open, args=[address], daemon=True).start()
    server.run()


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, port))
    except OSError as error:
        reason = os.strerror(error.errno or 0)
        raise WorkbenchError(f"cannot listen on port {port}: {reason}; choose another with --port") from None
