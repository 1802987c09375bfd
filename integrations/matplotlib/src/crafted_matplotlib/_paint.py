"""Changing colours that are baked into an artist. A colour is known by its ``#rrggbb``."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.collections import Collection, LineCollection, PathCollection
from matplotlib.colors import to_hex, to_rgba, to_rgba_array
from matplotlib.contour import ContourSet
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.quiver import Barbs, Quiver

from crafted.color import Array


def _colors(artist: object) -> dict[str, Array]:
    """Rows of RGBA for each property that holds colours, the most telling property first."""
    if isinstance(artist, Line2D):
        names = ["markerfacecolor", "color", "markeredgecolor"]
    elif isinstance(artist, (Patch, Collection)):
        names = ["facecolor", "edgecolor"]
    else:
        names = []
    return {name: to_rgba_array(getattr(artist, f"get_{name}")()) for name in names}


def _distinct(rows: Array) -> tuple[Array, Any]:
    """A copy of the distinct rows, and each row's place among them."""
    if len(rows) < 2:  # The usual case, on which np.unique would spend most of our time.
        return rows.copy(), np.arange(len(rows))
    distinct, places = np.unique(rows, axis=0, return_inverse=True)
    return distinct, places.ravel()


def is_drawn_small(artist: object) -> bool:
    """Whether the artist draws points, lines or arrows, rather than areas."""
    if isinstance(artist, ContourSet):
        return not artist.filled
    return isinstance(artist, (PathCollection, LineCollection, Line2D, Quiver, Barbs))


def main_colors(artist: object) -> list[str]:
    """The distinct colours of the artist's fill, or of its outline if it has no fill."""
    for rows in _colors(artist).values():
        shown = rows[rows[:, 3] > 0]
        if len(shown):
            return [to_hex(row) for row in _distinct(shown)[0]]
    return []


def repaint(artist: Any, swaps: Mapping[str, Any]) -> None:
    """Replace each colour that is a key of ``swaps``. What was translucent stays so."""
    for name, rows in _colors(artist).items():
        distinct, places = _distinct(rows)
        changed = False
        for row in distinct:
            if row[3] > 0 and (new := swaps.get(to_hex(row))) is not None:
                *rgb, alpha = to_rgba(new)
                row[:] = *rgb, alpha * row[3]
                changed = True
        if changed:
            painted = distinct[places] if isinstance(artist, Collection) else tuple(distinct[0])
            getattr(artist, f"set_{name}")(painted)
