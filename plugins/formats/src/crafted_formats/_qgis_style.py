"""Colour ramps in QGIS's style XML."""

import colorsys
import itertools
import re
from typing import Any

import numpy as np

import crafted
from crafted.color import Array
from crafted_formats import _qgis_layer, _text, _xml
from crafted_formats._losses import warn_of_losses
from crafted_formats._presets import choose
from crafted_formats._qgis import spell
from crafted_formats._qgis_layer import color_of, settings_of
from crafted_formats._segments import Segments, classes
from crafted_formats._text import channels, error, figure, quoted

_CYLINDERS = {
    "hsv": (colorsys.rgb_to_hsv, colorsys.hsv_to_rgb),
    "hsl": (colorsys.rgb_to_hls, colorsys.hls_to_rgb),
}


def recognizes(data: bytes) -> bool:
    return _xml.has_tag(data, "qgis_style|qgis|colorramp")


def read(data: bytes, *, preset: str | int | None = None) -> crafted.Colormap:
    root = _xml.parse(data)
    # Symbols have ramps of their own, which are not the style's.
    ramps = list(next(root.find("colorramps"), root).find("colorramp"))
    names = [each.attributes.get("name", "") for each in ramps]
    # A layer's own classes outrank the ramp from which they were first coloured.
    if preset not in names and (found := _qgis_layer.classes_of(root, preset)) is not None:
        return found
    if not ramps:
        raise error(root.line, "the style has no classes and no <colorramp>.")
    ramp = ramps[choose(names, preset)]
    found = _from_ramp(ramp)
    is_tagged = "qualitative" in ramp.attributes.get("tags", "").lower().split(",")
    return found.replace(kind="qualitative") if is_tagged and found.discrete else found


def _from_ramp(ramp: _xml.Element) -> crafted.Colormap:
    name = ramp.attributes.get("name") or "colormap"
    kind = ramp.attributes.get("type", "gradient").lower()
    settings = settings_of(ramp)
    if kind == "gradient":
        return _gradient(settings, ramp.line, name)
    keys = itertools.takewhile(settings.__contains__, (f"preset_color_{n}" for n in itertools.count()))
    if colors := [color_of(*settings[key]) for key in keys]:
        return crafted.Colormap(colors, discrete=True, name=name)
    raise error(ramp.line, f"a ramp of the type {quoted(kind)} holds no colours. Save it as a gradient.")


def _gradient(settings: dict[str, _text.Line], line: int, name: str) -> crafted.Colormap:
    if missing := [key for key in ("color1", "color2") if key not in settings]:
        raise error(line, f'the gradient has no "{missing[0]}".')
    text = {key: each.text.lower() for key, each in settings.items()}
    line = settings["stops"].number if "stops" in settings else line
    # Each stop says how to blend on the way to it.
    stops: list[tuple[float, list[float], list[str]]] = []
    listed = re.split(r":(?<!,rgb:)(?<!,hsl:)(?<!,hsv:)(?<!,cmyk:)", text.get("stops", ""))
    _text.check_count(len(listed), line)
    for stop in filter(str.strip, listed):
        offset, color, *way = [*map(str.strip, stop.split(";")), ""]
        stops.append((channels([offset], line, 1)[0], color_of(line, color), way))
    last = (1.0, color_of(*settings["color2"]), [text.get("spec", ""), text.get("direction", "")])
    stops = [(0.0, color_of(*settings["color1"]), []), *sorted(stops, key=lambda stop: stop[0]), last]
    offsets, colors, ways = zip(*stops, strict=True)
    if text.get("discrete") in ("1", "true"):
        return classes(np.array(offsets), colors[:-1], name=name)

    def blend(pieces: Any, shares: Array) -> Array:
        pairs = zip(pieces.tolist(), shares[:, 0].tolist(), strict=True)
        return np.array([_between(colors[at], colors[at + 1], share, ways[at + 1]) for at, share in pairs])

    return Segments.through(offsets, colors, [line] * len(stops)).blended(blend).colormap(name=name)


def _between(start: list[float], end: list[float], share: float, way: list[str]) -> list[float]:
    if way[0] not in _CYLINDERS:
        return [a + share * (b - a) for a, b in zip(start[:3], end, strict=False)]
    there, back = _CYLINDERS[way[0]]
    first, last = list(there(*start[:3])), list(there(*end[:3]))
    if len(set(start[:3])) == 1:  # A grey takes the other's hue.
        first[0] = last[0]
    elif len(set(end[:3])) == 1:
        last[0] = first[0]
    last[0] = first[0] + (-((first[0] - last[0]) % 1) if "cw" in way else (last[0] - first[0]) % 1)
    hue, *rest = (a + share * (b - a) for a, b in zip(first, last, strict=True))
    return list(back(hue % 1, *rest))


def write(colormap: crafted.Colormap) -> bytes:
    warn_of_losses(colormap, "A QGIS style", keeps="alpha stops classes")
    if colormap.discrete:  # A stop starts a class, and the last colour is only for 1 itself.
        at, colors = colormap.stops, np.vstack([colormap.colors, colormap.colors[-1]])
    else:
        at, colors = Segments.of(colormap).points(apart=True)
    stops = (f"{figure(offset)};{spell(color)}" for offset, color in zip(at[1:-1], colors[1:], strict=False))
    settings = {
        "color1": spell(colors[0]),
        "color2": spell(colors[-1]),
        "discrete": str(int(colormap.discrete)),
        "rampType": "gradient",
        "stops": ":".join(stops),
    }
    tags = ' tags="qualitative"' if colormap.kind == "qualitative" else ""
    return _text.encode(
        [
            "<!DOCTYPE qgis_style>",
            '<qgis_style version="1">',
            "  <symbols/>",
            "  <colorramps>",
            f'    <colorramp type="gradient" name="{_xml.escape(colormap.name)}"{tags}>',
            *(f'      <prop k="{key}" v="{value}"/>' for key, value in settings.items() if value),
            "    </colorramp>",
            "  </colorramps>",
            "</qgis_style>",
        ]
    )
