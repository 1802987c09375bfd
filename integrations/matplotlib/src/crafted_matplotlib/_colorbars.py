"""Changing a colour bar in place, so that its position, title and style stay."""

from collections.abc import Sequence
from typing import Any

from matplotlib import ticker
from matplotlib.colorbar import Colorbar
from matplotlib.contour import ContourSet
from matplotlib.dates import AutoDateFormatter, ConciseDateFormatter, DateFormatter

from crafted.color import Array

_DATE_FORMATTERS = (AutoDateFormatter, ConciseDateFormatter, DateFormatter)
_INSIDE = {"neither": slice(0, None), "min": slice(1, None), "max": slice(0, -1), "both": slice(1, -1)}


class _Labels(ticker.Formatter):
    """Labels by value, which unlike a plain list stay true if someone sets other ticks."""

    def __init__(self, ticks: Array, labels: Sequence[str]) -> None:
        self._labels = {tick: label.replace("$", r"\$") for tick, label in zip(ticks, labels, strict=True)}

    def __call__(self, x: float, pos: int | None = None) -> str:
        return self._labels.get(x) or self.fix_minus(f"{x:.10g}")

    def __reduce__(self) -> tuple[Any, ...]:
        return ticker.FixedFormatter, (list(self._labels.values()),)  # So that it loads without crafted.


def set_ticks(bar: Any, ticks: Array, labels: Sequence[str]) -> None:
    """Ticks that the bar was asked for stay."""
    bar.formatter = _Labels(ticks, labels)
    if bar._locator is None:
        bar.locator = ticker.FixedLocator(ticks.tolist())
    bar.minorlocator = ticker.NullLocator()


def shows_dates(bar: Colorbar) -> bool:
    return isinstance(bar.formatter, _DATE_FORMATTERS)


def own_labels(bar: Any) -> dict[float, str]:
    """The text at each tick, if the chart's author wrote it."""
    listed = isinstance(bar.formatter, (ticker.FixedFormatter, ticker.FuncFormatter))
    if not listed or not isinstance(bar.locator, ticker.FixedLocator):
        return {}
    ticks = list(bar.locator.locs)
    return dict(zip(ticks, bar.formatter.format_ticks(ticks), strict=True))


def redraw(bar: Any, extend: str, ticks: Array, labels: Sequence[str], *, keep_labels: bool = True) -> None:
    """Show the mappable's new colours, with these ticks. The author's own labels or number format stay."""
    written = own_labels(bar) if keep_labels else {}
    usual = (ticker.ScalarFormatter, ticker.LogFormatter, ticker.FixedFormatter, _Labels)
    own_format = bar.formatter if keep_labels and not isinstance(bar.formatter, usual) else None

    bar.boundaries = bar.values = None
    if isinstance(contours := bar.mappable, ContourSet):
        bar.boundaries, bar.values = contours._levels, contours.cvalues  # type: ignore[attr-defined]
        extend = contours.extend
    bar.extend, bar._inside = extend, _INSIDE[extend]
    bar.update_normal(bar.mappable)

    if written and not isinstance(bar.mappable, ContourSet):
        bar.set_ticks(ticker.FixedLocator(list(written)))
        bar.formatter = ticker.FixedFormatter(list(written.values()))
    else:
        bar.locator = ticker.FixedLocator(ticks.tolist())
        bar.formatter = _Labels(ticks, labels) if written or own_format is None else own_format
    bar.minorlocator = ticker.NullLocator()
