"""Keeps other sites out. Any page in the user's browser can send requests to a local port."""

from __future__ import annotations

from flask import Flask, Response, request

ADDRESS = "127.0.0.1"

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
    names = (ADDRESS, "localhost")
    hosts = {f"{name}:{port}" for name in names} | set(names if port == 80 else ())

    @app.before_request
    def refuse_strangers() -> Response | None:
        host, origin = request.headers.get("Host", "").lower(), request.headers.get("Origin")
        # A browser names the origin of every POST, but not that of a picture or script that a page embeds.
        embedded = request.headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin") and (
            request.headers.get("Sec-Fetch-Dest") != "document"
        )
        reading = origin is None and request.method in ("GET", "HEAD")
        if host in hosts and not embedded and (reading or origin == f"http://{host}"):
            return None
        return Response(
            f"This server answers only its own page, at http://{ADDRESS}:{port}/\n",
            403,
            mimetype="text/plain",
        )

    @app.after_request
    def restrict(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response
