"""Suiting one of our scales to its field, as a chart is written out. All here are plain dictionaries."""

import json
from typing import Any

import crafted
from crafted_altair import _picked
from crafted_altair._convert import coloring, read_theme_ramp, spread_classes
from crafted_altair._origin import origin_of, unmark
from crafted_altair._tables import as_quantities, column, distinct, has_missing, is_zoned

CHANNELS = ("color", "fill", "stroke")
_WHOLE_TIME = "binnedyearmonthdatehoursminutesseconds"  # "binned" leaves the values as they are.
_OWN_TICKS = {"values", "tickCount", "tickMinStep", "type"}
_ANY_DATES = {"formatType": "time", "format": "%Y-%m-%d"}
_MISSING = "#999999"


def finish_encoding(encoding: dict[str, Any], data: Any) -> dict[str, Any]:
    """The encoding with its colour channels finished. Other people's scales stay as they are."""
    finished = dict(encoding)
    for name in CHANNELS:
        channel = encoding.get(name)
        if isinstance(channel, dict):
            finished[name] = _finish(channel, data)
            if isinstance(channel.get("condition"), dict):
                finished[name] = finished[name] | {"condition": _finish(channel["condition"], data)}
    return finished


def _finish(field: dict[str, Any], data: Any) -> dict[str, Any]:
    origin = origin_of(field.get("scale"))
    if origin is None:
        if field.get("type") == "temporal" and "scale" not in field and (ramp := read_theme_ramp()):
            return _with_map(field | {"scale": coloring(ramp)}, ramp, data)
        return field
    field = field | {"scale": unmark(field["scale"])}
    if isinstance(origin, crafted.Colormap):
        return _with_map(field, origin, data)
    if origin.vmin is None or field["scale"] != _picked.usual_scale(origin):  # The user has changed it.
        return _with_map(field, origin.fitted, data)
    return _with_pick(field, origin, data)


def _raw_values(field: dict[str, Any], data: Any) -> Any:
    derived = any(field.get(key) for key in ("aggregate", "bin", "timeUnit"))
    return None if derived else column(data, field.get("field"))


def _is_stepwise(field: dict[str, Any]) -> bool:
    return field.get("type") in ("ordinal", "nominal") or bool(field.get("bin"))


def _with_map(field: dict[str, Any], colormap: crafted.Colormap, data: Any) -> dict[str, Any]:
    scale = field["scale"]
    if field.get("type") == "temporal" and colormap.kind != "qualitative":
        return _dates_with_map(field, colormap, data)
    if not (_is_stepwise(field) and colormap.discrete and colormap.kind != "qualitative"):
        return field
    # Vega would hand out the classes from the first on, and start again when they ran out.
    rest = {key: value for key, value in scale.items() if key not in ("range", "scheme", "type")}
    if field.get("bin") and scale.get("type") not in (None, "quantize"):
        return field
    if isinstance(scale.get("domain"), list) and not field.get("bin"):
        return field | {"scale": rest | {"range": colormap.hex(len(scale["domain"]))}}
    return field | {"scale": rest | spread_classes(colormap)}


def _dates_with_map(field: dict[str, Any], colormap: crafted.Colormap, data: Any) -> dict[str, Any]:
    """Given a scheme, Vega's time scale blends just two of its colours, from a third of the way in."""
    scale = field["scale"]
    has_domain = isinstance(scale.get("domain"), list)
    given = scale["domain"] if has_domain else _raw_values(field, data)
    dates = None if given is None else as_quantities(given, "temporal")
    if dates is None or not distinct(dates):
        return _dates_as_numbers(field, _ANY_DATES)
    colormap = colormap.reversed() if scale.get("reverse") is True else colormap
    chosen = crafted.pick(colormap.replace(kind="sequential"), dates)  # As it is, with no centre.
    if has_domain:
        return _with_legend(field, chosen, is_zoned(dates))
    # Filters and other layers may change the limits, so those stay with Vega.
    return _dates_as_numbers(field, _ANY_DATES if chosen.edges else _picked.ticks(chosen, is_zoned(dates)))


def _dates_as_numbers(field: dict[str, Any], legend: dict[str, Any]) -> dict[str, Any]:
    """Numbers take the whole of a scheme, and a time unit has Vega-Lite parse them as dates first."""
    scale = {key: value for key, value in field["scale"].items() if value not in ("time", "utc")}
    changes: dict[str, Any] = {"type": "quantitative", "scale": scale}
    if not field.get("timeUnit"):
        if not field.get("aggregate"):
            changes |= {"timeUnit": _WHOLE_TIME, "title": field.get("title", field.get("field"))}
        if (own := field.get("legend", {})) is not None:
            changes["legend"] = (_ANY_DATES if own.keys() & {"format", *_OWN_TICKS} else legend) | own
    return field | changes


def _with_pick(field: dict[str, Any], chosen: crafted.Pick, data: Any) -> dict[str, Any]:
    values = _raw_values(field, data)
    if field.get("bin"):
        return field
    if _is_stepwise(field) and chosen.categories:
        if "domain" not in field["scale"]:  # Dates, which Vega would label in milliseconds.
            return _with_own_legend(field, {"labelExpr": f"{json.dumps(chosen.labels)}[datum.index]"})
        return _with_missing(field) if values is not None and has_missing(values) else field
    if _is_stepwise(field):
        plain = not chosen.edges and chosen.scale == "linear" and chosen.unit != "date"
        return field if plain else _steps_with_quantities(field, chosen, values)
    if (field.get("type") == "temporal") != (chosen.unit == "date"):
        return field
    zoned = chosen.unit == "date" and values is not None and is_zoned(as_quantities(values, "temporal"))
    return _with_legend(field, chosen, zoned)


def _with_missing(field: dict[str, Any]) -> dict[str, Any]:
    """Altair draws rows without a category too, which a domain that lacks null would hide."""
    scale = field["scale"]
    return field | {"scale": {"domain": [*scale["domain"], None], "range": [*scale["range"], _MISSING]}}


def _steps_with_quantities(field: dict[str, Any], chosen: crafted.Pick, values: Any) -> dict[str, Any]:
    """An ordinal field takes no thresholds and no curved scale, so each value is given its colour."""
    known = None if values is None or chosen.unit == "date" else as_quantities(values, "quantitative")
    if known is None:
        return field | {"scale": spread_classes(chosen.fitted)}
    by_number = {float(value): value for value in distinct(values)}
    numbers = sorted(by_number, reverse=field.get("sort") == "descending")
    return field | {
        "scale": _picked.listed_scale(chosen, numbers) | {"domain": [by_number[n] for n in numbers]}
    }


def _with_legend(field: dict[str, Any], chosen: crafted.Pick, zoned: bool) -> dict[str, Any]:
    scale, legend = _picked.scale_and_legend(chosen, zoned)
    return _with_own_legend(field | {"scale": scale}, legend)


def _with_own_legend(field: dict[str, Any], legend: dict[str, Any]) -> dict[str, Any]:
    """The user's own ticks or labels overrule ours, and a format replaces just the labels."""
    own = field.get("legend", {})
    if own is None or _OWN_TICKS & own.keys():
        return field
    if "format" in own:
        del legend["labelExpr"]
    return field | {"legend": legend | own}
