"""Between crafted's colormaps and Altair's scales."""

import functools
import json
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

import crafted
from crafted_altair._origin import mark

if TYPE_CHECKING:
    import altair as alt

_FINE = 1024  # Colours for uneven stops or classes, because Vega spaces a scheme's colours evenly.


def scale(spec: object, **properties: Any) -> "alt.Scale":
    """An Altair colour scale for anything that ``crafted.get`` takes, with any further ``properties``.

    A smooth map suits numbers, dates, bins and ordinal values alike. Classes become flat bands, and a
    qualitative map suits nominal fields.
    """
    import altair as alt

    colormap = crafted.get(spec)
    return alt.Scale(**mark(coloring(colormap), colormap) | properties)


def coloring(colormap: crafted.Colormap) -> dict[str, Any]:
    """The properties of a scale that say which colours it gives."""
    if colormap.kind == "qualitative":
        return {"range": colormap.hex()}
    if colormap.discrete and _is_even(colormap):
        return {"range": colormap.hex(), "type": "quantize"}
    return scheme(colormap)


def scheme(colormap: crafted.Colormap) -> dict[str, Any]:
    """Bins and ordinal fields sample the whole of a scheme, where they would take a range's first colours.

    Vega-Lite takes a scheme of one's own only as an expression, and would blend in HCL unless told.
    """
    return _scheme_of(_even_colors(colormap))


def spread_classes(colormap: crafted.Colormap) -> dict[str, Any]:
    """A scheme that spreads a map's classes over any number of bins or ordinal values."""
    return _scheme_of(class_steps(colormap)) if colormap.discrete else scheme(colormap)


def class_steps(colormap: crafted.Colormap) -> list[str]:
    """The classes, each repeated so that Vega's blend between neighbours is a hard edge.

    Vega reads n steps at 1/(n+1), 2/(n+1) and so on, which gives n classes one step each. A step
    that falls on an edge takes the outer class, so that the two arms of a diverging map match.
    """
    colors = colormap.hex()
    each = max(1, _FINE // len(colors))
    repeated = [color for color in colors for _ in range(each)]
    middle = len(repeated) // 2
    return [repeated[0], *repeated[:middle], *repeated[middle + 1 :], repeated[-1]]


def _scheme_of(colors: list[str]) -> dict[str, Any]:
    return {"scheme": {"expr": json.dumps(colors, separators=(",", ":"))}, "interpolate": "rgb"}


def _is_even(colormap: crafted.Colormap) -> bool:
    return bool(np.ptp(np.diff(colormap.stops)) < 1e-9)


def _even_colors(colormap: crafted.Colormap) -> list[str]:
    """Colours that give the map when they are spaced evenly and blended."""
    smooth = _is_even(colormap) and not colormap.discrete
    return colormap.hex(min(len(colormap.colors), _FINE) if smooth else _FINE)


@functools.cache
def _schemes() -> dict[str, dict[str, Any]]:
    """Vega's schemes live in its JavaScript, so this package carries a copy of their colours."""
    return dict(json.loads(Path(__file__).with_name("schemes.json").read_bytes())["schemes"])


def names() -> list[str]:
    return list(_schemes())


def read_name(text: str) -> crafted.Colormap | None:
    name = text.lower().removesuffix("_r")
    if name not in _schemes():
        return None
    digits, discrete = _schemes()[name]["colors"], _schemes()[name]["discrete"]
    colors = ["#" + digits[start : start + 6] for start in range(0, len(digits), 6)]
    colormap = crafted.Colormap(
        colors, name=name, kind="qualitative" if discrete else None, discrete=discrete
    )
    return colormap if name == text.lower() else colormap.reversed()


def read_theme_ramp() -> crafted.Colormap | None:
    """The active theme's ramp, if it is a list of colours, as ours are."""
    import altair as alt

    theme = alt.theme.get()
    ramp: Any = (theme() if theme else {}).get("config", {}).get("range", {}).get("ramp")
    colors = ramp.get("scheme") if isinstance(ramp, dict) else None
    return crafted.Colormap(colors) if isinstance(colors, list) else None


def read_object(spec: Any) -> crafted.Colormap | None:
    """A Scale with a scheme or a range of colours. A range is taken to be blended in sRGB."""
    import altair as alt

    if not isinstance(spec, alt.Scale):
        return None
    given = spec.to_dict(validate=False)
    colormap = (
        _read_range(given) if isinstance(given.get("range"), list) else _read_scheme(given.get("scheme"))
    )
    if colormap is None:
        raise crafted.BadValueError(
            "this Altair scale has no range of colours, and no scheme that Vega knows."
        )
    return colormap.reversed() if given.get("reverse") is True else colormap


def _read_range(given: dict[str, Any]) -> crafted.Colormap:
    colors, domain = given["range"], given.get("domain")
    if given.get("type") in ("ordinal", "bin-ordinal", "quantize", "quantile", "threshold"):
        return crafted.Colormap(colors, discrete=True)
    if not isinstance(domain, list) or len(domain) != len(colors):
        return crafted.Colormap(colors)
    if not all(isinstance(value, int | float) for value in domain):
        return crafted.Colormap(colors, discrete=True, kind="qualitative")
    at = np.log(np.abs(domain)) if given.get("type") == "log" else np.array(domain, dtype=np.float64)
    return crafted.Colormap(colors, stops=(at - at[0]) / (at[-1] - at[0]) if at[0] != at[-1] else None)


def _read_scheme(given: Any) -> crafted.Colormap | None:
    if not isinstance(given, dict):
        return read_name(given) if isinstance(given, str) else None
    if "expr" in given:
        try:
            colors = json.loads(given["expr"])
        except ValueError:
            return None
        return crafted.Colormap(colors)
    colormap = read_name(given.get("name", ""))
    if colormap is None or colormap.discrete or "extent" not in given:
        return colormap
    return crafted.Colormap(colormap(np.linspace(given["extent"][0], given["extent"][-1], 256)))
