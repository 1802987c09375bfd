"""Picking colours for a chart that is already drawn."""

from typing import Any, TypeVar

from crafted._errors import BadValueError, warn
from crafted._pick.categories import is_categorical
from crafted._pick.choice import pick
from crafted._pick.data import find_unit, split
from crafted._pick.result import Pick
from crafted._pick.source import Ready, Source, find_source
from crafted._plugins.registry import registry
from crafted._store.names import parse_name

_Chart = TypeVar("_Chart")

_OF_QUANTITIES = {"center", "vmin", "vmax", "robust", "log", "scale", "breaks"}
_OF_CATEGORIES = {"categories", "ordered"}

# Beside the option of the same name, what each of the user's options overrules in the chart.
_OVERRULES = {
    "log": {"scale"},
    "scale": {"log"},
    "robust": {"vmin", "vmax"},
    "classes": {"breaks"},
    "breaks": {"classes"},
    "categories": _OF_QUANTITIES | {"classes"},
    "ordered": _OF_QUANTITIES | {"classes"},
}


def apply(chart: _Chart, seed: object, **options: Any) -> _Chart:
    """Give a finished chart colours that suit its data and background, and a legend to match.

    The chart is changed in place and returned, unless its library's habit is to make a new one.

    Args:
        chart: A chart of any library that has a back end.
        seed: As for ``pick``. A Pick is used as it is, for every colour scale in the chart.
        **options: As for ``pick``; they overrule what the chart says. ``scale`` is "auto" unless given,
            and classes have round breaks unless ``breaks`` is given. A smooth map stays smooth.
    """

    def choose(data: object, **found: Any) -> Pick:
        if isinstance(seed, Pick):
            return pick(seed, **options)
        parts = None if data is None else split(data)
        return pick(seed, parts or data, **_settle(seed, parts, found, options))

    able = [backend for backend in registry().backends() if hasattr(backend, "owns")]
    for backend in able:
        if backend.owns(chart) and hasattr(backend, "apply"):
            applied: _Chart = backend.apply(chart, choose)
            return applied
    known = ", ".join(backend.name for backend in able) or "none"
    raise BadValueError(f"no installed back end can colour a {type(chart).__name__}. Installed: {known}.")


def _settle(
    seed: object, parts: list[Any] | None, found: dict[str, Any], options: dict[str, Any]
) -> dict[str, Any]:
    """The user's options, then the chart's as far as they agree with those, then the defaults."""
    given = {key: value for key, value in options.items() if value is not None}
    source = find_source(
        seed, {"background": None, "classes": given.get("classes"), "kind": given.get("kind")}
    )
    overruled = _overruled(seed, source, given, found)
    settled = {
        key: value for key, value in found.items() if key not in overruled and value is not None
    } | given

    if _OF_CATEGORIES & settled.keys() or (parts and is_categorical(parts, find_unit(parts))):
        return {key: value for key, value in settled.items() if key in given or key not in _OF_QUANTITIES}
    if not settled.keys() & {"scale", "log"}:
        settled["scale"] = "auto"
    has_limits = parts is not None or {"vmin", "vmax"} <= settled.keys()
    if not has_limits:
        _drop_what_needs_limits(settled)
    # A finished map's own classes, and those of a circle, must stay equal.
    has_classes = "classes" in settled or source.classes_given
    if has_limits and has_classes and source.kind not in ("cyclic", "qualitative"):
        settled.setdefault("breaks", "round")
    return settled


def _drop_what_needs_limits(settled: dict[str, Any]) -> None:
    for key, words in {"scale": ("symlog", "quantile"), "breaks": ("round", "quantile", "natural")}.items():
        if isinstance(settled.get(key), str) and settled[key] in words:
            warn(f'{key}="{settled.pop(key)}" is left out, because the chart does not hold its values.')


def _overruled(seed: object, source: Source, given: dict[str, Any], found: dict[str, Any]) -> set[str]:
    """Which of the chart's options would contradict the user's seed or options."""
    in_name = set(dict(parse_name(seed).options)) if isinstance(seed, str) else set()
    names = in_name | given.keys()
    overruled = names.union(*(_OVERRULES.get(name, ()) for name in names))
    if isinstance(found.get("breaks"), str):  # A method goes with any number of classes.
        overruled -= {"breaks"} - names
    if isinstance(given.get("breaks"), str):
        overruled -= {"classes"} - names
    elif "breaks" in given:
        overruled |= {"vmin", "vmax", "robust"}
    if names & {"vmin", "vmax", "robust"} and not isinstance(found.get("breaks"), str):
        overruled.add("breaks")
    if names & _OF_QUANTITIES - {"scale"} or given.get("scale", "auto") != "auto":
        overruled |= _OF_CATEGORIES
    if source.kind_given or isinstance(source, Ready) or "center" in given:
        overruled.add("kind")
    if source.kind not in (None, "diverging"):
        overruled.add("center")
    if source.kind == "qualitative" and not isinstance(source, Ready):
        overruled |= _OF_QUANTITIES | {"classes"}
    return overruled | _impossible_limits(given, found)


def _impossible_limits(given: dict[str, Any], found: dict[str, Any]) -> set[str]:
    """The chart's limits that the user's scale or other limit leaves no place for."""
    numeric = {key: value for key, value in (found | given).items() if isinstance(value, int | float)}
    impossible = set()
    if given.get("log") or given.get("scale") == "log":
        impossible = {key for key in ("vmin", "vmax", "center") if numeric.get(key, 1) <= 0}
    if any(numeric.get(key, 1) <= 0 for key in given.keys() & {"vmin", "vmax", "center"}):
        impossible |= {"log"} | ({"scale"} if found.get("scale") == "log" else set())
    if {"vmin", "vmax"} <= numeric.keys() and numeric["vmin"] >= numeric["vmax"]:
        impossible |= {"vmin", "vmax"}
    return impossible
