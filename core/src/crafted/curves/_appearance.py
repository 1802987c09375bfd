"""How colours look, by the three models that a finished curve must satisfy at once."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from crafted.color import Array, linear_to_lab, linear_to_oklab, rgb_to_linear
from crafted.color._cam02 import linear_to_cam02_ucs

_FLARE = 0.01  # Stray light on a screen. Without it, Oklab counts steps next to black as huge.
_NUDGE = 5e-4  # sRGB. Not smaller, since CAM02-UCS is infinitely steep at black.
_NUDGES = _NUDGE * np.eye(4, 3, -1)  # No change, then one for each channel.


class Appearance(NamedTuple):
    """The same colours in three spaces, each of shape ``(..., 3)`` and with lightness from 0 to 100."""

    lab: Array
    ucs: Array
    oklab: Array

    def part(self, rows: slice) -> "Appearance":
        return Appearance(*(space[..., rows, :] for space in self))


def appearance(rgb: ArrayLike) -> Appearance:
    linear = rgb_to_linear(rgb)
    return Appearance(linear_to_lab(linear), linear_to_cam02_ucs(linear), _oklab(linear))


def screen_oklab(rgb: ArrayLike) -> Array:
    """Oklab times 100, as it is seen on a screen."""
    return _oklab(rgb_to_linear(rgb))


def _oklab(linear: Array) -> Array:
    return 100 * linear_to_oklab(_FLARE + (1 - _FLARE) * linear)


def appearance_near(curves: Array) -> Appearance:
    """The appearance of ``(m, n, 3)`` curves that all lie very close to the first.

    A colour depends on its own three channels only, so four conversions serve any number of curves.
    """
    nudged = np.concatenate(appearance(curves[0] + _NUDGES[:, None]), axis=-1)
    slopes = (nudged[1:] - nudged[0]) / _NUDGE
    moves = curves - curves[0]
    changes = moves.swapaxes(0, 1) @ slopes.swapaxes(0, 1)
    found = nudged[0] + changes.swapaxes(0, 1)
    return Appearance(found[..., 0:3], found[..., 3:6], found[..., 6:9])
