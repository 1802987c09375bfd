"""plotnine's default scales, and the default colour of its marks."""

import contextlib
import functools
from collections.abc import Callable, MutableMapping
from typing import Any

import plotnine

import crafted
from crafted_plotnine._convert import COLOR_AESTHETICS, Palette

# Others inherit these: geom_line from geom_path, geom_bar and geom_histogram from geom_rect, and so on.
# Text, reference lines and outlines stay as they are.
_MARKS = {
    "color": ("geom_point", "geom_path", "geom_pointrange", "geom_density", "geom_smooth"),
    "fill": ("geom_rect", "geom_ribbon", "geom_polygon", "geom_dotplot", "geom_map"),
}

_held: list[object] = []  # plotnine's registry refers to its scales only weakly.


def use(look: crafted.Look) -> Callable[[], None]:
    """A plot finds its default scales as it is drawn, by the names of their classes."""
    try:
        from plotnine._utils.registry import Registry
    except ImportError:
        crafted.warn(
            f"plotnine {plotnine.__version__} does not let crafted change its default scales. "
            "Use crafted.apply on each plot instead."
        )
        return lambda: None
    sequential = Palette(look.sequential)
    palettes: dict[str, Callable[[Any], Any]] = {
        "continuous": sequential.continuous_palette,
        "datetime": sequential.continuous_palette,
        "ordinal": sequential.discrete_palette,
    }
    if look.qualitative:
        palettes["discrete"] = functools.partial(_category_colors, look.qualitative.hex())

    undo = contextlib.ExitStack()
    for aesthetic in COLOR_AESTHETICS:
        for kind, palette in palettes.items():
            name = f"scale_{aesthetic}_{kind}"
            _set(Registry, name, _with_palette(Registry[name], palette), undo)
        for geom in _MARKS[aesthetic]:
            _set(getattr(plotnine, geom).DEFAULT_AES, aesthetic, look.mark, undo)
    return undo.close


def _category_colors(colors: list[str], n: int) -> list[str]:
    """A plot with more categories than the look has colours keeps plotnine's own."""
    return colors[:n] if n <= len(colors) else list(plotnine.scale_fill_hue().palette(n))


def _with_palette(make: Callable[..., Any], palette: Callable[[Any], Any]) -> Callable[..., Any]:
    def default_scale(*args: Any, **kwargs: Any) -> Any:
        scale = make(*args, **kwargs)
        scale.palette = palette
        return scale

    return default_scale


def _set(table: MutableMapping[str, Any], key: str, value: object, undo: contextlib.ExitStack) -> None:
    undo.callback(table.__setitem__, key, table[key])
    table[key] = value
    _held.append(value)
    undo.callback(_held.remove, value)
