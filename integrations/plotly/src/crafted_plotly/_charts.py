"""Choosing a map for data, and giving one to a finished figure."""

from collections.abc import Iterator
from typing import Any, TypeVar

import numpy as np

import crafted
from crafted_plotly._background import active_background, dark_only, names_background
from crafted_plotly._convert import MOST_STOPS, colorscale

_Figure = TypeVar("_Figure")


def pick(seed: object, data: object = None, **options: Any) -> dict[str, Any]:
    """Plotly Express arguments that suit the data: ``px.imshow(z, **pick("teal", z))``.

    Takes what ``crafted.pick`` takes. The centre is built into the scale, because Plotly ignores a
    midpoint once it has limits.
    """
    if (
        options.get("background") is None
        and not isinstance(seed, crafted.Pick)
        and not names_background(seed)
    ):
        options["background"] = dark_only(active_background())
    chosen = crafted.pick(seed, data, **options)
    arguments: dict[str, Any] = {
        "color_continuous_scale": colorscale(_warped(chosen) if chosen.log else chosen.fitted)
    }
    if chosen.vmin is not None:
        arguments["range_color"] = [chosen.vmin, chosen.vmax]
    elif chosen.vcenter is not None:
        arguments["color_continuous_midpoint"] = chosen.vcenter
    return arguments


def _warped(chosen: crafted.Pick) -> crafted.Colormap:
    """Plotly has no logarithmic colour axis, so the stops move to where their values lie on a linear one."""
    colormap = chosen.fitted
    if not colormap.discrete:
        colormap = crafted.Colormap(colormap(np.linspace(0, 1, MOST_STOPS)))
    values = chosen.values(colormap.stops)
    return colormap.replace(stops=(values - values[0]) / (values[-1] - values[0]))


def recolor(figure: _Figure, spec: object) -> _Figure:
    """Give a new map to everything colour-mapped in a figure and its frames, in place. Limits stay."""
    from plotly.basedatatypes import BaseFigure

    if not isinstance(figure, BaseFigure):
        raise crafted.BadValueError(f"expected a Plotly figure, not a {type(figure).__name__}.")
    holders = list(_holders(figure))
    if not holders:
        raise crafted.BadValueError("found nothing drawn with a colour scale in this figure.")
    scale = colorscale(spec)
    for holder in holders:
        holder.update(colorscale=scale, autocolorscale=False, reversescale=False)
    return figure


def _holders(figure: Any) -> Iterator[Any]:
    """Every trace, marker, line or shared colour axis whose scale is in use."""
    for trace in [*figure.data, *(trace for frame in figure.frames for trace in frame.data)]:
        marker = getattr(trace, "marker", None)
        for part in (trace, marker, getattr(trace, "line", None), getattr(marker, "line", None)):
            if not hasattr(part, "colorscale") or not _maps_numbers(part, part is trace):
                continue
            if axis := getattr(part, "coloraxis", None):
                figure.update_layout({axis: {}})
                yield figure.layout[axis]
            else:
                yield part


def _maps_numbers(part: Any, is_trace: bool) -> bool:
    if is_trace:
        # Plotly Express draws each category of a choropleth as a trace with a scale of one colour.
        return len({color for _, color in part.colorscale or ()}) != 1
    values = part.colors if "colors" in part else part.color
    if isinstance(values, dict):  # A typed array, in a figure that was read from JSON.
        return True
    return np.ndim(values) > 0 and any(not isinstance(each, str) and each is not None for each in values)
