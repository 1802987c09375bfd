"""How far apart two colours are for the reader who sees the least difference."""

import numpy as np

from crafted.color import CVD_KINDS, Array, cvd_matrix, delta_e, linear_to_lab, rgb_to_linear

ROUGH_ERROR = 1.4  # A rough separation is less than this many times the exact one.
_ROWS_AT_ONCE = 16  # Few enough to stay in the processor's cache.


def views(rgb: Array) -> Array:
    """CIELAB of ``n`` colours under normal, deutan, protan and tritan vision, of shape ``(4, n, 3)``."""
    matrices = np.array([np.eye(3), *(cvd_matrix(kind).T for kind in CVD_KINDS)])
    return linear_to_lab(np.clip(rgb_to_linear(rgb) @ matrices, 0, 1))


def separation(these: Array, those: Array) -> Array:
    """The least CIEDE2000 in any view. The first axis is the view, and the others broadcast."""
    return np.asarray(delta_e(these, those).min(axis=0))


def rough_separations(seen: Array) -> Array:
    """An estimate of ``separation`` between all pairs of ``n`` colours, at a small part of the cost.

    It is the plain distance in a space that is stretched as CIEDE2000 weighs small differences
    (Sharma, Wu and Dalal, 2005, equations 4, 18 and 19), and so takes one matrix product for each view.
    """
    lightness, a, b = np.moveaxis(seen, -1, 0)

    levels = np.arange(101.0)
    from_middle = (levels - 50) ** 2
    stretched_levels = np.cumsum(1 / (1 + 0.015 * from_middle / np.sqrt(20 + from_middle)))

    seventh = np.hypot(a, b) ** 7
    a = a * (1.5 - 0.5 * np.sqrt(seventh / (seventh + 25.0**7)))
    weighted_chroma = 0.045 * np.hypot(a, b) + 1e-9
    shrink = np.log1p(weighted_chroma) / weighted_chroma

    points = np.stack([np.interp(lightness, levels, stretched_levels), a * shrink, b * shrink], axis=-1)
    return _least_distances(points)


def _least_distances(points: Array) -> Array:
    """Between all pairs of ``(views, n, 3)`` points, the least distance in any view."""
    # |p − q|² = |p|² + |q|² − 2 p·q
    squares = (points**2).sum(axis=-1, keepdims=True)
    ones = np.ones_like(squares)
    left = np.concatenate([squares, ones, -2 * points], axis=-1)
    right = np.concatenate([ones, squares, points], axis=-1).transpose(0, 2, 1).copy()

    count = points.shape[1]
    distances = np.empty((count, count))
    for start in range(0, count, _ROWS_AT_ONCE):
        rows = slice(start, start + _ROWS_AT_ONCE)
        squared = (left[:, rows] @ right).min(axis=0)
        distances[rows] = np.sqrt(np.maximum(squared, 0))
    return distances
