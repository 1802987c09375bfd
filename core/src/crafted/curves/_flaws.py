"""What can spoil a curve. Each function takes sRGB colours, evenly spaced along the map."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from crafted.color import (
    Array,
    interpolate,
    rgb_to_cam02_ucs,
    rgb_to_lab,
)
from crafted.color._spaces import floats
from crafted.curves._appearance import appearance, screen_oklab

_BAND_SAMPLES = 257
_BAND_REACH = 8  # Samples: a thirty-second of the map.
_MIDDLE = 0.1  # How far either side of the centre a diverging or cyclic map turns on purpose.

_OLIVE_HUE, _OLIVE_WIDTH = 105.0, 24.0  # Oklab degrees.
_CLEAN_ABOVE, _MUDDY_BELOW = 80.0, 55.0  # L*
_HAS_HUE = 3.0  # Oklab chroma, times 100.


class Band(NamedTuple):
    """How strong the worst false contour is, and where it lies in 0..1."""

    strength: float
    position: float


def band(rgb: ArrayLike, *, centre: bool = False) -> Band:
    """The sharpest change of course or pace, which shows as a ring in smooth data.

    It is the largest second difference over a thirty-second of the map, in mean steps of that size, in
    CAM02-UCS or Oklab. Among vivid colours, rings show from about 0.4. ``centre=True`` leaves out the
    middle fifth, where a diverging or cyclic map turns on purpose.
    """
    places = np.linspace(0, 1, _BAND_SAMPLES)
    seen = appearance(interpolate(rgb, places))
    points = np.stack([seen.ucs, seen.oklab])
    steps = points[:, _BAND_REACH:] - points[:, :-_BAND_REACH]
    changes = np.linalg.norm(steps[:, _BAND_REACH:] - steps[:, :-_BAND_REACH], axis=-1)
    mean_steps = np.linalg.norm(steps, axis=-1).mean(axis=1, keepdims=True)
    strengths = (changes / (mean_steps + 1e-9)).max(axis=0)
    places = places[_BAND_REACH:-_BAND_REACH]
    if centre:
        strengths[np.abs(places - 0.5) <= _MIDDLE] = 0
    worst = strengths.argmax()
    return Band(float(strengths[worst]), float(places[worst]))


def sag(rgb: ArrayLike) -> Array:
    """How far colourfulness (CAM02-UCS) dips between two peaks, for curves of shape ``(..., n, 3)``.

    The dip shows as a grey stretch, or either peak as a stripe.
    """
    ucs = rgb_to_cam02_ucs(rgb)
    colorfulness = np.hypot(ucs[..., 1], ucs[..., 2])
    peak_before = np.maximum.accumulate(colorfulness, axis=-1)
    peak_after = np.maximum.accumulate(colorfulness[..., ::-1], axis=-1)[..., ::-1]
    return floats((np.minimum(peak_before, peak_after) - colorfulness).max(axis=-1))


def mud(rgb: ArrayLike) -> Array:
    """For each colour: 1 for a dark yellow, which designers steer round, down to 0 far from those."""
    lightness, oklab = rgb_to_lab(rgb)[..., 0], screen_oklab(rgb)
    a, b = oklab[..., 1], oklab[..., 2]
    from_olive = (np.degrees(np.arctan2(b, a)) - _OLIVE_HUE + 180) % 360 - 180
    yellow = np.exp(-((from_olive / _OLIVE_WIDTH) ** 2))
    dark = np.clip((_CLEAN_ABOVE - lightness) / (_CLEAN_ABOVE - _MUDDY_BELOW), 0, 1)
    colored = np.minimum(np.hypot(a, b) / _HAS_HUE, 1)
    return floats(yellow * dark * colored)


def stray(rgb: ArrayLike, seed: ArrayLike) -> Array:
    """How far curves of shape ``(..., n, 3)`` leave a seed's hue, at most, in Oklab × 100.

    ColorBrewer's ramps of one hue have 1 to 4, and its yellow-orange-brown has 8.
    """
    colors, own = screen_oklab(rgb), screen_oklab(seed)
    plane = colors[..., 1] + 1j * colors[..., 2]
    turned = plane * np.exp(-1j * np.arctan2(own[2], own[1]))
    return floats(np.where(turned.real > 0, np.abs(turned.imag), np.abs(turned)).max(axis=-1))
