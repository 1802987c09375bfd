"""Artists that hold values and a colormap, grouped by the scale that they share."""

import contextlib
import functools
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import LineCollection
from matplotlib.colors import BoundaryNorm, Colormap, NoNorm, Normalize, to_hex, to_rgb
from matplotlib.contour import ContourSet
from matplotlib.patches import FancyArrowPatch

from crafted_matplotlib import _annotations, _legends
from crafted_matplotlib._paint import repaint
from crafted_matplotlib._scope import Scope, parents

_MOST_CODES = 64  # Whole numbers over a wider range are not taken to stand for categories.
_NEAR = 0.03  # In sRGB: a few rows of a colour table.
_INKS = ("#000000", "#ffffff")  # Common in outlines, so they do not show that a mark came from the map.


def is_mapped(artist: Any) -> bool:
    """Photographs, and contours in colours of their own, have an array but no use for a colormap."""
    if not hasattr(artist, "set_cmap") or not isinstance(artist.cmap, Colormap):
        return False
    if not isinstance(artist, Artist):  # A ScalarMappable that stands alone, for a colour bar.
        return True
    values = artist.get_array()  # type: ignore[attr-defined]
    own_colors = isinstance(artist, ContourSet) and artist.colors is not None
    return values is not None and values.ndim < 3 and not own_colors


def find_scales(scope: Scope, *, whole: bool) -> list["MappedScale"]:
    """With ``whole``, a scale includes the panels that share it but were not pointed at."""
    chosen = set(filter(is_mapped, scope.chosen))
    groups = defaultdict(list)
    for each in dict.fromkeys([*scope.marks, *(bar.mappable for bar in scope.bars), *scope.chosen]):
        if is_mapped(each) and (whole or each in chosen or not isinstance(each, Artist)):
            groups[_signature(each)].append(each)
    return [MappedScale(members, scope) for members in groups.values() if not chosen.isdisjoint(members)]


def _signature(mappable: Any) -> tuple[object, ...]:
    """Equal for two that give every value the same colour, whether or not they share the objects."""
    norm = mappable.norm
    limits = (float(norm.vmin), float(norm.vmax)) if norm.scaled() else id(norm)
    shape = getattr(norm, "vcenter", None), tuple(getattr(norm, "boundaries", ()))
    return type(norm), limits, shape, mappable.cmap(np.linspace(0, 1, 9)).tobytes()


class MappedScale:
    """Mappables with one colormap and norm, and all that explains or copies their colours.

    Attributes:
        members: The mappables.
        drawn: Those that are artists. The others stand alone, for a colour bar.
        bars: Their colour bars.
        panels: The axes in which the scale is used.
    """

    def __init__(self, members: list[Any], scope: Scope) -> None:
        self.members = members
        self.drawn: list[Any] = [each for each in members if isinstance(each, Artist)]
        self.bars = [bar for bar in scope.bars if bar.mappable in members]
        self.panels = {each.axes for each in self.drawn} or {
            axes for bar in self.bars for axes in parents(bar) or bar.ax.figure.axes
        }
        self.cmap, self.norm = members[0].cmap, members[0].norm
        self._scope = scope

    @functools.cached_property
    def codes(self) -> list[float]:
        """The distinct values, if they are a few whole numbers such as stand for categories."""
        found: set[float] = set()
        for artist in self.drawn:
            values = np.ma.compressed(artist.get_array())
            if isinstance(artist, ContourSet) or (values[:_MOST_CODES] % 1).any():
                return []
            found |= set(np.unique(values)[: _MOST_CODES + 1].tolist())
        few = found and max(found) - min(found) < _MOST_CODES
        return sorted(found) if few and not any(value % 1 for value in found) else []

    @functools.cached_property
    def rows(self) -> list[tuple[_legends.Entry, float]]:
        """The rows of legends that show the scale's colours, and the value that each stands for."""
        found = []
        for legend in self._scope.legends_of(self.panels):
            plain = {mark.get_label() for mark in self._scope.marks if mark.axes in self.panels}
            entries = [entry for entry in _legends.entries(legend) if entry.label not in plain]
            rows = [(entry, value) for entry in entries if (value := self._value_of(entry)) is not None]
            if len({entry.color for entry, _ in rows}) > 1:  # Rows of one colour explain something else.
                found += rows
        return found

    def _value_of(self, entry: _legends.Entry) -> float | None:
        if entry.number is not None and self.norm.scaled():
            with np.errstate(all="ignore"):
                expected = self.cmap(self.norm([entry.number]))[0, :3]
            within = self.norm.vmin <= entry.number <= self.norm.vmax
            if within and np.abs(expected - to_rgb(entry.color)).max() < _NEAR:
                return entry.number
        return self._values_by_color.get(entry.color)

    @functools.cached_property
    def _values_by_color(self) -> dict[str, float]:
        if not self.norm.scaled():
            return {}
        if isinstance(self.norm, BoundaryNorm):
            values = (self.norm.boundaries[:-1] + self.norm.boundaries[1:]) / 2
        elif isinstance(self.norm, NoNorm):
            values = np.arange(self.cmap.N)
        else:
            values = self.norm.inverse((np.arange(self.cmap.N) + 0.5) / self.cmap.N)
        if self.codes:  # These come last, so that they win. A category may be in the legend alone.
            every = np.arange(np.ceil(self.norm.vmin), self.norm.vmax + 1)[:_MOST_CODES]
            values = np.concatenate([values, every, self.codes]).astype(values.dtype)
        return dict(zip(map(to_hex, self.cmap(self.norm(values))), np.asarray(values).tolist(), strict=True))

    def _copies(self) -> Iterator[Any]:
        """Plain marks whose colours may have been taken from the scale."""
        streams = any(isinstance(each, LineCollection) for each in self.drawn)
        for mark in self._scope.marks:
            arrow = streams and isinstance(mark, FancyArrowPatch)
            if mark.axes in self.panels and (arrow or not self.drawn) and not is_mapped(mark):
                yield mark

    def repaint(self, cmap: Colormap, norm: Normalize) -> None:
        """Change everything but the colour bars, which would be drawn again at each step."""
        rows, copies = self.rows, list(self._copies())
        old = self._values_by_color if copies else {}
        handles: list[Any] = [  # A legend's copy of a scatter is mapped too.
            handle
            for legend in self._scope.legends
            for handle in legend.legend_handles
            if getattr(handle, "norm", None) in [each.norm for each in self.drawn]
        ]
        with contextlib.ExitStack() as stack:
            for each in self.members:
                stack.enter_context(each.callbacks.blocked())
            for each in [*self.members, *handles]:
                each.set_cmap(cmap)
                if norm is not self.norm:
                    each.set_norm(norm)
        for entry, value in rows:
            entry.repaint(cmap(norm([value]))[0])
        if copies:
            colors = zip(old, cmap(norm(list(old.values()))), strict=True)
            swaps = {key: color for key, color in colors if key not in _INKS}
            for mark in copies:
                repaint(mark, swaps)
        for each in self.drawn:
            _annotations.mend(each)
