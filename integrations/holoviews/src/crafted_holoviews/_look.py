"""The default colours of HoloViews and of hvPlot."""

import contextlib
import functools
import hashlib
from collections.abc import Callable
from typing import Any

import holoviews as hv

import crafted

_MODULES = {"bokeh": "bokeh", "matplotlib": "mpl", "plotly": "plotly"}
# These have no default among the options, and would fall back on viridis.
_ALWAYS_MAPPED = ("HexTiles", "Bivariate", "Surface", "TriSurface", "Scatter3D")


def use(look: crafted.Look) -> Callable[[], None]:
    """Restyle each plotting back end, now or when it is loaded."""
    undo = contextlib.ExitStack()
    waiting = set(_MODULES)
    undo.callback(waiting.clear)

    def restyle(backend: str, _module: object) -> None:
        if backend in waiting:
            _restyle(hv.Store.options(backend), look, undo)

    for backend, module in _MODULES.items():
        crafted.when_imported(f"holoviews.plotting.{module}", functools.partial(restyle, backend))
    return undo.close


def use_hvplot(look: crafted.Look) -> Callable[[], None]:
    """hvPlot has default colormaps of its own. It takes the other defaults from HoloViews."""
    from hvplot.converter import HoloViewsConverter

    defaults = getattr(HoloViewsConverter, "_default_cmaps", None)
    if not isinstance(defaults, dict):
        crafted.warn("this hvPlot does not let crafted change its default colormaps. Pass cmap= instead.")
        return lambda: None
    before = dict(defaults)
    defaults.update(linear=_name(look.sequential), diverging=_name(look.diverging))
    if look.qualitative:
        defaults.update(categorical=look.qualitative.hex())
    return lambda: defaults.update(before)


def _restyle(tree: Any, look: crafted.Look, undo: contextlib.ExitStack) -> None:
    for element in list(tree.children):
        style = tree[element].groups["style"]
        changes: dict[str, Any] = {
            key: _cycle(value, look) for key, value in style.kwargs.items() if isinstance(value, hv.Cycle)
        }
        if element == "Donut":
            changes |= {"cmap": look.qualitative.hex()} if look.qualitative else {}
        elif "cmap" in style.kwargs or (element in _ALWAYS_MAPPED and "cmap" in style.allowed_keywords):
            changes["cmap"] = _name(look.sequential)
        if changes:
            setattr(tree, element, hv.Options("style", **changes))
            undo.callback(_restore, tree, element, set(changes), style.kwargs)


def _restore(tree: Any, element: str, keys: set[str], before: dict[str, Any]) -> None:
    """Other defaults that were set meanwhile stay."""
    now = tree[element].groups["style"].kwargs
    others = {key: value for key, value in now.items() if key not in keys}
    earlier = {key: value for key, value in before.items() if key in keys}
    setattr(tree, element, hv.Options("style", merge_keywords=False, **others, **earlier))


def _cycle(old: Any, look: crafted.Look) -> Any:
    others = look.qualitative.hex()[1:] if look.qualitative else old.values[1:]
    return hv.Cycle([look.mark, *others])


def _name(colormap: crafted.Colormap) -> str:
    """HoloViews spreads a name over levels and categories, where it would take the start of a list."""
    if crafted.is_name(colormap.name):
        return colormap.name
    digest = hashlib.sha256(colormap.colors.tobytes()).hexdigest()[:8]
    return crafted.register(f"look-{digest}", colormap).name
