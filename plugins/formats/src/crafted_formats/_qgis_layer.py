"""The classes of a QGIS layer, in its style (.qml) or in a project."""

from collections.abc import Iterator

import crafted
from crafted_formats import _qgis, _text
from crafted_formats._presets import choose
from crafted_formats._segments import categories, ranges
from crafted_formats._text import bound, channels, error, quoted
from crafted_formats._xml import Element

_RENDERERS = ("renderer-v2", "rasterrenderer", "colorrampshader")
_CLASS_TAGS = ("item", "paletteentry", "range", "category", "rule")


def classes_of(root: Element, preset: object) -> crafted.Colormap | None:
    """None if no layer has classes. Of a project's layers, ``preset`` chooses one."""
    layers = [
        (layer, renderer)
        for layer in list(root.find("maplayer")) or [root]
        for renderer in _renderers(layer)
        if _entries(renderer)
    ]
    if not layers:
        return None
    names = [_name(layer) or f"layer {count}" for count, (layer, _) in enumerate(layers, 1)]
    renderer = layers[choose(names, preset)][1]
    entries = _entries(renderer)
    if entries[0].tag == "item":
        items = [_qgis.Item(_value(each, "value"), each.line, _raster_color(each)) for each in entries]
        mode = renderer.attributes.get("colorramptype", "INTERPOLATED")
        return _qgis.from_items(items, _text.Line(renderer.line, mode))
    if entries[0].tag == "paletteentry":
        return categories([_raster_color(each) for each in entries])
    return _vector_classes(renderer, entries)


def _name(layer: Element) -> str:
    return next((child.text.strip() for child in layer.children if child.tag == "layername"), "")


def _renderers(element: Element) -> Iterator[Element]:
    """The innermost ones: inverted polygons, point clusters and pseudocolour each wrap another."""
    inner = [renderer for child in element.children for renderer in _renderers(child)]
    yield from inner or [element] * (element.tag in _RENDERERS)


def _entries(renderer: Element) -> list[Element]:
    for tag in _CLASS_TAGS:
        entries = list(_rules(renderer) if tag == "rule" else renderer.find(tag))
        if entries:
            return entries
    return []


def _rules(element: Element) -> Iterator[Element]:
    """Rules nest, and one that only groups others has no symbol."""
    for child in element.children:
        if child.tag == "rule" and "symbol" in child.attributes:
            yield child
        if child.tag in ("rules", "rule"):
            yield from _rules(child)


def _value(entry: Element, key: str) -> float:
    return bound(entry.attributes.get(key, ""), entry.line)


def _raster_color(entry: Element) -> list[float]:
    rgb = _text.hex_color(entry.attributes.get("color", ""), entry.line)[:3]
    return rgb + channels([entry.attributes.get("alpha", 255)], entry.line, 255)


def _vector_classes(renderer: Element, entries: list[Element]) -> crafted.Colormap:
    groups = [child for child in renderer.children if child.tag == "symbols"]
    symbols = {symbol.attributes.get("name"): symbol for group in groups for symbol in group.children}
    colors = []
    for entry in entries:
        symbol = symbols.get(entry.attributes.get("symbol", ""))
        if symbol is None or (color := _symbol_color(symbol)) is None:
            raise error(entry.line, "this class has no symbol with a colour.")
        colors.append(color)
    if hidden := [each for each in entries if each.attributes.get("render", "").lower() == "false"]:
        crafted.warn(f"line {hidden[0].line}: classes that are switched off in QGIS keep their colours here.")
    if entries[0].tag == "range":
        spans = [(_value(each, "lower"), _value(each, "upper")) for each in entries]
        return ranges(spans, colors, [each.line for each in entries])
    # The class for "all other values" also draws missing ones.
    others = [color for each, color in zip(entries, colors, strict=True) if _is_for_others(each)]
    return categories(colors, bad=others[0] if others else None)


def _is_for_others(entry: Element) -> bool:
    return entry.attributes.get("value") == "" or entry.attributes.get("type") == "NULL"


def _symbol_color(symbol: Element) -> list[float] | None:
    """That of the lowest layer which QGIS recolours: a locked one, such as a road's casing, is left out."""
    layers = [each for each in symbol.children if each.tag == "layer"]
    layers = [each for each in layers if each.attributes.get("enabled") != "0"]
    for layer in sorted(layers, key=lambda each: each.attributes.get("locked") == "1"):
        if (color := _layer_color(layer)) is not None:
            opacity = channels([symbol.attributes.get("alpha", 1)], symbol.line, 1)[0]
            return [*color[:3], color[3] * opacity]
    return None


def _layer_color(layer: Element) -> list[float] | None:
    for child in layer.children:  # Hatching and lines of markers are drawn with a symbol of their own.
        if child.tag == "symbol":
            return _symbol_color(child)
    settings = settings_of(layer)
    is_hollow = "style" in settings and settings["style"].text == "no"
    keys = ("outline_color", "color_border") if is_hollow else ("color", "line_color", "fill")
    return next((color_of(*settings[key]) for key in keys if key in settings), None)


def settings_of(element: Element) -> dict[str, _text.Line]:
    """A ramp's or a symbol layer's settings, which newer versions write as <Option> and older as <prop>."""
    settings = {}
    for child in element.children:
        if child.tag == "prop":
            key, value = child.attributes.get("k", ""), child.attributes.get("v", "")
            settings[key.lower()] = _text.Line(child.line, value)
        for option in child.children if child.tag == "option" else ():
            key, value = option.attributes.get("name", ""), option.attributes.get("value", "")
            settings[key.lower()] = _text.Line(option.line, value)
    return settings


def color_of(line: int, text: str) -> list[float]:
    if text.startswith("#"):
        return _text.hex_color(text, line)
    parts = text.split(",")  # Since 3.38, the same colour follows at a finer precision.
    if len(parts) < 3:
        raise error(line, f'expected a colour as "red,green,blue,alpha", found {quoted(text)}.')
    return channels([*parts, "255"][:4], line, 255)
