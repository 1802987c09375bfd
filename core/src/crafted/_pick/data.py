"""Reading the containers that data comes in: lists, arrays, tables and lazy arrays."""

import datetime
import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from crafted._errors import BadValueError, brief
from crafted.color import Array

_TABLE_SLICE = 2**19  # Cells of a table that are converted at a time.
_MILLISECOND = np.timedelta64(1, "ms")
_EPOCH = datetime.datetime(1970, 1, 1)
_UNIT_OF_KIND = {"M": "date", "m": "duration", "b": "boolean", "U": "text", "S": "text", "T": "text"}


def split(data: Any) -> list[Any]:
    """Arrays and tables. A list of them, such as the panels of a figure, counts as one data set."""
    if isinstance(data, str | bytes):
        raise _not_numbers(data)
    if isinstance(data, Mapping):
        raise BadValueError(
            f"data must be numbers, not a whole {type(data).__name__}; pass one of its items."
        )
    if hasattr(type(data), "dims") and hasattr(type(data), "data"):  # xarray, which may wrap dask.
        return split(data.data)
    if hasattr(type(data), "__dask_graph__"):  # Converting it to an array would drop its mask.
        return split(data.compute())
    if isinstance(data, np.ndarray) or is_table(data) or hasattr(data, "categories"):
        return [data]
    if hasattr(type(data), "to_series") and getattr(data, "nlevels", 0) == 1:  # A pandas index.
        return [data.to_series()]
    if hasattr(data, "__array__") or not isinstance(data, Iterable):
        return [np.asanyarray(data)]
    return _split_list(list(data))


def _split_list(items: list[Any]) -> list[Any]:
    try:
        whole = None if items and getattr(items[0], "ndim", is_table(items[0])) else np.asarray(items)
    except ValueError:  # Rows of different lengths.
        whole = None
    if whole is None:
        return [part for item in items for part in split(item)]
    # NumPy turns numbers into text if any item is text, which would hide the one at fault.
    return [np.asarray(items, dtype=object) if whole.dtype.kind in "US" else whole]


def is_table(data: object) -> bool:
    """A pandas or polars series or frame. One with gaps or mixed types is no view of an array."""
    return hasattr(type(data), "iloc") or (hasattr(type(data), "drop_nulls") and hasattr(data, "shape"))


def is_zoned(part: Any) -> bool:
    """Whether this is a pandas or polars column of times in a time zone."""
    dtype = getattr(part, "dtype", None)
    return bool(getattr(dtype, "tz", None) or getattr(dtype, "time_zone", None))


def mask_of(block: Any) -> Any:
    mask = getattr(block, "_mask", None)  # Unlike np.ma.getmask, this does not import numpy.ma.
    return mask if isinstance(mask, np.ndarray) and mask.shape == block.shape else None


def is_missing(item: Any) -> bool:
    if item is None or type(item).__name__ in ("NAType", "NaTType", "MaskedConstant"):
        return True
    return isinstance(item, float | np.floating | np.datetime64 | np.timedelta64) and bool(item != item)


def find_unit(parts: list[Any]) -> str:
    """What the values are: "number", "date", "duration", "boolean" or "text"."""
    units = {unit for part in parts for unit in _units(part)}
    if len(units) > 1 and units & {"date", "duration"}:
        raise BadValueError(f"data must be of one type, but mixes {' and '.join(sorted(units))} values.")
    return units.pop() if len(units) == 1 else "number"


def _units(part: Any) -> set[str]:
    dtypes = part.dtypes if is_table(part) and len(part.shape) == 2 else [part.dtype]
    if all(getattr(each, "kind", "") in ("i", "u", "f") or _is_polars_number(each) for each in dtypes):
        return {"number"}
    if is_table(part) and len(part.shape) == 2:
        columns = [column for _, column in part.items()] if hasattr(part, "iloc") else part.get_columns()
        return {unit for column in columns for unit in _units(column)}
    if is_table(part):
        part = (part.dropna() if hasattr(part, "iloc") else part.head(_TABLE_SLICE).drop_nulls()).head(100)
    array = np.asarray(part)
    if array.dtype.kind != "O":
        return {_UNIT_OF_KIND.get(array.dtype.kind, "number")} if array.size else set()
    examples = {type(item): item for item in array.flat if not is_missing(item)}
    return {_unit_of(item) for item in examples.values()}


def _is_polars_number(dtype: Any) -> bool:
    return hasattr(dtype, "is_numeric") and bool(dtype.is_numeric())


def _unit_of(item: Any) -> str:
    if isinstance(item, datetime.date | np.datetime64) or hasattr(item, "start_time"):
        return "date"
    if isinstance(item, datetime.timedelta | np.timedelta64):
        return "duration"
    if isinstance(item, bool | np.bool_):
        return "boolean"
    return "text" if isinstance(item, str | bytes) else "number"


def blocks(parts: list[Any], unit: str) -> Iterator[Any]:
    """Arrays of numbers, dates or durations that together hold every value."""
    for part in parts:
        if not is_table(part):
            yield _typed(np.asanyarray(part), unit)
            continue
        rows = max(1, _TABLE_SLICE // max(1, math.prod(part.shape[1:])))
        for start in range(0, len(part), rows):
            piece = getattr(part, "iloc", part)[start : start + rows]
            if len(piece.shape) == 1 and hasattr(type(piece), "drop_nulls"):
                piece = piece.drop_nulls()  # polars does this much faster than it turns them into NaN.
            yield _typed(_table_array(piece), unit)


def _table_array(table: Any) -> Any:
    """Asking pandas for a plain type keeps nullable, mixed and zoned columns from becoming objects."""
    if not hasattr(table, "iloc"):
        return table.to_numpy()
    types = set(table.dtypes) if table.ndim == 2 else {table.dtype}
    if len(types) == 1 and all(isinstance(each, np.dtype) for each in types):
        return table.to_numpy()
    if all(each.kind in "biuf" for each in types):
        return table.to_numpy(dtype=np.float64, na_value=np.nan)
    return table.to_numpy(dtype="datetime64[us]") if is_zoned(table) else table.to_numpy()


def _typed(block: Any, unit: str) -> Any:
    if block.dtype.kind in "biufmM":
        return block
    items = np.asarray(block).ravel() if mask_of(block) is None else block.compressed()
    return np.array([_number(item, unit) for item in items.tolist()], dtype=np.float64)


def milliseconds(values: Any) -> Any:
    """An array of dates or durations in milliseconds, dates since 1970. Other arrays stay as they are."""
    if values.dtype.kind not in "mM":
        return values
    step, count = np.datetime_data(values.dtype)
    if step in ("Y", "M", "generic"):  # These have no fixed length.
        return milliseconds(values.astype(f"{values.dtype.kind}8[ms]"))
    length = np.timedelta64(count, step)  # type: ignore[call-overload]
    counts = values.astype(np.int64)
    found = counts * (length / _MILLISECOND) if length >= _MILLISECOND else counts / (_MILLISECOND / length)
    return np.where(np.isnat(values), np.nan, found)


def as_array(values: Any) -> tuple[Any, Any]:
    """Any container as one array of the same shape, and its mask or None."""
    if hasattr(type(values), "dims") and hasattr(type(values), "data"):
        values = values.data
    if hasattr(type(values), "__dask_graph__"):
        values = values.compute()
    array = _table_array(values) if is_table(values) else np.asanyarray(values)
    if array.dtype.kind in "US" and isinstance(values, list | tuple):
        array = np.asarray(values, dtype=object)
    return np.asarray(array), mask_of(array)


def as_numbers(values: Any, unit: str) -> Array:
    """Floats of the same shape, with NaN for what is missing. Numbers stand for themselves in any unit."""
    array, mask = as_array(values)
    if array.dtype.kind in "mM" and _UNIT_OF_KIND[array.dtype.kind] != unit:
        raise BadValueError(f"expected {unit}s, not {_UNIT_OF_KIND[array.dtype.kind]}s.")
    found = np.asarray(milliseconds(_typed(array, unit)), dtype=np.float64).reshape(array.shape)
    return found if mask is None else np.where(mask, np.nan, found)


def _number(item: Any, unit: str) -> float:
    if is_missing(item):
        return math.nan
    own_unit = _unit_of(item)
    if own_unit in ("date", "duration"):
        if own_unit != unit:
            raise BadValueError(f"expected {unit}s, but found the {own_unit} {brief(item)}.")
        return _time_number(item)
    if own_unit != "text":
        try:
            return float(item)
        except (TypeError, ValueError, OverflowError):
            pass
    elif unit == "date":
        try:
            return _time_number(datetime.datetime.fromisoformat(item))
        except (TypeError, ValueError):
            raise BadValueError(f'expected a date such as "2024-03-01", not {brief(item)}.') from None
    raise _not_numbers(item)


def _time_number(item: Any) -> float:
    if isinstance(item, np.generic):
        return float(milliseconds(np.asarray(item)))
    item = getattr(item, "start_time", item)  # A pandas period.
    if isinstance(item, datetime.datetime):
        item = item.replace(tzinfo=None) - _EPOCH - (item.utcoffset() or datetime.timedelta())
    elif isinstance(item, datetime.date):
        item = item - _EPOCH.date()
    return float(item / datetime.timedelta(milliseconds=1))


def _not_numbers(item: object) -> BadValueError:
    if isinstance(item, str | bytes):
        return BadValueError(
            f"data must be numbers, but holds the text {brief(item)}. Pass one column's values."
        )
    return BadValueError(f"data must be real numbers, but holds {brief(item)}.")
