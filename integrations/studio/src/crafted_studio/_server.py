"""The studio in a browser: a small server on this computer, with a session for each tab."""

import asyncio
import collections
import contextlib
import json
import os
import secrets
import socket
import threading
import webbrowser
from typing import Any

import uvicorn
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, JSONResponse, PlainTextResponse, Response
from starlette.routing import Route

from crafted import BadValueError, Colormap, CraftedError
from crafted_studio import _assets
from crafted_studio._guard import Guard
from crafted_studio._session import Draw, Session

_MAX_REQUEST = 5_000_000  # Files come in smaller pieces than this.
_MAX_TABS = 64


def serve(
    seed: object = "teal",
    data: object = None,
    port: int = 0,
    open_browser: bool = True,
    *,
    draw: Draw | None = None,
) -> Colormap:
    """Run the studio in a browser until Ctrl-C, and return the map of the tab last used.

    Args:
        seed: As for ``Studio``.
        data: As for ``Studio``.
        port: The port on 127.0.0.1; any free one if 0.
        open_browser: Whether to open the address, as well as print it.
        draw: As for ``Studio``.
    """
    with contextlib.suppress(RuntimeError):
        asyncio.get_running_loop()
        raise CraftedError("serve() cannot run inside a notebook or an event loop; use Studio() there.")
    site = _Site(Session(seed, data, draw))
    with _listen(port) as listener:
        port = listener.getsockname()[1]
        app = Guard(site.app(), site.token, port, charts=draw is not None)
        config = uvicorn.Config(
            app, log_config=None, access_log=False, lifespan="off", ws="none", timeout_graceful_shutdown=2
        )
        url = f"http://127.0.0.1:{port}/?token={site.token}"
        with contextlib.suppress(KeyboardInterrupt):
            print(f"crafted studio is at {url}\nPress Ctrl-C to stop.", flush=True)
            if open_browser:
                threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()
            uvicorn.Server(config).run([listener])
    return site.close()


def _listen(port: int) -> socket.socket:
    if not isinstance(port, int) or not 0 <= port <= 65_535:
        raise BadValueError(f"port must be a whole number from 0 to 65,535, not {port!r}.")
    try:
        listener = socket.create_server(("127.0.0.1", port))
    except OSError as error:
        cause = os.strerror(error.errno or 0).lower()
        raise BadValueError(f"cannot listen on port {port}: {cause}. Choose another, or 0 for any.") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # Or each small reply waits 40 ms.
    return listener


class _Site:
    def __init__(self, start: Session) -> None:
        self.token = secrets.token_urlsafe(24)
        self._start = start
        self._tabs: collections.OrderedDict[str, Session] = collections.OrderedDict()
        self._page = (_assets.STATIC / "index.html").read_text("utf-8").replace("{token}", self.token)
        self._files = {name: (source, "text/javascript") for name, source in _assets.modules().items()}
        self._files["studio.css"] = _assets.stylesheet(), "text/css"
        self._files["page.css"] = (_assets.STATIC / "page.css").read_text("utf-8"), "text/css"

    def app(self) -> Starlette:
        return Starlette(
            routes=[
                Route("/", lambda _request: HTMLResponse(self._page)),
                Route("/{token}/open", self._open, methods=["POST"]),
                Route("/{token}/tab/{tab}", self._call, methods=["POST"]),
                Route("/{token}/{name}", self._file),
            ]
        )

    def close(self) -> Colormap:
        for session in self._tabs.values():
            session.close()
        return next(reversed(self._tabs.values()), self._start).design.colormap

    async def _file(self, request: Request) -> Response:
        """From memory, so no path that a page names is ever opened."""
        content, kind = self._files.get(request.path_params["name"], (None, None))
        return Response(content, media_type=kind) if content else PlainTextResponse("No such file.", 404)

    async def _open(self, request: Request) -> Response:
        """A reloaded tab resumes its session. A duplicated one gets a copy, and a new one the start."""
        tab = request.query_params.get("tab", "")
        if tab not in self._tabs or "copy" in request.query_params:
            session = await run_in_threadpool(self._tabs.get(tab, self._start).fork)
            self._tabs[tab := secrets.token_urlsafe(12)] = session
            if len(self._tabs) > _MAX_TABS:
                self._tabs.popitem(last=False)[1].close()
        return JSONResponse(tab)

    async def _call(self, request: Request) -> Response:
        """The body is one line of JSON, and then any piece of a file."""
        session = self._tabs.get(request.path_params["tab"])
        if session is None:
            return PlainTextResponse("This tab's work is no longer kept. Reload the page.", 404)
        self._tabs.move_to_end(request.path_params["tab"])
        body = bytearray()
        with contextlib.suppress(ClientDisconnect):
            async for piece in request.stream():
                body += piece
                if len(body) > _MAX_REQUEST:
                    return PlainTextResponse("The request is too large.", 413)
        line, _, payload = bytes(body).partition(b"\n")
        try:
            message: dict[str, Any] = {**json.loads(line)}
        except (ValueError, TypeError, RecursionError):
            return PlainTextResponse("The request is not a JSON object.", 400)
        if message.get("do") == "stage.figure":  # On the main thread, which a library's windows may need.
            reply = session.handle(message)
        else:
            reply = await run_in_threadpool(session.handle, message, payload)
        return Response(json.dumps(reply), media_type="application/json")
