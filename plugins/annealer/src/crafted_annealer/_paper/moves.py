"""Two rules that every walk shares: which moves stand, and how far a preference reaches."""

import numpy as np

from crafted.color import Array


def tolerated_rise(temperature: Array | float, chance: Array) -> Array:
    """The greatest rise in cost to accept: p = 1 / (1 + exp(rise / T)) (equation 13), solved for the rise."""
    odds = 1 / (chance + 1e-300) - 1
    return np.asarray(temperature * np.log(np.maximum(odds, 1)))


def bell(away: Array, width: float) -> Array:
    """A preference's Gaussian (section 5.7), with σ = width / 2 and a height of 1."""
    return np.exp(-0.5 * (away / (width / 2)) ** 2)
