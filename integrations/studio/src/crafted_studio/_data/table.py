"""What a table means: a grid as it stands, or one column's values placed by two others."""

import itertools
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from crafted import BadValueError
from crafted.color import Array
from crafted_studio._data.columns import Column, bare_name, read_dates, unit
from crafted_studio._data.field import Field, make_field
from crafted_studio._data.points import place_points

MOST_COLUMNS = 100  # A wider table is a grid, and its columns are not offered one by one.
TOTALS = {"total", "totals", "grand total", "sum"}

_ROW_LABELS = {"", "id", "index", "row", "year", "date", "time", "unnamed: 0"}
_SERIAL = re.compile(r"(.* )?(id|no|nr|number|code)")
_X = re.compile(r"x|x ?coord\w*|(.* )?(lon|long|lng|longitude|easting)( .*)?")
_Y = re.compile(r"y|y ?coord\w*|(.* )?(lat|latitude|northing)( .*)?")
_CALENDAR = re.compile(
    r"jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?"
    r"|nov(ember)?|dec(ember)?|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?"
)
_SHORT = 12  # With no more rows than this, unlike headings are too weak a sign of a list of records.
_FEWEST_ALIKE = 6
_JUDGED_ROWS = 20_000
_JUDGED_COLUMNS = 6  # The columns that say where a record belongs come first.


class Reading(NamedTuple):
    """Which columns give x, y and the value. With no ``value``, the whole table is one grid."""

    x: int | None = None
    y: int | None = None
    value: int | None = None


@dataclass(frozen=True, eq=False)
class Table:
    """``numbers`` holds the columns of numbers, and ``header`` their headings, if they have any.

    ``columns`` holds all the columns in order, or none if there are too many.
    """

    numbers: Array
    header: list[str]
    columns: list[Column]

    def field(self, name: str, reading: Reading | None = None) -> Field:
        """The table read in one way; by default, in the way that its headings and values suggest."""
        reading = reading or guess(self)
        if reading.value is None:
            grid, note = _as_grid(self)
            return make_field(grid, name, note, source=(self, reading))
        x, y = (None if at is None else self.columns[at] for at in (reading.x, reading.y))
        return place_points(name, x, y, self.columns[reading.value], source=(self, reading))


def make_table(numbers: Array, header: list[str], places: list[int], texts: dict[int, Column]) -> Table:
    """``places`` says where the columns of numbers stood, and ``texts`` has the others by their places."""
    if not numbers.size:
        raise BadValueError("no table of numbers was found in it.")
    if len(places) + len(texts) > MOST_COLUMNS:
        return Table(numbers, header, [])
    names = header or [""] * len(places)
    numeric = {at: Column(name, values) for at, name, values in zip(places, names, numbers.T, strict=True)}
    columns = [
        Column(each.name[:60] or f"column {at + 1}", each.values, each.kind, each.labels, each.codes)
        for at, each in sorted((numeric | texts).items())
        if not np.isnan(each.values).all()
    ]
    return Table(numbers, header, columns)


def names_axes(header: list[str]) -> bool:
    return all(any(axis.fullmatch(bare_name(name)) for name in header) for axis in (_X, _Y))


def guess(table: Table) -> Reading:
    columns = table.columns
    names = [bare_name(column.name) for column in columns]
    numeric = [at for at, column in enumerate(columns) if column.kind == "number"]
    measures = [at for at in numeric if not _labels_rows(columns[at], table, first=at == 0)]

    x, y = (next((at for at in numeric if axis.fullmatch(names[at])), None) for axis in (_X, _Y))
    if x is not None and y is not None:
        others = [at for at in measures if at not in (x, y)]
        words = [at for at, column in enumerate(columns) if column.kind == "word"]
        return Reading(
            x, y, others[-1] if others else min(words, key=lambda at: len(columns[at].labels), default=y)
        )

    long = len(table.numbers) > _SHORT
    series = _is_series([columns[at].name for at in measures if table.header])
    if not measures or (series and not (long and len(measures) == 3)):
        return Reading()
    if table.header or len(columns) == 3:
        for x, y in itertools.combinations(range(min(len(columns), _JUDGED_COLUMNS)), 2):
            others = [at for at in measures if at not in (x, y)]
            if others and _is_lattice(columns[x], columns[y]):
                upright = columns[x].kind == "word" != columns[y].kind  # Time and numbers run across.
                return Reading(y, x, others[-1]) if upright else Reading(x, y, others[-1])

    units = {unit(columns[at].name) for at in measures} - {""}
    records = long and (len(measures) == 3 or (bool(table.header) and not _are_alike(columns, measures)))
    if not records and len(units) < 2:
        return Reading()
    dates = [at for at, column in enumerate(columns) if column.kind == "date" and _is_unique(column)]
    if dates or len(measures) == 1:
        return Reading(dates[0] if dates else None, None, measures[0])
    return Reading(measures[0], measures[1], measures[:3][-1])


def _labels_rows(column: Column, table: Table, *, first: bool) -> bool:
    """Whether a column of numbers only says which row this is."""
    name = bare_name(column.name)
    unnamed = first and bool(table.header) and not table.header[0]
    return unnamed or name in _ROW_LABELS or bool(_SERIAL.fullmatch(name))


def _is_series(headings: list[str]) -> bool:
    """Whether the headings are steps of one thing, as are coordinates, dates, months or t1, t2, t3."""
    names = [name.lower() for name in headings if name.lower() not in TOTALS]
    if len(names) < 3:
        return False
    steps = names[len(names) > 3 :]  # The first may head the row labels.
    stems = {re.sub(r"[-+]?[\d.,]+", "#", name) for name in steps}
    numbered = len(stems) == 1 and "#" in stems.pop()
    months = sum(bool(_CALENDAR.fullmatch(name)) for name in names)
    return numbered or 2 * months > len(names) or read_dates(steps) is not None


def _are_alike(columns: list[Column], measures: list[int]) -> bool:
    """Whether there are many columns and most cover much of one range, as in a matrix."""
    if len(measures) < _FEWEST_ALIKE:
        return False
    finite = [columns[at].values[np.isfinite(columns[at].values)] / 2 for at in measures]
    lows, highs = np.array([(each.min(initial=np.inf), each.max(initial=-np.inf)) for each in finite]).T
    return bool(np.median(highs - lows) > (highs.max() - lows.min()) / 3)


def _is_unique(column: Column) -> bool:
    return len(column.labels) > 0.9 * len(column.values)


def _is_lattice(x: Column, y: Column) -> bool:
    """Whether each pair of the two columns' values occurs once, and most pairs do occur."""
    pairs = np.column_stack([x.values, y.values])[:_JUDGED_ROWS]
    pairs = pairs[np.isfinite(pairs).all(axis=1)]
    across, down = (len(np.unique(each)) for each in pairs.T)
    if min(across, down) < 2 or max(across, down) > 0.6 * len(pairs) or across * down > 2 * len(pairs):
        return False
    return len(np.unique(pairs, axis=0)) > 0.98 * len(pairs)


def _as_grid(table: Table) -> tuple[Array, str]:
    """The numbers, without the columns that label or sum the rows."""
    grid, names = table.numbers, [bare_name(name) for name in table.header]
    if len(names) > 3 and names[-1] in TOTALS:
        names, grid = names[:-1], grid[:, :-1]
    turned = False
    if len(names) > 1:
        corner = _are_numbers(names[1:]) and not _are_numbers(names[:1])
        if corner or names[0] in _ROW_LABELS or (len(names) > 3 and _counts_up(grid[:, 0])):
            turned = bool(_Y.fullmatch(names[0]) and grid[0, 0] < grid[-1, 0])
            grid = grid[::-1, 1:] if turned else grid[:, 1:]
    grid = grid.T if grid.shape[1] == 1 else grid
    return grid, f"{grid.shape[0]:,} × {grid.shape[1]:,}, north up" if turned else ""


def _are_numbers(names: Iterable[str]) -> bool:
    return all(re.fullmatch(r"[-+]?\d[\d ,]*", name) for name in names)


def _counts_up(column: Array) -> bool:
    return len(column) > 2 and bool((column == column[0] + np.arange(len(column))).all())
