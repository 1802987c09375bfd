"""Putting a model through a colour, as the paper does (its section 3.5)."""

import numpy as np

from crafted import color
from crafted.color import Array
from crafted_crafter._style import Model

_ROWS = 257


def move_onto_seed(curve: Array, seed: Array) -> Array:
    """The CIELAB curve, moved so that its control point nearest in L* lies on the seed."""
    nearest = np.abs(curve[:, 0] - seed[0]).argmin()
    return np.asarray(curve - curve[nearest] + seed)


def seeded_ramp(model: Model, mirror: bool, seed: Array) -> Array:
    """The model as CIELAB rows through the seed. It may leave the gamut, and is not spaced evenly."""
    curve = np.array(model.curve)
    if mirror:
        curve[:, 2] *= -1
    mean_hue = np.angle(np.exp(1j * np.radians(model.hues)).sum(), deg=True)
    curve = color.rotate_hue(curve, mean_hue)  # Models are stored turned to a common hue.
    return color.spline(move_onto_seed(curve, seed), np.linspace(0, 1, _ROWS))
