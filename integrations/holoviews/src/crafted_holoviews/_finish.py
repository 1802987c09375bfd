"""What HoloViews' options cannot say: exact colours on any scale, and ticks with their labels.

HoloViews calls a hook each time that it has drawn a frame, with the plotting library's own objects.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

import crafted
from crafted.color import Array
from crafted_holoviews._layers import Layer

_PLACED = "_crafted"  # Ends the name of a column that holds places on the colour bar.
_MOST_PLOTLY_STOPS = 255


@dataclass(frozen=True, repr=False)
class Finish:
    """The hook. ``found`` is what the user's options had settled, for a later ``apply`` to start from."""

    chosen: crafted.Pick
    layer: Layer
    found: dict[str, Any]

    def __call__(self, plot: Any, element: Any) -> None:
        if self.chosen.vmin is not None:
            finish = {"bokeh": _bokeh, "matplotlib": _matplotlib, "plotly": _plotly}[plot.renderer.backend]
            finish(plot, self.chosen, replace(self.layer, element=element))


def is_native(chosen: crafted.Pick, backend: str) -> bool:
    """Whether the library's own scale places values as the pick does."""
    scales = ("linear",) if backend == "plotly" else ("linear", "log")
    return chosen.scale in scales and not chosen.fitted.discrete


def _places(chosen: crafted.Pick, values: Any) -> Array:
    """Where values lie on a colour bar from 0 to 1: in the middle of their class, if there are classes."""
    positions = chosen.positions(values)
    if not chosen.fitted.discrete:
        return positions
    index = np.searchsorted(chosen.fitted.stops[1:-1], positions, side="right")
    inside = (positions >= 0) & (positions <= 1)
    return np.where(inside, (index + 0.5) / len(chosen.fitted.colors), positions)


def _ticks(chosen: crafted.Pick, backend: str) -> list[float]:
    """On the library's own scale, or else on a bar from 0 to 1 where every class is equally large."""
    if is_native(chosen, backend):
        return list(chosen.numbers(chosen.ticks).tolist())
    places = _places(chosen, chosen.ticks) if chosen.categories else chosen.bar_positions(chosen.ticks)
    return list(places.tolist())


def _bokeh(plot: Any, chosen: crafted.Pick, layer: Layer) -> None:
    from bokeh.models import ContinuousColorMapper, FixedTicker
    from bokeh.models.annotations.legends import ColorBar
    from bokeh.models.renderers.glyph_renderer import GlyphRenderer

    mappers = {each for each in plot.handles.values() if isinstance(each, ContinuousColorMapper)}
    if chosen.categories and not mappers and layer.color is not None:
        _order_bokeh_legend(plot, chosen, layer)
    for mapper in mappers:
        if not is_native(chosen, "bokeh"):
            mapper.update(palette=chosen.fitted.hex(), low=0, high=1)
            for renderer in plot.state.select(GlyphRenderer):
                _color_by_places(renderer, mapper, chosen)
        ticks = _ticks(chosen, "bokeh")
        for bar in plot.state.select({"type": ColorBar, "color_mapper": mapper}):
            # JavaScript writes 1.0 as 1, and would not find its label.
            keys = [int(tick) if tick.is_integer() else tick for tick in ticks]
            bar.ticker = FixedTicker(ticks=ticks)
            bar.major_label_overrides = dict(zip(keys, chosen.bar_labels, strict=True))


def _color_by_places(renderer: Any, mapper: Any, chosen: crafted.Pick) -> None:
    """The true values stay in their own column, for the hover tool."""
    data = renderer.data_source.data
    states = ("", "selection_", "nonselection_", "hover_", "muted_")
    for glyph in (getattr(renderer, f"{state}glyph") for state in states):
        if getattr(glyph, "color_mapper", None) is mapper:
            column = getattr(glyph.image, "field", glyph.image).removesuffix(_PLACED)
            data[column + _PLACED] = [_places(chosen, each).astype(np.float32) for each in data[column]]
            glyph.image = column + _PLACED
        for name in ("fill_color", "line_color", "hatch_color", "text_color"):
            spec: Any = getattr(glyph, name, None)
            if getattr(spec, "transform", None) is mapper:
                column = spec.field.removesuffix(_PLACED)
                data[column + _PLACED] = _places(chosen, np.asarray(data[column]))
                setattr(glyph, name, replace(spec, field=column + _PLACED))


def _order_bokeh_legend(plot: Any, chosen: crafted.Pick, layer: Layer) -> None:
    """Bokeh lists categories as it meets them in the data."""
    from bokeh.models.annotations.legends import LegendItem

    renderer = plot.handles.get("glyph_renderer")
    values = np.asarray(layer.values()).tolist()
    if plot.overlaid or _rows(renderer) != len(values):
        return
    labels = getattr(plot, "legend_labels", None) or {}
    for legend in plot.state.legend:
        others = [item for item in legend.items if renderer not in item.renderers]
        if len(others) < len(legend.items):
            legend.items = others + [
                LegendItem(label=str(labels.get(each, each)), renderers=[renderer], index=values.index(each))
                for each in chosen.categories
                if each in values
            ]


def _rows(renderer: Any) -> int:
    columns = getattr(getattr(renderer, "data_source", None), "data", {})
    return len(next(iter(columns.values()), ()))


def _matplotlib(plot: Any, chosen: crafted.Pick, layer: Layer) -> None:
    from matplotlib.colors import BoundaryNorm, FuncNorm, ListedColormap
    from matplotlib.ticker import NullLocator

    if chosen.categories and plot.handles.get("cbar") is None:
        _list_in_matplotlib(plot, chosen, layer)
    if layer.is_text():  # HoloViews has drawn these from the pick's own mapping.
        return
    handle = {"node_color": "nodes", "edge_color": "edges"}.get(layer.option or "", "artist")
    artist = plot.handles[handle]
    if chosen.fitted.discrete:
        edges = chosen.numbers(chosen.edges)
        edges[-1] = np.nextafter(edges[-1], np.inf)  # The last class holds the high limit.
        old = artist.get_cmap()
        colors = ListedColormap(chosen.fitted.colors)
        extremes = {"under": chosen.fitted.under, "over": chosen.fitted.over}
        artist.set_cmap(colors.with_extremes(bad=old.get_bad(), **extremes))
        artist.set_norm(BoundaryNorm(edges, colors.N))
    elif not is_native(chosen, "matplotlib"):
        functions = chosen.positions, lambda positions: chosen.numbers(chosen.values(positions))
        artist.set_cmap(ListedColormap(chosen.fitted.rgba()).with_extremes(bad=artist.get_cmap().get_bad()))
        artist.set_norm(FuncNorm(functions, *chosen.numbers([chosen.vmin, chosen.vmax])))
    if bar := plot.handles.get("cbar"):
        bar.set_ticks(chosen.numbers(chosen.ticks), labels=chosen.labels)
        bar.ax.yaxis.set_minor_locator(NullLocator())


def _list_in_matplotlib(plot: Any, chosen: crafted.Pick, layer: Layer) -> None:
    """HoloViews lists text as it meets it in the data, and other categories not at all."""
    from matplotlib.legend import Legend
    from matplotlib.lines import Line2D

    if plot.overlaid or not getattr(plot, "show_legend", False):
        return
    labels = getattr(plot, "legend_labels", None) or {}
    drawn = set(np.asarray(layer.values()).tolist())
    entries = [
        Line2D([], [], color=color, marker="o", linestyle="", label=str(labels.get(value, value)))
        for value, color in chosen.categories.items()
        if value in drawn
    ]
    options = {"title": layer.color.dimension.pprint_label} | plot.legend_specs[plot.legend_position]
    for old in plot.handles["axis"].artists:  # HoloViews adds its own there, where a new one leaves it.
        if isinstance(old, Legend):
            old.remove()
    plot.handles["axis"].legend(handles=entries, **options | (plot.legend_opts or {}))


def _plotly(plot: Any, chosen: crafted.Pick, layer: Layer) -> None:
    for trace in plot.handles["fig"]["data"]:
        holder = trace if "colorscale" in trace else trace.get("marker", {})
        if "colorscale" not in holder:
            continue
        holder["colorscale"] = _plotly_scale(chosen.fitted)
        if "colorbar" in holder:
            holder["colorbar"] |= {"tickvals": _ticks(chosen, "plotly"), "ticktext": list(chosen.bar_labels)}
            if layer.color is not None and "title" not in plot.colorbar_opts:
                holder["colorbar"]["title"] = layer.color.dimension.pprint_label
        if is_native(chosen, "plotly"):
            continue
        if holder is not trace:
            holder.update(color=_places(chosen, layer.values()), cmin=0, cmax=1)
        elif trace["type"] == "surface":
            trace.update(surfacecolor=_places(chosen, trace["z"]), cmin=0, cmax=1)
        elif trace["type"] == "heatmap":
            hover = "x: %{x}<br>y: %{y}<br>z: %{customdata}<extra></extra>"
            trace.update(customdata=trace["z"], hovertemplate=hover)
            trace.update(z=_places(chosen, trace["z"]), zmin=0, zmax=1)


def _plotly_scale(colormap: crafted.Colormap) -> list[tuple[float, str]]:
    if colormap.discrete:
        rows = np.repeat(colormap.colors, 2, axis=0)
        stops = np.repeat(np.linspace(0, 1, len(colormap.colors) + 1), 2)[1:-1]
    else:
        rows, stops = colormap.rgba(_MOST_PLOTLY_STOPS), np.linspace(0, 1, _MOST_PLOTLY_STOPS)
    texts = [f"rgba({r * 255:.0f}, {g * 255:.0f}, {b * 255:.0f}, {a:.3f})" for r, g, b, a in rows]
    return list(zip(stops.tolist(), texts, strict=True))
