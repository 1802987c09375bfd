"""folium's default colours. They are the defaults of arguments, so those are what is changed."""

import contextlib
import functools
import inspect
from collections.abc import Callable
from typing import Any

import folium

import crafted


def use(look: crafted.Look) -> Callable[[], None]:
    """Colour choropleths, coloured lines, shapes and GeoJSON layers that are given no colour."""

    def fill(given: dict[str, Any]) -> object:
        return look.mark if given.get("data") is None or given.get("key_on") is None else look.sequential

    undo = contextlib.ExitStack()
    _default(folium.Choropleth, "__init__", "fill_color", fill, undo)
    _default(folium.ColorLine, "__init__", "colormap", lambda _: look.sequential.rgba().tolist(), undo)
    _default(folium.GeoJson, "__init__", "color", lambda _: look.mark, undo)
    _default(folium.vector_layers, "path_options", "color", lambda _: look.mark, undo)
    return undo.close


def _default(
    owner: object, name: str, key: str, value: Callable[[dict[str, Any]], object], undo: contextlib.ExitStack
) -> None:
    """Give the function's argument ``key`` a new default, which may depend on the other arguments."""
    original = getattr(owner, name, None)
    if original is None:
        crafted.warn(f"folium {folium.__version__} has no {name}, so its default {key} stays as it is.")
        return
    signature = inspect.signature(original)

    @functools.wraps(original)
    def with_default(*args: Any, **kwargs: Any) -> Any:
        call = signature.bind(*args, **kwargs)
        given = call.arguments if key in signature.parameters else call.arguments.setdefault("kwargs", {})
        if given.get(key) is None:
            given[key] = value(call.arguments)
        return original(*call.args, **call.kwargs)

    setattr(owner, name, with_default)
    undo.callback(setattr, owner, name, original)
