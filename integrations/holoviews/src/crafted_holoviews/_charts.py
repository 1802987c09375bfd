"""Choosing options for data, and for the background behind it."""

import sys
from typing import Any

import numpy as np

import crafted
from crafted_holoviews._convert import cmap

# Colours in a table. HoloViews hands Plotly only 255 of them.
_ROWS = {"plotly": 255}
_FINE = 4096
_LEAST_ROWS_IN_A_CLASS = 5
_LARGEST_STEP = 0.05  # Between two rows, as a share of the map.


def pick(seed: object, data: object = None, *, backend: str | None = None, **options: Any) -> dict[str, Any]:
    """Options that suit the data: ``hv.Image(z).opts(**pick("teal", z))``, or the same for hvPlot.

    Args:
        seed: As for ``crafted.pick``.
        data: As for ``crafted.pick``.
        backend: "bokeh", "matplotlib" or "plotly"; by default the one in use.
        **options: As for ``crafted.pick``. ``background`` follows that back end's theme unless given.
    """
    import holoviews as hv

    if backend not in (None, "bokeh", "matplotlib", "plotly"):
        raise crafted.BadValueError(f'backend must be "bokeh", "matplotlib" or "plotly", not {backend!r}.')
    backend = backend or hv.Store.current_backend
    chosen = crafted.pick(seed, data, theme_background=theme_background(backend), **options)
    if chosen.unit in ("date", "duration"):
        raise crafted.BadValueError(
            f"HoloViews' options take no {chosen.unit}s as limits. Draw the chart, and use crafted.apply."
        )
    if chosen.categories and not all(_is_number(value) for value in chosen.categories):
        return {"cmap": chosen.categories}
    found = table_for(chosen, backend, log=chosen.log and backend != "plotly")
    if "clim" in found and _is_too_coarse(chosen, found):
        crafted.warn(
            f"HoloViews' options cannot hold these colours, which change too quickly on a {chosen.scale} "
            "scale for its even table. Draw the chart, and use crafted.apply."
        )
    return found


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def table_for(chosen: crafted.Pick, backend: str, *, log: bool) -> dict[str, Any]:
    """As near to the pick as a table of colours between two limits can come."""
    fitted = chosen.fitted
    if chosen.vmin is None or chosen.vmax is None:
        if chosen.vcenter not in (None, 0) or (chosen.scale != "linear" and not log):
            raise crafted.BadValueError("HoloViews needs limits for this: give data, or vmin and vmax.")
        found: dict[str, Any] = {"cmap": fitted.name if crafted.is_name(fitted.name) else cmap(fitted)}
        return found | ({"symmetric": True} if chosen.vcenter == 0 else {}) | ({"logz": True} if log else {})

    low, high = chosen.numbers([chosen.vmin, chosen.vmax]).tolist()
    even = chosen.scale == ("log" if log else "linear") and np.ptp(np.diff(fitted.stops)) < 1e-9
    if even and fitted.discrete and backend != "plotly":
        colors = fitted.hex()
    else:
        rows = _ROWS.get(backend, 256 if even and chosen.vcenter is None else _FINE)
        middles = (np.geomspace if log else np.linspace)(low, high, 2 * rows + 1)[1::2]
        colors = crafted.Colormap(chosen(middles)).hex(rows)
    return {"cmap": colors, "clim": (low, high)} | ({"logz": True} if log else {})


def _is_too_coarse(chosen: crafted.Pick, found: dict[str, Any]) -> bool:
    """Whether one row of the table would have to hold much of the map, or of a class."""
    rows = len(found["cmap"])
    if chosen.fitted.discrete and rows == len(chosen.fitted.colors):
        return False
    low, high = found["clim"]
    edges = (np.geomspace if "logz" in found else np.linspace)(low, high, rows + 1)
    if chosen.fitted.discrete:
        return bool(np.diff(np.searchsorted(edges, chosen.edges)).min() < _LEAST_ROWS_IN_A_CLASS)
    return bool(np.diff(chosen.positions(edges)).max() > _LARGEST_STEP)


def theme_background(backend: str) -> str:
    """As hex."""
    return as_seen(_theme_color(backend) or "white", backend)


def as_seen(color: Any, backend: str) -> str:
    """As hex, on a white page."""
    if backend == "matplotlib" and (colors := sys.modules.get("matplotlib.colors")):
        color = colors.to_rgba(color)
    return crafted.color.to_hex(crafted.color.blend(np.array(crafted.color.parse(color))))


def _theme_color(backend: str) -> Any:
    import holoviews as hv

    if backend not in hv.Store.renderers:
        return None
    if backend == "matplotlib":
        import matplotlib

        return matplotlib.rcParams["axes.facecolor"]
    if backend == "plotly":
        import plotly.io as pio

        return pio.templates[pio.templates.default or "none"].layout.plot_bgcolor
    from bokeh.plotting import figure
    from bokeh.themes import built_in_themes

    theme = hv.Store.renderers[backend].theme
    plot = figure()
    if theme := built_in_themes.get(theme) if isinstance(theme, str) else theme:
        theme.apply_to_model(plot)
    return plot.background_fill_color
