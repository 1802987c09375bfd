"""Name variation, log-LAB length, and the odds of correct inference that they predict."""

import math

import numpy as np

import crafted
from crafted.color import Array, blend, rgb_to_lab

# The factor by which one more unit raises the odds (Reda and Szafir, Table 2).
_ODDS_PER_UNIT = {"cnv": 1.07, "log_lab_length": 1.20}

# The rows of a 256-row table in which 0, 1/8, ... 1 fall: the colours that a chart would show.
_ROWS = np.minimum(np.arange(9) * 32, 255)

_GREY_LENGTH = 100.0  # CIELAB, from black to white.
_SHORTEST = 1e-6  # Keeps the logarithm finite.

_UNORDERED = crafted.Score(None, note="Categories have no order, so there is no path to measure.")


def nine_samples(colormap: crafted.Colormap, context: crafted.Context) -> Array:
    """The paper's nine even samples in CIELAB, as they show on the background."""
    return rgb_to_lab(blend(colormap(_ROWS / 255), context.background))


def name_distances(counts: Array) -> Array:
    """1 − cosine between the name counts of successive colours, of shape ``(..., colours, names)``."""
    unit = counts / np.linalg.norm(counts, axis=-1, keepdims=True)
    cosine = (unit[..., 1:, :] * unit[..., :-1, :]).sum(axis=-1)
    return np.asarray(np.round(np.abs(1 - cosine), 12))  # Equal colours must give exactly 0.


class NameVariation:
    """How much the names that people would give the colours change along the map."""

    name = "cnv"
    title = "Colour names"

    def measure(self, colormap: crafted.Colormap, context: crafted.Context) -> crafted.Score:
        from crafted_cnv._estimate import estimate_names
        from crafted_cnv._model import naming_model

        if colormap.kind == "qualitative":
            return _UNORDERED
        model, lab = naming_model(), nine_samples(colormap, context)
        distances = name_distances(model.counts(lab) if model else estimate_names(lab))
        value = float(distances.sum())
        if value < 1.75:
            advice = "Few colour names along the way, so add hues if readers must compare patterns"
        elif value < 3.75:
            advice = "Several colour names along the way, which helps readers compare patterns"
        else:
            advice = "Many colour names along the way, which is best for comparing patterns between plots"
        note = f"{advice}." if model else f"{advice} (an estimate, made without the naming model)."
        details = {"estimate": model is None, "distances": distances.tolist()}
        return crafted.Score(value, "info", note, details, figure=f"name variation {value:.1f} of 8")


class LogLabLength:
    """The natural logarithm of the map's length in CIELAB."""

    name = "log_lab_length"
    title = "Path length"

    def measure(self, colormap: crafted.Colormap, context: crafted.Context) -> crafted.Score:
        if colormap.kind == "qualitative":
            return _UNORDERED
        # Whether there is a length goes by the 8-bit colours, so that a map and its hex copy agree.
        shown = blend(np.rint(255 * colormap(_ROWS / 255)) / 255, context.background)
        if np.ptp(shown, axis=0).max() < 1e-9:
            return crafted.Score(None, note="All nine samples are one colour, so there is no length.")
        length = float(np.linalg.norm(np.diff(nine_samples(colormap, context), axis=0), axis=1).sum())
        times = length / _GREY_LENGTH
        note = (
            f"Its path through colour space is {times:.1f} times as long as a grey ramp's; "
            "a longer one helps readers compare patterns."
        )
        value = math.log(max(length, _SHORTEST))
        return crafted.Score(value, "info", note, {"length": length}, figure=f"{times:.1f} times a grey ramp")


def inference_odds(spec: object, against: object, *, by: str = "cnv", background: object = "white") -> float:
    """The predicted odds of a correct inference with one map, as a multiple of the odds with another.

    Args:
        spec: Anything that ``crafted.get`` takes.
        against: The map to compare it with.
        by: The predictor: "cnv" or "log_lab_length".
        background: What shows through a map with alpha.
    """
    if not isinstance(by, str) or by not in _ODDS_PER_UNIT:
        raise crafted.BadValueError(f'by must be "cnv" or "log_lab_length", not {by!r}.')
    values = []
    for name, report in crafted.compare(spec, against, metrics=by, background=background).items():
        if (value := report[by].value) is None:
            raise crafted.BadValueError(f'no odds can be predicted for "{name}": {report[by].note}')
        values.append(value)
    return math.pow(_ODDS_PER_UNIT[by], values[0] - values[1])
