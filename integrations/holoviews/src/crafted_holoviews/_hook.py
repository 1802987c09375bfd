"""The only contact with HoloViews' insides: the places where it looks a name up learn crafted's.

Nothing is stored in them, so HoloViews' lists of colormaps stay as they were.
"""

import functools
from collections.abc import Callable
from typing import Any

import holoviews as hv

import crafted
from crafted_holoviews import _convert

_CYCLE_LENGTH = 8
_MOST_LEVELS = 127  # Each takes two stops, and the Plotly back end keeps 255.
# process_cmap hands a name to one of these. Many modules hold process_cmap itself, so it is left alone.
_CONVERTERS = ("mplcmap_to_palette", "bokeh_palette_to_palette", "colorcet_cmap_to_palette")


class _Names(list[str]):
    def __contains__(self, name: object) -> bool:
        return crafted.is_name(name) or super().__contains__(name)


class _Table(dict[str, Any]):
    """One of HoloViews' tables by name, with crafted's made on demand."""

    def __init__(self, own: dict[str, Any], make: Callable[[str], Any]) -> None:
        super().__init__(own)
        self._make = make

    def __contains__(self, name: object) -> bool:
        return crafted.is_name(name) or super().__contains__(name)

    def __missing__(self, name: str) -> Any:
        if not crafted.is_name(name):
            raise KeyError(name)
        return self._make(name)


def install() -> None:
    """Make crafted names work in ``cmap=``, ``Cycle`` and ``Palette``."""
    if isinstance(hv.Cycle.default_cycles, _Table):
        return
    crafted.when_imported("holoviews.plotting.util", _teach_process_cmap)
    crafted.when_imported("holoviews.plotting.plotly.element", _keep_classes_flat)
    hv.Cycle.default_cycles = _Table(hv.Cycle.default_cycles, _cycle)
    hv.Palette.colormaps = _Table(hv.Palette.colormaps, _sampler)


def _cycle(name: str) -> list[str]:
    """Neighbours on a smooth map look alike, so it is cut into as many classes as a palette has."""
    colormap = crafted.get(name)
    return colormap.hex() if colormap.discrete else crafted.category_colors(name, _CYCLE_LENGTH)


def _sampler(name: str) -> Callable[[float], tuple[float, ...]]:
    colormap = crafted.get(name)
    return lambda position: tuple(colormap(position).tolist())


def _teach_process_cmap(util: Any) -> None:
    # Calling process_cmap to try the hook would import every library that has colormaps.
    code = getattr(getattr(util, "process_cmap", None), "__code__", None)
    if not {"_list_cmaps", *_CONVERTERS} <= set(getattr(code, "co_names", ())) & vars(util).keys():
        crafted.warn(
            f"HoloViews {hv.__version__} does not let crafted add names. "
            "Pass cmap=crafted_holoviews.cmap(name) instead."
        )
        return
    util._list_cmaps = _listing_ours(util._list_cmaps)
    for name in _CONVERTERS:
        setattr(util, name, _converting_ours(getattr(util, name)))


def _is_ours(cmap: object) -> bool:
    return crafted.is_name(cmap) or isinstance(cmap, crafted.Colormap)


def _listing_ours(original: Callable[..., list[str]]) -> Callable[..., list[str]]:
    return functools.wraps(original)(lambda *args, **kwargs: _Names(original(*args, **kwargs)))


def _converting_ours(original: Callable[..., list[str]]) -> Callable[..., list[str]]:
    @functools.wraps(original)
    def convert(cmap: Any, ncolors: int | None = None, categorical: bool = False) -> list[str]:
        if not _is_ours(cmap):
            return original(cmap, ncolors, categorical)
        if categorical and ncolors:
            return crafted.category_colors(cmap, ncolors)
        return _convert.cmap(cmap, ncolors or None)

    return convert


def _keep_classes_flat(element: Any) -> None:
    """The Plotly back end blends a list of colours, unless it is told how many levels there are."""
    original = getattr(element, "get_colorscale", None)
    if original is None:
        crafted.warn(f"HoloViews {hv.__version__} may blend a map's classes in Plotly. Pass color_levels=.")
        return

    @functools.wraps(original)
    def get_colorscale(name: Any, levels: Any = None, *args: Any, **kwargs: Any) -> Any:
        if levels is None and _is_ours(name) and crafted.get(name).discrete:
            count = len(_convert.cmap(name))
            levels = count if count <= _MOST_LEVELS else None
        return original(name, levels, *args, **kwargs)

    element.get_colorscale = get_colorscale
