"""Choosing a map, limits, a scale and classes for numbers, dates or durations."""

import dataclasses
from dataclasses import dataclass
from typing import Any

import numpy as np

from crafted._errors import BadValueError
from crafted._pick import breaks
from crafted._pick.crowding import find_remedy
from crafted._pick.data import find_unit, is_zoned, split
from crafted._pick.fit import centred_classes, crop, one_way, two_way, with_stops
from crafted._pick.limits import Limits, about_zero, find_limits, read_number, read_robust, say
from crafted._pick.result import Pick, in_unit
from crafted._pick.scales import Scale, make_scale
from crafted._pick.source import Ready, Source
from crafted._pick.summary import summarize

_USUAL_CLASSES = {"round": 7, "quantile": 5, "natural": 5}  # When breaks are asked for without a number.
_ALIKE_ARMS = 0.05  # A centre this near the middle of the scale makes neither arm clearly the longer.
_CLEAR_LEAD = 2.0  # One side of the centre holds the data if it has this many times the other's colour.
_FIND_EDGES = {
    "round": breaks.round_edges,
    "quantile": breaks.quantile_edges,
    "natural": breaks.natural_edges,
}
_EXTEND = {(False, False): "neither", (True, False): "min", (False, True): "max", (True, True): "both"}


@dataclass(frozen=True)
class Wishes:
    """Those arguments of ``pick`` that apply to quantities alone."""

    center: Any
    vmin: Any
    vmax: Any
    robust: Any
    scale: str
    breaks: Any

    @property
    def method(self) -> str:
        """The name of the breaks, or "own" for edges that were given."""
        return self.breaks if isinstance(self.breaks, str) else "own"

    def given(self) -> list[str]:
        """The names of those that differ from their defaults."""
        changed = {name: getattr(self, name) is not None for name in ("center", "vmin", "vmax")}
        changed["robust"] = read_robust(self.robust) is not None
        changed |= {"scale": self.scale != "linear", "breaks": self.method != "equal"}
        return [name for name in changed if changed[name]]

    def for_quantities_only(self) -> list[str]:
        """Those given that categories cannot meet. "auto" and "round" only leave a choice to ``pick``."""
        lenient = {"scale": self.scale == "auto", "breaks": self.method == "round"}
        return [name for name in self.given() if not lenient.get(name)]


def pick_for_quantities(source: Source, parts: list[Any] | None, unit: str, wishes: Wishes) -> Pick:
    """``parts`` is None if there is no data."""
    if parts is None and hasattr(wishes.breaks, "bins") and hasattr(wishes.breaks, "y"):
        parts = split(wishes.breaks.y)  # A mapclassify object keeps its data.
    if parts is None:
        own_edges = split(getattr(wishes.breaks, "bins", wishes.breaks)) if wishes.method == "own" else []
        unit = find_unit(own_edges or split([wishes.vmin, wishes.vmax, wishes.center]))
    unit = unit if unit in ("date", "duration") else "number"
    if unit == "date" and wishes.scale in ("log", "symlog"):
        raise BadValueError(f"dates have no zero, so they take no {wishes.scale} scale.")
    centre = read_number("center", wishes.center, unit, wishes.scale == "log")
    if parts is None and wishes.vmin is None and wishes.vmax is None and wishes.method != "own":
        return _without_limits(source, centre, unit, wishes)

    limits, edges = _find_limits(source, parts, unit, wishes)
    if centre is not None:
        low = limits.low if limits.fixed[0] else min(limits.low, centre)
        high = limits.high if limits.fixed[1] else max(limits.high, centre)
    else:
        low, high = limits.low, limits.high
    scale, why_scale = _choose_scale(source, parts or [], limits, Scale("linear", low, high), centre, wishes)
    kind, centre, why_kind = _choose_kind(source, limits, scale, centre, wishes)
    notes = [why_kind]

    edges = edges or _find_edges(source, scale, centre, limits, wishes, notes)
    lean = 0.0 if centre is None else _lean(scale, centre, limits)  # Before the limits are rounded.
    if edges:
        scale = dataclasses.replace(scale, low=edges[0], high=edges[-1])
    if centre is None:
        colormap = one_way(source, kind, len(edges) - 1 if edges else source.classes, notes)
        colormap = fitted = with_stops(colormap, scale.positions(edges)) if edges else colormap
    elif edges:
        neutral_end = wishes.method == "equal" and len(edges) % 2 == 0
        place = float(scale.positions(centre))
        colormap = fitted = centred_classes(source, scale.positions(edges), place, lean, neutral_end)
    else:
        colormap = two_way(source, None, lean)
        fitted = crop(colormap, float(scale.positions(centre)))
    notes += [*_remarks(source, kind, scale, centre, unit), *limits.notes, *why_scale]
    if unit == "date" and any(is_zoned(part) for part in parts or ()):
        notes.append("Times are in UTC.")
    on_scale = "" if scale.name == "linear" else f", on a {scale.name} scale"
    notes.append(f"The limits are {say(scale.low, unit)} and {say(scale.high, unit)}{on_scale}.")

    return Pick(
        colormap,
        _value(scale.low, unit),
        _value(centre, unit),
        _value(scale.high, unit),
        " ".join(notes),
        scale.name == "log",
        fitted,
        extend=_EXTEND[limits.summary.low < scale.low, limits.summary.high > scale.high],
        unit=unit,
        constant=scale.constant,
        _knots=scale.knots,
        _edges=tuple(edges),
    )


def _lean(scale: Scale, centre: float, limits: Limits) -> float:
    """Positive if the chart is mostly on the high arm, and negative if on the low one.

    That is the longer arm; but where given limits mirror each other, it is the one that the data is on.
    """
    place = float(scale.positions(centre))
    if any(limits.fixed) and abs(place - 0.5) < _ALIKE_ARMS:
        offsets = scale.positions(limits.sample).clip(0, 1) - place
        below, above = -offsets[offsets < 0].sum(), offsets[offsets > 0].sum()
        if max(below, above) > _CLEAR_LEAD * min(below, above):
            return float(above - below)
    return 0.5 - place


def _value(number: float | None, unit: str) -> Any:
    return number if number is None or unit == "number" else in_unit(np.array([number]), unit)[0]


def _without_limits(source: Source, centre: float | None, unit: str, wishes: Wishes) -> Pick:
    log = wishes.scale == "log"
    if log and centre is not None:
        raise BadValueError("a centre on a log scale needs limits: give data, or vmin and vmax.")
    for name in wishes.given():
        if (name == "scale" and wishes.scale in ("symlog", "quantile")) or name == "breaks":
            raise BadValueError(f'{name}="{getattr(wishes, name)}" needs data, or vmin and vmax.')
    kind, centre, why = _choose_kind(source, None, None, centre, wishes)
    notes = [why]
    colormap = one_way(source, kind, source.classes, notes)
    return Pick(colormap, None, _value(centre, unit), None, " ".join(notes), log, colormap, unit=unit)


def _find_limits(
    source: Source, parts: list[Any] | None, unit: str, wishes: Wishes
) -> tuple[Limits, list[float]]:
    """The limits, and the user's own edges if there are any."""
    log = wishes.scale == "log"
    summary = summarize(parts or [], unit, positive=log)
    vmin, vmax, edges = wishes.vmin, wishes.vmax, []
    if wishes.method == "own":
        if clashing := [name for name in wishes.given() if name in ("vmin", "vmax", "robust")]:
            raise BadValueError(f"your own breaks set the limits, so {clashing[0]} does not apply.")
        edges = breaks.read_edges(wishes.breaks, unit, summary.low, summary.high)
        if source.classes_given and source.classes != len(edges) - 1:
            raise BadValueError(f"classes is {source.classes}, but breaks makes {len(edges) - 1}.")
        vmin, vmax = read_number("the first of breaks", edges[0], "number", log), edges[-1]
    elif parts is None and (vmin is None or vmax is None):
        raise BadValueError("without data, give both vmin and vmax, or neither.")
    else:
        vmin, vmax = read_number("vmin", vmin, unit, log), read_number("vmax", vmax, unit, log)
    return find_limits(summary, unit, vmin, vmax, wishes.robust, log), edges


def _choose_scale(
    source: Source, parts: list[Any], limits: Limits, linear: Scale, centre: float | None, wishes: Wishes
) -> tuple[Scale, list[str]]:
    """The scale, and what there is to say of it."""
    if wishes.scale == "quantile" and not len(limits.sample):
        raise BadValueError('scale="quantile" needs data.')
    if wishes.scale not in ("linear", "auto"):
        return make_scale(wishes.scale, linear.low, linear.high, limits.sample), []
    same_on_any_scale = wishes.method in ("quantile", "own")
    read_linearly = source.kind in ("cyclic", "qualitative") or limits.unit == "date"
    if same_on_any_scale or read_linearly:
        return linear, []
    remedy = find_remedy(linear, limits, centre, parts)
    if remedy is None:
        return linear, []
    better, fault = remedy
    if wishes.scale == "auto":
        return better, [f"{fault}, so the scale is {better.name}."]
    return linear, [f'{fault}; scale="{better.name}" would spread them out.']


def _choose_kind(
    source: Source, limits: Limits | None, scale: Scale | None, centre: float | None, wishes: Wishes
) -> tuple[str, float | None, str]:
    """The kind of map, its centre, and the reason."""
    unit = limits.unit if limits else "number"
    if centre is not None:
        if source.kind not in (None, "diverging"):
            raise BadValueError(
                f"center needs a diverging map, but this is {source.kind}: {source.why_fixed}."
            )
        return "diverging", centre, f"Diverging at {say(centre, unit)}, because that centre was given."
    if source.kind is None:
        straddles, shape = about_zero(limits, scale) if limits and scale else (False, "there is no data")
        if straddles:
            return "diverging", 0.0, f"Diverging at 0, because {shape}."
        return "sequential", None, f"Sequential, because {shape}."
    why = f"{source.kind.capitalize()}, because {source.why_fixed}."
    if source.kind != "diverging" or scale is None or limits is None:
        return source.kind, None, why
    natural = 1.0 if scale.name == "log" else 0.0
    if scale.low < natural < scale.high and unit != "date":
        return source.kind, natural, f"{why} It is centred at {natural:g}."
    middle = float(scale.values(0.5))
    if wishes.method == "round":  # Or no edge could be round.
        middle = breaks.round_middle(scale, limits)
    return source.kind, middle, f"{why} It is centred midway, at {say(middle, unit)}; center= moves that."


def _find_edges(
    source: Source, scale: Scale, centre: float | None, limits: Limits, wishes: Wishes, notes: list[str]
) -> list[float]:
    """Empty for a smooth map, and for a finished one whose classes stay as they are."""
    method = wishes.method
    count = source.classes or _USUAL_CLASSES.get(method)
    if count is None:
        return []
    if method == "equal" and scale.name == "quantile":
        method = "quantile"
    if method == "equal":
        if isinstance(source, Ready) and source.colormap.discrete and count == len(source.colormap.colors):
            own = source.colormap.stops
            if centre is None and not np.allclose(np.diff(own), 1 / count):
                return []
        return breaks.equal_edges(scale, count, centre)
    edges = _FIND_EDGES[method](scale, count, centre, limits)
    if source.classes and len(edges) - 1 < count:
        cause = "Round breaks" if method == "round" else "Tied values"
        notes.append(f"{cause} leave {len(edges) - 1} of the {count} classes.")
    return edges


def _remarks(source: Source, kind: str, scale: Scale, centre: float | None, unit: str) -> list[str]:
    """What might surprise a reader of the chart."""
    if centre is not None and 0.05 < abs(float(scale.positions(centre)) - 0.5) < 0.5:
        return ["Equal distances from the centre look equally strong, so one arm is cut short."]
    if kind == "sequential" and scale.high <= 0 and unit != "date" and not source.reversed:
        return ['The values nearest zero look strongest; end the name with "_r" to stress the lowest.']
    return []
