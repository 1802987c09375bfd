"""What a chart's author settled about a colour scale, which ``apply`` keeps unless told otherwise."""

import weakref
from typing import Any, NamedTuple

import numpy as np
from matplotlib import colors
from matplotlib.contour import ContourSet

import crafted
from crafted_matplotlib import _colorbars, _times
from crafted_matplotlib._convert import read
from crafted_matplotlib._mapped import MappedScale

_CYCLIC = ("twilight", "hsv")
_LARGEST_PALETTE = 20
_WIDENING = 0.1  # A colour bar moves the limits of constant data apart by this share.
_GREYS = crafted.Colormap(["white", "black"], kind="sequential")


class Origin(NamedTuple):
    """Options of ``pick``; and if the values are dates, the milliseconds that 1 stands for."""

    options: dict[str, Any]
    date_unit: float | None


# By each norm that apply has made, so that a second call does not take the first one's work for the author's.
origins: weakref.WeakKeyDictionary[colors.Normalize, Origin] = weakref.WeakKeyDictionary()


def find_origin(scale: MappedScale, arrays: list[Any]) -> Origin:
    if scale.norm in origins:
        return origins[scale.norm]
    cyclic = {"kind": "cyclic"} if scale.cmap.name.startswith(_CYCLIC) else {}
    if any(isinstance(each, ContourSet) for each in scale.drawn):  # Their limits are just their levels.
        return Origin(_shape_of(scale.norm) or cyclic, None)
    if _is_palette(scale.cmap) and 0 < len(scale.codes) <= scale.cmap.N:
        return Origin({"ordered": False}, None)

    low, high = data_range(arrays)
    options = options_of(scale.norm, arrays)
    if "center" not in options:
        options |= cyclic
    dated_bar = any(map(_colorbars.shows_dates, scale.bars))
    unit = _times.DAY if dated_bar else _times.unit_of_dates(arrays, max(-low, high))
    if unit:
        for key in options.keys() & {"vmin", "vmax", "center", "breaks"}:
            dates = _times.as_dates(options[key], unit)
            options[key] = dates if key == "breaks" else dates[0]
    return Origin(options, unit)


def data_range(arrays: list[Any]) -> tuple[float, float]:
    known = [array for array in arrays if np.ma.count(array)] or [np.zeros(1)]
    return min(float(array.min()) for array in known), max(float(array.max()) for array in known)


def is_skewed(arrays: list[Any]) -> bool:
    """Whether ``pick`` would bend the scale for this data. With a finished map, asking costs little."""
    return crafted.pick(_GREYS, arrays, scale="auto").scale != "linear"


def options_of(norm: colors.Normalize, arrays: list[Any]) -> dict[str, Any]:
    """What a norm settles for this data."""
    return _limits_of(norm, *data_range(arrays)) | _shape_of(norm)


def _shape_of(norm: colors.Normalize) -> dict[str, Any]:
    if isinstance(norm, colors.LogNorm):
        return {"scale": "log"}
    if isinstance(norm, (colors.SymLogNorm, colors.AsinhNorm)):
        return {"scale": "symlog"}
    if isinstance(norm, (colors.TwoSlopeNorm, colors.CenteredNorm)):
        return {"center": norm.vcenter}
    return {}


def _limits_of(norm: Any, low: float, high: float) -> dict[str, Any]:
    """A limit at the data's own end is matplotlib's default, and so no choice of the author's."""
    if isinstance(norm, colors.BoundaryNorm):
        return {"breaks": np.unique(norm.boundaries)}
    if isinstance(norm, colors.NoNorm) or not norm.scaled() or norm.vmin >= norm.vmax:
        return {}
    if -norm.vmin == norm.vmax == max(-low, high):  # xarray mirrors the limits of signed data unasked.
        return {}
    margin = abs(low) * _WIDENING or _WIDENING
    if low == high and np.allclose([low - norm.vmin, norm.vmax - high], margin, atol=0):
        return {}
    limits = {"vmin": (norm.vmin, low), "vmax": (norm.vmax, high)}
    return {key: limit for key, (limit, end) in limits.items() if limit != end}


def _is_palette(cmap: colors.Colormap) -> bool:
    if not isinstance(cmap, colors.ListedColormap) or cmap.N > _LARGEST_PALETTE:
        return False
    colormap = crafted.get(cmap.name) if crafted.is_name(cmap.name) else read(cmap)
    return colormap is not None and colormap.kind == "qualitative"
