"""ParaView colour map presets, in JSON and in the older XML."""

import json
import re
from collections.abc import Callable
from typing import Any

import numpy as np

import crafted
from crafted.color import Array
from crafted_formats import _text, _xml
from crafted_formats._losses import is_categories, warn_of_losses
from crafted_formats._presets import choose
from crafted_formats._segments import Segments, categories, to_unit
from crafted_formats._text import channels, error, number, quoted
from crafted_formats._vtk_blends import BLENDS

_RANGE_COLORS = {"under": "BelowRangeColor", "over": "AboveRangeColor"}


def recognizes_json(data: bytes) -> bool:
    return _text.has_json_key(data, "RGBPoints|IndexedColors")


def recognizes_xml(data: bytes) -> bool:
    return _xml.has_tag(data, "ColorMaps?")


def read_json(data: bytes, *, preset: str | int | None = None) -> crafted.Colormap:
    content = crafted.io.parse_json(data)
    items = [
        {key.lower(): value for key, value in item.items() if value is not None}
        for item in (content if isinstance(content, list) else [content])
        if isinstance(item, dict)
    ]
    items = [item for item in items if "rgbpoints" in item or "indexedcolors" in item]
    if not items:
        raise error(1, 'expected a ParaView preset, with "RGBPoints" or "IndexedColors".')
    index = choose([str(item.get("name", "")) for item in items], preset)
    item, text = items[index], crafted.io.decode(data)

    def lines(key: str) -> list[int]:
        """The line of each item of the key's list, or of its one value."""
        earlier = sum(key in each for each in items[:index])
        matches = list(re.finditer(rf'"{key}"\s*+:\s*+(\[[^\]]*+|)', text, re.IGNORECASE))
        if earlier >= len(matches):
            return [1]
        line, found = text.count("\n", 0, matches[earlier].start(1)) + 1, []
        for part in matches[earlier][1].split(","):
            found.append(line + part.rstrip().count("\n"))
            line += part.count("\n")
        return found

    return _from_preset(item, lines)


def _from_preset(item: dict[str, Any], lines: Callable[[str], list[int]]) -> crafted.Colormap:
    def table(key: str, width: int, units: slice) -> tuple[Array, list[int]]:
        values, where = item[key], lines(key)
        if not isinstance(values, list) or not values or len(values) % width:
            found = f"{len(values)} numbers" if isinstance(values, list) else quoted(values)
            raise error(where[0], f"expected a list of numbers in groups of {width}, found {found}.")
        _text.check_count(len(values) // width, where[0])
        where += where[-1:] * (len(values) - len(where))
        limited = range(width)[units]
        numbers = [
            channels([value], line, 1)[0] if index % width in limited else number(value, line)
            for index, (value, line) in enumerate(zip(values, where, strict=False))
        ]
        return np.reshape(numbers, (-1, width)), where[::width]

    arguments: dict[str, Any] = {"name": str(item.get("name") or "colormap")}
    if "nancolor" in item:
        alpha = channels([item.get("nanopacity", 1)], lines("nanopacity")[0], 1)
        arguments["bad"] = [*table("nancolor", 3, slice(3))[0][0], *alpha]
    for word, key in _RANGE_COLORS.items():
        if key.lower() in item and item.get("use" + key.lower(), True):
            arguments[word] = table(key.lower(), 3, slice(3))[0][0]
    if "rgbpoints" not in item or (item.get("indexedlookup") and "indexedcolors" in item):
        colors = table("indexedcolors", 3, slice(3))[0]
        opacities = np.ones(len(colors))
        if item.get("indexedopacities"):
            given = table("indexedopacities", 1, slice(1))[0][: len(colors), 0]
            opacities[: len(given)] = given
        return categories(np.c_[colors, opacities], **arguments)
    points, where = table("rgbpoints", 4, slice(1, 4))
    opacity = table("points", 4, slice(1, 2))[0][:, :2] if item.get("points") else None
    if item.get("uselogscale") and points[:, 0].min() > 0:
        points[:, 0] = np.log(points[:, 0])
        opacity = (
            None
            if opacity is None or opacity[:, 0].min() <= 0
            else np.c_[np.log(opacity[:, 0]), opacity[:, 1]]
        )
    space = str(item.get("colorspace", "RGB"))
    space = "wrapped" if space.lower() == "hsv" and item.get("hsvwrap") else space
    enabled = bool(item.get("enableopacitymapping"))
    return _build(points, where, _text.Line(lines("colorspace")[0], space), opacity, enabled, arguments)


def read_xml(data: bytes, *, preset: str | int | None = None) -> crafted.Colormap:
    root = _xml.parse(data)
    if not (maps := list(root.find("colormap"))):
        raise error(root.line, f"expected a ParaView <ColorMap> or a QGIS style, found <{root.tag[:40]}>.")
    chosen = maps[choose([each.attributes.get("name", "") for each in maps], preset)]
    settings, elements = chosen.attributes, list(chosen.find("point"))
    if not elements:
        raise error(chosen.line, "the <ColorMap> has no <Point>.")

    def rgb(element: _xml.Element) -> list[float]:
        if missing := [key for key in "rgb" if key not in element.attributes]:
            raise error(element.line, f'the attribute "{missing[0]}" is missing.')
        return channels((element.attributes[key] for key in "rgb"), element.line, 1)

    arguments = {"name": settings.get("name") or "colormap", "bad": next(map(rgb, chosen.find("nan")), None)}
    enabled = settings.get("enableopacitymapping") == "true"
    alphas = [channels([each.attributes.get("o", 1)], each.line, 1)[0] for each in elements]
    if settings.get("indexedlookup", "").lower() == "true":
        colors = [rgb(each) for each in elements]
        return categories(np.c_[colors, alphas] if enabled else colors, **arguments)
    points = np.array(
        [[number(e.attributes.get("x"), e.line, 'a number for "x"'), *rgb(e)] for e in elements]
    )
    opacity = np.c_[points[:, 0], alphas]
    space = _text.Line(chosen.line, settings.get("space", "RGB"))
    return _build(points, [each.line for each in elements], space, opacity, enabled, arguments)


def _build(
    points: Array,
    lines: list[int],
    space: _text.Line,
    opacity: Array | None,
    opacity_enabled: bool,
    arguments: dict[str, Any],
) -> crafted.Colormap:
    """From rows of x, red, green and blue, and rows of x and opacity."""
    points = points[np.argsort(points[:, 0], kind="stable")]
    plain = Segments.through(points[:, 0], np.c_[points[:, 1:], np.ones(len(points))], lines)
    word = space.text.strip().lower()
    if word in ("lab/ciede2000", "labciede2000", "prolab"):
        crafted.warn(f"ParaView's colour space {quoted(space.text)} is approximated by Lab.")
        word = "lab"
    if word == "step":
        segments = plain._replace(low=plain.high)
    elif word in BLENDS:
        segments = plain.blended(lambda at, share: BLENDS[word](plain.low[at, :3], plain.high[at, :3], share))
    else:
        spaces = "RGB, HSV, Lab, Diverging or Step"
        raise error(space.number, f"expected the colour space {spaces}, found {quoted(space.text)}.")
    if opacity is not None:
        segments = _with_opacity(segments, opacity, points[[0, -1], 0], opacity_enabled)
    return segments.colormap(**arguments)


def _with_opacity(segments: Segments, opacity: Array, span: Array, enabled: bool) -> Segments:
    x, alpha = opacity[np.argsort(opacity[:, 0], kind="stable")].T
    x = to_unit(np.r_[span[0], np.clip(x, *span), span[1]], [1, 1])[1:-1] if span[0] < span[1] else 0 * x
    # Presets carry ParaView's default ramp, or zeros, without meaning the colours to be see-through.
    if alpha.min() == 1 or not (enabled or (alpha.any() and not np.allclose(alpha, x, atol=1e-3))):
        return segments
    return segments.with_alpha(x, alpha)


def write_json(colormap: crafted.Colormap) -> bytes:
    warn_of_losses(colormap, "ParaView JSON", keeps="alpha stops classes bad bad-alpha under over")
    fields: dict[str, Any] = {"Name": colormap.name}
    if colormap.bad:
        fields |= {"NanColor": colormap.bad[:3], "NanOpacity": colormap.bad[3]}
    for word, key in _RANGE_COLORS.items():
        if color := getattr(colormap, word):
            fields |= {key: color[:3], "Use" + key: 1}
    at, rgba = Segments.of(colormap).points(apart=True)
    if is_categories(colormap):
        tables = {"IndexedColors": colormap.colors[:, :3]}
    else:
        fields["ColorSpace"], tables = "RGB", {"RGBPoints": np.c_[at, rgba[:, :3]]}
    if colormap.has_alpha:
        fields["EnableOpacityMapping"] = 1
        if is_categories(colormap):
            tables["IndexedOpacities"] = colormap.colors[:, 3:]
        else:
            tables["Points"] = np.c_[at, rgba[:, 3], np.full_like(at, 0.5), np.zeros_like(at)]
    members = [f'    "{key}": {json.dumps(value)}' for key, value in fields.items()]
    for key, table in tables.items():
        rows = ",\n".join("      " + ", ".join(map(_text.figure, row)) for row in table.tolist())
        members.append(f'    "{key}": [\n{rows}\n    ]')
    return _text.encode(["[", "  {", ",\n".join(members), "  }", "]"])


def write_xml(colormap: crafted.Colormap) -> bytes:
    warn_of_losses(colormap, "ParaView XML", keeps="alpha stops classes bad")
    at, rgba = Segments.of(colormap).points(apart=True)
    settings = 'space="RGB"' + ' enableOpacityMapping="true"' * colormap.has_alpha
    if is_categories(colormap):
        at, rgba = np.arange(len(colormap.colors), dtype=float), colormap.colors
        settings = settings.replace('space="RGB"', 'indexedLookup="true"')

    def element(tag: str, keys: str, values: Any) -> str:
        attributes = (f'{key}="{_text.figure(value)}"' for key, value in zip(keys, values, strict=False))
        return f"    <{tag} {' '.join(attributes)}/>"

    return _text.encode(
        [
            _xml.DECLARATION,
            "<ColorMaps>",
            f'  <ColorMap name="{_xml.escape(colormap.name)}" {settings}>',
            *(element("Point", "xrgbo", row) for row in np.c_[at, rgba].tolist()),
            *([element("NaN", "rgb", colormap.bad)] if colormap.bad else []),
            "  </ColorMap>",
            "</ColorMaps>",
        ]
    )
