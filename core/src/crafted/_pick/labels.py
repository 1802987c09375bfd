"""Short, true text for the values on a legend."""

import calendar
import math
from collections.abc import Sequence
from decimal import Decimal

import numpy as np

from crafted._pick.rounding import DAY, HOUR, MINUTE, SECOND

_TOLERANCE = 0.01  # A label may be off by this share of the way to its neighbour.
_DIGITS = 3  # A rounded label keeps at least this many.
_EXACT_DIGITS = 4  # A value of no more digits than this is never rounded.
_MILLION = 10**6  # From here on, a legend abbreviates its numbers.
_SUFFIXES = {12: "T", 9: "B", 6: "M", 3: "k"}
_DURATION_UNITS = {"d": DAY, "h": HOUR, "min": MINUTE, "s": SECOND, "ms": 1.0, "µs": 1e-3, "ns": 1e-6}
_DATE_UNITS = {"Y": math.inf, "M": math.inf, "D": DAY, "m": MINUTE, "s": SECOND, "ms": 1.0, "us": 0.0}
_DATE_TOLERANCE = 0.1  # A time may be labelled by its day if that is this small a share of a class.


def write_labels(values: Sequence[float], unit: str) -> tuple[str, ...]:
    """One label for each of some rising values, no two alike."""
    if not len(values):
        return ()
    gaps = np.diff([-math.inf, *values, math.inf])
    room = np.minimum(gaps[:-1], gaps[1:]).tolist() if len(values) > 1 else [abs(values[0]) / 100]
    if unit == "date":
        return _dates(values, min(room) if len(values) > 1 else 0.0)
    if unit == "duration":
        return tuple(_duration(value, gap) for value, gap in zip(values, room, strict=True))
    in_full = max(abs(values[0]), abs(values[-1])) < _MILLION
    rounded = [_shortest(value, gap, in_full) for value, gap in zip(values, room, strict=True)]
    largest = max(abs(each) for each in rounded)
    return tuple(_number(each, largest) for each in rounded)


def _shortest(value: float, gap: float, in_full: bool = True) -> Decimal:
    """With ``in_full``, no digit before the point is rounded away, since that would save no room."""
    if abs(value) <= gap * 1e-9:
        return Decimal(0)
    exact = Decimal(f"{value:.11g}").normalize()
    short = len(exact.as_tuple().digits) <= _EXACT_DIGITS
    if short and abs(float(exact) - value) <= _TOLERANCE * gap:
        return exact
    whole_digits = exact.adjusted() + 1
    for digits in range(max(whole_digits, _DIGITS) if in_full else _DIGITS, 18):
        text = f"{value:.{digits}g}"
        if abs(float(text) - value) <= _TOLERANCE * gap:
            break
    return Decimal(text).normalize()


def _number(value: Decimal, largest: Decimal) -> str:
    """In one style for a whole legend, which its largest value sets."""
    power = value.adjusted()
    if not value:
        text = "0"
    elif largest >= 10**15 or largest < 0.001 or power < -5:
        text = f"{value:e}".replace("e+", "e")
    elif largest >= _MILLION and power >= 3 and len(value.as_tuple().digits) <= 5:
        thousands = power - power % 3
        text = f"{value.scaleb(-thousands):f}{_SUFFIXES[thousands]}"
    else:
        text = f"{value:,f}" if largest >= 10**4 else f"{value:f}"  # A year takes no comma.
    return "−" + text[1:] if text.startswith("-") else text


def _duration(value: float, gap: float) -> str:
    """In the largest unit of which there is a whole number, or at least two."""
    if value == 0:
        return "0"
    counts = {name: abs(value) / size for name, size in _DURATION_UNITS.items()}
    name = next((name for name, count in counts.items() if count == 1 or count >= 2), "ns")
    count = _shortest(value / _DURATION_UNITS[name], gap / _DURATION_UNITS[name])
    return f"{_number(count, abs(count))} {name}"


def _dates(values: Sequence[float], gap: float) -> tuple[str, ...]:
    """To the coarsest unit that is exact, or else small beside the gap between labels."""
    moments = np.rint(np.array(values) * 1000).astype("datetime64[us]")
    for unit, size in _DATE_UNITS.items():
        cut = moments.astype(f"datetime64[{unit}]")
        if (cut == moments).all() or size <= _DATE_TOLERANCE * gap:
            break
    texts = [str(each) for each in cut]
    if unit == "M":
        return tuple(f"{calendar.month_abbr[int(text[-2:])]} {text[:-3]}" for text in texts)
    one_day = len(texts) > 1 and len({text.partition("T")[0] for text in texts}) == 1
    return tuple(text.partition("T")[2] if one_day else text.replace("T", " ") for text in texts)
