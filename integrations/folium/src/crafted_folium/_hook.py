"""Where branca and folium take a colormap's name, they learn crafted's."""

import functools
import inspect
import sys
from collections.abc import Callable
from typing import Any

import crafted
from crafted_folium._convert import class_colors, colormap, is_ours

_MARK = "resolves_crafted_names"
_STEPS = 6  # As many as branca gives when it is not told.


def install_branca() -> None:
    """``color_brewer(name, n)``, and the attributes of ``linear`` and ``step``."""
    import branca.colormap
    import branca.utilities

    try:
        if hasattr(branca.utilities.color_brewer, _MARK):
            return
        branca.utilities.color_brewer = _brewing_ours(branca.utilities.color_brewer)
        type(branca.colormap.linear).__getattr__ = lambda _, name: _named(name, steps=False)
        type(branca.colormap.step).__getattr__ = lambda _, name: _named(name, steps=True)
    except (AttributeError, TypeError) as error:
        _give_up("branca", error)


def install_folium() -> None:
    """``Choropleth(fill_color=name)``."""
    import folium

    install_branca()
    try:
        if hasattr(folium.Choropleth.__init__, _MARK):
            return
        if "color_brewer" not in folium.Choropleth.__init__.__code__.co_names:
            raise AttributeError("color_brewer")
        if not hasattr(folium.features.color_brewer, _MARK):  # folium was imported before crafted.
            folium.features.color_brewer = _brewing_ours(folium.features.color_brewer)
        folium.Choropleth.__init__ = _counting_classes(folium.Choropleth.__init__)
    except (AttributeError, TypeError) as error:
        _give_up("folium", error)


def _give_up(library: str, error: Exception) -> None:
    crafted.warn(
        f"{library} {sys.modules[library].__version__} does not let crafted add names "
        f"({type(error).__name__}). Use crafted_folium.pick(name, data) instead."
    )


def _named(name: str, *, steps: bool) -> Any:
    if not crafted.is_name(name):
        raise AttributeError(f"branca has no colormap {name!r}")
    found = crafted.get(name)
    if steps:
        return colormap(found if found.discrete else crafted.get(name, classes=_STEPS))
    return colormap(found.replace(stops=None, discrete=False) if found.discrete else found)


def _brewing_ours(original: Callable[..., list[str]]) -> Callable[..., list[str]]:
    @functools.wraps(original)
    def color_brewer(color_code: str, n: int | None = None) -> list[str]:
        if not is_ours(color_code):
            return original(color_code) if n is None else original(color_code, n)
        found = crafted.get(color_code)
        if n is None:
            n = len(found.colors) if found.discrete else _STEPS
        return class_colors(color_code, n)

    vars(color_brewer)[_MARK] = True
    return color_brewer


def _counting_classes(original: Callable[..., None]) -> Callable[..., None]:
    """A choropleth has six bins unless it is told otherwise, which a name with classes does."""
    signature = inspect.signature(original)

    @functools.wraps(original)
    def __init__(*args: Any, **kwargs: Any) -> None:
        call = signature.bind(*args, **kwargs)
        name = call.arguments.get("fill_color")
        if is_ours(name):
            found = crafted.get(name)
            if call.arguments.get("data") is None or call.arguments.get("key_on") is None:
                raise crafted.BadValueError(f"{found.name} is a colormap, so it needs data and key_on.")
            if found.discrete:
                _agree_on_bins(call.arguments, found)
        original(*call.args, **call.kwargs)

    vars(__init__)[_MARK] = True
    return __init__


def _agree_on_bins(arguments: dict[str, Any], found: crafted.Colormap) -> None:
    classes = len(found.colors)
    bins = arguments.setdefault("bins", classes)
    if isinstance(bins, str) or found.kind == "qualitative":
        return
    count = len(bins) - 1 if hasattr(bins, "__len__") else bins
    if count != classes:
        crafted.warn(f"{found.name} has {classes} classes but there are {count} bins, so it is cut anew.")
