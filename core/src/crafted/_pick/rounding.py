"""Round numbers, dates and durations. The last two are in milliseconds."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from crafted._pick.data import milliseconds
from crafted._pick.scales import Scale
from crafted.color import Array

SECOND = 1000.0
MINUTE = 60 * SECOND
HOUR = 60 * MINUTE
DAY = 24 * HOUR
YEAR = 365.2425 * DAY
MONTH = YEAR / 12

# The leading digits of a step, and how much less round each is than 1, 2 or 5.
_AWKWARDNESS = {1: 0.0, 1.5: 0.7, 2: 0.0, 2.5: 0.2, 3: 0.6, 4: 0.5, 5: 0.0, 6: 0.9, 8: 0.9}
_CLOCK_STEPS = [
    *(count * SECOND for count in (1, 2, 5, 10, 15, 30)),
    *(count * MINUTE for count in (1, 2, 5, 10, 15, 30)),
    *(count * HOUR for count in (1, 2, 3, 4, 6, 12)),
]
_LADDERS = ((1, 2, 5), (1, 3), (1,))  # The leading digits of round values on a logarithmic scale.
_SLACK = 1e-9  # Of a step, for rounding errors.


@dataclass(frozen=True)
class Step:
    """A distance between round values. A calendar step is ``months`` long, and about ``size``."""

    size: float
    awkwardness: float = 0.0
    months: int = 0

    def cover(self, low: float, high: float, origin: float = 0.0) -> Array:
        """The multiples, from the last that is not above ``low`` to the first that is not below ``high``."""
        if self.months:
            return self._cover_in_months(low, high)
        first = math.floor((low - origin) / self.size + _SLACK)
        last = math.ceil((high - origin) / self.size - _SLACK)
        # In decimals, so that three tenths is 0.3.
        start, size = Decimal(repr(float(origin))), Decimal(repr(self.size))
        return np.array([float(start + size * count) for count in range(first, last + 1)])

    def _cover_in_months(self, low: float, high: float) -> Array:
        january_1970 = 1970 * 12
        first = math.floor((low / MONTH + january_1970) / self.months) - 1
        last = math.ceil((high / MONTH + january_1970) / self.months) + 1
        months = np.arange(first, last + 1) * self.months - january_1970
        starts = milliseconds(months.astype("datetime64[M]"))
        return np.asarray(
            starts[np.searchsorted(starts, low, "right") - 1 : np.searchsorted(starts, high) + 1]
        )


def steps(unit: str, least: float, most: float) -> list[Step]:
    """The round steps of sizes from ``least`` to ``most``, longest first."""
    if unit == "number":
        found = _decimal_steps(least, most)
    else:
        found = _decimal_steps(least, min(most, SECOND / 2)) + [Step(size) for size in _CLOCK_STEPS]
        if unit == "duration":
            found += [Step(days * DAY, cost) for days, cost in _whole_steps(most / DAY)]
        else:
            found += [Step(days * DAY) for days in (1, 2, 3, 5, 7, 14)]
            found += [Step(months * MONTH, months=months) for months in (1, 2, 3, 4, 6)]
            found += [Step(years * YEAR, cost, 12 * years) for years, cost in _whole_steps(most / YEAR)]
    return sorted((step for step in found if least <= step.size <= most), key=lambda step: -step.size)


def _decimal_steps(least: float, most: float) -> list[Step]:
    powers = range(math.floor(math.log10(least)), math.floor(math.log10(min(most, 1e307))) + 1)
    return [Step(float(f"{lead}e{power}"), cost) for power in powers for lead, cost in _AWKWARDNESS.items()]


def _whole_steps(most: float) -> list[tuple[int, float]]:
    return [(int(step.size), step.awkwardness) for step in _decimal_steps(1, most) if step.size % 1 == 0]


def ladders(scale: Scale) -> Iterator[list[float]]:
    """Series such as 1, 3, 10, 30 within a log or symlog scale's limits, densest first.

    On a symlog scale they are mirrored about zero, and may leave out the decades squeezed against it.
    """
    first = math.floor(math.log10(scale.constant or scale.low))
    last = math.ceil(math.log10(max(-scale.low, scale.high)))
    strides = range(2, last - first)
    for leads, stride in [(leads, 1) for leads in _LADDERS] + [((1,), stride) for stride in strides]:
        powers = [power for power in range(first, last + 1) if power % stride == 0]
        for skipped in range(3 if scale.constant else 1):
            sizes = [float(f"{lead}e{power}") for power in powers[skipped:] for lead in leads]
            rungs = sorted([0.0, *sizes, *(-size for size in sizes)])
            yield [rung for rung in rungs if scale.low <= rung <= scale.high]


def roundest(unit: str, low: float, high: float, near: float) -> float:
    """The roundest value from ``low`` to ``high``; of several, the one nearest to ``near``."""
    if low <= 0 <= high and unit != "date":
        return 0.0
    if high > low:
        for step in steps(unit, (high - low) / 10, max(abs(low), abs(high))):
            if unit == "number" and f"{step.size:e}"[:3] not in ("1.0", "5.0"):
                continue  # 60 is no rounder than 70.
            inside = [each for each in step.cover(low, high).tolist() if low <= each <= high]
            if inside and not step.awkwardness:
                return float(min(inside, key=lambda each: abs(each - near)))
    return near
