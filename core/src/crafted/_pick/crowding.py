"""Whether a linear scale would crowd a data set into a few colours, and which scale would not."""

import math
from typing import Any

import numpy as np

from crafted._pick.data import as_numbers
from crafted._pick.limits import Limits
from crafted._pick.scales import Scale, make_scale
from crafted.color import Array

_FEWEST_VALUES = 5  # Fewer have no shape to speak of.
_COMMON_SHARE = 0.1  # A value as common as this, such as a dry day's 0, is one colour on any scale.
_MOST_DECADES = 15  # A wider range is a field that fades to nothing, which a log scale would blow up.

# Long tails and outliers: the bulk of the values, between these percentiles, gets too small a share.
_BULK = (10, 90)
_LEAST_BULK_SHARE = 0.2
_ENOUGH_BULK_SHARE = 0.1  # A log or symlog scale that gives this much is preferred, being easier to read.
_LEAST_GAIN = 1.5  # Another scale must also give the bulk this many times as much as the linear one.

# Many orders of magnitude: this percentage of the values is heaped within a small share at one end.
_HEAP = 60
_LEAST_HEAP_SHARE = 0.1
_ENOUGH_HEAP_SHARE = 0.3  # A tight cluster, which no curved scale opens this far, is best shown as one.


def find_remedy(
    linear: Scale, limits: Limits, centre: float | None, parts: list[Any]
) -> tuple[Scale, str] | None:
    """A better scale and what is wrong with the linear one, if that would waste most of the ramp.

    Limits wider than the data crowd it on purpose, so shares are of the range that the data covers.
    """
    low, high = max(linear.low, limits.summary.low), min(linear.high, limits.summary.high)
    values = limits.sample[(limits.sample >= low) & (limits.sample <= high)]
    varied = _without_commonest(values)
    if len(varied) < _FEWEST_VALUES or low >= high:
        return None
    covered = Scale("linear", low, high)

    positive = min(linear.low, limits.summary.low, math.inf if centre is None else centre) > 0
    takes_log = positive and math.log10(linear.high) - math.log10(linear.low) <= _MOST_DECADES
    curves = ["log", "symlog"] if takes_log else ["symlog"]

    bulk = np.percentile(varied, _BULK)
    # A common value alone is no fault of the scale: the others must be crowded too.
    share_of_all = _share(covered, np.percentile(values, _BULK))
    share = min(_share(covered, bulk), max(share_of_all, _share(covered, bulk) / 2))
    if 0 < share < _LEAST_BULK_SHARE:
        crowd, names, enough = bulk, [*curves, "quantile"], max(_ENOUGH_BULK_SHARE, _LEAST_GAIN * share)
    else:
        heaps = np.percentile(varied, [[0, _HEAP], [100 - _HEAP, 100]])
        crowd = min(heaps, key=np.ptp)
        share, names, enough = _share(covered, crowd), curves, _ENOUGH_HEAP_SHARE
        if share >= _LEAST_HEAP_SHARE or _fades_out(parts, covered, limits.unit):
            return None

    for name in names:
        scale = make_scale(name, linear.low, linear.high, limits.sample)
        if _share(scale, crowd) >= enough * _share(scale, [low, high]):
            amount = f"{share:.0%}" if share >= 0.01 else "under 1%"
            return scale, f"On a linear scale, most of the values share {amount} of the colours"
    return None


def _share(scale: Scale, ends: Any) -> float:
    """How much of the ramp lies between two values."""
    return float(np.ptp(scale.positions(ends)))


def _without_commonest(values: Array) -> Array:
    distinct, counts = np.unique(values, return_counts=True)
    if len(values) and counts.max() > max(1, _COMMON_SHARE * len(values)):
        return np.asarray(values[values != distinct[counts.argmax()]])
    return values


def _fades_out(parts: list[Any], covered: Scale, unit: str) -> bool:
    """Whether these are grids with a flat border. Their heap is then the plain around a peak."""
    if not all(isinstance(part, np.ndarray) and part.ndim == 2 and part.size for part in parts):
        return False
    sides = [side for part in parts for side in (part[0], part[-1], part[:, 0], part[:, -1])]
    border = np.concatenate([as_numbers(side, unit) for side in sides])
    is_whole = bool(len(border)) and bool(np.isfinite(border).all())
    return is_whole and _share(covered, border) < _LEAST_HEAP_SHARE
