"""The space in which drafts are shaped: CIELAB's lightness, with Oklab's chroma and hue.

Along a line of constant CIELAB hue, blue pales into lilac; Oklab's hue holds. Chroma is Oklab's times 100,
so that teal has 9 and red 26. Hues are in degrees: red 29, orange 71, yellow 110, green 142, blue 264.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from crafted import color
from crafted.color import Array

CIELAB_CHROMA = 0.3  # One unit of CIELAB chroma, roughly.

_LUMINANCE = np.array([0.21263901, 0.71516868, 0.07219232])  # Of linear red, green and blue.
_GREY = np.array([1.0, 0.0, 0.0])  # Oklab.
_MOST_SATURATED = 0.72  # Oklab chroma over lightness; sRGB blue has 0.69.
_HALVINGS = 8  # They leave under 0.3 of chroma.
_BLUE_SLACK = 2e-3  # The line from grey to pure blue strays just outside sRGB. Clipping so little is unseen.


class Path(NamedTuple):
    """Colours, as three arrays that broadcast."""

    lightness: Array
    chroma: Array
    hue: Array

    @classmethod
    def of(cls, rgb: ArrayLike) -> "Path":
        linear = color.rgb_to_linear(rgb)
        lightness = color.linear_to_lab(linear)[..., 0]
        level, chroma, hue = np.moveaxis(color.lab_to_lch(color.linear_to_oklab(linear)), -1, 0)
        saturation = chroma / np.maximum(level, 1e-6)
        return cls(lightness, saturation * _grey_level(_luminance(lightness)), hue)

    def rgb(self) -> Array:
        luminance = _luminance(self.lightness)
        saturation = np.minimum(self.chroma / _grey_level(luminance), _MOST_SATURATED)
        # Oklab is homogeneous, so a colour of any luminance is a multiple of the one with L = 1.
        linear = color.oklab_to_linear(_GREY + saturation[..., None] * _away_from_grey(self.hue))
        scale = luminance / (linear @ _LUMINANCE)
        return color.linear_to_rgb(linear * scale[..., None])

    def capped(self) -> "Path":
        """With chroma lowered into the gamut."""
        return self._replace(chroma=np.minimum(self.chroma, most_chroma(self.lightness, self.hue)))

    def row(self, index: int) -> "Path":
        """One of several paths that share their lightness."""
        return Path(self.lightness, self.chroma[index], self.hue[index])

    def plane(self) -> np.ndarray:
        """Chroma and hue as one complex number, so that colours can be mixed."""
        return np.asarray(self.chroma * np.exp(1j * np.radians(self.hue)))

    @classmethod
    def from_plane(cls, lightness: Array, plane: np.ndarray) -> "Path":
        return cls(lightness, np.abs(plane), np.angle(plane, deg=True))


def turn(start: ArrayLike, end: ArrayLike) -> Array:
    """The shorter way from one hue to another, in −180..180."""
    return np.asarray((np.subtract(end, start) + 180) % 360 - 180)


def most_chroma(lightness: ArrayLike, hue: ArrayLike) -> Array:
    """The chroma at which sRGB ends, by bisection."""
    luminance = _luminance(np.asarray(lightness, float))
    way = _away_from_grey(hue)
    saturation = np.zeros(np.broadcast_shapes(luminance.shape, np.shape(hue)))
    for depth in range(1, _HALVINGS + 1):
        step = _MOST_SATURATED / 2**depth
        linear = color.oklab_to_linear(_GREY + (saturation + step)[..., None] * way)
        red, green, blue = linear[..., 0], linear[..., 1], linear[..., 2]
        highest = np.maximum(np.maximum(red, green), blue)
        lowest = np.minimum(np.minimum(red + _BLUE_SLACK * blue, green), blue)
        inside = (lowest >= 0) & (highest * luminance <= linear @ _LUMINANCE)
        saturation += step * inside
    return np.asarray(saturation * _grey_level(luminance))


def _luminance(lightness: Array) -> Array:
    """The inverse of CIE 1976 lightness."""
    return np.where(lightness > 8, ((lightness + 16) / 116) ** 3, lightness * (27 / 24389))


def _grey_level(luminance: Array) -> Array:
    """The Oklab lightness, times 100, of a grey."""
    return np.asarray(100 * np.cbrt(np.maximum(luminance, 1e-6)))


def _away_from_grey(hue: ArrayLike) -> Array:
    """A unit step in Oklab."""
    angle = np.radians(hue)
    return np.stack([np.zeros_like(angle), np.cos(angle), np.sin(angle)], axis=-1)
