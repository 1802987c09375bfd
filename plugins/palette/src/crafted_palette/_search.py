"""Choosing the colours in order, by a beam search."""

import numpy as np

from crafted.color import Array
from crafted_palette._candidates import Candidates
from crafted_palette._vision import separation, views

_WANTED = [20, 20, 18, 16, 14.2, 14.2, 13.2, 13.2, 12.2, 12.2]


def extend(seeds: Array, offered: Candidates, count: int) -> Array:
    """The seeds, then the best of the candidates, ``count`` in all."""
    seen = views(offered.rgb)
    gap = separation(views(seeds), seen).min(axis=0)
    chosen = []
    for place in range(len(seeds), count):
        best = int((offered.cost + 5 * np.maximum(_WANTED[min(place, 9)] - gap, 0)).argmin())
        chosen.append(best)
        gap = np.minimum(gap, separation(seen[:, [best]], seen)[0])
    return np.concatenate([seeds, offered.rgb[chosen]])[:count]
