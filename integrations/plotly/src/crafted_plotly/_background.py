"""The colour behind a Plotly chart."""

import sys
from collections.abc import Sequence
from typing import Any

import numpy as np

import crafted
from crafted_plotly._parts import read, subplot_of

_DARK_TILES = "#111111"

# The layout's properties that lie behind each kind of subplot, from back to front.
_LAYERS = {
    "xy": ("paper_bgcolor", "plot_bgcolor"),
    "geo": ("paper_bgcolor", "geo.bgcolor"),
    "polar": ("paper_bgcolor", "polar.bgcolor"),
    "ternary": ("paper_bgcolor", "ternary.bgcolor"),
    "scene": ("paper_bgcolor", "scene.bgcolor"),
}


def find_background(layouts: Sequence[Any], subplot: str = "xy") -> str:
    """As hex, from layouts of which the earlier overrule the later. The page is taken to be white.

    ``subplot`` is "xy", or a key of the layout such as "geo2". Anything else is drawn on the paper.
    """
    kind = subplot.rstrip("0123456789")
    seen = np.ones(3)
    for path in _LAYERS.get(kind, ("paper_bgcolor",)):
        paths = [path.replace(f"{kind}.", f"{subplot}."), path] if subplot != kind else [path]
        colors = (read(layout, each) for layout in layouts for each in paths)
        if color := next(filter(None, colors), None):
            seen = crafted.color.blend(np.array(crafted.color.parse(color)), seen)
    return crafted.color.to_hex(seen)


def trace_background(figure: Any, trace: Any) -> str:
    """What lies behind one trace of a figure."""
    layouts, subplot = [figure.layout, figure.layout.template.layout], subplot_of(trace)
    if not subplot.startswith("map"):
        return find_background(layouts, subplot)
    paths = (f"{subplot}.style", f"{subplot.rstrip('0123456789')}.style")
    style = next(filter(None, (read(layout, path) for layout in layouts for path in paths)), "")
    return _DARK_TILES if isinstance(style, str) and "dark" in style else "#ffffff"


def active_background() -> str:
    """That of the template which Plotly Express uses when it is given none."""
    import plotly.graph_objects as go
    import plotly.io as pio

    express = sys.modules.get("plotly.express")
    template = (express and express.defaults.template) or pio.templates.default or "none"
    template = pio.templates[template] if isinstance(template, str) else go.layout.Template(template)
    return find_background([template.layout])
