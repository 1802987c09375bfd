"""What the fitter minimises: the sum of the squares of all these.

Each function takes many curves at once, of shape ``(curves, samples, 3)``, and gives residuals for each.
"""

import numpy as np

from crafted.color import Array, delta_e, steps
from crafted.curves._appearance import Appearance

_ANY_BEND, _SHARP_BEND = 0.3, 5.0  # A bend of c mean steps is weighted by 0.3 + 5c.
_LEAST_PACE = 0.35  # Mean steps of L*.


def uneven_in_ciede2000(curve: Appearance) -> Array:
    return _over_mean(steps(curve.lab) + 1e-6) - 1


def uneven_in_ucs(curve: Appearance) -> Array:
    return _over_mean(_length(np.diff(curve.ucs, axis=-2))) - 1


def uneven_in_lightness(curve: Appearance) -> Array:
    return _over_mean(np.diff(curve.lab[..., 0], axis=-1)) - 1


def stalls(uneven_lightness: Array) -> Array:
    """By how much each step of L* falls short of the least that keeps the map in order."""
    return np.maximum(_LEAST_PACE - 1 - uneven_lightness, 0)


def bends(points: Array) -> Array:
    """Second differences, in mean steps, weighted so that the sharpest counts most."""
    moves = np.diff(points, axis=-2)
    mean_step = _length(moves).mean(axis=-1)
    changes = np.diff(moves, axis=-2) / mean_step[:, None, None]
    weights = _ANY_BEND + _SHARP_BEND * _length(changes)
    return np.asarray(changes * weights[..., None])


def off_draft_at_same_lightness(curve: Appearance, draft: Appearance) -> Array:
    """The offset in hue and colourfulness (CAM02-UCS) from a draft whose L* rises."""
    levels = draft.lab[:, 0]
    wanted = np.interp(curve.lab[..., 0], levels, draft.ucs[:, 1] + 1j * draft.ucs[:, 2])
    return np.stack([curve.ucs[..., 1] - wanted.real, curve.ucs[..., 2] - wanted.imag], axis=-1)


def excess_chroma(oklab: Array, most: float) -> Array:
    return np.maximum(_length(oklab[..., 1:]) - most, 0)


def miss(reached: Array, wanted: Array) -> Array:
    """The CIELAB vector from a wanted colour, scaled to its CIEDE2000 length."""
    offset = reached - wanted
    scale = (delta_e(reached, wanted) + 1e-6) / (_length(offset) + 1e-6)
    return np.asarray(offset * scale[..., None])


def _length(vectors: Array) -> Array:
    return np.asarray(np.sqrt(np.einsum("...i,...i", vectors, vectors) + 1e-18))


def _over_mean(sizes: Array) -> Array:
    return np.asarray(sizes / sizes.mean(axis=-1, keepdims=True))
