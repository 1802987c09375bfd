"""``apply`` for a Plotly figure that draws each category, or each date, as a trace of one colour."""

import contextlib
import datetime
import functools
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import crafted
from crafted_plotly import _bars
from crafted_plotly._background import trace_background
from crafted_plotly._convert import css_color, css_colors
from crafted_plotly._parts import Part, as_array, has, is_drawn_small, read, subplot_of, traces
from crafted_plotly._scales import Choose

_COLOR_PATHS = ("marker.color", "line.color", "fillcolor")
_PIES = ("pie", "funnelarea")
_LONGEST_LEGEND = 12  # More dates than this are shown on a bar.

_BETWEEN_NAMES = re.compile(r", (?![^(\[]*[)\]])(?!\d+:\d\d)")  # Not within an interval or a duration.
_NUMBER = r"[-+]?(?:inf|[\d.]+(?:e[-+]?\d+)?)"
_INTERVAL = re.compile(rf"[(\[]({_NUMBER}), {_NUMBER}[)\]]")
_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_DURATION = re.compile(r"(?:(-?\d+) days?,? )?\+?(\d+):(\d\d):(\d\d(?:\.\d+)?)")


@dataclass(frozen=True)
class Series:
    """Traces by the name of their category, in the legend's order, and pies, whose slices are categories."""

    traces: dict[str, list[Any]]
    pies: list[Any]

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys([*self.traces, *(name for pie in self.pies for name in _slices(pie))]))

    @property
    def first(self) -> Any:
        return next(iter(self.traces.values()), self.pies)[0]


def find_series(figure: Any, parts: list[Part]) -> Series | None:
    """Lines and marks that are drawn over a colour scale are left alone."""
    taken = {_panel(part.trace) for part in parts if subplot_of(part.trace)}
    numeric = {id(part.trace) for part in parts}
    groups: dict[str, list[Any]] = {}
    pies = []
    for index, trace, in_frame in traces(figure):
        if id(trace) in numeric or _bars.is_bar(trace) or (taken and _panel(trace) in taken):
            continue
        if trace.type in _PIES:
            pies += [trace] if _slices(trace) else []
        elif _takes_one_color(trace) and (name := _name(figure, index, trace, in_frame)):
            groups.setdefault(name, []).append(trace)
    # A lone trace is a category only if Plotly Express says so.
    if len(groups) == 1 and not next(iter(groups.values()))[0].legendgroup:
        groups = {}
    series = Series(_by_color(groups), pies)
    return series if series.names else None


def choose_for(figure: Any, series: Series, choose: Choose) -> tuple[crafted.Pick, dict[str, str]]:
    """The pick, and the colour for each name. Nothing is changed."""
    names, background = series.names, trace_background(figure, series.first)
    choose = functools.partial(choose, background=background, marks=is_drawn_small(series.first))
    if times := _read_times(names):
        chosen = choose(times)
        return chosen, dict(zip(names, css_colors(chosen(times)), strict=True))

    if set(names) <= {"True", "False"}:
        chosen = choose([name == "True" for name in names], ordered=False)
    elif all(map(_INTERVAL.fullmatch, names)):
        chosen = choose(names, categories=_in_order(names), ordered=True)
    else:
        chosen = choose(names)
        if chosen.fitted.kind != "qualitative":
            chosen = choose(names, categories=_in_order(names))
    colors = {str(value): color for value, color in chosen.categories.items()}
    for name in (name for name in names if name not in colors):
        raise crafted.BadValueError(f'the figure has the category "{name}", but the pick does not.')
    return chosen, {name: css_color(color) for name, color in colors.items()}


def paint(figure: Any, series: Series, chosen: crafted.Pick, colors: dict[str, str]) -> None:
    """Colour the traces. Ordered categories are listed in order, and many dates get a bar instead."""
    on_bar = not chosen.categories and len(series.traces) > _LONGEST_LEGEND
    ranks = {name: rank for rank, name in enumerate(colors, 1)}
    for name, group in series.traces.items():
        for trace in group:
            _set_color(trace, colors[name])
            if on_bar:
                trace.showlegend = False
            elif chosen.categories and chosen.fitted.kind != "qualitative":
                trace.legendrank = ranks[name]
    for pie in series.pies:
        pie.marker.colors = [colors[name] for name in _slices(pie)]
    if on_bar:
        _bars.add_even_bar(figure, chosen, {"title": {"text": figure.layout.legend.title.text}}, series.first)


def _panel(trace: Any) -> tuple[str, ...]:
    return (trace.xaxis or "x", trace.yaxis or "y") if has(trace, "xaxis") else (subplot_of(trace),)


def _slices(pie: Any) -> list[str]:
    labels = as_array(pie.labels) if isinstance(pie.labels, dict) else pie.labels
    return [] if labels is None else [str(label) for label in labels]


def _takes_one_color(trace: Any) -> bool:
    if not has(trace, "legendgroup"):
        return False
    colors = [read(trace, path) for path in _COLOR_PATHS[:2] if has(trace, path)]
    plain = bool(colors) and all(color is None or isinstance(color, str) for color in colors)
    return plain or trace.type.startswith("choropleth")


def _name(figure: Any, index: int, trace: Any, in_frame: bool) -> str | None:
    """What the legend calls the trace's category; None if it is not in the legend."""
    if trace.legendgroup and trace.legendgroup == trace.name:  # As Plotly Express writes them.
        return None if trace.name == "Overall Trendline" else str(trace.name)
    if in_frame and not trace.name and index < len(figure.data):
        return _name(figure, index, figure.data[index], False)
    if trace.showlegend is False:
        listed = [each for each in figure.data if each.name and each.name == trace.name]
        return (
            str(trace.name) if any(getattr(each, "showlegend", 0) is not False for each in listed) else None
        )
    return None if trace.name == "" else str(trace.name or f"trace {index}")


def _color_of(trace: Any) -> str | None:
    if trace.type.startswith("choropleth"):
        return str(trace.colorscale[0][1])
    return next(filter(None, (read(trace, path) for path in _COLOR_PATHS)), None)


def _by_color(groups: dict[str, list[Any]]) -> dict[str, list[Any]]:
    """Plotly Express names a trace "colour, symbol". Keep as much of the names as decides the colour."""
    colors = {name: _color_of(group[0]) for name, group in groups.items()}
    if len(groups) < 2 or None in colors.values():
        return groups
    if len(set(colors.values())) == 1:
        return {}
    pieces = {name: _BETWEEN_NAMES.split(name) for name in groups}
    for count in range(1, min(map(len, pieces.values()))):
        short = {name: ", ".join(pieces[name][:count]) for name in groups}
        kept = set(short.values())
        if len({(short[name], colors[name]) for name in groups}) == len(kept) < len(groups):
            merged: dict[str, list[Any]] = {}
            for name, group in groups.items():
                merged.setdefault(short[name], []).extend(group)
            return merged
    return groups


def _set_color(trace: Any, color: str) -> None:
    if trace.type.startswith("choropleth"):
        trace.colorscale = [[0, color], [1, color]]
        return
    old = _color_of(trace)
    for path in _COLOR_PATHS[:2] if old is None else _COLOR_PATHS:
        if has(trace, path) and read(trace, path) == old:
            holder, _, key = path.rpartition(".")
            setattr(getattr(trace, holder) if holder else trace, key, color)


def _in_order(names: list[str]) -> list[str]:
    """Numbers and intervals by size; other names as the legend has them."""
    if all(re.fullmatch(_NUMBER, name) or _INTERVAL.fullmatch(name) for name in names):
        with contextlib.suppress(ValueError):  # Such as "1.2.3".
            return sorted(names, key=lambda name: float(name.strip("([").partition(",")[0]))
    return names


def _read_times(names: Iterable[str]) -> list[Any]:
    """The dates or durations that the names stand for; empty unless all do."""
    times: list[Any] = []
    for name in names:
        if match := _DURATION.fullmatch(name):
            days, hours, minutes, seconds = (float(each or 0) for each in match.groups())
            times.append(datetime.timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds))
        elif _DATE.match(name):
            try:
                times.append(datetime.datetime.fromisoformat(name))
            except ValueError:
                return []
        else:
            return []
    return times if len(set(map(type, times))) == 1 else []
