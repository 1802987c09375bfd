"""Choosing maps that clearly differ from each other."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from crafted.color import delta_e
from crafted.color._spaces import floats

_CLEARLY_APART = (6.0, 5.0, 4.0, 3.0, 2.0)  # Mean CIEDE2000 between two maps.


def choose_distinct(labs: ArrayLike, n: int, bars: Sequence[float] = _CLEARLY_APART) -> list[int]:
    """The indices of up to ``n`` maps, each the earliest that differs enough from those chosen before it.

    Args:
        labs: CIELAB of shape ``(maps, samples, 3)``, with the best map first.
        n: How many are wanted.
        bars: The mean CIEDE2000 that is enough. A later bar is used only if too few maps clear the earlier.
    """
    maps = floats(labs)
    distances = {}
    chosen: list[int] = []
    for bar in bars:
        chosen = []
        nearest = np.full(len(maps), np.inf)
        while len(chosen) < n and (nearest >= bar).any():
            index = int((nearest >= bar).argmax())
            chosen.append(index)
            if index not in distances:
                distances[index] = delta_e(maps, maps[index]).mean(axis=-1)
            nearest = np.minimum(nearest, distances[index])
        if len(chosen) == n:
            break
    return chosen
