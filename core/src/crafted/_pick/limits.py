"""The values at the two ends of a picked map."""

import functools
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from crafted._errors import BadValueError, brief
from crafted._interfaces.options import Option
from crafted._pick.data import as_numbers
from crafted._pick.labels import write_labels
from crafted._pick.rounding import DAY
from crafted._pick.scales import Scale
from crafted._pick.summary import Summary
from crafted.color import Array

_MICROSECOND = 1e-3
_ROBUST = (2.0, 98.0)  # As in xarray and seaborn.

# Data really straddles zero when the lesser side has this share of the range, and of the values.
_LEAST_REACH = 0.05
_LEAST_COUNT = 0.005


@dataclass(frozen=True)
class Limits:
    """``low < high``, and the data that they are for.

    ``fixed`` says of each whether it was given, and ``notes`` where they came from.
    """

    low: float
    high: float
    fixed: tuple[bool, bool]
    unit: str
    summary: Summary
    notes: tuple[str, ...]

    @property
    def sample(self) -> Array:
        return self.summary.sample

    @functools.cached_property
    def whole(self) -> bool:
        """Whether the data is whole numbers."""
        sample = self.sample
        return self.unit == "number" and len(sample) > 0 and bool((sample == np.rint(sample)).all())


def read_number(name: str, value: Any, unit: str, log: bool) -> float | None:
    """A limit or a centre."""
    if value is None:
        return None
    try:
        # A bare number beside dates or durations could be in any unit.
        refused = isinstance(value, bool | np.bool_) or (unit != "number" and _is_bare_number(value))
        number = math.nan if refused else float(as_numbers(value, unit).item())
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not math.isfinite(number):
        wanted = "finite number" if unit == "number" else unit
        raise BadValueError(f"{name} must be a {wanted}, not {brief(value)}.")
    if log and number <= 0:
        raise BadValueError(f"{name} must be above zero on a log scale, not {say(number, unit)}.")
    return number


def _is_bare_number(value: Any) -> bool:
    return np.asarray(value).dtype.kind in "iuf" and bool(value != 0)


def say(value: float, unit: str) -> str:
    """A value, for a sentence."""
    return f"{value:g}" if unit == "number" else write_labels([value], unit)[0]


def find_limits(
    summary: Summary, unit: str, vmin: float | None, vmax: float | None, robust: object, log: bool
) -> Limits:
    percentiles = read_robust(robust)
    notes = ["Values of zero or less have no place on a log scale."] if summary.any_not_positive else []
    if vmin is not None and vmax is not None:
        if vmin >= vmax:
            both = f"{say(vmin, unit)} and {say(vmax, unit)}"
            raise BadValueError(f'vmin must be below vmax, not {both}; "_r" reverses a map.')
        low, high = vmin, vmax
    else:
        low, high = _data_ends(summary, unit, percentiles, log, notes)
        if vmin is not None:
            low, high = vmin, high if high > vmin else _around(vmin, unit, log)[1]
        elif vmax is not None:
            low, high = low if low < vmax else _around(vmax, unit, log)[0], vmax
    if not math.isfinite(high - low):
        raise BadValueError(f"the range {low:g} to {high:g} is too wide to divide; give vmin and vmax.")
    return Limits(low, high, (vmin is not None, vmax is not None), unit, summary, tuple(notes))


def read_robust(robust: object) -> tuple[float, float] | None:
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
    summary: Summary, unit: str, percentiles: tuple[float, float] | None, log: bool, notes: list[str]
) -> tuple[float, float]:
    if summary.low > summary.high:
        if summary.any_not_positive:
            raise BadValueError("a log scale needs values above zero, and the data has none.")
        notes.append("There are no finite values to take limits from.")
        return (1.0, 10.0) if log else (0.0, 1.0)
    if summary.low == summary.high:
        notes.append(f"Every value is {say(summary.low, unit)}, so the limits are widened.")
        return (0.0, 1.0) if summary.low == 0 else _around(summary.low, unit, log)
    if percentiles:
        low, high = np.percentile(summary.sample, percentiles).tolist()
        # A sample may miss the very ends, which are known.
        low, high = low if percentiles[0] else summary.low, high if percentiles[1] < 100 else summary.high
        if low < high:
            notes.append("The data's range is cut to percentiles {:g} and {:g}.".format(*percentiles))
            return low, high
        notes.append("Nearly all values are equal, so robust limits would hide the rest.")
    return summary.low, summary.high


def _around(value: float, unit: str, log: bool) -> tuple[float, float]:
    margin = DAY if unit == "date" else abs(value) / 10 or 1.0
    if unit == "duration":
        margin = max(margin, _MICROSECOND)
    return (value / 10, value * 10) if log else (value - margin, value + margin)


def about_zero(limits: Limits, scale: Scale) -> tuple[bool, str]:
    """Whether the data really straddles zero, and that in words."""
    if limits.unit == "date":
        return False, "the values are dates"
    if not limits.low < 0 < limits.high:
        return False, "the values do not cross zero"
    zero = float(scale.positions(0))
    if min(zero, 1 - zero) < _LEAST_REACH:
        return False, "the values barely cross zero"
    sample = np.empty(0) if any(limits.fixed) else limits.sample
    below, above = np.count_nonzero(sample < 0), np.count_nonzero(sample > 0)
    if min(below, above) < _LEAST_COUNT * (below + above):
        return False, f"only a few stray values lie {'below' if below < above else 'above'} zero"
    return True, "the values lie on both sides of zero"
