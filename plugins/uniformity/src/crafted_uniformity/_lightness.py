"""Whether lightness runs as the map's kind needs."""

from typing import NamedTuple

import numpy as np

import crafted
from crafted.color import Array, delta_e, rgb_to_lab, steps
from crafted_uniformity._finding import Finding, Limit, at_least, at_most
from crafted_uniformity._samples import UNORDERED, sample

# All in L*. Rounding to 8 bits makes ripples of up to 0.4.
_RIPPLE = 1.0
_PLAIN_REVERSAL = 4.0
_NO_SPAN = 5.0
_NARROW_SPAN = 25.0
_LOPSIDED = 20.0

_SEAM = 5.0  # CIEDE2000
_OFF_CENTRE = 0.15
_MOST_PEAKS = 2


class _Turn(NamedTuple):
    at: float
    depth: float  # The smaller of the changes in lightness on its two sides.


class Lightness:
    """The span of L*, with a verdict on its order."""

    name = "lightness"
    title = "Lightness order"

    def measure(self, colormap: crafted.Colormap, context: crafted.Context) -> crafted.Score:
        if colormap.kind == "qualitative":
            return UNORDERED
        samples = sample(colormap, context, 256)
        exact, lab = rgb_to_lab([samples.exact, samples.shown])
        level = lab[:, 0]
        rows = _extremes(level)
        legs = np.abs(np.diff(level[rows]))
        turns = [_Turn(samples.where(row), legs[k : k + 2].min()) for k, row in enumerate(rows[1:-1])]
        if colormap.kind == "cyclic":
            finding = _cyclic(lab, samples.classed)
        elif np.ptp(level) < _NO_SPAN and (colormap.kind != "diverging" or len(level) != 2):
            note = "Lightness hardly changes, so shapes vanish; use a light and a dark colour."
            finding = Finding("fail", note, _span(level))
        elif colormap.kind == "wave":
            note = "Lightness rises and falls by design, so readers need the legend for order."
            finding = Finding("info", note, Limit(_span(level).figure))
        elif colormap.kind == "diverging":
            finding = _diverging(level, turns)
        else:
            finding = _reversals(turns) or _sequential(level)
        details = {
            "low": float(exact[:, 0].min()),
            "high": float(exact[:, 0].max()),
            "reversals": [turn.at for turn in turns],
        }
        return finding.score(float(np.ptp(exact[:, 0])), details)


def _extremes(level: Array) -> list[int]:
    """The rows between which lightness runs one way, ripples aside."""
    values: list[float] = level.tolist()
    rows: list[int] = []
    lowest = highest = direction = 0
    for row, value in enumerate(values):
        lowest = row if value < values[lowest] else lowest
        highest = row if value > values[highest] else highest
        if direction <= 0 and value - values[lowest] > _RIPPLE:
            rows.append(lowest)
            direction, highest = 1, row
        elif direction >= 0 and values[highest] - value > _RIPPLE:
            rows.append(highest)
            direction, lowest = -1, row
    return [*rows, highest if direction > 0 else lowest]


def _span(level: Array) -> Limit:
    return at_least("lightness spans", float(np.ptp(level)), _NARROW_SPAN)


def _reversals(turns: list[_Turn], where: str = "") -> Finding | None:
    if not turns:
        return None
    worst = sorted(turn.at for turn in sorted(turns, key=lambda turn: -turn.depth)[:3])
    places = [f"{at:.0%}" for at in worst] + ([f"{len(turns) - 3} more places"] if len(turns) > 3 else [])
    near = " and ".join(filter(None, [", ".join(places[:-1]), places[-1]]))
    deepest = max(turn.depth for turn in turns)
    limit = at_most("turns back by", deepest, _RIPPLE, digits=1)
    if deepest < _PLAIN_REVERSAL:
        return Finding(
            "warn", f"Lightness reverses slightly{where} near {near}; distrust faint bands there.", limit
        )
    note = (
        f"Lightness reverses{where} near {near}, which draws false edges and hides which value is higher; "
        "use a map that only darkens or only lightens."
    )
    return Finding("fail", note, limit)


def _sequential(level: Array) -> Finding:
    run = f"from {level[0]:.0f} to {level[-1]:.0f} out of 100"
    if np.ptp(level) < _NARROW_SPAN:
        return Finding("warn", f"Lightness runs only {run}; widen that to show fine detail.", _span(level))
    way = "falls" if level[0] > level[-1] else "rises"
    return Finding("pass", f"Lightness only {way}, {run}, so order is plain.", _span(level))


def _diverging(level: Array, turns: list[_Turn]) -> Finding:
    if len(level) == 2:
        note = "A diverging map of two classes tells its sides apart by hue alone."
        return Finding("pass", note, Limit("two classes"))
    central = [turn for turn in turns if abs(turn.at - 0.5) <= _OFF_CENTRE]
    if not central:
        note = "Lightness does not turn at the middle of this diverging map, so mark its centre."
        return Finding("warn", note, Limit("no turn at the centre"))
    centre = max(central, key=lambda turn: turn.depth)
    if problem := _reversals([turn for turn in turns if turn is not centre], " within an arm"):
        return problem
    if (imbalance := abs(level[0] - level[-1])) > _LOPSIDED:
        note = (
            f"This diverging map ends at lightness {level[0]:.0f} and {level[-1]:.0f}, so one side looks "
            "stronger; match them if both matter alike."
        )
        return Finding("warn", note, at_most("ends differ by", imbalance, _LOPSIDED))
    if np.ptp(level) < _NARROW_SPAN:
        note = "Lightness changes little along this diverging map; widen it to show fine detail."
        return Finding("warn", note, _span(level))
    return Finding("pass", "Lightness turns once, at the centre, as a diverging map's should.", _span(level))


def _cyclic(lab: Array, classed: bool) -> Finding:
    seam = float(delta_e(lab[0], lab[-1]))
    allowed = _SEAM + (2 if classed else 1) * steps(lab).max(initial=0)
    if seam > allowed:
        note = "The ends of this cyclic map do not meet, so a false edge shows where the data wraps."
        return Finding("fail", note, at_most("ends differ by", seam, np.floor(10 * allowed) / 10, digits=1))
    level = np.roll(lab[:, 0], -lab[:, 0].argmin())
    peaks = len(_extremes(np.append(level, level[0]))) // 2
    limit = at_most("lightness peaks", peaks, _MOST_PEAKS)
    if peaks > _MOST_PEAKS:
        note = f"Lightness peaks {peaks} times round this cyclic map; distrust the bands this draws."
        return Finding("warn", note, limit)
    note = "The ends meet and lightness comes back to where it began, as a cyclic map's should."
    return Finding("pass", note, limit)
