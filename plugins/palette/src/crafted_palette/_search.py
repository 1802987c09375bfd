"""Choosing a palette's colours, in order.

The first ten are planned together, however few were asked for, so asking for more never changes the
earlier ones. A beam search looks for the sequence with the least sum, over its places, of

    weight × (cost of the colour + cost of repeating a hue) + price × (shortfall in separation).

After the tenth, each colour is the one that lies farthest from those before it, with a little regard
for looks.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crafted.color import Array, linear_to_oklab, rgb_to_linear
from crafted_palette._candidates import Candidates
from crafted_palette._vision import ROUGH_ERROR, rough_separations, separation, views

Rows = NDArray[np.intp]

# For each planned place, the seed's included. Most charts use only the first few colours.
_LOOKS_WEIGHT = (0, 3.0, 2.5, 2.0, 1.6, 1.3, 1.0, 0.9, 0.6, 0.5)
_SAME_HUE_COST = (0, 3.0, 3.0, 2.0, 1.2, 0.8, 0.6, 0.5, 0.4, 0.4)
_NEEDED = (0, 14.1, 14.1, 14.1, 14.1, 14.1, 13.1, 13.1, 12.1, 12.1)  # CIEDE2000 from every earlier colour.
_WISHED = (0, 26.0, 21.0, 18.0, 16.0, 15.0, 14.0, 14.0, 13.0, 13.0)
_PLANNED = len(_NEEDED)

# What a colour costs for each unit of CIEDE2000 by which it falls short.
_NEEDED_PRICE = 4.0
_WISHED_PRICE = 0.15
_MISS_COST = 10.0  # And for falling short of what is needed at all.

_HUE_WIDTH = 50.0  # Oklab degrees within which two hues count as partly the same.
_GREY_CHROMA = 0.04  # Oklab chroma below which a colour counts as partly grey.

_BRANCHES = 5
_CROWDING_COST = 12.0  # For each colour still to come, over the number of inks that are still free.
# (Care for looks, width of the beam). Rarely a plan misses a needed separation, and the next is tried.
_ATTEMPTS = ((1.0, 24), (0.4, 60), (0.1, 250))
_HOPELESS = 5.0  # A shortfall that no later attempt would mend: the request leaves too little room.
_LATE_LOOKS_WEIGHT = 1.0  # After the planned places: the CIEDE2000 that one unit of cost is worth.


class _Beam(NamedTuple):
    """Partial palettes, one in each row, best first."""

    chosen: Rows
    cost: Array
    shortfall: Array  # The sum of CIEDE2000 by which the added colours miss what is needed.
    gap: Array  # From each candidate to the nearest chosen colour, roughly.
    same_hue: Array  # How like each candidate's hue is to the likest chosen one, from 0 to 1.


def extend(seeds: Array, offered: Candidates, count: int) -> Array:
    """The seeds, then the best of the candidates: ``count`` sRGB colours in all."""
    if count <= len(seeds):
        return seeds[:count]
    search = _Search(seeds, offered)
    plans = []
    for care, width in _ATTEMPTS:
        plans.append(search.plan(care, width))
        if not 0 < plans[-1].shortfall[0] < _HOPELESS:
            break
    best = min(plans, key=lambda plan: plan.shortfall[0])
    return search.rgb[search.continued(best.chosen[0], count)[:count]]


class _Search:
    """Colours are known by their row in ``rgb``: first the candidates, ink by ink, and then the seeds."""

    def __init__(self, seeds: Array, offered: Candidates) -> None:
        self.inks, self.variations = offered.cost.shape
        self.looks = offered.cost.ravel()
        self.size = len(self.looks)
        self.rgb = np.concatenate([offered.rgb.reshape(self.size, 3), seeds])
        self.seeds = np.arange(self.size, len(self.rgb))
        self.seen = views(self.rgb)
        self.rough = rough_separations(self.seen)[:, : self.size]
        self.rough[self.seeds] = self._exact_gaps(self.seeds)
        self.far = self.rough >= _NEEDED[-1]
        self.headings = _hue_headings(self.rgb)

    def plan(self, care: float, width: int) -> _Beam:
        """Palettes of the seeds and a colour for each other planned place."""
        beam = _Beam(
            chosen=self.seeds[None],
            cost=np.zeros(1),
            shortfall=np.zeros(1),
            gap=self.rough[self.seeds].min(axis=0, keepdims=True),
            same_hue=self._same_hue(self.seeds).max(axis=0, keepdims=True),
        )
        for place in range(len(self.seeds), _PLANNED):
            beam = self._grown(beam, place, care, width)
        return beam

    def continued(self, planned: Rows, count: int) -> Rows:
        """The plan, with further colours up to ``count``."""
        chosen, newest = planned, planned
        gap = np.full(self.size, np.inf)
        while len(chosen) < count:
            gap = np.minimum(gap, self._exact_gaps(newest).min(axis=0))
            worth = np.where(gap > 0, gap - _LATE_LOOKS_WEIGHT * self.looks, -np.inf)
            newest = np.array([worth.argmax()])
            chosen = np.append(chosen, newest)
        return chosen

    def _grown(self, beam: _Beam, place: int, care: float, width: int) -> _Beam:
        """The best ways to add one colour to the beam's palettes."""
        # For each palette, propose the best variation of each of its best few inks.
        costs = _cost(place, care, self.looks, beam.same_hue, beam.gap)
        costs = costs.reshape(-1, self.inks, self.variations)
        ink = costs.min(axis=-1).argsort(axis=-1, kind="stable")[:, :_BRANCHES].ravel()
        parent = np.repeat(np.arange(len(costs)), _BRANCHES)
        added = ink * self.variations + costs[parent, ink].argmin(axis=-1)

        gap = self._checked_gaps(beam.chosen[parent], added, _NEEDED[place])
        shortfall = np.maximum(_NEEDED[place] - gap, 0)
        cost = _cost(place, care, self.looks[added], beam.same_hue[parent, added], gap)
        cost += beam.cost[parent] + _MISS_COST * (shortfall > 0)
        chosen = np.column_stack([beam.chosen[parent], added])

        # Look ahead: a palette that leaves few inks free will be dear to finish.
        free = (beam.gap >= _NEEDED[-1])[parent] & self.far[added]
        free_inks = free.reshape(-1, self.inks, self.variations).any(axis=-1).sum(axis=-1)
        crowding = _CROWDING_COST * (_PLANNED - 1 - place) / (free_inks + 1)
        kept = _best_of_each_set(chosen // self.variations, cost + crowding)[:width]
        parent, added = parent[kept], added[kept]
        return _Beam(
            chosen=chosen[kept],
            cost=cost[kept],
            shortfall=beam.shortfall[parent] + shortfall[kept],
            gap=np.minimum(beam.gap[parent], self.rough[added]),
            same_hue=np.maximum(beam.same_hue[parent], self._same_hue(added)),
        )

    def _checked_gaps(self, chosen: Rows, added: Rows, needed: float) -> Array:
        """From each added colour to the nearest in its palette; exact wherever it might be too small."""
        gaps = self.rough[chosen, added[:, None]]
        palette, place = np.nonzero(gaps < needed * ROUGH_ERROR)
        gaps[palette, place] = separation(self.seen[:, chosen[palette, place]], self.seen[:, added[palette]])
        return np.asarray(gaps.min(axis=1))

    def _exact_gaps(self, rows: Rows) -> Array:
        """From each of these colours to each candidate."""
        return separation(self.seen[:, rows, None], self.seen[:, None, : self.size])

    def _same_hue(self, rows: Rows) -> Array:
        """For each of these colours and each candidate: 1 if their hue is the same, down to 0."""
        cosine = self.headings[rows] @ self.headings[: self.size].T
        edge = np.cos(np.radians(_HUE_WIDTH))
        return np.asarray(np.maximum(cosine - edge, 0) / (1 - edge))


def _hue_headings(rgb: Array) -> Array:
    """Unit vectors, with the hues round the equator and grey at the pole."""
    plane = linear_to_oklab(rgb_to_linear(rgb))[:, 1:]
    around = plane / np.maximum(np.hypot(*plane.T), _GREY_CHROMA)[:, None]
    greyness = np.sqrt(np.maximum(1 - (np.hypot(*plane.T) / _GREY_CHROMA) ** 2, 0))
    return np.column_stack([around, greyness])


def _cost(place: int, care: float, looks: Array, same_hue: Array, gap: Array) -> Array:
    cost = care * _LOOKS_WEIGHT[place] * (looks + _SAME_HUE_COST[place] * same_hue)
    cost += care * _WISHED_PRICE * np.maximum(_WISHED[place] - gap, 0)
    cost += _NEEDED_PRICE * np.maximum(_NEEDED[place] - gap, 0)
    return np.asarray(cost)


def _best_of_each_set(inks: Rows, cost: Array) -> Rows:
    """The rows, best first. One that only reorders a better one's inks is left out."""
    best_first = cost.argsort(kind="stable")
    ink_sets = np.bitwise_or.reduce(1 << inks[best_first], axis=1)  # One bit for each ink.
    _, first_of_each = np.unique(ink_sets, return_index=True)
    return best_first[np.sort(first_of_each)]
