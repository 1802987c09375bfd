"""How a scale remembers what it was made from.

A scale is made before anyone knows its field, yet Vega needs different scales for numbers, dates and
ordinal values, and the legend is no part of a scale at all. So the Colormap or Pick travels with the
scale until the chart is written out. It rides on a string, which Altair's copies and checks leave alone.
"""

from typing import Any

import crafted

Origin = crafted.Colormap | crafted.Pick


class _Marked(str):
    origin: Origin


def mark(scale: dict[str, Any], origin: Origin) -> dict[str, Any]:
    """The same properties, with the origin attached to their colours."""
    text = _Marked(_colors_text(scale))
    text.origin = origin
    return _with_colors_text(scale, text)


def unmark(scale: dict[str, Any]) -> dict[str, Any]:
    return _with_colors_text(scale, str(_colors_text(scale)))


def origin_of(scale: object) -> Origin | None:
    """None for a scale that is not ours, or whose colours have been replaced."""
    text = _colors_text(scale) if isinstance(scale, dict) else None
    return text.origin if isinstance(text, _Marked) else None


def _colors_text(scale: dict[str, Any]) -> object:
    colors, scheme = scale.get("range"), scale.get("scheme")
    if isinstance(colors, list) and colors:
        return colors[0]
    return scheme.get("expr") if isinstance(scheme, dict) else None


def _with_colors_text(scale: dict[str, Any], text: str) -> dict[str, Any]:
    if isinstance(scale.get("range"), list):
        return scale | {"range": [text, *scale["range"][1:]]}
    return scale | {"scheme": {"expr": text}}
