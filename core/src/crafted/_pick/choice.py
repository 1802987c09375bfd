"""Choosing a map and its limits for a data set and a background."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from crafted._colormap.colormap import Colormap
from crafted._errors import BadValueError, brief
from crafted._interfaces.request import RGB, Request
from crafted._pick.fit import centred_classes, crop
from crafted._pick.limits import Limits, find_limits, read_number
from crafted._pick.source import Ready, Seeded, find_source
from crafted.color import Array, blend, rgb_to_lab

# What other libraries call these, which generate's own list of options would not help with.
_MISSPELT = dict.fromkeys(["centre", "vcenter", "midpoint", "zmid"], "center")
_MISSPELT |= {"zmin": "vmin", "low": "vmin", "zmax": "vmax", "high": "vmax"}


@dataclass(frozen=True)
class Pick:
    """What ``pick`` chose. Call it with values to get their RGBA colours.

    Attributes:
        colormap: The map. A smooth diverging one is whole, with its neutral colour at 0.5.
        vmin: The value at the low end; None if there was neither data nor a limit.
        vcenter: The value that gets the neutral colour; None unless the map is diverging.
        vmax: The value at the high end, or None.
        reason: Why, in a few sentences.
        log: Whether values are placed by their logarithm.
        fitted: The map as it lies evenly from ``vmin`` to ``vmax``, which is all that a plotting
            library needs. It differs from ``colormap`` when the centre is not midway.
    """

    colormap: Colormap
    vmin: float | None
    vcenter: float | None
    vmax: float | None
    reason: str
    log: bool
    fitted: Colormap = field(repr=False)

    @property
    def edges(self) -> tuple[float, ...]:
        """The values between classes, with both limits; empty for a smooth map or without limits."""
        if self.vmin is None or self.vmax is None or not self.fitted.discrete:
            return ()
        return tuple(self.values(self.fitted.stops).tolist())

    def values(self, positions: ArrayLike) -> Array:
        """The data values at positions in 0..1 along ``fitted``."""
        low, high = self._limits()
        at = np.asarray(positions, dtype=np.float64)
        found = low ** (1 - at) * high**at if self.log else low * (1 - at) + high * at
        if self.vcenter is not None:  # Exactly, or a value at the centre could fall in either class.
            found = np.where(
                np.abs(at - _position(self.vcenter, low, high, self.log)) < 1e-12, self.vcenter, found
            )
        return np.asarray(found)

    def __call__(self, values: ArrayLike) -> Array:
        """RGBA floats, of shape ``(*values.shape, 4)``."""
        try:
            numbers = np.ma.filled(np.ma.asarray(values, dtype=np.float64), np.nan)
        except (TypeError, ValueError):
            raise BadValueError(f"a pick takes numbers, not {brief(values)}.") from None
        return self.fitted(_position(numbers, *self._limits(), self.log))

    def _limits(self) -> tuple[float, float]:
        if self.vmin is None or self.vmax is None:
            raise BadValueError("this needs limits: give pick the data, or vmin and vmax.")
        return self.vmin, self.vmax


def pick(
    seed: object,
    data: object = None,
    *,
    background: object = None,
    center: float | None = None,
    classes: int | None = None,
    robust: bool | tuple[float, float] = False,
    vmin: float | None = None,
    vmax: float | None = None,
    log: bool = False,
    **options: Any,
) -> Pick:
    """Choose a map and its limits for some data, and say why.

    Args:
        seed: As for ``generate``; or a finished map, such as "viridis", which keeps its kind; or a
            Pick, which is returned as it is.
        data: Numbers in a list, an array, a pandas, polars or xarray object, or a list of those.
            NaN, infinities and masked values are ignored.
        background: The colour behind the chart, white by default. On a dark one, high values are light.
        center: The value that gets the neutral colour of a diverging map. Without it, the map
            diverges at zero if the data really lies on both sides.
        classes: Cut the range into this many flat classes.
        robust: Take limits from the 2nd and 98th percentiles, or from the two given.
        vmin: The low limit, in place of the data's.
        vmax: The high limit, in place of the data's.
        log: Place values by their logarithm.
        **options: As for ``generate``. ``kind`` overrules the choice.
    """
    if isinstance(seed, Pick):
        given = (data, background, center, classes, vmin, vmax)
        if robust or log or options or any(each is not None for each in given):
            raise BadValueError("a Pick is already chosen, so it takes no data and no options.")
        return seed
    if not isinstance(log, bool | np.bool_):
        raise BadValueError(f"log must be True or False, not {brief(log)}.")
    log = bool(log)
    center = read_number("center", center, log)
    vmin, vmax = read_number("vmin", vmin, log), read_number("vmax", vmax, log)
    for key in options:
        if key in _MISSPELT:
            raise BadValueError(f'unknown option "{key}". Did you mean "{_MISSPELT[key]}"?')
    source = find_source(seed, {"background": background, "classes": classes, **options})
    limits = find_limits(data, vmin, vmax, robust, log)
    if log and center is not None and limits is None:
        raise BadValueError("a centre on a log scale needs limits: give data, or vmin and vmax.")
    kind, center, why = _choose_kind(source, limits, center, log)
    notes = [why]

    low, high = (limits.low, limits.high) if limits else (None, None)
    if low is None or high is None or center is None:
        colormap = fitted = source.make(kind, source.classes)
        if kind == "sequential" and not source.reversed and _runs_backwards(colormap, source.background):
            colormap = fitted = colormap.reversed()
            notes.append("The background is dark, so high values are the light ones.")
    else:
        low, high = min(low, center) if vmin is None else low, max(high, center) if vmax is None else high
        place = float(_position(center, low, high, log))
        if source.classes:
            colormap = fitted = centred_classes(lambda n: source.make(kind, n), source.classes, place)
        else:
            colormap = source.make(kind, None)
            fitted = crop(colormap, place)
        if abs(place - 0.5) > 0.05 and 0 < place < 1:
            notes.append("Equal distances from the centre look equally strong, so one arm is cut short.")
    if limits:
        notes += [*limits.notes, f"The limits are {low:g} and {high:g}{', on a log scale' * log}."]
    return Pick(colormap, low, center, high, " ".join(notes), log, fitted)


def _choose_kind(
    source: Seeded | Ready, limits: Limits | None, center: float | None, log: bool
) -> tuple[str, float | None, str]:
    """The kind of map, its centre, and the reason."""
    if center is not None:
        if source.kind not in (None, "diverging"):
            raise BadValueError(
                f"center needs a diverging map, but this is {source.kind}: {source.why_fixed}."
            )
        return "diverging", center, f"Diverging at {center:g}, because that centre was given."
    if source.kind is None:
        if limits and limits.straddles:
            return "diverging", 0.0, f"Diverging at 0, because {limits.shape}."
        return "sequential", None, f"Sequential, because {limits.shape if limits else 'there is no data'}."
    why = f"{source.kind.capitalize()}, because {source.why_fixed}."
    if source.kind != "diverging" or limits is None:
        return source.kind, None, why
    natural = 1.0 if log else 0.0
    if limits.low < natural < limits.high:
        return source.kind, natural, f"{why} It is centred at {natural:g}."
    middle = math.sqrt(limits.low) * math.sqrt(limits.high) if log else limits.low / 2 + limits.high / 2
    return source.kind, middle, f"{why} It is centred midway, at {middle:g}; center= moves that."


def _runs_backwards(colormap: Colormap, background: RGB) -> bool:
    """Whether high values would fade into a dark background."""
    if not Request(background=background).dark:
        return False
    first, last = rgb_to_lab(blend(colormap([0, 1]), background))[:, 0]
    return bool(last < first)


def _position(values: Any, low: float, high: float, log: bool) -> Any:
    if not log:
        return (values - low) / (high - low)
    with np.errstate(all="ignore"):
        return (np.log(np.where(values > 0, values, np.nan)) - np.log(low)) / (np.log(high) - np.log(low))
