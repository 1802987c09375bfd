"""The colour spectrum files (.clr) of Golden Software's Surfer, Grapher and Voxler."""

import re

import numpy as np

import crafted
from crafted.color import Array
from crafted_formats import _text
from crafted_formats._segments import Segments, to_unit
from crafted_formats._text import channels, error, number

_HEADER = re.compile(
    r'^[ \t"]*+ColorMap((?:[ \t,;"]++\d{1,6}){2,4})[ \t,;"]*+$', re.IGNORECASE | re.MULTILINE
)
_LINEAR = 0  # Version 3's number for the method; earlier versions know no other.


def recognizes(data: bytes) -> bool:
    return _HEADER.search(_text.head(data)) is not None


def read(data: bytes) -> crafted.Colormap:
    text = crafted.io.decode(data)
    if not (header := _HEADER.search(text)):
        raise error(1, 'expected a first line such as "ColorMap 1 1".')
    line = text.count("\n", 0, header.start()) + 1
    version, method, *counts = map(int, re.findall(r"\d+", header[1]))
    if version not in (1, 2, 3):
        raise error(line, f"expected version 1, 2 or 3, found {version}.")
    rows = [row for row in _text.lines(text) if row.number > line and not _text.is_comment(row.text)]
    if not rows or (counts and (sum(counts) != len(rows) or not counts[0])):
        raise error(line, f"the header promises {sum(counts) or 'some'} nodes, but the file has {len(rows)}.")
    _text.check_count(len(rows), rows[-1].number)
    if version == 3 and method != _LINEAR:
        crafted.warn(
            f"Surfer's interpolation method {method} is approximated by a straight blend between the nodes."
        )
    # Version 3, and Voxler's version 2, list the opacities after the colours.
    color_count = counts[0] if counts else len(rows)
    color_rows, opacity_rows = rows[:color_count], rows[color_count:]
    places, levels = _nodes(color_rows, "position red green blue", 255, spare=1)
    segments = Segments.through(places, levels, [row.number for row in color_rows])
    if opacity_rows:
        places, opacities = _nodes(opacity_rows, "position opacity", 1, spare=0)
        unit = to_unit(places, [row.number for row in opacity_rows]) if len(places) > 1 else np.zeros(1)
        segments = segments.with_alpha(unit, opacities[:, 0])
    return segments.colormap()


def _nodes(rows: list[_text.Line], form: str, top: float, *, spare: int) -> tuple[Array, Array]:
    """Positions, and the levels at each in 0..1. A ``spare`` last level is full where it is left out."""
    width, separator = len(form.split()), _text.separator_of(rows)
    places, levels = [], []
    for line, words in rows:
        cells = _text.cells(words, separator)
        if not width <= len(cells) <= width + spare:
            raise error(line, f'expected "{form}", found {len(cells)} fields.')
        places.append(number(cells[0], line))
        levels.append(channels([*cells, top][1 : width + spare], line, top))
    return np.array(places), np.array(levels)
