"""The legend: the data as it lies along the map, the settings for that, and what is under the pointer."""

import collections
import contextlib
import itertools
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

import crafted
from crafted import BadValueError, Colormap, color
from crafted_studio._data.columns import write_number
from crafted_studio._data.samples import MARKS
from crafted_studio._design import Design
from crafted_studio._layout import (
    MISSING,
    OVER,
    UNDER,
    Layout,
    Settings,
    is_smooth,
    lay_out,
    pick_call,
    ruler_for,
)
from crafted_studio._panels.panel import Panel, Section, choice, integer, number

if TYPE_CHECKING:
    from crafted_studio._session import Session

_REMEMBERED = 6
_FIRST_EDGES = 5  # How many classes a smooth map gets, when breaks are asked for.
_THUMBNAIL_VALUES = 1_000


class Scale(Panel):
    def __init__(self, session: "Session") -> None:
        super().__init__(session)
        self._layouts: collections.OrderedDict[object, tuple[Layout, str]] = collections.OrderedDict()

    def sections(self) -> Iterator[Section]:
        yield from self.sections_for(self.session.design, "field", "legend")

    def sections_for(self, design: Design, cells: str, legend: str) -> Iterator[Section]:
        session = self.session
        field, (layout, problem) = session.field, self.layout(design)
        about = {"sample": field not in session.data.own.values(), "marks": field.name == MARKS}
        yield cells, layout.key, lambda: layout.pixels() | about
        key = layout.key, layout.reason, session.settings, session.source, design.colormap.discrete, problem
        yield legend, (*key, layout.chosen.vcenter), lambda: self._legend(design, layout, problem)

    def layout(self, design: Design) -> tuple[Layout, str]:
        """A design's layout, and why the settings had to be left out of it, if they had."""
        colormap, arguments = pick_call(design, self.session.field, self.session.settings)
        which = ruler_for(colormap) if is_smooth(colormap, arguments) else colormap
        key = self.session.field.serial, which, repr(arguments)
        if key not in self._layouts:
            try:
                self._layouts[key] = lay_out(self.session.field, colormap, arguments), ""
            except BadValueError as error:
                self._layouts[key] = lay_out(self.session.field, design.colormap, {}), str(error)
            if len(self._layouts) > _REMEMBERED:
                self._layouts.popitem(last=False)
        self._layouts.move_to_end(key)
        return self._layouts[key]

    def call(self, design: Design) -> tuple[Colormap, dict[str, Any]]:
        """What was given to ``pick`` for the preview."""
        failed = self.layout(design)[1]
        return (
            (design.colormap, {}) if failed else pick_call(design, self.session.field, self.session.settings)
        )

    @property
    def _has_values(self) -> bool:
        return self.session.source not in ("chart", MARKS)

    def shown(self, design: Design, *, exactly: bool = True) -> Colormap:
        """The colours on a design's ramp. For a thumbnail, some of the data is enough to find them."""
        colormap, arguments = pick_call(design, self.session.field, self.session.settings)
        if not self._has_values or is_smooth(colormap, arguments):
            return design.colormap
        if exactly:
            layout = self.layout(design)[0]
            return layout.chosen.fitted if layout.classes else design.colormap
        with contextlib.suppress(BadValueError):
            field = self.session.field
            return crafted.pick(
                colormap, [*field.span, *field.some_values(_THUMBNAIL_VALUES)], **arguments
            ).fitted
        return design.colormap

    def _legend(self, design: Design, layout: Layout, problem: str) -> dict[str, Any]:
        chosen, settings = layout.chosen, self.session.settings
        if not self._has_values:
            ends = [] if design.colormap.kind == "qualitative" else [(0, "low"), (1, "high")]
            return {"span": (0, 1), "ticks": ends, "histogram": [], "adjustable": False, "changed": False}
        own = isinstance(self.call(design)[1].get("breaks"), list)
        return {
            "span": layout.span,
            "ticks": layout.ticks(),
            "histogram": layout.histogram(),
            "adjustable": not chosen.categories,
            "changed": settings != Settings(),
            "classed": bool(layout.classes),
            "reason": f"The settings were left out: {problem}" if problem else layout.reason,
            "problem": problem,
            "found": {
                "vmin": write_number(chosen.vmin),
                "center": None if chosen.vcenter is None else write_number(chosen.vcenter),
                "vmax": write_number(chosen.vmax),
            },
            "settings": {
                **{name: _written(getattr(settings, name)) for name in ("vmin", "center", "vmax")},
                "robust": settings.robust,
                "scale": settings.scale,
                "breaks": "own"
                if own
                else settings.breaks
                if layout.classes and isinstance(settings.breaks, str)
                else "equal",
                "edges": ", ".join(map(_written, chosen.edges)),
            },
        }

    def do_set(self, name: str, value: object) -> None:
        """Change one setting. One that ``pick`` refuses changes nothing."""
        session, design = self.session, self.session.design
        name = choice("the setting", name, [*Settings._fields, "edges"])
        if name in ("breaks", "edges") and not design.colormap.discrete:
            design = design.changed(f"{_FIRST_EDGES} classes", classes=_FIRST_EDGES)
        settings = session.settings._replace(**self._read(name, value, design))
        if isinstance(settings.breaks, tuple) and name in ("breaks", "edges"):
            count = len(settings.breaks) - 1
            design = design if count == design.classes else design.changed(f"{count} classes", classes=count)
        lay_out(session.field, *pick_call(design, session.field, settings))
        if design is not session.design:
            session.commit(design, cancel=False)
        session.settings = settings

    def _read(self, name: str, value: object, design: Design) -> dict[str, Any]:
        text = str(value).strip()
        if name == "robust":
            return {name: bool(value)}
        if name == "edges":
            edges = tuple(
                _number("an edge", part)
                for part in re.split(r"[;\s]+|,(?!\S*[;\s])|,\s", text.strip("[]() "))
                if part
            )
            return {"breaks": edges or "equal"}
        if name == "breaks" and text == "own":
            edges = tuple(self.layout(design)[0].chosen.edges)
            rounded = tuple(float(write_number(edge)) for edge in edges)
            return {name: rounded if len(set(rounded)) == len(edges) else edges}
        if name in ("scale", "breaks"):
            return {name: text}
        return {name: _number("a limit or centre", text) if text else None}

    def do_cell(self, row: int, column: int) -> dict[str, Any] | None:
        """What the preview shows in one cell; None if the data has changed since the page asked."""
        field, design = self.session.field, self.session.design
        row, column = integer("the row", row, 0, 10**6), integer("the column", column, 0, 10**6)
        if row >= field.values.shape[0] or column >= field.values.shape[1]:
            return None
        value, place = field.describe(row, column)
        level = int(self.layout(design)[0].levels(field.values[row, column : column + 1])[0])
        if level == MISSING:
            return {"value": value, "place": place} if place else None
        at = {UNDER: -1.0, OVER: 2.0}.get(level, (level + 0.5) / 2**16)
        return {"value": value, "place": place, "code": self._code_at(at), "at": min(max(at, 0), 1)}

    def do_place(self, at: float) -> dict[str, Any]:
        """The colour at a place on the ramp, and the values that get it."""
        at, layout = number("the place", at, 0, 1), self.layout(self.session.design)[0]
        low, high = layout.span
        found = {"code": self._code_at(at)}
        if not self._has_values or not low <= at <= high:
            return found
        if not layout.classes:
            value = float(layout.chosen.values((at - low) / (high - low)))
            return found | {"value": write_number(float(f"{value:.4g}") if _is_coarse(layout) else value)}
        ranges = [" to ".join(map(write_number, ends)) for ends in itertools.pairwise(layout.chosen.edges)]
        labels = [label for _, label in layout.ticks()] if layout.chosen.categories else ranges
        return found | {"value": labels[min(int(at * len(labels)), len(labels) - 1)]}

    def _code_at(self, at: float) -> str:
        shown = self.shown(self.session.design)
        rgba = shown.replace(stops=None)(at) if shown.discrete else shown(at)
        return color.to_hex(rgba if rgba[3] < 1 else rgba[:3])


def _is_coarse(layout: Layout) -> bool:
    """Whether four digits tell the places on the ramp apart."""
    low, high = layout.chosen.vmin, layout.chosen.vmax
    return bool(high - low > max(abs(low), abs(high)) / 10)


def _written(value: float | None) -> str:
    return "" if value is None else repr(float(value)).removesuffix(".0")


def _number(what: str, text: str) -> float:
    """A comma is a decimal mark, unless it could as well group thousands."""
    text = text.replace("−", "-").rstrip(",")
    if not re.search(r"[1-9]\d*,\d{3}$", text):
        with contextlib.suppress(ValueError):
            if np.isfinite(value := float(text.replace(",", "."))):
                return value
    raise BadValueError(f'{what} must be a number such as 1500 or 2.5, not "{text[:40]}".')
