"""Between crafted's colormaps and Bokeh's palettes and colour mappers."""

import re
from typing import Any

import numpy as np

import crafted

_FINE = 1024  # Colours for uneven stops or classes, which Bokeh's even bins can only approach.
_MOST_CLASSES = 64  # A longer palette stands for a smooth map.
_QUALITATIVE = re.compile(
    "Accent|Bokeh|Bright|Category|Colorblind|Contrast|Dark|Light|Muted|Observable|Paired|Pale|Pastel|Set|Vibrant"
)


def palette(spec: object, n: int | None = None) -> tuple[str, ...]:
    """A Bokeh palette for anything that ``crafted.get`` takes: ``n`` colours from end to end.

    By default 256, or one for each class. Of a qualitative map, the first ``n``.
    Alpha is kept, as ``#rrggbbaa``.
    """
    colormap = crafted.get(spec)
    if n is not None and colormap.kind == "qualitative" and n <= len(colormap.colors):
        colormap = colormap.classes(n)
    if n is None and np.ptp(np.diff(colormap.stops)) > 1e-9:
        colormap, n = crafted.Colormap(colormap((np.arange(_FINE) + 0.5) / _FINE)), _FINE
    return tuple(colormap.hex(n))


def extremes(colormap: crafted.Colormap) -> dict[str, str]:
    """The map's bad, under and over colours, where it has them, as a colour mapper's properties."""
    colors = {"nan_color": colormap.bad, "low_color": colormap.under, "high_color": colormap.over}
    return {
        key: crafted.color.to_hex(rgba if rgba[3] < 1 else rgba[:3]) for key, rgba in colors.items() if rgba
    }


def _catalogue() -> dict[str, tuple[str, tuple[str, ...], bool]]:
    """By name: the family, the colours, and whether they are classes. A family's name means its longest."""
    from bokeh.palettes import all_palettes

    found = {}
    for family, sizes in all_palettes.items():
        found[family] = family, sizes[max(sizes)], False
        for n, colors in sizes.items():
            found[f"{family}{'_' * family[-1].isdigit()}{n}"] = family, colors, n <= _MOST_CLASSES
    return found


def names() -> list[str]:
    return list(_catalogue())


def read_name(text: str) -> crafted.Colormap | None:
    wanted = text.lower().removesuffix("_r")
    for name, (family, colors, discrete) in _catalogue().items():
        if name.lower() == wanted:
            kind = "qualitative" if _QUALITATIVE.search(family) else None
            colormap = crafted.Colormap(colors, name=name, kind=kind, discrete=discrete or bool(kind))
            return colormap if wanted == text.lower() else colormap.reversed()
    return None


def read_object(spec: Any) -> crafted.Colormap | None:
    """A colour mapper, or what ``linear_cmap`` and its kin return."""
    mapper = getattr(spec, "transform", spec)
    if not type(mapper).__module__.startswith("bokeh.") or not hasattr(mapper, "palette"):
        return None
    categorical = hasattr(mapper, "factors")
    return crafted.Colormap(
        [css(color) for color in mapper.palette],
        kind="qualitative" if categorical else None,
        discrete=categorical or len(mapper.palette) <= _MOST_CLASSES,
        bad=css(mapper.properties_with_values(include_defaults=False).get("nan_color")),
        under=css(getattr(mapper, "low_color", None)),
        over=css(getattr(mapper, "high_color", None)),
    )


def css(color: Any) -> object:
    """Bokeh's tuples are always in 0..255, even (0, 0, 1), with alpha in 0..1."""
    if isinstance(color, tuple):
        return (*(channel / 255 for channel in color[:3]), *color[3:])
    return color.to_css() if hasattr(color, "to_css") else color
