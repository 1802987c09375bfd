"""``crafted.apply`` for matplotlib, and for the libraries that draw with it."""

import weakref
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from matplotlib import colors
from matplotlib.contour import ContourSet

import crafted
from crafted_matplotlib import _baked, _colorbars, _contours, _legends, _mapped, _times
from crafted_matplotlib._categories import Choose, colors_for
from crafted_matplotlib._convert import read
from crafted_matplotlib._mapped import MappedScale
from crafted_matplotlib._norms import colormap_for, norm_for
from crafted_matplotlib._scope import Scope, background_of

_Chart = TypeVar("_Chart")
_Change = Callable[[], None]

_CYCLIC = ("twilight", "hsv")

# What the chart had settled before each of our norms, and its unit of dates. So a second call starts afresh.
_origins: weakref.WeakKeyDictionary[colors.Normalize, tuple[dict[str, Any], float | None]]
_origins = weakref.WeakKeyDictionary()


def apply(chart: _Chart, choose: Choose) -> _Chart:
    """Pick for each colour scale in the chart, and only then change it."""
    scope = Scope(chart)
    changes = [_plan(scale, choose) for scale in _mapped.find_scales(scope, whole=True)]
    changes += [scale.plan(choose) for scale in _baked.find_scales(scope)]
    if not changes:
        raise _baked.nothing_to_color(chart, scope)
    for change in changes:
        change()
    return chart


def _plan(scale: MappedScale, choose: Choose) -> _Change:
    holders = [*scale.drawn, *(bar.ax.patch for bar in scale.bars)]
    background = background_of(holders[0]) if holders else "white"
    if names := _category_names(scale):
        return _plan_categories(scale, names, colors_for(list(names.values()), choose, background))

    arrays = [array for each in scale.members if (array := _values(each)) is not None]
    arrays = arrays or [np.array([scale.norm.vmin or 0.0, scale.norm.vmax or 1.0])]
    settled, unit = origin = _origins.get(scale.norm) or _read_origin(scale, arrays)
    data = [_times.as_dates(array, unit) for array in arrays] if unit else arrays
    filled = list(filter(_contours.is_filled, scale.drawn))
    if filled:
        chosen = _choose_bands(filled, data, choose, settled | {"background": background})
    else:
        chosen = choose(data, background=background, **settled)
    norm = norm_for(chosen, unit or (None if chosen.unit in ("date", "duration") else 1.0))
    norm.autoscale_None(arrays[0])
    unit = getattr(norm, "unit", 1.0) or 1.0
    levels = chosen.numbers(chosen.edges) / unit
    for contours in filled if chosen.edges else ():
        _contours.check(contours, levels)

    def change() -> None:
        for contours in filled if chosen.edges else ():
            _contours.set_levels(contours, levels, chosen.extend)
        scale.repaint(_keeping_bad(colormap_for(chosen), scale.cmap), norm)
        _origins[norm] = origin
        for bar in scale.bars:
            _colorbars.redraw(bar, chosen.extend, chosen.numbers(chosen.ticks) / unit, chosen.labels)
        _list_again(scale, chosen)

    return change


def _values(mappable: Any) -> Any:
    if _contours.is_filled(mappable) and hasattr(mappable, "zmin"):
        return _contours.sample(mappable)
    if isinstance(mappable, ContourSet):
        return np.asarray(mappable.levels)
    values = mappable.get_array()
    return values if values is not None and values.size else None


def _read_origin(scale: MappedScale, arrays: list[Any]) -> tuple[dict[str, Any], float | None]:
    """The options of ``pick`` that the chart's author settled, and the unit if the values are dates."""
    norm = scale.norm
    ends = [(float(array.min()), float(array.max())) for array in arrays if np.ma.count(array)]
    low, high = (min(end[0] for end in ends), max(end[1] for end in ends)) if ends else (0.0, 0.0)
    unit = _times.DAY if any(map(_colorbars.shows_dates, scale.bars)) else None
    unit = unit or _times.unit_of_dates(arrays, max(-low, high))

    settled: dict[str, Any] = {}
    if isinstance(norm, colors.LogNorm):
        settled["scale"] = "log"
    elif isinstance(norm, (colors.SymLogNorm, colors.AsinhNorm)):
        settled["scale"] = "symlog"
    elif isinstance(norm, (colors.TwoSlopeNorm, colors.CenteredNorm)):
        settled["center"] = norm.vcenter
    if scale.cmap.name.startswith(_CYCLIC):
        settled["kind"] = "cyclic"

    if any(isinstance(each, ContourSet) for each in scale.drawn):
        return settled, None
    if _is_palette(scale.cmap) and 0 < len(scale.codes) <= scale.cmap.N:
        return {"ordered": False}, None
    if isinstance(norm, colors.BoundaryNorm):
        settled["breaks"] = np.unique(norm.boundaries)
    elif norm.scaled() and norm.vmin < norm.vmax and not isinstance(norm, colors.NoNorm):
        mirrored = -norm.vmin == norm.vmax == max(-low, high)  # As xarray does unasked, for signed data.
        limits = {"vmin": (norm.vmin, low), "vmax": (norm.vmax, high)}
        settled |= {key: limit for key, (limit, end) in limits.items() if limit != end and not mirrored}
    if unit:
        for key in settled.keys() & {"vmin", "vmax", "center", "breaks"}:
            settled[key] = _times.as_dates(settled[key], unit).reshape(np.shape(settled[key]))[()]
    return settled, unit


def _is_palette(cmap: colors.Colormap) -> bool:
    if not isinstance(cmap, colors.ListedColormap) or cmap.N > 20:
        return False
    colormap = crafted.get(cmap.name) if crafted.is_name(cmap.name) else read(cmap)
    return colormap is not None and colormap.kind == "qualitative"


def _choose_bands(filled: list[Any], data: list[Any], choose: Choose, found: dict[str, Any]) -> crafted.Pick:
    """Contours keep their levels, unless the user's options or a change of scale call for others."""
    levels = filled[0].levels
    if filled[0].locator is None or not _contours.can_retrace(filled[0]):  # The levels were given.
        found.setdefault("scale", "linear")
    free = choose(data, **found)
    if free.edges:
        return free
    same_levels = all(np.array_equal(each.levels, levels) for each in filled)
    if same_levels and free.scale == found.get("scale", "linear"):
        kept = choose(data, breaks=levels, **found)
        if kept.edges:
            return kept
    return choose(data, classes=len(levels) - 1, **found)


def _keeping_bad(new: colors.Colormap, old: colors.Colormap) -> colors.Colormap:
    """A colour that the author set for missing values stays, unless the new map has its own."""
    return new.with_extremes(bad=tuple(old.get_bad())) if old.get_bad()[3] and not new.get_bad()[3] else new


def _list_again(scale: MappedScale, chosen: crafted.Pick) -> None:
    """A legend that marked some round numbers gets the pick's own rows. One that lists every value stays."""
    entries = [entry for entry, _ in scale.rows]
    if not entries or not all(entry.is_number for entry in entries) or chosen.categories:
        return
    distinct = np.unique(np.concatenate([np.ma.compressed(each.get_array()) for each in scale.drawn] or [[]]))
    for legend in dict.fromkeys(entry.legend for entry in entries):
        own = [entry for entry in entries if entry.legend is legend]
        if len(own) < len(distinct):
            _legends.replace(own, _legends.rows_for(chosen))


def _category_names(scale: MappedScale) -> dict[float, str]:
    """The name of each value, if the values are codes that a legend or a colour bar names."""
    names = {value: entry.label for entry, value in scale.rows}
    if all(entry.number == value for entry, value in scale.rows):
        names = {}
    for bar in scale.bars if isinstance(scale.norm, colors.BoundaryNorm) else ():
        # pandas puts each name half a step above its code.
        written = _colorbars.own_labels(bar)
        if len(written) == len(scale.norm.boundaries) - 1:
            names = {float(np.floor(tick)): label for tick, label in written.items()}
    named = names and scale.codes and set(scale.codes) <= names.keys()
    return dict(sorted(names.items())) if named and len(set(names.values())) == len(names) else {}


def _plan_categories(scale: MappedScale, names: dict[float, str], fills: list[Any]) -> _Change:
    codes = np.array(list(names))
    edges = [codes[0] - 0.5, *(codes[:-1] + codes[1:]) / 2, codes[-1] + 0.5]

    def change() -> None:
        cmap = _keeping_bad(colors.ListedColormap(fills), scale.cmap)
        scale.repaint(cmap, colors.BoundaryNorm(edges, len(codes)))
        for bar in scale.bars:
            _colorbars.redraw(bar, "neither", codes, list(names.values()), keep_labels=False)

    return change
