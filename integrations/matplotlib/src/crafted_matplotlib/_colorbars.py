"""Changing a colour bar in place, so that its position, title and style stay."""

import functools
import itertools
import sys
import traceback
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import ticker
from matplotlib.colorbar import Colorbar
from matplotlib.contour import ContourSet
from matplotlib.dates import AutoDateFormatter, ConciseDateFormatter, DateFormatter

from crafted.color import Array

_DATE_FORMATTERS = (AutoDateFormatter, ConciseDateFormatter, DateFormatter)
_MOST_FRAMES = 15  # Between a colour bar and its norm.
_INSIDE = {"neither": slice(0, None), "min": slice(1, None), "max": slice(0, -1), "both": slice(1, -1)}


class _Labels(ticker.Formatter):
    """Labels by value, which unlike a plain list stay true if someone sets other ticks."""

    def __init__(self, ticks: Array, labels: Sequence[str]) -> None:
        self._labels = {tick: label.replace("$", r"\$") for tick, label in zip(ticks, labels, strict=True)}

    def __call__(self, x: float, pos: int | None = None) -> str:
        return self._labels.get(x) or self.fix_minus(f"{x:.10g}")

    def __reduce__(self) -> tuple[Any, ...]:
        return ticker.FixedFormatter, (list(self._labels.values()),)  # So that it loads without crafted.


class _Names(_Labels):
    """Labels that name categories, which the numbers under them do not tell."""


def being_filled() -> Colorbar | None:
    """The colour bar that the caller is working for, if any.

    matplotlib gives a norm no say in a bar's labels, so this is how one finds the bar. If matplotlib
    changes, bars merely keep its own labels.
    """
    for frame, _ in itertools.islice(traceback.walk_stack(sys._getframe()), _MOST_FRAMES):
        if frame.f_code.co_name == "_add_solids" and isinstance(bar := frame.f_locals.get("self"), Colorbar):
            return bar
    return None


def offer_ticks(bar: Any, ticks: Array, labels: Sequence[str]) -> None:
    """Replace matplotlib's default ticks and labels, but not those that the bar was asked for."""
    on_edges = np.array_equal(getattr(bar.locator, "locs", [np.nan]), getattr(bar.norm, "boundaries", []))
    if on_edges or type(bar.locator) is ticker.AutoLocator:
        bar.locator, bar.minorlocator = ticker.FixedLocator(ticks.tolist()), ticker.NullLocator()
    if type(bar.formatter) is ticker.ScalarFormatter:
        bar.formatter = _Labels(ticks, labels)


def shows_dates(bar: Colorbar) -> bool:
    return isinstance(bar.formatter, _DATE_FORMATTERS)


def own_labels(bar: Any) -> dict[float, str]:
    """The text at each tick, if the chart's author wrote it."""
    # set_ticklabels leaves a function that looks the labels up, where an author's own works them out.
    looks_up = isinstance(getattr(bar.formatter, "func", None), functools.partial)
    listed = looks_up or isinstance(bar.formatter, (ticker.FixedFormatter, _Names))
    if not listed or not isinstance(bar.locator, ticker.FixedLocator):
        return {}
    ticks = list(bar.locator())
    return dict(zip(ticks, map(str, bar.formatter.format_ticks(ticks)), strict=True))


def redraw(bar: Any, extend: str, ticks: Array, labels: Sequence[str]) -> None:
    """Show the mappable's new colours, with these ticks. The author's own labels or number format stay."""
    usual = (ticker.ScalarFormatter, ticker.FixedFormatter, ticker.LogFormatter, _Labels)
    locator, formatter, written = bar.locator, bar.formatter, own_labels(bar)
    _update(bar, extend)
    if written:
        bar.locator, bar.formatter = locator, formatter
    elif isinstance(bar.mappable, ContourSet) and not np.isin(ticks, list(bar.mappable.levels)).all():
        bar.locator = ticker.FixedLocator(list(bar.mappable.levels), nbins=10)
    elif len(ticks):  # A Pick without limits has none.
        bar.locator = ticker.FixedLocator(ticks.tolist())
        bar.formatter = _Labels(ticks, labels) if isinstance(formatter, usual) else formatter


def redraw_categories(bar: Any, codes: Array, names: Sequence[str]) -> None:
    _update(bar, "neither")
    bar.locator, bar.formatter = ticker.FixedLocator(codes.tolist()), _Names(codes, names)


def _update(bar: Any, extend: str) -> None:
    bar.boundaries = bar.values = None
    if isinstance(bar.mappable, ContourSet):
        contours: Any = bar.mappable
        bar.boundaries, bar.values, extend = contours._levels, contours.cvalues, contours.extend
    bar.extend, bar._inside = extend, _INSIDE[extend]
    bar.update_normal(bar.mappable)
    bar.minorlocator = ticker.NullLocator()
