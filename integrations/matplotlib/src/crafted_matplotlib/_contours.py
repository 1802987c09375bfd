"""Filled contours keep no array of values, only their bands and the means to trace new ones."""

import itertools
from typing import Any

import numpy as np
from matplotlib.contour import ContourSet
from matplotlib.path import Path

import crafted
from crafted.color import Array

_SAMPLE_SIZE = 1001
_LARGEST_SHARE = 1 / 8  # A band with more of the area is split, to see how the values lie within it.
_MOST_SPLITS = 24


def is_filled(artist: object) -> bool:
    return isinstance(artist, ContourSet) and artist.filled


def can_retrace(contours: Any) -> bool:
    """Not after pickling, nor if the bands were given ready-made."""
    return getattr(contours, "_contour_generator", None) is not None


def sample(contours: Any) -> Array:
    """Values from the field's least to its greatest, each standing for an equal share of its area."""
    low, high = contours.zmin, contours.zmax
    edges = np.clip(contours._levels, low, high).tolist()
    areas = [_area(path) for path in contours.get_paths()]
    for _ in range(_MOST_SPLITS * can_retrace(contours)):
        band = int(np.argmax(areas))
        start, end = edges[band : band + 2]
        if areas[band] <= _LARGEST_SHARE * sum(areas) or start == end:
            break
        middle = (start + end) / 2
        upper = min(_area(_trace(contours, middle, end)), areas[band])
        edges.insert(band + 1, middle)
        areas[band : band + 1] = areas[band] - upper, upper
    below = np.cumsum([0, *areas])
    values = np.interp(np.linspace(0, below[-1], _SAMPLE_SIZE), below, edges)
    values[[0, -1]] = low, high
    return np.asarray(values)


def _trace(contours: Any, low: float, high: float) -> Path:
    vertices, codes = contours._contour_generator.create_filled_contour(low, high)
    return Path(np.concatenate(vertices), np.concatenate(codes)) if len(vertices) else Path(np.empty((0, 2)))


def _area(band: Path) -> float:
    """By the shoelace formula. Every ring is closed, and holes wind the other way."""
    vertices = np.asarray(band.vertices)
    if not len(vertices) or band.codes is None:
        return 0.0
    x, y = (vertices - vertices[0]).T
    within_a_ring = np.asarray(band.codes)[1:] != Path.MOVETO
    return abs(float((x[:-1] * y[1:] - x[1:] * y[:-1])[within_a_ring].sum())) / 2


def check(contours: Any, levels: Array) -> None:
    if not can_retrace(contours) and not np.array_equal(levels, contours.levels):
        raise crafted.BadValueError(
            "these contours no longer have their data, so their levels cannot change. "
            "Draw them again, or leave out the options that change the classes."
        )


def set_levels(contours: Any, levels: Array, extend: str) -> None:
    """Trace the bands again in the same artist, which so keeps its style, its place and its colour bar."""
    if np.array_equal(levels, contours.levels):
        return
    contours.levels, contours.extend, contours.logscale = levels, extend, False
    contours._process_levels()
    contours.cvalues = contours.layers
    bounds = contours._levels.copy()
    if bounds[0] == contours.zmin:  # A band leaves out its lower level.
        bounds[0] = np.nextafter(bounds[0], -np.inf)
    contours.get_paths()[:] = [_trace(contours, low, high) for low, high in itertools.pairwise(bounds)]
