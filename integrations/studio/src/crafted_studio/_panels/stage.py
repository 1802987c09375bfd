"""What is always in view: the current map, its plots and report, and the history."""

import functools
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import crafted
from crafted_studio._data.field import MOST_CATEGORIES
from crafted_studio._design import Design
from crafted_studio._figures import figure_script, render_figure
from crafted_studio._jobs import Lane
from crafted_studio._panels.panel import Panel, Section, choice, integer
from crafted_studio._panels.report import report_section
from crafted_studio._view import VISIONS, View

if TYPE_CHECKING:
    from crafted_studio._session import Session

_MOST_CLASSES = 256
_COPIED_COLORS = 11  # Of a smooth map: one at every tenth.


class Stage(Panel):
    def __init__(self, session: "Session") -> None:
        super().__init__(session)
        self._report: Lane[dict[str, Any]] = session.lane()

    def sections(self) -> Iterator[Section]:
        session = self.session
        design, view, making = session.design, session.view, session.making
        yield "tabs", session.tab, lambda: {"all": session.tabs, "open": session.tab}
        yield "view", view, view._asdict
        yield "map", (design.serial, view, session.layout_key), self._map
        notes = session.notes()
        yield "notes", notes, lambda: notes
        yield "history", (design.serial, session.history.can_redo, view), self._history
        yield report_section("report", self._report, design.colormap, view)
        yield (
            "making",
            making.revision,
            lambda: {
                "busy": making.busy,
                "progress": making.value[1] if making.value else 0,
                "error": making.error,
            },
        )

    def _map(self) -> dict[str, Any]:
        design, view = self.session.design, self.session.view
        shown = self.session.scale.shown(design)
        return view.swatch(design, shown) | {
            "codes": shown.hex(None if shown.discrete else _COPIED_COLORS),
            "readers": view.readers(shown),
            "ownClasses": len(design.base.colors) if design.base.discrete else None,
            "mostClasses": MOST_CATEGORIES if design.colormap.kind == "qualitative" else _MOST_CLASSES,
            "kind": design.colormap.kind,
            "classes": design.classes,
            "flipped": design.flipped,
            "plots": view.plots(design.colormap),
        }

    def _history(self) -> dict[str, Any]:
        history, view = self.session.history, self.session.view
        return {
            "entries": [_chip(design, view) for design in history.designs],
            "at": history.at,
            "canUndo": history.can_undo,
            "canRedo": history.can_redo,
        }

    def do_tab(self, name: str) -> None:
        self.session.tab = choice("the panel", name, self.session.tabs)

    def do_vision(self, vision: str) -> None:
        self.session.view = self.session.view._replace(vision=choice("vision", vision, VISIONS))

    def do_dark(self, on: bool) -> None:
        self.session.view = self.session.view._replace(dark=bool(on))

    def do_flip(self, on: bool) -> None:
        self.session.commit(self.session.design.changed("Flip", flipped=bool(on)), cancel=False)

    def do_classes(self, count: int | None) -> None:
        count = None if count is None else integer("classes", count, 2, _MOST_CLASSES)
        label = f"{count} classes" if count else "Without classes"
        self.session.commit(self.session.design.changed(label, classes=count), cancel=False)

    def do_undo(self) -> None:
        self.session.making.cancel()
        self.session.history.undo()

    def do_redo(self) -> None:
        self.session.making.cancel()
        self.session.history.redo()

    def do_go(self, index: int) -> None:
        history = self.session.history
        history.go(integer("the step", index, 0, len(history.designs) - 1))
        self.session.making.cancel()

    def do_stop(self) -> None:
        self.session.making.cancel()

    def do_figure(self, id: str, pinned: bool = False) -> dict[str, Any] | None:
        """The user's own chart in one of the maps on show; None if that map has gone since."""
        session = self.session
        try:
            design = session.pinned if pinned and session.pinned else session.with_base(session.find(id))
        except crafted.BadValueError:
            return None
        seen = session.view.seen(design.colormap)
        return session.draw and render_figure(session.draw, seen, session.view.dark)

    def do_script(self, library: str) -> str:
        return figure_script(library)


@functools.lru_cache(256)
def _chip(design: Design, view: View) -> dict[str, Any]:
    return view.swatch(design, design.colormap, 12) | {"label": design.label}
