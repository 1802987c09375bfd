"""Bounded least squares: find ``low <= x <= high`` with the least sum of squared residuals.

The method is Gauss-Newton with Levenberg's damping (Nocedal and Wright, Numerical Optimization, 10.3).
"""

from collections.abc import Callable

import numpy as np

from crafted.color import Array

_NUDGE = 1e-6
_FIRST_DAMPING = 30.0
_EASE, _STIFFEN = 0.2, 20.0  # What the damping is multiplied by after a good step, and after a bad one.
_SETTLED_SHARE, _SETTLED_COST = 0.02, 0.015  # A step that saves less of the cost is not worth taking.
_OPTIMISM = 6.0  # A step that saved little, yet promised this many times more, has overshot: go on.
_BOUND_PASSES = 4


def least_squares(
    residuals: Callable[[Array], Array], start: Array, low: Array, high: Array, most_steps: int
) -> Array:
    """The best unknowns that were found.

    ``residuals`` takes many rows of unknowns at once, all very close to the first, and gives a row for each.
    """
    nudges = _NUDGE * np.eye(len(start) + 1, len(start), -1)
    trial, damping = np.clip(start, low, high), _FIRST_DAMPING
    best, least_cost, promised = trial, np.inf, np.inf
    for _ in range(most_steps):
        found = residuals(trial + nudges)
        cost = found[0] @ found[0]
        saved = least_cost - cost
        if saved > 0:
            best, least_cost = trial, cost
            slopes = (found[1:] - found[0]) / _NUDGE
            curvature, gradient = slopes @ slopes.T, slopes @ found[0]
        worthwhile = _SETTLED_SHARE * least_cost + _SETTLED_COST
        if abs(saved) < worthwhile and promised < _OPTIMISM * worthwhile:
            break
        damping *= _EASE if saved > 0 else _STIFFEN
        step = _bounded_step(curvature + damping * np.eye(len(start)), gradient, low - best, high - best)
        promised = -step @ (2 * gradient + curvature @ step)
        if 0 <= promised < worthwhile:
            break
        trial = best + step
    return best


def _bounded_step(curvature: Array, gradient: Array, least: Array, most: Array) -> Array:
    """The Newton step, with each unknown that would cross a bound held on it (an active-set method)."""
    step = np.zeros_like(gradient)
    for _ in range(_BOUND_PASSES):
        push = gradient + curvature @ step
        free = ~(((step <= least) & (push > 0)) | ((step >= most) & (push < 0)))
        step[free] -= np.linalg.solve(curvature[free][:, free], push[free])
        inside = np.clip(step, least, most)
        if (inside == step).all():
            break
        step = inside
    return step
