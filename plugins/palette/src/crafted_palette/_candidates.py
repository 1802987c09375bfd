"""The colours that a palette may use: variations on colours that people know by name.

A search over all of sRGB for the most distant colours ends in neon and mud. Here each hue comes only at
the lightnesses that suit it, and with a chroma that follows the seed's.
"""

import itertools
from typing import NamedTuple

import numpy as np

import crafted
from crafted.color import (
    Array,
    fit_gamut,
    lab_to_lch,
    lab_to_rgb,
    lch_to_lab,
    linear_to_lab,
    linear_to_oklab,
    oklab_to_linear,
    rgb_to_linear,
)
from crafted_palette._visibility import contrast, lightness_levels, luminance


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
    "gold": Ink(77, 0.16, 81, 0.1),
    "teal": Ink(58, 0.12, 188, 0.1),
    "green": Ink(56, 0.14, 150, 0.2),
    "purple": Ink(43, 0.145, 305, 0.55),
    "sky": Ink(73, 0.11, 235, 0.2),
    "pink": Ink(70, 0.13, 358, 0.3),
    "coral": Ink(62, 0.17, 30, 0.15),
    "navy": Ink(29, 0.11, 262, 0.3),
    "berry": Ink(47, 0.18, 355, 0.4),
    "wine": Ink(32, 0.13, 2, 0.6),
    "lavender": Ink(66, 0.12, 298, 0.8),
    "mint": Ink(75, 0.11, 168, 0.5),
    "forest": Ink(36, 0.09, 160, 0.6),
    "leaf": Ink(71, 0.15, 135, 0.6),
    "petrol": Ink(37, 0.08, 218, 0.7),
    "rust": Ink(45, 0.15, 38, 0.9),
    "plum": Ink(29, 0.12, 325, 0.7),
    "silver": Ink(70, 0.015, 255, 2.2),
    "slate": Ink(44, 0.025, 255, 2.0),
}
_INK_RANGE = (20.0, 80.0)  # The L* range that the table assumes.

# The variations on each ink, and what each adds to its cost.
_LIGHTNESS_SHIFTS = {0.0: 0.0, -4.0: 0.08, 4.0: 0.08, -8.0: 0.35, 8.0: 0.35}
_TONES = {  # (factor on chroma, turn of hue)
    (1.0, 0.0): 0.0,
    (1.0, -10.0): 0.15,
    (1.0, 10.0): 0.15,
    (1.35, 0.0): 1.1,
    (0.7, 0.0): 0.6,
}

# What a random state may do to each ink.
_MOST_RANDOM_COST = 1.5
_MOST_RANDOM_TURN = 5.0  # Degrees

# Each of these is a line through some points: (inputs, outputs).
_COLORFULNESS_BY_SEED_CHROMA = (0.04, 0.16), (0.0, 1.0)
_CHROMA_SHARE_BY_COLORFULNESS = (0.0, 1.0), (0.6, 1.05)
_NEON_CHROMA_BY_LIGHTNESS = (45, 70, 80, 92), (0.19, 0.16, 0.12, 0.085)
_YELLOWNESS_BY_HUE = (35, 80, 100, 120), (0.0, 1.0, 1.0, 0.0)
_COST_BY_CONTRAST = (1.7, 2.6), (0.25, 0.0)
_COST_BY_LIGHTNESS_ON_DARK = (33, 50), (0.7, 0.0)  # Dim lines fade sooner than the contrast ratio says.

_YELLOW_CHROMA_BONUS = 0.4  # Yellows bear this much more chroma before they look neon.
_YELLOW_TURN = 1.1  # Degrees toward red for each unit of L* that a yellow is darkened, or it turns olive.


class Candidates(NamedTuple):
    """Colours in 8-bit sRGB, and what each costs in looks. The first two axes are ink and variation."""

    rgb: Array
    cost: Array


def seed_colorfulness(seeds: Array) -> float:
    """From 0 for muted seeds to 1 for vivid ones."""
    chroma = lab_to_lch(linear_to_oklab(rgb_to_linear(seeds)))[:, 1].mean()
    return float(np.interp(chroma, *_COLORFULNESS_BY_SEED_CHROMA))


def candidates(colorfulness: float, request: crafted.Request) -> Candidates:
    """Every variation of every ink, moved into the lightness range that the request allows."""
    ink = Ink(*np.array(list(INKS.values())).T[..., None])  # Each field is a column.
    shift, chroma_factor, turn, variation_cost = _variations().T
    yellowness = np.interp(ink.hue, *_YELLOWNESS_BY_HUE)

    levels = lightness_levels(request)
    level_index = np.interp(ink.lightness + shift, _INK_RANGE, [0, len(levels) - 1])
    lightness = levels[np.rint(level_index).astype(int)]

    hue = ink.hue + turn + _YELLOW_TURN * yellowness * (lightness - ink.lightness)

    share = np.interp(colorfulness, *_CHROMA_SHARE_BY_COLORFULNESS)
    neon = np.interp(lightness, *_NEON_CHROMA_BY_LIGHTNESS) * (1 + _YELLOW_CHROMA_BONUS * yellowness)
    chroma = np.minimum(ink.chroma * chroma_factor * share, neon)

    cost = ink.cost + variation_cost + np.interp(contrast(lightness, request.background), *_COST_BY_CONTRAST)
    if request.dark:
        cost += np.interp(lightness, *_COST_BY_LIGHTNESS_ON_DARK)
    if request.random_state:
        rng = np.random.default_rng(request.random_state)
        cost += rng.uniform(0, _MOST_RANDOM_COST, (len(INKS), 1))
        hue += rng.uniform(-_MOST_RANDOM_TURN, _MOST_RANDOM_TURN, (len(INKS), 1))
    return Candidates(_to_rgb(lightness, chroma, hue), cost)


def _variations() -> Array:
    """Rows of lightness shift, chroma factor, hue turn and cost."""
    both = itertools.product(_LIGHTNESS_SHIFTS.items(), _TONES.items())
    return np.array(
        [(shift, *tone, shift_cost + tone_cost) for (shift, shift_cost), (tone, tone_cost) in both]
    )


def _to_rgb(lightness: Array, chroma: Array, hue: Array) -> Array:
    """The 8-bit colours that have this L*, and as much of this Oklab chroma as sRGB can show."""
    oklab_lightness = np.cbrt(luminance(lightness))
    oklab = lch_to_lab(np.stack([oklab_lightness, chroma, hue], axis=-1))
    lab = linear_to_lab(oklab_to_linear(oklab))
    lab[..., 0] = lightness
    return np.rint(255 * lab_to_rgb(fit_gamut(lab))) / 255
