"""Bounded least squares: find ``low <= x <= high`` with the least sum of squared residuals.

The method is Gauss-Newton with Levenberg's damping (Nocedal and Wright, Numerical Optimization, 10.3).
"""

from collections.abc import Callable

import numpy as np

from crafted.color import Array

_NUDGE = 1e-6
_FIRST_DAMPING = 1.0
_EASE, _STIFFEN = 0.3, 8.0  # What the damping is multiplied by after a good step, and after a bad one.
_SETTLED = 0.01  # The search ends when a step takes less than this share off the cost.
_BOUND_PASSES = 4


def least_squares(
    residuals: Callable[[Array], Array], start: Array, low: Array, high: Array, most_steps: int
) -> Array:
    """The best unknowns that were found.

    ``residuals`` takes many rows of unknowns at once, all very close to the first, and gives a row for each.
    """
    nudges = _NUDGE * np.eye(len(start) + 1, len(start), -1)
    trial, damping = np.clip(start, low, high), _FIRST_DAMPING
    best, least_cost = trial, np.inf
    for _ in range(most_steps):
        found = residuals(trial + nudges)
        cost = found[0] @ found[0]
        if cost < least_cost:
            settled = cost > (1 - _SETTLED) * least_cost
            best, least_cost = trial, cost
            if settled:
                break
            slopes = (found[1:] - found[0]) / _NUDGE
            curvature, gradient = slopes @ slopes.T, slopes @ found[0]
            damping *= _EASE
        else:
            damping *= _STIFFEN
        damped = curvature + damping * np.eye(len(start))
        trial = best + _bounded_step(damped, gradient, low - best, high - best)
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
