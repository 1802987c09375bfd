"""A Pick's legend as HTML, with no script and nothing to fetch."""

import html
from dataclasses import dataclass

import numpy as np

import crafted

_GRADIENT_STOPS = 64
# Sizes are in pixels.
_BAR_WIDTH = 14
_LEAST_HEIGHT = 150
_ROW_HEIGHT = 20
_ARROW = 9
_LETTER_WIDTH = 7


@dataclass(frozen=True)
class Style:
    """How the layer is drawn, which its legend should match.

    Attributes:
        opacity: Of the layer's colours.
        background: Of a dark map; None for a light one.
        missing: The colour of features that have no value, if any are to be seen.
    """

    opacity: float = 1.0
    background: str | None = None
    missing: str | None = None


def legend_html(chosen: crafted.Pick, caption: str, style: Style) -> str:
    """A list of categories, or an upright bar, on which long labels cannot collide."""
    parts = [f'<div style="font-weight:600;margin-bottom:4px">{_text(caption)}</div>'] if caption else []
    if categories := chosen.categories:
        by_number = sorted(categories, key=lambda value: chosen.numbers([value])[0])
        labels = dict(zip(by_number, chosen.labels, strict=True))
        parts += [_swatch(color, labels[value], style) for value, color in categories.items()]
    else:
        parts.append(_bar(chosen, style))
    if style.missing:
        parts.append(_swatch(style.missing, "No data", style))
    ground, ink = (style.background, "#eee") if style.background else ("#fff", "#222")
    return (
        f'<div class="crafted-legend" style="display:inline-block;background:{ground};color:{ink};'
        "font:12px/16px system-ui,sans-serif;padding:8px 10px;border-radius:4px;max-width:240px;"
        f'box-shadow:0 0 0 1px #8886">{"".join(parts)}</div>'
    )


def _swatch(color: str, label: str, style: Style) -> str:
    return (
        f'<div style="display:flex;align-items:center;gap:6px;min-height:{_ROW_HEIGHT}px">'
        f'<i style="flex:none;width:{_BAR_WIDTH}px;height:{_BAR_WIDTH}px;background:{_text(color)};'
        f'opacity:{style.opacity:g}"></i><span>{_text(label)}</span></div>'
    )


def _bar(chosen: crafted.Pick, style: Style) -> str:
    fitted = chosen.fitted
    ticks = chosen.bar_positions(chosen.ticks)
    if fitted.discrete:  # Every class is equally large.
        even = np.linspace(0, 1, len(fitted.stops))
        stops = [f"{color} {even[i]:.3%} {even[i + 1]:.3%}" for i, color in enumerate(fitted.hex())]
    else:
        stops = fitted.hex(_GRADIENT_STOPS)
    height = max(_LEAST_HEIGHT, _ROW_HEIGHT * len(ticks))
    width = _BAR_WIDTH + 10 + _LETTER_WIDTH * max(map(len, chosen.labels))
    above = _ARROW * (chosen.extend in ("max", "both"))
    below = _ARROW * (chosen.extend in ("min", "both"))

    common = f"position:absolute;width:{_BAR_WIDTH}px;opacity:{style.opacity:g}"
    parts = [f'<i style="{common};height:100%;background:linear-gradient(to top,{",".join(stops)})"></i>']
    for size, side, position, corners in (
        (above, "bottom", 2, "0 100%,50% 0,100% 100%"),
        (below, "top", -1, "0 0,50% 100%,100% 0"),
    ):
        if size:
            color = crafted.color.to_hex(fitted(position))
            shape = f"{side}:100%;height:{size}px;clip-path:polygon({corners})"
            parts.append(f'<i class="arrow" style="{common};{shape};background:{color}"></i>')
    for tick, label in zip(ticks, chosen.labels, strict=True):
        parts.append(
            f'<span style="position:absolute;left:{_BAR_WIDTH}px;top:{1 - tick:.3%};margin-top:-8px;'
            "padding-left:8px;white-space:nowrap;"
            'background:linear-gradient(currentColor 0 0) 0 8px/4px 1px no-repeat">'
            f"{_text(label)}</span>"
        )
    box = f"position:relative;width:{width}px;height:{height}px;margin:{8 + above}px 0 {8 + below}px"
    return f'<div style="{box}">{"".join(parts)}</div>'


def _text(value: str) -> str:
    """branca reads its own output as a template once more, so braces are escaped too."""
    return html.escape(str(value)).replace("{", "&#123;").replace("}", "&#125;")
