"""``apply`` for what a Plotly figure colours by number."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

import crafted
from crafted_plotly import _bars
from crafted_plotly._background import trace_background
from crafted_plotly._convert import mark_color
from crafted_plotly._notes import read_note, write_note
from crafted_plotly._parts import Part, as_array, is_drawn_small, traces
from crafted_plotly._picked import (
    even_colorscale_of,
    limits,
    suits_linear_bar,
    value_colorscale,
)

Choose = Callable[..., crafted.Pick]

_CONTOURS = ("contour", "contourcarpet", "histogram2dcontour")
# These take their colours from a table of even steps, which cannot hold a scale that is not linear.
_SOLIDS = ("surface", "mesh3d", "isosurface", "volume", "cone", "streamtube")
_COARSE = (*_CONTOURS, *_SOLIDS, "parcoords", "densitymap", "densitymapbox")
_COVERING = (*_CONTOURS, "heatmap", "histogram2d")  # These hide the background of their axes.
_MARGINALS = ("box", "violin", "histogram")


@dataclass(frozen=True)
class Scale:
    """Parts that share their colours. ``heads`` has one of them for each holder of those colours."""

    figure: Any
    parts: list[Part]
    heads: list[Part]

    @property
    def holders(self) -> list[Any]:
        return [holder_of(self.figure, part) for part in self.heads]

    @property
    def is_of_surfaces(self) -> bool:
        """A surface can be coloured by other numbers than its heights, which hover goes on showing."""
        return all(
            part.trace.type == "surface" and "surfacecolor" not in str(part.trace.hovertemplate)
            for part in self.parts
        )

    @property
    def is_coarse(self) -> bool:
        return not self.is_of_surfaces and any(part.trace.type in _COARSE for part in self.parts)


def find_scales(figure: Any, parts: list[Part]) -> list[Scale]:
    """Parts share a scale if they share a colour axis, or were given the same limits."""
    scales: dict[object, Scale] = {}
    keys: dict[object, object] = {}
    for part in parts:
        place = part.axis or (part.index, part.path)
        is_new = place not in keys
        if is_new:
            low, _, high = _own_limits(holder_of(figure, part))
            keys[place] = place if low is None or high is None else ("limits", low, high)
        scale = scales.setdefault(keys[place], Scale(figure, [], []))
        scale.parts.append(part)
        if is_new:
            scale.heads.append(part)
    return list(scales.values())


def holder_of(figure: Any, part: Part) -> Any:
    """What holds the part's colour scale. An axis that the layout lacks is given loose."""
    from plotly.graph_objects import layout

    if part.axis is None:
        return part.styled
    return figure.layout[part.axis] if part.axis in figure.layout else layout.Coloraxis()


def add_missing_axes(figure: Any, parts: list[Part]) -> None:
    """A trace may name a colour axis that the layout does not describe."""
    for axis in {part.axis for part in parts if part.axis}:
        if axis not in figure.layout:
            figure.layout[axis] = {}


def choose_for(figure: Any, scale: Scale, choose: Choose) -> crafted.Pick:
    """Pick for the scale, and warn of what Plotly cannot show. Nothing is changed."""
    trace = scale.parts[0].trace
    found: dict[str, Any] = {
        "theme_background" if trace.type in _COVERING else "background": trace_background(figure, trace),
        "marks": any(map(is_drawn_small, (part.trace for part in scale.parts))),
        "scale": "linear" if scale.is_coarse else None,
    }
    low, centre, high = _own_limits(scale.holders[0])
    values = [_true_values(part) for part in scale.parts]

    if any(each is None for each in values):
        if low is not None and high is not None:
            found |= {"vmin": low, "vmax": high}
        elif (
            centre is None and getattr(trace, "histfunc", None) not in (None, "count") and trace.z is not None
        ):
            # Sums and means are signed if their terms are.
            centre = choose(as_array(trace.z), **found).vcenter
        chosen = choose(None, center=centre, **found)
    else:
        chosen = choose(values, center=centre, **found, **_limits_that_matter(values, low, high))

    if chosen.vmin is None:
        crafted.warn(
            f"the values of a {trace.type} trace are worked out in the browser, so its colours are set, but "
            "its limits, scale and ticks are left to Plotly. Give vmin and vmax to set those too."
        )
    elif scale.is_coarse and not suits_linear_bar(chosen):
        uneven = "uneven classes" if chosen.edges else f"a {chosen.scale} scale"
        crafted.warn(
            f"Plotly colours a {trace.type} trace in even steps, so it can only roughly follow {uneven}. "
            "Draw transformed values instead."
        )
    return chosen


def paint(figure: Any, scale: Scale, chosen: crafted.Pick) -> None:
    """Give the scale the pick's colours and limits, and a bar to match. Its axes must be in the layout."""
    uneven = chosen.vmin is not None and not suits_linear_bar(chosen) and not scale.is_coarse
    by_position = uneven and scale.is_of_surfaces
    colors = even_colorscale_of(chosen) if by_position else value_colorscale(chosen)
    ends = [0, 1] if by_position else [None, None] if chosen.vmin is None else limits(chosen)

    _paint_marginals(figure, scale, chosen)
    for holder in scale.holders:
        shown = _bars.shows_bar(holder)
        replaced = shown and uneven and not by_position
        note = {"limits": _own_limits(holder), "ticks": _own_ticks(holder), "set": ends, "replaced": replaced}
        write_note(holder, read_note(holder) | note)
        _set_colors(holder, colors, ends, chosen)
        if "colorbar" in holder:
            holder.showscale = shown and not replaced
            holder.colorbar.update(_ticks(holder, chosen, by_position, replaced))
        if replaced:
            _bars.add_even_bar(figure, chosen, holder.colorbar.to_plotly_json(), scale.parts[0].trace)
    for holder in _frame_holders(figure, scale):
        _set_colors(holder, colors, ends, chosen)
    for part in scale.parts:
        if part.trace.type == "surface":
            _color_surface(part, chosen if by_position else None)
        elif part.trace.type in _CONTOURS:
            _level_contours(part.trace, chosen)


def restore_bar(holder: Any) -> None:
    """Show the holder's own bar again, if an even one had taken its place."""
    note = read_note(holder)
    if note.get("replaced"):
        holder.showscale = True
        write_note(holder, note | {"replaced": False})


def _frame_holders(figure: Any, scale: Scale) -> list[Any]:
    """Those in frames that would overrule the figure's colours or limits when they are played."""
    holders = [part.styled for part in scale.parts if part.in_frame and not part.axis]
    for axis in {part.axis for part in scale.parts if part.axis}:
        holders += [frame.layout[axis] for frame in figure.frames if axis in frame.layout.to_plotly_json()]
    return [
        each for each in holders if any(each[key] is not None for key in ("colorscale", *_limit_keys(each)))
    ]


def _limit_keys(holder: Any) -> tuple[str, ...]:
    letter = "c" if "cmin" in holder else "z"
    return f"{letter}min", f"{letter}mid", f"{letter}max"


def _own_limits(holder: Any) -> list[Any]:
    """The low limit, centre and high limit that the user gave, as against those of an earlier ``apply``."""
    low, centre, high = (holder[key] for key in _limit_keys(holder))
    note = read_note(holder)
    return list(note["limits"]) if [low, high] == list(note.get("set", ())) else [low, centre, high]


def _own_ticks(holder: Any) -> dict[str, Any]:
    if "colorbar" not in holder:
        return {}
    ticks = read_note(holder).get("ticks") or {key: holder.colorbar[key] for key in _bars.TICK_KEYS}
    return {key: ticks.get(key) for key in _bars.TICK_KEYS}


def _limits_that_matter(values: list[Any], low: float | None, high: float | None) -> dict[str, float]:
    """A limit that only repeats the data's end says nothing, and would keep the breaks from being round."""
    if low is None and high is None:
        return {}
    finite = np.concatenate([each[np.isfinite(each)] for each in values])
    ends = (finite.min(), finite.max()) if finite.size else (None, None)
    given = {"vmin": (low, ends[0]), "vmax": (high, ends[1])}
    return {key: limit for key, (limit, end) in given.items() if limit is not None and limit != end}


def _true_values(part: Part) -> Any:
    note = read_note(part.trace) if part.trace.type == "surface" else {}
    if not note.get("by position"):
        return part.values
    return as_array(part.trace.z if note.get("surfacecolor") is None else note["surfacecolor"])


def _set_colors(holder: Any, colors: list[list[Any]], ends: list[Any], chosen: crafted.Pick) -> None:
    low, centre, high = _limit_keys(holder)
    holder.colorscale = colors
    holder.autocolorscale = holder.reversescale = False
    holder[low], holder[high] = ends
    holder[centre] = chosen.vcenter if chosen.vmin is None and chosen.unit == "number" else None
    holder[f"{low[0]}auto"] = None


def _ticks(holder: Any, chosen: crafted.Pick, by_position: bool, replaced: bool) -> dict[str, Any]:
    bar, own = holder.colorbar, _own_ticks(holder)
    if by_position:
        return _bars.even_ticks(chosen, bar.to_plotly_json())
    users = own["tickvals"] is not None or bar.dtick is not None or bar.nticks is not None
    if replaced or chosen.vmin is None or (users and not chosen.edges):
        return own
    return _bars.value_ticks(chosen, bar)


def _color_surface(part: Part, chosen: crafted.Pick | None) -> None:
    """By its positions along the pick; or, without one, by its own values again."""
    surface, note = part.trace, read_note(part.trace)
    own = note.get("surfacecolor") if note.get("by position") else surface.surfacecolor
    values = _true_values(part)
    surface.surfacecolor = None  # Or Plotly keeps the old array's type.
    if chosen is None:
        surface.surfacecolor = own
    else:
        surface.surfacecolor = np.nan_to_num(chosen.bar_positions(values))
    if chosen is not None or note.get("by position"):
        write_note(surface, note | {"by position": bool(chosen), "surfacecolor": own if chosen else None})


def _level_contours(trace: Any, chosen: crafted.Pick) -> None:
    """Plotly's levels are evenly spaced, so they can lie on the edges of equal classes only."""
    edges = chosen.numbers(chosen.edges)
    if len(edges) > 2 and np.allclose(np.diff(edges), edges[1] - edges[0]):
        trace.autocontour = False
        trace.contours.update(start=edges[1], end=edges[-2], size=edges[1] - edges[0])


def _paint_marginals(figure: Any, scale: Scale, chosen: crafted.Pick) -> None:
    """Plotly Express paints marginal plots in one colour of the scale."""
    old = scale.holders[0].colorscale
    marginals = [trace for _, trace, _ in traces(figure) if trace.type in _MARGINALS]
    if not (old and marginals and scale.parts[0].axis):
        return
    note = read_note(scale.holders[0])
    taken = {old[0][1], mark_color(crafted.get(list(old))), note.get("mark")}
    for trace in marginals:
        if isinstance(trace.marker.color, str) and trace.marker.color in taken:
            trace.marker.color = mark_color(chosen.fitted)
    write_note(scale.holders[0], note | {"mark": mark_color(chosen.fitted)})
