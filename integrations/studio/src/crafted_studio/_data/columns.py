"""A table's columns: numbers, dates or words."""

import contextlib
import datetime
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from crafted.color import Array

_DAYS = ("%Y/%m/%d", "%Y-%m", "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y", "%b %d %Y", "%d %b %Y", "%d-%b-%Y")
_DATE_FORMATS = [day + time for time in ("", " %H:%M", " %H:%M:%S") for day in _DAYS]
_MISSING = {"", "na", "n/a", "nan", "nat", "null", "none", "<na>"}
_UNIT = re.compile(r"\s*[(\[](.*)[)\]]\s*$")
_EPOCH = datetime.datetime(1970, 1, 1)


@dataclass(frozen=True, eq=False)
class Column:
    """One column of a table.

    Attributes:
        name: Its heading.
        values: Numbers, with NaN for gaps. Dates are seconds, and words count from 0 as they first appear.
        kind: "number", "date" or "word".
        labels: The different texts of a column of dates or words.
        codes: Which of ``labels`` each row has.
    """

    name: str
    values: Array
    kind: str = "number"
    labels: tuple[str, ...] = ()
    codes: NDArray[np.intp] | None = None

    def text(self, row: int) -> str:
        return write_number(self.values[row]) if self.codes is None else self.labels[self.codes[row]]


def write_number(value: float) -> str:
    """Short, but with every digit of a whole number such as a northing."""
    return f"{value:.0f}" if 1e5 <= abs(value) < 1e12 else f"{value + 0.0:.6g}"


def bare_name(heading: str) -> str:
    """A heading in lower case, without its unit."""
    return re.sub(r"[\s_.]+", " ", _UNIT.sub("", heading)).strip().lower()


def unit(heading: str) -> str:
    found = _UNIT.search(heading)
    return found[1] if found else ""


def text_column(name: str, cells: Iterable[str]) -> Column:
    """Dates, if every cell is one in the same format; and otherwise words."""
    seen: dict[str, int] = {}
    texts = (cell.strip() for cell in cells)
    codes = np.array([-1 if text.lower() in _MISSING else seen.setdefault(text, len(seen)) for text in texts])
    dates = read_dates(list(seen))
    places = np.append(np.arange(len(seen)) if dates is None else dates, np.nan)
    return Column(name, places[codes], "word" if dates is None else "date", tuple(seen), codes)


def read_dates(texts: list[str]) -> Array | None:
    """Seconds since 1970, if every text is a date."""
    for read in (datetime.datetime.fromisoformat, *map(_date_reader, _DATE_FORMATS)) if texts else ():
        with contextlib.suppress(ValueError):
            return np.array([(read(text).replace(tzinfo=None) - _EPOCH).total_seconds() for text in texts])
    return None


def _date_reader(format: str) -> Callable[[str], datetime.datetime]:
    return lambda text: datetime.datetime.strptime(text, format)
