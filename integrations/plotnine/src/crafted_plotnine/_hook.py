"""The only contact with plotnine's insides: mizani's two look-ups by name learn crafted's names."""

import functools
import importlib
import sys
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

import plotnine

import crafted
from crafted_plotnine._convert import Palette

_PROBE = "crafted:<probe>"  # Tries the hook without the cost of making a map.


class BrewerPalette(Palette):
    """What ``scale_fill_brewer`` and ``scale_fill_distiller`` expect of a palette."""

    kind = SimpleNamespace(value="sequential")
    min_colors = 1
    max_colors = sys.maxsize  # crafted says so itself, if it cannot make that many.
    get_hex_swatch = Palette.discrete_palette


def install() -> None:
    """Make crafted names work in the cmap, brewer and distiller scales."""
    _teach("mizani.palettes", "get_colormap", Palette, lambda: plotnine.scale_fill_cmap(_PROBE))
    _teach(
        "mizani._colors._palettes.brewer",
        "get_brewer_palette",
        BrewerPalette,
        lambda: plotnine.scale_fill_brewer(palette=_PROBE),
    )


def _teach(module_name: str, function: str, make: type[Palette], probe: Callable[[], object]) -> None:
    module = original = None
    try:
        module = importlib.import_module(module_name)
        original = getattr(module, function)
        if not hasattr(original, "resolves_crafted_names"):
            setattr(module, function, _finding_ours(original, make))
            probe()
    except Exception as error:
        if original is not None:
            setattr(module, function, original)
        crafted.warn(
            f"plotnine {plotnine.__version__} does not let crafted add names to {function} "
            f"({type(error).__name__}). Add crafted_plotnine.pick(name) to the plot instead."
        )


def _finding_ours(original: Callable[..., Any], make: type[Palette]) -> Callable[..., Any]:
    @functools.wraps(original)
    def find(*args: Any, **kwargs: Any) -> Any:
        name = next(filter(crafted.is_name, [*args, *kwargs.values()]), None)
        if name is None:
            return original(*args, **kwargs)
        if name != _PROBE:
            crafted.get(name)  # A bad name is refused where it is written, not when the plot is drawn.
        return make(name)

    vars(find)["resolves_crafted_names"] = True
    return find
