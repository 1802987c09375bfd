"""GIMP gradients (.ggr), which Krita and cpt-city use too."""

import re
from typing import NamedTuple

import numpy as np

import crafted
from crafted.color import Array
from crafted_formats import _text
from crafted_formats._segments import Segments, from_hsv, mix, to_hsv
from crafted_formats._text import channels, error, number, quoted

_SHAPES = ("linear", "curved", "sine", "sphere rising", "sphere falling", "step")
_SPACES = ("rgb", "hsv anticlockwise", "hsv clockwise")
_SAMPLES = 512  # Over the whole map, for segments that are not straight in sRGB.
_FEWEST_SAMPLES = 16
_TINY = 1e-10
_JOIN = 1e-4  # Positions are written with six decimals.


class _Segment(NamedTuple):
    left: float
    middle: float
    right: float
    start: list[float]
    end: list[float]
    shape: str
    space: str
    follows_tool: bool


def recognizes(data: bytes) -> bool:
    return re.search(r'^[ \t"]*+GIMP Gradient', _text.head(data), re.IGNORECASE | re.MULTILINE) is not None


def read(data: bytes) -> crafted.Colormap:
    lines = [line for line in _text.lines(crafted.io.decode(data)) if not _text.is_comment(line.text)]
    mark = next(
        (at for at, line in enumerate(lines) if line.text.strip('"').lower().startswith("gimp gradient")),
        None,
    )
    if mark is None:
        raise error(1, 'expected "GIMP Gradient".')
    name, rest = "", lines[mark + 1 :]
    if rest and rest[0].text.lower().startswith("name:"):  # The oldest files have no name.
        name, rest = rest[0].text[5:].strip(), rest[1:]
    if len(rest) < 2:
        raise error(lines[-1].number, "found no segments.")
    count, *rows = rest
    if number(count.text.strip(",;"), count.number, "the number of segments") != len(rows):
        raise error(count.number, f"the file promises {count.text} segments, but has {len(rows)}.")
    _text.check_count(len(rows), count.number, per_color=1)
    separator = _text.separator_of(rows)
    segments = [_segment(_text.cells(row.text, separator), row.number) for row in rows]
    for row, segment, before in zip(rows, segments, [0, *(each.right for each in segments)], strict=False):
        if abs(segment.left - before) > _JOIN:
            raise error(row.number, f"this segment starts at {segment.left:g}, not at {before:g}.")
    if segments[-1].right < 1 - _JOIN:
        raise error(rows[-1].number, f"the last segment ends at {segments[-1].right:g}, not at 1.")
    if any(each.follows_tool for each in segments):
        crafted.warn(
            "the gradient follows GIMP's foreground or background colour. Using the colours saved with it."
        )
    places, colors = (np.concatenate(each) for each in zip(*map(_points, segments), strict=True))
    return Segments.within(np.maximum.accumulate(places), colors).colormap(name=name or "colormap")


def _segment(cells: list[str], line: int) -> _Segment:
    if len(cells) not in (13, 15):
        raise error(line, f"expected a segment's 13 or 15 numbers, found {len(cells)}.")
    left, middle, right, *rgba = channels(cells[:11], line, 1)
    if not left - _JOIN <= middle <= right + _JOIN or right < left:
        raise error(line, "a segment's left, middle and right must rise.")
    shape, space = _choice(cells[11], _SHAPES, line), _choice(cells[12], _SPACES, line)
    follows_tool = any(number(cell, line) for cell in cells[13:])
    return _Segment(left, middle, right, rgba[:4], rgba[4:], shape, space, follows_tool)


def _choice(cell: str, choices: tuple[str, ...], line: int) -> str:
    if (index := number(cell, line)) not in range(len(choices)):
        raise error(line, f"expected a type of blend from 0 to {len(choices) - 1}, found {quoted(cell)}.")
    return choices[int(index)]


def _points(segment: _Segment) -> tuple[Array, Array]:
    """Places and colours between which a straight blend in sRGB follows the segment."""
    width = segment.right - segment.left
    middle = float(np.clip((segment.middle - segment.left) / max(width, _TINY), _TINY, 1 - _TINY))
    is_straight = segment.shape == "linear" and segment.space == "rgb"
    if segment.shape == "step":
        shares, progress = np.array([0, middle, middle, 1]), np.array([0.0, 0, 1, 1])
    elif is_straight and (abs(middle - 0.5) * width < 2e-6 or segment.start == segment.end):
        shares = progress = np.array([0.0, 1.0])
    elif is_straight:
        shares, progress = np.array([0, middle, 1]), np.array([0, 0.5, 1])
    else:
        count = max(_FEWEST_SAMPLES, round(_SAMPLES * width))
        # Closer together towards the ends of each half, where the curves are steepest.
        half = (1 - np.cos(np.linspace(0, np.pi, count))) / 2
        shares = np.r_[middle * half[:-1], middle + (1 - middle) * half]
        progress = _progress(segment.shape, shares, middle)
    return segment.left + width * shares, _colors(segment, progress[:, None])


def _progress(shape: str, shares: Array, middle: float) -> Array:
    """How far the colour has gone from the left one to the right, as in GIMP's gimpgradient.c."""
    linear = np.interp(shares, [0, middle, 1], [0, 0.5, 1])
    if shape == "curved":
        return np.asarray(np.clip(shares, 0, 1) ** (np.log(0.5) / np.log(middle)))
    if shape == "sine":
        return np.asarray((1 - np.cos(np.pi * linear)) / 2)
    if shape == "sphere rising":
        return np.asarray(np.sqrt(1 - (1 - linear) ** 2))
    if shape == "sphere falling":
        return np.asarray(1 - np.sqrt(1 - linear**2))
    return np.asarray(linear)


def _colors(segment: _Segment, progress: Array) -> Array:
    ends = np.array([segment.start, segment.end])
    rgba = np.where(progress < 1, mix(ends[0], ends[1], progress), ends[1])
    if segment.space != "rgb":
        start, end = to_hsv(ends)
        direction = 1 if segment.space == "hsv anticlockwise" else -1
        turn = (direction * (end[0] - start[0])) % 1 or 1  # Equal hues go all the way round.
        end[0] = start[0] + direction * turn
        rgba[:, :3] = from_hsv(mix(start, end, progress))
    return np.clip(rgba, 0, 1)
