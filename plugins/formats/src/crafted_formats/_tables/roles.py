"""What each column of a table means: from the option ``columns``, else the header, else the numbers."""

import re

import numpy as np

import crafted
from crafted.color import Array
from crafted_formats import _text
from crafted_formats._tables import column_names, guess
from crafted_formats._tables.header import LETTERS, advice
from crafted_formats._tables.sheet import Row, Sheet, numbers
from crafted_formats._text import error, is_number, quoted

Roles = dict[str, int]

_PLACES = ("x", "from", "to", "value")


def from_option(sheet: Sheet, columns: object) -> Roles:
    letters = str(columns).strip().lower()
    named = "".join(sorted(letters.replace("-", "")))
    if sheet.color is not None and "r" not in letters:
        letters, pattern = letters.ljust(len(sheet.numeric), "-"), "a?(?:t?x)?"
    else:
        pattern = "a?bgr(?:t?x)?"
    if len(letters) != len(sheet.numeric) or not re.fullmatch(pattern, named):
        raise crafted.BadValueError(
            f"columns needs a letter for each of the {len(sheet.numeric)} columns of numbers: {LETTERS}; "
            f"not {quoted(columns)}."
        )
    roles = {letter: column for letter, column in zip(letters, sheet.numeric, strict=True) if letter != "-"}
    if "t" in roles:
        roles["from"], roles["to"] = roles.pop("x"), roles.pop("t")
    return roles


def letters_for(sheet: Sheet, roles: Roles) -> str:
    """The value of the option ``columns`` that gives these roles."""
    letters = {column: {"from": "x", "to": "t"}.get(role, role) for role, column in roles.items()}
    return "".join(letters.get(column, "-") for column in sheet.numeric)


def from_table(sheet: Sheet, names: list[str], *, indexed: bool) -> Roles:
    """``indexed`` is for a format in which any column before red, green and blue places the rows."""
    roles = column_names.roles_of(names)
    if sheet.color is not None and not all(roles.get(role) in sheet.numeric for role in "rgb"):
        roles = _beside_colors(sheet, names, roles)
    elif not names:
        return _without_header(sheet, indexed)
    _check_row_lengths(sheet, names)
    roles = {role: at for role, at in roles.items() if role not in _PLACES or _holds_numbers(sheet, at)}
    return _with_position(sheet, names, roles)


def _holds_numbers(sheet: Sheet, column: int) -> bool:
    return column != sheet.color and any(is_number(row.at(column)) for row in sheet.rows)


def _check_row_lengths(sheet: Sheet, names: list[str]) -> None:
    for row in sheet.rows if names and sheet.color is None else ():
        if is_number(row.at(len(names))):
            cause = f"the header names {len(names)} columns, but this row has more numbers."
            raise error(row.line, f"{cause} {advice(sheet)}")
    for column in sheet.numeric:
        if column < len(names) and names[column].lower().startswith("transparen"):
            cause = f"cannot tell whether a high {quoted(names[column])} is clear or opaque."
            raise error(sheet.above[-1].line, f"{cause} {advice(sheet)}")


def _beside_colors(sheet: Sheet, names: list[str], named: Roles) -> Roles:
    """Roles in a table with a column of whole colours, which its numbers may spell out more finely."""
    roles = {role: at for role, at in named.items() if role in _PLACES}
    # A plain "a" may be CIELAB's.
    if "a" in named and len(names[named["a"]]) > 1 and _holds_numbers(sheet, named["a"]):
        roles["a"] = named["a"]
    if len(sheet.numeric) < 3 or sheet.color is None:
        return roles
    rgb = np.array([_text.css_color(row.at(sheet.color), row.line)[:3] for row in sheet.rows])
    for start in range(len(sheet.numeric) - 2):
        triple = sheet.numeric[start : start + 3]
        if not all(is_number(row.at(column)) for row in sheet.rows for column in triple):
            continue
        table = numbers(sheet.rows, triple)
        if any(np.abs(table / top - rgb).max() < 1.5 / 255 for top in (1, 255)):
            return roles | dict(zip("rgb", triple, strict=True))
    return roles


def _without_header(sheet: Sheet, indexed: bool) -> Roles:
    rows, numeric = sheet.rows, sheet.numeric
    if sheet.spaced:  # The number in a label such as "Class 1" is no column.
        ends = [
            at for at in range(3, len(numeric)) if numeric[at] > numeric[at - 1] + 1 == numeric[at - 3] + 3
        ]
        numeric = numeric[: min(ends, default=len(numeric))]
    for row in rows:
        if is_number(row.at(numeric[-1] + 1)):
            raise error(row.line, f"expected {len(numeric)} numbers, found {len(row.shape)}.")
    table = numbers(rows, numeric)
    if _has_row_for_each_channel(rows, table):
        raise error(rows[0].line, "found a row for each channel, not for each colour. Transpose the table.")
    has_percentages = rows[0].at(0).endswith("%") and not rows[0].at(1).endswith("%")
    if len(numeric) == 4 and numeric[1] > numeric[0] + 1:  # A label parts the first number from the colour.
        letters = "xrgb" if guess.is_ordered(table[:, 0]) else "-rgb"
    elif len(numeric) in (4, 5) and (indexed or has_percentages):
        letters = "xrgba"[: len(numeric)]
    else:
        letters = guess.letters(table, rows[0].line)
    return from_option(sheet._replace(numeric=numeric), letters)


def _has_row_for_each_channel(rows: list[Row], table: Array) -> bool:
    """Three swatches may be called red, green and blue too, but then each is strongest in its own channel."""
    labels = column_names.roles_of([row.cells[0] for row in rows[:5]])
    if len(labels) != len(rows) or not {*"rgb"} <= labels.keys():
        return False
    return any(table[labels[role], :3].argmax() != channel for channel, role in enumerate("rgb"))


def _with_position(sheet: Sheet, names: list[str], roles: Roles) -> Roles:
    """The roles, with the columns that place the rows: ``x``, or ``to`` with or without ``from``."""
    value = roles.pop("value", None)
    if "to" in roles and "from" not in roles and "x" in roles:
        roles["from"] = roles.pop("x")
    if "to" in roles:
        return roles
    if "from" in roles:
        start = roles.pop("from")
        if start + 1 in sheet.numeric and start + 1 not in roles.values() and _are_bounds(sheet, start):
            return roles | {"from": start, "to": start + 1}
        roles.setdefault("x", start)
    if "x" in roles:
        return _in_order(sheet, roles)
    taken = [*roles.values(), *(at for at, name in enumerate(names) if name.lower() == "category")]
    spare = [column for column in sheet.numeric if column not in taken]
    for column in spare:
        if column + 1 in spare and _are_bounds(sheet, column):
            return roles | {"from": column, "to": column + 1}
    if value is not None:
        return _in_order(sheet, roles | {"x": value})
    # Of two columns before the colours, the first probably just counts the rows.
    colors_start = min(at for at in (*map(roles.get, "rgbcmyk"), sheet.color) if at is not None)
    before = [column for column in reversed(spare) if column < colors_start]
    unnamed = [column for column in spare if not names or (column < len(names) and not names[column])]
    for column in before + unnamed:
        if guess.is_monotone(numbers(sheet.rows, [column])[:, 0]):
            return roles | {"x": column}
    _check_unused(sheet, names, roles, spare)
    return roles


def _check_unused(sheet: Sheet, names: list[str], roles: Roles, spare: list[int]) -> None:
    """Where nothing places the rows, numbers that are left over might have been meant to."""
    for column in spare:
        name = names[column] if column < len(names) else ""
        if column_names.is_aside(name) or len({row.at(column) for row in sheet.rows}) == 1:
            continue
        letters = letters_for(sheet, roles | {"x": column})
        options = (
            f'columns="{letters}" places the colours by it, and "{letters_for(sheet, roles)}" leaves it out'
        )
        if not names:
            cause = f"cannot tell what the numbers in column {column + 1} mean"
            raise error(sheet.rows[0].line, f"{cause}. The option {options}.")
        if name:
            crafted.warn(f"the column {quoted(name)} is not used. The option {options}.")
            return


def _are_bounds(sheet: Sheet, column: int) -> bool:
    if not all(is_number(row.at(at)) for row in sheet.rows for at in (column, column + 1)):
        return False
    return guess.are_bounds(numbers(sheet.rows, [column, column + 1]))


def _in_order(sheet: Sheet, roles: Roles) -> Roles:
    """Positions that turn back may be a slip, or codes rather than positions."""
    values = numbers(sheet.rows, [roles["x"]])[:, 0]
    if len(values) == 1 or guess.is_monotone(values) or values.min() == values.max():
        return roles
    rising = values[0] <= values[-1]
    turn = int(np.argmax(values[1:] < values[:-1] if rising else values[1:] > values[:-1]))
    letters = letters_for(sheet, roles)
    raise error(
        sheet.rows[turn + 1].line,
        f"the values must {'rise' if rising else 'fall'}, but {values[turn + 1]:g} follows {values[turn]:g}. "
        f'The option columns="{letters}" sorts the rows, '
        f'and columns="{letters.replace("x", "-")}" keeps their order.',
    )
