"""Between crafted's colormaps and HoloViews' lists of colours, cycles and names."""

import sys
from typing import Any

import numpy as np

import crafted

_FINE = 1024  # Colours for uneven stops or classes, which HoloViews' even bins can only approach.
_MOST_CLASSES = 64  # A longer list of colours stands for a smooth map.


def cmap(spec: object, n: int | None = None) -> list[str]:
    """A list of colours for ``cmap=``, from anything that ``crafted.get`` takes.

    By default 256 colours, or one for each class. With ``n``, that many from end to end; of a
    qualitative map, the first ``n``.
    """
    colormap = crafted.get(spec)
    if n is None and np.ptp(np.diff(colormap.stops)) > 1e-9:
        return crafted.Colormap(colormap((np.arange(_FINE) + 0.5) / _FINE)).hex(_FINE)
    if n is not None and colormap.discrete and n <= _MOST_CLASSES:
        return crafted.category_colors(spec, n)
    return colormap.hex(n)


def names() -> list[str]:
    """The names that HoloViews takes. It is slow to import, so there are none until it has been."""
    if not sys.modules.get("holoviews"):
        return []
    from holoviews.plotting.util import list_cmaps

    return list(list_cmaps())


def read_name(text: str) -> crafted.Colormap | None:
    known = names()
    name = text if text in known else next((each for each in known if each.lower() == text.lower()), None)
    if name is None:
        return None
    from holoviews.plotting.util import list_cmaps, process_cmap

    if name in list_cmaps(category="Categorical"):
        colors = dict.fromkeys(process_cmap(name, categorical=True))  # HoloViews repeats them up to 256.
        return crafted.Colormap(list(colors), name=name, kind="qualitative", discrete=True)
    return crafted.Colormap(process_cmap(name), name=name)


def read_object(spec: Any) -> crafted.Colormap | None:
    """A Palette, a Cycle, or an element that has a ``cmap``."""
    import holoviews as hv

    if isinstance(spec, hv.Palette):
        return crafted.Colormap(spec.values, name=spec.key)
    if isinstance(spec, hv.Cycle):
        return crafted.Colormap(spec.values, name=spec.key or "cycle", kind="qualitative", discrete=True)
    if not isinstance(spec, hv.Element):
        return None
    found = hv.Store.loaded_backends() and spec.opts.get("style").kwargs.get("cmap")
    if not found:
        raise crafted.BadValueError(f"this {type(spec).__name__} has no cmap.")
    if isinstance(found, dict):
        return crafted.Colormap(list(found.values()), kind="qualitative", discrete=True)
    if isinstance(found, list | tuple):
        return crafted.Colormap(found, discrete=len(found) <= _MOST_CLASSES)
    return (isinstance(found, str) and read_name(found)) or crafted.get(found)
