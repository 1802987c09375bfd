"""Annealing a few control points to find a design, and polishing more to settle it."""

import numpy as np

from crafted.color import Array
from crafted_annealer._additions import kernel
from crafted_annealer._additions.cost import Cost
from crafted_annealer._paper.moves import tolerated_rise

HOT, WARM, _COLD = 20.0, 0.05, 0.01  # Temperatures, in units of the cost.
_REACH = 60.0  # The span of the longest move in a* and b*, at a temperature of 1.

_FIRST_DAMPING, _MOST_DAMPING = 1e-2, 1e4
_STIFFEN, _EASE = 4, 3  # The damping is multiplied after a bad step, and divided after a good one.
_SETTLED = 1e-4  # A step that saves less of the cost is the last.


def anneal(cost: Cost, ab: Array, heat: float, moves: int, rng: np.random.Generator) -> Array:
    """The control points, once they have cooled from ``heat``."""
    table, _ = cost.table(ab)
    if len(cost.free):
        temperature = np.geomspace(heat, _COLD, moves)
        across, up, size, chance, choice = rng.random((5, moves))
        reach = _REACH * np.sqrt(temperature) * size**2  # Squared, so that most moves are short.
        rise = tolerated_rise(temperature, chance)
        trials = np.column_stack([reach * (across - 0.5), reach * (up - 0.5), rise])
        which = cost.free[(choice * len(cost.free)).astype(int)]
        kernel.anneal(table, table.copy(), *cost.arguments, which, trials)
    return cost.points(table)


def settle(cost: Cost, ab: Array, rounds: int) -> Array:
    """Polish within a soft gamut, along whose wall points can slide, and then within the hard one.

    Chroma counts for more at first, lest the curve settle on a short cut through grey.
    """
    ab, _ = polish(cost.eased(gamut=8, vivid=0.4), ab, rounds // 2)
    return polish(cost, ab, rounds // 2)[0]


def polish(cost: Cost, ab: Array, rounds: int) -> tuple[Array, float]:
    """The nearest minimum and its cost, by Levenberg and Marquardt's method.

    SciPy's solvers factor the whole Jacobian, which is nearly all zeros, and take ten times as long.
    """
    table, value = cost.table(ab)
    count = 2 * len(cost.free)
    slopes, identity = np.empty((*table.shape, count)), np.eye(count)
    damping = _FIRST_DAMPING
    for _ in range(rounds):
        normal = np.zeros((count, count + 1))
        kernel.linearize(table.copy(), table, *cost.arguments, cost.free, slopes, normal)
        while damping < _MOST_DAMPING:
            tried = table.copy()
            shift = np.linalg.solve(normal[:, :-1] + damping * identity, normal[:, -1])
            tried[cost.free, 1:3] -= shift.reshape(-1, 2)
            if (lower := kernel.evaluate(tried, *cost.arguments)) < value:
                break
            damping *= _STIFFEN
        else:
            break
        saved = value - lower
        table, value = tried, lower
        damping /= _EASE
        if saved < _SETTLED:
            break
    return cost.points(table), value
