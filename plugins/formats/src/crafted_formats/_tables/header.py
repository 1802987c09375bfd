"""Finding a table's header, which is followed or refused but never passed over."""

import re

import crafted
from crafted_formats import _text
from crafted_formats._tables import column_names, guess
from crafted_formats._tables.sheet import COMMENT, Row, Sheet, numbers
from crafted_formats._text import error, is_number, quoted

LETTERS = 'x for position, r, g, b, a, "xt" for the two bounds of a class, or "-" to skip'
_HEADER_ROWS = 3  # Units or a rule may lie between the names and the numbers.


def header_of(sheet: Sheet) -> list[str]:
    """A name for each column, from a header that is understood; or none. Any other header is refused."""
    for row in reversed(sheet.above[-_HEADER_ROWS:]):
        names = _aligned(row, sheet)
        roles = column_names.roles_of(names)
        if sheet.color is not None:
            if len(names) == len(sheet.rows[0].cells) and _is_header_of_colors(row, sheet, roles):
                return names
            continue
        # A title may speak of red or green, but a header stands over numbers.
        named = [roles[role] for role in "rgb" if roles.get(role) in sheet.numeric]
        if (len(named) >= 2 and {*"rgb"} <= roles.keys()) or roles.get("k") in sheet.numeric:
            return names
        if len(named) == 2 and abs(named[0] - named[1]) == 1:
            raise error(row.line, f"the header must name all of red, green and blue. {advice(sheet)}")
        if column_names.names_other_space(names):
            found = quoted(" ".join(names))
            raise error(
                row.line,
                f"the columns must be red, green and blue, not {found}. Convert them; "
                "or if the header is wrong, give the option columns.",
            )
    if sheet.color is None:
        _check_unknown_header(sheet)
    return []


def _is_header_of_colors(row: Row, sheet: Sheet, roles: dict[str, int]) -> bool:
    return bool(roles) or not (row.is_comment or _is_set_apart(row, sheet))


def _aligned(row: Row, sheet: Sheet) -> list[str]:
    """The row's cells, if they can stand over the table's columns."""
    first = sheet.rows[0]
    names = row.cells[1:] if row.cells[0] in COMMENT else row.cells
    if len(names) == 1 and len(first.cells) > 1:  # A comment need not use the rows' separator.
        names = re.findall(r"[^\s,;#]+", names[0])
    if sheet.spaced:
        names = [name for name in names if not re.fullmatch(r"[\d.]+-[\d.]+|%", name)]  # As in "red (0-255)".
    if len(names) == len(first.cells) - 1 and _has_unnamed_index(sheet):
        return ["", *names]
    if len(names) < len(first.cells) - 1 and len(names) <= max(sheet.numeric, default=0):
        return []
    return [] if len(names) > len(first.cells) and row.is_comment else names


def _has_unnamed_index(sheet: Sheet) -> bool:
    """Spreadsheets and R give no name to a first column that labels or counts the rows."""
    last = sheet.rows[0].cells[-1]
    if not (is_number(last) or _text.is_code(last)):
        return False
    if not all(is_number(row.at(0)) for row in sheet.rows):
        return True
    first = numbers(sheet.rows, [0])[:, 0]
    may_end_in_alpha = len({row.cells[-1] for row in sheet.rows}) == 1
    return guess.counts_rows(first) or (guess.is_ordered(first) and not may_end_in_alpha)


def _is_set_apart(row: Row, sheet: Sheet) -> bool:
    """Whether more space lies below it than between the table's rows."""
    lines = [each.line for each in sheet.rows[:2]]
    return lines[0] - row.line > max(1, lines[-1] - lines[0])


def _check_unknown_header(sheet: Sheet) -> None:
    row = next((each for each in reversed(sheet.above) if not each.is_comment), None)
    if row is None or _is_set_apart(row, sheet):
        return
    names = _aligned(row, sheet)
    if len(names) != len(sheet.rows[0].cells):
        return
    names = [names[column] for column in sheet.numeric if column < len(names)]
    if column_names.says_nothing(names) or column_names.reads_as_title(names):
        return
    found = quoted(" ".join(row.cells))
    if sheet.spaced and not column_names.roles_of(names) and max(map(len, names)) > 3:
        crafted.warn(f"line {row.line}: {found} is read as a title, but may be a header. {advice(sheet)}")
    else:
        raise error(row.line, f"cannot tell red, green and blue from the header {found}. {advice(sheet)}")


def advice(sheet: Sheet) -> str:
    example = {3: "rgb", 4: "xrgb"}.get(len(sheet.numeric), "xrgba".ljust(len(sheet.numeric), "-"))
    return (
        f'Give the option columns a letter for each column of numbers, as in columns="{example}": {LETTERS}.'
    )
