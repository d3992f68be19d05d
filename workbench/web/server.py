"""Listens on the loopback address."""

from __future__ import annotations

import logging
import os
import socket
from collections.abc import Callable

from waitress.server import create_server

from workbench.model.diagnostics import WorkbenchError
from workbench.tools.editing.outputs import Outputs
from workbench.tools.editing.project import Project
from workbench.web.app import create_app
from workbench.web.guard import ADDRESS

_MAX_BODY = 1 << 20


def serve(
    project: Project, port: int, announce: Callable[[str], object], outputs: Outputs | None = None
) -> None:
    """Runs until interrupted. Port 0 is any free one; `announce` hears the address once it is open."""
    try:
        listener = socket.create_server((ADDRESS, port))
    except OSError as error:
        reason = os.strerror(error.errno or 0)
        raise WorkbenchError(f"cannot listen on port {port}: {reason}; choose another with --port") from None
    port = listener.getsockname()[1]
    # Requests wait for each other by design, which waitress would report each time.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    app = create_app(project, port, outputs)
    server = create_server(app, sockets=[listener], threads=8, max_request_body_size=_MAX_BODY)
    announce(f"http://{ADDRESS}:{port}/")
    server.run()
