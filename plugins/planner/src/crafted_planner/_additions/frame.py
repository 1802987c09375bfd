"""The lightness range of a request, and the three forms that a curve takes in it.

A rough curve is its tints, a* + ib*, at even levels of L*. A draft is the same in sRGB, inside the gamut.
A finished map is what ``crafted.curves.fit`` makes of a draft.
"""

from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from crafted import BadValueError, Request, color, curves
from crafted.color import Array

Tints: TypeAlias = NDArray[np.complex128]

DEFAULT_RANGE = (16.0, 96.0)

_LEVELS = 25
# With more chroma than this for each unit of L* left to white or black, fading out would show as a band.
_STEEPEST = 4.0
_YELLOWS = 88.0  # L*
_STANDS_OUT = 10.0  # CIEDE2000 from the background.
_NEAR_END, _NEAR_GIVEN_END = 3.0, 0.5  # L*


@dataclass(frozen=True)
class Frame:
    """A CIELAB seed and the range of L* that its maps span, which includes it."""

    seed: tuple[float, float, float]
    low: float
    high: float

    @classmethod
    def of(cls, request: Request) -> "Frame":
        if len(request.seeds) != 1:
            raise BadValueError(
                f'"planner" takes one colour, not {len(request.seeds)}; "crafter" joins several.'
            )
        # Rounded, so that a grey has no hue left over from the conversion.
        level, a, b = (np.round(color.rgb_to_lab(request.seeds[0]), 9) + 0.0).tolist()
        low, high = request.lightness_range(*DEFAULT_RANGE)
        hidden = color.delta_e((level, a, b), color.rgb_to_lab(request.background)) < _STANDS_OUT
        if hidden and "background" in request.given and not low <= level <= high:
            request.notes.append("the seed is an end of the map, and hard to see on this background.")

        # The seed becomes an end if it is beyond one or next to one.
        near = _NEAR_GIVEN_END if request.lightness else _NEAR_END
        if level > max(high - near, (low + high) / 2):
            high = level
        elif level < low + near:
            low = level
        if request.lightness and not request.lightness[0] - near <= level <= request.lightness[1] + near:
            request.notes.append(f"the lightness range became {low:.0f}..{high:.0f}, to hold the seed.")
        frame = cls((level, a, b), low, high)
        return frame if request.lightness else frame.eased()

    def eased(self) -> "Frame":
        """Cut off at the seed, if that is too vivid for the L* left between it and white or black."""
        level, needed = self.seed[0], abs(self.tint) / _STEEPEST
        if self.low < level and level > 100 - needed:
            return replace(self, high=level)
        if level < self.high and level < needed:
            return replace(self, low=level)
        return self

    @property
    def tint(self) -> complex:
        """The seed's a* + ib*."""
        return complex(*self.seed[1:])

    @property
    def levels(self) -> Array:
        """The L* values, from light to dark, at which rough curves are given."""
        return np.linspace(self.high, self.low, _LEVELS)

    def drafts(self, rough: Tints) -> Array:
        """Rough curves, brought into the gamut."""
        lab = to_lab(self.levels, rough)
        # Near yellow the gamut is not convex, and keeping the hue would crush a pale seed's chroma.
        pale = np.minimum(self.levels, self.seed[0]) > _YELLOWS
        lab[:, pale] = color.clip_gamut(lab[:, pale])
        lab[:, ~pale] = color.fit_gamut(lab[:, ~pale])
        return color.lab_to_rgb(lab)

    def finish(self, draft: Array, fidelity: float = 1.0) -> Array:
        return curves.fit(draft, [color.lab_to_rgb(self.seed)], fidelity=fidelity)


def to_lab(levels: Array, tints: Tints) -> Array:
    return np.stack([np.broadcast_to(levels, tints.shape), tints.real, tints.imag], axis=-1)


def to_tints(lab: Array) -> Tints:
    return lab[..., 1] + 1j * lab[..., 2]
