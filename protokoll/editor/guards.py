"""Keeping other users of the machine, and other pages in the browser, away from the editor."""

import secrets

from flask import Flask, Response, abort, request

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
_REFUSAL = (
    "Open the whole address that 'protokoll edit' has printed.\n"
    "Öffnen Sie die ganze Adresse, die 'protokoll edit' ausgegeben hat.\n"
)


def guard(app: Flask, token: str, port: int) -> None:
    """Refuse every request whose address lacks the token, or that another site sent.

    The token is part of the address, since a cookie would also go to the machine's other ports.
    """
    hosts = {f"127.0.0.1:{port}", f"localhost:{port}"}
    if port == 80:
        hosts |= {"127.0.0.1", "localhost"}

    @app.before_request
    def refuse_strangers() -> None:
        # A foreign name that resolves to this machine would make a foreign page count as our own.
        host = request.headers.get("Host", "").lower()
        origin = request.headers.get("Origin")
        given = request.path.split("/")[1]
        has_token = secrets.compare_digest(given.encode(errors="replace"), token.encode())
        if host not in hosts or origin not in (None, f"http://{host}") or not has_token:
            abort(Response(_REFUSAL, 403, mimetype="text/plain"))

    @app.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        response.headers.setdefault("Cache-Control", "no-store")
        return response
