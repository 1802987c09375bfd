"""Plotly's default colours: a template, laid over the one that was the default."""

import contextlib
from collections.abc import Callable
from typing import Any

import crafted
from crafted_plotly._convert import colorscale, even_colorscale

_COLORS_ONLY = "crafted"  # To join to other templates: "plotly_white+crafted".
_WHOLE = "crafted_default"
_STOPS = 65  # Every figure carries its template, and that holds eight scales.

# Plotly's own templates give these traces a scale of their own, which only the like can overrule.
_TRACES = ("contour", "heatmap", "histogram2d", "histogram2dcontour", "surface")


def use(look: crafted.Look) -> Callable[[], None]:
    """Set the default template: now, or when Plotly loads its templates."""
    undo = contextlib.ExitStack()
    waiting = [look]
    undo.callback(waiting.clear)

    def set_default(plotly_io: Any) -> None:
        if waiting:
            _set_default(plotly_io.templates, look, undo)

    crafted.when_imported("plotly.io", set_default)
    return undo.close


def _set_default(templates: Any, look: crafted.Look, undo: contextlib.ExitStack) -> None:
    earlier = templates.default
    # It may be a name, None, a Template or a dict. Merging two makes a Template of the last three.
    base = templates[earlier] if isinstance(earlier, str) else templates.merge_templates({}, earlier or {})
    _register(templates, _COLORS_ONLY, _template(look, base.layout.colorway or ()), undo)
    # Merged here, once: Plotly would merge "plotly+crafted" again for every figure, which is slow.
    _register(templates, _WHOLE, templates.merge_templates(base, templates[_COLORS_ONLY]), undo)
    undo.callback(setattr, templates, "default", earlier)
    templates.default = _WHOLE


def _register(templates: Any, name: str, template: object, undo: contextlib.ExitStack) -> None:
    if name in templates:
        undo.callback(templates.__setitem__, name, templates[name])
    else:
        undo.callback(templates.__delitem__, name)
    templates[name] = template


def _template(look: crafted.Look, earlier_colors: tuple[str, ...]) -> dict[str, Any]:
    sequential = _scale(look.sequential)
    # Plotly Express drops the stops of this one, and spaces its colours evenly.
    even = even_colorscale(look.sequential) if look.sequential.discrete else sequential
    scales = {"sequential": even, "sequentialminus": sequential, "diverging": _scale(look.diverging)}
    colors = look.qualitative.hex() if look.qualitative else [look.mark, *earlier_colors[1:]]
    return {
        "layout": {"colorscale": scales, "colorway": colors},
        "data": {trace: [{"colorscale": sequential}] for trace in _TRACES},
    }


def _scale(colormap: crafted.Colormap) -> list[list[Any]]:
    return colorscale(colormap, None if colormap.discrete else _STOPS)
