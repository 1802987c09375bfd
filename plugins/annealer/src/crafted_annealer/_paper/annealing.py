"""The paper's own cost and schedule (section 5), which ``plain=True`` runs."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from crafted import color
from crafted.color import Array
from crafted_annealer._additions.curve import place_knots
from crafted_annealer._brief import Brief
from crafted_annealer._jit import inner, kernel
from crafted_annealer._paper.moves import bell, tolerated_rise
from crafted_annealer._scalar import Triple, delta_e, lab_to_linear, seen_lab

_STEPS = {1: 24, 2: 15, 3: 10}  # On each leg, for 25 or 31 control points.
_UNIFORMITY_WEIGHT, _CVD_WEIGHT = 0.85, 2.0  # Equation 1; smoothness has a weight of 1.
_COARSE_WEIGHTS = 0.9, 0.25, 0.0  # Of the half-size curve's curvature, at colorfulness 0, 0.5 and 1.
_WIDEST_GAP = 70.0  # K in equation 12, in CIELAB.
_PULL, _CHANCE = 0.6, 0.4  # Their shares in the direction of a move (section 5.7).
_MOVES, _COOLING, _END = 5500, 0.925, 1e-4  # Section 5.6.
_LONGEST_MOVE = 100.0  # CIELAB
_RESTART = 0.002  # The paper says only "a lower temperature".

# Columns of the table: CIELAB; the step after each point; the turn at it; the turn at the half-size
# curve's point of that number; and the penalty of its pairs with later points.
_STEP, _TURN, _COARSE_TURN, _PAIRS = range(3, 7)


@inner
def _at(table: Array, place: float) -> Triple:
    i = min(int(place), len(table) - 2)
    later, earlier = place - i, 1 - (place - i)
    return (
        earlier * table[i, 0] + later * table[i + 1, 0],
        earlier * table[i, 1] + later * table[i + 1, 1],
        earlier * table[i, 2] + later * table[i + 1, 2],
    )


@inner
def _curvature(table: Array, place: float, apart: float) -> float:
    """(1 − cos turn) / 2 at a place along the control points (section 5.4)."""
    p, q, r = _at(table, place - apart), _at(table, place), _at(table, place + apart)
    u0, u1, u2 = q[0] - p[0], q[1] - p[1], q[2] - p[2]
    v0, v1, v2 = r[0] - q[0], r[1] - q[1], r[2] - q[2]
    lengths = math.sqrt((u0 * u0 + u1 * u1 + u2 * u2) * (v0 * v0 + v1 * v1 + v2 * v2))
    return (1 - (u0 * v0 + u1 * v1 + u2 * v2) / (lengths + 1e-12)) / 2


@inner
def _refresh(table: Array, pairs: Any, simulations: Array, i: int) -> None:
    """Recompute the terms that point i has a part in."""
    n = len(table)
    for k in range(max(i - 1, 0), min(i + 1, n - 1)):
        table[k, _STEP] = delta_e(_at(table, float(k)), _at(table, k + 1.0))
    for k in range(max(i - 1, 1), min(i + 2, n - 1)):
        table[k, _TURN] = _curvature(table, float(k), 1.0)
    apart = (n - 1) / (n // 2 - 1)
    for k in range(1, n // 2 - 1):
        if abs(k * apart - i) < apart + 1:
            table[k, _COARSE_TURN] = _curvature(table, k * apart, apart)
    for first in range(i + 1):
        if pairs[first, 0] == i or pairs[first, 1] == i or (first == i and pairs[i, 0] >= 0):
            table[first, _PAIRS] = _confusion(table, pairs, simulations, first)


@inner
def _confusion(table: Array, pairs: Any, simulations: Array, first: int) -> float:
    """The penalty of one point's pairs of equal L* (equations 9 to 12)."""
    total = 0.0
    for slot in range(2):
        second = pairs[first, slot]
        if second >= 0:
            wanted = _WIDEST_GAP * math.expm1((second - first) / (len(table) - 1)) / (math.e - 1)
            one, two = lab_to_linear(_at(table, float(first))), lab_to_linear(_at(table, float(second)))
            for simulation in range(len(simulations)):
                (l1, a1, b1), (l2, a2, b2) = (
                    seen_lab(simulations[simulation], one),
                    seen_lab(simulations[simulation], two),
                )
                distance = math.sqrt((l1 - l2) ** 2 + (a1 - a2) ** 2 + (b1 - b2) ** 2)
                total += max(0.0, 1 - distance / wanted) / len(simulations)
    return total


@inner
def _total(table: Array, weights: Array) -> float:
    """Equation 1."""
    steps = squares = rest = 0.0
    for k in range(len(table)):
        steps += table[k, _STEP]
        squares += table[k, _STEP] * table[k, _STEP]
        rest += (
            weights[0] * table[k, _TURN] + weights[1] * table[k, _COARSE_TURN] + weights[2] * table[k, _PAIRS]
        )
    count = len(table) - 1
    deviation = math.sqrt(abs(squares - steps * steps / count) / (count - 1))  # Equation 3.
    mean_step = steps / count  # Equation 4.
    return _UNIFORMITY_WEIGHT * deviation / mean_step + rest


@kernel
def _anneal(
    table: Array, pairs: Any, simulations: Array, weights: Array, shelf: Array, free: Any, draws: Array
) -> float:
    """Try a move for each row of draws: which point, a direction, how far, and the rise to tolerate."""
    for i in range(len(table)):
        _refresh(table, pairs, simulations, i)
    cost = _total(table, weights)
    for k in range(len(draws)):
        i = free[int(draws[k, 0] * len(free))]
        a, b = table[i, 1], table[i, 2]
        pull_a, pull_b = shelf[i, 1] - shelf[i, 0] * a, shelf[i, 2] - shelf[i, 0] * b
        pull = _PULL * shelf[i, 3] / (math.sqrt(pull_a * pull_a + pull_b * pull_b) + 1e-12)
        move_a = pull * pull_a + _CHANCE * draws[k, 1]
        move_b = pull * pull_b + _CHANCE * draws[k, 2]
        scale = draws[k, 3] / (math.sqrt(move_a * move_a + move_b * move_b) + 1e-12)
        red, green, blue = lab_to_linear((table[i, 0], a + scale * move_a, b + scale * move_b))
        if min(red, green, blue) < 0 or max(red, green, blue) > 1:
            continue
        table[i, 1], table[i, 2] = a + scale * move_a, b + scale * move_b
        _refresh(table, pairs, simulations, i)
        tried = _total(table, weights)
        if tried - cost <= draws[k, 4]:
            cost = tried
        else:
            table[i, 1], table[i, 2] = a, b
            _refresh(table, pairs, simulations, i)
    return cost


def anneal(
    brief: Brief, draft: bool, rng: np.random.Generator
) -> Iterator[tuple[Array, Array, float, float]]:
    """After each temperature: the knots, their CIELAB, its cost, and the share of the run that is done."""
    profile = brief.profile
    steps = _STEPS[profile.legs]
    knots = place_knots(profile, steps, [pin.at for pin in brief.pins])
    n, steps = len(knots), (len(knots) - 1) // profile.legs
    table = np.zeros((n, 7))
    table[:, :3] = _first_points(brief, knots, rng)
    pinned = {int(np.abs(knots - pin.at).argmin()): pin.lab for pin in brief.pins}
    for index, lab in pinned.items():
        table[index, :3] = lab
    free = np.array([i for i in range(n) if i not in pinned], dtype=np.int64)

    level = np.abs(np.arange(n) % (2 * steps) - steps)
    later = [[j for j in range(i + 1, n) if level[j] == level[i]] for i in range(n)]
    pairs = np.array([[*each, -1, -1][:2] for each in later], dtype=np.int64)
    simulations = np.array(list(brief.simulations.values()) or [np.eye(3)])
    coarse = np.interp(brief.colorfulness, [0, 0.5, 1], _COARSE_WEIGHTS)
    weights = np.array([1 / (n - 2), coarse / (n // 2 - 2), _CVD_WEIGHT / max(1, (pairs >= 0).sum())])
    arguments = pairs, simulations, weights, _shelf(brief, knots), free

    first = 1.0 if brief.start is None else _RESTART
    temperatures = first * _COOLING ** np.arange(int(math.log(_END / first, _COOLING)) + 1)
    for done, temperature in enumerate(temperatures, 1):
        chance = rng.random(((_MOVES // 10 if draft else _MOVES) * bool(len(free)), 4))
        angle = 2 * np.pi * chance[:, 1]
        # The paper says only "a small amount". Long moves while it is hot leave fewer zigzags.
        length = min(_LONGEST_MOVE, 2 * math.sqrt(temperature / _END)) * chance[:, 2]
        rise = tolerated_rise(temperature, chance[:, 3])
        draws = np.column_stack([chance[:, 0], np.cos(angle), np.sin(angle), length, rise])
        cost = _anneal(table, *arguments, draws)
        yield knots, table[:, :3].copy(), cost, done / len(temperatures)


def _first_points(brief: Brief, knots: Array, rng: np.random.Generator) -> Array:
    lightness = brief.profile(knots)
    if brief.start is not None:
        return color.clip_gamut(np.column_stack([lightness, color.interpolate(brief.start, knots)[:, 1:]]))
    hue = 360 * rng.random(len(knots))
    chroma = color.max_chroma(lightness, hue) * np.sqrt(rng.random(len(knots)))
    return color.lch_to_lab(np.column_stack([lightness, chroma, hue]))


def _shelf(brief: Brief, knots: Array) -> Array:
    """By point: the preferences' total density, their weighted a* and b*, and the pull's reach."""
    shelf = np.zeros((len(knots), 4))
    for lab, centre, width, _ in brief.preferences:
        near = bell(knots - centre, width)
        shelf[:, :3] += (near / width)[:, None] * [1, *lab[1:]]
        shelf[:, 3] = np.maximum(shelf[:, 3], near)
    return shelf
