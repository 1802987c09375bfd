"""For generators: finishing a draft curve, finding its flaws, and choosing maps that differ.

Curves are arrays of sRGB colours in 0..1, evenly spaced along the map.
"""

from crafted.curves._distinct import choose_distinct
from crafted.curves._fit import fit
from crafted.curves._flaws import band, mud, sag, stray
from crafted.curves._tolerances import SAFE_ARM_GAP, SAFE_DISTANCE, SEED_TOLERANCE
from crafted.curves._vision import Confusion, arm_gap, confusion

__all__ = [
    "SAFE_ARM_GAP",
    "SAFE_DISTANCE",
    "SEED_TOLERANCE",
    "Confusion",
    "arm_gap",
    "band",
    "choose_distinct",
    "confusion",
    "fit",
    "mud",
    "sag",
    "stray",
]
