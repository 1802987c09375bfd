"""Finding the values behind a map's coloured layers.

folium keeps no table of them: a layer has only a function that gives each feature's style.
"""

import contextlib
import inspect
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

import folium
from branca.colormap import ColorMap

import crafted

COLOR_KEYS = ("fillColor", "color")
Feature = dict[str, Any]
_ESCAPES = re.compile("{% (end)?raw %}")  # explore puts these round braces.
_LIST_TITLE = re.compile("<div class='legend-title'>(.*?)</div>", re.DOTALL)


@dataclass
class Coloring:
    """How one layer is coloured.

    Attributes:
        layer: The GeoJson or TopoJson.
        values: One for each of ``features(layer)``; None where there is none.
        keys: The keys of a feature's style that the value decides.
        caption: The legend's title.
        legend: Whether it has one.
        old_legends: Elements that explain the old colours.
        shared: The same object for layers that share a scale.
        dtype: What pandas called the values, if that is known.
    """

    layer: Any
    values: list[Any]
    keys: list[str]
    caption: str
    legend: bool
    old_legends: list[Any]
    shared: object = field(default_factory=object)
    dtype: Any = None


def walk(element: Any) -> Iterator[Any]:
    """The element and all that it holds."""
    yield element
    for child in list(element._children.values()):
        yield from walk(child)


def features(layer: Any) -> list[Feature]:
    if isinstance(layer, folium.GeoJson):
        return list(layer.data["features"])
    found = layer.data
    for key in layer.object_path.split("."):
        found = found[key]
    return list(found.get("geometries", [found]))


def find_colorings(chart: Any) -> list[Coloring]:
    """Those of a map, or of one layer."""
    layers = [
        each
        for each in walk(chart)
        if isinstance(each, folium.GeoJson | folium.TopoJson)
        and hasattr(each, "style_function")
        and isinstance(each.data, dict)
        and features(each)
    ]
    readers = (_applied_before, _of_choropleth, _of_explore, _of_colormap)
    found = (next(filter(None, (read(layer) for read in readers)), None) for layer in layers)
    return [coloring for coloring in found if coloring]


def _applied_before(layer: Any) -> Coloring | None:
    return getattr(layer.style_function, "coloring", None)


def _of_choropleth(layer: Any) -> Coloring | None:
    choropleth = layer._parent
    if not isinstance(choropleth, folium.Choropleth) or choropleth.color_scale is None:
        return None
    try:
        inside = _variables(_variables(layer.style_function)["color_scale_fun"])
        table, path = inside["color_data"], inside["key_on"]
    except KeyError:
        crafted.warn(
            f"folium {folium.__version__} does not let crafted see a Choropleth's values, so it stays as it "
            'is. Give it fill_color="crafted:..." instead.'
        )
        return None
    values = [_look_up(table, _follow(feature, path)) for feature in features(layer)]
    old = choropleth.color_scale
    return Coloring(layer, values, ["fillColor"], old.caption, old in choropleth._children.values(), [old])


def _follow(item: Any, path: str) -> Any:
    for part in path.split("."):
        item = item[int(part)] if part.isdigit() else item.get(part)
    return item


def _look_up(table: dict[Any, Any], key: Any) -> Any:
    """As in folium, the key 7 also finds "7", and the other way round."""
    if key not in table:
        with contextlib.suppress(ValueError, TypeError):
            key = int(key) if isinstance(key, str) else str(key)
    return table.get(key)


def _of_explore(layer: Any) -> Coloring | None:
    first = features(layer)[0].get("properties") or {}
    if "__folium_color" not in first:
        return None
    legends = _legends_of_explore(layer)
    column, dtype = getattr(layer, "crafted_column", (None, None))
    if "__plottable_column" in first:
        column = "__plottable_column"
    elif column is None:  # It was drawn before crafted was imported.
        column = next((title for title in legends.values() if title in first), None)
    if column is None or column not in first:
        return None
    values = [feature["properties"][column] for feature in features(layer)]
    values = [_ESCAPES.sub("", each) if isinstance(each, str) else each for each in values]
    colored = next((f for f in features(layer) if f["properties"][column] is not None), features(layer)[0])
    style = layer.style_function(colored)
    keys = [key for key in COLOR_KEYS if style.get(key) == colored["properties"]["__folium_color"]]
    caption = next(filter(None, legends.values()), "")
    return Coloring(layer, values, keys, caption, bool(legends), list(legends), dtype=dtype)


def _legends_of_explore(layer: Any) -> dict[Any, str]:
    """Their titles, by element. A colour bar follows its layer; a list is put in the page's body."""
    if hasattr(layer, "crafted_lists"):
        lists = layer.crafted_lists
    else:
        lists = getattr(layer.get_root(), "html", layer)._children.values()
    legends = {}
    siblings = list(layer._parent._children.values()) if layer._parent else [layer]
    for following in siblings[siblings.index(layer) + 1 :][:1]:
        if isinstance(following, ColorMap):
            legends[following] = following.caption
    for element in lists:
        title = _LIST_TITLE.search(getattr(element, "_template_str", None) or "")
        if title and (hasattr(layer, "crafted_lists") or title[1] in features(layer)[0]["properties"]):
            legends[element] = title[1]
    return legends


def _of_colormap(layer: Any) -> Coloring | None:
    """A style function that calls one of branca's colormaps, which is asked what it was given."""
    drawn = [each for each in walk(layer.get_root()) if isinstance(each, ColorMap)]
    named = [each for each in _variables(layer.style_function).values() if isinstance(each, ColorMap)]
    for colormap in dict.fromkeys([*named, *drawn]):
        values, keys = _overhear(colormap, layer)
        if keys:
            legend = colormap in drawn
            return Coloring(layer, values, keys, colormap.caption, legend, [colormap], shared=colormap)
    return None


def _overhear(colormap: Any, layer: Any) -> tuple[list[Any], list[str]]:
    """The value of each feature, and the keys of the style that its colour went to."""
    values, keys, heard = [], set(), []
    original = colormap.rgba_floats_tuple

    def listen(x: Any) -> Any:
        heard.append(x)
        return original(x)

    colormap.rgba_floats_tuple = listen
    try:
        for feature in features(layer):
            heard.clear()
            style = layer.style_function(feature)
            values.append(heard[0] if heard else None)
            if heard:
                color = colormap(heard[0])
                keys |= {key for key in COLOR_KEYS if style.get(key) in (color, color[:7])}
    finally:
        del colormap.rgba_floats_tuple
    return values, sorted(keys)


def _variables(function: Callable[..., Any]) -> dict[str, Any]:
    """What a function refers to outside itself, and the defaults of its arguments."""
    if not inspect.isfunction(function):
        return {}
    found = inspect.getclosurevars(function)
    defaults = {name: each.default for name, each in inspect.signature(function).parameters.items()}
    return {**found.globals, **found.nonlocals, **defaults}
