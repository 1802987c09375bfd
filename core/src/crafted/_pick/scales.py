"""How values are spread along a map."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from crafted.color import Array

SCALES = ("linear", "log", "symlog", "quantile", "auto")

_KNOTS = 257  # Of a quantile scale: one for each step of an eight-bit colour table.
_SYMLOG_DECADES = 6  # At most this many lie between a symlog scale's linear part and its end.


@dataclass(frozen=True)
class Scale:
    """Takes ``low`` to 0 and ``high`` to 1.

    symlog is sign(x) log(1 + |x| / constant) (Webber 2013, "A bi-symmetric log transformation for
    wide-range data"). quantile is linear between ``knots``, which it spaces evenly.
    """

    name: str
    low: float
    high: float
    constant: float | None = None
    knots: tuple[float, ...] = ()

    def positions(self, values: Any) -> Array:
        start, end = self._forward(np.array([self.low, self.high]))
        return np.asarray((self._forward(np.asarray(values, dtype=np.float64)) - start) / (end - start))

    def values(self, positions: Any) -> Array:
        at = np.asarray(positions, dtype=np.float64)
        start, end = self._forward(np.array([self.low, self.high]))
        found = self._inverse(start * (1 - at) + end * at)
        return np.where(at == 0, self.low, np.where(at == 1, self.high, found))

    def _forward(self, values: Array) -> Any:
        if self.name == "log":
            return np.log10(np.where(values > 0, values, np.nan))
        if self.constant:
            return np.sign(values) * np.log1p(np.abs(values) / self.constant)
        if self.knots:
            return _broken_line(values, np.array(self.knots), np.linspace(0, 1, len(self.knots)))
        return values

    def _inverse(self, along: Array) -> Any:
        with np.errstate(over="ignore"):
            if self.name == "log":
                return 10.0**along
            if self.constant:
                return np.sign(along) * np.expm1(np.abs(along)) * self.constant
        if self.knots:
            return _broken_line(along, np.linspace(0, 1, len(self.knots)), np.array(self.knots))
        return along


def _broken_line(x: Array, known_x: Array, known_y: Array) -> Any:
    """As ``np.interp``, but going on beyond the ends at the mean slope, so that it has an inverse."""
    beyond = x - np.clip(x, known_x[0], known_x[-1])
    return np.interp(x, known_x, known_y) + beyond * (np.ptp(known_y) / np.ptp(known_x))


def make_scale(name: str, low: float, high: float, sample: Array) -> Scale:
    """The named scale, fitted to a sorted sample of the data."""
    inside = sample[(sample >= low) & (sample <= high)]
    if name == "symlog":
        return Scale(name, low, high, constant=_symlog_constant(inside, max(-low, high)))
    if name == "quantile":
        # Tied knots count once, so that a common value does not use up the ramp.
        knots = np.unique([low, *thin(inside, _KNOTS), high])
        return Scale(name, low, high, knots=tuple(knots.tolist()))
    return Scale(name, low, high)


def thin(ordered: Array, count: int) -> Array:
    """At most ``count`` of the sorted values, evenly spaced in rank, with both ends."""
    ranks = np.linspace(0, len(ordered) - 1, min(count, len(ordered)))
    return np.asarray(ordered[np.rint(ranks).astype(int)])


def _symlog_constant(sample: Array, reach: float) -> float:
    """The power of ten that three quarters of the non-zero values lie beyond."""
    sizes = np.abs(sample[sample != 0])
    small = float(np.percentile(sizes, 25)) if len(sizes) else reach / 100
    return 10.0 ** math.floor(math.log10(max(small, reach / 10**_SYMLOG_DECADES)))
