"""The lightnesses at which a thin line shows on the background."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

import crafted
from crafted.color import Array, lab_to_linear, rgb_to_lab, to_hex

_LEAST_CONTRAST = 1.7  # WCAG 2 contrast ratio.
_FLARE = 0.05  # What that ratio adds to both luminances.
_ROUNDING = 0.25  # The most L* that rounding to 8 bits may cost.

# Default ranges of L*. A middling background takes a stretch out of the range, which is therefore wider.
_ON_LIGHT = (20.0, 80.0)
_ON_DARK = (31.0, 93.0)
_ON_MIDDLING = (12.0, 94.0)
_DARK_BELOW = 22.0
_LIGHT_ABOVE = 88.0


def lightness_levels(request: crafted.Request) -> Array:
    """The L* values that added colours may take: rising, finely spaced, and perhaps with a gap.

    As for other kinds of map, a range that was asked for is only narrowed if a background was too.
    """
    ground = rgb_to_lab(request.background)[0]
    usual = _ON_DARK if ground < _DARK_BELOW else _ON_LIGHT if ground > _LIGHT_ABOVE else _ON_MIDDLING
    low, high = request.lightness or usual
    margin = min(_ROUNDING, (high - low) / 4)
    levels = np.linspace(low + margin, high - margin, 256)
    if request.lightness and "background" not in request.given:
        return levels

    faint = too_faint(levels - _ROUNDING, request.background) | too_faint(
        levels + _ROUNDING, request.background
    )
    where = f"on the background {to_hex(request.background)}"
    if faint.all():
        raise crafted.BadValueError(f"that lightness range would not show {where}.")
    if request.lightness and faint.any():
        request.notes.append(f"part of the lightness range is left out, to stay visible {where}.")
    return levels[~faint]


def too_faint(lightness: Array, background: ArrayLike) -> NDArray[np.bool_]:
    """Whether a thin line of each L* would vanish on the sRGB background."""
    return contrast(lightness, background) < _LEAST_CONTRAST


def contrast(lightness: Array, background: ArrayLike) -> Array:
    """The WCAG 2 contrast ratio of each L* with the sRGB background."""
    ratio = (luminance(lightness) + _FLARE) / (luminance(rgb_to_lab(background)[:1]) + _FLARE)
    return np.asarray(np.maximum(ratio, 1 / ratio))


def luminance(lightness: Array) -> Array:
    """The relative luminance, from 0 to 1, of each L*."""
    greys = np.multiply.outer(lightness, [1.0, 0.0, 0.0])
    return lab_to_linear(greys)[..., 0]
