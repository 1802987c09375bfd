"""Choosing a map for data, and giving one to a finished plot."""

from typing import TYPE_CHECKING, Any, TypeVar

import crafted
from crafted_bokeh._background import dark_only, find_background, names_background
from crafted_bokeh._convert import extremes, palette

if TYPE_CHECKING:
    from bokeh.models import ContinuousColorMapper

_Model = TypeVar("_Model")
_CENTRED_ROWS = 1025  # Odd, and fine enough for a bin to hold the neutral colour wherever the centre is.


def pick(seed: object, data: object = None, **options: Any) -> "ContinuousColorMapper":
    """A linear or log colour mapper that suits the data: ``color_mapper=pick("teal", z)``.

    Takes what ``crafted.pick`` takes. NaN is transparent unless the map has a bad colour.
    """
    from bokeh.models import LinearColorMapper, LogColorMapper

    if (
        options.get("background") is None
        and not isinstance(seed, crafted.Pick)
        and not names_background(seed)
    ):
        options["background"] = dark_only(find_background())
    chosen = crafted.pick(seed, data, **options)
    if chosen.vcenter is not None and chosen.vmin is None:
        raise crafted.BadValueError(
            "Bokeh can only centre a map between limits: give data, or vmin and vmax."
        )
    properties: dict[str, Any] = {"nan_color": "#00000000"} | extremes(chosen.fitted)
    mapper = LogColorMapper if chosen.log else LinearColorMapper
    rows = None if chosen.vcenter is None or chosen.fitted.discrete else _CENTRED_ROWS
    return mapper(palette=palette(chosen.fitted, rows), low=chosen.vmin, high=chosen.vmax, **properties)


def recolor(chart: _Model, spec: object) -> _Model:
    """Give a new map to the colour mappers of a plot, layout or renderer, in place. Limits stay.

    Categories are recoloured if the map is qualitative, or if there is nothing else.
    """
    from bokeh.model import Model
    from bokeh.models import CategoricalColorMapper, ContinuousColorMapper
    from bokeh.models.renderers.contour_renderer import ContourRenderer

    if not isinstance(chart, Model):
        raise crafted.BadValueError(f"expected a Bokeh plot or layout, not a {type(chart).__name__}.")
    colormap, models = crafted.get(spec), chart.references()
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
            each.palette = palette(colormap.classes(max(1, len(each.factors))))
        else:
            each.update(palette=palette(colormap), **extremes(colormap))
    return chart


def _recolor_contours(contours: Any, colormap: crafted.Colormap) -> None:
    """Contours have no mapper: a palette is kept as a column, with one colour for each level."""
    for renderer, column in ((contours.fill_renderer, "fill_color"), (contours.line_renderer, "line_color")):
        data = renderer.data_source.data
        if len(data.get(column, ())):
            data[column] = list(palette(colormap, len(data[column])))
