"""Finding the fields that colour a chart, through layers, facets, repeats and concatenations."""

import dataclasses
import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import altair as alt
from altair.utils import parse_shorthand

import crafted
from crafted_altair._finish import CHANNELS
from crafted_altair._tables import column, is_dataframe

_CHILDREN = ("layer", "hconcat", "vconcat", "concat")
_SMALL_MARKS = ("point", "circle", "square", "tick", "line", "rule", "trail", "text")
_REWRITING = ("aggregate", "density", "impute", "loess", "pivot", "quantile", "regression")


def get(holder: Any, key: str, default: Any = None) -> Any:
    """From an Altair object or a plain dictionary, either of which a chart may hold."""
    value = (holder if isinstance(holder, dict) else getattr(holder, "_kwds", {})).get(key, alt.Undefined)
    while isinstance(value, alt.SchemaBase) and value._args:  # A chart read from JSON wraps plain values.
        value = value._args[0]
    return default if value is alt.Undefined else value


def as_dict(holder: Any) -> dict[str, Any]:
    return holder if isinstance(holder, dict) else dict(holder.to_dict(validate=False))


@dataclass(frozen=True)
class Setting:
    """What a part of a chart inherits from those around it."""

    datasets: Any
    data: Any = None
    transforms: tuple[Any, ...] = ()
    repeat: Any = None
    is_drawn_small: bool = False  # Whether its marks, or those of a layer of it, are points or lines.
    owners: tuple[tuple[str, int], ...] = ()  # For a channel, the nearest part that has its own scale.
    per_panel: frozenset[str] = frozenset()  # Channels that have a scale for each facet or repeat.


@dataclass(frozen=True)
class ColorField:
    """``definition`` is the object to give a scale to; ``parsed`` is what its shorthand says."""

    definition: Any
    channel: str
    parsed: dict[str, Any]
    setting: Setting

    def get(self, key: str, default: Any = None) -> Any:
        return get(self.definition, key, self.parsed.get(key, default))

    @property
    def kind(self) -> str:
        return str(self.get("type", "quantitative"))

    @property
    def scale(self) -> dict[str, Any]:
        return as_dict(self.get("scale", {}))

    @property
    def scale_key(self) -> tuple[object, ...]:
        """The same for all fields that share a scale. Vega-Lite keeps those of unlike types apart."""
        family = "nominal" if self.kind == "ordinal" else self.kind
        return self.channel, family, dict(self.setting.owners).get(self.channel)

    @property
    def name(self) -> str:
        return ", ".join(self._names()) or "count()"

    def _names(self) -> list[str]:
        field = self.get("field") or get(self.definition, "shorthand")
        repeated = get(field, "repeat")
        if repeated is None:
            return [field] if isinstance(field, str) else []
        repeat = self.setting.repeat
        return list(repeat if isinstance(repeat, list) else get(repeat, repeated, []))

    def columns(self) -> list[Any] | None:
        """The values that it colours; None if they exist only in the browser."""
        if any(self.get(key) for key in ("aggregate", "bin", "timeUnit")):
            return None
        found = [_trace(name, self.setting) for name in self._names()]
        return found if found and all(each is not None for each in found) else None

    @property
    def is_filtered(self) -> bool:
        """Whether rows are dropped for good. A filter that follows a selection needs limits for them all."""
        filters = [get(each, "filter") for each in self.setting.transforms]
        return any(each is not None and get(each, "param") is None for each in filters)


def copy_of(chart: Any) -> Any:
    if not isinstance(chart, alt.TopLevelMixin):
        raise crafted.BadValueError(f"expected an Altair chart, not a {type(chart).__name__}.")
    return chart.copy(deep=True)


def color_fields(chart: Any) -> list[ColorField]:
    """Each definition that colours by a field through a scale. There is at least one."""
    fields = list(_walk(chart, Setting(get(chart, "datasets", {}))))
    if not fields:
        raise crafted.BadValueError("found no colour that depends on a field in this chart.")
    return fields


def _walk(chart: Any, outer: Setting) -> Iterator[ColorField]:
    setting = dataclasses.replace(
        outer,
        data=_named(get(chart, "data", outer.data), outer),
        transforms=(*(outer.transforms if get(chart, "data") is None else ()), *get(chart, "transform", ())),
        repeat=get(chart, "repeat", outer.repeat),
        is_drawn_small=_is_drawn_small(chart),
    )
    resolved = get(get(chart, "resolve", {}), "scale", {})
    apart = [name for name in CHANNELS if get(resolved, name) == "independent"]
    children = [each for key in _CHILDREN for each in get(chart, key, [])]
    if not children:
        setting = dataclasses.replace(setting, per_panel=setting.per_panel.union(apart))
    yield from _own_fields(get(chart, "encoding", {}), setting)
    for child in children or filter(None, [get(chart, "spec")]):
        owners = (*setting.owners, *((name, id(child)) for name in apart))
        yield from _walk(child, dataclasses.replace(setting, owners=owners))


def _is_drawn_small(chart: Any) -> bool:
    mark = get(chart, "mark")
    if mark is None:
        return any(map(_is_drawn_small, get(chart, "layer", [])))
    return (mark if isinstance(mark, str) else get(mark, "type")) in _SMALL_MARKS


def _named(data: Any, setting: Setting) -> Any:
    name = get(data, "name")
    rows = get(setting.datasets, name) if isinstance(name, str) else None
    return data if rows is None else {"values": rows}


def _own_fields(encoding: Any, setting: Setting) -> Iterator[ColorField]:
    for name in CHANNELS:
        channel = get(encoding, name, {})
        for definition in (channel, get(channel, "condition", {})):
            shorthand = get(definition, "shorthand") or get(definition, "field")
            if (shorthand or get(definition, "aggregate")) and get(definition, "scale", {}) is not None:
                table = setting.data if is_dataframe(setting.data) else None
                parsed = parse_shorthand(shorthand, table) if isinstance(shorthand, str) else {}
                yield ColorField(definition, name, parsed, setting)


def _trace(name: str, setting: Setting) -> Any:
    """A field's column, followed back through the transforms; None if one of them computes it."""
    for transform in reversed(setting.transforms):
        source = get(transform, "from")
        if source is not None:  # A lookup.
            fields = get(source, "fields", [])
            renamed = get(transform, "as", fields)
            renamed = [renamed] if isinstance(renamed, str) else renamed
            if name in renamed and fields:
                return column(_named(get(source, "data"), setting), fields[renamed.index(name)])
        elif _computes(as_dict(transform), name):
            return None
    return column(setting.data, name)


def _computes(transform: dict[str, Any], name: str) -> bool:
    if any(key in transform for key in _REWRITING):
        return name not in transform.get("groupby", ())
    inner = [*transform.get("window", ()), *transform.get("joinaggregate", ())]
    outputs = [each.get("as") for each in (transform, *inner)]
    outputs += ["key", "value"] if "fold" in transform and "as" not in transform else []
    return json.dumps(name) in json.dumps(outputs)
