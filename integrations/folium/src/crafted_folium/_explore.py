"""geopandas' ``explore`` learns crafted names, and notes which column each layer shows."""

import contextlib
import functools
import uuid
from collections.abc import Callable, Iterator
from typing import Any

import crafted
from crafted_folium._convert import class_colors, is_ours

_MARK = "resolves_crafted_names"
_SMOOTH = 256  # explore asks for this many colours when it draws no classes.

# The looks of crafted.use, the one in force last.
looks: list[crafted.Look] = []


def install() -> None:
    import geopandas

    original = geopandas.GeoDataFrame.explore
    if not hasattr(original, _MARK):
        geopandas.GeoDataFrame.explore = _exploring_ours(original)


def use(look: crafted.Look) -> Callable[[], None]:
    looks.append(look)
    return lambda: looks.remove(look)


def _exploring_ours(original: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(original)
    def explore(self: Any, column: Any = None, cmap: Any = None, *args: Any, **kwargs: Any) -> Any:
        if column is None:
            return original(self, column, cmap, *args, **kwargs)
        values = column if _is_list(column) else self[column]
        if cmap is None and looks:
            cmap = _default(looks[-1], values, kwargs)
        if isinstance(chosen := getattr(cmap, "chosen", None), crafted.Pick) and chosen.categories:
            cmap = _in_explores_order(chosen, values, kwargs)
        before = _lists(kwargs.get("m"))
        with _registered(cmap) if is_ours(cmap) else contextlib.nullcontext(cmap) as name:
            chart = original(self, column, name, *args, **kwargs)
        _note_column(chart, column, values, kwargs, before)
        return chart

    vars(explore)[_MARK] = True
    return explore


def _is_list(column: object) -> bool:
    import pandas as pd

    return bool(pd.api.types.is_list_like(column))


def _default(look: crafted.Look, values: Any, options: dict[str, Any]) -> object:
    import pandas as pd

    dtype = pd.Series(values).dtype
    numbers = pd.api.types.is_numeric_dtype(dtype) and not pd.api.types.is_bool_dtype(dtype)
    declared = options.get("categorical") or options.get("categories") is not None
    if (numbers and not declared) or getattr(dtype, "ordered", False):
        return look.sequential
    # With more categories than the look has colours, explore keeps its own.
    count = len(pd.Categorical(values, categories=options.get("categories")).categories)
    return look.qualitative if look.qualitative and count <= len(look.qualitative.colors) else None


def _in_explores_order(chosen: crafted.Pick, values: Any, options: dict[str, Any]) -> list[str]:
    """For categories, explore takes a list of colours and no function."""
    import pandas as pd

    options["categorical"] = True
    order = pd.Categorical(values, categories=options.get("categories")).categories
    return [crafted.color.to_hex(rgba[:3]) for rgba in chosen(list(order))]


@contextlib.contextmanager
def _registered(spec: object) -> Iterator[str]:
    """explore takes a map for numbers only by a name that matplotlib lists."""
    import matplotlib
    from matplotlib.colors import ListedColormap

    class Recut(ListedColormap):
        def resampled(self, lutsize: int) -> ListedColormap:
            if lutsize == _SMOOTH:
                return ListedColormap(found.rgba(_SMOOTH))
            return ListedColormap(class_colors(spec, lutsize))

    found = crafted.get(spec)
    name = f"crafted-{uuid.uuid4().hex}"
    matplotlib.colormaps.register(Recut(found.rgba(), name))
    try:
        yield name
    finally:
        matplotlib.colormaps.unregister(name)


def _lists(chart: Any) -> list[Any]:
    """What is in the page's body, where explore puts legends that are lists."""
    body = chart and getattr(chart.get_root(), "html", None)
    return list(body._children.values()) if body else []


def _note_column(chart: Any, column: Any, values: Any, options: dict[str, Any], before: list[Any]) -> None:
    """For crafted.apply. The layer holds the values, but not which they are, their type, or their legend."""
    import pandas as pd

    layer = next(
        (each for each in reversed(chart._children.values()) if hasattr(each, "style_function")), None
    )
    if layer is None or hasattr(layer, "crafted_column"):  # There was nothing to draw.
        return
    dtype = pd.Series(values).dtype
    if options.get("categories") is not None or (options.get("categorical") and dtype != "category"):
        dtype = pd.Categorical(values, categories=options.get("categories")).dtype
    layer.crafted_column = None if _is_list(column) else column, dtype
    layer.crafted_lists = [each for each in _lists(chart) if each not in before]
