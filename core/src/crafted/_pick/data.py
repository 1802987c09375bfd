"""What ``pick`` needs to know of a data set, found without copying it."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from crafted._errors import BadValueError, brief
from crafted.color import Array

_CHUNK = 2**16  # Values that stay in the processor's cache between finding the least and the greatest.
_TABLE_SLICE = 2**19  # Cells of a table that are converted at a time.
_SAMPLE = 2**16
_FEW = 1000
_GOLDEN = (5**0.5 - 1) / 2


@dataclass(frozen=True)
class Summary:
    """The exact ends of the usable values, and all of those or, of a large set, an even sample."""

    low: float
    high: float
    sample: Array
    any_not_positive: bool


def summarize(data: object, *, positive: bool = False) -> Summary:
    """NaN, infinities and masked values are left out; so is anything up to zero, if ``positive``."""
    parts = list(_parts(data))
    share = _SAMPLE / max(_SAMPLE, sum(math.prod(part.shape) for part in parts))
    low, high, any_not_positive = math.inf, -math.inf, False
    samples = [np.empty(0)]
    for block in _blocks(parts):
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
        rest = (_usable(*chunk, positive) for block in _blocks(parts) for chunk in _chunks(block))
        sample = np.concatenate(list(rest))
    return Summary(low, high, sample, any_not_positive)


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


def _mask(block: Any) -> Any:
    mask = getattr(block, "_mask", None)  # Unlike np.ma.getmask, this does not import numpy.ma.
    return mask if isinstance(mask, np.ndarray) and mask.shape == block.shape else None


def _chunks(block: Any) -> Iterator[tuple[Any, Any]]:
    """Runs of values in memory order, each with its mask or None."""
    values, mask = np.asarray(block), _mask(block)
    flags: Any = ["external_loop", "buffered", "zerosize_ok"]
    if mask is None:
        return ((run, None) for run in np.nditer(values, flags, buffersize=_CHUNK))
    return ((run, hidden) for run, hidden in np.nditer([values, mask], flags, buffersize=_CHUNK))


def _drawn(block: Any, share: float) -> tuple[Any, Any]:
    """One value from each stretch, at golden-ratio offsets so as not to fall in step with rows or seasons."""
    values, mask = np.asarray(block), _mask(block)
    at: Any = slice(None)
    if share < 1 and values.size:
        count = math.ceil(values.size * share)
        turns = np.arange(count) * _GOLDEN
        at = ((np.arange(count) + turns - np.floor(turns)) * (values.size / count)).astype(np.intp)
    return values.flat[at], None if mask is None else mask.flat[at]


def _parts(data: Any) -> Iterator[Any]:
    """Arrays and tables. A list of them, such as the panels of a figure, counts as one data set."""
    if isinstance(data, str | bytes):
        raise _not_numbers(data)
    if isinstance(data, Mapping):
        raise BadValueError(
            f"data must be numbers, not a whole {type(data).__name__}; pass one of its items."
        )
    if isinstance(data, np.ndarray) or _is_table(data):
        yield data
    elif hasattr(data, "__array__") or not isinstance(data, Iterable):
        yield np.asarray(data)
    else:
        items = list(data)
        try:
            whole = None if items and getattr(items[0], "ndim", _is_table(items[0])) else np.asarray(items)
        except ValueError:  # Rows of different lengths.
            whole = None
        if whole is None:
            yield from (part for item in items for part in _parts(item))
        else:
            # NumPy turns numbers into text if any item is text, which would hide the one at fault.
            yield np.asarray(items, dtype=object) if whole.dtype.kind in "US" else whole


def _is_table(data: object) -> bool:
    """A pandas or polars series or frame. One with gaps or mixed types is no view of an array."""
    return hasattr(type(data), "iloc") or (hasattr(type(data), "drop_nulls") and hasattr(data, "shape"))


def _blocks(parts: list[Any]) -> Iterator[Any]:
    for part in parts:
        if not _is_table(part):
            yield _numeric(part)
            continue
        rows = max(1, _TABLE_SLICE // max(1, math.prod(part.shape[1:])))
        options = _pandas_options(part) if hasattr(part, "iloc") else {}
        for start in range(0, len(part), rows):
            piece = getattr(part, "iloc", part)[start : start + rows]
            if len(piece.shape) == 1 and hasattr(type(piece), "drop_nulls"):
                piece = piece.drop_nulls()  # polars does this much faster than it turns them into NaN.
            yield _numeric(piece.to_numpy(**options))


def _pandas_options(table: Any) -> dict[str, Any]:
    """Asking for floats keeps nullable and mixed columns from becoming Python objects."""
    types = set(table.dtypes) if table.ndim == 2 else {table.dtype}
    plain = len(types) == 1 and all(isinstance(each, np.dtype) for each in types)
    numeric = all(each.kind in "biuf" for each in types)
    return {"dtype": np.float64, "na_value": np.nan} if numeric and not plain else {}


def _numeric(block: Any) -> Any:
    if block.dtype.kind in "biuf":
        return block
    if block.dtype.kind in "mM":
        raise BadValueError("data must be numbers, not dates or durations; convert them first, to days say.")
    items = np.asarray(block).ravel() if _mask(block) is None else block.compressed()
    return np.array([_number(item) for item in items.tolist()], dtype=np.float64)


def _number(item: Any) -> float:
    if item is None or type(item).__name__ in ("NAType", "MaskedConstant"):
        return math.nan
    if not isinstance(item, str | bytes):
        try:
            return float(item)
        except (TypeError, ValueError, OverflowError):
            pass
    raise _not_numbers(item)


def _not_numbers(item: object) -> BadValueError:
    if isinstance(item, str | bytes):
        return BadValueError(
            f"data must be numbers, but holds the text {brief(item)}. Pass a numeric column's values."
        )
    return BadValueError(f"data must be real numbers, but holds {brief(item)}.")
