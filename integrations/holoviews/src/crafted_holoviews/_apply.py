"""``crafted.apply`` for an element, or for any container of them."""

import functools
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import holoviews as hv
from holoviews.plotting.util import initialize_dynamic

import crafted
from crafted_holoviews._charts import as_seen, table_for, theme_background
from crafted_holoviews._finish import Finish, is_native
from crafted_holoviews._layers import Layer, cycled, elements, find_layer, options_of, side_histograms

_Choose = Callable[..., crafted.Pick]
# Options that would overrule the pick, and the values that make them do nothing.
_NEUTRAL = {"symmetric": False, "logz": False, "cnorm": "linear", "color_levels": None}
_UNSEEN = (
    "some of this chart's values exist only once it is drawn, so they get the colours, but no limits, "
    "breaks or labels. Give vmin and vmax to set those too."
)
_FIRST_FRAME = "the limits and breaks come from the frames that this DynamicMap has drawn so far."


def apply(chart: Any, choose: _Choose) -> Any:
    """Set the options in place, as ``opts`` does, for every plotting back end that is loaded."""
    if not isinstance(chart, hv.core.Dimensioned):
        raise crafted.BadValueError(f"expected a HoloViews chart, not a {type(chart).__name__}.")
    if not (backends := hv.Store.loaded_backends()):
        raise crafted.BadValueError('HoloViews has no plotting back end yet. Call hv.extension("bokeh").')
    initialize_dynamic(chart)
    changes = {backend: _changes(chart, backend, choose) for backend in backends}
    if not any(changes.values()):
        raise crafted.BadValueError(
            f"found nothing to colour in this {type(chart).__name__}. "
            'It needs an image, an overlay of several lines, or a dimension as its colour: .opts(color="z").'
        )
    for caveat in {change.caveat for found in changes.values() for change in found if change.caveat}:
        crafted.warn(caveat)
    for backend, found in changes.items():
        for change in found:
            change.make(backend)
    return chart


@dataclass(frozen=True)
class _Change:
    """New options for an element, and for the later frames of the DynamicMaps that made it."""

    element: Any
    sources: list[Any]
    options: dict[str, Any]
    caveat: str | None = None

    def make(self, backend: str) -> None:
        element = self.element
        spec = ".".join(filter(None, [type(element).__name__, *_sanitized(element)]))
        for target in [element, *self.sources]:
            target.opts({spec: self.options}, backend=backend, clone=False)


def _sanitized(element: Any) -> list[str]:
    return [hv.core.util.group_sanitizer(element.group), hv.core.util.label_sanitizer(element.label)]


def _changes(chart: Any, backend: str, choose: _Choose) -> list[_Change]:
    sources: dict[int, list[Any]] = {}
    for dynamic in chart.traverse(specs=[hv.DynamicMap]):
        for element in elements(dynamic):
            sources.setdefault(id(element), []).append(dynamic)
    choose = functools.partial(choose, **_background(chart, backend))

    # As in HoloViews itself, layers share a scale if they show the same dimension.
    scales: dict[object, list[Layer]] = {}
    for element in elements(chart):
        layer, earlier = find_layer(element, backend), _earlier(element, backend)
        if layer and earlier and earlier.chosen.unit in ("date", "duration"):  # It now shows milliseconds.
            layer = replace(earlier.layer, element=element)
        if layer:
            alone = options_of(element, "norm", backend).get("axiswise") or layer.color is None
            scales.setdefault(id(element) if alone else repr(layer.color), []).append(layer)
    if not scales:
        return _changes_to_cycles(chart, backend, choose, sources)

    changes = []
    for layers in scales.values():
        found = _settled_by(layers[0].element, backend)
        dynamic = any(id(layer.element) in sources for layer in layers)
        marks = all(layer.is_drawn_small() for layer in layers)
        chosen, caveat = _pick(layers, dynamic, functools.partial(choose, marks=marks, **found))
        for layer in layers:
            options = _options(layer, chosen, found, backend)
            changes.append(_Change(layer.element, sources.get(id(layer.element), []), options, caveat))
        if backend == "bokeh":  # There, a histogram at the side shares the colour mapper.
            for side in side_histograms(chart, layers):
                options = {"hooks": _hooks(side, Finish(chosen, Layer(None), found), backend)}
                changes.append(_Change(side, sources.get(id(side), []), options))
    return changes


def _pick(layers: list[Layer], dynamic: bool, choose: _Choose) -> tuple[crafted.Pick, str | None]:
    """The pick, and what the user should be warned of."""
    chosen = choose(None if layers[0].color is None else [layer.values() for layer in layers])
    if dynamic and not chosen.categories:  # Its other frames may lie far outside these limits.
        try:
            chosen = choose(None)
        except crafted.BadValueError:  # The user's options need data.
            return chosen, _FIRST_FRAME
    return chosen, _UNSEEN if chosen.vmin is None else None


def _changes_to_cycles(
    chart: Any, backend: str, choose: _Choose, sources: dict[int, list[Any]]
) -> list[_Change]:
    found = list(cycled(chart, backend))
    labels = list(dict.fromkeys(label for label, _, _ in found))
    if len(labels) < 2:
        return []
    marks = all(Layer(element).is_drawn_small() for _, element, _ in found)
    colors = choose(labels, categories=labels, marks=marks).categories
    changes = []
    for label, element, options in found:
        dynamic = sources.get(id(element), [])
        # The layers of later frames cannot be told apart from here, so they take turns as before.
        color = hv.Cycle(list(colors.values())) if dynamic else colors[label]
        changes.append(_Change(element, dynamic, dict.fromkeys(options, color)))
    return changes


def _background(chart: Any, backend: str) -> dict[str, str]:
    """As options of ``pick``."""
    parts = chart.traverse(specs=[hv.Element, hv.Overlay, hv.NdOverlay])
    colors = (options_of(part, "plot", backend).get("bgcolor") for part in parts)
    own = next(filter(None, colors), None)
    return {"background": as_seen(own, backend)} if own else {"theme_background": theme_background(backend)}


def _earlier(element: Any, backend: str) -> Finish | None:
    hooks = options_of(element, "plot", backend).get("hooks", ())
    return next((hook for hook in hooks if isinstance(hook, Finish)), None)


def _settled_by(element: Any, backend: str) -> dict[str, Any]:
    """The options of ``pick`` that the user's own options have settled."""
    options = options_of(element, "plot", backend)
    if earlier := _earlier(element, backend):  # The limits of an earlier pick are not the user's.
        return earlier.found
    found: dict[str, Any] = {}
    for key, limit in zip(("vmin", "vmax"), options.get("clim") or (None, None), strict=True):
        if limit is not None and math.isfinite(limit):
            found[key] = limit
    if options.get("logz") or options.get("cnorm") == "log":
        found["scale"] = "log"
    if options.get("clim_percentile"):
        found["robust"] = True
    if isinstance(levels := options.get("color_levels"), int):
        found["classes"] = levels
    elif levels:
        found = {key: value for key, value in found.items() if key == "scale"} | {"breaks": levels}
    return found


def _milliseconds(values: Any, chosen: crafted.Pick) -> Any:
    return chosen.numbers(values)


def _options(layer: Layer, chosen: crafted.Pick, found: dict[str, Any], backend: str) -> dict[str, Any]:
    """Those that come near the pick by themselves, and a hook that makes the colours and legend exact."""
    options = _NEUTRAL | {"clim": (math.nan, math.nan)}
    if chosen.categories and (layer.is_text() or (backend == "bokeh" and layer.kind() == "b")):
        options["cmap"] = chosen.categories
    else:
        options |= table_for(chosen, backend, log=chosen.log and is_native(chosen, backend))
    if backend == "matplotlib" and isinstance(options["cmap"], list):  # Not all its plots take a list.
        from matplotlib.colors import ListedColormap

        options["cmap"] = ListedColormap(options["cmap"])
    if layer.option == "edge_color":
        options["edge_cmap"] = options.pop("cmap")
    if layer.option and layer.kind() in "mM":  # HoloViews would take each date for a category.
        options[layer.option] = hv.dim(layer.color, _milliseconds, chosen)
    if chosen.vmin is not None:
        options["cbar_extend"] = chosen.extend

    current = options_of(layer.element, "plot", backend)
    extremes = {"NaN": chosen.fitted.bad, "min": chosen.fitted.under, "max": chosen.fitted.over}
    if extremes := {key: color for key, color in extremes.items() if color}:
        options["clipping_colors"] = current.get("clipping_colors", {}) | extremes
    options["hooks"] = _hooks(layer.element, Finish(chosen, replace(layer, element=None), found), backend)
    plot = hv.Store.registry[backend][type(layer.element)]
    return {key: value for key, value in options.items() if key in plot.param or key in plot.style_opts}


def _hooks(element: Any, ours: Finish, backend: str) -> list[Any]:
    """The user's own come last, so that they have the last word."""
    hooks = options_of(element, "plot", backend).get("hooks", [])
    return [ours, *(hook for hook in hooks if not isinstance(hook, Finish))]
