"""matplotlib turns dates and durations that colour a plot into bare numbers, in whatever unit they had."""

from typing import Any

import numpy as np

import crafted

DAY = 86_400_000.0  # All units here are in milliseconds, like ``Pick.numbers``.
_NANOSECOND, _MICROSECOND, _SECOND, _MINUTE, _HOUR = 1e-6, 1e-3, 1e3, 60_000.0, 3_600_000.0
_UNITS = np.array([_NANOSECOND, _MICROSECOND, 1.0, _SECOND, _MINUTE, _HOUR, DAY])

# Numbers are surely dates if, read in one of these units, many different ones all fall on a whole step of
# the clock, and the furthest lies a plausible time from 1970.
_STEPS = {_NANOSECOND: _MINUTE, _MICROSECOND: _MINUTE, 1.0: _MINUTE, _SECOND: _HOUR}
_FEWEST_DATES = 8
_PLAUSIBLE = 3 * 365 * DAY, 250 * 365 * DAY


def nearest_unit(drawn: Any, chosen: crafted.Pick) -> float:
    """The unit that brings the drawn numbers nearest in size to the Pick's limits."""
    limits = chosen.numbers([chosen.vmin, chosen.vmax])
    size = float(np.abs(np.ma.masked_invalid(drawn)).max())
    if not size > 0:
        return 1.0
    return float(_UNITS[np.abs(np.log(_UNITS * size / np.abs(limits).max())).argmin()])


def unit_of_dates(arrays: list[Any], size: float) -> float | None:
    """The unit in which these numbers are dates, or None. ``size`` is their greatest absolute value."""
    for unit, step in _STEPS.items():
        if _PLAUSIBLE[0] < size * unit < _PLAUSIBLE[1]:
            counts = np.unique(np.concatenate([np.ma.compressed(each) for each in arrays])) * (unit / step)
            if len(counts) >= _FEWEST_DATES and np.abs(counts - np.rint(counts)).max() < 1e-6:
                return unit
    return None


def as_dates(numbers: Any, unit: float) -> Any:
    microseconds = np.ma.compressed(numbers).astype(np.float64) * (unit * 1e3)
    return np.rint(microseconds).astype("datetime64[us]")
