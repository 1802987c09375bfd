"""Between crafted's colormaps and matplotlib's.

matplotlib is imported inside the functions: importing it installs the hook, which needs this module whole.
"""

import functools
from typing import TYPE_CHECKING, Any

import numpy as np

import crafted

if TYPE_CHECKING:
    from matplotlib.colors import Colormap

_MOST_CLASSES = 64  # A longer list of colours stands for a smooth map.
_FINE = 1024  # Rows for uneven stops or classes, which matplotlib's even table can only approach.
_QUALITATIVE = ("Accent", "Dark2", "Paired", "Pastel", "Set", "tab10", "tab20", "okabe_ito", "petroff")


class CarryingName(str):
    """The name of a map that no registry holds, with the map attached.

    ``plt.set_cmap`` keeps only a map's name, and each later plot looks that up.
    """

    colormap: crafted.Colormap

    @classmethod
    def of(cls, colormap: crafted.Colormap) -> "CarryingName":
        name = cls(colormap.name)
        name.colormap = colormap
        return name

    def __deepcopy__(self, memo: object) -> "CarryingName":
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return str, (str(self),)  # A pickled figure loads without crafted.


def cmap(spec: object) -> "Colormap":
    """A matplotlib colormap for anything that ``crafted.get`` takes. It is yours to change."""
    colormap = crafted.get(spec)
    return _converted(colormap, colormap.name).copy()


@functools.lru_cache(256)
def _converted(colormap: crafted.Colormap, name: str) -> "Colormap":
    from matplotlib.colors import ListedColormap

    # Sampling the forward map makes _r its reverse to the last bit.
    table = _table(colormap.reversed())[::-1] if name.endswith("_r") else _table(colormap)
    table.flags.writeable = False  # Copies of a matplotlib colormap share it.
    if not crafted.is_name(name):
        name = CarryingName.of(colormap)
    return ListedColormap(table, name).with_extremes(
        bad=colormap.bad, under=colormap.under, over=colormap.over
    )


def _table(colormap: crafted.Colormap) -> crafted.color.Array:
    if np.ptp(np.diff(colormap.stops)) > 1e-9:
        return colormap((np.arange(_FINE) + 0.5) / _FINE) if colormap.discrete else colormap.rgba(_FINE)
    return colormap.rgba(len(colormap.colors) if len(colormap.colors) > 512 else None)


def read(spec: object) -> crafted.Colormap | None:
    """A matplotlib colormap, or its name in any letter case."""
    import matplotlib
    from matplotlib.colors import Colormap, ListedColormap

    if isinstance(spec, str):
        known = list(matplotlib.colormaps)
        name = spec if spec in known else next((each for each in known if each.lower() == spec.lower()), None)
        spec = name and matplotlib.colormaps[name]
    if not isinstance(spec, Colormap):
        return None
    table = np.asarray(spec(np.arange(spec.N)))
    discrete = isinstance(spec, ListedColormap) and spec.N <= _MOST_CLASSES
    bad, under, over = spec.get_bad(), spec.get_under(), spec.get_over()
    return crafted.Colormap(
        table,
        name=spec.name,
        kind="qualitative" if discrete and spec.name.startswith(_QUALITATIVE) else None,
        discrete=discrete,
        bad=tuple(bad) if bad[3] else None,
        under=None if np.array_equal(under, table[0]) else tuple(under),
        over=None if np.array_equal(over, table[-1]) else tuple(over),
    )


def names() -> list[str]:
    """matplotlib's own named maps."""
    import matplotlib

    return [name for name in matplotlib.colormaps if not crafted.is_name(name)]
