"""Colour bars: ticking Plotly's own, and drawing one with even steps in its place.

Plotly draws a bar only for a trace, and only on a linear axis. An even bar is therefore a colour axis
from 0 to 1 that belongs to an empty trace.
"""

import html
import itertools
from collections.abc import Iterator
from typing import Any

import crafted
from crafted_plotly._notes import read_note
from crafted_plotly._parts import has, read, subplot_of
from crafted_plotly._picked import even_colorscale_of

TICK_KEYS = ("tickmode", "tickvals", "ticktext")

_AXIS_PATHS = ("coloraxis", "marker.coloraxis", "line.coloraxis", "marker.line.coloraxis")
_BAR_STOPS = 65  # Enough for a smooth bar, and Plotly is slow to check each colour.
_TRACE_NAME = "crafted colour bar"
_OWN_AXES = 1000  # Numbered far beyond those of any grid of subplots.
_HIDDEN_AXIS = {"visible": False, "fixedrange": True, "domain": [0, 0.001]}
_COORDINATES = {
    "geo": ("lon", "lat"),
    "map": ("lon", "lat"),
    "mapbox": ("lon", "lat"),
    "polar": ("r", "theta"),
    "ternary": ("a", "b", "c"),
    "smith": ("real", "imag"),
}


def is_bar(trace: Any) -> bool:
    """Whether the trace is there only to carry an even bar."""
    return bool(read(trace, "name") == _TRACE_NAME)


def shows_bar(holder: Any) -> bool:
    """Whether the holder has a bar, or had one before an even bar took its place."""
    if "colorbar" not in holder:
        return False
    if read_note(holder).get("replaced"):
        return True
    if holder.showscale is not None:
        return bool(holder.showscale)
    # Markers and lines get a bar only if one is described.
    return holder.plotly_name not in ("marker", "line") or bool(holder.colorbar.to_plotly_json())


def value_ticks(chosen: crafted.Pick, bar: Any) -> dict[str, Any]:
    """For a bar whose axis is the data's. A number format that the user gave it is kept."""
    formatted = bar.tickformat and chosen.unit == "number"
    return {
        "tickmode": "array",
        "tickvals": chosen.numbers(chosen.ticks).tolist(),
        "ticktext": None if formatted else _labels(chosen, bar.tickprefix, bar.ticksuffix),
    }


def even_ticks(chosen: crafted.Pick, bar: dict[str, Any]) -> dict[str, Any]:
    """For a bar whose axis runs from 0 to 1."""
    return {
        "tickmode": "array",
        "tickvals": chosen.bar_positions(chosen.ticks).round(12).tolist(),
        "ticktext": _labels(chosen, bar.get("tickprefix"), bar.get("ticksuffix")),
    }


def add_even_bar(figure: Any, chosen: crafted.Pick, bar: dict[str, Any], host: Any) -> None:
    """``bar`` holds the title, place and style. The empty trace joins the subplot of the trace ``host``."""
    style = {key: value for key, value in bar.items() if key != "labelalias"}
    named = {read(trace, path) for trace in figure.data for path in _AXIS_PATHS}
    axis = next(key for key in _numbered("coloraxis") if key not in named and _is_free(figure, key))
    figure.layout[axis] = {
        "colorscale": even_colorscale_of(chosen, _BAR_STOPS),
        "autocolorscale": False,
        "cmin": 0,
        "cmax": 1,
        "colorbar": style | even_ticks(chosen, style),
    }
    _keep_legend_away(figure)
    marker = {"color": [0], "coloraxis": axis}
    empty = {
        "name": _TRACE_NAME,
        "mode": "markers",
        "marker": marker,
        "hoverinfo": "skip",
        "showlegend": False,
    }
    figure.add_trace(empty | _place(figure, host))


def remove_even_bars(figure: Any) -> None:
    bars = [trace for trace in figure.data if is_bar(trace)]
    for trace in bars:
        figure.layout[trace.marker.coloraxis] = None
        if trace.meta == "own axes":
            figure.layout[f"xaxis{trace.xaxis[1:]}"] = figure.layout[f"yaxis{trace.yaxis[1:]}"] = None
    if bars:
        figure.data = [trace for trace in figure.data if not is_bar(trace)]


def _labels(chosen: crafted.Pick, prefix: str | None, suffix: str | None) -> list[str]:
    """Plotly leaves a bar's prefix and suffix off labels that are written out."""
    signs = (
        marked.removesuffix(label) for marked, label in zip(chosen.bar_labels, chosen.labels, strict=True)
    )
    return [
        f"{sign}{prefix or ''}{html.escape(label, quote=False)}{suffix or ''}"
        for sign, label in zip(signs, chosen.labels, strict=True)
    ]


def _numbered(name: str) -> Iterator[str]:
    return (f"{name}{number}" for number in itertools.count(2))


def _is_free(figure: Any, key: str) -> bool:
    return key not in figure.layout or not figure.layout[key].to_plotly_json()


def _keep_legend_away(figure: Any) -> None:
    """Plotly shows a legend once there are two traces that could be in it, and the empty one counts."""
    listed = [trace for trace in figure.data if has(trace, "showlegend") and not has(trace, "colorscale")]
    if len(listed) == 1 and listed[0].showlegend is None and not figure.layout.showlegend:
        listed[0].showlegend = False


def _place(figure: Any, host: Any) -> dict[str, Any]:
    """The type, subplot and missing coordinates of a trace that draws nothing beside ``host``."""
    subplot = subplot_of(host)
    kind = subplot.rstrip("0123456789")
    if "xaxis" in host:
        return {"type": "scatter", "x": [None], "y": [None], "xaxis": host.xaxis, "yaxis": host.yaxis}
    if kind == "scene":
        return {"type": "scatter3d", "x": [None], "y": [None], "z": [None], "scene": subplot}
    if kind in _COORDINATES:
        place = {"type": f"scatter{kind}", "geo" if kind == "geo" else "subplot": subplot}
        return place | {key: [None] for key in _COORDINATES[kind]}
    # A treemap or the like has no axes to share.
    number = next(n for n in itertools.count(_OWN_AXES) if _is_free(figure, f"xaxis{n}"))
    figure.layout[f"xaxis{number}"] = _HIDDEN_AXIS | {"anchor": f"y{number}"}
    figure.layout[f"yaxis{number}"] = _HIDDEN_AXIS | {"anchor": f"x{number}"}
    axes = {"xaxis": f"x{number}", "yaxis": f"y{number}", "meta": "own axes"}
    return {"type": "scatter", "x": [None], "y": [None]} | axes
