"""What colour-blind readers lose of a curve."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from crafted.color import CVD_KINDS, Array, cvd_matrix, delta_e, linear_to_lab, rgb_to_lab, rgb_to_linear
from crafted.color._spaces import floats
from crafted.curves._spline import read_at

_OUTER_HALF = np.linspace(0, 0.25, 7)  # Places along a diverging map.
_DISTINCT = 15.0  # CIEDE2000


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
    severity: float = 1.0,
) -> Confusion:
    """Of the pairs of colours that most people see as distinct, the one that these visions bring closest.

    Only pairs that lie at least the share ``apart`` of the map from each other count. A vision is one of
    ``crafted.color.CVD_KINDS``, or "grey" for a grey print. The distance is infinite if no pair counts.
    """
    colors = floats(rgb)
    first, second = np.triu_indices(len(colors), 1)
    along = (second - first) / max(len(colors) - 1, 1)
    far = (np.minimum(along, 1 - along) if cyclic else along) >= apart
    first, second = first[far], second[far]
    lab = rgb_to_lab(colors)
    distinct = delta_e(lab[first], lab[second]) >= _DISTINCT
    first, second = first[distinct], second[distinct]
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
    if vision == "grey":
        return rgb_to_lab(rgb) * (1, 0, 0)
    return linear_to_lab(np.clip(rgb_to_linear(rgb) @ cvd_matrix(vision, severity).T, 0, 1))
