"""Bokeh's palettes, colour mappers and colour bars learn crafted's names, colormaps and ticks."""

import functools
from typing import Any

import crafted
from crafted_bokeh._convert import palette
from crafted_bokeh._ticks import carried_ticks

_SIZES = (*range(3, 12), 256)  # As in Bokeh's own families.


class _Family(dict[int, tuple[str, ...]]):
    """One map's palettes by length. Any length can be asked for."""

    def __init__(self, name: str) -> None:
        self._name, self._colormap = name, crafted.get(name)
        qualitative = self._colormap.kind == "qualitative"
        sizes = range(1, len(self._colormap.colors) + 1) if qualitative else _SIZES
        super().__init__({n: palette(self._colormap, n) for n in sizes})

    def __missing__(self, n: int) -> tuple[str, ...]:
        if self._colormap.kind == "qualitative":
            return tuple(crafted.category_colors(self._name, n))
        return palette(self._colormap, n)


class _Collection(dict[str, Any]):
    """``all_palettes``, with crafted names made on demand and never stored."""

    def __missing__(self, name: str) -> _Family:
        if not crafted.is_name(name):
            raise KeyError(name)
        return _Family(name)

    def __contains__(self, name: Any) -> bool:
        return self.get(name) is not None

    def get(self, name: str, default: Any = None) -> Any:
        try:
            return self[name]
        except (KeyError, crafted.BadValueError):
            return default


@functools.cache
def install() -> None:
    crafted.when_imported("bokeh.palettes", _teach_palettes)
    crafted.when_imported("bokeh.core.enums", _teach_enums)
    crafted.when_imported("bokeh.models", _teach_mappers)
    crafted.when_imported("bokeh.models", _teach_color_bars)


def _teach_palettes(palettes: Any) -> None:
    """A colour mapper fetches a named palette with ``getattr(palettes, name)``."""
    palettes.all_palettes = _Collection(palettes.all_palettes)
    earlier = vars(palettes).get("__getattr__")

    def fetch(name: str) -> Any:
        if crafted.is_name(name):
            return palette(name)
        if earlier:
            return earlier(name)
        raise AttributeError(f"module {palettes.__name__!r} has no attribute {name!r}")

    vars(palettes)["__getattr__"] = fetch


def _teach_enums(enums: Any) -> None:
    """A name is checked with ``in enums.Palette``. Each enumeration has a class of its own."""
    names: Any = type(enums.Palette)
    is_known = names.__contains__
    names.__contains__ = lambda self, name: crafted.is_name(name) or is_known(self, name)


def _teach_mappers(models: Any) -> None:
    """A mapper takes a Colormap, and a categorical one takes as many colours as it has factors."""
    set_property = models.ColorMapper.__setattr__

    def __setattr__(self: Any, name: str, value: Any) -> None:
        ours = name == "palette" and (crafted.is_name(value) or isinstance(value, crafted.Colormap))
        if not isinstance(self, models.CategoricalColorMapper):
            set_property(self, name, palette(value) if ours else value)
            return
        if name == "palette":
            self._crafted_spec = value if ours else None  # The factors may come later, or change.
        if not ours:
            set_property(self, name, value)
        if name in ("palette", "factors") and (spec := getattr(self, "_crafted_spec", None)):
            set_property(self, "palette", crafted.category_colors(spec, _count_factors(self) or 1))

    models.ColorMapper.__setattr__ = __setattr__


def _count_factors(mapper: Any) -> int:
    try:
        return len(mapper.factors)
    except ValueError:  # They are not set yet.
        return 0


def _teach_color_bars(models: Any) -> None:
    """A bar that is made for a picked mapper gets the pick's ticks, unless it is given its own."""
    initialize = models.ColorBar.__init__

    @functools.wraps(initialize)
    def __init__(self: Any, *arguments: Any, **properties: Any) -> None:
        if "ticker" not in properties:
            ticks = carried_ticks(properties.get("color_mapper"), has_formatter="formatter" in properties)
            properties = ticks | properties
        initialize(self, *arguments, **properties)

    models.ColorBar.__init__ = __init__
