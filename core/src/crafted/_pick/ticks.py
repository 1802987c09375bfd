"""Which values a legend marks."""

import math

import numpy as np

from crafted._pick.rounding import ladders, roundest, steps
from crafted._pick.scales import Scale

_IDEAL = 6  # Ticks on a smooth legend.
_MOST = 9
_MOST_EDGES = 13  # Of more edges than this, only some are marked.
_LEAST_ARM = 0.15  # An arm with this share of the legend should have a tick of its own.
_BARE_ARM_COST = 5  # As bad as this many ticks too few.
_LEAST_GAP = 0.07  # Between two ticks, as a share of the legend's length.


def edge_ticks(edges: list[float], centre: float | None) -> list[float]:
    """Every edge, or of very many an even choice that includes the centre."""
    stride = math.ceil((len(edges) - 1) / (_MOST_EDGES - 1))
    start = edges.index(centre) % stride if centre in edges else 0
    return edges[start::stride]


def smooth_ticks(scale: Scale, unit: str, centre: float | None) -> list[float]:
    """Round values within the limits, about evenly spread along the legend."""
    if scale.name == "linear":
        return _even(scale, unit, centre)
    if 0 < len(scale.knots) <= _MOST:  # These are all the values that there are.
        return _with_centre(list(scale.knots), scale, centre)
    if scale.name != "quantile" and unit == "number":
        for ticks in (_powers(scale), _even(scale, unit, None)):
            if len(ticks) >= 3 and np.diff(scale.positions(ticks)).min() >= _LEAST_GAP:
                return _with_centre(ticks, scale, centre)
    return _with_centre(_snapped(scale, unit), scale, centre)


def _even(scale: Scale, unit: str, centre: float | None) -> list[float]:
    span = scale.high - scale.low
    best = math.inf, [scale.low, scale.high]
    for step in steps(unit, span / _MOST, span):
        multiples = step.cover(scale.low, scale.high, centre or 0.0).tolist()
        ticks = [each for each in multiples if scale.low <= each <= scale.high]
        cost = abs(len(ticks) - _IDEAL) + 8 * step.awkwardness
        if centre is not None and _leaves_an_arm_bare(scale, ticks, centre):
            cost += _BARE_ARM_COST
        if len(set(ticks)) == len(ticks) > 1 and cost < best[0]:
            best = cost, ticks
    return best[1]


def _leaves_an_arm_bare(scale: Scale, ticks: list[float], centre: float) -> bool:
    """Whether a sizeable side of the centre has no tick, so that a list of swatches would lack its hue."""
    place = float(scale.positions(centre))
    bare_below = place > _LEAST_ARM and not any(tick < centre for tick in ticks)
    bare_above = place < 1 - _LEAST_ARM and not any(tick > centre for tick in ticks)
    return bare_below or bare_above


def _powers(scale: Scale) -> list[float]:
    """Of the ladders that fit, the one that leaves the shortest stretch of the legend bare."""
    best = math.inf, list[float]()
    for ticks in ladders(scale):
        gaps = np.diff([0, *scale.positions(ticks), 1])
        if len(ticks) <= _MOST and (gaps[1:-1] >= _LEAST_GAP).all() and gaps.max() < best[0]:
            best = gaps.max(), ticks
    return best[1]


def _snapped(scale: Scale, unit: str) -> list[float]:
    """The roundest value near each of some even positions."""
    places = np.linspace(0, 1, _IDEAL)
    reach = 0.25 / (_IDEAL - 1)
    lows, highs = scale.values(np.clip([places - reach, places + reach], 0, 1)).tolist()
    nears = scale.values(places).tolist()
    return sorted({roundest(unit, *each) for each in zip(lows, highs, nears, strict=True)})


def _with_centre(ticks: list[float], scale: Scale, centre: float | None) -> list[float]:
    if centre is None or not scale.low <= centre <= scale.high:
        return ticks
    apart = np.abs(scale.positions(ticks) - scale.positions(centre)) >= _LEAST_GAP
    return sorted([centre, *np.array(ticks)[apart].tolist()])
