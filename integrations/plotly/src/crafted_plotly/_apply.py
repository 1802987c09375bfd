"""``crafted.apply`` for Plotly figures."""

from typing import Any

import crafted
from crafted_plotly import _bars, _scales, _series
from crafted_plotly._parts import check_figure, find_parts


def apply(figure: Any, choose: _scales.Choose) -> Any:
    """Colour the figure and its frames in place. Every pick is made before anything is changed."""
    check_figure(figure)
    parts = [part for part in find_parts(figure) if not _bars.is_bar(part.trace)]
    scales = _scales.find_scales(figure, parts)
    series = _series.find_series(figure, parts)
    if not scales and not series:
        raise crafted.BadValueError(
            "found nothing to colour in this figure: no trace has a colour scale, and its legend lists no "
            "categories. In Plotly Express, give color= a column."
        )
    picks = [_scales.choose_for(figure, scale, choose) for scale in scales]
    series_pick = None
    try:
        series_pick = series and _series.choose_for(figure, series, choose)
    except crafted.BadValueError as error:
        if not scales:
            raise
        crafted.warn(f"the figure's categories keep their colours: {error}")  # The options were for numbers.

    _bars.remove_even_bars(figure)
    _scales.add_missing_axes(figure, parts)
    for scale, chosen in zip(scales, picks, strict=True):
        _scales.paint(figure, scale, chosen)
    if series and series_pick:
        _series.paint(figure, series, *series_pick)
    return figure
