"""The only contact with Altair's insides: its themes learn crafted names, and its encodings our scales."""

import functools
from typing import Any

import altair as alt

import crafted
from crafted_altair._convert import class_steps
from crafted_altair._finish import finish_encoding


def install() -> None:
    themes = alt.theme.enable.__self__  # type: ignore[attr-defined]
    if "_enable" in vars(themes):
        return
    original = themes._enable

    def enable(name: str, **options: Any) -> None:
        if crafted.is_name(name) and name not in themes._plugins:
            crafted.get(name)  # A bad name fails here, not when a chart is drawn.
            themes._plugins[name] = functools.partial(_theme, name)
        original(name, **options)

    themes._enable = enable
    _finish_encodings()


def _finish_encodings() -> None:
    original = alt.FacetedEncoding.to_dict

    @functools.wraps(original)
    def to_dict(self: Any, *arguments: Any, **options: Any) -> dict[str, Any]:
        data = (options.get("context") or {}).get("data")
        return finish_encoding(original(self, *arguments, **options), data)

    alt.FacetedEncoding.to_dict = to_dict  # type: ignore[method-assign]


def _theme(name: str) -> dict[str, Any]:
    colormap = crafted.get(name)
    # A theme cannot stop Vega from blending in HCL, which does no harm between colours this close.
    ramp = {"scheme": colormap.hex(256)}
    ranges: dict[str, Any] = {"ramp": ramp, "heatmap": ramp}
    ranges["ordinal"] = {"scheme": class_steps(colormap)} if colormap.discrete else ramp
    if colormap.kind == "diverging":
        ranges["diverging"] = ramp
    elif colormap.kind == "qualitative":
        ranges = {"category": colormap.hex()}
    return {"config": {"view": {"continuousWidth": 300, "continuousHeight": 300}, "range": ranges}}
