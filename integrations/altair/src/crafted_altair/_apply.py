"""Altair's side of ``crafted.apply``."""

import functools
import math
from collections.abc import Callable
from typing import Any

import altair as alt
import numpy as np

import crafted
from crafted_altair._background import find_background
from crafted_altair._fields import ColorField, color_fields, copy_of
from crafted_altair._origin import mark, origin_of
from crafted_altair._picked import usual_scale
from crafted_altair._tables import as_quantities, distinct

Choose = Callable[..., crafted.Pick]

_LIMITS = {"domainMin": "vmin", "domainMid": "center", "domainMax": "vmax"}


def apply(chart: Any, choose: Choose) -> Any:
    """A copy of the chart, with a pick for each of its colour scales."""
    copy = copy_of(chart)
    groups: dict[object, list[ColorField]] = {}
    for field in color_fields(copy):
        groups.setdefault(field.scale_key, []).append(field)
    background = find_background(copy)
    only_names = all(fields[0].kind == "nominal" for fields in groups.values())
    for fields in groups.values():
        marks = all(field.setting.is_drawn_small for field in fields)
        try:
            chosen = _choose(fields, functools.partial(choose, background=background, marks=marks))
        except crafted.BadValueError as error:
            if only_names or fields[0].kind != "nominal":
                raise
            crafted.warn(f'the colours of "{fields[0].name}" stay as they were: {error}')
            continue
        scale = mark(usual_scale(chosen), chosen)
        for field in fields:
            field.definition["scale"] = alt.Scale(**scale | _kept(field.scale, chosen))
    return copy


def _kept(old: dict[str, Any], chosen: crafted.Pick) -> dict[str, Any]:
    """Where crafted has no limits to set, those that the chart had, and its type of scale."""
    if chosen.vmin is not None:
        return {}
    keys = {"domain", "domainMin", "domainMax", "domainRaw"}
    if old.get("type") in ("log", "symlog", "pow", "sqrt") and not (chosen.log or chosen.fitted.discrete):
        keys |= {"type", "constant", "exponent"}
    elif old.get("type") == "quantile" and chosen.fitted.discrete:
        keys.add("type")
    return {key: old[key] for key in keys & old.keys()}


def _choose(fields: list[ColorField], choose: Choose) -> crafted.Pick:
    # A scale that we picked before says nothing of what the user wants.
    scales = [field.scale for field in fields if not isinstance(origin_of(field.scale), crafted.Pick)]
    scale = {key: value for each in reversed(scales) for key, value in each.items()}
    columns = _columns(fields)
    if fields[0].kind in ("nominal", "ordinal"):
        return _choose_for_categories(fields[0], columns, scale, choose)

    found = _settled_by(scale) if fields[0].kind == "quantitative" else _settled_dates(scale)
    if columns is not None:
        return _warn_if_filtered(choose(columns, **found), fields, found)
    if not {"vmin", "vmax"} <= found.keys():  # What needs limits stays in the scale, for Vega to follow.
        found = {key: value for key, value in found.items() if not _needs_limits(key, value)}
    chosen = choose(None, **found)
    if chosen.vmin is None:
        crafted.warn(
            f'the values that colour "{fields[0].name}" are worked out in the browser, so only the colours '
            "are set, not the limits, centre, scale or legend. Give vmin and vmax, or put the finished "
            "values in the chart's table."
        )
    return chosen


def _needs_limits(option: str, value: object) -> bool:
    return option in ("vmin", "vmax", "scale") or (option == "breaks" and isinstance(value, str))


def _columns(fields: list[ColorField]) -> list[Any] | None:
    """All the values on one scale; None if any are unknown."""
    found = []
    for field in fields:
        columns = field.columns()
        continuous = field.kind in ("quantitative", "temporal")
        if columns is None or (continuous and field.channel in field.setting.per_panel):
            return None
        found += [as_quantities(each, field.kind) if continuous else each for each in columns]
    if any(each is None for each in found):
        return None
    return [np.fromiter(each, dtype=object) if isinstance(each, list) else each for each in found]


def _warn_if_filtered(chosen: crafted.Pick, fields: list[ColorField], found: dict[str, Any]) -> crafted.Pick:
    if any(field.is_filtered for field in fields) and not {"vmin", "vmax"} <= found.keys():
        crafted.warn(
            f'the colours of "{fields[0].name}" suit all of its rows, since the chart filters them only in '
            "the browser. Filter the table itself to suit them to the rows that are drawn."
        )
    return chosen


def _settled_by(scale: dict[str, Any]) -> dict[str, Any]:
    """The options of ``pick`` that a quantitative scale already sets."""
    kind, domain = scale.get("type"), scale.get("domain")
    found = {option: scale[key] for key, option in _LIMITS.items() if isinstance(scale.get(key), int | float)}
    if isinstance(domain, list) and domain and all(isinstance(each, int | float) for each in domain):
        if kind == "threshold":
            return {"breaks": [-math.inf, *domain, math.inf]}
        found = {"vmin": min(domain), "vmax": max(domain)} | found
        if len(domain) == 3:
            found.setdefault("center", domain[1])
    if kind in ("log", "symlog"):
        found["scale"] = kind
    if kind in ("quantize", "quantile"):
        found["classes"] = len(scale["range"]) if isinstance(scale.get("range"), list) else 5
    return found | {"breaks": "quantile"} if kind == "quantile" else found


def _settled_dates(scale: dict[str, Any]) -> dict[str, Any]:
    domain = scale.get("domain")
    dates = as_quantities(domain, "temporal") if isinstance(domain, list) else None
    return {"vmin": min(dates), "vmax": max(dates)} if dates else {}


def _choose_for_categories(
    field: ColorField, columns: list[Any] | None, scale: dict[str, Any], choose: Choose
) -> crafted.Pick:
    ordered = field.kind == "ordinal"
    domain, sort = scale.get("domain"), field.get("sort", "ascending")
    if isinstance(domain, list) and all(isinstance(each, str | int | float) for each in domain):
        return choose(None, categories=domain, ordered=ordered)
    if columns is None or not (isinstance(sort, list) or sort in ("ascending", "descending")):
        # Vega finds the categories and their order, and hands out the colours; nothing is lost.
        return choose(None, kind=None if ordered else "qualitative")
    order = None
    if isinstance(sort, list) or sort == "descending":
        present = {value for each in columns for value in distinct(each)}
        rest = sorted(present, reverse=sort == "descending")
        order = list(dict.fromkeys([*sort, *rest])) if isinstance(sort, list) else rest
    return choose(columns, categories=order, ordered=ordered)
