"""A Pick on Plotly's colour axis, which is always linear."""

from typing import Any

import numpy as np

import crafted
from crafted_plotly._convert import MOST_STOPS, colorscale

_ROUNDING = 4 * np.finfo(float).eps  # The most by which Plotly's script misplaces a stop, relative to size.
_LEAST_CLASS = 0.6  # A class is easy to read on a bar if it has this much of an equal share.


def limits(chosen: crafted.Pick) -> list[float]:
    """As numbers; dates and durations in milliseconds."""
    return list(chosen.numbers([chosen.vmin, chosen.vmax]).tolist())


def value_colorscale(chosen: crafted.Pick) -> list[list[Any]]:
    """The scale with each stop moved to where its value lies between the limits.

    So a figure keeps its true values, and with them its hover text, whatever the pick's scale.
    """
    colormap = chosen.fitted
    if chosen.vmin is None or (chosen.scale == "linear" and not colormap.discrete):
        return colorscale(colormap)
    low, high = limits(chosen)
    if colormap.discrete:
        values = chosen.numbers(chosen.edges)
    else:
        colormap = crafted.Colormap(colormap(np.linspace(0, 1, MOST_STOPS)))
        values = np.maximum.accumulate(chosen.numbers(chosen.values(colormap.stops)).clip(low, high))
    scale = colorscale(colormap.replace(stops=(values - low) / (high - low)))
    if colormap.discrete:  # A value on an edge belongs to the class above, even after rounding.
        for row in scale[1:-1]:
            row[0] = max(0.0, float(row[0] - _ROUNDING * (row[0] + abs(low) / (high - low))))
    return scale


def suits_linear_bar(chosen: crafted.Pick) -> bool:
    """Whether a bar with a linear axis shows all of the pick's colours at a readable size."""
    if not chosen.fitted.discrete:
        return chosen.scale == "linear"
    widths = np.diff(chosen.numbers(chosen.edges))
    return bool(widths.min() >= _LEAST_CLASS * widths.mean())


def even_colorscale_of(chosen: crafted.Pick, n: int | None = None) -> list[list[Any]]:
    """The colours as a legend should show them: in equal classes, or at ``n`` stops of the pick's scale."""
    if chosen.fitted.discrete:
        return colorscale(chosen.fitted.replace(stops=None))
    return colorscale(chosen.fitted, n)
