"""Finding routes of high utility through the graph (section 5.4, algorithm 2)."""

import functools
import random
from collections.abc import Callable

import numpy as np

from crafted.color import Array
from crafted_planner._additions.frame import to_tints
from crafted_planner._paper.features import Scale, distances
from crafted_planner._paper.graph import BLACK, WHITE, Graph, Route

# Section 5.4.2.
EPISODES = 10_000
LANDING_REWARD = 10.0
STEP_REWARD = -0.01
_OPTIMISM = 100.0  # What every value starts at.
_EPSILON = 0.1  # The chance of a random action.
_LEARNING_RATE = 0.1  # α
_SLIP = 0.05  # The chance that another action is taken than the one chosen.


def explore(
    graph: Graph,
    utility: Callable[[Route], float],
    random_state: int,
    *,
    optimism: float = _OPTIMISM,
    epsilon: float = _EPSILON,
) -> list[tuple[Route, float]]:
    """Each episode's route and total reward, by tabular Q-learning without discount.

    Plain lists, because every step depends on the last and NumPy is slow on single numbers.
    """
    chance = random.Random(random_state).random
    actions = graph.actions
    q = [[optimism] * len(each) for each in actions]
    best_q = [optimism] * len(actions)
    episodes = []
    for _ in range(EPISODES):
        state, visited = WHITE, [WHITE]
        while state != BLACK:
            row = q[state]
            count = len(row)
            chosen = taken = int(chance() * count) if chance() < epsilon else row.index(best_q[state])
            if count > 1 and chance() < _SLIP:
                taken = (chosen + 1 + int(chance() * (count - 1))) % count
            following = actions[state][taken]
            visited.append(following)
            if following == BLACK:
                route = tuple(visited)
                ahead = LANDING_REWARD + utility(route)
                episodes.append((route, ahead + STEP_REWARD * (len(route) - 1)))
            else:
                ahead = best_q[following]
            row[chosen] += _LEARNING_RATE * (STEP_REWARD + ahead - row[chosen])  # Equation 7.
            best_q[state] = max(row)
            state = following
    return episodes


def route_utility(graph: Graph, scale: Scale, weights: Array) -> Callable[[Route], float]:
    """Equation 1 for a route, from figures kept by state, since it is needed for every episode.

    White and black are left out, as they are cut from the finished map.
    """
    *distance_weights, slope_weight = (weights / scale.unit).tolist()
    offset = float(weights / scale.unit @ scale.origin)
    level, chroma = graph.colors[:, 0], np.abs(to_tints(graph.colors))
    columns = [distances(graph.colors[:, None]), level, chroma, level * chroma, level**2]
    figures = np.column_stack(columns).tolist()

    @functools.cache
    def utility(route: Route) -> float:
        *to_perimeter, x, y, xy, xx = zip(*[figures[state] for state in route[1:-1]], strict=True)
        count, sum_x = len(x), sum(x)
        slope = (count * sum(xy) - sum_x * sum(y)) / (
            count * sum(xx) - sum_x * sum_x + 1e-9
        )  # Least squares.
        nearness = sum(
            [weight * min(each) for weight, each in zip(distance_weights, to_perimeter, strict=True)]
        )
        return float(nearness + slope_weight * slope - offset)

    return utility
