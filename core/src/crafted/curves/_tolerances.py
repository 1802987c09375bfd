"""The distances, in CIEDE2000, on which every generator and metric agrees."""

SEED_TOLERANCE = 4.0
"""A map passes through a colour if it comes this close. Cut into classes, it then holds the colour exactly."""

SAFE_ARM_GAP = 10.0
"""Colour-blind readers can tell the arms of a diverging map apart if ``arm_gap`` is at least this."""
