"""The only contact with seaborn's insides, made once seaborn has been imported.

seaborn takes the first colours of a palette that it knows to be qualitative, and spreads its picks over any
other. So its tables of qualitative palettes learn to answer for crafted names.

A scatter plot keeps its points' colours but not the ``hue`` values behind them, and 256 colours cannot give
skewed values back. So the values are noted as they are drawn, for ``crafted.apply``.

seaborn also looks into a colormap before matplotlib could convert it, so it is handed a name for a Colormap.

A seaborn that lacks one of these parts is left alone.
"""

import functools
import sys
import weakref
from collections.abc import Callable
from typing import Any, NamedTuple

import crafted
from crafted_matplotlib._convert import CarryingName

_TAKE_COLORMAPS = {
    "seaborn.matrix": ("_HeatMapper", "__init__"),
    "seaborn._base": ("HueMapping", "__init__"),
    "seaborn.axisgrid": (None, "color_palette"),
}


class Hue(NamedTuple):
    """What coloured the points of one scatter plot.

    Attributes:
        name: The column's name, if it has one.
        values: A pandas Series, with one value for each point.
        colors: The colour of each category or distinct value, in the legend's order.
        norm: None if seaborn took the values as categories.
        labels: Those that ``apply`` has since written in the legend.
    """

    name: object
    values: Any
    colors: dict[Any, Any]
    norm: Any
    labels: tuple[str, ...] = ()


hues: weakref.WeakKeyDictionary[object, Hue] = weakref.WeakKeyDictionary()  # By the points' artist.


def teach() -> None:
    """Do the first two, as far as seaborn has been imported. Calling it again does no harm."""
    if "seaborn" not in sys.modules:
        return
    for module_name, table_name, taught in _TABLES:
        module = sys.modules.get(module_name)
        table = getattr(module, table_name, None)
        if type(table) is taught.__base__:
            setattr(module, table_name, taught(table))
    plotter = getattr(sys.modules.get("seaborn.relational"), "_ScatterPlotter", None)
    if plotter and hasattr(plotter, "plot") and not hasattr(plotter.plot, "__wrapped__"):
        plotter.plot = _noting_hue(plotter.plot)


def accept_colormaps() -> None:
    """Let ``cmap=`` of a heat map and ``palette=`` take a Colormap, once seaborn is imported."""
    for module, (owner, name) in _TAKE_COLORMAPS.items():
        crafted.when_imported(module, functools.partial(_name_colormaps, owner, name))


def _name_colormaps(owner_name: str | None, name: str, module: Any) -> None:
    """Wrap a method of one of the module's classes, or without ``owner_name`` one of its functions."""
    owner = getattr(module, owner_name, None) if owner_name else module
    if owner is None or not hasattr(owner, name):
        return
    original = getattr(owner, name)

    def named(value: object) -> object:
        return CarryingName.of(value) if isinstance(value, crafted.Colormap) else value

    @functools.wraps(original)
    def with_names(*arguments: Any, **keywords: Any) -> Any:
        return original(*map(named, arguments), **{key: named(value) for key, value in keywords.items()})

    setattr(owner, name, with_names)


def _size(name: Any) -> int:
    """How many colours a qualitative crafted name has; 0 for anything else."""
    if not (isinstance(name, CarryingName) or crafted.is_name(name)):
        return 0
    colormap = name.colormap if isinstance(name, CarryingName) else crafted.get(name)
    return len(colormap.colors) if colormap.kind == "qualitative" else 0


class _Sizes(dict[str, int]):
    def __contains__(self, name: object) -> bool:
        return super().__contains__(name) or _size(name) > 0

    def __missing__(self, name: str) -> int:
        if size := _size(name):
            return size
        raise KeyError(name)

    def get(self, name: str, default: Any = None) -> Any:
        return self[name] if name in self else default  # noqa: SIM401  (this is that method)


class _Names(list[str]):
    def __contains__(self, name: object) -> bool:
        return super().__contains__(name) or _size(name) > 0


_TABLES: list[tuple[str, str, type]] = [
    ("seaborn.palettes", "MPL_QUAL_PALS", _Sizes),
    ("seaborn.palettes", "QUAL_PALETTE_SIZES", _Sizes),
    ("seaborn.palettes", "QUAL_PALETTES", _Names),
    ("seaborn._base", "QUAL_PALETTES", _Names),
    ("seaborn._core.properties", "QUAL_PALETTES", _Names),
]


def _noting_hue(plot: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(plot)
    def noting(plotter: Any, *arguments: Any, **keywords: Any) -> Any:
        axes = arguments[0] if arguments else None
        count = len(getattr(axes, "collections", ()))
        result = plot(plotter, *arguments, **keywords)
        try:
            mapping = plotter._hue_map
            values = plotter.comp_data.dropna()["hue"]
            points = axes.collections[count]  # type: ignore[union-attr]
            hues[points] = Hue(plotter.variables["hue"], values, mapping.lookup_table, mapping.norm)
        except (AttributeError, LookupError):  # There is no hue, or nothing was drawn.
            pass
        return result

    return noting
