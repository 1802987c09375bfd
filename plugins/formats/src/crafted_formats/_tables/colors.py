"""The colours in a table's rows, and the scale on which they are written."""

import re

import numpy as np

import crafted
from crafted.color import Array
from crafted_formats import _text
from crafted_formats._tables.roles import Roles
from crafted_formats._tables.sheet import Row, Sheet, numbers
from crafted_formats._text import error, is_number, number, quoted

_PLAIN_RGB = re.compile(
    r"rgba?\( *+([\d.]++)[, ]++([\d.]++)[, ]++([\d.]++)(?:[, /]++([\d.]++))? *+\)", re.IGNORECASE
)
_EIGHT_DIGITS = re.compile(r"(?:#|0x)?[0-9a-f]{8}", re.IGNORECASE)
_SLACK = 1e-3  # By which a rounded number may pass the end of its scale.
_PERCENT_RANGE = (50, 100)  # A table whose brightest channel lies here is very dark, or in percent.


def colors_of(sheet: Sheet, names: list[str], roles: Roles, scale: object, order: str | None) -> Array:
    """RGBA in 0..1. ``order`` is "argb" or "rgba" if the user has said how eight hex digits run."""
    rows = sheet.rows
    top = _top(scale)
    if "k" in roles and "r" not in roles:
        rgba = _from_inks(rows, roles, top)
    elif "r" in roles or sheet.color is None:
        if top is None and names and "%" in names[roles["r"]] and not rows[0].at(roles["r"]).endswith("%"):
            top = 100
        table = numbers(rows, [roles[role] for role in "rgb"])
        if top is None and sheet.color is None and _PERCENT_RANGE[0] <= table.max() <= _PERCENT_RANGE[1]:
            crafted.warn(
                "no channel is above 100, so these may be percentages. They are read as 0..255; "
                "say which with the option scale=100 or scale=255."
            )
        top = top or _likely_top(table)
        rgba = np.c_[_scaled(table, rows, top), np.ones(len(rows))]
    else:
        heading = names[sheet.color].lower() if sheet.color < len(names) else ""
        order = order or (
            "argb" if re.search("a+r+g+b", heading) else "rgba" if re.search("r+g+b+a", heading) else None
        )
        rgba = _from_cells([row.at(sheet.color) for row in rows], rows, top, order)
    if "a" in roles:
        alpha = numbers(rows, [roles["a"]])
        is_percent = bool(names) and "%" in names[roles["a"]] and alpha.max() > 1
        rgba[:, 3:] = _scaled(alpha, rows, 100 if is_percent else _alpha_top(alpha, top))
    return rgba


def _top(scale: object) -> float | None:
    if scale is None:
        return None
    if not (is_number(str(scale)) and 1 <= (top := number(scale, 0)) < 2**32):
        raise crafted.BadValueError(
            f"scale must be the largest value, such as 1 or 255; not {quoted(scale)}."
        )
    return top


def _likely_top(table: Array) -> float:
    return 255 if (table > 1 + _SLACK).sum() > ((table > 0) & (table < 1)).sum() else 1


def _alpha_top(alpha: Array, top: float | None) -> float:
    """Alpha may be in 0..1 beside colours on any scale."""
    if alpha.max() <= 1:
        return 1
    if alpha.max() == 100 and top in (None, 255):
        crafted.warn('alpha goes up to 100, and is read as 0..255. If it is in percent, head it "alpha %".')
    return top or _likely_top(alpha)


def _scaled(table: Array, rows: list[Row], top: float) -> Array:
    unit = table / top
    if (outside := np.argwhere((unit < -_SLACK) | (unit > 1 + _SLACK))).size:
        row, column = outside[0]
        raise error(
            rows[row].line,
            f"expected a number from 0 to {top:g}, found {table[row, column]:g}. "
            "If the table has another scale, give its top with the option scale.",
        )
    return np.clip(unit, 0, 1)


def _from_inks(rows: list[Row], roles: Roles, top: float | None) -> Array:
    """CMYK without a press profile: each channel is (1 − ink)(1 − black)."""
    table = numbers(rows, [roles[role] for role in "cmyk"])
    inks = _scaled(table, rows, top or (100 if table.max() > 1 else 1))
    return np.asarray(np.c_[(1 - inks[:, :3]) * (1 - inks[:, 3:]), np.ones(len(rows))])


def _from_cells(cells: list[str], rows: list[Row], top: float | None, order: str | None) -> Array:
    plain = [match for cell in cells if (match := _PLAIN_RGB.fullmatch(cell))]
    if len(plain) == len(cells):
        return _from_rgb_functions(plain, rows, top)
    rgba = np.array([_text.css_color(cell, row.line) for cell, row in zip(cells, rows, strict=True)])
    has_alpha = np.array([_EIGHT_DIGITS.fullmatch(cell) is not None for cell in cells])
    if order == "argb":
        rgba[has_alpha] = np.roll(rgba[has_alpha], -1, axis=1)
    elif order is None and has_alpha.all():
        _check_alpha_is_last(rgba, cells[0], rows[0].line)
    return rgba


def _from_rgb_functions(matches: list[re.Match[str]], rows: list[Row], top: float | None) -> Array:
    """Not all of these are CSS: R writes rgb() in 0..1, and some programs write alpha in 0..255."""
    pairs = zip(matches, rows, strict=True)
    table = np.array([[number(each, row.line) for each in match.groups("-1")] for match, row in pairs])
    rgb, alpha = table[:, :3], table[:, 3:]
    opaque = _alpha_top(alpha, top)
    alpha[alpha < 0] = opaque
    top = top or (1 if rgb.max() <= 1 else 255)
    return np.column_stack([_scaled(rgb, rows, top), _scaled(alpha, rows, opaque)])


def _check_alpha_is_last(rgba: Array, example: str, line: int) -> None:
    """CSS puts alpha last. Paint.NET, Android and .NET put it first, so most of their codes start with FF."""
    full_first, full_last = (rgba[:, 0] == 1).mean(), (rgba[:, 3] == 1).mean()
    is_one_color_fading = len(rgba) > 1 and (rgba[:, :3] == rgba[0, :3]).all()
    if full_first <= max(0.5, full_last) or is_one_color_fading:
        return
    cause = (
        f"eight digits such as {quoted(example)} could be AARRGGBB or RRGGBBAA. "
        'Say which with the option columns="argb" or columns="rgba".'
    )
    if not example.startswith("#"):
        raise error(line, cause)
    crafted.warn(f"line {line}: read with alpha last, as in CSS, but {cause}")
