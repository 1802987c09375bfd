"""Lines, cells and numbers as people and spreadsheets write them, and errors that name the line."""

import csv
import math
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

import crafted

_MAX_ROWS = 132_000  # Room for the largest map, with two rows for each class.
_MAX_LINES = 400_000  # The same with blank lines between.
_MAX_LINE = 50_000
_NUMBER = re.compile(
    r"[-+]?(?:\d++(?:\.\d*+|,\d++)?|[.,]\d++)(?:e[-+]?\d++)?(?: ?%)?", re.IGNORECASE | re.ASCII
)
HEX = re.compile(r"(?:#|0x)?([0-9a-f]{6}|[0-9a-f]{8})|#([0-9a-f]{3,4})", re.IGNORECASE)
# A CSS colour function with its three to five arguments.
FUNCTION = re.compile(
    r"(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color)\((?=[^()]{0,40}\d)"
    r" *+(?:[^(), /]++[, /]++){2,4}[^(), ]++ *+\)",
    re.IGNORECASE,
)
_LOOKALIKES = {ord(old): new for old, new in zip("−\xa0\u202f“”‘’", "-  \"\"''", strict=True)}


class Line(NamedTuple):
    number: int
    text: str


def error(line: int, cause: str) -> crafted.BadValueError:
    return crafted.BadValueError(f"line {line}: {cause}")


def quoted(value: object) -> str:
    """A piece of a file, short and on one line, for a message."""
    text = one_line(str(value)[:41])
    return f'"{text if len(text) <= 40 else text[:37] + "..."}"'


def one_line(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)


def slug(name: str) -> str:
    """A map's name in letters, digits and hyphens."""
    words = re.findall(r"[a-z0-9]+", name.lower().removeprefix("crafted:"))
    return "-".join(words)[:64] or "colormap"


def head(data: bytes) -> str:
    """Enough of a file's text to recognise it by."""
    return crafted.io.decode(data[:32_768])


def is_json(data: bytes) -> bool:
    """Whether it starts as JSON does."""
    return re.match(r'\s*+(?:\{\s*+["}]|\[\s*+[-\d"\[\]{nt])', head(data)) is not None


def has_json_key(data: bytes, keys: str) -> bool:
    """``keys`` is a regular expression, in any letter case."""
    if not head(data).lstrip().startswith(("[", "{")):
        return False
    return re.search(rf'"(?:{keys})"\s*+:', crafted.io.decode(data), re.IGNORECASE) is not None


def lines(text: str) -> list[Line]:
    """The lines that hold more than separators or a Markdown fence, without space at their ends."""
    too_many = "too many lines; a colormap has at most 65,536 colours."
    if text.count("\n") > _MAX_LINES:
        raise error(_MAX_LINES + 1, too_many)
    if (place := text.find("\0")) >= 0:
        raise error(text.count("\n", 0, place) + 1, "expected text, found binary data.")
    found: list[Line] = []
    for count, line in enumerate(map(str.strip, text.split("\n")), 1):
        if len(line) > _MAX_LINE and not _is_printed_list(line):
            raise error(count, f"a line may have at most {_MAX_LINE:,} characters.")
        if line.strip(',;|" \t') and not line.startswith("```"):
            if len(found) == _MAX_ROWS:
                raise error(count, too_many)
            found.append(Line(count, line))
    return found


def _is_printed_list(line: str) -> bool:
    """JSON and Python print a whole table on one line, with up to five numbers for each colour."""
    return line.startswith(("[", "(")) and line.count(",") + line.count(" ") <= 10 * _MAX_ROWS


def check_count(count: int, line: int, *, per_color: int = 2) -> None:
    """Refuse a long list before the work of reading it. In most formats a class may take two points."""
    if count > per_color * 65_536:
        raise error(line, "too many points; a colormap has at most 65,536 colours.")


def is_comment(text: str, marks: tuple[str, ...] = ("#",)) -> bool:
    """A spreadsheet's error value starts like a comment, but stands for a row that must not vanish."""
    text = text.lstrip('"')
    return text.startswith(marks) and not re.match(r"#(?:N/A|DIV/0!|[A-Z]{3,5}[!?])", text)


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def is_code(cell: str) -> bool:
    """Whether it is a colour as hex or as a CSS function."""
    return (HEX.fullmatch(cell) or FUNCTION.fullmatch(cell)) is not None


def is_name(cell: str) -> bool:
    name = cell.lower()
    return name in crafted.color.named_colors() or name == "transparent"


def is_color(cell: str) -> bool:
    return is_code(cell) or is_name(cell)


def number(cell: object, line: int, what: str = "a number") -> float:
    """A finite number, which may have a decimal comma, or be a percentage of 1."""
    text = str(cell)
    if text.isascii() and text.replace(".", "", 1).isdigit() and len(text) < 300:  # Nearly always, and quick.
        return float(text)
    text = text.strip().replace("−", "-")
    if is_number(text) and math.isfinite(value := float(text.rstrip(" %").replace(",", "."))):
        return value / 100 if text.endswith("%") else value
    raise error(line, f"expected {what}, found {quoted(cell) if text and cell is not None else 'nothing'}.")


def warn_of_thousands(cells: Sequence[str], lines: Sequence[int]) -> None:
    """Among whole numbers in the hundreds, 2.000 or 2,000 is unlikely to mean two."""
    broken = [at for at, cell in enumerate(cells) if not cell.lstrip("-").isdecimal()]
    if not broken or not all(re.fullmatch(r"-?[1-9]\d{0,2}[.,]\d{3}", cells[at]) for at in broken):
        return
    if any(len(digits := cell.lstrip("-")) > 2 and digits.isdecimal() for cell in cells):
        cell, line = cells[broken[0]], lines[broken[0]]
        crafted.warn(f"line {line}: {cell} is read as a decimal. Write thousands without a separator.")


def bound(cell: str, line: int) -> float:
    """A number, or an infinity for the open end of a class."""
    return float(cell) if is_infinite(cell) else number(cell, line)


def is_infinite(cell: str) -> bool:
    return re.fullmatch(r"[-+]?inf(?:inity)?", cell, re.IGNORECASE | re.ASCII) is not None


def channels(cells: Iterable[object], line: int, top: float) -> list[float]:
    """Numbers from 0 to ``top``, as 0..1."""
    values = []
    for cell in cells:
        value = number(cell, line)
        if not -1e-3 <= value / top <= 1 + 1e-3:
            raise error(line, f"expected a number from 0 to {top:g}, found {value:g}.")
        values.append(value / top if 0 <= value <= top else float(value > 0))
    return values


def hex_color(cell: str, line: int) -> list[float]:
    if not (match := HEX.fullmatch(cell)):
        raise error(line, f'expected a colour such as "#186e8d", found {quoted(cell)}.')
    return list(crafted.color.parse("#" + (match[1] or match[2])))


def css_color(cell: str, line: int) -> list[float]:
    """RGBA from hex, a name or a CSS function."""
    if not (is_name(cell) or FUNCTION.fullmatch(cell)):
        return hex_color(cell, line)
    try:
        return list(crafted.color.parse(cell))
    except crafted.BadValueError as problem:
        raise error(line, str(problem)) from None


def plain(text: str) -> str:
    """Without a word processor's minus signs, spaces and quotes."""
    return text if text.isascii() else text.translate(_LOOKALIKES)


def cells(text: str, separator: str | None) -> list[str]:
    """A line's cells, without quotes, brackets and empty cells at the end. None splits at spaces."""
    text = plain(text)
    functions = FUNCTION.findall(text) if "(" in text else []
    if functions:  # Each is one cell, whatever separators it holds. No line of text has a null.
        text = FUNCTION.sub("\0", text)
    if separator is None:
        parts = text.rstrip(",;").split()
    elif '"' in text and len(text) <= _MAX_LINE:
        parts = next(csv.reader([text], delimiter=separator, skipinitialspace=True))
    else:
        parts = text.split(separator)
    found = [part.strip().strip("\"'[](){} \t") for part in parts]
    if functions:
        waiting = iter(functions)
        found = [re.sub("\0", lambda _: next(waiting, ""), cell) for cell in found]
    while found and not found[-1]:
        found.pop()
    return [cell for cell in found if cell] if separator in (None, "\t") else found


def separator_of(rows: Sequence[Line]) -> str | None:
    """The separator that sets the most values apart."""
    sample = [row.text[:2000] for row in rows[:: max(1, len(rows) // 40)]]

    def values(separator: str | None) -> int:
        found = (cell for text in sample for cell in cells(text, separator))
        return sum(is_number(cell) or is_color(cell) for cell in found)

    return max([";", "\t", "|", ",", None], key=values)


def is_title(row: Sequence[str]) -> bool:
    """Whether a line above the data is words, rather than a row with a slip in it."""
    numeric = sum(re.fullmatch(r"[-+.,/\de%]*+", cell) is not None for cell in row if cell.strip("e-"))
    return numeric < max(2, len(row) / 2)


def encode(rows: Iterable[str]) -> bytes:
    return "".join(row + "\n" for row in rows).encode(errors="replace")


def figure(value: float) -> str:
    """In full, but without an exponent, which not every program reads."""
    return np.format_float_positional(value, trim="-")
