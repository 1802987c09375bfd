"""Conversions between sRGB, linear light, CIELAB (D65), its polar form, and Oklab."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]


def _linear_to_xyz() -> Array:
    """From the chromaticities in IEC 61966-2-1."""
    x, y = np.array([[0.64, 0.30, 0.15, 0.3127], [0.33, 0.60, 0.06, 0.3290]])
    xyz = np.stack([x / y, np.ones(4), (1 - x - y) / y])
    primaries, white = xyz[:, :3], xyz[:, 3]
    return np.asarray(primaries * np.linalg.solve(primaries, white))


LINEAR_TO_XYZ = _linear_to_xyz()

# Every matrix below multiplies row vectors from the right.
_TO_XYZ = LINEAR_TO_XYZ.T / LINEAR_TO_XYZ.sum(axis=1)  # Scaled so that white is (1, 1, 1).
_FROM_XYZ = np.linalg.inv(_TO_XYZ)
_F_TO_LAB = np.array([[0.0, 500.0, 0.0], [116.0, -500.0, 200.0], [0.0, 0.0, -200.0]])
_LAB_TO_F = np.linalg.inv(_F_TO_LAB)
_KNEE = 6 / 29
_SLOPE = 3 * _KNEE**2
_LIFT = 4 / 29

# Ottosson (2020), "A perceptual color space for image processing".
_TO_LMS = np.array(
    [
        [0.4122214708, 0.5363325363, 0.0514459929],
        [0.2119034982, 0.6806995451, 0.1073969566],
        [0.0883024619, 0.2817188376, 0.6299787005],
    ]
).T
_LMS_TO_OKLAB = np.array(
    [
        [0.2104542553, 0.7936177850, -0.0040720468],
        [1.9779984951, -2.4285922050, 0.4505937099],
        [0.0259040371, 0.7827717662, -0.8086757660],
    ]
).T
_FROM_LMS = np.linalg.inv(_TO_LMS)
_OKLAB_TO_LMS = np.linalg.inv(_LMS_TO_OKLAB)


def floats(values: ArrayLike) -> Array:
    return np.asarray(values, dtype=np.float64)


def rgb_to_linear(rgb: ArrayLike) -> Array:
    """Undo the sRGB transfer curve."""
    c = floats(rgb)
    return np.where(c <= 0.04045, c / 12.92, ((np.maximum(c, 0) + 0.055) / 1.055) ** 2.4)


def linear_to_rgb(linear: ArrayLike) -> Array:
    """Apply the sRGB transfer curve, clipping to 0..1."""
    c = np.clip(floats(linear), 0, 1)
    return np.where(c <= 0.04045 / 12.92, 12.92 * c, 1.055 * c ** (1 / 2.4) - 0.055)


def linear_to_lab(linear: ArrayLike) -> Array:
    """CIELAB of linear-light sRGB, which may lie outside 0..1."""
    xyz = floats(linear) @ _TO_XYZ
    return floats(np.where(xyz > _KNEE**3, np.cbrt(xyz) - _LIFT, xyz / _SLOPE) @ _F_TO_LAB)


def lab_to_linear(lab: ArrayLike) -> Array:
    """Linear-light sRGB, not clipped: a channel outside 0..1 means out of gamut."""
    above = floats(lab) @ _LAB_TO_F
    f = above + _LIFT
    return floats(np.where(f > _KNEE, f * f * f, _SLOPE * above) @ _FROM_XYZ)


def rgb_to_lab(rgb: ArrayLike) -> Array:
    """CIELAB of sRGB."""
    return linear_to_lab(rgb_to_linear(rgb))


def lab_to_rgb(lab: ArrayLike) -> Array:
    """sRGB, each channel clipped. Call ``fit_gamut`` first to keep lightness and hue."""
    return linear_to_rgb(lab_to_linear(lab))


def linear_to_oklab(linear: ArrayLike) -> Array:
    """Oklab, with L in 0..1."""
    return floats(np.cbrt(floats(linear) @ _TO_LMS) @ _LMS_TO_OKLAB)


def oklab_to_linear(oklab: ArrayLike) -> Array:
    """Linear-light sRGB of Oklab, not clipped."""
    root = floats(oklab) @ _OKLAB_TO_LMS
    return floats((root * root * root) @ _FROM_LMS)


def lab_to_lch(lab: ArrayLike) -> Array:
    """Lightness, chroma, and hue in 0..360 degrees."""
    c = floats(lab)
    a, b = c[..., 1], c[..., 2]
    return np.stack([c[..., 0], np.hypot(a, b), np.degrees(np.arctan2(b, a)) % 360], axis=-1)


def lch_to_lab(lch: ArrayLike) -> Array:
    """The inverse of ``lab_to_lch``."""
    c = floats(lch)
    hue = np.radians(c[..., 2])
    return np.stack([c[..., 0], c[..., 1] * np.cos(hue), c[..., 1] * np.sin(hue)], axis=-1)


def rotate_hue(lab: ArrayLike, degrees: ArrayLike) -> Array:
    """Turn colours about the grey axis. ``degrees`` broadcasts against ``lab[..., 0]``."""
    c = floats(lab)
    turned = (c[..., 1] + 1j * c[..., 2]) * np.exp(1j * np.radians(degrees))
    return np.stack([np.broadcast_to(c[..., 0], turned.shape), turned.real, turned.imag], axis=-1)


def blend(rgba: ArrayLike, background: ArrayLike = (1, 1, 1)) -> Array:
    """sRGB of ``(..., 4)`` colours over a background, mixed as browsers do: not in linear light."""
    c = floats(rgba)
    return floats(np.clip(c[..., 3:] * c[..., :3] + (1 - c[..., 3:]) * floats(background), 0, 1))
