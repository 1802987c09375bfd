"""A table's rows as a picture: cells of a lattice if x and y form one, and otherwise dots."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from crafted import BadValueError
from crafted.color import Array
from crafted_studio._data.columns import Column
from crafted_studio._data.field import MOST_CATEGORIES, Field, Origin, make_field

if TYPE_CHECKING:
    from crafted_studio._data.table import Reading, Table

_HEIGHT, _WIDTH = 600, 900
_CELLS_PER_ROW = 4  # A lattice with more cells than this for each row of the table is mostly holes.
_SMALL_LATTICE = 2_500  # But words have no order to scatter along, so theirs may have this many cells.


def place_points(
    name: str, x: Column | None, y: Column | None, value: Column, *, source: "tuple[Table, Reading]"
) -> Field:
    """Without ``x``, the rows stand side by side in their order. Numbers and dates rise upwards."""
    if value.kind == "date":
        raise BadValueError(f'"{value.name}" holds dates. Take it for x or y.')
    if len(value.labels) > MOST_CATEGORIES:
        raise BadValueError(
            f'"{value.name}" has {len(value.labels):,} different words, too many to tell apart by colour.'
        )
    count = len(value.values)
    across = x.values if x else np.arange(count, dtype=np.float64)
    down = np.zeros(count) if y is None else y.values if y.kind == "word" else -y.values
    rows = np.flatnonzero(np.isfinite(across) & np.isfinite(down) & np.isfinite(value.values))
    if not len(rows):
        raise BadValueError("no row has all of x, y and a value.")

    xs, cell_x = np.unique(across[rows], return_inverse=True)
    ys, cell_y = np.unique(down[rows], return_inverse=True)
    words = any(each and each.kind == "word" for each in (x, y))
    scattered = len(xs) * len(ys) > max(_CELLS_PER_ROW * len(rows), _SMALL_LATTICE * words)
    hidden = len(rows) - len(np.unique(cell_y * len(xs) + cell_x))
    if scattered:
        top = topmost_dots(across[rows], -down[rows])
    else:
        top = np.full((len(ys), len(xs)), -1)
        np.maximum.at(top, (cell_y, cell_x), np.arange(len(rows)))

    shown = np.where(top < 0, -1, rows[top])
    note = f"{value.name[:40]} at {len(rows):,} points" + f", {hidden:,} under later ones" * bool(hidden)
    return make_field(
        np.where(shown < 0, np.nan, value.values[shown]),
        name,
        note,
        source=source,
        origin=Origin(shown, [each for each in (x, y) if each], value, scattered),
        points=value.values[rows] if scattered or hidden else None,
    )


def topmost_dots(x: Array, y: Array) -> NDArray[np.intp]:
    """A scatter plot: for each pixel, which point is on top, or -1. Fewer points get larger dots."""
    radius = int(np.clip(330 / np.sqrt(len(x)), 1, 12))

    def pixel(along: Array, size: int) -> Array:
        share = (along / 2 - along.min() / 2) / (np.ptp(along / 2) or 1)
        return np.asarray(radius + share * (size - 2 * radius - 1)).astype(int)

    row, column = pixel(-y, _HEIGHT), pixel(x, _WIDTH)
    top = np.full((_HEIGHT, _WIDTH), -1)
    for down, across in np.argwhere(np.hypot(*np.ogrid[-radius : radius + 1, -radius : radius + 1]) < radius):
        np.maximum.at(top, (row + down - radius, column + across - radius), np.arange(len(x)))
    return top
