"""matplotlib's default colours, which pandas and seaborn follow, and xarray's."""

import contextlib
import itertools
import sys
from collections.abc import Callable
from typing import Any

import matplotlib
from matplotlib.rcsetup import cycler

import crafted
from crafted_matplotlib._convert import cmap


def use(look: crafted.Look) -> Callable[[], None]:
    """Set the default colormap and the colour cycle. matplotlib has no default for diverging data."""
    settings: Any = matplotlib.rcParams
    changes = {
        "image.cmap": cmap(look.sequential).name,
        "axes.prop_cycle": _recolored(settings["axes.prop_cycle"], look),
    }
    with contextlib.ExitStack() as undo:
        undo.callback(settings.update, {key: settings[key] for key in changes})
        settings.update(changes)
        if set_options := getattr(sys.modules.get("xarray"), "set_options", None):
            maps = {"cmap_sequential": cmap(look.sequential), "cmap_divergent": cmap(look.diverging)}
            undo.enter_context(set_options(**maps))
        return undo.pop_all().close


def _recolored(cycle: Any, look: crafted.Look) -> Any:
    """The cycle with the look's colours. Dashes, markers and the like stay as they are."""
    properties = cycle.by_key()
    if "color" not in properties:
        return cycle
    old = [matplotlib.colors.to_hex(color, keep_alpha=True) for color in properties["color"]]
    distinct = list(dict.fromkeys(old))
    new = look.qualitative.hex() if look.qualitative else [look.mark, *distinct[1:]]
    if len(properties) > 1:
        replacement = dict(zip(distinct, itertools.cycle(new)))
        new = [replacement[color] for color in old]
    return cycler(**properties | {"color": new})
