"""A Pick as the properties of a Vega-Lite scale and legend."""

import datetime
import json
from typing import Any

import numpy as np

import crafted
from crafted_altair._convert import coloring, scheme

_DATE_STOPS = 65
_UNEVEN = 1.5  # Classes that differ this much in width are listed, since a bar would crowd their labels.
_SWATCHES = {"type": "symbol", "symbolType": "square", "symbolSize": 200}


def usual_scale(chosen: crafted.Pick) -> dict[str, Any]:
    """The scale for the type of field that the data suggests."""
    if chosen.categories:
        return listed_scale(chosen, list(chosen.categories))
    if chosen.vmin is None:
        return _scale_without_limits(chosen)
    return _time_scale(chosen, zoned=False) if chosen.unit == "date" else number_scale(chosen)


def listed_scale(chosen: crafted.Pick, values: list[Any]) -> dict[str, Any]:
    """A colour for each of these values."""
    colors = _hex(chosen, chosen(np.fromiter(values, dtype=object)))
    if isinstance(values[0], datetime.date | np.datetime64):
        return {"range": colors}  # Vega may hold them as text or as dates, and sorts either rightly.
    domain = [value if isinstance(value, str | int | float) else str(value) for value in values]
    return {"domain": domain, "range": colors}


def _hex(chosen: crafted.Pick, rgba: Any) -> list[str]:
    width = 4 if chosen.fitted.has_alpha or rgba[:, 3].min() < 1 else 3
    return [crafted.color.to_hex(row[:width]) for row in rgba]


def _scale_without_limits(chosen: crafted.Pick) -> dict[str, Any]:
    if chosen.vcenter is not None:
        return scheme(chosen.fitted) | {"domainMid": chosen.numbers(chosen.vcenter).item()}
    return scheme(chosen.fitted) | {"type": "log"} if chosen.log else coloring(chosen.fitted)


def number_scale(chosen: crafted.Pick) -> dict[str, Any]:
    """The scale for a quantitative field."""
    colormap = chosen.fitted
    if len(chosen.edges) > 2:
        inner = chosen.numbers(chosen.edges[1:-1]).tolist()
        return {"type": "threshold", "domain": inner, "range": colormap.hex()}
    if chosen.scale == "quantile":  # Vega's scale of that name makes classes.
        return _piecewise(chosen, np.linspace(0, 1, 257))
    low, high = chosen.numbers([chosen.vmin, chosen.vmax]).tolist()
    # Not domain, which would give every bin of a binned field the same colour. Nor domainMid, which
    # would stretch the shorter arm, and fails for a centre outside the limits.
    properties = scheme(colormap) | {"domainMin": low, "domainMax": high, "clamp": True}
    if chosen.scale != "linear":
        properties["type"] = chosen.scale
    if chosen.constant:
        properties["constant"] = chosen.constant
    return properties


def _piecewise(chosen: crafted.Pick, positions: Any) -> dict[str, Any]:
    domain = chosen.numbers(chosen.values(positions)).tolist()
    colors = _hex(chosen, chosen.fitted(positions))
    return {"domain": domain, "range": colors, "interpolate": "rgb", "clamp": True}


def _flat_pieces(chosen: crafted.Pick) -> dict[str, Any]:
    """Classes on a continuous scale: each has its colour at both of its edges."""
    domain = np.repeat(chosen.numbers(chosen.edges), 2)[1:-1].tolist()
    colors = [color for color in chosen.fitted.hex() for _ in range(2)]
    return {"domain": domain, "range": colors, "interpolate": "rgb", "clamp": True}


def _time_scale(chosen: crafted.Pick, zoned: bool) -> dict[str, Any]:
    """A time scale takes no scheme and no thresholds, only a colour for each of a list of dates."""
    if chosen.edges:
        properties = _flat_pieces(chosen)
    else:
        centre = [] if chosen.vcenter is None else [chosen.positions(chosen.vcenter).clip(0, 1)]
        properties = _piecewise(chosen, np.union1d(np.linspace(0, 1, _DATE_STOPS), centre))
    # As an expression, because Vega-Lite would keep only the first and last of a list of dates.
    return properties | {"domain": {"expr": _dates_expression(_date_texts(properties["domain"], zoned))}}


def _dates_expression(texts: list[str]) -> str:
    return "[" + ",".join(f'time(toDate("{text}"))' for text in texts) + "]"


def _date_texts(milliseconds: Any, zoned: bool) -> list[str]:
    """As Altair writes the data: a browser reads a time without a zone as local."""
    moments = np.ceil(milliseconds).astype("datetime64[ms]")
    return [f"{moment}{'Z' if zoned else ''}" for moment in moments]


def scale_and_legend(chosen: crafted.Pick, zoned: bool) -> tuple[dict[str, Any], dict[str, Any]]:
    """For a quantitative or temporal field. ``zoned`` says that dates are in UTC, not in local time."""
    dates = chosen.unit == "date"
    scale = _time_scale(chosen, zoned) if dates else number_scale(chosen)
    if len(chosen.edges) > 2 and (dates or chosen.categories or _is_uneven(chosen)):
        # Vega-Lite gives a threshold scale no legend but a bar.
        return scale if dates else _flat_pieces(chosen), _class_list(chosen, zoned) | _SWATCHES
    legend = ticks(chosen, zoned)
    if len(chosen.edges) > 2:  # Vega marks every threshold, whatever it is told.
        return scale, {"labelExpr": legend["labelExpr"]}
    # Vega would draw a quantile scale's bar linearly, with most of its colours in a sliver.
    return scale, legend | (_SWATCHES if chosen.scale == "quantile" else {"labelOverlap": False})


def ticks(chosen: crafted.Pick, zoned: bool) -> dict[str, Any]:
    """The properties of a legend that shows the pick's ticks and labels."""
    return _labelled(chosen, chosen.ticks, list(chosen.labels), zoned)


def _is_uneven(chosen: crafted.Pick) -> bool:
    widths = np.diff(chosen.numbers(chosen.edges))
    return bool(widths.max() > _UNEVEN * widths.min())


def _class_list(chosen: crafted.Pick, zoned: bool) -> dict[str, Any]:
    """A swatch for each class, such as "1 to 10"; or, of very many, for those that start at a tick."""
    if not chosen.class_labels:
        return ticks(chosen, zoned)
    return _labelled(chosen, chosen.ticks[:-1], list(chosen.class_labels), zoned)


def _labelled(chosen: crafted.Pick, at: tuple[Any, ...], labels: list[str], zoned: bool) -> dict[str, Any]:
    values: Any = chosen.numbers(at).tolist()
    known = json.dumps(values)
    if chosen.unit == "date":
        known = _dates_expression(_date_texts(values, zoned))
        values = {"expr": known}
    return {"values": values, "labelExpr": f"{json.dumps(labels)}[indexof({known}, +datum.value)] || ''"}
