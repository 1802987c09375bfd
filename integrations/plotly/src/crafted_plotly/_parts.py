"""Finding what a Plotly figure colours by number, and the numbers."""

import base64
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

import crafted

# Plotly's script works out what these traces colour: counts, densities or the lengths of vectors.
_COMPUTED = ("histogram2d", "histogram2dcontour", "densitymap", "densitymapbox", "cone", "streamtube")
_VALUE_KEYS = ("surfacecolor", "intensity", "value", "z")
_PATHS = ("marker", "line", "marker.line")
_HAS: dict[tuple[type, str], bool] = {}


@dataclass(frozen=True)
class Part:
    """A trace, or its markers or lines, coloured by number.

    Attributes:
        index: The place in ``figure.data`` of the trace, or of the one that a frame's trace replaces.
        path: From the trace to ``styled``; empty if they are the same.
        styled: What has the numbers, and the colour scale unless that is on a shared axis.
        axis: The key in the layout of the shared colour axis, if there is one.
    """

    trace: Any
    index: int
    path: str
    styled: Any
    axis: str | None
    in_frame: bool

    @property
    def values(self) -> Any:
        """The numbers, or None if only the browser has them."""
        if self.path:
            return as_array(_colors(self.styled))
        if self.trace.type in _COMPUTED:
            return None
        given = (self.trace[key] for key in _VALUE_KEYS if has(self.trace, key))
        return as_array(next((each for each in given if each is not None), ()))


def has(styled: Any, path: str) -> bool:
    """Whether this kind of object has a property such as "marker.color". Plotly is slow to answer."""
    key = type(styled), path
    if key not in _HAS:
        _HAS[key] = path in styled
    return _HAS[key]


def read(styled: Any, path: str) -> Any:
    """A property's value as it is stored; None if it is not set. Plotly's own look-up is much slower."""
    found = styled._props
    for key in path.split("."):
        found = found.get(key) if found else None
    return found


def check_figure(figure: object) -> None:
    from plotly.basedatatypes import BaseFigure

    if not isinstance(figure, BaseFigure):
        raise crafted.BadValueError(f"expected a Plotly figure, not a {type(figure).__name__}.")


def traces(figure: Any) -> Iterator[tuple[int, Any, bool]]:
    """Every trace of the figure and its frames, with its index, and whether it is in a frame."""
    for index, trace in enumerate(figure.data):
        yield index, trace, False
    for frame in figure.frames:
        indices = range(len(frame.data)) if frame.traces is None else frame.traces
        for index, trace in zip(indices, frame.data, strict=False):
            yield index, trace, True


def find_parts(figure: Any) -> list[Part]:
    """Those of the figure come before those of its frames."""
    parts: list[Part] = []
    axes: dict[tuple[int, str], str | None] = {}
    for index, trace, in_frame in traces(figure):
        for path, styled in _mapped(trace):
            # A frame states only what changes, so it may leave the axis unsaid.
            axis = getattr(styled, "coloraxis", None) or axes.get((index, path))
            axes.setdefault((index, path), axis)
            parts.append(Part(trace, index, path, styled, axis, in_frame))
    return parts


def subplot_of(trace: Any) -> str:
    """The layout's key for the subplot, such as "geo2"; "xy" for plain axes; "" if it is on the paper."""
    if has(trace, "xaxis") or trace.type == "splom":
        return "xy"
    for key in ("geo", "scene"):
        if has(trace, key):
            return str(read(trace, key) or key)
    kinds = ("polar", "ternary", "smith", "mapbox", "map")
    kind = next((kind for kind in kinds if kind in trace.type), "") if has(trace, "subplot") else ""
    return str(kind and (trace.subplot or kind))


def is_drawn_small(trace: Any) -> bool:
    """Whether the trace draws points or lines, rather than areas."""
    if trace.type.startswith("scatter") or trace.type in ("splom", "parcoords"):
        return True
    return bool(read(trace, "contours.coloring") == "lines")


def as_array(values: Any) -> Any:
    """A property's numbers as an array, however the figure holds them."""
    if isinstance(values, dict):  # A typed array, in a figure that was read from JSON.
        flat = np.frombuffer(base64.b64decode(values["bdata"]), dtype=values["dtype"].removesuffix("c"))
        return flat.reshape([int(size) for size in str(values.get("shape", -1)).split(",")])
    if isinstance(values, np.ndarray) and values.dtype.kind in "iuf":
        return values
    try:
        return np.array(values, dtype=np.float64)
    except (TypeError, ValueError):  # Rows of different lengths, or colours among the numbers.
        return np.array(list(_numbers_in(values)), dtype=np.float64)


def _numbers_in(values: Any) -> Iterator[float]:
    for value in values:
        if isinstance(value, list | tuple | np.ndarray):
            yield from _numbers_in(value)
        elif isinstance(value, int | float | np.number):
            yield float(value)


def _mapped(trace: Any) -> Iterator[tuple[str, Any]]:
    if has(trace, "colorscale") and _trace_maps_numbers(trace):
        yield "", trace
    for path in _PATHS:
        colors = read(trace, f"{path}.colors" if has(trace, f"{path}.colors") else f"{path}.color")
        if _are_numbers(colors) and has(trace, f"{path}.colorscale"):
            yield path, trace[path]


def _trace_maps_numbers(trace: Any) -> bool:
    if trace.type == "mesh3d" and trace.intensity is None:
        return False
    if read(trace, "contours.coloring") == "none":
        return False
    # Plotly Express draws each category of a choropleth as a trace with a scale of one colour.
    return len({color for _, color in trace.colorscale or ()}) != 1


def _colors(styled: Any) -> Any:
    return styled.colors if "colors" in styled else styled.color


def _are_numbers(values: Any) -> bool:
    if isinstance(values, dict):
        return True
    if values is None or isinstance(values, str | int | float):
        return False
    return any(not isinstance(each, str) and each is not None for each in values)
