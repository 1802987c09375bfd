"""``apply`` for a Bokeh chart's categories: the factors of a mapper, or the items of a legend."""

import re
from collections.abc import Iterable
from typing import Any

import crafted
from crafted_bokeh._background import find_background
from crafted_bokeh._scales import Change, Choose
from crafted_bokeh._uses import Use, color_names, glyphs_of, is_drawn_small

_INTERVAL = re.compile(r"[(\[](-?(?:inf|\d+\.?\d*)), -?(?:inf|\d+\.?\d*)[)\]]")  # As pandas.cut writes them.


def find_factors(models: list[Any], uses: list[Use]) -> list[tuple[list[Use], list[Any]]]:
    """Uses, and all their mappers. Mappers with a factor in common must agree on its colour."""
    from bokeh.models import CategoricalColorMapper

    groups: list[list[Any]] = []
    for mapper in (
        model for model in models if isinstance(model, CategoricalColorMapper) and len(model.factors)
    ):
        related = [group for group in groups if not set(_names(group)).isdisjoint(_names([mapper]))]
        groups = [group for group in groups if group not in related]
        groups.append([*(each for group in related for each in group), mapper])
    found = [([use for use in uses if use.mapper in group], group) for group in groups]
    return [(used, group) for used, group in found if used]


def plan_factors(uses: list[Use], mappers: list[Any], choose: Choose) -> Change:
    """The factors' order is kept, unless their column is an ordered pandas categorical."""
    names, ordered = _names(mappers), None
    column = uses[0].read()
    if getattr(getattr(column, "dtype", None), "ordered", False):
        declared = [str(value) for value in column.dtype.categories]
        names, ordered = list(dict.fromkeys([*declared, *names])), True
    colors = _colors(names, choose, uses[0].plot, uses[0].glyph, ordered)

    def change() -> None:
        for mapper in mappers:
            mapper.palette = [colors[str(factor)] for factor in mapper.factors]
        if ordered or all(map(_INTERVAL.fullmatch, names)):
            _sort_legends(uses[0].plot, list(colors))

    return change


def _sort_legends(plot: Any, names: list[str]) -> None:
    """``legend_group`` lists its items as text sorts, which scrambles a ramp."""
    for legend in getattr(plot, "legend", ()):
        if all(_label(item) in names for item in legend.items):
            legend.items = sorted(legend.items, key=lambda item: names.index(_label(item)))


def _label(item: Any) -> Any:
    return getattr(item.label, "value", item.label)


def find_series(models: list[Any]) -> dict[str, list[Any]]:
    """Renderers of one colour by their label in a legend; empty unless there are several labels."""
    from bokeh.models.annotations.legends import LegendItem

    series: dict[str, list[Any]] = {}
    for item in (model for model in models if isinstance(model, LegendItem)):
        label = _label(item)
        if isinstance(label, str) and item.index is None:
            for renderer in filter(_own_color, item.renderers):
                series.setdefault(label, []).append(renderer)
    return series if len(series) > 1 else {}


def plan_series(series: dict[str, list[Any]], plots: dict[Any, Any], choose: Choose) -> Change:
    first = next(iter(series.values()))[0]
    colors = _colors(list(series), choose, plots.get(first), first.glyph, None)

    def change() -> None:
        for label, renderers in series.items():
            for renderer in renderers:
                _paint(renderer, colors[label])

    return change


def _names(mappers: Iterable[Any]) -> list[str]:
    return list(dict.fromkeys(str(factor) for mapper in mappers for factor in mapper.factors))


def _colors(names: list[str], choose: Choose, plot: Any, glyph: Any, ordered: bool | None) -> dict[str, str]:
    starts = {match[0]: float(match[1]) for match in map(_INTERVAL.fullmatch, names) if match}
    if len(starts) == len(names):
        names, ordered = sorted(names, key=starts.__getitem__), True
    found = {"background": find_background(plot), "marks": is_drawn_small(glyph)}
    chosen = choose(names, **found, categories=names, ordered=ordered)
    colors = {str(value): color for value, color in chosen.categories.items()}
    for name in (name for name in names if name not in colors):
        raise crafted.BadValueError(f'the chart has the category "{name}", but the pick does not.')
    return colors


def _own_color(renderer: Any) -> Any:
    """The fill, or else the line's colour; None if that varies with the data."""
    from bokeh.core.properties import Color

    colors = (getattr(renderer.glyph, name) for name in color_names(renderer.glyph))
    color = next((each for each in colors if each is not None), None)
    return color if Color().is_valid(getattr(color, "value", color)) else None


def _paint(renderer: Any, color: str) -> None:
    """An outline in another colour stays."""
    old = _own_color(renderer)
    for glyph in glyphs_of(renderer):
        glyph.update(**{name: color for name in color_names(glyph) if getattr(glyph, name) == old})
