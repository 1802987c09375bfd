"""Telling which drafts are fit to show, at far less cost than finishing them.

A draft is sRGB at even levels of L*. A language model set the limits here, viewing sheets of the maps.
"""

import numpy as np

from crafted import color, curves
from crafted.color import Array
from crafted_planner._additions.frame import to_tints

# Where each flaw begins to show.
_UNEVENNESS = 0.2  # Standard deviation over mean of the steps.
_BEND = 0.75  # The largest second difference over an eighth of the map, in mean steps of that size.
_SAG = 3.5  # CAM02-UCS
_DRAIN = 5.0  # CIELAB chroma.
_MUD = 0.13  # The mean of crafted.curves.mud.
_MUSTARD = 9.0  # CIELAB chroma either side of yellow.

_YELLOW = 98.0  # The CIELAB hue.
_KEPT_SHARE, _ENOUGH_CHROMA = 0.6, 22.0  # What a darker colour should keep of the lighter ones' chroma.
_BLACKISH, _CLEAR_OF_BLACK = 8.0, 24.0  # L*


def flaws(drafts: Array) -> Array:
    """For each draft, a row of measures of what a designer would object to. Each begins to show at 1."""
    lab, ucs = color.rgb_to_lab(drafts), color.rgb_to_cam02_ucs(drafts)
    each = [
        _unevenness(ucs) / _UNEVENNESS,
        _bend(ucs) / _BEND,
        curves.sag(drafts) / _SAG,
        _drain(lab) / _DRAIN,
        curves.mud(drafts).mean(axis=1) / _MUD,
        _mustard(lab) / _MUSTARD,
    ]
    return np.column_stack(each).clip(0)


def _unevenness(ucs: Array) -> Array:
    """A draft is even in L*. If it is far from even in colour, no spacing can make it both."""
    steps = np.linalg.norm(np.diff(ucs[:, ::2], axis=1), axis=-1)
    return np.asarray(steps.std(axis=1) / steps.mean(axis=1))


def _bend(ucs: Array) -> Array:
    """Turns too wide for the fitter to iron out."""
    moves = ucs[:, 3:] - ucs[:, :-3]
    changes = np.linalg.norm(moves[:, 3:] - moves[:, :-3], axis=-1)
    return np.asarray(changes.max(axis=1) / np.linalg.norm(moves, axis=-1).mean(axis=1))


def _drain(lab: Array) -> Array:
    """Chroma that is lost on the way down, well before black."""
    chroma = np.abs(to_tints(lab))
    expected = np.minimum(_KEPT_SHARE * np.maximum.accumulate(chroma, axis=1), _ENOUGH_CHROMA)
    counts = np.interp(lab[..., 0], (_BLACKISH, _CLEAR_OF_BLACK), (0, 1))
    return np.asarray(((expected - chroma) * counts).max(axis=1))


def _mustard(lab: Array) -> Array:
    """How far a draft reaches both toward green and toward orange, and so through the yellows between."""
    tints = to_tints(lab) * np.exp(-1j * np.radians(_YELLOW))  # Yellow is now real, and green imaginary.
    is_yellowish = tints.real > 0.3 * np.abs(tints)
    aside = np.where(is_yellowish, tints.imag, 0)
    return np.asarray(np.minimum(aside.max(axis=1), -aside.min(axis=1)))
