"""The colour behind a Bokeh plot."""

from typing import Any

import numpy as np

import crafted
from crafted_bokeh._convert import css


def find_background(plot: Any = None) -> str:
    """As hex: the plot's own colours, or else its theme's. Without a plot, the current document's theme's.

    The page is taken to be white.
    """
    from bokeh.io import curdoc
    from bokeh.plotting import figure

    document = getattr(plot, "document", None) or curdoc()
    # A theme reaches a plot only once that is in a document, or is being saved.
    properties = dict(document.theme._for_class(figure if plot is None else type(plot)))
    if plot is not None:
        properties |= plot._property_values
    seen = np.ones(3)
    for layer in ("border", "background"):
        color = properties.get(f"{layer}_fill_color", "white")
        if color is not None:
            *rgb, alpha = crafted.color.parse(css(color))
            seen = crafted.color.blend([*rgb, alpha * properties.get(f"{layer}_fill_alpha", 1)], seen)
    return crafted.color.to_hex(seen)
