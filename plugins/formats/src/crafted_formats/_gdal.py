"""The colour files of ``gdaldem color-relief``, and the rules of GRASS's ``r.colors``, which they follow."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

import crafted
from crafted.color import Array
from crafted_formats import _text
from crafted_formats._ferret import MAPPING
from crafted_formats._gdal_rows import GDAL_NAMES, GRASS_NAMES, Row, contrary_header, mostly_rules, split
from crafted_formats._losses import has_kind_comment, kind_comment, warn_of_losses
from crafted_formats._segments import Segments, to_bytes
from crafted_formats._text import channels, error, figure, is_number, number, quoted

_DISPUTED = {"aqua", "grey", "gray", "brown"}  # The others differ only by rounding.
_USUAL_NO_DATA = (-999, -9999, -99999, -32767, -32768)
_HUGE = 1e30  # Rasters of floats mark missing cells with the lowest float.


def recognizes(data: bytes) -> bool:
    text = _text.head(data)
    try:
        return mostly_rules(*split(text)) and not MAPPING.search(text)
    except crafted.BadValueError:
        return False


def read(data: bytes, *, limits: Any = None) -> crafted.Colormap:
    return _read(crafted.io.decode(data), GDAL_NAMES, limits)


def recognizes_grass(data: bytes) -> bool:
    return recognizes(data)


def read_grass(data: bytes, *, limits: Any = None) -> crafted.Colormap:
    return _read(crafted.io.decode(data), GRASS_NAMES, limits)


def read_either(text: str) -> crafted.Colormap:
    """As GRASS reads it if it has a word that only GRASS knows; else as gdaldem does."""
    rows = split(text)[1]
    if any(row.key in ("default", "end") or row.name.startswith("#") for row in rows):
        return _read(text, GRASS_NAMES, None)
    found = _read(text, GDAL_NAMES, None)
    disputed = _DISPUTED
    if all("," in row.text and row.name for row in rows):  # It may be a plain table, with CSS's names.
        css = crafted.color.named_colors()
        disputed = {name for name, code in GDAL_NAMES.items() if css[name] != "#" + code}
    if row := next((each for each in rows if each.name in disputed), None):
        crafted.warn(
            f"line {row.line}: {quoted(row.name)} is read as in gdaldem, #{GDAL_NAMES[row.name]}. Say "
            'whose names these are with format="gdal" or format="grass", or with columns="x" for CSS.'
        )
    return found


def _read(text: str, names: Mapping[str, str], limits: Any) -> crafted.Colormap:
    if re.match(r"\s*+% *+[-\d.e]++ ++[-\d.e]++\s*?\n[^\n]*:", text):
        raise error(1, "this is GRASS's internal colour table. Export its rules with r.colors.out.")
    titles, rows = split(text)
    if header := contrary_header(titles):
        raise error(
            header.line, f'expected "value red green blue", but the header says {quoted(header.text)}.'
        )
    arguments: dict[str, Any] = {}
    rules: list[Row] = []
    for row in rows:
        if row.key == "nv":
            arguments["bad"] = _color(row, names)
        elif row.key == "default":
            arguments["under"] = arguments["over"] = _color(row, names)
        elif row.text.lower() != "end":
            rules.append(row)
    if not rules:
        raise error(rows[0].line if rows else 1, 'found no line of the form "value red green blue".')
    _text.check_count(len(rules), rules[-1].line)
    colors = np.array([_color(row, names) for row in rules])
    if 0 < colors[:, :3].max() <= 1 / 255 and (255 * colors % 1).any():
        raise error(rules[0].line, 'expected channels from 0 to 255. For 0..1, give format="csv".')
    found = _placed(rules, colors, limits, from_either_end=names is GRASS_NAMES).colormap(**arguments)
    return found.replace(kind="qualitative") if found.discrete and has_kind_comment(text) else found


def _color(row: Row, names: Mapping[str, str]) -> list[float]:
    if re.search(r"[,;]\s*+[,;]", row.text):
        raise error(row.line, "expected a number, found an empty cell.")
    if len(row.levels) > 5:  # One more may be a label.
        raise error(row.line, f'expected "value red green blue alpha", found {len(row.levels) + 1} numbers.')
    if not row.name:
        rgb = [*row.fields[1:4], "", "", ""][:3]
        return channels([*rgb, *row.levels[3:], 255][:4], row.line, 255)
    if row.name not in names and not row.name.startswith("#"):
        known = ", ".join(sorted(names))
        raise error(row.line, f"unknown colour {quoted(row.fields[1])}. The names here are {known}.")
    if len(row.fields) == 4 and is_number(row.fields[2]) and _text.is_color(row.fields[3]):
        raise error(row.line, 'found two colours in one row. For a GMT palette, give format="gmt".')
    rgba = _text.hex_color(names.get(row.name, row.name), row.line)
    alpha = [field for field in row.fields[2:3] if is_number(field)]
    return rgba[:3] + (channels(alpha, row.line, 255) or rgba[3:])


def _placed(rules: list[Row], colors: Array, limits: Any, *, from_either_end: bool) -> Segments:
    """Rules may come in any order. Those that share a value keep theirs, but in a falling list of GRASS's."""
    values = np.array([number(row.key, row.line, "a value") for row in rules])
    _text.warn_of_thousands([row.key for row in rules], [row.line for row in rules])
    is_share = np.array([row.key.endswith("%") for row in rules])
    for index in np.flatnonzero(is_share & ((values < 0) | (values > 1))):
        raise error(rules[index].line, f"expected a percentage from 0 to 100, found {rules[index].key}.")
    if limits is not None:
        low, high = _limits(limits)
        values = np.where(is_share, values, (values / 2 - low / 2) / (high / 2 - low / 2))
    elif is_share.any() and not is_share.all():
        row = rules[int(np.flatnonzero(~is_share)[-1])]
        raise error(
            row.line,
            f"the value {row.key} has no place among percentages until the data's range is known. "
            'Give it with the options format="gdal" (or "grass") and limits=(low, high).',
        )
    order = np.arange(len(rules))[:: -1 if from_either_end and values[0] > values[-1] else 1]
    order = order[np.argsort(values[order], kind="stable")]
    if limits is not None or is_share.all():
        return Segments.within(values[order], colors[order])
    warn_of_no_data(rules[order[0]].line, values[order])
    return Segments.through(values[order], colors[order], [rules[index].line for index in order])


def _limits(limits: Any) -> tuple[float, float]:
    try:
        low, high = map(float, re.split("[,/]", limits) if isinstance(limits, str) else limits)
    except (TypeError, ValueError):
        low = high = np.nan
    if not -np.inf < low < high < np.inf:
        raise crafted.BadValueError(
            f"limits must be the data's lowest and highest value, not {quoted(limits)}."
        )
    return low, high


def warn_of_no_data(line: int, values: Array) -> None:
    """For rising values, of which the first is on the line."""
    is_usual = values[0] in _USUAL_NO_DATA or values[0] < -_HUGE
    if is_usual and len(values) > 2 and values[1] > values[0] / 2:
        crafted.warn(
            f"line {line}: {values[0]:g} is read as a value, as gdaldem does, and takes much of the map. "
            'If it stands for missing data, write "nv" in its place.'
        )


def write(colormap: crafted.Colormap) -> bytes:
    """Positions are percentages, so that the one file suits any raster."""
    warn_of_losses(colormap, "GDAL colour relief", keeps="alpha stops classes bad bad-alpha")
    at, rgba = Segments.of(colormap).points(apart=True)
    rows = [(f"{figure(round(100 * place, 10))}%", color) for place, color in zip(at, rgba, strict=True)]
    rows.append(("nv", colormap(np.nan)))
    rules = (" ".join([value, *map(str, to_bytes(color).tolist())]) for value, color in rows)
    return _text.encode([*kind_comment(colormap), *rules])
