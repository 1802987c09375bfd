"""Which values a legend marks."""

import math

import numpy as np

from crafted._pick.rounding import roundest, steps
from crafted._pick.scales import Scale

_IDEAL = 6  # Ticks on a smooth legend.
_MOST = 9
_MOST_EDGES = 13  # Of more edges than this, only some are marked.
_LEAST_GAP = 0.07  # Between two ticks, as a share of the legend's length.
_LADDERS = ((1, 2, 5), (1, 3), (1,))  # The leading digits of a logarithmic legend's ticks.


def edge_ticks(edges: list[float], centre: float | None) -> list[float]:
    """Every edge, or of very many an even choice that includes the centre."""
    stride = math.ceil((len(edges) - 1) / (_MOST_EDGES - 1))
    start = edges.index(centre) % stride if centre in edges else 0
    return edges[start::stride]


def smooth_ticks(scale: Scale, unit: str, centre: float | None) -> list[float]:
    """Round values within the limits, about evenly spread along the legend."""
    if scale.name == "linear":
        return _even(scale, unit, centre)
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
        if len(set(ticks)) == len(ticks) > 1 and cost < best[0]:
            best = cost, ticks
    return best[1]


def _powers(scale: Scale) -> list[float]:
    """The densest ladder of powers of ten that fits, mirrored about zero on a symlog scale."""
    first = math.floor(math.log10(scale.constant or scale.low))
    last = math.ceil(math.log10(max(-scale.low, scale.high)))
    choices = [(leads, 1) for leads in _LADDERS] + [((1,), stride) for stride in range(2, last - first)]
    for leads, stride in choices:
        powers = [power for power in range(first, last + 1) if power % stride == 0]
        # A symlog scale squeezes its first decade against zero, so try without that too.
        for used in (powers, powers[1:]) if scale.constant and leads == (1,) else (powers,):
            sizes = [float(f"{lead}e{power}") for power in used for lead in leads]
            ladder = sorted([0.0, *sizes, *(-size for size in sizes)])
            ticks = [each for each in ladder if scale.low <= each <= scale.high]
            if len(ticks) <= _MOST and (np.diff(scale.positions(ticks)) >= _LEAST_GAP).all():
                return ticks
    return []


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
