"""Telling a map's kind from its colours."""

import numpy as np

from crafted.color import Array, delta_e, rgb_to_lab, steps

KINDS = ("sequential", "diverging", "cyclic", "wave", "qualitative")


def infer_kind(rgb: Array) -> str:
    """Cyclic if the ends meet; diverging if lightness turns once, at a quiet middle; else sequential.

    A rainbow counts as sequential, because that is how people use it.
    """
    lab = rgb_to_lab(rgb)
    n, lightness = len(lab), lab[:, 0]
    if n < 3:
        return "sequential"
    if delta_e(lab[0], lab[-1]) < 5 and delta_e(lab[0], lab).max() > 15:
        return "cyclic"
    for height in (lightness, -lightness):
        summit = np.flatnonzero(height >= height.max() - 0.5)
        top = int(summit[np.abs(summit - (n - 1) / 2).argmin()])
        if abs(top / (n - 1) - 0.5) > max(0.13, 0.51 / (n - 1)):
            continue
        arms = height[: top + 1], height[top:][::-1]
        climbs = all(
            arm[-1] - arm[0] >= 8 and (np.maximum.accumulate(arm) - arm).max() <= 0.2 * (arm[-1] - arm[0])
            for arm in arms
        )
        chroma = np.hypot(lab[:, 1], lab[:, 2])
        if climbs and chroma[top] <= 45:
            return "diverging"
    if n >= 8 and _closes_in_one_step(lab):
        return "cyclic"
    return "sequential"


def _closes_in_one_step(lab: Array) -> bool:
    """Cyclic tables and classes stop one step short of their first colour."""
    between = steps(lab)
    gap = float(delta_e(lab[0], lab[-1]))
    return bool(0 < gap <= 1.25 * between.max() and gap < 0.5 * delta_e(lab[0], lab).max())
