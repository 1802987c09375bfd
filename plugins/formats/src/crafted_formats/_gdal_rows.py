"""The rows of a colour relief for GDAL or GRASS, and the signs that tell one from a plain table."""

import re
from typing import NamedTuple

import numpy as np

from crafted_formats import _text
from crafted_formats._tables import column_names, guess
from crafted_formats._text import is_number

_PRIMARIES = {
    "white": "ffffff", "black": "000000", "red": "ff0000", "green": "00ff00", "blue": "0000ff",
    "yellow": "ffff00", "magenta": "ff00ff", "cyan": "00ffff",
}  # fmt: skip
GDAL_NAMES = _PRIMARIES | {
    "aqua": "00bfbf", "grey": "bfbfbf", "gray": "bfbfbf", "orange": "ff7f00", "brown": "bf7f3f",
    "purple": "7f00ff", "violet": "7f00ff", "indigo": "007fff",
}  # fmt: skip
GRASS_NAMES = _PRIMARIES | {
    "aqua": "6480ff", "grey": "808080", "gray": "808080", "orange": "ff8000", "brown": "b44d19",
    "purple": "8000ff", "violet": "8000ff", "indigo": "0080ff",
}  # fmt: skip
_KEYWORDS = ("nv", "default")
_COMMENT = ("#", "/", "%", "!", ";")
_LAYOUT = {"x": 0, "value": 0, "r": 1, "g": 2, "b": 3, "a": 4}
_STARTS_NUMBER = tuple("-+0123456789")
_DECIMAL_COMMA = re.compile(r"[-+]?\d++,\d++(?:%.*+|(?:[\s;]++[^\s;,]++){3,}+)")
_SAMPLE_ROWS = 1000
_SAMPLE_LETTERS = 4000


class Row(NamedTuple):
    """``key`` is the value or a keyword, ``levels`` the numbers after it, and ``name`` any word instead."""

    line: int
    text: str
    fields: list[str]
    key: str
    name: str
    levels: list[str]

    @property
    def is_rule(self) -> bool:
        if self.name:  # With a second colour, it is a slice of GMT's.
            is_slice = len(self.fields) == 4 and is_number(self.fields[2]) and _text.is_color(self.fields[3])
            has_color = (self.name in GDAL_NAMES or self.name.startswith("#")) and not is_slice
        else:
            has_color = len(self.levels) in (3, 4)
        return has_color and (is_number(self.key) or self.key in _KEYWORDS)


def _row(line: int, text: str) -> Row:
    # Between a spreadsheet's semicolons, a space may lie inside a number.
    is_from_spreadsheet = re.match(r"[^;]*+(?:;[\d\s]*+){2}", text) is not None
    separators = r"\s*+;[\s;]*+" if is_from_spreadsheet else r"[\s,:;|]++"
    fields = re.split(separators, text.replace(" %", "%"), maxsplit=12)
    key, *rest = fields
    count = next((at for at, field in enumerate(rest) if not is_number(field)), len(rest))
    name = rest[0].lower() if rest and not count else ""
    return Row(line, text, fields, key.lower(), name, rest[:count])


def split(text: str) -> tuple[list[Row], list[Row]]:
    """The titles, and the rules."""
    lines = [
        (number, _text.plain(words).replace('"', "").strip("| \t").rstrip(",; \t"))
        for number, words in _text.lines(text)
        if not _text.is_comment(words, _COMMENT)
    ]
    # A comma parts fields, unless it only ever stands inside the first number of a row.
    with_commas = [words for _, words in lines if "," in words and words.startswith(_STARTS_NUMBER)]
    if all(map(_DECIMAL_COMMA.fullmatch, with_commas)):
        lines = [(number, re.sub(r"^([-+]?\d++),", r"\1.", words)) for number, words in lines]
    rows = [_row(*line) for line in lines]
    first = next((at for at, row in enumerate(rows) if _starts_rules(row)), len(rows))
    return rows[:first], rows[first:]


def _starts_rules(row: Row) -> bool:
    """Whether a line is a rule, perhaps with a slip in it, rather than a title."""
    rest = row.fields[1:]
    if not (is_number(row.key) or row.key in _KEYWORDS):
        has_digit = any(map(str.isdigit, row.key))
        return len(row.levels) >= 3 or (has_digit and len(rest) == 1 and _text.is_color(row.name))
    if _text.is_color(row.name) or sum(map(is_number, rest)) >= 2:
        return True
    return is_number(row.key) and len(rest) < 3 and not (row.name and column_names.reads_as_title(rest))


def contrary_header(titles: list[Row]) -> Row | None:
    """A header among the last titles that names other columns than a rule has."""
    for row in titles[-3:]:
        roles = column_names.roles_of(row.fields)
        is_header = {*"rgb"} <= roles.keys() or "k" in roles or {"from", "to"} <= roles.keys()
        if column_names.names_other_space(row.fields) or (is_header and not roles.items() <= _LAYOUT.items()):
            return row
    return None


def mostly_rules(titles: list[Row], rows: list[Row]) -> bool:
    sample = rows[:_SAMPLE_ROWS]
    rules = [row for row in sample if row.is_rule]
    if 2 * len(rules) <= len(sample) or all(row.key in _KEYWORDS for row in rules) or contrary_header(titles):
        return False
    levels = [level for row in rules for level in row.levels[:3]]
    if any(level.endswith("%") for level in levels):
        return False
    amounts = [float(level.replace(",", ".")) for level in levels]
    fractions = sum(0 < amount < 1 for amount in amounts)
    return not fractions or fractions < sum(amount > 1 for amount in amounts)


def has_signs(text: str) -> bool:
    """Whether it holds something that rules have and plain tables do not."""
    if not mostly_rules(*split(text[:_SAMPLE_LETTERS])):
        return False
    titles, rows = split(text)
    rules = [row for row in rows if row.is_rule]
    has_header = any(len(row.fields) == len(rows[0].fields) for row in titles[-1:])
    counts = {len(row.levels) for row in rules}
    if counts == {0}:  # Under a header, or beside other names, names are CSS's.
        all_known = all(row.is_rule or row.key == "end" for row in rows)
        has_word = any(row.name in GDAL_NAMES or row.key == "default" for row in rules)
        return all_known and has_word and not has_header
    if any(row.key in (*_KEYWORDS, "end") or row.key.endswith("%") for row in rows):
        return True
    if any(re.match(r"\S++\s++\d++:\d++:\d|[^\s:]++:\d++:\d", row.text) for row in rules):
        return True
    if _has_decimal_commas(text):
        return False
    if len({"," in row.text for row in rules}) > 1 and len(rules) == len(rows):
        return True
    if len(counts) > 1:  # With alpha on some rows only; but not RGBA with one stray number.
        return 0 in counts or 2 * len({row.key for row in rules}) > len(rules)
    return not has_header and _are_unsorted_heights(rules)


def _has_decimal_commas(text: str) -> bool:
    """Whether a table's own separator leaves numbers such as 0,5 whole."""
    lines = _text.lines(text[:_SAMPLE_LETTERS])
    separator = _text.separator_of(lines)
    cells = [cell for line in lines for cell in _text.cells(line.text, separator)]
    with_commas = [cell for cell in cells if "," in cell and is_number(cell)]
    are_fractions = all(cell.startswith(("0,", "1,0")) for cell in with_commas)
    return bool(with_commas) and (separator is not None or are_fractions)


def _are_unsorted_heights(rules: list[Row]) -> bool:
    """Several values pass 255, so they are neither reds nor one slip among reds."""
    values = np.array([float(row.key.replace(",", ".")) for row in rules])
    return bool(
        ((values < 0) | (values > 255)).sum() > 1 and np.isfinite(values).all()
    ) and not guess.is_ordered(values)
