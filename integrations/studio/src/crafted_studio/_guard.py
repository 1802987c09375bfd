"""Who may talk to the server: only a page that it served itself, to someone who has its token."""

import secrets

from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_POLICY = "default-src 'self'; img-src 'self' data: blob:; base-uri 'none'; frame-ancestors 'none'"
# A back end's script is run from text, and may compile code as it draws.
_FOR_CHARTS = "; script-src 'self' 'unsafe-inline' 'unsafe-eval'; style-src 'self' 'unsafe-inline'"


class Guard:
    """The token is in the query of the page's own address, and starts the path of every other."""

    def __init__(self, app: ASGIApp, token: str, port: int, *, charts: bool) -> None:
        self._app = app
        self._token = token.encode()
        self._hosts = {f"{host}:{port}" for host in ("127.0.0.1", "localhost")}
        self._headers = {
            "Content-Security-Policy": _POLICY + _FOR_CHARTS * charts,
            "X-Content-Type-Options": "nosniff",
            "Referrer-Policy": "same-origin",
            "Cache-Control": "no-store",
        }

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(self._headers)
            await send(message)

        refusal = self._refusal(HTTPConnection(scope))
        app = PlainTextResponse(refusal, 403) if refusal else self._app
        await app(scope, receive, send_with_headers)

    def _refusal(self, request: HTTPConnection) -> str:
        host = request.headers.get("host", "").lower()
        if host not in self._hosts:
            return "The studio answers only at its own address on this computer."
        if request.headers.get("origin", f"http://{host}") != f"http://{host}":
            return "The studio answers only its own page."
        token = request.scope["path"].lstrip("/").partition("/")[0] or request.query_params.get("token", "")
        if not secrets.compare_digest(token.encode(errors="replace"), self._token):
            return "The token is missing or wrong. Open the address that the studio printed when it started."
        return ""
