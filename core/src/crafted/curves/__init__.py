"""For generators: finishing a draft curve, finding its flaws, and choosing maps that differ.

Curves are arrays of sRGB colours in 0..1, evenly spaced along the map.
"""

from crafted.curves._distinct import choose_distinct
from crafted.curves._fit import fit
from crafted.curves._flaws import arm_gap, band, mud, sag, stray
from crafted.curves._tolerances import SAFE_ARM_GAP, SEED_TOLERANCE

__all__ = [
    "SAFE_ARM_GAP",
    "SEED_TOLERANCE",
    "arm_gap",
    "band",
    "choose_distinct",
    "fit",
    "mud",
    "sag",
    "stray",
]
