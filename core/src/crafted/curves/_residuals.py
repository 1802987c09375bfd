"""What the fitter minimises: the sum of the squares of all these.

Each function takes many curves at once, of shape ``(curves, samples, 3)``, and gives residuals for each.
"""

import numpy as np

from crafted.color import Array, delta_e, steps
from crafted.curves._appearance import Appearance

_ANY_BEND, _SHARP_BEND = 0.3, 5.0  # A bend of c mean steps is weighted by 0.3 + 5c.
_WIDE_MISS = 3.6  # CIEDE2000
_PROBE = 0.5  # CIELAB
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


def unmirrored(lightness: Array, between_ends: float) -> Array:
    """L* between mirrored places of a diverging map, less what follows from a difference between its ends."""
    expected = between_ends * np.linspace(1, -1, lightness.shape[-1])
    return np.asarray((lightness - lightness[:, ::-1] - expected)[:, : lightness.shape[-1] // 2])


def excess_chroma(oklab: Array, most: float) -> Array:
    return np.maximum(_length(oklab[..., 1:]) - most, 0)


def ciede2000_axes(lab: Array) -> Array:
    """For each of ``(n, 3)`` colours, the matrix that scales a small CIELAB offset to its CIEDE2000 length.

    Close to a colour, squared CIEDE2000 is a quadratic form. Its terms are found by polarisation.
    """
    probes = _PROBE * np.eye(3)
    sums, differences = probes[:, None] + probes, probes[:, None] - probes

    def squared(offsets: Array) -> Array:
        return delta_e(lab[:, None, None] - offsets / 2, lab[:, None, None] + offsets / 2) ** 2

    form = (squared(sums) - squared(differences)) / (4 * _PROBE**2)
    scales, directions = np.linalg.eigh(form)
    return np.asarray(directions * np.sqrt(np.maximum(scales, 0))[:, None])


def miss(reached: Array, wanted: Array, axes: Array) -> Array:
    """The vector from each wanted colour, in CIEDE2000, weighted so that a wide miss counts far more."""
    offsets = np.einsum("...si,sij->...sj", reached - wanted, axes)
    weights = 1 + (_length(offsets) / _WIDE_MISS) ** 4
    return np.asarray(offsets * weights[..., None])


def _length(vectors: Array) -> Array:
    return np.asarray(np.sqrt((vectors * vectors) @ np.ones(vectors.shape[-1]) + 1e-18))


def _over_mean(sizes: Array) -> Array:
    return np.asarray(sizes / sizes.mean(axis=-1, keepdims=True))
