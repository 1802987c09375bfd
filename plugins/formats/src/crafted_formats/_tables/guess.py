"""What the columns of a table without a header mean, as far as the numbers themselves show it."""

import numpy as np

import crafted
from crafted.color import Array
from crafted_formats._text import error

_SHORT = 32  # People place up to about this many colours by hand; longer tables are sampled maps.
_EITHER = (
    "four columns could be position, red, green, blue or red, green, blue, alpha. Say which with the "
    'option columns="xrgb" or columns="rgba" (--columns in the command), or add a header.'
)


def is_ordered(column: Array) -> bool:
    """Whether it rises, with repeats for hard edges, or strictly falls."""
    rising, falling = column[1:] >= column[:-1], column[1:] < column[:-1]
    return bool(column[0] != column[-1] and (rising.all() or falling.all()))


def is_monotone(column: Array) -> bool:
    return is_ordered(column) or is_ordered(column[::-1])


def counts_rows(column: Array) -> bool:
    return bool(column[0] in (0, 1) and np.array_equal(column, column[0] + np.arange(len(column))))


def are_bounds(pairs: Array) -> bool:
    """Whether two columns hold classes, each of which ends where the next starts, or a unit short of it."""
    low, high = (pairs if pairs[0, 0] < pairs[-1, 0] else pairs[::-1]).T / 2
    if len(pairs) < 2 or not (low < high).all():
        return False
    gaps = low[1:] - high[:-1]
    return bool(((gaps >= 0) & (gaps <= 0.5) & (gaps <= (high - low)[:-1] / 3)).all())


def letters(table: Array, line: int) -> str:
    """A letter for each column, as the option ``columns`` has them."""
    count = table.shape[1]
    if count == 3:
        return "rgb"
    if count == 4:
        return _position_or_alpha(table, line)
    if count == 5 and are_bounds(table[:, :2]):
        if not _could_be_channel(table[:, 1], table[:, 2:]):
            return "xtrgb"
    elif count == 5 and (is_monotone(table[:, 0]) or not _could_be_channel(table[:, 0], table[:, 1:4])):
        second = table[:, 1]
        if not (is_ordered(second) and (second[0], second[-1]) == (0, 1)) or _is_opaque(table):
            return "xrgba"
    raise error(
        line,
        f"cannot tell what {count} columns of numbers mean. Add a header, or give the option columns "
        'a letter for each: x for position, r, g, b, a, or "-" to skip, as in "xrgba"; '
        'or "xtrgb" for classes with two bounds.',
    )


def _position_or_alpha(table: Array, line: int) -> str:
    first, middle, last = table[:, 0], table[:, 1:3], table[:, 3]
    ordered, opaque = is_ordered(first), _is_opaque(table)
    if not _could_be_channel(first, middle):
        if is_monotone(first) or (not opaque and len(table) <= _SHORT):
            return "xrgb"
        raise error(line, _EITHER)  # Unsorted positions, or a slip in the reds.
    if _scales_differ(last, middle):
        return "rgba"
    if ordered:
        whole_unit = (first[0], first[-1]) == (0, 1)
        counts = counts_rows(first) and table.max() > 1
        even = whole_unit and len(first) > 4 and _is_even(first)
        if (counts or even) and not opaque and not np.array_equal(first, last):
            return "xrgb"
        if counts or whole_unit or not opaque:
            raise error(line, _EITHER)
    signs = _signs_of_positions(table)
    if signs > 1:
        raise error(line, _EITHER)
    if signs:
        crafted.warn(f"line {line}: read as red, green, blue and alpha, but {_EITHER}")
    return "rgba"


def _signs_of_positions(table: Array) -> int:
    """How many of two signs speak against RGBA: round first values, and a layout that suits positions."""
    first = table[:, 0]
    distinct = len(np.unique(first))
    if len(table) < 2 or (len(table) > _SHORT and not _is_even(first)):
        return 0
    is_bytes = table[:, 1:].max() > 1
    are_round = is_bytes and (first % 5 == 0).all() and first.max() < 255 and 2 * distinct > len(table)
    alpha_varies = is_bytes and np.ptp(table[:, 3]) > 0
    is_typed = np.array_equal(first.round(3), first) or _is_even(first)  # Channels have more decimals.
    suits = distinct == len(table) and is_typed and (is_ordered(first) or alpha_varies)
    return int(are_round) + int(suits)


def _could_be_channel(column: Array, channels: Array) -> bool:
    is_whole = not (channels % 1).any()
    if is_whole and channels.max() > 1 and (column % 1).any():
        return False
    top = 255 if channels.max() > 1.001 or is_whole else 1.001
    return bool(column.min() >= 0 and column.max() <= top and not _scales_differ(column, channels))


def _is_even(column: Array) -> bool:
    return bool(np.allclose(column, np.linspace(column[0], column[-1], len(column)), atol=1e-3))


def _is_opaque(table: Array) -> bool:
    return bool((table[:, -1] == 255).all() or (table[:, -1] == 1).all())


def _scales_differ(column: Array, others: Array) -> bool:
    """Whether one holds fractions of 1 while the other goes past 1."""
    return any(a.max() <= 1 < b.max() and (a % 1).any() for a, b in ((column, others), (others, column)))
