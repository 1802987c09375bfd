"""Laying the corpus over a seed (section 5.2).

The paper turns each ramp to the seed's hue and shifts it onto the seed, or only shifts it. Here the shift
fades away from the seed, and hues turn in Oklab, because in CIELAB the tints of a blue come out purple.
"""

import functools

import numpy as np

import crafted_corpus
from crafted import color
from crafted.color import Array
from crafted_planner._additions.frame import DEFAULT_RANGE, Frame, Tints, to_lab, to_tints

_REACH = 35.0  # The L* over which a shift towards the seed fades.
_HUE_REACH = 8.75  # The L* over which a ramp's hue at the seed is read, as that point may be white or black.
_FAINT = 0.02  # Oklab chroma too low for its ratio to another to mean much.
_CHROMA_SCALES = 0.6, 2.0  # The least and the most by which a ramp's chroma is multiplied.


class Corpus:
    """Every corpus ramp as Oklab tints at the frame's levels, and in a last column at the seed's level.

    Attributes:
        plain: The ramps as they are.
        shapes: The ramps turned to a hue of zero at the seed's level, and scaled to the seed's chroma.
        towards: What turns a hue of zero to the seed's.
        above_seed: For each column, how much lighter than the seed it is.
    """

    def __init__(self, frame: Frame) -> None:
        levels = np.append(frame.levels, frame.seed[0])
        low, high = min(frame.low, DEFAULT_RANGE[0]), max(frame.high, DEFAULT_RANGE[1])
        oklab = _to_oklab(_stretched(levels, low, high))
        self._oklab_lightness = oklab[..., 0]
        self._seed = np.round(to_tints(_to_oklab(np.array(frame.seed))), 6) + 0.0
        self.above_seed = levels - frame.seed[0]
        self.plain = to_tints(oklab)

        hue = np.angle(self.plain[:, :-1] @ _bell(self.above_seed[:-1], _HUE_REACH))
        scale = (np.abs(self._seed) + _FAINT) / (np.abs(self.plain[:, -1]) + _FAINT)
        self.shapes = self.plain * (np.clip(scale, *_CHROMA_SCALES) * np.exp(-1j * hue))[:, None]
        self.towards = np.exp(1j * np.angle(self._seed))

    def onto_seed(self, ramps: Tints) -> Tints:
        """CIELAB tints at the frame's levels, once each ramp's last column is shifted onto the seed."""
        shift = self._seed - ramps[:, -1:]
        moved = ramps + shift * _bell(self.above_seed, _REACH)
        linear = color.oklab_to_linear(to_lab(self._oklab_lightness, moved))
        return to_tints(color.linear_to_lab(linear))[:, :-1]


def turned(corpus: Corpus) -> Tints:
    return np.asarray(corpus.shapes * corpus.towards)


def shifted(corpus: Corpus) -> Tints:
    return corpus.plain


def _bell(distance: Array, width: float) -> Array:
    return np.exp(-0.5 * (distance / width) ** 2)


def _stretched(levels: Array, low: float, high: float) -> Array:
    """Every ramp at these levels, once any that falls short of ``low..high`` has been stretched over it."""
    tints = []
    for lab in _curves():
        own = lab[:, 0]
        spread = np.interp(own, own[[0, -1]], [min(own[0], low), max(own[-1], high)])
        tints.append(np.interp(levels, spread, to_tints(lab)))
    return to_lab(levels, np.array(tints))


@functools.cache
def _curves() -> list[Array]:
    """Nine CIELAB points of each ramp, from dark to light."""
    return [ramp.curve(9)[::-1] for ramp in crafted_corpus.ramps()]


def _to_oklab(lab: Array) -> Array:
    return color.linear_to_oklab(np.clip(color.lab_to_linear(lab), 0, 1))
