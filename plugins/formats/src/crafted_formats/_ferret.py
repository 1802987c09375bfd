"""Ferret's spectrum files (.spk): a place, then red, green, blue and perhaps opacity, each up to 100."""

import itertools
import re

import numpy as np

import crafted
from crafted_formats import _text
from crafted_formats._segments import Segments
from crafted_formats._text import channels, error, is_number, number, quoted

MAPPING = re.compile(r'^[ \t"]*+RGB_Mapping\W++(\w*)', re.IGNORECASE | re.MULTILINE)


def _rows(text: str) -> list[tuple[int, list[str]]]:
    lines = [_text.Line(count, words.partition("!")[0]) for count, words in _text.lines(text)]
    lines = [line for line in lines if not (MAPPING.match(line.text) or _text.is_comment(line.text))]
    separator = _text.separator_of(lines)
    rows = [(count, cells) for count, words in lines if (cells := _text.cells(words, separator))]
    return list(itertools.dropwhile(lambda row: _text.is_title(row[1]), rows))


def _node(line: int, cells: list[str]) -> tuple[float, list[float]]:
    """A row's place and RGBA. Words after the numbers are a remark."""
    numbers = list(itertools.takewhile(is_number, cells))
    if len(numbers) not in (4, 5):
        raise error(line, f'expected "value red green blue", found {quoted(" ".join(cells))}.')
    return number(numbers[0], line), channels([*numbers, 100][1:5], line, 100)


def recognizes(data: bytes) -> bool:
    """Most have no first line to know them by, but only numbers that stay within 100."""
    text = _text.head(data)
    if MAPPING.search(text):
        return True
    try:
        rows = _rows(text)[:200]
        return bool([_node(line, cells) for line, cells in rows])
    except crafted.BadValueError:
        return False


def read(data: bytes) -> crafted.Colormap:
    text = crafted.io.decode(data)
    mark = MAPPING.search(text)
    mapping = mark[1].lower().removesuffix("s") if mark else "percent"
    if mark and mapping not in ("percent", "by_value", "by_level"):
        line = text.count("\n", 0, mark.start()) + 1
        raise error(line, f"expected Percent, By_value or By_level, found {quoted(mark[1])}.")
    if not (rows := _rows(text)):
        raise error(1, 'found no line of the form "value red green blue".')
    _text.check_count(len(rows), rows[-1][0])
    values, colors = zip(*(_node(line, cells) for line, cells in rows), strict=True)
    order = np.argsort(values, kind="stable")
    places, rgba = np.array(values)[order], np.array(colors)[order]
    if mapping == "by_level":
        return crafted.Colormap(rgba, discrete=True)
    if mapping == "percent":
        return Segments.within(places / 100, rgba).colormap()
    return Segments.through(places, rgba, [rows[index][0] for index in order]).colormap()
