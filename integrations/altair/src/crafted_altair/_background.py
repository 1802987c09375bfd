"""The colour behind a chart's marks."""

from typing import Any

import altair as alt

import crafted
from crafted_altair._fields import get

# Altair knows Vega's themes only by name. These are the ones that are not on white.
_VEGA_THEMES = {
    "carbong10": "#f4f4f4",
    "carbong90": "#262626",
    "carbong100": "#161616",
    "dark": "#333333",
    "fivethirtyeight": "#f0f0f0",
    "ggplot2": "#e5e5e5",
    "quartz": "#f9f9f9",
}


def find_background(chart: Any = None) -> str | None:
    """What the chart sets, or else the active theme; None if neither sets one."""
    theme = alt.theme.get()
    specs = [chart, theme() if theme else {}]
    configs = [get(spec, "config", {}) for spec in specs]
    embedding = [get(get(spec, "usermeta", {}), "embedOptions", {}) for spec in specs]
    embedding.append(alt.renderers.options.get("embed_options") or {})
    candidates = [
        *(get(get(holder, "view", {}), "fill") for holder in specs + configs),
        *(get(holder, "background") for holder in specs + configs),
        *(_VEGA_THEMES.get(get(options, "theme")) for options in embedding),
    ]
    return next((color for color in candidates if _is_seen(color)), None)


def _is_seen(color: object) -> bool:
    try:
        return isinstance(color, str) and crafted.color.parse(color)[3] > 0
    except crafted.BadValueError:  # Such as "none".
        return False
