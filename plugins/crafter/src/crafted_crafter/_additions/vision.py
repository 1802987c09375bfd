"""Whether colour-blind readers can use a finished map."""

import numpy as np

from crafted import color, curves
from crafted.color import Array

BLACKISH = 9.0  # L*. Nobody can tell arms apart below it.

_CLEAR_OF_BLACK = 20.0  # L*
_PLACES = np.linspace(0, 1, 49)
_MARGIN = 1.03  # For the rounding of a map to hex codes.


def safety(rows: Array, kind: str) -> float:
    """The tightest of the map's distances for such readers, as a share of what it must be."""
    shares = [_confusion(rows, kind).distance / curves.SAFE_DISTANCE]
    if kind == "diverging":
        shares.append(float(_arm_gap(rows).min()) / curves.SAFE_ARM_GAP)
    return min(shares)


def is_safe(rows: Array, kind: str) -> bool:
    return safety(rows, kind) >= _MARGIN


def confusion_note(rows: Array, kind: str) -> str:
    """The start of a sentence on what such readers would confuse, in a map that is not safe."""
    gaps = _arm_gap(rows)
    if kind == "diverging" and gaps.min() < _MARGIN * curves.SAFE_ARM_GAP:
        vision = color.CVD_KINDS[gaps.argmin()]
        what = f"the two arms, which come within {gaps.min():.1f} CIEDE2000"
    else:
        _, vision, (here, there) = _confusion(rows, kind)
        what = f"the colours at {_PLACES[here]:.0%} and {_PLACES[there]:.0%} of the map"
    return f"colour-blind ({vision}) readers would confuse {what}"


def _confusion(rows: Array, kind: str) -> curves.Confusion:
    return curves.confusion(color.interpolate(rows, _PLACES), cyclic=kind == "cyclic")


def _arm_gap(rows: Array) -> Array:
    return curves.arm_gap(clear_of_black(rows))


def clear_of_black(rows: Array) -> Array:
    """A diverging map or one arm, from an end; if that end is nearly black, only the part that is not."""
    lightness = color.rgb_to_lab(rows)[:, 0]
    clear = lightness >= _CLEAR_OF_BLACK
    return rows[clear] if lightness[0] < BLACKISH and clear.sum() > 2 else rows
