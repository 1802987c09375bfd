"""CSV as people save it: any separator, decimal commas, titles, headers, row labels and gaps."""

import contextlib
import csv
import itertools
import math
import re
import statistics
import unicodedata
from collections.abc import Iterable, Iterator

import numpy as np

from crafted import BadValueError
from crafted.color import Array
from crafted_studio._data.columns import text_column
from crafted_studio._data.table import MOST_COLUMNS, TOTALS, Table, make_table, names_axes

_GAPS = {"", "-", "--", ".", "?", "na", "n/a", "nan", "null", "none", "missing", "***"}
_DECORATION = str.maketrans("−", "-", "\xa0\u202f'%$€£")
_ACCOUNTANTS_MINUS = re.compile(r"\(([\d.,]+)\)|([\d.,]*\d)-")
_SAMPLE_LINES = 200
_BATCH_CELLS = 100_000

_Row = tuple[int, list[str]]  # The number of a line, and its cells.


def read_table(text: str) -> Table:
    """The table in a text. Its layout is judged from the first lines."""
    lines = list(itertools.islice(filter(None, _lines(text)), _SAMPLE_LINES))
    if not lines:
        raise BadValueError("the file is empty.")
    try:
        separator = _separator(lines[-20:])
        sample = [row for row in _split(lines, separator) if _counts(row)]
        comma = _has_decimal_commas(sample, separator)
        columns, width = _find_columns(sample, comma)
        first = _find_first_row(sample, columns, comma)
        rows = ((line, row) for line, row in enumerate(_split(_lines(text), separator), 1) if _counts(row))
        words: dict[int, list[str]] = {at: [] for at in range(width) if at not in columns}
        body = _gather(itertools.islice(rows, first, None), words if width <= MOST_COLUMNS else {})
        grid = _read_rows(body, columns, width, comma)
    except csv.Error as error:
        raise BadValueError(f"it cannot be read as CSV: {error}.") from None
    # Spreadsheets leave empty cells to the right of a table, and below it.
    height, used = (int(np.flatnonzero(~np.isnan(grid).all(axis)).max(initial=0)) + 1 for axis in (1, 0))
    headings = [row for row in reversed(sample[:first]) if any(row)]  # Units may stand under the names.
    above = next(filter(names_axes, headings), headings[0] if headings else [])
    above = [""] * (len(above) == width - 1 and used == len(columns) > 1) + above  # R heads no row names.
    header = [above[at].strip() for at in columns[:used]] if len(above) > columns[used - 1] else []
    texts = {
        at: text_column(above[at].strip() if at < len(above) else "", cells[:height])
        for at, cells in words.items()
        if cells
    }
    return make_table(grid[:height, :used], header, columns[:used], texts)


def _gather(rows: Iterator[_Row], words: dict[int, list[str]]) -> Iterator[_Row]:
    """Pass the rows on, keeping the cells of the columns that are not numbers."""
    for line, row in rows:
        for at, cells in words.items():
            cells.append(row[at] if at < len(row) else "")
        yield line, row


def _counts(row: list[str]) -> bool:
    """A row of empty cells is a row of gaps. An empty line is nothing, and a total would swamp the rest."""
    if len(row) > 1 and row[0].strip(" :").lower() in TOTALS:
        return not any(_is_value(_number(cell)) for cell in row)
    return len(row) > 1 or any(row)


def _lines(text: str) -> Iterator[str]:
    """Every line, so that they can be counted, but comments as empty ones."""
    for match in re.finditer(r"^.*$", text, re.MULTILINE):
        line = match[0]
        comment = line.startswith(("sep=", "//", "#")) and not re.match(r"#[A-Z/0]+[!?A]", line)
        yield "" if comment or line.isspace() else line


def _split(lines: Iterable[str], separator: str) -> Iterator[list[str]]:
    lines = map(str.strip, lines) if separator == " " else lines
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def _plain(cell: str) -> str:
    """Without currency signs and wide digits, and with any minus in front."""
    cell = unicodedata.normalize("NFKC", cell.translate(_DECORATION)).strip()
    negative = _ACCOUNTANTS_MINUS.fullmatch(cell)
    return f"-{negative[1] or negative[2]}" if negative else cell


def _number(cell: str, comma: bool = False) -> float | None:
    """NaN for a gap, and None for text."""
    cell = _plain(cell)
    if cell.lower() in _GAPS or cell.startswith("#"):  # A spreadsheet's #N/A and #DIV/0!.
        return math.nan
    try:
        return float(cell.replace(".", "").replace(",", ".") if comma else cell.replace(",", ""))
    except ValueError:
        return None


def _separator(lines: list[str]) -> str:
    """The first that splits most lines and leaves numbers: beside a semicolon, a comma is a decimal mark."""
    for separator in "\t;|, ":
        rows = [row for row in _split(lines, separator) if len(row) > 1]
        if separator == "," and _commas_are_inside_numbers(lines):
            continue
        if 2 * len(rows) > len(lines) and any(_number(cell) is not None for row in rows for cell in row):
            return separator
    return ";" if _commas_are_inside_numbers(lines) else ","


def _commas_are_inside_numbers(lines: list[str]) -> bool:
    """As in "1,5 2,5" on a line, or in one column of 1,5 and 2."""
    words = [line.split() for line in lines[1:] or lines]
    if not all(re.fullmatch(r"-?\d+(,\d+)?", word) for line in words for word in line):
        return False
    return len(words[-1]) > 1 or not all("," in line[0] for line in words)


def _has_decimal_commas(sample: list[list[str]], separator: str) -> bool:
    """1,234 alone could be either, and goes by the separator."""
    cells = [_plain(cell) for row in sample for cell in row[:200]]
    cells = [cell for cell in cells if re.fullmatch(r"[-+]?[\d.,]+([eE][-+]?\d+)?", cell)]
    with_comma = [cell for cell in cells if "," in cell]
    if any(not re.fullmatch(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", cell) for cell in with_comma):
        return True
    return bool(with_comma) and separator == ";" and not any("." in cell for cell in cells)


def _find_columns(sample: list[list[str]], comma: bool) -> tuple[list[int], int]:
    """The columns that hold numbers or gaps, and how many cells a row has."""
    body = sample[len(sample) // 2 :][-20:]
    if not any(_is_value(_number(cell, comma)) for row in body for cell in row):
        body = sample
    width = max(statistics.multimode(map(len, body)), default=0)
    votes = [0] * width
    for row in body:
        for at, cell in enumerate(row[:width]):
            value = _number(cell, comma)
            votes[at] += -1 if value is None else 2 * _is_value(value)
    return [at for at, vote in enumerate(votes) if vote >= 0], width


def _find_first_row(sample: list[list[str]], columns: list[int], comma: bool) -> int:
    """The first row of numbers, or the first of the rows of gaps just above it."""
    gaps_from = None
    for at, row in enumerate(sample if columns else []):
        values = _values(row, columns, comma)
        if _is_data(row, columns, values) and not _is_numbered_header(row, sample[at + 1 :]):
            return at if gaps_from is None else gaps_from
        # A title or a row of units has no numbers either, but it does not spell its gaps out.
        spelt = any(row[column].strip(" -%") for column in columns if column < len(row))
        if None in values or any(map(_is_value, values)) or (any(row) and not spelt):
            gaps_from = None
        elif spelt and gaps_from is None:
            gaps_from = at
    if gaps_from is None:
        raise BadValueError("no table of numbers was found in it.")
    return gaps_from


def _is_data(row: list[str], columns: list[int], values: list[float | None]) -> bool:
    """A mistyped number among good ones counts, so that it is reported and not skipped as a heading."""
    odd = [at for at, value in zip(columns, values, strict=True) if value is None]
    mistyped = all(at < len(row) and re.search(r"\d", row[at]) for at in odd)
    return mistyped and sum(map(_is_value, values)) >= max(len(odd), 1)


def _values(row: list[str], columns: list[int], comma: bool) -> list[float | None]:
    return [_number(row[at], comma) if at < len(row) else None for at in columns]


def _is_value(number: float | None) -> bool:
    return number is not None and not math.isnan(number)


def _is_numbered_header(row: list[str], below: list[list[str]]) -> bool:
    """Whether these are column numbers or coordinates: pandas writes 0,1,2, after an empty corner or none."""
    if not below or len(row) < 2:
        return False
    if row == [str(at) for at in range(len(row))]:
        return not all(cell.isdigit() for cell in below[0])
    if _number(row[0]) is None and _are_years(row) and not _are_years(below[0]):
        return True
    edges = [[_number(cell) for cell in edge] for edge in (row[1:], [each[0] for each in below])]
    across, down = (np.diff(np.array(edge, dtype=float).clip(-1e300, 1e300)) for edge in edges)
    ordered = [bool((steps > 0).all() or (steps < 0).all()) for steps in (across, down)]
    if row[0].strip():
        return _number(row[0]) is None and len(row) > 2 and all(ordered) and len(below) > 1
    return ordered[0] and (ordered[1] or None in edges[1])


def _are_years(row: list[str]) -> bool:
    """Whether every number in the row is a year, in order, as over the columns of a statistical table."""
    years = [cell.strip() for cell in row if _is_value(_number(cell))]
    in_order = years in (sorted(set(years)), sorted(set(years), reverse=True))
    return len(years) > 1 and in_order and all(re.fullmatch(r"(18|19|20)\d\d", year) for year in years)


def _read_rows(rows: Iterator[_Row], columns: list[int], width: int, comma: bool) -> Array:
    parts = []
    problem = ""
    while batch := list(itertools.islice(rows, 1 + _BATCH_CELLS // len(columns))):
        if not problem and all(len(row) == width for _, row in batch):
            cells = [row[at] or "nan" for _, row in batch for at in columns]
            if comma:
                cells = [cell.replace(".", "").replace(",", ".") for cell in cells]
            with contextlib.suppress(ValueError):  # Plain numbers, the usual case, are read in one go.
                parts.append(np.array(cells, dtype=np.float64))
                continue
        for line, row in batch:
            values = _values(row, columns, comma)
            if any(_is_value(_number(cell, comma)) for cell in row[width:]):
                raise BadValueError(f"line {line}: found {len(row)} values, where other lines have {width}.")
            if None in values and not problem:
                at = columns[values.index(None)]
                found = f'"{row[at][:40]}"' if at < len(row) else "the end of the line"
                problem = f"line {line}: expected a number in column {at + 1}, found {found}."
            if not problem:
                parts.append(np.array(values, dtype=np.float64))
            elif any(map(_is_value, values)):  # Or else the text was only a footnote.
                raise BadValueError(problem)
    return np.concatenate(parts).reshape(-1, len(columns))
