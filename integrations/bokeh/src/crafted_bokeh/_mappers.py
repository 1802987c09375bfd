"""A Pick as a Bokeh colour mapper, which has equal bins on a linear or a logarithmic axis."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

import crafted
from crafted.color import Array
from crafted_bokeh._convert import extremes, palette
from crafted_bokeh._ticks import carry_ticks

_CENTRED_ROWS = 1025  # Odd, and fine enough for a bin to hold the neutral colour wherever the centre is.
_QUICK_ROWS = 257  # These miss it by less than the eye sees, and Bokeh checks each colour slowly.
_MOST_EXACT = 1024  # Bins, when looking for a number that puts a bin's edge on every class edge.
_FINE_SIZES = (1024, 4096, 32_000)  # A bar is drawn with a pixel for each bin, and browsers allow no more.
_FINE_STEP = 1 / 200  # A bin should span at most this much of a smooth map, or of a class.
_COARSE_STEP = 1 / 20  # Beyond this, the error shows.
_LEAST_CLASS = 0.6  # A class is easy to read on a bar if it has this much of an equal share.
_NUDGE = 1e-9  # Of the range: more than any rounding error, and less than any difference in data.


@dataclass(frozen=True)
class Bins:
    """What a colour mapper needs."""

    colors: tuple[str, ...]
    low: float | None
    high: float | None
    log: bool = False

    @property
    def mapper_type(self) -> Any:
        from bokeh.models import LinearColorMapper, LogColorMapper

        return LogColorMapper if self.log else LinearColorMapper

    @property
    def properties(self) -> dict[str, Any]:
        return {"palette": self.colors, "low": self.low, "high": self.high}


def value_mapper(chosen: crafted.Pick) -> Any:
    """The mapper of true values that comes nearest to the pick."""
    bins = exact_bins(chosen, _CENTRED_ROWS) or fine_bins(chosen)
    mapper = bins.mapper_type(**bins.properties, **{"nan_color": "#00000000"} | extremes(chosen.fitted))
    if chosen.edges or (chosen.vmin is not None and (chosen.scale, chosen.unit) != ("linear", "number")):
        carry_ticks(mapper, chosen)
    return mapper


def exact_bins(chosen: crafted.Pick, centred_rows: int = _QUICK_ROWS) -> Bins | None:
    """Bins that give every true value its right colour, if there are any."""
    if chosen.vmin is None:
        return Bins(palette(chosen.fitted), None, None, chosen.log)
    low, high = _limits(chosen)
    if not chosen.edges:
        rows = None if chosen.vcenter is None else centred_rows
        plain = chosen.scale in ("linear", "log")
        return Bins(palette(chosen.fitted, rows), low, high, chosen.log) if plain else None

    edges = chosen.numbers(chosen.edges)
    counts = np.arange(len(edges) - 1, max(len(edges), _MOST_EXACT + 1))
    for log in _axes(chosen):
        places = np.outer(counts, _along(edges, log))
        fitting = (np.abs(places - np.rint(places)).max(axis=1) < _NUDGE).nonzero()[0]
        if len(fitting):
            starts = np.rint(places[fitting[0]]).astype(int)
            if np.diff(starts).min() > 0:
                colors = tuple(np.repeat(chosen.fitted.hex(), np.diff(starts)).tolist())
                return Bins(colors, _safe_low(edges, starts, log), high, log)
    return None


def fine_bins(chosen: crafted.Pick) -> Bins:
    """Enough bins to come close. Warns if the most that a browser can draw are too few."""
    low, high = _limits(chosen)
    for count in _FINE_SIZES:
        step, log = min((_largest_step(chosen, count, log), log) for log in _axes(chosen))
        if step <= _FINE_STEP:
            break
    if step > _COARSE_STEP:
        crafted.warn(
            "Bokeh's colour mappers have equal bins, and these values are too uneven for them: some will get "
            "the wrong colour. crafted.apply can colour the plot exactly, if its data is in Python."
        )
    bounds = _bounds(low, high, count, log)
    # A class starts in the bin that holds its edge, because many values may lie exactly on that.
    values = bounds[1:] - _NUDGE * np.diff(bounds) if chosen.edges else (bounds[:-1] + bounds[1:]) / 2
    if not chosen.edges:
        values[[0, -1]] = low, high
    return Bins(tuple(crafted.Colormap(chosen(values)).hex(count)), low, high, log)


def suits_bar(chosen: crafted.Pick, bins: Bins) -> bool:
    """Whether a bar of these bins shows every class at a readable size."""
    if not chosen.edges:
        return True
    widths = np.diff(_along(chosen.numbers(chosen.edges), bins.log))
    return bool(widths.min() >= _LEAST_CLASS * widths.mean())


def position_bins(chosen: crafted.Pick) -> Bins:
    """The bins for ``positions``."""
    if chosen.edges:
        return Bins(tuple(chosen.fitted.hex()), 0, len(chosen.fitted.colors))
    return Bins(palette(chosen.fitted, None if chosen.vcenter is None else _QUICK_ROWS), 0, 1)


def positions(chosen: crafted.Pick, values: Any) -> Array:
    """Values along a smooth map, from 0 to 1; or the middles of their classes: 0.5, 1.5 and so on."""
    along = chosen.positions(values)
    if not chosen.edges:
        return along
    stops = chosen.fitted.stops
    middles = np.searchsorted(stops[1:-1], along, side="right") + 0.5
    return np.select([np.isnan(along), along < 0, along > 1], [np.nan, -1, len(stops)], middles)


def tick_positions(chosen: crafted.Pick) -> Array:
    """Where the ticks lie on a bar of ``position_bins``."""
    length = len(chosen.fitted.colors) if chosen.edges else 1
    return np.round(chosen.bar_positions(chosen.ticks) * length, 9)


def _limits(chosen: crafted.Pick) -> list[float]:
    """Bokeh counts dates and durations in milliseconds, as a Pick does."""
    return list(chosen.numbers([chosen.vmin, chosen.vmax]).tolist())


def _axes(chosen: crafted.Pick) -> list[bool]:
    """Whether each axis that could serve is logarithmic; the pick's own comes first."""
    return [chosen.log, not chosen.log] if _limits(chosen)[0] > 0 else [False]


def _along(edges: Array, log: bool) -> Array:
    on_axis = np.log(edges) if log else edges
    return np.asarray((on_axis - on_axis[0]) / (on_axis[-1] - on_axis[0]))


def _bounds(low: float, high: float, count: int, log: bool) -> Array:
    return np.asarray((np.geomspace if log else np.linspace)(low, high, count + 1))


def _largest_step(chosen: crafted.Pick, count: int, log: bool) -> float:
    """The most that one bin spans, as a share of the map or of the narrowest class."""
    if chosen.edges:
        return float(1 / count / np.diff(_along(chosen.numbers(chosen.edges), log)).min())
    low, high = _limits(chosen)
    return float(np.diff(chosen.positions(_bounds(low, high, count, log))).max())


def _safe_low(edges: Array, starts: Any, log: bool) -> float:
    """The low limit; a hair less, if rounding in the browser could put an edge in the class below it."""
    low, high = float(edges[0]), float(edges[-1])
    if log:
        return low * math.exp(-_NUDGE * math.log(high / low))
    found = np.floor((edges - low) * (1 / (high - low)) / (1 / starts[-1]))  # As LinearColorMapper does it.
    if (found[:-1] == starts[:-1]).all():
        return low
    return low - max(_NUDGE * (high - low), float(starts[-1]) * math.ulp(max(abs(low), abs(high))))
