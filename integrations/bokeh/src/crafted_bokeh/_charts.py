"""Choosing a map for data, and giving one to a finished plot."""

import numbers
from typing import TYPE_CHECKING, Any, TypeVar

import crafted
from crafted_bokeh._background import find_background
from crafted_bokeh._convert import extremes, palette
from crafted_bokeh._mappers import value_mapper
from crafted_bokeh._uses import find_models

if TYPE_CHECKING:
    from bokeh.models import ColorMapper

_Model = TypeVar("_Model")


def pick(seed: object, data: object = None, **options: Any) -> "ColorMapper":
    """A colour mapper that suits the data: ``color_mapper=pick("teal", z)``.

    Takes what ``crafted.pick`` takes. Without ``background``, a dark theme of the current document is
    followed. NaN is transparent unless the map has a bad colour. A colour bar that is made for the
    mapper gets the pick's ticks.
    """
    from bokeh.models import CategoricalColorMapper

    chosen = crafted.pick(seed, data, theme_background=find_background(), **options)
    if chosen.vcenter is not None and chosen.vmin is None:
        raise crafted.BadValueError(
            "Bokeh can only centre a map between limits: give data, or vmin and vmax."
        )
    if all(isinstance(value, numbers.Real) for value in chosen.categories):
        mapper: ColorMapper = value_mapper(chosen)
        return mapper
    return CategoricalColorMapper(
        factors=[str(value) for value in chosen.categories],
        palette=list(chosen.categories.values()),
        nan_color=extremes(chosen.fitted).get("nan_color", "#00000000"),
    )


def recolor(chart: _Model, spec: object) -> _Model:
    """Give a new map to the colour mappers of a plot, layout or renderer, in place. Limits stay.

    Categories are recoloured if the map is qualitative, or if there is nothing else.
    """
    from bokeh.models import CategoricalColorMapper, ContinuousColorMapper
    from bokeh.models.renderers.contour_renderer import ContourRenderer

    models, colormap = find_models(chart), crafted.get(spec)
    ordered = [each for each in models if isinstance(each, ContinuousColorMapper | ContourRenderer)]
    categories = [each for each in models if isinstance(each, CategoricalColorMapper)]
    targets: list[Any] = (
        (categories or ordered) if colormap.kind == "qualitative" else (ordered or categories)
    )
    if not targets:
        raise crafted.BadValueError(f"found no colour mapper in this {type(chart).__name__}.")
    for each in targets:
        if isinstance(each, ContourRenderer):
            _recolor_contours(each, colormap)
        elif isinstance(each, CategoricalColorMapper):
            each.palette = crafted.category_colors(spec, len(each.factors))
        else:
            each.update(palette=palette(colormap), **extremes(colormap))
    return chart


def _recolor_contours(contours: Any, colormap: crafted.Colormap) -> None:
    """Contours have no mapper: a palette is kept as a column, with one colour for each level."""
    for renderer, column in ((contours.fill_renderer, "fill_color"), (contours.line_renderer, "line_color")):
        data = renderer.data_source.data
        if len(data.get(column, ())):
            data[column] = list(palette(colormap, len(data[column])))
