"""What ``pick`` needs to know of a data set, found without copying it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from crafted._pick.data import blocks, mask_of, milliseconds
from crafted.color import Array

_CHUNK = 2**16  # Values that stay in the processor's cache between finding the least and the greatest.
_SAMPLE = 2**16
_FEW = 1000
_GOLDEN = (5**0.5 - 1) / 2


@dataclass(frozen=True)
class Summary:
    """The exact ends of the usable values, and in rising order all of those or an even sample."""

    low: float
    high: float
    sample: Array
    any_not_positive: bool


def summarize(parts: list[Any], unit: str, *, positive: bool = False) -> Summary:
    """NaN, infinities and masked values are left out; so is anything up to zero, if ``positive``."""
    share = _SAMPLE / max(_SAMPLE, sum(math.prod(part.shape) for part in parts))
    low, high, any_not_positive = math.inf, -math.inf, False
    samples = [np.empty(0)]
    for block in blocks(parts, unit):
        for values, mask in _chunks(block):
            least, greatest = _ends(values)
            if least >= low and greatest <= high:
                continue
            if positive and least <= 0:
                any_not_positive = any_not_positive or _ends(_blanked(values, mask, False))[0] <= 0
                if greatest <= high and not ((values > 0) & (values < np.float64(low))).any():
                    continue
            if mask is not None or not math.isfinite(least - greatest) or (positive and least <= 0):
                least, greatest = _ends(_blanked(values, mask, positive))
            low, high = min(low, least), max(high, greatest)  # In this order, they pass over NaN.
        samples.append(_usable(*_drawn(block, share), positive))
    sample = np.concatenate(samples)
    if share < 1 and len(sample) < _FEW and low <= high:  # Nearly all is missing, so the rest is small.
        rest = (_usable(*chunk, positive) for block in blocks(parts, unit) for chunk in _chunks(block))
        sample = np.concatenate(list(rest))
    return Summary(low, high, np.sort(sample), any_not_positive)


def _ends(values: Any) -> tuple[float, float]:
    return float(np.fmin.reduce(values)), float(np.fmax.reduce(values))


def _blanked(values: Any, mask: Any, positive: bool) -> Any:
    """The values with NaN for each unusable one. Arithmetic does this faster than ``np.where``."""
    with np.errstate(all="ignore"):
        if mask is not None:
            values = values / ~mask
        if positive:
            values = values / (values > 0)
        blanked = values * 0  # NaN for an infinity, which is what dividing by False gives.
        blanked += values
        return blanked


def _usable(values: Any, mask: Any, positive: bool) -> Array:
    values = _blanked(values.astype(np.float64), mask, positive)
    return np.asarray(values[~np.isnan(values)])


def _chunks(block: Any) -> Iterator[tuple[Any, Any]]:
    """Runs of values in memory order, each with its mask or None."""
    values, mask = np.asarray(block), mask_of(block)
    flags: Any = ["external_loop", "buffered", "zerosize_ok"]
    if mask is None:
        return ((milliseconds(run), None) for run in np.nditer(values, flags, buffersize=_CHUNK))
    return (
        (milliseconds(run), hidden) for run, hidden in np.nditer([values, mask], flags, buffersize=_CHUNK)
    )


def _drawn(block: Any, share: float) -> tuple[Any, Any]:
    """One value from each stretch, at golden-ratio offsets so as not to fall in step with rows or seasons."""
    values, mask = np.asarray(block), mask_of(block)
    at: Any = slice(None)
    if share < 1 and values.size:
        count = math.ceil(values.size * share)
        turns = np.arange(count) * _GOLDEN
        at = ((np.arange(count) + turns - np.floor(turns)) * (values.size / count)).astype(np.intp)
    return milliseconds(values.flat[at]), None if mask is None else mask.flat[at]
