"""Altair's default colours: a theme, laid over the one that was active."""

import contextlib
from collections.abc import Callable
from typing import Any

import altair as alt

import crafted

_NAME = "crafted"


def use(look: crafted.Look) -> Callable[[], None]:
    """Enable the theme "crafted". Altair reads its theme when a chart is shown or saved."""
    themes: Any = alt.theme
    earlier_name, earlier_options, earlier = themes.active, dict(themes.options), themes.get()
    config = _config(look)

    def theme() -> dict[str, Any]:
        return dict(alt.utils.update_nested(earlier(), {"config": config}, copy=True))

    undo = contextlib.ExitStack()
    undo.callback(themes.enable, earlier_name, **earlier_options)
    if _NAME in themes.names():
        undo.callback(themes.register(_NAME, enable=False), themes.unregister(_NAME))
    else:
        undo.callback(themes.unregister, _NAME)
    themes.register(_NAME, enable=True)(theme)
    return undo.close


def _config(look: crafted.Look) -> dict[str, Any]:
    # A theme cannot stop Vega from blending in HCL, which does no harm between colours this close.
    ramp = {"scheme": look.sequential.hex(256)}
    ranges: dict[str, Any] = {
        "ramp": ramp,
        "heatmap": ramp,
        "ordinal": look.sequential.hex() if look.sequential.discrete else ramp,
        "diverging": {"scheme": look.diverging.hex(257)},
    }
    if look.qualitative:
        ranges["category"] = look.qualitative.hex()
    return {"range": ranges, "mark": {"color": look.mark}}
