"""How far apart a map's colours look to a reader with normal vision."""

import crafted
from crafted.color import Array, rgb_to_lab
from crafted_uniformity._finding import Finding, at_least
from crafted_uniformity._samples import ONE_COLOUR, Samples, distances, pairs, sample

# All in CIEDE2000.
_INVISIBLE = 4.0
_FAINT = 12.0
_CLOSE_CLASSES = 3.0
_CLOSE_CATEGORIES = 8.0  # More than for classes: categories have no order to help the reader.


class Discriminability:
    """Mean CIEDE2000 over all pairs of 25 samples."""

    name = "discriminability"
    title = "Distinct colours"

    def measure(self, colormap: crafted.Colormap, context: crafted.Context) -> crafted.Score:
        samples = sample(colormap, context)
        if len(samples.exact) < 2:
            return ONE_COLOUR
        exact, shown = distances(rgb_to_lab([samples.exact, samples.shown]))
        judge = _judge_set if colormap.kind == "qualitative" else _judge_ramp
        return judge(shown, samples).score(float(exact.mean()))


def _judge_ramp(gaps: Array, samples: Samples) -> Finding:
    limit = at_least("mean difference", gaps.mean(), _FAINT)
    if gaps.mean() < _INVISIBLE:
        return Finding("fail", "The colours can hardly be told apart; spread them further.", limit)
    if gaps.mean() < _FAINT:
        return Finding("warn", "The colours lie close together, so only large differences will show.", limit)
    if samples.classed and gaps.min() < _CLOSE_CLASSES:
        note = f"Classes {_closest(gaps, samples)} look nearly alike; use fewer classes."
        return Finding("warn", note, at_least("closest classes", gaps.min(), _CLOSE_CLASSES, digits=1))
    return Finding("pass", "The colours lie far enough apart to tell values from each other.", limit)


def _judge_set(gaps: Array, samples: Samples) -> Finding:
    limit = at_least("closest pair", gaps.min(), _CLOSE_CATEGORIES, digits=1)
    which = _closest(gaps, samples)
    if gaps.min() < _INVISIBLE:
        return Finding("fail", f"Colours {which} look alike; change one, or use fewer categories.", limit)
    if gaps.min() < _CLOSE_CATEGORIES:
        return Finding("warn", f"Colours {which} are hard to tell apart; add labels or marker shapes.", limit)
    return Finding("pass", "Every colour is easy to tell from every other.", limit)


def _closest(gaps: Array, samples: Samples) -> str:
    one, other = (int(side[gaps.argmin()]) + 1 for side in pairs(len(samples.shown)))
    return f"{one} and {other}"
