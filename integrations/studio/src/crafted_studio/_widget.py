"""The studio in a notebook."""

from typing import Any

import anywidget
import traitlets

import crafted
from crafted_studio import _assets
from crafted_studio._session import Draw, Session


class Studio(anywidget.AnyWidget):
    """A colormap editor that shows as a cell's output in Jupyter, VS Code and marimo.

    Args:
        seed: Where to start: a colour, a ``crafted:`` name, or any colormap that ``crafted.get`` takes.
        data: What to draw: a grid of numbers, a data frame, or the path of a CSV, .npy or image file.
            A sample if omitted.
        draw: In place of the built-in preview, a function that takes a ``crafted.Colormap`` and returns
            a new chart, made with any library whose back end is installed.

    Attributes:
        colormap: Always the current choice. Assign to it to show another map, or ``observe`` it.
    """

    _esm = (_assets.STATIC / "widget.js").read_text("utf-8")
    _modules = traitlets.Dict(_assets.modules()).tag(sync=True)
    _stylesheet = traitlets.Unicode(_assets.stylesheet()).tag(sync=True)
    # The page sets this when a new map has settled, which is what makes marimo rerun dependent cells.
    _settled = traitlets.Unicode().tag(sync=True)

    colormap = traitlets.Any()

    def __init__(self, seed: object = "teal", data: object = None, *, draw: Draw | None = None) -> None:
        self._session = Session(seed, data, draw)
        super().__init__(colormap=self._session.design.colormap)
        self.on_msg(self._answer)

    def _answer(self, _widget: object, message: dict[str, Any], buffers: list[Any]) -> None:
        reply = self._session.handle(message, b"".join(buffers))
        changed = bool(reply["sections"]) and message.get("do") not in ("look", "wait")
        self.send(reply | {"to": message.get("from"), "changed": changed})
        self.colormap = self._session.design.colormap

    @traitlets.validate("colormap")
    def _adopt(self, proposal: Any) -> crafted.Colormap:
        session = self._session
        with session.changed:
            if proposal["value"] is not session.design.colormap:
                session.open(proposal["value"], "Set from Python")
                self.send({"changed": True})
            return session.design.colormap

    def close(self) -> None:
        """Stop any work in progress, and remove the studio from the page. ``colormap`` stays."""
        if session := getattr(self, "_session", None):
            session.close()
        if getattr(self, "comm", None):
            super().close()
