"""Between crafted's colormaps and Plotly's colour scales."""

from typing import Any

import numpy as np

import crafted
from crafted.color import Array

MOST_STOPS = 256  # Surfaces, meshes and the like fail to draw with more.
_GROUPS = ("sequential", "diverging", "cyclical", "qualitative")
_USUAL_COUNT = 8  # Colours taken from a smooth map when the number of categories is unknown.
_MARK_PLACE = 0.7  # Along a map: far from the end that fades into the page, and from a neutral middle.


def is_ours(value: object) -> bool:
    """Whether this is a crafted name or a Colormap."""
    return crafted.is_name(value) or isinstance(value, crafted.Colormap)


def colorscale(spec: object, n: int | None = None) -> list[list[Any]]:
    """A Plotly colour scale, ``[[stop, "rgb(...)"], ...]``, for anything that ``crafted.get`` takes.

    Classes become flat bands. With ``n``, a smooth map is sampled at that many stops, and a classed one
    is cut into that many classes.
    """
    colormap = crafted.get(spec)
    if n is not None and colormap.discrete:
        colormap = colormap.classes(n)
    elif n is not None:
        colormap = crafted.Colormap(colormap.rgba(n))
        return _written(colormap.stops, colormap.colors)
    stops, colors = colormap.stops, colormap.colors
    if colormap.discrete:
        stops, colors = np.repeat(stops, 2)[1:-1], np.repeat(colors, 2, axis=0)
        if len(stops) <= MOST_STOPS or n is not None:
            return _written(stops, colors)
    return _written(*_thinned(stops, colors))


def even_colorscale(colormap: crafted.Colormap) -> list[list[Any]]:
    """For the places where Plotly drops the stops and spaces the colours evenly."""
    return colorscale(crafted.Colormap(colormap.rgba(MOST_STOPS)))


def color_sequence(spec: object, n: int | None = None) -> list[str]:
    """Colours for ``n`` categories. A map that has enough classes is kept as it is."""
    colormap = crafted.get(spec)
    if colormap.discrete and (n or 0) <= len(colormap.colors):
        return css_colors(colormap.colors)
    colors = crafted.category_colors(spec, n or _USUAL_COUNT)
    return css_colors(np.array([crafted.color.parse(color) for color in colors]))


def mark_color(colormap: crafted.Colormap) -> str:
    """One colour that stands for the map, such as in a marginal plot."""
    return css_colors(colormap([_MARK_PLACE]))[0]


def _thinned(stops: Array, colors: Array) -> tuple[Array, Array]:
    """At most MOST_STOPS rows: the ends, then always the row that the others miss by most."""
    if len(stops) <= MOST_STOPS:
        return stops, colors
    apart = stops + np.arange(len(stops)) * 1e-15  # The two sides of a hard edge stay distinct.
    kept = np.zeros(len(stops), bool)
    kept[[0, -1]] = True
    kept[np.abs(stops - 0.5).argmin()] = True
    while kept.sum() < MOST_STOPS:
        missed = np.max([np.abs(np.interp(apart, apart[kept], row[kept]) - row) for row in colors.T], axis=0)
        if missed.max() < 0.1 / 255:
            break
        kept[missed.argmax()] = True
    return stops[kept], colors[kept]


def css_colors(colors: Array) -> list[str]:
    """RGBA rows as text that Plotly reads."""
    channels = np.rint(colors[:, :3] * 255).astype(int).tolist()
    if colors[:, 3].min() == 1:
        return [f"rgb({r}, {g}, {b})" for r, g, b in channels]
    # Fixed-point, because Plotly cannot read an exponent.
    return [f"rgba({r}, {g}, {b}, {a:.4f})" for (r, g, b), a in zip(channels, colors[:, 3], strict=True)]


def css_color(color: str) -> str:
    """Hex as Plotly reads it: older versions refuse hex with alpha."""
    return color if len(color) == len("#rrggbb") else css_colors(np.array([crafted.color.parse(color)]))[0]


def _written(stops: Array, colors: Array) -> list[list[Any]]:
    return [[stop, text] for stop, text in zip(stops.tolist(), css_colors(colors), strict=True)]


def _catalogue() -> list[tuple[str, str, list[str]]]:
    """Name, group and colours. A name in two groups means the first; ``qualitative.X`` says which."""
    from plotly import colors

    return [
        (name, group, value)
        for group in _GROUPS
        for name, value in vars(getattr(colors, group)).items()
        if isinstance(value, list) and not name.startswith("_")
    ]


def names() -> list[str]:
    return list(dict.fromkeys(name for name, _, _ in _catalogue()))


def read_name(text: str) -> crafted.Colormap | None:
    for name, group, colors in _catalogue():
        if text.lower() in (name.lower(), f"{group}.{name.lower()}"):
            kind = {"cyclical": "cyclic", "qualitative": "qualitative"}.get(group)
            return crafted.Colormap(colors, name=name, kind=kind, discrete=group == "qualitative")
    return None


def read_object(spec: Any) -> crafted.Colormap | None:
    """A trace, marker or colour axis that has a colour scale."""
    if not hasattr(spec, "to_plotly_json") or not isinstance(getattr(spec, "colorscale", None), tuple):
        return None
    stops, colors = zip(*spec.colorscale, strict=True)
    if stops[1:-1:2] == stops[2::2] and colors[::2] == colors[1::2]:
        colormap = crafted.Colormap(colors[::2], stops=[*stops[::2], 1], discrete=True)
    else:
        colormap = crafted.Colormap(colors, stops=stops)
    return colormap.reversed() if getattr(spec, "reversescale", False) else colormap
