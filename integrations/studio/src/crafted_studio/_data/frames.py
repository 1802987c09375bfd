"""A data frame as a table."""

from typing import Any

import numpy as np

from crafted.color import Array
from crafted_studio._data.columns import text_column
from crafted_studio._data.table import MOST_COLUMNS, Table, make_table


def read_frame(frame: Any) -> Table | None:
    """None for anything but a frame of pandas or polars whose columns are few and have names."""
    names = list(getattr(frame, "columns", ())) if hasattr(frame, "to_numpy") else []
    if not 0 < len(set(names)) == len(names) <= MOST_COLUMNS or not all(
        isinstance(each, str) for each in names
    ):
        return None
    numbers, texts = {}, {}
    for at, name in enumerate(names):
        cells = np.asarray(frame[name].to_numpy())
        if (values := _as_numbers(frame[name], cells)) is not None:
            numbers[at] = values
        else:
            written = np.datetime_as_string(cells, "auto") if cells.dtype.kind == "M" else cells
            texts[at] = text_column(name, map(str, written))
    if not numbers:
        return None
    return make_table(np.column_stack([*numbers.values()]), [names[at] for at in numbers], [*numbers], texts)


def _as_numbers(column: Any, cells: Any) -> Array | None:
    if cells.dtype.kind in "biuf":
        return np.asarray(cells, dtype=np.float64)
    if cells.dtype.kind != "O" or not hasattr(column, "iloc"):
        return None
    try:
        return np.asarray(column.to_numpy(float, na_value=np.nan))
    except (TypeError, ValueError):
        return None
