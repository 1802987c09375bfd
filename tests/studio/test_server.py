"""The server's guards, tried on our own server over loopback."""

import http.client
import json
import socket
from urllib.parse import urlsplit

import pytest

import crafted
import crafted_studio


@pytest.fixture
def ask(server):
    address = urlsplit(server.url)

    def request(path, body=None, **headers):
        connection = http.client.HTTPConnection(address.hostname, address.port)
        path = path.replace("TOKEN", address.query.removeprefix("token="))
        headers = {key: value.replace("PORT", str(address.port)) for key, value in headers.items()}
        connection.request("GET" if body is None else "POST", path, body, headers)
        with connection.getresponse() as response:
            response.body = response.read()
        connection.close()
        return response

    return request


def test_it_listens_on_loopback_with_a_long_token(server, ask):
    assert server.url.startswith("http://127.0.0.1:")
    assert len(server.url.partition("token=")[2]) >= 32
    page = ask("/?token=TOKEN")
    assert page.status == 200
    assert "unsafe" not in page.headers["Content-Security-Policy"]


@pytest.mark.parametrize("path", ["/", "/?token=wrong", "/?token=%C3%A9", "/main.js", "/x/open?token=TOKEN"])
def test_nothing_is_served_without_the_token(ask, path):
    assert ask(path).status == ask(path, b"").status == 403


def test_host_and_origin_must_be_its_own(ask):
    assert ask("/TOKEN/open", b"", Host="localhost:PORT", Origin="http://localhost:PORT").status == 200
    assert ask("/TOKEN/open", b"", Host="elsewhere.invalid:PORT").status == 403
    for origin in ("http://elsewhere.invalid", "http://127.0.0.1:1", "null"):
        assert ask("/TOKEN/open", b"", Origin=origin).status == 403


@pytest.mark.parametrize("name", ["../_server.py", "..%2F_server.py", "index.html", "js/main.js"])
def test_only_the_front_end_is_served(ask, name):
    assert ask("/TOKEN/main.js").status == 200
    assert ask(f"/TOKEN/{name}").status == 404


def test_bad_requests_are_refused_and_the_tab_goes_on(ask, tmp_path):
    tab = "/TOKEN/tab/" + json.loads(ask("/TOKEN/open", b"").body)

    def do(action, **args):
        return json.loads(ask(tab, json.dumps({"do": action, "args": args})).body)

    assert ask("/TOKEN/tab/unknown", b"{}").status == 404
    assert ask(tab, b"[1").status == ask(tab, b"[1]").status == 400
    assert ask(tab, bytes(5_000_001)).status == 413
    assert "200 MB" in do("source.upload", name="big", size=10**9, offset=0)["error"]

    (path := tmp_path / "private.csv").write_text("1,2\n3,4\n")
    assert "must be one of" in do("source.choose", key=str(path))["error"]
    assert "empty" in do("source.upload", name=str(path), size=0, offset=0)["error"]
    crafted.save("crafted:navy", saved := tmp_path / "private.crafted.json")
    for action in ("picker.text", "source.open"):
        assert "unknown colo" in do(action, text=str(saved))["error"]
    assert "no script" in do("stage.script", library=str(path))["error"]
    assert "cannot do" in do("stage.sections")["error"]
    assert do("look")["sections"]["map"][1]["name"] == "crafted:teal"


def test_what_cannot_be_served_is_said_before_the_server_starts():
    with (
        socket.create_server(("127.0.0.1", 0)) as taken,
        pytest.raises(crafted.BadValueError, match="in use"),
    ):
        crafted_studio.serve(port=taken.getsockname()[1], open_browser=False)
    for arguments, cause in [({"seed": "teel"}, "teal"), ({"port": -1}, "port"), ({"draw": 3}, "function")]:
        with pytest.raises(crafted.BadValueError, match=cause):
            crafted_studio.serve(**arguments, open_browser=False)
