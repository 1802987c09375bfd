"""Between crafted's colormaps and branca's, which are folium's too."""

import re
import sys
from typing import Any

import numpy as np

import crafted

_QUALITATIVE = re.compile(r"Accent|Dark2|Paired|Pastel|Set\d")


def is_ours(spec: object) -> bool:
    """Whether this is a crafted name or Colormap."""
    return crafted.is_name(spec) or isinstance(spec, crafted.Colormap)


def class_colors(spec: object, n: int) -> list[str]:
    """A colour for each of ``n`` classes or categories. branca reads no alpha from text."""
    colormap = crafted.get(spec)
    if colormap.has_alpha:
        raise crafted.BadValueError(
            f"{colormap.name} has alpha, which folium's lists of colours cannot hold. "
            "Use crafted.apply or crafted_folium.pick."
        )
    return crafted.category_colors(spec, int(n))


def colormap(spec: object, vmin: float = 0.0, vmax: float = 1.0, caption: str = "") -> Any:
    """Anything that ``crafted.get`` takes, as a ``LinearColormap``; with classes, a ``StepColormap``."""
    from branca.colormap import LinearColormap, StepColormap

    found = crafted.get(spec)
    make = StepColormap if found.discrete else LinearColormap
    index = (vmin + (vmax - vmin) * found.stops).tolist()
    ticks = None if found.discrete else np.linspace(vmin, vmax, 5).tolist()
    return make(found.colors.tolist(), index=index, vmin=vmin, vmax=vmax, caption=caption, tick_labels=ticks)


def _catalogue() -> dict[str, tuple[Any, bool]]:
    """By name: the map, and whether it is classes. A family's name means its longest member, blended."""
    if not sys.modules.get("branca"):
        return {}
    from branca.colormap import ColorMap, linear

    found = {}
    for name, each in sorted(vars(linear).items()):
        if isinstance(each, ColorMap):
            family, _, count = name.partition("_")
            found[name] = each, count.isdigit()
            found[family] = each, False
    return found


def names() -> list[str]:
    """branca's own named maps. There are none until it has been imported."""
    return list(_catalogue())


def read_name(text: str) -> crafted.Colormap | None:
    for name, (found, discrete) in _catalogue().items():
        if name.lower() == text.lower():
            kind = "qualitative" if _QUALITATIVE.match(name) else None
            return crafted.Colormap(_rows(found), name=name, kind=kind, discrete=discrete or bool(kind))
    return None


def read_object(spec: Any) -> crafted.Colormap | None:
    """One of branca's colormaps, or a Choropleth."""
    from branca.colormap import ColorMap, StepColormap

    found = getattr(spec, "color_scale", spec) if type(spec).__name__ == "Choropleth" else spec
    if not isinstance(found, ColorMap):
        return None
    if isinstance(chosen := getattr(found, "chosen", None), crafted.Pick):
        return chosen.fitted
    index = np.asarray(found.index, dtype=np.float64)
    if not hasattr(found, "colors"):  # A user's own subclass.
        return crafted.Colormap([found.rgba_floats_tuple(x) for x in np.linspace(index[0], index[-1], 256)])
    discrete = isinstance(found, StepColormap)
    rows = _rows(found)
    fits = len(index) == len(rows) + discrete and index[-1] > index[0]
    stops = (index - index[0]) / (index[-1] - index[0]) if fits else None
    return crafted.Colormap(rows, stops=stops, discrete=discrete, name=found.caption or "colormap")


def _rows(found: Any) -> crafted.color.Array:
    """branca keeps channels in 0..255 as they were given, beside an alpha of 1.0."""
    rows = np.array(found.colors, dtype=np.float64)
    for part in (rows[:, :3], rows[:, 3:]):
        part[part.max(axis=1) > 1] /= 255
    return rows
