"""Cubic B-splines. Such a curve stays within the range of its control points, and so inside the gamut."""

import functools

import numpy as np

from crafted.color import Array

_DEGREE = 3
_TABLE_ROWS = 1025


@functools.cache
def basis(kind: str, spans: int) -> Array:
    """The weight of each control point (columns) at even places from 0 to 1 (rows).

    The curve starts and ends on a control point, unless it is cyclic. A diverging one is two such
    curves that share their centre, so that it may turn sharply there.
    """
    knots = np.linspace(0, 1, spans + 1)
    if kind == "cyclic":
        beyond = np.arange(1, _DEGREE + 1) / spans
        weights = _cox_de_boor(np.concatenate([-beyond[::-1], knots, 1 + beyond]))
        weights[:, :_DEGREE] += weights[:, -_DEGREE:]
        return weights[:, :-_DEGREE]
    repeated = [0.0, 1.0] * _DEGREE + ([0.5] * (_DEGREE - 1) if kind == "diverging" else [])
    return _cox_de_boor(np.sort(np.concatenate([knots, repeated])))


def _cox_de_boor(knots: Array) -> Array:
    """The recursion of de Boor (1972), which raises the degree by one at a time."""
    places = np.linspace(0, 1 - 1e-15, _TABLE_ROWS)[:, None]
    weights = ((knots[:-1] <= places) & (places < knots[1:])).astype(float)
    for degree in range(1, _DEGREE + 1):
        widths = knots[degree:] - knots[:-degree]
        rising = (places - knots[:-degree]) / np.where(widths > 0, widths, 1)
        weights = (rising * weights)[:, :-1] + ((1 - rising) * weights)[:, 1:]
    return weights


def read_at(curves: Array, places: Array) -> Array:
    """Curves of shape ``(..., n, channels)``, read linearly at places in 0..1."""
    last = curves.shape[-2] - 1
    row = np.minimum((places * last).astype(int), last - 1)
    share = (places * last - row)[..., None]
    return np.asarray((1 - share) * curves[..., row, :] + share * curves[..., row + 1, :])
