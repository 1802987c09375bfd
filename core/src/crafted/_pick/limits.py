"""The values at the two ends of a picked map."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from crafted._errors import BadValueError, brief
from crafted._interfaces.options import Option
from crafted._pick.data import Summary, summarize

_ROBUST = (2.0, 98.0)  # As in xarray and seaborn.

# Data really straddles zero when the lesser side has this share of the range, and of the values.
_LEAST_REACH = 0.05
_LEAST_COUNT = 0.005


@dataclass(frozen=True)
class Limits:
    """``low < high``. ``notes`` say where they came from, and ``shape`` how they lie about zero."""

    low: float
    high: float
    notes: tuple[str, ...]
    straddles: bool
    shape: str


def read_number(name: str, value: Any, log: bool) -> float | None:
    """A limit or a centre."""
    if value is None:
        return None
    try:
        number = math.nan if isinstance(value, str | bytes | bool | np.bool_) else float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not math.isfinite(number):
        raise BadValueError(f"{name} must be a finite number, not {brief(value)}.")
    if log and number <= 0:
        raise BadValueError(f"{name} must be above zero on a log scale, not {number:g}.")
    return number


def find_limits(
    data: object, vmin: float | None, vmax: float | None, robust: object, log: bool
) -> Limits | None:
    """None if there is neither data nor a limit."""
    percentiles = _read_robust(robust)
    if data is None and vmin is None and vmax is None:
        return None
    if data is None and (vmin is None or vmax is None):
        raise BadValueError("without data, give both vmin and vmax, or neither.")
    summary = summarize([] if data is None else data, positive=log)
    notes = ["Values of zero or less have no place on a log scale."] if summary.any_not_positive else []
    if vmin is not None and vmax is not None:
        if vmin >= vmax:
            raise BadValueError(f'vmin must be below vmax, not {vmin:g} and {vmax:g}; "_r" reverses a map.')
        low, high = vmin, vmax
    else:
        low, high = _data_ends(summary, percentiles, log, notes)
        if vmin is not None:
            low, high = vmin, high if high > vmin else _around(vmin, log)[1]
        elif vmax is not None:
            low, high = low if low < vmax else _around(vmax, log)[0], vmax
    if not math.isfinite(high - low):
        raise BadValueError(f"the range {low:g} to {high:g} is too wide to divide; give vmin and vmax.")
    sample = summary.sample if vmin is None and vmax is None else np.empty(0)
    return Limits(low, high, tuple(notes), *_about_zero(low, high, sample))


def _read_robust(robust: object) -> tuple[float, float] | None:
    if robust is None or isinstance(robust, bool | np.bool_):
        return _ROBUST if robust else None
    try:
        low, high = Option.span(None, 0, 100).read(robust)
    except BadValueError:
        raise BadValueError(
            f"robust must be True, False or two percentiles such as (1, 99), not {brief(robust)}."
        ) from None
    return low, high


def _data_ends(
    summary: Summary, percentiles: tuple[float, float] | None, log: bool, notes: list[str]
) -> tuple[float, float]:
    if summary.low > summary.high:
        if summary.any_not_positive:
            raise BadValueError("a log scale needs values above zero, and the data has none.")
        notes.append("There are no finite values to take limits from.")
        return (1.0, 10.0) if log else (0.0, 1.0)
    if summary.low == summary.high:
        notes.append(f"Every value is {summary.low:g}, so the limits are widened.")
        return (0.0, 1.0) if summary.low == 0 else _around(summary.low, log)
    if percentiles:
        low, high = np.percentile(summary.sample, percentiles).tolist()
        # A sample may miss the very ends, which are known.
        low, high = low if percentiles[0] else summary.low, high if percentiles[1] < 100 else summary.high
        if low < high:
            notes.append("The data's range is cut to percentiles {:g} and {:g}.".format(*percentiles))
            return low, high
        notes.append("Nearly all values are equal, so robust limits would hide the rest.")
    return summary.low, summary.high


def _around(value: float, log: bool) -> tuple[float, float]:
    margin = abs(value) / 10 or 1.0
    return (value / 10, value * 10) if log else (value - margin, value + margin)


def _about_zero(low: float, high: float, sample: Any) -> tuple[bool, str]:
    if not low < 0 < high:
        return False, "the values do not cross zero"
    if min(-low, high) < _LEAST_REACH * (high - low):
        return False, "the values barely cross zero"
    below, above = np.count_nonzero(sample < 0), np.count_nonzero(sample > 0)
    if min(below, above) < _LEAST_COUNT * (below + above):
        return False, f"only a few stray values lie {'below' if below < above else 'above'} zero"
    return True, "the values lie on both sides of zero"
