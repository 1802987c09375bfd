"""A grid of values, reduced to the size of a preview."""

import functools
import itertools
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from crafted import BadValueError
from crafted.color import Array
from crafted_studio._data.columns import Column, write_number

if TYPE_CHECKING:
    from crafted_studio._data.table import Reading, Table

MOST_CATEGORIES = 20

_MAX_SIDE = 900
_MAX_STRIP = 10_000  # A grid of few rows is cheap to draw, so it keeps more of its columns.
_HUGE = 1e300


class Origin(NamedTuple):
    """Where a grid came from in a table. ``rows`` has the table's row for each cell, or -1."""

    rows: NDArray[np.intp]
    axes: list[Column]
    value: Column
    scattered: bool


@dataclass(frozen=True, eq=False)
class Field:
    """Data to draw.

    Attributes:
        values: The reduced grid, with NaN where there is no value.
        grid: The whole grid, masked where there is no value.
        points: A table's values, where the grid is only a picture of them: a dot covers many cells.
        span: The least and the greatest value.
        strides: How many rows and columns of ``grid`` each cell of ``values`` stands for.
        source: The table that it was read from, and how.
    """

    name: str
    values: Array
    grid: NDArray[Any]
    points: Array | None
    span: tuple[float, float]
    note: str
    strides: tuple[int, int]
    source: "tuple[Table, Reading] | None"
    origin: Origin | None
    serial: int = field(default_factory=itertools.count().__next__)

    @property
    def data(self) -> NDArray[Any]:
        """What limits and breaks are chosen from."""
        return self.grid if self.points is None else self.points

    @property
    def categories(self) -> tuple[str, ...]:
        """The words that the values 0, 1, 2 and so on stand for, if they do."""
        return self.origin.value.labels if self.origin else ()

    @functools.cached_property
    def is_categorical(self) -> bool:
        """Whether the values are a few whole numbers, which may well be codes for categories."""
        if self.categories:
            return True
        some = self.some_values(10_000)
        if (some != np.rint(some)).any() or len(np.unique(some)) > MOST_CATEGORIES:
            return False
        return len(np.unique(np.ma.masked_invalid(self.data).compressed())) <= MOST_CATEGORIES

    def some_values(self, count: int) -> Array:
        """At most ``count`` values, drawn at random so as not to fall in step with a pattern."""
        values = self._present
        return (
            values
            if len(values) <= count
            else values[np.random.default_rng(0).integers(len(values), size=count)]
        )

    @functools.cached_property
    def _present(self) -> Array:
        return self.values[~np.isnan(self.values)] if self.points is None else self.points

    def describe(self, row: int, column: int) -> tuple[str, str]:
        """The value in one cell of ``values``, and where in the data that is."""
        value = self.values[row, column]
        row, column = row * self.strides[0], column * self.strides[1]
        if self.origin is None:
            return "no value" if np.isnan(value) else write_number(value), f"row {row}, column {column}"
        if (record := self.origin.rows[row, column]) < 0:
            return "no value", ""
        place = ", ".join(f"{axis.name} {axis.text(record)}" for axis in self.origin.axes)
        return self.origin.value.text(record), place or f"row {record}"


def make_field(
    data: Any,
    name: str,
    note: str = "",
    *,
    source: "tuple[Table, Reading] | None" = None,
    origin: Origin | None = None,
    points: Array | None = None,
) -> Field:
    """Check and reduce anything that NumPy reads as a grid or a row of numbers."""
    grid = _numbers(data)
    mask = np.ma.getmask(data) if isinstance(data, np.ma.MaskedArray) else np.False_
    # Beside NaN and infinity, this leaves out the largest float, which some programs write for "no data".
    usable = (grid > -_HUGE) & (grid < _HUGE) if grid.dtype.itemsize >= 8 else np.isfinite(grid)
    usable &= ~mask
    if grid.ndim != 2:
        if np.squeeze(grid).ndim > 2:
            raise BadValueError(f"the data has shape {grid.shape}; give one two-dimensional slice of it.")
        grid, usable = np.atleast_2d(np.squeeze(grid), np.squeeze(usable))
    if not usable.any():
        raise BadValueError("the data holds no finite number.")
    some = grid.flat[usable.argmax()]
    span = float(grid.min(where=usable, initial=some)), float(grid.max(where=usable, initial=some))

    # Taking every nth cell shows true values; averaging would invent some, and hide noise.
    rows, columns = grid.shape
    step = -(-max(grid.shape) // (_MAX_STRIP if min(grid.shape) <= 64 else _MAX_SIDE))
    strides = step if rows > 8 * step else 1, step if columns > 8 * step else 1
    kept = np.s_[:: strides[0], :: strides[1]]
    values = np.where(usable[kept], grid[kept].astype(np.float64), np.nan)
    note = (note or f"{rows:,} × {columns:,}") + ", reduced for preview" * (step > 1)
    whole = grid if usable.all() else np.ma.masked_array(grid, ~usable)
    return Field(name, values, whole, points, span, note, strides, source, origin)


def _numbers(data: Any) -> NDArray[Any]:
    try:
        grid = np.asarray(data)
        if grid.dtype.kind == "O":
            grid = data.to_numpy(float, na_value=np.nan) if hasattr(data, "iloc") else grid.astype(float)
    except (TypeError, ValueError):
        raise BadValueError("the data must be numbers, in rows of equal length.") from None
    if grid.dtype.kind not in "biuf":
        found = {"c": "complex numbers", "U": "text", "S": "text"}.get(grid.dtype.kind, str(grid.dtype))
        raise BadValueError(f"the data must be real numbers, not {found}.")
    return grid.astype(np.uint8) if grid.dtype.kind == "b" else grid
