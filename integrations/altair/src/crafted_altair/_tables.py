"""Reading a column from the kinds of data that a chart may hold."""

import datetime
from typing import Any

import narwhals.stable.v1 as nw
import numpy as np


def column(data: Any, field: object) -> Any:
    """A series or a list; None if the data is at a URL, or has no such field."""
    if not isinstance(field, str):
        return None
    frame = nw.from_native(data, eager_only=True, pass_through=True)
    if isinstance(frame, nw.DataFrame):
        name = field.replace("\\", "")
        if name not in frame.columns:
            return None
        native = frame[name].to_native()
        return native if hasattr(native, "dtype") else frame[name].to_list()
    rows = _rows(data)
    values = [_item(row, field) for row in rows]
    return values if any(value is not None for value in values) else None


def is_dataframe(data: Any) -> bool:
    return isinstance(nw.from_native(data, eager_only=True, pass_through=True), nw.DataFrame)


def _rows(data: Any) -> list[Any]:
    data = getattr(data, "__geo_interface__", data)
    given = data if isinstance(data, dict) else getattr(data, "_kwds", {})
    rows: Any = given.get("values", given.get("features"))
    rows = rows.to_dict(validate=False) if hasattr(rows, "_kwds") else rows
    rows = rows.get("features") if isinstance(rows, dict) else rows
    return rows if isinstance(rows, list) else []


def _item(row: Any, field: str) -> Any:
    """A dot reaches into a nested object, unless it is escaped."""
    for key in [field.replace("\\", "")] if "\\" in field else field.split("."):
        row = row.get(key) if isinstance(row, dict) else None
    return row


def as_quantities(values: Any, kind: str) -> Any:
    """A column as the numbers or dates that Vega will take it for; None if only Vega can tell."""
    dtype = str(getattr(values, "dtype", "")).lower()
    if dtype.startswith("date"):
        return values if kind == "temporal" else None
    if kind == "quantitative" and dtype.startswith(("int", "uint", "float")):
        return values
    try:
        if kind == "temporal":
            return [_date(value) for value in values]
        return np.array([np.nan if _is_missing(value) else float(value) for value in values])
    except (TypeError, ValueError):
        return None


def _is_missing(value: Any) -> bool:
    return value is None or type(value).__name__ == "NAType" or value != value


def _date(value: Any) -> datetime.date | None:
    if _is_missing(value):
        return None
    if isinstance(value, datetime.date):
        return value
    parsed = datetime.datetime.fromisoformat(value)
    return (
        parsed.replace(tzinfo=datetime.UTC) if len(value) == len("2000-01-01") else parsed
    )  # As JavaScript.


def is_zoned(dates: Any) -> bool:
    """Whether these dates are instants, rather than readings of a local clock."""
    first = next((each for each in (() if dates is None else dates) if not _is_missing(each)), None)
    return getattr(first, "tzinfo", None) is not None


def distinct(values: Any) -> list[Any]:
    """The values that occur, as plain Python objects."""
    return [item for item in _unique(values) if not _is_missing(item)]


def has_missing(values: Any) -> bool:
    return any(_is_missing(item) for item in _unique(values))


def _unique(values: Any) -> list[Any]:
    return list(dict.fromkeys(values.to_list() if hasattr(values, "to_list") else values))
