"""The colours on which a map is measured and judged."""

import functools
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

import crafted
from crafted.color import Array, blend, delta_e, interpolate

SAMPLES = 25
_MOST_CLASSES = 32  # More than this are a look-up table, which the eye takes for a blend.

UNORDERED = crafted.Score(None, note="Categories have no order, so this does not matter for them.")
ONE_COLOUR = crafted.Score(None, note="The map is one colour, so there is nothing to compare.")


class Samples(NamedTuple):
    """A map as it shows on its background, in sRGB.

    Values come from ``exact``. Verdicts come from ``shown``, the 8-bit table that reaches a screen,
    so a map and its hex copy get the same ones even on the edge of a limit.
    """

    exact: Array
    shown: Array
    classed: bool

    @property
    def one_colour(self) -> bool:
        return bool(np.ptp(self.shown, axis=0).max() < 1e-9)

    def where(self, index: float) -> float:
        """The place of a sample in 0..1; for classes, the middle of the class."""
        count = len(self.exact)
        return float((index + 0.5) / count if self.classed else index / (count - 1))


def sample(colormap: crafted.Colormap, context: crafted.Context, n: int = SAMPLES) -> Samples:
    """``n`` evenly spaced colours, or the classes of a map that has few, or the colours of a palette."""
    is_palette = colormap.kind == "qualitative"
    table = _categories(colormap) if is_palette else colormap.rgba()
    classed = is_palette or (colormap.discrete and len(table) <= _MOST_CLASSES)
    exact, shown = table, _in_8_bits(table)
    if classed:
        exact, shown = exact[:256], shown[:256]  # Bounds the number of pairs.
    elif n != len(table):
        at = np.linspace(0, 1, n)
        exact, shown = interpolate(table, at) if colormap.discrete else colormap(at), interpolate(shown, at)
    return Samples(blend(exact, context.background), blend(shown, context.background), classed)


def _categories(colormap: crafted.Colormap) -> Array:
    """A palette's colours. One that is stored as a blend with hard edges lists each of them twice or more."""
    colors = colormap.colors
    if colormap.discrete:
        return colors
    changes = np.diff(_in_8_bits(colors), axis=0).any(axis=1)
    return np.asarray(colors[np.append(True, changes)])


def _in_8_bits(rgba: Array) -> Array:
    return np.rint(rgba * 255) / 255


@functools.lru_cache(8)
def pairs(count: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The first and the second row of every pair among ``count`` colours."""
    return np.triu_indices(count, 1)


def distances(lab: Array) -> Array:
    """CIEDE2000 within each of those pairs, for colours of shape ``(..., count, 3)``."""
    first, second = pairs(lab.shape[-2])
    return delta_e(lab[..., first, :], lab[..., second, :])
