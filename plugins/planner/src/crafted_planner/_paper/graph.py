"""The acyclic graph of colours that the candidates pass through (section 5.2)."""

import functools
import itertools
import json
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from crafted.color import Array
from crafted_planner._additions.candidates import Candidates
from crafted_planner._additions.frame import Frame, Tints, to_tints

Route = tuple[int, ...]

WHITE, BLACK, SEED = 512, 513, 514


@functools.cache
def states() -> Array:
    """512 CIELAB colours spread evenly over the sRGB gamut."""
    return np.array(json.loads(Path(__file__).with_name("states.json").read_bytes())["lab"])


@dataclass(frozen=True, eq=False)
class Graph:
    """Every route leads from white through the seed to black, and lightness never rises along it.

    Attributes:
        frame: The seed and its lightness range.
        colors: CIELAB by state: the 512, then white, black and the seed.
        actions: By state, the states that follow it in some candidate.
        known: The candidates' own routes.
    """

    frame: Frame
    colors: Array
    actions: list[list[int]]
    known: frozenset[Route]

    @classmethod
    def of(cls, candidates: Candidates) -> "Graph":
        seed = candidates.frame.seed
        points = candidates.labs[:, ::3]  # Nine of each.
        # The squared distance to each state, but for a term that is the same for all.
        distances = (states() ** 2).sum(axis=1) - 2 * points @ states().T
        nearest = distances.argmin(axis=-1)
        at_seed = np.abs(points[..., 0] - seed[0]).argmin(axis=1)
        nearest[np.arange(len(points)), at_seed] = SEED

        # States lie some 12 units apart and none on the gamut's edge, so their own colours would make
        # routes jagged and dull. Each stands for the mean of the points that were snapped to it.
        colors = np.vstack([states(), [100, 0, 0], [0, 0, 0], seed])
        for state in np.unique(nearest[nearest != SEED]):
            colors[state] = points[nearest == state].mean(axis=0)

        routes = frozenset(_route(row, colors[:, 0]) for row in nearest.tolist())
        actions: list[list[int]] = [[] for _ in colors]
        edges = {edge for route in routes for edge in itertools.pairwise(route)}
        for state, following in sorted(edges):
            actions[state].append(following)
        return cls(candidates.frame, colors, actions, routes)

    def is_new(self, route: Route) -> bool:
        """Whether a route is no candidate's, and has a colour between its ends besides the seed."""
        return len(route) > 3 and route not in self.known

    def curve(self, route: Route) -> Tints:
        """A route as a rough curve. White and black are cut off, and the rest fills the frame."""
        inner = self.colors[list(route[-2:0:-1])]
        levels = inner[:, 0].copy()
        if route[1] != SEED:
            levels[-1] = self.frame.high
        if route[-2] != SEED:
            levels[0] = self.frame.low
        return np.interp(self.frame.levels, levels, to_tints(inner))


def _route(snapped: list[int], level: Array) -> Route:
    by_level = {level[state]: state for state in [*snapped, SEED]}
    return (WHITE, *(by_level[each] for each in sorted(by_level, reverse=True)), BLACK)
