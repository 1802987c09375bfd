"""Choosing a map for data, and giving one to a finished chart."""

import dataclasses
from typing import TYPE_CHECKING, Any, TypeVar

import crafted
from crafted_altair._convert import coloring, scheme
from crafted_altair._origin import mark, origin_of
from crafted_altair._picked import usual_scale

if TYPE_CHECKING:
    import altair as alt

_Chart = TypeVar("_Chart")
_COLORING = ("range", "scheme", "interpolate", "reverse")
_NOT_FOR_QUANTIZE = {"domainMin", "domainMid", "domainMax"}


def pick(seed: object, data: object = None, **options: Any) -> "alt.Scale":
    """A colour scale that suits the data: ``alt.Color("z:Q", scale=pick("teal", df["z"]))``.

    Takes what ``crafted.pick`` takes; without ``background``, a dark theme is followed. The field's
    legend gets the pick's ticks and labels. For bins, give ``classes`` here rather than ``bin`` to Altair.
    """
    import altair as alt

    from crafted_altair._background import find_background

    chosen = crafted.pick(seed, data, theme_background=find_background(), **options)
    return alt.Scale(**mark(usual_scale(chosen), chosen))


def recolor(chart: _Chart, spec: object) -> _Chart:
    """A copy of a chart, compound or not, with a new map for its colour fields. Domains stay.

    Nominal fields are recoloured if the map is qualitative, or if there is nothing else.
    """
    from crafted_altair._fields import color_fields, copy_of

    copy: _Chart = copy_of(chart)
    colormap = crafted.get(spec)
    fields = color_fields(copy)
    nominal = [field for field in fields if field.kind == "nominal"]
    ordered = [field for field in fields if field.kind != "nominal"]
    for field in (nominal or ordered) if colormap.kind == "qualitative" else (ordered or nominal):
        old, origin = field.scale, origin_of(field.scale)
        if isinstance(origin, crafted.Pick) and origin.vmin is not None and old == usual_scale(origin):
            chosen = _with_colors(origin, colormap)
            field.definition["scale"] = mark(usual_scale(chosen), chosen)
        else:
            continuous = field.kind == "quantitative" and not field.get("bin")
            field.definition["scale"] = mark(_recolored(old, colormap, continuous), colormap)
    return copy


def _with_colors(chosen: crafted.Pick, colormap: crafted.Colormap) -> crafted.Pick:
    """The same limits, classes and legend in another map's colours."""
    if chosen.edges:
        colors = colormap.rgba(len(chosen.edges) - 1)
        colormap = crafted.Colormap(colors, stops=chosen.fitted.stops, discrete=True)
    return dataclasses.replace(chosen, colormap=colormap, fitted=colormap)


def _recolored(old: dict[str, Any], colormap: crafted.Colormap, continuous: bool) -> dict[str, Any]:
    kept = {key: value for key, value in old.items() if key not in _COLORING}
    domain, kind = old.get("domain"), old.get("type")
    count = len(domain) if isinstance(domain, list) else 0
    if kind == "threshold" and count:
        return kept | {"range": colormap.hex(count + 1)}
    if kind in ("quantize", "quantile") and isinstance(old.get("range"), list):
        return kept | {"range": colormap.hex(None if colormap.discrete else len(old["range"]))}
    if continuous and count > 3:  # Vega pairs such a domain with a range, value by value.
        return kept | {"range": colormap.hex(count), "interpolate": "rgb"}
    new = coloring(colormap)
    if "type" in new and not continuous:
        del new["type"]
    elif "type" in new and (kind not in (None, "linear") or count == 3 or _NOT_FOR_QUANTIZE & old.keys()):
        new = scheme(colormap)  # A quantize scale would lose the logarithm, centre or limits.
    return kept | new
