"""The cost of a design, kept up to date move by move; annealing it; and its derivatives.

The cost is a sum of squares. Each control point has a row in a table, with its colour and the
residuals that it, the step after it and the turn at it contribute. A move rewrites only the rows
that it touches. What is wanted of each point is in its record of ``sites``: see ``cost.SITE``.
"""

import math
from typing import Any

from crafted.color import Array
from crafted_annealer._jit import inner, kernel
from crafted_annealer._scalar import Triple, delta_e, lab_to_linear, linear_to_oklab, seen_lab

# Columns. First CIELAB as four readers see it: normal vision, then up to three kinds of CVD.
A, B = 1, 2
OK_A, OK_B, LOG_PACE, HUE_RATE, ROW_COST = range(12, 17)
GAMUT, CHROMA, MUD, AVOID, PULL_A, PULL_B, TURN, ORDER, BEND_A, BEND_B, SWERVE = range(17, 28)
KEPT = 28  # One for each kind of CVD.
GAP = 31  # For each of two partners, one for each reader.
EVEN = 39  # It depends on the mean step, so it is not part of ROW_COST.
COLUMNS = 40

# In CIEDE2000: how far to stay from a colour to avoid, and how far apart partners must look with CVD.
AVOID_RADIUS, SEEN_GAP = 24.0, 21.0

_OKLAB_SCALE = 320.0  # Brings Oklab's a and b to about the scale of a* and b*.
_FLARE = 0.02  # Linear light. It keeps the gamut's term finite at black and white.
_GREY_SHARE, _GREY_WEIGHT = 0.4, 3.0  # Below this share of the least chroma, dullness counts this much more.
_MUD_COSINE, _MUD_WIDTH = 0.72, 0.25  # Of the angle from yellow: where mud begins, and how fast it grows.
_CLEAN_ABOVE, _MUD_DEPTH = 84.0, 15.0  # L*
_KEPT_STEP, _KEPT_GAP = 0.9, 0.95  # The shares of a step, and of a gap, that a reader with CVD should see.
_HUE_NOISE = 60.0  # The product of two chromas at which their hues are half trusted.
_ROBUSTNESS = 50.0  # The higher, the sooner a large unevenness counts for less than its square.


@inner
def _above(x: float) -> float:
    return x if x > 0 else 0.0


@inner
def _lab(table: Array, i: int, reader: int) -> Triple:
    return table[i, 3 * reader], table[i, 3 * reader + 1], table[i, 3 * reader + 2]


@inner
def _point(table: Array, sites: Any, simulations: Array, avoid: Array, i: int) -> None:
    site = sites[i]
    lab = lightness, a, b = table[i, 0], table[i, A], table[i, B]
    linear = lab_to_linear(lab)
    for reader in range(1, len(simulations) + 1):
        seen = seen_lab(simulations[reader - 1], linear)
        table[i, 3 * reader], table[i, 3 * reader + 1], table[i, 3 * reader + 2] = seen
    _, ok_a, ok_b = linear_to_oklab(linear)
    table[i, OK_A], table[i, OK_B] = _OKLAB_SCALE * ok_a, _OKLAB_SCALE * ok_b

    luminance = 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]
    outside = 0.0
    for channel in linear:
        outside += _above(site.margin * luminance - channel) / (luminance + _FLARE)
        outside += _above(channel - 1 + site.margin * (1 - luminance)) / (1 + _FLARE - luminance)
    table[i, GAMUT] = site.gamut * outside

    chroma = math.sqrt(a * a + b * b + 1e-6)
    dull = _above(site.least_chroma - chroma) + _GREY_WEIGHT * _above(
        _GREY_SHARE * site.least_chroma - chroma
    )
    table[i, CHROMA] = site.vivid * (_above(chroma - site.most_chroma) - dull)
    # Dark yellows, from khaki to olive, are the colours that people like least.
    toward_yellow = (0.98 * b - 0.2 * a) / (chroma + 2)
    yellow = _above(toward_yellow - _MUD_COSINE) / _MUD_WIDTH
    depth = _above(_CLEAN_ABOVE - lightness)
    table[i, MUD] = site.clean * yellow * yellow * depth / (depth + _MUD_DEPTH)
    near = 0.0
    for k in range(len(avoid)):
        near += _above(1 - delta_e(lab, (avoid[k, 0], avoid[k, 1], avoid[k, 2])) / AVOID_RADIUS)
    table[i, AVOID] = site.avoid * near
    table[i, PULL_A], table[i, PULL_B] = site.pull * (a - site.pull_a), site.pull * (b - site.pull_b)


@inner
def _step(table: Array, sites: Any, readers: int, i: int) -> None:
    site = sites[i]
    j = site.after
    step = 0.0
    for reader in range(readers):
        seen = delta_e(_lab(table, i, reader), _lab(table, j, reader))
        if reader == 0:
            step = seen + 1e-9
        else:
            table[i, KEPT + reader - 1] = site.keep * _above(_KEPT_STEP - seen / step)
    table[i, LOG_PACE] = math.log(step / site.length)

    a1, b1, a2, b2 = table[i, OK_A], table[i, OK_B], table[j, OK_A], table[j, OK_B]
    c1, c2 = math.sqrt(a1 * a1 + b1 * b1 + 1e-6), math.sqrt(a2 * a2 + b2 * b2 + 1e-6)
    sure = c1 * c2 / (c1 * c2 + _HUE_NOISE)  # A near grey has no hue to speak of.
    rate = math.atan2(a1 * b2 - a2 * b1, a1 * a2 + b1 * b2 + 1) / site.length
    table[i, HUE_RATE] = sure * rate
    table[i, TURN] = site.travel * (sure * abs(rate) - site.hue_rate)
    # The natural order of colour: the darker, the further from yellow.
    yellower = (0.97 * b2 - 0.25 * a2) / c2 - (0.97 * b1 - 0.25 * a1) / c1
    darker = 1.0 if table[j, 0] < table[i, 0] else -1.0
    table[i, ORDER] = site.order * sure * _above(darker * yellower / site.length)


@inner
def _turn(table: Array, sites: Any, i: int) -> None:
    site = sites[i]
    h, j = site.before, site.after
    for axis in range(2):
        leaving = (table[j, A + axis] - table[i, A + axis]) / site.length
        arriving = (table[i, A + axis] - table[h, A + axis]) / sites[h].length
        table[i, BEND_A + axis] = site.stiff * (leaving - arriving)
    table[i, SWERVE] = site.steady * (table[i, HUE_RATE] - table[h, HUE_RATE])


@inner
def _refresh(table: Array, sites: Any, simulations: Array, avoid: Array, i: int) -> None:
    """Bring up to date every row that depends on point i."""
    site, readers = sites[i], len(simulations) + 1
    _point(table, sites, simulations, avoid, i)
    for k in (site.before, i):
        if k >= 0 and sites[k].after >= 0:
            _step(table, sites, readers, k)
    for k in (site.before, i, site.after):
        if k >= 0 and sites[k].before >= 0 and sites[k].after >= 0:
            _turn(table, sites, k)
    for partner in (site.partner0, site.partner1):
        if partner >= 0:
            first = i if i < partner else partner  # A pair is booked to its first point.
            slot = 0 if sites[first].partner0 == i + partner - first else 1
            pair = sites[first]
            far = pair.far1 if slot else pair.far0
            normal = 0.0
            for reader in range(readers):
                gap = delta_e(_lab(table, i, reader), _lab(table, partner, reader))
                if reader == 0:
                    normal = gap
                    table[first, GAP + 4 * slot] = pair.apart * _above(far * pair.gap - gap)
                else:
                    short, lost = _above(far * SEEN_GAP - gap), _above(_KEPT_GAP * normal - gap)
                    table[first, GAP + 4 * slot + reader] = pair.safe * short + pair.share * lost
    for k in (site.before, i, site.after, site.partner0, site.partner1):
        if k >= 0:
            total = 0.0
            for column in range(GAMUT, EVEN):
                total += table[k, column] * table[k, column]
            table[k, ROW_COST] = total


@inner
def _total(table: Array, sites: Any) -> float:
    mean = length = total = 0.0
    for i in range(len(sites)):
        mean += sites[i].length * table[i, LOG_PACE]
        length += sites[i].length
    for i in range(len(sites)):
        # Large errors count less than their square, or one impossible step would bend the whole map.
        off = table[i, LOG_PACE] - mean / length
        table[i, EVEN] = sites[i].even * off / math.sqrt(math.sqrt(1 + _ROBUSTNESS * off * off))
        total += table[i, ROW_COST] + table[i, EVEN] * table[i, EVEN]
    return total


@inner
def _copy(source: Array, target: Array, sites: Any, i: int) -> None:
    site = sites[i]
    for k in (site.before, i, site.after, site.partner0, site.partner1):
        if k >= 0:
            for column in range(EVEN):
                target[k, column] = source[k, column]


@kernel
def evaluate(table: Array, sites: Any, simulations: Array, avoid: Array) -> float:
    """Fill a table from its first three columns, and return the cost."""
    for i in range(len(sites)):
        _refresh(table, sites, simulations, avoid, i)  # Each residual is right once its last point is done.
    return _total(table, sites)


@kernel
def anneal(
    table: Array, saved: Array, sites: Any, simulations: Array, avoid: Array, which: Any, moves: Array
) -> float:
    """Try moves, and return the cost. ``table`` and ``saved`` are equal, evaluated tables.

    Move k shifts point ``which[k]`` by ``moves[k, :2]``, and stands unless the cost rises by more
    than ``moves[k, 2]``.
    """
    cost = _total(table, sites)
    for k in range(len(which)):
        i = which[k]
        table[i, A] += moves[k, 0]
        table[i, B] += moves[k, 1]
        _refresh(table, sites, simulations, avoid, i)
        tried = _total(table, sites)
        if tried - cost <= moves[k, 2]:
            cost = tried
            _copy(table, saved, sites, i)
        else:
            _copy(saved, table, sites, i)
    return cost


@kernel
def linearize(
    table: Array,
    saved: Array,
    sites: Any,
    simulations: Array,
    avoid: Array,
    free: Any,
    slopes: Array,
    out: Array,
) -> None:
    """Add JᵀJ to ``out[:, :-1]`` and Jᵀr to ``out[:, -1]``, for a* and b* of the free points.

    ``slopes`` is room for the Jacobian J, of shape (points, COLUMNS, 2 × free points).
    """
    count, nudge = 2 * len(free), 1e-5
    for v in range(count):
        i = free[v // 2]
        table[i, A + v % 2] += nudge
        _refresh(table, sites, simulations, avoid, i)
        _total(table, sites)
        for k in range(len(sites)):
            for column in range(GAMUT, COLUMNS):
                slopes[k, column, v] = (table[k, column] - saved[k, column]) / nudge
        _copy(saved, table, sites, i)
    for k in range(len(sites)):
        for column in range(GAMUT, COLUMNS):
            for v in range(count):
                slope = slopes[k, column, v]
                if slope != 0:
                    out[v, count] += slope * saved[k, column]
                    for w in range(count):
                        out[v, w] += slope * slopes[k, column, w]
