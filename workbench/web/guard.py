"""Keeps other sites out. Any page in the user's browser can send requests to a local port."""

from __future__ import annotations

from flask import Flask, Request, Response, request

LOOPBACK = "127.0.0.1"

_DEFAULT_PORT = 80
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; "
        "form-action 'self'; frame-ancestors 'none'; base-uri 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def guard(app: Flask, port: int) -> None:
    """Make the application refuse every request but those of its own page, and restrict that page."""
    own_hosts = {f"{LOOPBACK}:{port}", f"localhost:{port}"}
    if port == _DEFAULT_PORT:
        own_hosts |= {LOOPBACK, "localhost"}

    @app.before_request
    def refuse_other_sites() -> Response | None:
        if _is_allowed(request, own_hosts):
            return None
        message = f"This server answers only its own page, at http://{LOOPBACK}:{port}/\n"
        return Response(message, 403, mimetype="text/plain")

    @app.after_request
    def restrict(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response


def _is_allowed(incoming: Request, own_hosts: set[str]) -> bool:
    # Another site can point a name of its own at this address, but the request then has that name.
    host = incoming.headers.get("Host", "").lower()
    if host not in own_hosts or _is_embedded_elsewhere(incoming):
        return False
    origin = incoming.headers.get("Origin")
    if origin is None:
        # A browser names the origin of every POST.
        return incoming.method in ("GET", "HEAD")
    return origin == f"http://{host}"


def _is_embedded_elsewhere(incoming: Request) -> bool:
    """Whether another site asks for a picture, script or frame. Such a request names no origin."""
    if incoming.headers.get("Sec-Fetch-Site", "none") in ("none", "same-origin"):
        return False
    return incoming.headers.get("Sec-Fetch-Dest") != "document"
