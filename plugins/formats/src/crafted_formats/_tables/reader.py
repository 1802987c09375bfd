"""Plain tables of colours. One is read only if a single reading fits every row and the header."""

import re
from typing import Any

import numpy as np

import crafted
from crafted.color import Array
from crafted_formats import _gdal, _gdal_rows, _gmt, _text
from crafted_formats._losses import is_even
from crafted_formats._presets import choose
from crafted_formats._segments import Segments, categories, classes, edges_below, ranges
from crafted_formats._tables import column_names
from crafted_formats._tables.colors import colors_of
from crafted_formats._tables.header import header_of
from crafted_formats._tables.roles import Roles, from_option, from_table
from crafted_formats._tables.sheet import Row, Sheet, doubts, numbers, parse
from crafted_formats._text import error

_OTHER_FORMATS = re.compile(
    r"^[^\w\n]*+(?:INTERPOLATION *:|GIMP (?:Palette|Gradient)|COLOR_MODEL|RGB_Mapping)"
    r"|^\W?ColorMap\W++[123]\W++\d"
    r'|\A\s*+<|" *:|^\s*+--color-',
    re.IGNORECASE | re.MULTILINE,
)
_MAX_TITLES = 20


def recognizes(data: bytes) -> bool:
    text = _text.head(data)
    if _OTHER_FORMATS.search(text) or _is_valid_json(data):
        return False
    try:
        if _gmt.outranks_a_table(data):
            return False
        if _gdal_rows.has_signs(text):
            return True
        sheet = parse(text)[0][1]
    except crafted.BadValueError:
        return False
    if len(sheet.above) > _MAX_TITLES + len(sheet.rows):
        return False
    if sheet.color is not None:
        is_slice = len(sheet.rows[0].cells) == 4 and sheet.rows[0].shape == (0, 2)
        return not (is_slice and _text.is_color(sheet.rows[0].cells[1]))
    return (
        len(sheet.numeric) <= 5
        or any("r" in column_names.roles_of(row.start) for row in sheet.above[-3:])
        or not _gmt.recognizes(data)
    )


def _is_valid_json(data: bytes) -> bool:
    try:
        return _text.is_json(data) and crafted.io.parse_json(data) is not None
    except crafted.BadValueError:
        return False


def read(
    data: bytes, *, columns: str | None = None, scale: float | None = None, preset: str | int | None = None
) -> crafted.Colormap:
    text = crafted.io.decode(data)
    if columns is None and scale is None and preset is None and _gdal_rows.has_signs(text):
        return _gdal.read_either(text)
    return _from_text(text, columns, scale, preset, indexed=False)


def read_indexed(data: bytes, columns: str | None, scale: float | None) -> crafted.Colormap:
    """For a format in which any column before red, green and blue places the rows."""
    return _from_text(crafted.io.decode(data), columns, scale, None, indexed=True)


def _from_text(
    text: str, columns: str | None, scale: object, preset: object, *, indexed: bool
) -> crafted.Colormap:
    names, sheets = zip(*parse(text), strict=True)
    sheet = sheets[choose(names, preset)]
    notes = doubts(sheet)
    found = from_sheet(sheet, columns, scale, indexed=indexed)
    for note in notes:
        crafted.warn(note)
    return found


def from_sheet(
    sheet: Sheet, columns: str | None, scale: object, *, indexed: bool = False
) -> crafted.Colormap:
    sheet, bad = _without_no_data(sheet)
    _text.check_count(len(sheet.rows), sheet.rows[-1].line)
    # Over a column of codes, these two say which end of eight digits is alpha.
    is_order = sheet.color is not None and len(sheet.numeric) < 3 and str(columns).lower() in ("argb", "rgba")
    order = str(columns).lower() if is_order else None
    if columns is None or is_order:
        names = header_of(sheet)
        roles = from_table(sheet, names, indexed=indexed)
    else:
        names, roles = [], from_option(sheet, columns)
    _text.check_count(len(sheet.rows), sheet.rows[-1].line, per_color=1 + ("x" in roles))
    found = _placed(colors_of(sheet, names, roles, scale, order), sheet.rows, roles, bad=bad)
    return _as_categories(found, names, roles) if "category" in map(str.lower, names) else found


def _without_no_data(sheet: Sheet) -> tuple[Sheet, list[float] | None]:
    """A row that starts with "nv", GDAL's word for it, has the colour for missing data."""
    marked = [row for row in sheet.rows if row.cells[0].lower() == "nv"]
    if not marked:
        return sheet, None
    rows, last = [row for row in sheet.rows if row.cells[0].lower() != "nv"], marked[-1]
    if not rows:
        raise error(last.line, "found no colours but the one for missing data.")
    if sheet.color is not None and not last.shape:
        return sheet._replace(rows=rows), _text.css_color(last.at(sheet.color), last.line)
    return sheet._replace(rows=rows), _text.channels(
        [*map(last.at, (1, 2, 3)), last.at(4) or 255], last.line, 255
    )


def _placed(rgba: Array, rows: list[Row], roles: Roles, **arguments: Any) -> crafted.Colormap:
    lines = [row.line for row in rows]
    if "from" in roles:
        # An empty cell is an open end.
        cells = [(row.at(roles["from"]) or "-inf", row.at(roles["to"]) or "inf") for row in rows]
        spans = [[_text.bound(cell, line) for cell in pair] for pair, line in zip(cells, lines, strict=True)]
        return ranges(spans, rgba, lines, **arguments)
    if "to" in roles:
        tops = np.array([_text.bound(row.at(roles["to"]) or "inf", row.line) for row in rows])
        order = np.argsort(tops, kind="stable")
        if not np.isfinite(tops[order][:-1]).all():
            raise error(lines[0], "only the last class may be open-ended.")
        return classes(edges_below(tops[order].tolist(), lines), rgba[order], **arguments)
    if "x" not in roles:
        return crafted.Colormap(rgba, **arguments)
    values = numbers(rows, [roles["x"]])[:, 0]
    _text.warn_of_thousands([row.at(roles["x"]) for row in rows], lines)
    order = np.arange(len(rows))[:: -1 if values[0] > values[-1] else 1]
    order = order[np.argsort(values[order], kind="stable")]
    if _are_shares(rows, roles["x"], values):
        return Segments.within(values[order], rgba[order]).colormap(**arguments)
    _gdal.warn_of_no_data(lines[order[0]], values[order])
    return Segments.through(values[order], rgba[order], [lines[at] for at in order]).colormap(**arguments)


def _are_shares(rows: list[Row], column: int, values: Array) -> bool:
    """Whether the positions are percentages of the whole map. A first 0 needs no sign, as in CSS."""
    plain = [at for at, row in enumerate(rows) if not row.at(column).endswith("%")]
    if len(plain) == len(rows):
        return False
    for at in plain:
        if at > 0 or values[at] != 0:
            cause = f"the value {values[at]:g} has no place among percentages; use one kind throughout."
            raise error(rows[at].line, cause)
    return bool(values.min() >= 0 and values.max() <= 1)


def _as_categories(found: crafted.Colormap, names: list[str], roles: Roles) -> crafted.Colormap:
    """A column headed "category" makes the rows unordered, unless they have data values too."""
    if "from" in roles:
        is_ours = is_even(found) and [name.lower() for name in names[:2]] == ["from", "to"]
        return found.replace(kind="qualitative") if is_ours else found
    if "to" in roles or "x" in roles:
        return found
    return categories(found.colors, bad=found.bad)
