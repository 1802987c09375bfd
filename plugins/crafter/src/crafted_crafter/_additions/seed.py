"""A colour that the user gave, described in each way that drafting needs."""

import numpy as np
from numpy.typing import ArrayLike

from crafted import color
from crafted_crafter._additions.space import CIELAB_CHROMA, Path

# A typical ramp's chroma at each L*, as a share of its peak. It tells how vivid a seed is for its lightness.
_TYPICAL_LEVELS = 10, 35, 55, 75, 90, 97
_TYPICAL_SHARES = 0.6, 0.85, 0.9, 0.7, 0.3, 0.13
_TYPICAL_PEAK = 15.0  # Chroma. A seed more vivid than this is the most vivid colour of its ramp, or nearly.
_VIVID_HEADROOM = 1.05


class Seed:
    """Lightness, chroma and hue are as in a ``Path``. ``peak`` is the chroma that its ramp should reach."""

    def __init__(self, rgb: ArrayLike) -> None:
        self.rgb = np.asarray(rgb, float)
        self.lab = color.rgb_to_lab(self.rgb)
        self.lightness, self.chroma, self.hue = map(float, Path.of(self.rgb))
        _, self.cielab_chroma, self.cielab_hue = map(float, color.lab_to_lch(self.lab))
        # Next to black a colour can be fully saturated and still look black, which CIELAB knows.
        seen_chroma = min(self.chroma, 2 * CIELAB_CHROMA * self.cielab_chroma)
        share = float(np.interp(self.lightness, _TYPICAL_LEVELS, _TYPICAL_SHARES))
        self.peak = min(seen_chroma / share, max(_TYPICAL_PEAK, _VIVID_HEADROOM * seen_chroma))

    @classmethod
    def near(cls, lightness: float, chroma: float, hue: float) -> "Seed":
        """This colour, with its chroma lowered into the gamut."""
        return cls(Path(*map(np.asarray, (lightness, chroma, hue))).capped().rgb())

    def __str__(self) -> str:
        """Its CSS name if it has one, and else its hex code."""
        code = color.to_hex(self.rgb)
        names = (name for name, each in color.named_colors().items() if each == code and ":" not in name)
        return next(names, code)
