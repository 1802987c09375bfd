"""``crafted.apply`` for matplotlib, and for the libraries that draw with it."""

import contextlib
import functools
import itertools
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from matplotlib import colors
from matplotlib.contour import ContourSet

import crafted
from crafted_matplotlib import _baked, _colorbars, _contours, _legends, _mapped, _times
from crafted_matplotlib._categories import Choose, colors_for
from crafted_matplotlib._mapped import MappedScale
from crafted_matplotlib._norms import colormap_for, norm_for
from crafted_matplotlib._origin import data_range, find_origin, is_skewed, origins
from crafted_matplotlib._paint import is_drawn_small
from crafted_matplotlib._scope import Scope, background_of

_Chart = TypeVar("_Chart")
_Change = Callable[[], None]


def apply(chart: _Chart, choose: Choose) -> _Chart:
    """Pick for each colour scale in the chart, and only then change it."""
    scope = Scope(chart)
    mapped = _mapped.find_scales(scope, whole=True)
    changes = [_plan(scale, choose) for scale in mapped]
    changes += [scale.plan(choose) for scale in _baked.find_scales(scope)]
    if not changes:
        raise _baked.nothing_to_color(chart, scope)
    if any(_are_told_apart(*pair) for pair in itertools.combinations(mapped, 2)):
        crafted.warn(
            "layers of this chart had different colormaps, and now have the same colours. "
            "To keep them apart, call apply on each layer's artist with a colour of its own."
        )
    for change in changes:
        change()
    return chart


def _are_told_apart(one: MappedScale, other: MappedScale) -> bool:
    overlaid = one.drawn and other.drawn and one.panels & other.panels
    return bool(overlaid) and not np.array_equal(one.cmap([0.0, 1.0]), other.cmap([0.0, 1.0]))


def _plan(scale: MappedScale, choose: Choose) -> _Change:
    holders = [*scale.drawn, *(bar.ax.patch for bar in scale.bars)]
    background = background_of(holders[0]) if holders else "white"
    # Lines over areas of the same scale leave it to the areas.
    choose = functools.partial(choose, marks=bool(scale.drawn) and all(map(is_drawn_small, scale.drawn)))
    if names := _category_names(scale):
        return _plan_categories(scale, names, colors_for(list(names.values()), choose, background))

    arrays = [array for each in scale.members if (array := _values(each)) is not None]
    arrays = arrays or [np.array([scale.norm.vmin, scale.norm.vmax] if scale.norm.scaled() else [0.0, 1.0])]
    origin = find_origin(scale, arrays)
    data = [_times.as_dates(array, origin.date_unit) for array in arrays] if origin.date_unit else arrays
    found = origin.options | {"background": background}
    filled = list(filter(_contours.is_filled, scale.drawn))
    chosen = _choose_bands(filled, data, choose, found) if filled else choose(data, **found)

    unit = origin.date_unit or _unit_of(chosen, arrays)
    norm = norm_for(chosen, unit)
    if not norm.scaled():  # The user's own Pick had no limits.
        norm.autoscale_None(np.array(data_range(arrays)))
    levels, ticks = chosen.numbers(chosen.edges) / unit, chosen.numbers(chosen.ticks) / unit
    retraced = filled if chosen.edges else []
    for contours in retraced:
        _contours.check(contours, levels)

    def change() -> None:
        for contours in retraced:
            _contours.set_levels(contours, levels, chosen.extend)
        scale.repaint(_keeping_bad(colormap_for(chosen), scale.cmap), norm)
        origins[norm] = origin
        for bar in scale.bars:
            _colorbars.redraw(bar, chosen.extend, ticks, chosen.labels)
        _list_again(scale, chosen)

    return change


def _unit_of(chosen: crafted.Pick, arrays: list[Any]) -> float:
    """The user's own Pick may be of times, where the chart shows only numbers."""
    if chosen.unit not in ("date", "duration") or chosen.vmin is None:
        return 1.0
    return _times.nearest_unit(np.array(data_range(arrays)), chosen)


def _values(mappable: Any) -> Any:
    if _contours.is_filled(mappable) and hasattr(mappable, "zmin"):
        return _contours.sample(mappable)
    if isinstance(mappable, ContourSet):
        return np.asarray(mappable.levels)
    values = mappable.get_array()
    return values if values is not None and values.size else None


def _choose_bands(filled: list[Any], data: list[Any], choose: Choose, found: dict[str, Any]) -> crafted.Pick:
    """Contours keep their levels, unless the user's options or a change of scale call for others."""
    levels = filled[0].levels
    automatic = filled[0].locator is not None and _contours.can_retrace(filled[0])
    bends = "scale" not in found and is_skewed(data)
    if all(np.array_equal(each.levels, levels) for each in filled) and not (automatic and bends):
        with contextlib.suppress(crafted.BadValueError):  # Such as a level of 0 on a log scale.
            kept = choose(data, breaks=levels, **found)
            if kept.edges and kept.scale == found.get("scale", "linear"):
                return kept
    return choose(data, classes=len(levels) - 1, **found)


def _keeping_bad(new: colors.Colormap, old: colors.Colormap) -> colors.Colormap:
    """A colour that the author set for missing values stays, unless the new map has its own."""
    return new.with_extremes(bad=tuple(old.get_bad())) if old.get_bad()[3] and not new.get_bad()[3] else new


def _list_again(scale: MappedScale, chosen: crafted.Pick) -> None:
    """A legend that marked some round numbers gets the pick's own rows. One that lists every value stays."""
    entries = [entry for entry, _ in scale.rows]
    if not entries or not all(entry.is_number for entry in entries) or not chosen.ticks:
        return
    distinct = max((len(np.unique(each.get_array())) for each in scale.drawn), default=0)
    for legend in dict.fromkeys(entry.legend for entry in entries):
        own = [entry for entry in entries if entry.legend is legend]
        if len(own) < distinct:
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
            _colorbars.redraw_categories(bar, codes, list(names.values()))

    return change
