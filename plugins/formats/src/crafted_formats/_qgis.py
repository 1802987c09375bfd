"""QGIS's text files: a raster's colour map, and the classes of a paletted raster."""

import itertools
import math
import re
from typing import NamedTuple

import crafted
from crafted.color import Array
from crafted_formats import _text
from crafted_formats._losses import is_categories, warn_of_losses
from crafted_formats._segments import Segments, categories, classes, edges_below, to_bytes
from crafted_formats._text import channels, error, figure, number, quoted

_PALETTE_ROW = re.compile(r"(-?\d++)((?:[ \t]++\d{1,3}+){4})[ \t]++([^#/;!\s].*+)", re.ASCII)
_MODE = re.compile(r'"?INTERPOLATION\W++(\w*)', re.IGNORECASE)


class Item(NamedTuple):
    value: float
    line: int
    rgba: list[float]


def recognizes_text(data: bytes) -> bool:
    pattern = r'^[ \t"]*+(?:INTERPOLATION[ \t]*+:|# QGIS Generated)'
    return re.search(pattern, _text.head(data), re.IGNORECASE | re.MULTILINE) is not None


def read_text(data: bytes) -> crafted.Colormap:
    mode, rows = _text.Line(1, "INTERPOLATED"), []
    for line in _text.lines(crafted.io.decode(data)):
        if match := _MODE.match(line.text):
            mode = _text.Line(line.number, match[1])
        elif not _text.is_comment(line.text):
            rows.append(line)
    separator = _text.separator_of(rows)
    items: list[Item] = []
    for line in rows:
        cells = _text.cells(line.text, separator)
        if not items and _text.is_title(cells[:5]):
            continue
        if len(cells) < 4:
            raise error(
                line.number, f'expected "value,red,green,blue,alpha,label", found {len(cells)} fields.'
            )
        rgba = channels([*cells, "255"][1:5], line.number, 255)
        items.append(Item(_text.bound(cells[0], line.number), line.number, rgba))
    if not items:
        raise error(
            rows[0].number if rows else 1, 'found no line of the form "value,red,green,blue,alpha,label".'
        )
    return from_items(items, mode)


def from_items(items: list[Item], mode: _text.Line) -> crafted.Colormap:
    values, lines, colors = zip(*sorted(items, key=lambda item: item.value), strict=True)
    word = mode.text.upper()
    if word not in ("INTERPOLATED", "DISCRETE", "EXACT"):
        raise error(mode.number, f"expected INTERPOLATED, DISCRETE or EXACT, found {quoted(mode.text)}.")
    if word == "EXACT":
        return categories(colors)
    if values[0] == -math.inf:
        raise error(lines[0], "expected a number, found -inf.")
    if math.inf in (values[:-1] if word == "DISCRETE" else values):
        raise error(lines[values.index(math.inf)], "only the last class of a DISCRETE map may end at inf.")
    if word == "INTERPOLATED":
        return Segments.through(values, colors, lines).colormap()
    return classes(edges_below(values, lines), colors)


def recognizes_palette(data: bytes) -> bool:
    """Every row has a class number, RGBA and a label. Round heights are a colour relief with remarks."""
    rows = [_PALETTE_ROW.fullmatch(line.text) for line in _palette_lines(_text.head(data))[:200]]
    matches = [row for row in rows if row]
    if not rows or len(matches) < len(rows):
        return False
    if all(row[1] == row[3] for row in matches):
        return True
    values = [int(row[1]) for row in matches]
    are_heights = all(value % 10 == 0 for value in values) and not 0 <= min(values) <= max(values) <= 255
    has_words = any(re.search(r"[^\W\d]", row[3]) for row in matches)
    return has_words and not are_heights and len(set(values)) == len(values)


def _palette_lines(text: str) -> list[_text.Line]:
    rows = [line for line in _text.lines(text) if not _text.is_comment(line.text)]
    return list(itertools.dropwhile(lambda line: _text.is_title(line.text.split()[:5]), rows))


def read_palette(data: bytes) -> crafted.Colormap:
    colors = []
    for line, text in _palette_lines(crafted.io.decode(data)):
        value, *fields = re.split(r"[\s,:]+", text, maxsplit=5)
        number(value, line, "a class number")
        if len(fields) < 3:
            raise error(line, f'expected "value red green blue alpha label", found {quoted(text)}.')
        colors.append(channels([*fields, "255"][:4], line, 255))
    if not colors:
        raise error(1, 'found no line of the form "value red green blue alpha label".')
    return categories(colors)


def write_text(colormap: crafted.Colormap) -> bytes:
    warn_of_losses(colormap, "QGIS text", keeps="alpha stops classes")
    if not colormap.discrete:
        mode, (at, colors) = "INTERPOLATED", Segments.of(colormap).points(apart=True)
        values, labels = list(map(figure, at)), [f"{value:.4g}" for value in at]
    elif is_categories(colormap):
        mode, colors = "EXACT", colormap.colors
        values = labels = list(map(str, range(len(colors))))
    else:
        mode, colors, edges = "DISCRETE", colormap.colors, colormap.stops
        values = [*map(figure, edges[1:-1]), "inf"]
        labels = [f"{low:.4g} - {high:.4g}" for low, high in itertools.pairwise(edges)]
    rows = (",".join(row) for row in zip(values, map(spell, colors), labels, strict=True))
    return _text.encode(["# QGIS Generated Color Map Export File", f"INTERPOLATION:{mode}", *rows])


def spell(rgba: Array) -> str:
    return ",".join(map(str, to_bytes(rgba).tolist()))
