"""Data laid along a map. ``crafted.pick`` decides limits, scale and classes; this puts them on the page."""

import base64
import functools
import re
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

import crafted
from crafted import Colormap
from crafted.color import Array
from crafted_studio._data.field import Field
from crafted_studio._design import Design

UNDER, OVER, MISSING = 65_533, 65_534, 65_535  # The levels after the last place on the ramp.

_LEVELS = 2**16
_BINS = 64
# The parts of a pick's reason that the page shows anyway.
_OBVIOUS = re.compile(r"^\w+, because .*? is of that kind\. |The limits are .*$")


class Settings(NamedTuple):
    """Arguments of ``pick``, with its defaults."""

    vmin: float | None = None
    center: float | None = None
    vmax: float | None = None
    robust: bool = False
    scale: str = "linear"
    breaks: str | tuple[float, ...] = "equal"


def pick_call(design: Design, field: Field, settings: Settings) -> tuple[Colormap, dict[str, Any]]:
    """The map and the further arguments for ``pick``. The preview and the copied code both come from here."""
    colormap = design.colormap
    if field.categories or (field.is_categorical and colormap.kind == "qualitative"):
        return colormap, {"ordered": colormap.kind != "qualitative"}

    given = {
        name: value for name, value in settings._asdict().items() if value != Settings._field_defaults[name]
    }
    if colormap.kind != "diverging":
        given.pop("center", None)
    if isinstance(settings.breaks, tuple):
        given["breaks"] = list(settings.breaks)
    if not colormap.discrete or (
        isinstance(settings.breaks, tuple) and len(settings.breaks) != len(colormap.colors) + 1
    ):
        given.pop("breaks", None)
    if isinstance(given.get("breaks"), list):  # Edges are limits too.
        given = {name: value for name, value in given.items() if name not in ("vmin", "vmax", "robust")}

    # A centre or breaks may need other classes than the even ones, which are best cut from the smooth map.
    if design.classes and not design.base.discrete and (colormap.kind == "diverging" or "breaks" in given):
        return design.base.reversed() if design.flipped else design.base, {"classes": design.classes, **given}
    return colormap, given


@dataclass(frozen=True, eq=False)
class Layout:
    """Where the data lies on the ramp, which shows a smooth map whole and classes equally wide.

    Attributes:
        span: The part of the ramp from the low limit to the high. A centre may leave some of one arm out.
    """

    field: Field
    chosen: crafted.Pick
    span: tuple[float, float]

    @property
    def classes(self) -> int:
        """0 for a smooth map."""
        return len(self.chosen.fitted.colors) if self.chosen.fitted.discrete else 0

    @functools.cached_property
    def key(self) -> str:
        """The same for two layouts that give every value the same place."""
        chosen = self.chosen
        places = self.span, chosen.vmin, chosen.vmax, chosen.scale, chosen.edges
        return str(hash((self.field.serial, *places, bool(chosen.fitted.under), bool(chosen.fitted.over))))

    def places(self, positions: Array) -> Array:
        """Positions along the pick's colour bar, as places on the ramp."""
        return self.span[0] + np.clip(positions, 0, 1) * (self.span[1] - self.span[0])

    def levels(self, values: Array) -> NDArray[np.uint16]:
        """Each value's place on the ramp in 16 bits, for the page to look its colour up."""
        positions = self.chosen.positions(values)
        if self.classes:
            index = np.searchsorted(self.chosen.fitted.stops[1:-1], positions, side="right")
            places = (index + 0.5) / self.classes
        else:
            places = self.places(positions)
        levels = np.minimum(places * _LEVELS, UNDER - 1)
        if self.chosen.fitted.under:
            levels[positions < 0] = UNDER
        if self.chosen.fitted.over:
            levels[positions > 1] = OVER
        levels[np.isnan(positions)] = MISSING
        return np.asarray(levels, dtype="<u2")

    def pixels(self) -> dict[str, Any]:
        height, width = self.field.values.shape
        levels = base64.b64encode(self.levels(self.field.values).tobytes()).decode()
        return {"name": self.field.name, "width": width, "height": height, "levels": levels}

    def ticks(self) -> list[tuple[float, str]]:
        """Each label with its place. A sign says that there are values beyond a limit."""
        chosen, words = self.chosen, self.field.categories
        if chosen.categories:
            values = sorted(chosen.categories)
            labels = [words[int(value)] for value in values] if words else list(chosen.labels)
            return [((at + 0.5) / len(labels), label[:24]) for at, label in enumerate(labels)]
        places = self.places(chosen.bar_positions(chosen.ticks)).tolist()
        return list(zip(places, chosen.bar_labels, strict=True))

    def histogram(self) -> list[int]:
        """Counts along ``span``. Classes of unequal width get one bar each."""
        positions = self.chosen.positions(self.field.some_values(50_000))
        positions = np.clip(positions[~np.isnan(positions)], 0, 1)
        stops = self.chosen.fitted.stops
        bins: Any = np.linspace(0, 1, _BINS + 1)
        if self.classes and (self.chosen.categories or np.ptp(np.diff(stops)) > 1e-6):
            bins = stops
        elif self.classes:
            bins = np.linspace(0, 1, self.classes * max(_BINS // self.classes, 1) + 1)
        return list(np.histogram(positions, bins)[0].tolist())

    @property
    def reason(self) -> str:
        return _OBVIOUS.sub("", self.chosen.reason).strip()


def lay_out(field: Field, colormap: Colormap, arguments: dict[str, Any]) -> Layout:
    # No argument can carry ranks into the copied code, so they come from the grid that it is given.
    data = field.grid if arguments.get("scale") == "quantile" else field.data
    if not is_smooth(colormap, arguments):
        return Layout(field, crafted.pick(colormap, data, **arguments), (0.0, 1.0))
    chosen = crafted.pick(ruler_for(colormap), data, **arguments)
    low, high = chosen.fitted([0, 1])[:, 0].tolist()
    return Layout(field, chosen, (low, high))


def ruler_for(colormap: Colormap) -> Colormap:
    """A stand-in for a smooth map, whose colours do not decide where values lie. A grey tells its place."""
    return Colormap([[0.0] * 3, [1.0] * 3], kind=colormap.kind, under=colormap.under, over=colormap.over)


def is_smooth(colormap: Colormap, arguments: dict[str, Any]) -> bool:
    return not (colormap.discrete or arguments.keys() & {"classes", "ordered"})
