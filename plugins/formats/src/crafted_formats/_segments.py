"""What all formats have in common: stretches of 0..1, each of which blends from one colour to another."""

import colorsys
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

import crafted
from crafted.color import Array
from crafted_formats._text import error

# Several programs sort their points, or refuse two at one value, so a hard edge is written this wide.
_EDGE = 1e-7
# The share of a class's width by which it may miss its neighbour without remark.
_ROUNDING = 0.12
# Holds the 256 usual samples, and the middle.
_GRID = np.linspace(0, 1, 511)

# From segments' indices, and a column of how far along each, to sRGB.
Blend = Callable[[NDArray[np.intp], Array], Array]


class Segments(NamedTuple):
    """Segment ``i`` runs from ``edges[i]``, in the RGBA ``low[i]``, to ``edges[i + 1]``, in ``high[i]``."""

    edges: Array
    low: Array
    high: Array

    @classmethod
    def of(cls, colormap: crafted.Colormap) -> "Segments":
        colors = colormap.colors
        low, high = (colors, colors) if colormap.discrete else (colors[:-1], colors[1:])
        return cls(colormap.stops, low, high)._without_slivers()

    @classmethod
    def through(cls, values: ArrayLike, rgba: ArrayLike, lines: Sequence[int]) -> "Segments":
        """From colours at rising values, each read from a line of a file."""
        colors = np.array(rgba, dtype=float)
        if len(colors) == 1:
            return cls(np.array([0.0, 1.0]), colors, colors)
        return cls(to_unit(values, lines), colors[:-1], colors[1:])

    @classmethod
    def within(cls, shares: ArrayLike, rgba: ArrayLike) -> "Segments":
        """From colours at rising places. Only 0..1 is kept, and the end colours hold out to there."""
        places, colors = np.array(shares, dtype=float), np.array(rgba, dtype=float)
        inside = (places >= 0) & (places <= 1)
        first, last = (np.array([np.interp(end, places, each) for each in colors.T]) for end in (0, 1))
        colors = np.vstack([first, colors[inside], last])
        return cls(np.r_[0, places[inside], 1], colors[:-1], colors[1:])

    def points(self, *, apart: bool = False) -> tuple[Array, Array]:
        """Positions and colours. A hard edge is two points: at one position, or just ``apart``."""
        flat = np.array_equal(self.low, self.high)
        jumps = np.append((self.high[:-1] != self.low[1:]).any(axis=1) | flat, True)
        ends = self.edges[1:] - _EDGE * apart
        ends[-1] = 1
        used = np.column_stack([np.ones_like(jumps), jumps])
        return np.column_stack([self.edges[:-1], ends])[used], np.stack([self.low, self.high], axis=1)[used]

    def blended(self, blend: Blend) -> "Segments":
        """Cut finely enough that blending in sRGB, as a Colormap does, follows another blend."""
        piece = np.minimum(np.searchsorted(self.edges, _GRID, side="right"), len(self.low)) - 1
        inside = np.minimum(_GRID - self.edges[piece], self.edges[piece + 1] - _GRID) > 1e-5
        piece, cuts = piece[inside], _GRID[inside]
        if not len(cuts):
            return self
        share = ((cuts - self.edges[piece]) / np.diff(self.edges)[piece])[:, None]
        plain = mix(self.low[piece], self.high[piece], share)
        colors = np.column_stack([np.clip(blend(piece, share), 0, 1), plain[:, 3]])
        if np.abs(colors - plain).max() < 0.25 / 255:
            return self
        return Segments(
            np.insert(self.edges, piece + 1, cuts),
            np.insert(self.low, piece + 1, colors, axis=0),
            np.insert(self.high, piece, colors, axis=0),
        )

    def with_alpha(self, places: Array, alpha: Array) -> "Segments":
        """With an opacity that blends between rising places of its own, in 0..1."""
        edges = np.union1d(self.edges, places)
        piece = np.searchsorted(self.edges, edges[:-1], side="right") - 1
        start, width = self.edges[piece], np.diff(self.edges)[piece]
        ends = []
        # Just short of a segment's end, so that a jump in opacity stays a jump.
        for at, opacity_at in ((edges[:-1], edges[:-1]), (edges[1:], np.nextafter(edges[1:], 0))):
            share = ((at - start) / width)[:, None]
            rgba = np.where(share < 1, mix(self.low[piece], self.high[piece], share), self.high[piece])
            ends.append(np.c_[rgba[:, :3], np.interp(opacity_at, places, alpha).round(12)])
        return Segments(edges, *ends)

    def colormap(self, **arguments: Any) -> crafted.Colormap:
        """Flat segments with a hard edge among them become classes."""
        wide = self._without_slivers()
        discrete = np.array_equal(wide.low, wide.high) and bool((wide.low != wide.low[0]).any())
        if discrete:
            return classes(wide.edges, wide.low, **arguments)
        stops, colors = wide.points()
        return crafted.Colormap(colors, stops=_evened(stops), **arguments)

    def _without_slivers(self) -> "Segments":
        wide = np.diff(self.edges) > 2 * _EDGE
        edges = np.append(self.edges[:-1][wide], 1)
        edges[0] = 0
        return Segments(edges, self.low[wide], self.high[wide])


def classes(edges: Array, rgba: ArrayLike, **arguments: Any) -> crafted.Colormap:
    return crafted.Colormap(rgba, stops=_evened(edges), discrete=True, **arguments)


def edges_below(tops: Sequence[float], lines: Sequence[int]) -> Array:
    """Class edges in 0..1 from each class's top alone. An open class is as wide as its neighbour."""
    inner = tops[:-1]
    if tops[-1] in (1, np.inf) and all(0 <= top <= 1 for top in inner):
        return np.array([0, *inner, 1], dtype=float)
    closed = inner if tops[-1] == np.inf else tops
    if len(closed) < 2:
        return np.linspace(0, 1, len(tops) + 1)
    unit = to_unit(closed, lines)
    edges = [-unit[1], *unit, 2 - unit[-2]]
    return to_unit(edges[: len(tops) + 1], lines)


def ranges(spans: ArrayLike, rgba: ArrayLike, lines: Sequence[int], **arguments: Any) -> crafted.Colormap:
    """Classes from the two bounds of each, in any order. The outermost bounds may be infinite."""
    bounds = np.sort(np.asarray(spans, dtype=float), axis=1)
    order = np.lexsort((bounds[:, 1], bounds[:, 0]))
    low, high = bounds[order].T
    lines = [lines[index] for index in order]
    if (endless := np.flatnonzero(np.isinf(low[1:]) | np.isinf(high[:-1]))).size:
        raise error(lines[endless[0] + 1], "only the first and the last class may be open-ended.")
    _check_joins(low, high, lines)
    edges = np.append(low, high[-1])
    closed = np.isfinite(edges)
    if closed.sum() < 2:
        return classes(np.linspace(0, 1, len(edges)), np.asarray(rgba)[order], **arguments)
    unit = to_unit(edges[closed], [*lines, lines[-1]])
    before = [] if closed[0] else [-unit[1]]
    after = [] if closed[-1] else [2 - unit[-2]]
    return classes(to_unit([*before, *unit, *after], lines), np.asarray(rgba)[order], **arguments)


def _check_joins(low: Array, high: Array, lines: Sequence[int]) -> None:
    """Classes may miss each other by a rounding, as in 0-9 and 10-19, or 0-0.99 and 1-2."""
    for index in np.flatnonzero(low[1:] != high[:-1]).tolist():
        end, start = float(high[index]), float(low[index + 1])
        width = min(end - float(low[index]), float(high[index + 1]) - start)
        cause = f"this class starts at {start:g}, but the one before ends at {end:g}"
        if end - start > _ROUNDING * width:
            raise error(lines[index + 1], f"{cause}.")
        if start - end > _ROUNDING * width and start - end != 1:
            crafted.warn(f"line {lines[index + 1]}: {cause}. The gap takes the lower class's colour.")
            return


def categories(rgba: ArrayLike, **arguments: Any) -> crafted.Colormap:
    return crafted.Colormap(rgba, discrete=True, **arguments).replace(kind="qualitative")


def to_unit(values: ArrayLike, lines: Sequence[int]) -> Array:
    """Rising values, stretched over 0..1."""
    half = np.asarray(values, dtype=float) / 2  # The difference of two halves cannot overflow.
    if (falls := np.flatnonzero(np.diff(half) < 0)).size:
        before, after = 2 * half[falls[0] : falls[0] + 2]
        raise error(lines[falls[0] + 1], f"the values must rise, but {after:g} follows {before:g}.")
    if half[-1] == half[0]:
        raise error(lines[-1], f"the values must rise, but all are {2 * half[0]:g}.")
    return np.asarray((half - half[0]) / (half[-1] - half[0]))


def _evened(stops: Array) -> Array | None:
    """None for stops that are even but for the rounding in the file."""
    off = np.abs(stops - np.linspace(0, 1, len(stops))).max()
    return None if off < min(1e-5, 0.05 / len(stops)) else stops


def mix(start: Array, end: Array, share: Array) -> Array:
    return start + share * (end - start)


def to_hsv(rgb: Array) -> Array:
    """Hue in turns, saturation and value."""
    return np.array([colorsys.rgb_to_hsv(*each[:3]) for each in rgb.tolist()])


def from_hsv(hsv: Array) -> Array:
    return np.array([colorsys.hsv_to_rgb(hue % 1, *rest) for hue, *rest in hsv.tolist()])


def to_bytes(colors: ArrayLike) -> NDArray[np.uint8]:
    return np.asarray(np.rint(np.asarray(colors) * 255), dtype=np.uint8)
