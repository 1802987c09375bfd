"""From the routes that Q-learning walked to one new map.

The route of highest reward is often a zigzag, and finishing changes its utility. So the best routes are
screened as candidates are, and the best few of those are finished and scored again.
"""

import numpy as np

from crafted import color, curves
from crafted.color import Array
from crafted_planner._additions.candidates import Candidates
from crafted_planner._additions.screening import flaws
from crafted_planner._paper.graph import Graph
from crafted_planner._paper.qlearning import explore, route_utility

_ROUTES = 200
_GAINS = 0.9, 1.05, 1.2  # Snapping dulls a route, so it is also tried nearer to and farther from the seed.
_SHORTLIST = 80
_FINALISTS, _FINALISTS_APART = 4, [1.5]  # How many, and their mean CIEDE2000 from each other.
_FIDELITY = 0.7  # A route is rough, so the fitter has more freedom than usual.
_NOVELTY = 1.0  # Mean CIEDE2000 from every candidate.
_MOST_BAND, _MOST_UNEVENNESS = 0.3, 0.12


def search(candidates: Candidates, weights: Array, random_state: int) -> tuple[Array, float]:
    """The sRGB rows of the best new map found, and the utility of its draft, as candidates are scored."""
    frame = candidates.frame
    drafts = _shortlist(candidates, _best_routes(candidates, weights, random_state), weights)
    chosen = curves.choose_distinct(color.rgb_to_lab(drafts[:, ::3]), _FINALISTS, _FINALISTS_APART)
    maps = [frame.finish(drafts[index], _FIDELITY) for index in chosen]

    at = np.linspace(0, 1, len(frame.levels))
    labs = color.rgb_to_lab([color.interpolate(rows, at) for rows in maps])
    utilities = candidates.scale.features(labs) @ weights
    bands = np.array([curves.band(rows).strength for rows in maps])
    roughness = np.maximum(bands / _MOST_BAND, color.unevenness(labs) / _MOST_UNEVENNESS).clip(1)
    is_copy = candidates.distances(labs).min(axis=1) < _NOVELTY
    best = np.lexsort([-utilities, is_copy, roughness])[0]
    winning_draft = color.rgb_to_lab(drafts[chosen[best]])
    return maps[best], float(candidates.scale.features(winning_draft) @ weights)


def _best_routes(candidates: Candidates, weights: Array, random_state: int) -> Array:
    """Drafts of the routes of highest reward, new ones first."""
    graph, frame = Graph.of(candidates), candidates.frame
    rewards = dict(explore(graph, route_utility(graph, candidates.scale, weights), random_state))
    routes = sorted(rewards, key=lambda route: (not graph.is_new(route), -rewards[route]))
    offsets = np.array([graph.curve(route) for route in routes[:_ROUTES]]) - frame.tint
    return frame.drafts(np.concatenate([frame.tint + gain * offsets for gain in _GAINS]))


def _shortlist(candidates: Candidates, drafts: Array, weights: Array) -> Array:
    """The sound drafts by utility, then the others by flaw; those that copy a candidate come last."""
    labs = color.rgb_to_lab(drafts)
    flaw = (flaws(drafts) / candidates.tolerance).max(axis=1).clip(1)
    utilities = candidates.scale.features(labs) @ weights
    order = np.lexsort([-utilities, flaw])[:_SHORTLIST]
    is_copy = candidates.distances(labs[order]).min(axis=1) < _NOVELTY
    return drafts[order[np.argsort(is_copy, kind="stable")]]
