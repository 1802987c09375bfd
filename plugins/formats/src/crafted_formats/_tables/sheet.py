"""Finding the parts of a plain table: the words above it, its rows, and which columns hold what."""

import difflib
import re
from collections import Counter
from typing import NamedTuple

import numpy as np

import crafted
from crafted.color import Array
from crafted_formats import _text
from crafted_formats._tables import column_names
from crafted_formats._text import HEX, error, is_code, is_color, is_name, is_number, quoted

COMMENT = ("#", "//", "%", "!", ";")
_MARK_TITLE = 'If it is a title, put "# " before it.'
_MAX_COLUMNS = 200
_SAMPLE_ROWS = 200
_NEAR_SPELLING = 0.75  # The likeness of "bleu" and "blue".
_ASSIGNMENT = re.compile(r"(?:[\w.]++ ){0,2}[\w.]++ *+(?:=|<-) *+(?:[\w.]++(?=\())?(?=[\[(])")
_BETWEEN_LISTS = re.compile(r"(?<=[\])]),? *+(?=[\[(])")
_MISTYPED_CODE = re.compile(r"#(?=[a-z]*\d)\w{3,9}|(?=[a-f]*\d)\w{6}|(?:rgb|hsl)a?\(.*", re.IGNORECASE)
_LONG_HEX = re.compile(r"#[0-9a-f]{6}(?:[0-9a-f]{2})?\b", re.IGNORECASE)


class Row(NamedTuple):
    line: int
    cells: list[str]

    @property
    def is_comment(self) -> bool:
        return _text.is_comment(self.cells[0], COMMENT) and not _LONG_HEX.fullmatch(self.cells[0])

    @property
    def start(self) -> list[str]:
        return self.cells[:_MAX_COLUMNS]

    @property
    def shape(self) -> tuple[int, ...]:
        """The columns that hold numbers."""
        return tuple(index for index, cell in enumerate(self.start) if is_number(cell))

    def at(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Sheet(NamedTuple):
    """One table.

    Attributes:
        above: Titles, comments and the header.
        rows: One for each colour.
        numeric: The columns that hold numbers.
        color: The column that holds whole colours, such as hex codes, if any does.
        spaced: Whether spaces part the cells, so that a title's words may pass for a header.
    """

    above: list[Row]
    rows: list[Row]
    numeric: list[int]
    color: int | None
    spaced: bool = False


def numbers(rows: list[Row], columns: list[int]) -> Array:
    return np.array([[_text.number(row.at(column), row.line) for column in columns] for row in rows])


def parse(text: str) -> list[tuple[str, Sheet]]:
    """The text's table; or several, each with a name, where palettes stand side by side."""
    lines = _one_list_to_a_line(_text.lines(text))
    separator = _text.separator_of(lines)
    rows = [Row(line, cells) for line, words in lines if (cells := _text.cells(words, separator))]
    plain = [row for row in rows if not row.is_comment]
    codes = Counter(index for row in _sample(rows) for index, cell in enumerate(row.start) if is_code(cell))
    triples = Counter(shape for row in _sample(plain) if len(shape := row.shape) >= 3)
    if triples and 2 * triples.total() >= max(codes.values(), default=0):
        sheets = [("", _of_numbers(rows, plain, triples))]
    else:
        sheets = _of_colors([_without_remark(row) for row in rows])
    return [(name, sheet._replace(spaced=separator is None)) for name, sheet in sheets]


def _sample(rows: list[Row]) -> list[Row]:
    return rows[:: max(1, len(rows) // _SAMPLE_ROWS)]


def _one_list_to_a_line(lines: list[_text.Line]) -> list[_text.Line]:
    """JSON, Python and R print a whole table on one line, as in ``colors = [[0, 0, 0], [1, 1, 1]]``."""
    parted: list[_text.Line] = []
    for number, text in lines:
        if assignment := _ASSIGNMENT.match(text):
            text = text[assignment.end() :]
        if text.startswith(("[", "(")):
            parted += [_text.Line(number, part) for part in _BETWEEN_LISTS.split(text)]
            _text.check_count(len(parted), number)
        else:
            parted.append(_text.Line(number, text))
    return parted


def _of_numbers(rows: list[Row], plain: list[Row], triples: Counter[tuple[int, ...]]) -> Sheet:
    first = _first_data(plain)
    if len(first.shape) == _MAX_COLUMNS:
        raise error(first.line, f"found {len(first.cells):,} columns; a table has a row for each colour.")
    start = rows.index(first)
    above = rows[:start]
    body = [row for row in rows[start:] if not row.is_comment or (len(row.cells) == 1 and is_code(row.at(0)))]
    # Of equally common shapes the widest: a row is likelier to lose a number than to gain one.
    numeric = list(max(triples, key=lambda shape: (triples[shape], len(shape))))
    if _is_pandas_header(body):
        width = len(body[1].cells)
        names = ["index"] * (not first.cells[0]) + list("rgba")
        above, body, numeric = [Row(first.line, names[:width])], body[1:], list(range(width))
    # The colours may be given as codes too, or the numbers may be something else.
    sample = _sample(body)
    codes = Counter(index for row in sample for index, cell in enumerate(row.start) if _is_plain_code(cell))
    color = next((index for index, count in codes.most_common(1) if 2 * count >= len(sample)), None)
    return Sheet(above, body, [index for index in numeric if index != color], color)


def _is_plain_code(cell: str) -> bool:
    return is_code(cell) and not is_number(cell)


def _first_data(rows: list[Row]) -> Row:
    """The first row that is not words. A title may hold numbers too, if a header follows it."""
    first = next(at for at, row in enumerate(rows) if not _text.is_title(row.start) or len(row.shape) >= 3)
    for at, row in enumerate(rows[first : first + 20], first):
        if len(row.shape) >= 3 and row.shape == rows[-1].shape:
            break
        if not row.shape and {*"rgb"} <= column_names.roles_of(row.start).keys():
            return next((each for each in rows[at:] if each.shape), rows[first])
    return rows[first]


def _is_pandas_header(rows: list[Row]) -> bool:
    """Unnamed columns are headed 0, 1, 2. Without an index, only fractions below show that it is no row."""
    cells = rows[0].cells
    if len(rows) < 2 or cells[not cells[0] :] not in (list("012"), list("0123")):
        return False
    return not cells[0] or all(re.fullmatch(r"[01][.,]\d+", cell) for cell in rows[1].cells)


def _without_remark(row: Row) -> Row:
    end = next((index for index, cell in enumerate(row.start) if index and cell in COMMENT), len(row.cells))
    return Row(row.line, row.cells[:end])


def _of_colors(rows: list[Row]) -> list[tuple[str, Sheet]]:
    """Tables in which one cell holds a whole colour."""
    plain = [row for row in rows if not row.is_comment or is_code(row.cells[0])]
    several = [row for row in plain if _holds_several(row, alone=len(plain) == 1)]
    if several:
        return _side_by_side(rows, plain, several)
    # Beside codes, names are only labels. A mistyped code still shows where its column is.
    for test in (is_code, is_name):
        columns = Counter(i for row in _sample(plain) for i, cell in enumerate(row.start) if test(cell))
        if columns:
            sheet = _one_column(rows, plain, max(columns, key=lambda column: (columns[column], column)))
            if test is is_code or 2 * columns[sheet.color or 0] > len(_sample(sheet.rows)):
                return [("", sheet)]
    line = next((row.line for row in plain if row.shape), rows[0].line if rows else 1)
    raise error(line, 'expected rows of red, green and blue, or of colours such as "#186e8d".')


def _holds_several(row: Row, *, alone: bool) -> bool:
    """Six digits before a colour may be its position, and a name or a function beside hex its double."""
    cells = [cell for cell in row.start if cell]
    colors = [cell for cell in cells if is_color(cell)]
    is_list = len(colors) == len(cells)
    if len(colors) > 1 and alone and (is_list or not any(map(is_number, cells))):
        return True
    if is_list and (len(cells) > 3 or (len(cells) > 1 and all(map(is_name, cells)))):
        return True
    hexes = sum(HEX.fullmatch(cell) is not None and not is_number(cell) for cell in cells)
    return hexes > 1 or sum(is_code(cell) and "(" in cell for cell in cells) > 1


def _one_column(rows: list[Row], plain: list[Row], column: int) -> Sheet:
    last = plain[-1]

    def is_data(row: Row) -> bool:
        cell = row.at(column)
        if is_name(cell):  # A title may hold a colour's name, but is not laid out as the rows are.
            return len(row.cells) <= len(last.cells) or bool(row.shape)
        if is_code(cell) or _MISTYPED_CODE.fullmatch(cell):
            return True
        is_laid_out_alike = bool(row.shape) and (row.shape, len(row.cells)) == (last.shape, len(last.cells))
        return is_laid_out_alike and not row.is_comment and not column_names.reads_as_title([cell])

    candidates = plain if column else rows
    first = next((row for row in candidates if is_data(row)), plain[0])
    start = rows.index(first)
    body = [row for row in rows[start:] if not row.is_comment or (column == 0 and is_data(row))] or [first]
    before = [index for index in range(min(column, 4)) if any(is_number(row.at(index)) for row in body[:9])]
    after: list[int] = []
    for index in range(column + 1, column + 6):  # A number among labels is a label.
        if not all(is_number(row.at(index)) for row in body):
            break
        after.append(index)
    return Sheet(rows[:start], body, before + after, column)


def _side_by_side(rows: list[Row], plain: list[Row], several: list[Row]) -> list[tuple[str, Sheet]]:
    """Rows with several colours: one list that wraps, a palette on each row, or one in each column."""
    first = next(row for row in plain if row is several[0] or all(map(is_color, row.start)))
    above, body = rows[: rows.index(first)], plain[plain.index(first) :]
    _text.check_count(sum(len(row.cells) for row in body), body[-1].line)
    top = several[0]
    columns = [index for index, cell in enumerate(top.start) if _is_plain_code(cell)]
    has_header = bool(above) and not above[-1].is_comment and len(above[-1].cells) == len(top.cells)
    is_labelled = (
        not is_color(top.cells[0]) and not is_number(top.cells[0]) and not top.cells[0].startswith("#")
    )
    if is_labelled and (len(body) == 1 or (len(columns) > 2 and not has_header)):
        return [_labelled_list(above, row) for row in body]
    has_more = any(cell and not is_color(cell) and not cell.startswith("#") for cell in top.start)
    if len(body) > 1 and len(columns) > 1 and (has_header or has_more):
        numeric = [index for index in top.shape if index < columns[0]]
        names = [above[-1].at(index) if has_header else f"column {index + 1}" for index in columns]
        return [
            (name, Sheet(above, body, numeric, index)) for name, index in zip(names, columns, strict=True)
        ]
    return [("", Sheet(above, [Row(row.line, [cell]) for row in body for cell in row.cells if cell], [], 0))]


def _labelled_list(above: list[Row], row: Row) -> tuple[str, Sheet]:
    start = next((index for index, cell in enumerate(row.cells) if index and is_color(cell)), None)
    if start is None or _LONG_HEX.search(label := " ".join(row.cells[:start])):
        raise error(row.line, f"expected a name and its colours, found {quoted(' '.join(row.cells))}.")
    return label.rstrip(":= "), Sheet(
        above, [Row(row.line, [cell]) for cell in row.cells[start:] if cell], [], 0
    )


def _may_be_mistyped(row: Row, sheet: Sheet) -> bool:
    """Whether it is a value and one word above rows that start with a value, or nearly a colour's name."""
    if len(row.cells) == 1:
        is_over_names = sheet.color == 0 and is_name(sheet.rows[0].cells[0])
        names = (name for name in crafted.color.named_colors() if ":" not in name)
        return is_over_names and bool(
            difflib.get_close_matches(row.cells[0].lower(), names, 1, _NEAR_SPELLING)
        )
    has_values = sheet.numeric[:1] == [0] and (sheet.color is not None or len(sheet.numeric) > 3)
    is_pair = len(row.cells) == 2 and row.shape == (0,)
    return has_values and is_pair and not column_names.reads_as_title(row.cells[1:])


def doubts(sheet: Sheet) -> list[str]:
    """Warnings where a title and a colour look alike. A row that is plainly a colour is never passed over."""
    notes = []
    for row in sheet.above:
        words = [cell for cell in row.start if cell and not is_number(cell)]
        text = quoted(" ".join(row.start))
        if row.is_comment or not words:
            continue
        is_one_color = len(words) == 1 and is_color(words[0])
        if is_one_color and (row.shape or is_code(words[0])):
            raise error(row.line, f"{text} holds a colour, but not as the rows below do. {_MARK_TITLE}")
        if is_one_color or any(map(_LONG_HEX.search, words)) or _may_be_mistyped(row, sheet):
            notes.append(f"line {row.line}: {text} is not read as a colour. {_MARK_TITLE}")
    top, *rest = sheet.rows
    is_lone_name = len(top.cells) == 1 and is_name(top.cells[0]) and bool(rest) and rest[0].line > top.line
    if is_lone_name and all(is_code(row.cells[0]) for row in rest):
        notes.append(f"line {top.line}: {quoted(top.cells[0])} is read as a colour. {_MARK_TITLE}")
    return notes
