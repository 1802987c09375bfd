"""Data whose values are names: finding them, their order, and numbers to stand for them."""

import datetime
import math
import numbers
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from crafted._errors import BadValueError, brief
from crafted._pick.data import as_array, as_numbers, is_missing, is_table
from crafted._pick.labels import write_labels
from crafted.color import Array


@dataclass(frozen=True)
class Categories:
    values: tuple[Any, ...]
    ordered: bool


def is_categorical(parts: list[Any], unit: str) -> bool:
    return unit in ("text", "boolean") or any(_declared(part) for part in parts)


def find_categories(parts: list[Any], unit: str, given: Any, ordered: bool | None) -> Categories:
    """Those that are given or declared, in their order, and then any others that occur, sorted."""
    declared = [_declared(part) for part in parts]
    values = [value for each in declared if each for value in each.values]
    loose = {
        value for part, each in zip(parts, declared, strict=True) if not each for value in _distinct(part)
    }
    if unit == "boolean" and not values and given is None:
        loose |= {False, True}
    if given is not None:
        values = _read_given(given, {value for part in parts for value in _distinct(part)})
    else:
        values = list(dict.fromkeys([*values, *_sorted(loose)]))
    if ordered is None:
        ordered = all(each.ordered for each in declared if each) if any(declared) else unit == "boolean"
    return Categories(tuple(values), ordered)


def _declared(part: Any) -> Categories | None:
    """Those of a pandas categorical or a polars enum, which may be absent from the data."""
    dtype = getattr(part, "dtype", None)
    if type(dtype).__name__ == "CategoricalDtype":
        return Categories(tuple(part.dtype.categories.tolist()), bool(part.dtype.ordered))
    if type(dtype).__name__ == "Enum":
        return Categories(tuple(part.dtype.categories.to_list()), True)
    return None


def _distinct(part: Any) -> list[Any]:
    if is_table(part) and len(part.shape) == 1:
        found = part.unique()
        items = found.to_list() if hasattr(found, "to_list") else list(found)
    else:
        array, mask = as_array(part)
        array = array.ravel() if mask is None else array[~mask]
        if array.dtype.kind == "b":
            items = [False] * (not array.all()) + [True] * bool(array.any())
        else:
            items = list(set(array.tolist()) if array.dtype.kind == "O" else np.unique(array))
    return [_plain(item) for item in items if not is_missing(item)]


def _plain(item: Any) -> Any:
    return item.item() if isinstance(item, np.generic) and item.dtype.kind not in "mM" else item


def _read_given(given: Any, found: set[Any]) -> list[Any]:
    listed = isinstance(given, Iterable) and not isinstance(given, str | bytes)
    values = [_plain(value) for value in given] if listed else []
    if not values or any(is_missing(value) for value in values) or len(set(values)) < len(values):
        raise BadValueError(f"categories must be a list of different values, not {brief(given)}.")
    if unknown := found - set(values):
        raise BadValueError(f"the data holds {brief(min(unknown, key=str))}, which is not among categories.")
    return values


def _sorted(values: set[Any]) -> list[Any]:
    """Text is sorted as people would, with "week 2" before "week 10"."""
    texts = [value for value in values if isinstance(value, str)]
    try:
        return sorted(texts, key=_text_order) if len(texts) == len(values) else sorted(values)
    except TypeError:
        example = f"the text {brief(min(texts))}" if texts else brief(min(values, key=str))
        raise BadValueError(f"data must be of one type, but holds {example} among other things.") from None


def _text_order(text: str) -> tuple[list[Any], str]:
    pieces = re.split(r"(\d{1,18})", text.casefold())
    return [int(piece) if index % 2 else piece for index, piece in enumerate(pieces)], text


def are_numbers(values: tuple[Any, ...]) -> bool:
    """Such categories stand for themselves, so a library can draw the data as it is."""
    return all(isinstance(value, numbers.Real) and math.isfinite(value) for value in values)


def category_edges(values: tuple[Any, ...]) -> list[float]:
    """Edges that put each category's number in a class of its own."""
    if not are_numbers(values):
        return [index - 0.5 for index in range(len(values) + 1)]
    own = np.sort(np.array(values, dtype=np.float64))
    if len(own) == 1:
        return [float(own[0]) - 0.5, float(own[0]) + 0.5]
    return list(np.array([own[0], *(own[:-1] + own[1:]) / 2, own[-1]]).tolist())


def category_numbers(categories: tuple[Any, ...], values: Any) -> Array:
    if are_numbers(categories):
        return as_numbers(values, "number")
    array, mask = as_array(values)
    if array.dtype.kind in "iuf":
        return as_numbers(values, "number")
    codes = {value: index for index, value in enumerate(categories)}
    if array.dtype.kind in "mM":
        unit = "date" if array.dtype.kind == "M" else "duration"
        codes = {value: index for index, value in enumerate(as_numbers(list(categories), unit).tolist())}
        array = as_numbers(array, unit)
    found = np.array([codes.get(item, math.nan) for item in array.ravel().tolist()], dtype=np.float64)
    return found.reshape(array.shape) if mask is None else np.where(mask, np.nan, found.reshape(array.shape))


def category_labels(values: tuple[Any, ...]) -> tuple[str, ...]:
    """In the order of the categories' numbers."""
    if all(isinstance(value, datetime.date | np.datetime64) for value in values):
        moments = as_numbers(np.fromiter(values, dtype=object), "date")
        if (np.diff(moments) > 0).all():
            return write_labels(moments.tolist(), "date")
    if not are_numbers(values):
        return tuple(
            value.decode(errors="replace") if isinstance(value, bytes) else str(value) for value in values
        )
    if all(isinstance(value, numbers.Integral) for value in values):  # Codes, years and booleans.
        return tuple(str(value) for value in sorted(values))
    return write_labels(sorted(float(value) for value in values), "number")
