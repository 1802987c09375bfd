"""Keeping ramps out of the dark yellows, which look like mud.

Held to one hue, orange and gold darken to olive. Designers turn them toward red-brown instead: ColorBrewer's
Oranges and YlOrBr reach a hue of about 40 by L* 35. Hues here are Oklab's, in degrees.
"""

import numpy as np

from crafted.color import Array
from crafted_crafter._additions.seed import Seed
from crafted_crafter._additions.space import Path, most_chroma, turn

_BROWN, _OLIVE = 44.0, 110.0
_BROWN_BY = 32.0  # The L* by which brown is reached.
_LEAST_DROP = 40.0  # The least L* over which the turn is spread.
_PALE_TURN = 14.0  # At its palest, a warm ramp turns this far toward yellow.
_NEAREST_OLIVE = 0.4  # Any other ramp may turn this share of the way to olive.

# A seed is warm from the first hue to the last. A dark yellow is not: whoever names olive wants olive.
_FIRST_WARM, _FADE = 42.0, 8.0
_LAST_WARM, _AT_LIGHTNESS = (98.0, 122.0), (75.0, 88.0)


def steered_round_olive(paths: Path, seed: Seed, most_stray: float) -> Array:
    """New hues for paths through the seed. None strays farther from its hue than this, in Oklab × 100."""
    last_warm = float(np.interp(seed.lightness, _AT_LIGHTNESS, _LAST_WARM))
    warm_hues = _FIRST_WARM, _FIRST_WARM + _FADE, last_warm - _FADE, last_warm
    warmth = float(np.interp(seed.hue, warm_hues, (0, 1, 1, 0)))
    turns = _short_of_olive(paths.hue - seed.hue, seed)
    if warmth > 0:
        turns += warmth * (_warm_turns(paths, seed, most_stray) - turns)
    return seed.hue + turns


def _short_of_olive(turns: Array, seed: Seed) -> Array:
    limit = _NEAREST_OLIVE * float(turn(seed.hue, _OLIVE)) + 1e-9
    return np.where(turns * limit > 0, limit * np.tanh(turns / limit), turns)


def _warm_turns(paths: Path, seed: Seed, most_stray: float) -> Array:
    """Toward brown below the seed, and a little toward yellow above it."""
    lightness = paths.lightness
    below = np.clip((seed.lightness - lightness) / max(seed.lightness - _BROWN_BY, _LEAST_DROP), 0, 1)
    above = np.maximum(lightness - seed.lightness, 0) / max(lightness.max() - seed.lightness, 1)
    to_yellow = np.clip(_OLIVE - seed.hue, 0, _PALE_TURN)
    wanted = below * turn(seed.hue, _BROWN) + above**2 * to_yellow
    chroma = np.minimum(paths.chroma, most_chroma(lightness, seed.hue + wanted / 2))
    most_turn = np.degrees(np.arcsin(np.minimum(most_stray / (chroma + 1e-9), 1)))
    return np.asarray(np.maximum(wanted, -most_turn))
