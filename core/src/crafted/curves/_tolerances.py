"""The distances, in CIEDE2000, on which every generator and metric agrees."""

SEED_TOLERANCE = 4.0
"""A map passes through a colour if it comes this close. One of its classes is then exactly that colour."""

SAFE_ARM_GAP = 10.0
"""Colour-blind readers can tell the arms of a diverging map apart if ``arm_gap`` is at least this."""

SAFE_DISTANCE = 4.0
"""Two colours that such readers see closer than this, they confuse."""
