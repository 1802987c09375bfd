"""What ``pick`` returns."""

import itertools
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from crafted._colormap.colormap import Colormap
from crafted._errors import BadValueError, brief
from crafted._pick.breaks import edges_at
from crafted._pick.categories import category_labels, category_numbers
from crafted._pick.data import as_numbers
from crafted._pick.labels import write_labels
from crafted._pick.scales import Scale
from crafted._pick.ticks import edge_ticks, smooth_ticks
from crafted.color import Array, to_hex

_LONGEST_IN_NANOSECONDS = 9e12  # In milliseconds: what a 64-bit count of nanoseconds can hold.


@dataclass(frozen=True)
class Pick:
    """What ``pick`` chose. Call it with values to get their RGBA colours.

    A value's colour is always ``fitted(positions(value))``, and a legend shows ``labels`` at ``ticks``.
    A back end that draws a Pick has these cases to meet:

    - No limits (``vmin`` is None): there was no data. Use ``fitted``, and let the library find limits.
    - Smooth (``edges`` is empty): lay ``fitted`` from ``vmin`` to ``vmax`` on the library's scale of the
      name ``scale``. Where it has none, give it ``positions`` and its inverse ``values``; or colour by
      ``positions(data)`` from 0 to 1, and put the ticks at ``positions(ticks)``.
    - Classes: ``fitted.colors[i]`` is for ``edges[i] <= value < edges[i + 1]``, and the last class
      also holds ``vmax``. Edges can be very uneven on any scale, so prefer the library's thresholds to
      a sampled table, and draw the classes equally large (``bar_positions``). The ticks are edges.
    - Dates and durations (see ``unit``): limits, edges and ticks are NumPy dates or durations.
      ``numbers`` turns those, and the data, into milliseconds; after that, draw as above.
    - Categories (``categories`` is not empty): give the library that mapping. Or draw
      ``numbers(data)`` as classes: the limits, edges and ticks are such numbers, with one tick
      in the middle of each class.

    Attributes:
        colormap: The map. A smooth diverging one is whole, with its neutral colour at 0.5.
        vmin: The value at the low end; None if there was neither data nor a limit.
        vcenter: The value that gets the neutral colour; None unless the map is diverging.
        vmax: The value at the high end, or None.
        reason: Why, in a few sentences.
        log: Whether ``scale`` is "log".
        fitted: The map as it lies along the scale from ``vmin`` to ``vmax``. It differs from
            ``colormap`` when the centre is not midway.
        extend: At which ends data lies beyond the limits: "neither", "min", "max" or "both".
        unit: What the values are: "number", "date", "duration" or "category".
        constant: Of a symlog scale, which is ``sign(x) * log(1 + abs(x) / constant)``; else None.
    """

    colormap: Colormap
    vmin: Any
    vcenter: Any
    vmax: Any
    reason: str
    log: bool
    fitted: Colormap = field(repr=False)
    # Older pickles lack what follows, and so fall back on these defaults.
    _: KW_ONLY
    extend: str = "neither"
    unit: str = "number"
    constant: float | None = field(default=None, repr=False)
    _knots: tuple[float, ...] = field(default=(), repr=False)
    _edges: tuple[float, ...] = field(default=(), repr=False)
    _categories: tuple[Any, ...] = field(default=(), repr=False)

    @property
    def scale(self) -> str:
        """How values are spread along the map: "linear", "log", "symlog" or "quantile"."""
        return "log" if self.log else "symlog" if self.constant else "quantile" if self._knots else "linear"

    @property
    def edges(self) -> tuple[Any, ...]:
        """The values between classes, with both limits; empty for a smooth map or without limits."""
        return self._as_values(self._edge_numbers())

    @property
    def ticks(self) -> tuple[Any, ...]:
        """The rising values that a legend should mark; empty without limits."""
        return self._as_values(self._tick_numbers())

    @property
    def labels(self) -> tuple[str, ...]:
        """Short text for each of ``ticks``."""
        if self._categories:
            return category_labels(self._categories)
        return write_labels(self._tick_numbers(), self.unit)

    @property
    def bar_labels(self) -> tuple[str, ...]:
        """``labels`` for a colour bar that has no arrows: an end beyond which data lies gets ≤ or ≥."""
        labels = list(self.labels)
        if self.extend in ("min", "both") and self.ticks[0] == self.vmin:
            labels[0] = f"≤ {labels[0]}"
        if self.extend in ("max", "both") and self.ticks[-1] == self.vmax:
            labels[-1] = f"≥ {labels[-1]}"
        return tuple(labels)

    @property
    def class_labels(self) -> tuple[str, ...]:
        """Text such as "1 to 10" for each class; empty unless every edge is a tick."""
        if self.ticks != self.edges:
            return ()
        names = self.labels
        labels = [f"{low} to {high}" for low, high in itertools.pairwise(names)]
        if len(labels) > 1 and self.extend in ("min", "both"):
            labels[0] = f"< {names[1]}"
        if len(labels) > 1 and self.extend in ("max", "both"):
            labels[-1] = f"≥ {names[-2]}"
        return tuple(labels)

    @property
    def categories(self) -> dict[Any, str]:
        """Each category's hex colour, in order; empty unless the data is categorical."""
        if not self._categories:
            return {}
        width = 4 if self.fitted.has_alpha else 3
        colors = self(np.fromiter(self._categories, dtype=object))
        return {value: to_hex(color[:width]) for value, color in zip(self._categories, colors, strict=True)}

    def numbers(self, values: Any) -> Array:
        """Data as floats of the same shape, with NaN for what is missing. Numbers stay as they are.

        Durations become milliseconds, and dates milliseconds since 1970 in UTC. Categories that are
        not numbers become 0, 1, 2 and so on, and unknown ones NaN.
        """
        try:
            if self._categories:
                return category_numbers(self._categories, values)
            return as_numbers(values, self.unit)
        except (TypeError, ValueError):
            wanted = "categories" if self._categories else f"{self.unit}s"
            raise BadValueError(f"a pick takes {wanted}, not {brief(values)}.") from None

    def positions(self, values: Any) -> Array:
        """Where values lie along ``fitted``: 0 at ``vmin``, 1 at ``vmax``, NaN where they have no place."""
        numbers = self.numbers(values)
        found = self._scale().positions(numbers)
        if not self._edges:
            return found
        # A rounding error must not move a value into the next class.
        index = np.searchsorted(self._edges[1:-1], numbers, side="right")
        stops = self.fitted.stops
        starts = np.array([-np.inf, *stops[1:-1]])
        ends = np.array([*np.nextafter(stops[1:-1], 0), np.inf])
        return np.asarray(np.clip(found, starts[index], ends[index]))

    def bar_positions(self, values: Any) -> Array:
        """Where values lie from 0 to 1 on a colour bar that draws every class equally large."""
        positions = self.positions(values).clip(0, 1)
        if not self.fitted.discrete:
            return np.asarray(positions)
        stops = self.fitted.stops
        return np.asarray(np.interp(positions, stops, np.linspace(0, 1, len(stops))))

    def values(self, positions: ArrayLike) -> Any:
        """The data values at positions in 0..1 along ``fitted``, as an array. It undoes ``positions``."""
        scale, centre = self._scale(), self._centre()
        at = np.asarray(positions, dtype=np.float64)
        found = scale.values(at)
        if centre is not None:  # Exactly, or a value at the centre could fall in either class.
            found = np.where(np.abs(at - scale.positions(centre)) < 1e-12, centre, found)
        return in_unit(found, self.unit)

    def __call__(self, values: Any) -> Array:
        """RGBA floats, of shape ``(*values.shape, 4)``."""
        return self.fitted(self.positions(values))

    def _scale(self) -> Scale:
        if self.vmin is None or self.vmax is None:
            raise BadValueError("this needs limits: give pick the data, or vmin and vmax.")
        low, high = (float(as_numbers(limit, self.unit)) for limit in (self.vmin, self.vmax))
        return Scale(self.scale, low, high, self.constant, self._knots)

    def _centre(self) -> float | None:
        return None if self.vcenter is None else float(as_numbers(self.vcenter, self.unit))

    def _edge_numbers(self) -> list[float]:
        if self.vmin is None or self.vmax is None or not self.fitted.discrete:
            return []
        return list(self._edges) or edges_at(self._scale(), self.fitted.stops, self._centre())

    def _tick_numbers(self) -> list[float]:
        if self.vmin is None or self.vmax is None:
            return []
        edges = self._edge_numbers()
        if self._categories:
            return [low / 2 + high / 2 for low, high in itertools.pairwise(edges)]
        if edges:
            return edge_ticks(edges, self._centre())
        return smooth_ticks(self._scale(), self.unit, self._centre())

    def _as_values(self, numbers: list[float]) -> tuple[Any, ...]:
        timed = self.unit in ("date", "duration")
        return tuple(in_unit(np.array(numbers), self.unit) if timed else numbers)


def in_unit(numbers: Array, unit: str) -> Any:
    """Milliseconds as NumPy dates or durations; other numbers as they are."""
    if unit == "date":
        return np.rint(numbers * 1e3).astype("datetime64[us]")
    if unit != "duration":
        return numbers
    if (np.abs(numbers) > _LONGEST_IN_NANOSECONDS).any():
        return np.rint(numbers * 1e3).astype("timedelta64[us]")
    return np.rint(numbers * 1e6).astype("timedelta64[ns]")
