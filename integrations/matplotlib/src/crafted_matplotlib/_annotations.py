"""Keeping the numbers that are written in a heatmap's cells legible on their new colours."""

from typing import Any

import numpy as np
from matplotlib.collections import QuadMesh
from matplotlib.colors import to_rgba
from matplotlib.image import AxesImage

import crafted
from crafted.color import Array
from crafted_matplotlib._scope import background_of

_MIDDLE_LIGHTNESS = 49.4  # The L* on which black and white have the same WCAG contrast, about 4.6.
_NEAR = 0.01  # How far from a cell's centre its text may be, as a share of the cell.


def mend(grid: Any) -> None:
    """Make each black, grey or white text in the middle of a cell black or white, whichever shows better."""
    if not isinstance(grid, (AxesImage, QuadMesh)) or grid.axes is None:
        return
    texts = [
        text
        for text in grid.axes.texts
        if text.get_transform() is grid.axes.transData
        and text.get_bbox_patch() is None
        and np.ptp(to_rgba(text.get_color())[:3]) == 0
    ]
    if not texts:
        return
    x_edges, y_edges = _edges(grid)
    values: Any = grid.get_array()
    if values.size != (len(x_edges) - 1) * (len(y_edges) - 1):  # Smooth shading has no cells.
        return
    x, y = np.array([text.get_unitless_position() for text in texts]).T
    (columns, across), (rows, down) = _cells(x, x_edges), _cells(y, y_edges)
    shown = values.reshape(len(y_edges) - 1, -1)[rows, columns]
    alpha = grid.get_alpha()
    fills = grid.to_rgba(shown, alpha if np.isscalar(alpha) else None)
    seen = crafted.color.blend(fills, crafted.color.parse(background_of(grid))[:3])
    light = crafted.color.rgb_to_lab(seen)[:, 0] > _MIDDLE_LIGHTNESS
    for index in np.flatnonzero(across & down):
        texts[index].set_color("black" if light[index] else "white")


def _edges(grid: Any) -> tuple[Array, Array]:
    """Of the columns and of the rows, in the order of the array."""
    if isinstance(grid, QuadMesh):
        corners = np.asarray(grid.get_coordinates())
        return corners[0, :, 0], corners[:, 0, 1]
    left, right, bottom, top = grid.get_extent()
    rows, columns = grid.get_array().shape
    first, last = (top, bottom) if grid.origin == "upper" else (bottom, top)
    return np.linspace(left, right, columns + 1), np.linspace(first, last, rows + 1)


def _cells(places: Array, edges: Array) -> tuple[Any, Any]:
    """The cell that each place is in, and whether it is in the middle of it."""
    order = np.argsort(edges)
    along = np.interp(places, edges[order], order)
    cells = np.minimum(along.astype(int), len(edges) - 2)
    return cells, np.abs(along - cells - 0.5) < _NEAR
