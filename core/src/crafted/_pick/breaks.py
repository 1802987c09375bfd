"""Where the edges between classes lie. A class holds its lower edge, and the last one its upper edge too."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from crafted._errors import BadValueError, MissingPluginError, brief
from crafted._pick.data import as_numbers
from crafted._pick.limits import Limits
from crafted._pick.rounding import ladders, roundest, steps
from crafted._pick.scales import Scale, thin
from crafted.color import Array

BREAKS = ("equal", "round", "quantile", "natural")

_WASTE_COST = 3.0  # Round edges that overshoot the data by a third are as bad as one class too few.
_UNEVEN_COST = 1.5  # So is a class that is two thirds wider or narrower than the mean.
_WORST_LADDER = 2.0  # Beyond this cost, edges are rounded one by one.
_SNAP = 0.3  # On a curved scale, an edge may move this share of a class to reach a round value.
_NATURAL_SAMPLE = 2000
_MOST_NATURAL = 255  # The limit of ckmeans.


def equal_edges(scale: Scale, count: int, centre: float | None) -> list[float]:
    """Classes of one width along the scale, as far as a centre allows.

    An odd number has a neutral class that reaches equally far each way; an even one an edge at the centre.
    """
    if centre is None:
        return edges_at(scale, np.linspace(0, 1, count + 1), None)
    place = float(scale.positions(centre))
    neutral = count % 2 if 0 <= place <= 1 else 0
    start, end = np.clip([place - neutral / (2 * count), place + neutral / (2 * count)], 0, 1).tolist()
    below = _share_below(count - neutral, start, 1 - end)
    above = count - neutral - below
    stops = [*np.linspace(0, start, below + 1)[: below + neutral], *np.linspace(end, 1, above + 1)]
    return edges_at(scale, np.array([0, *stops[1:-1], 1]), centre)


def _share_below(count: int, room_below: float, room_above: float) -> int:
    """How many of the classes go below the centre. A side with any room gets one."""
    if not count:
        return 0
    fair = round(count * room_below / (room_below + room_above))
    return min(max(fair, int(room_below > 1e-9)), count - (room_above > 1e-9))


def edges_at(scale: Scale, stops: Array, centre: float | None) -> list[float]:
    """The values at these stops, without the rounding errors that would move a value across an edge."""
    inner = scale.values(stops[1:-1])
    tidy = np.array([float(f"{value:.15g}") for value in inner])
    if (np.diff([scale.low, *tidy, scale.high]) > 0).all():
        inner = tidy
    if centre is not None:
        inner[np.abs(stops[1:-1] - scale.positions(centre)) < 1e-12] = centre
    return [scale.low, *inner.tolist(), scale.high]


def round_edges(scale: Scale, count: int, centre: float | None, limits: Limits) -> list[float]:
    """At most ``count`` classes between round values. Limits move outwards, unless they were given."""
    edges = None
    if count > 1 and scale.name == "linear" and (limits.unit != "date" or centre is None):
        edges = _stepped_edges(scale, count, centre, limits)
    elif count > 2 and scale.name in ("log", "symlog") and limits.unit == "number":
        edges = _ladder_edges(scale, count, centre, limits)
    return edges or _snapped_edges(scale, count, centre, limits)


def _stepped_edges(scale: Scale, count: int, centre: float | None, limits: Limits) -> list[float] | None:
    """Multiples of one step, counted from the centre: the best trade of number, roundness and fit."""
    low, high = scale.low, scale.high
    span = high - low
    best: tuple[float, list[float]] | None = None
    for step in steps(limits.unit, span / (count + 1), max(2 * span, float(limits.whole))):
        if limits.whole and step.size % 1:
            continue
        edges = step.cover(low, high, centre or 0.0).tolist()
        if limits.whole and step.size == 1 and len(edges) <= count and not limits.fixed[1]:
            edges.append(edges[-1] + 1)  # Or the two highest values would share a class.
        edges[0] = low if limits.fixed[0] else min(low, edges[0])
        edges[-1] = high if limits.fixed[1] else max(high, edges[-1])
        missing = count - (len(edges) - 1)
        cost = missing + step.awkwardness + _WASTE_COST * (1 - span / (edges[-1] - edges[0]))
        if missing >= 0 and len(set(edges)) == len(edges) and (best is None or cost < best[0]):
            best = cost, edges
    return best[1] if best else None


def _ladder_edges(scale: Scale, count: int, centre: float | None, limits: Limits) -> list[float] | None:
    """Rungs of one ladder, such as 1, 10, 100. The end classes take the tails, and so may be wider."""
    low, high = _round_limits(scale, count, limits)
    needed = [centre] if centre is not None and low < centre < high else []
    best_cost, best = _WORST_LADDER, None
    for rungs in ladders(scale):
        inner = [rung for rung in rungs if max(low, scale.low) < rung < scale.high]
        inner = [rung for rung in inner if not (limits.whole and rung % 1)]
        places = scale.positions(inner).tolist()
        while len(inner) >= count:
            end = 0 if places[0] < 1 - places[-1] else -1
            del inner[end], places[end]
        widths = np.diff([0, *places, 1])
        unevenness = float(np.abs(widths / widths.mean() - 1).max())
        cost = count - len(widths) + _UNEVEN_COST * unevenness
        if cost < best_cost and set(needed) <= set(inner):
            best_cost, best = cost, [low, *inner, high]
    return best


def _round_limits(scale: Scale, count: int, limits: Limits) -> tuple[float, float]:
    reach = 0.0 if scale.knots else _SNAP / count
    lowest, highest = scale.values([-reach, 1 + reach]).tolist()
    low = roundest(limits.unit, lowest, scale.low, scale.low)
    high = roundest(limits.unit, scale.high, highest, scale.high)
    if limits.whole:
        low = float(max(math.floor(low), 1) if scale.name == "log" else math.floor(low))
        high = float(math.ceil(high))
    low = scale.low if limits.fixed[0] else low
    high = scale.high if limits.fixed[1] else high
    return low, high


def round_middle(scale: Scale, limits: Limits) -> float:
    """A round value near the middle of the scale."""
    middle = roundest(limits.unit, *scale.values([0.45, 0.55, 0.5]).tolist())
    return float(math.ceil(middle)) if limits.whole else middle


def _snapped_edges(scale: Scale, count: int, centre: float | None, limits: Limits) -> list[float]:
    """Equal classes, with each edge moved to the roundest value nearby."""
    unit = limits.unit
    low, high = _round_limits(scale, count, limits)
    start, end = scale.positions([low, high]).tolist()
    places = np.linspace(start, end, count + 1)
    inner = set()
    if centre is not None and low < centre < high and count > 1:
        place = float(scale.positions(centre))
        below = _share_below(count, place - start, end - place)
        places = np.interp(np.arange(count + 1), [0, below, count], [start, place, end])
        inner.add(centre)
    for before, at, after in zip(places, places[1:], places[2:], strict=False):
        if centre is None or abs(at - scale.positions(centre)) > 1e-12:
            window = scale.values([at - _SNAP * (at - before), at + _SNAP * (after - at), at]).tolist()
            edge = roundest(unit, *window)
            inner.add(float(math.ceil(edge)) if limits.whole else edge)
    return [low, *sorted(edge for edge in inner if low < edge < high), high]


def quantile_edges(scale: Scale, count: int, centre: float | None, limits: Limits) -> list[float]:
    """Classes that hold equally many values, as far as ties allow."""
    return _edges_from_data(scale, count, centre, limits, _quantile_starts)


def natural_edges(scale: Scale, count: int, centre: float | None, limits: Limits) -> list[float]:
    """The classes with the least variance within them (Fisher 1958, Jenks 1967), measured along the scale."""
    try:
        import ckmeans
    except ImportError:
        raise MissingPluginError(
            'breaks="natural" needs the ckmeans package, which is not installed. '
            'Install it, or "crafted-core[natural]".'
        ) from None
    if count > _MOST_NATURAL:
        raise BadValueError(f'breaks="natural" makes at most {_MOST_NATURAL} classes, not {count}.')

    def starts(values: Array, count: int) -> list[float]:
        few = thin(values, _NATURAL_SAMPLE)
        groups = ckmeans.ckmeans(scale.positions(few), min(count, len(np.unique(few))))
        means = np.array([group.mean() for group in groups])
        # Each value belongs with the nearest mean, which places those outside the sample too.
        ranks = np.searchsorted(values, scale.values((means[:-1] + means[1:]) / 2))
        return list(values[ranks[ranks < len(values)]])

    return _edges_from_data(scale, count, centre, limits, starts)


def _quantile_starts(values: Array, count: int) -> list[float]:
    """The least value of each class but the first. A run of ties goes whole to the nearer side."""
    ranks = np.arange(1, count) * len(values) / count
    tied = values[ranks.astype(int)]
    first, after = np.searchsorted(values, tied, "left"), np.searchsorted(values, tied, "right")
    cut_before = (first > 0) & ((ranks - first <= after - ranks) | (after == len(values)))
    cuts = np.where(cut_before, first, after)
    return list(values[cuts[cuts < len(values)]])


def _edges_from_data(
    scale: Scale,
    count: int,
    centre: float | None,
    limits: Limits,
    find_starts: Callable[[Array, int], list[float]],
) -> list[float]:
    """Edges in the gaps between values, so that no class is empty. Each side of a centre is cut alone."""
    values = limits.sample[(limits.sample >= scale.low) & (limits.sample <= scale.high)]
    if not len(values):
        raise BadValueError("quantile and natural breaks need data, with values between the limits.")
    starts = find_starts(values, count)
    inner = []
    if centre is not None and values[0] < centre < values[-1] and count > 1:
        split = np.searchsorted(values, centre)
        below = 1 + int(np.abs(np.searchsorted(values, starts) - split).argmin()) if starts else 1
        starts = find_starts(values[:split], below) + find_starts(values[split:], count - below)
        inner.append(centre)
    for start in set(starts) - {values[0]}:
        before = values[np.searchsorted(values, start) - 1]
        inner.append(_edge_between(float(before), float(start), scale.high, limits))
    return [scale.low, *sorted(edge for edge in inner if scale.low < edge < scale.high), scale.high]


def _edge_between(before: float, start: float, high: float, limits: Limits) -> float:
    """A round value that parts two neighbouring values."""
    margin = (start - before) / 100
    may_touch = start < high and (limits.whole or limits.unit != "number")
    highest = start if may_touch else start - margin
    edge = roundest(limits.unit, before + margin, highest, before / 2 + start / 2)
    return edge if before < edge <= start else start  # Neighbouring floats have no value between them.


def read_edges(breaks: Any, unit: str, least: float, greatest: float) -> list[float]:
    """The user's own edges. An infinite end gives way to the data's ``least`` or ``greatest`` value."""
    try:
        edges = as_numbers(getattr(breaks, "bins", breaks), unit)
    except (TypeError, ValueError):
        edges = np.empty(0)
    if hasattr(breaks, "bins") and edges.ndim == 1 and len(edges):
        edges = _from_upper_bounds(np.unique(edges), least)
    if edges.ndim != 1 or len(edges) < 2 or not (edges[1:] > edges[:-1]).all():
        raise BadValueError(
            f"breaks must be one of {', '.join(BREAKS)}; two or more rising edges; "
            f"or a mapclassify object. Found {brief(breaks)}."
        )
    finite = edges[np.isfinite(edges)]
    room = float(np.diff(finite).min()) if len(finite) > 1 else 1.0
    if edges[0] == -math.inf:
        edges = np.array([least if least < edges[1] else edges[1] - room, *edges[1:]])
    if edges[-1] == math.inf:
        edges = np.array([*edges[:-1], greatest if greatest > edges[-2] else edges[-2] + room])
    return list(edges.tolist())


def _from_upper_bounds(bins: Array, least: float) -> Array:
    """mapclassify's classes hold their upper bounds, so our edges lie a hair above those."""
    inner = bins[:-1]
    finite = inner[np.isfinite(inner)]
    hair = 1e-12 * np.where(finite != 0, np.abs(finite), np.abs(bins[np.isfinite(bins)]).max(initial=0))
    return np.array([least if least < bins[0] else -math.inf, *(finite + hair), bins[-1]])
