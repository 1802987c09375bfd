"""What colour-blind readers lose of a curve."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from crafted.color import CVD_KINDS, Array, cvd_matrix, delta_e, linear_to_lab, rgb_to_lab, rgb_to_linear
from crafted.color._spaces import floats
from crafted.curves._spline import read_at

_OUTER_HALF = np.linspace(0, 0.25, 7)  # Places along a diverging map.


class Confusion(NamedTuple):
    """Two of a curve's rows, who confuses them, and the CIEDE2000 that such a reader sees between them."""

    distance: float
    vision: str
    rows: tuple[int, int]


def confusion(
    rgb: ArrayLike,
    visions: Sequence[str] = ("deutan", "protan"),
    *,
    cyclic: bool = False,
    apart: float = 0.25,
    distinct: float = 15.0,
    severity: float = 1.0,
) -> Confusion:
    """Of the pairs of colours that most people see as distinct, the one that these visions bring closest.

    Args:
        rgb: The colours, of shape ``(n, 3)``. A few dozen are enough for a smooth map.
        visions: Each is one of ``crafted.color.CVD_KINDS``, "normal", or "grey" for a grey print.
        cyclic: Whether the map's ends meet.
        apart: Only pairs that lie this share of the map from each other count.
        distinct: Only pairs that differ by this CIEDE2000 count. If none does, the distance is infinite.
        severity: Of the colour blindness, from 0 to 1.
    """
    colors = floats(rgb)
    first, second = np.triu_indices(len(colors), 1)
    along = (second - first) / max(len(colors) - 1, 1)
    far = (np.minimum(along, 1 - along) if cyclic else along) >= apart
    first, second = first[far], second[far]
    lab = rgb_to_lab(colors)
    differ = delta_e(lab[first], lab[second]) >= distinct
    first, second = first[differ], second[differ]
    if not len(first):
        return Confusion(np.inf, visions[0], (0, 0))
    seen = np.stack([_seen(colors, vision, severity) for vision in visions])
    distances = delta_e(seen[:, first], seen[:, second])
    worst, pair = divmod(int(distances.argmin()), len(first))
    return Confusion(float(distances[worst, pair]), visions[worst], (int(first[pair]), int(second[pair])))


def arm_gap(rgb: ArrayLike, *, severity: float = 1.0) -> Array:
    """How well colour-blind readers can tell the arms of diverging maps of shape ``(..., n, 3)`` apart.

    It is the least CIEDE2000 between mirrored colours in the arms' outer halves. The last axis of the
    result has one figure for each of ``crafted.color.CVD_KINDS``.
    """
    maps = floats(rgb)
    arms = np.stack([read_at(maps, _OUTER_HALF), read_at(maps, 1 - _OUTER_HALF)])
    low_arm, high_arm = np.stack([_seen(arms, vision, severity) for vision in CVD_KINDS], axis=-2)
    return floats(delta_e(low_arm, high_arm).min(axis=-2))


def _seen(rgb: Array, vision: str, severity: float) -> Array:
    """CIELAB of the colours as they are seen."""
    if vision == "normal":
        return rgb_to_lab(rgb)
    if vision == "grey":
        return rgb_to_lab(rgb) * (1, 0, 0)
    return linear_to_lab(np.clip(rgb_to_linear(rgb) @ cvd_matrix(vision, severity).T, 0, 1))
