"""The colours that a palette may use: variations on colours that people know by name.

A search over all of sRGB for the most distant colours ends in neon and mud. Here each hue comes only at
the lightnesses that suit it, and with a chroma that follows the seed's.
"""

import itertools
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crafted.color import (
    Array,
    fit_gamut,
    lab_to_lch,
    lab_to_linear,
    lab_to_rgb,
    lch_to_lab,
    linear_to_lab,
    linear_to_oklab,
    oklab_to_linear,
    rgb_to_linear,
)


class Ink(NamedTuple):
    """A named colour, as a vivid palette on white would have it."""

    lightness: float  # L*
    chroma: float  # Oklab
    hue: float  # Oklab, in degrees
    cost: float  # 0 for those that a designer reaches for first.


INKS = {
    "blue": Ink(48, 0.15, 255, 0.0),
    "orange": Ink(67, 0.17, 55, 0.0),
    "red": Ink(49, 0.19, 25, 0.1),
    "gold": Ink(77, 0.16, 84, 0.1),
    "teal": Ink(58, 0.12, 188, 0.1),
    "green": Ink(56, 0.14, 150, 0.2),
    "purple": Ink(42, 0.16, 305, 0.2),
    "sky": Ink(73, 0.11, 235, 0.2),
    "pink": Ink(70, 0.13, 358, 0.3),
    "coral": Ink(62, 0.17, 30, 0.3),
    "navy": Ink(28, 0.11, 265, 0.4),
    "berry": Ink(47, 0.18, 355, 0.4),
    "wine": Ink(31, 0.13, 5, 0.5),
    "lavender": Ink(66, 0.12, 298, 0.5),
    "mint": Ink(75, 0.11, 168, 0.5),
    "forest": Ink(36, 0.09, 160, 0.6),
    "leaf": Ink(71, 0.15, 135, 0.6),
    "petrol": Ink(37, 0.08, 218, 0.7),
    "rust": Ink(42, 0.14, 42, 0.7),
    "plum": Ink(29, 0.12, 325, 0.7),
    "silver": Ink(70, 0.015, 255, 1.0),
    "slate": Ink(44, 0.025, 255, 1.0),
}
_INK_RANGE = (22.0, 80.0)  # The L* range that the table assumes.

# The variations on each ink, and what each costs.
_LIGHTNESS_SHIFTS = {0.0: 0.0, -3.5: 0.08, 3.5: 0.08, -7.0: 0.3, 7.0: 0.3}
_TONES = {(1.0, 0.0): 0.0, (1.0, -10.0): 0.15, (1.0, 10.0): 0.15, (1.25, 0.0): 0.4, (0.75, 0.0): 0.3}

_MUTED_SHARE = 0.55  # Of the table's chroma, at colorfulness 0.
_MUTED_CHROMA, _VIVID_CHROMA = 0.04, 0.19  # The seed's Oklab chroma at colorfulness 0 and 1.
_WHIM = 0.8  # The most that a random state adds to an ink's cost.


class Candidates(NamedTuple):
    """Colours in 8-bit sRGB, each with its cost in looks and the row of its ink."""

    rgb: Array
    cost: Array
    ink: NDArray[np.intp]


def seed_colorfulness(seeds: Array) -> float:
    """From 0 for muted seeds to 1 for vivid ones."""
    chroma = lab_to_lch(linear_to_oklab(rgb_to_linear(seeds)))[:, 1].mean()
    return float(np.interp(chroma, [_MUTED_CHROMA, _VIVID_CHROMA], [0, 1]))


def candidates(colorfulness: float, levels: Array, random_state: int) -> Candidates:
    """Every variation of every ink, moved into the allowed L* ``levels``."""
    inks = np.array(list(INKS.values()))
    if random_state:
        inks[:, 3] += np.random.default_rng(random_state).uniform(0, _WHIM, len(inks))
    rows = [
        (row, shift, gain, turn, _LIGHTNESS_SHIFTS[shift] + _TONES[gain, turn])
        for row, shift, (gain, turn) in itertools.product(range(len(inks)), _LIGHTNESS_SHIFTS, _TONES)
    ]
    row, shift, gain, turn, extra = np.array(rows).T
    ink = row.astype(np.intp)
    lightness, chroma, hue, cost = inks[ink].T
    place = np.interp(lightness + shift, _INK_RANGE, [0, len(levels) - 1])
    share = np.interp(colorfulness, [0, 1], [_MUTED_SHARE, 1])
    rgb = _to_rgb(levels[np.rint(place).astype(int)], chroma * gain * share, hue + turn)
    return Candidates(rgb, cost + extra, ink)


def _to_rgb(lightness: Array, chroma: Array, hue: Array) -> Array:
    grey = linear_to_oklab(lab_to_linear(np.outer(lightness, [1.0, 0.0, 0.0])))[:, 0]
    lab = linear_to_lab(oklab_to_linear(lch_to_lab(np.column_stack([grey, chroma, hue]))))
    lab[:, 0] = lightness
    return np.rint(255 * lab_to_rgb(fit_gamut(lab))) / 255
