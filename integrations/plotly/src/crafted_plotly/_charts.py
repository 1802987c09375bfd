"""Choosing a map for data, and giving one to a finished figure."""

import numbers
from typing import Any, TypeVar

import numpy as np

import crafted
from crafted_plotly import _bars, _scales
from crafted_plotly._background import active_background
from crafted_plotly._convert import colorscale, css_color, css_colors
from crafted_plotly._express import OrderedColors
from crafted_plotly._parts import check_figure, find_parts
from crafted_plotly._picked import limits, value_colorscale

_Figure = TypeVar("_Figure")


def pick(seed: object, data: object = None, **options: Any) -> dict[str, Any]:
    """Plotly Express arguments that suit the data: ``px.imshow(z, **pick("teal", z))``.

    Takes what ``crafted.pick`` takes. Without ``background``, a dark default template is followed.
    The centre is built into the scale, because Plotly ignores a midpoint once it has limits.
    """
    chosen = crafted.pick(seed, data, theme_background=active_background(), **options)
    if chosen.categories and not _is_drawn_as_numbers(chosen, data):
        colors = {value: css_color(color) for value, color in chosen.categories.items()}
        return {"color_discrete_map": OrderedColors(colors)}

    arguments: dict[str, Any] = {"color_continuous_scale": value_colorscale(chosen)}
    if chosen.vmin is not None:
        arguments["range_color"] = limits(chosen)
    elif chosen.vcenter is not None:
        arguments["color_continuous_midpoint"] = float(chosen.numbers(chosen.vcenter))
    if chosen.unit in ("date", "duration") and np.ndim(data) == 1:  # type: ignore[arg-type]
        arguments["color_discrete_map"] = _time_colors(chosen, data)
    return arguments


def _is_drawn_as_numbers(chosen: crafted.Pick, data: Any) -> bool:
    """Whether Plotly Express would give these categories a colour scale, rather than a trace each."""
    if not all(isinstance(value, numbers.Real) for value in chosen.categories):
        return False
    if all(isinstance(value, bool) for value in chosen.categories):
        return data is not None and np.ndim(data) > 1
    return "categor" not in str(getattr(data, "dtype", "")).lower()


def _time_colors(chosen: crafted.Pick, data: Any) -> OrderedColors:
    """Plotly Express draws a trace for each date or duration, as it does for categories."""
    if isinstance(data, np.ndarray) and data.dtype.kind in "mM":
        data = data.astype(f"{data.dtype.kind}8[us]").tolist()
    milliseconds = chosen.numbers(data)
    known = sorted(
        {(time, value) for time, value in zip(milliseconds, data, strict=True) if np.isfinite(time)}
    )
    colors = css_colors(chosen([time for time, _ in known])) if known else []
    return OrderedColors(zip((value for _, value in known), colors, strict=True))


def recolor(figure: _Figure, spec: object) -> _Figure:
    """Give a new map to everything colour-mapped in a figure and its frames, in place. Limits stay."""
    check_figure(figure)
    parts = [part for part in find_parts(figure) if not _bars.is_bar(part.trace)]
    if not parts:
        raise crafted.BadValueError("found nothing drawn with a colour scale in this figure.")
    scale = colorscale(spec)
    _bars.remove_even_bars(figure)  # The new map lies evenly between the limits, so they would mislead.
    _scales.add_missing_axes(figure, parts)
    holders = [_scales.holder_of(figure, part) for part in parts]
    for holder in {id(holder): holder for holder in holders}.values():
        holder.update(colorscale=scale, autocolorscale=False, reversescale=False)
        _scales.restore_bar(holder)
    return figure
