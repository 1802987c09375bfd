"""CAM02-UCS (Luo, Cui and Li, 2006), the space in which viridis was made even.

It rests on CIECAM02 (Moroney et al., 2002), whose symbols the comments give. The viewing conditions are
sRGB's: a D65 white, a background of 20% of its luminance, 64 lux, and an average surround.
"""

import numpy as np
from numpy.typing import ArrayLike

from crafted.color._spaces import LINEAR_TO_XYZ, Array, floats, rgb_to_linear

_CAT02 = np.array([[0.7328, 0.4296, -0.1624], [-0.7036, 1.6975, 0.0061], [0.0030, 0.0136, 0.9834]])
_HUNT_POINTER_ESTEVEZ = np.array([[0.38971, 0.68898, -0.07868], [-0.22981, 1.18340, 0.04641], [0, 0, 1]])

_ADAPTING_LUMINANCE = 64 / np.pi / 5  # L_A, in cd/m².
_BACKGROUND = 0.2  # n = Y_b / Y_w.
_SURROUND = 0.69  # c. The other two factors of an average surround, F and N_c, are 1.

_K4 = (5 * _ADAPTING_LUMINANCE + 1) ** -4
_LUMINANCE_LEVEL = _K4 * _ADAPTING_LUMINANCE + 0.1 * (1 - _K4) ** 2 * np.cbrt(5 * _ADAPTING_LUMINANCE)  # F_L
_ADAPTATION = 1 - np.exp((-_ADAPTING_LUMINANCE - 42) / 92) / 3.6  # D
_INDUCTION = 0.725 * _BACKGROUND**-0.2  # N_bb and N_cb
_LIGHTNESS_POWER = _SURROUND * (1.48 + np.sqrt(_BACKGROUND))  # c z
_COLORFULNESS_SCALE = (1.64 - 0.29**_BACKGROUND) ** 0.73 * _LUMINANCE_LEVEL**0.25

# From compressed cone responses to red-green, yellow-blue, the achromatic response, and their weighted sum.
_OPPONENTS = np.array([[1, -12 / 11, 1 / 11], [1 / 9, 1 / 9, -2 / 9], [2, 1, 1 / 20], [1, 1, 21 / 20]]).T
_NOISE = 0.305  # What the 0.1 added to each cone response comes to in that sum; elsewhere it cancels.

_C1, _C2 = 0.007, 0.0228  # Luo, Cui and Li's coefficients for the uniform colour space.


def _linear_to_cones() -> Array:
    """Adaptation to the white in CAT02, then cone space, then the luminance level: all one matrix."""
    sharpened = _CAT02 @ LINEAR_TO_XYZ
    white = sharpened.sum(axis=1)
    gains = _ADAPTATION / white + 1 - _ADAPTATION
    cones = _HUNT_POINTER_ESTEVEZ @ np.linalg.inv(_CAT02) @ (gains[:, None] * sharpened)
    return floats(_LUMINANCE_LEVEL * cones.T)


_TO_CONES = _linear_to_cones()


def _opponents(linear: Array) -> Array:
    power = np.maximum(linear @ _TO_CONES, 0) ** 0.42
    compressed = 400 * power / (power + 27.13)
    return floats(compressed @ _OPPONENTS)


_WHITE_ACHROMATIC = _opponents(np.ones(3))[2]


def linear_to_cam02_ucs(linear: ArrayLike) -> Array:
    """J′, a′ and b′ of linear-light sRGB."""
    signals = _opponents(floats(linear))
    a, b, achromatic, total = signals[..., 0], signals[..., 1], signals[..., 2], signals[..., 3]
    radius = np.sqrt(a * a + b * b) + 1e-30
    cos_hue, sin_hue = a / radius, b / radius

    lightness = 100 * (achromatic / _WHITE_ACHROMATIC) ** _LIGHTNESS_POWER  # J
    eccentricity = (cos_hue * np.cos(2) - sin_hue * np.sin(2) + 3.8) / 4  # e_t, with cos(h + 2) written out.
    t = 50000 / 13 * _INDUCTION * eccentricity * radius / (total + _NOISE)
    colorfulness = t**0.9 * np.sqrt(lightness / 100) * _COLORFULNESS_SCALE  # M

    uniform_lightness = (1 + 100 * _C1) * lightness / (1 + _C1 * lightness)
    uniform_colorfulness = np.log1p(_C2 * colorfulness) / _C2
    return np.stack([uniform_lightness, uniform_colorfulness * cos_hue, uniform_colorfulness * sin_hue], -1)


def rgb_to_cam02_ucs(rgb: ArrayLike) -> Array:
    """J′, a′ and b′ of sRGB. The plain distance between two such colours is how different they look."""
    return linear_to_cam02_ucs(rgb_to_linear(rgb))
