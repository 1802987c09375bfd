"""Colour maths that plugins share: pure functions on arrays of shape ``(..., 3)``.

``rgb`` is sRGB in 0..1, ``lab`` is CIELAB under D65, and hues are in degrees.
"""

from crafted.color._cam02 import rgb_to_cam02_ucs
from crafted.color._curves import (
    arc_length,
    blur,
    interpolate,
    resample,
    space_evenly,
    spline,
    steps,
    unevenness,
)
from crafted.color._cvd import CVD_KINDS, cvd_matrix, simulate_cvd
from crafted.color._difference import delta_e
from crafted.color._gamut import clip_gamut, fit_gamut, in_gamut, max_chroma
from crafted.color._parse import named_colors, parse, to_hex
from crafted.color._spaces import (
    Array,
    blend,
    lab_to_lch,
    lab_to_linear,
    lab_to_rgb,
    lch_to_lab,
    linear_to_lab,
    linear_to_oklab,
    linear_to_rgb,
    oklab_to_linear,
    rgb_to_lab,
    rgb_to_linear,
    rotate_hue,
)

__all__ = [
    "CVD_KINDS",
    "Array",
    "arc_length",
    "blend",
    "blur",
    "clip_gamut",
    "cvd_matrix",
    "delta_e",
    "fit_gamut",
    "in_gamut",
    "interpolate",
    "lab_to_lch",
    "lab_to_linear",
    "lab_to_rgb",
    "lch_to_lab",
    "linear_to_lab",
    "linear_to_oklab",
    "linear_to_rgb",
    "max_chroma",
    "named_colors",
    "oklab_to_linear",
    "parse",
    "resample",
    "rgb_to_cam02_ucs",
    "rgb_to_lab",
    "rgb_to_linear",
    "rotate_hue",
    "simulate_cvd",
    "space_evenly",
    "spline",
    "steps",
    "to_hex",
    "unevenness",
]
