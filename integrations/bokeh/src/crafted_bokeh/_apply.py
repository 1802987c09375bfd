"""``crafted.apply`` for Bokeh plots and layouts."""

from typing import Any

import numpy as np

import crafted
from crafted_bokeh import _categories, _scales
from crafted_bokeh._background import find_background
from crafted_bokeh._scales import Change, Choose
from crafted_bokeh._uses import find_models, find_plots, find_uses


def apply(chart: Any, choose: Choose) -> Any:
    """Colour the chart in place. Every pick is made before anything is changed."""
    models = find_models(chart)
    plots = find_plots(models)
    uses = list(find_uses(models, plots))
    changes = [_scales.plan(scale, choose) for scale in _scales.find_scales(models, uses)]
    changes += [_plan_contours(each, plots.get(each), choose) for each in _find_contours(models)]
    has_numbers = bool(changes)
    try:
        changes += [
            _categories.plan_factors(*each, choose) for each in _categories.find_factors(models, uses)
        ]
    except crafted.BadValueError as error:
        if not has_numbers:
            raise
        crafted.warn(f"the chart's categories keep their colours: {error}")  # The options were for numbers.
    if not changes and (series := _categories.find_series(models)):
        changes = [_categories.plan_series(series, plots, choose)]
    if not changes:
        raise crafted.BadValueError(
            f"found nothing to colour in this {type(chart).__name__}: no glyph has a colour mapper, and no "
            "legend lists several series. Colour a glyph with linear_cmap or factor_cmap."
        )
    for change in changes:
        change()
    return chart


def _find_contours(models: list[Any]) -> list[Any]:
    from bokeh.models.renderers.contour_renderer import ContourRenderer

    contours = [model for model in models if isinstance(model, ContourRenderer)]
    return [each for each in contours if len(each.levels) > 1 and _color_columns(each)]


def _color_columns(contours: Any) -> dict[str, Any]:
    """Contours have no mapper, but a column with a colour for each band or line. Each column's data."""
    renderers = {"fill_color": contours.fill_renderer, "line_color": contours.line_renderer}
    tables = {column: renderer.data_source.data for column, renderer in renderers.items()}
    return {column: data for column, data in tables.items() if len(data.get(column, ()))}


def _plan_contours(contours: Any, plot: Any, choose: Choose) -> Change:
    """The levels are drawn already, so they are the class edges."""
    levels = np.array(contours.levels, dtype=np.float64)
    only_lines = "fill_color" not in _color_columns(contours)
    chosen = choose(levels, background=find_background(plot), marks=only_lines, breaks=levels.tolist())
    values = {"fill_color": (levels[:-1] + levels[1:]) / 2, "line_color": levels}
    colors = {column: crafted.Colormap(chosen(at), discrete=True).hex() for column, at in values.items()}

    def change() -> None:
        for column, data in _color_columns(contours).items():
            data[column] = colors[column]

    return change
