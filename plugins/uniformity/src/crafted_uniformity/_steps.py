"""How evenly and how smoothly a map moves from one colour to the next."""

import numpy as np

import crafted
from crafted.color import Array, rgb_to_cam02_ucs, rgb_to_lab, steps
from crafted_uniformity._finding import Finding, Limit, at_most
from crafted_uniformity._samples import ONE_COLOUR, UNORDERED, sample

_UNEVEN = 0.35
_VERY_UNEVEN = 0.45
_KINK_DEGREES = 55.0

# What rounding to 8 bits does to a step by itself: its spread in CIEDE2000, and its sideways reach in CIELAB.
_STEP_NOISE = 0.25
_SIDEWAYS_NOISE = 0.7

_NO_LENGTH = 1e-6
_FEW_CLASSES = crafted.Score(None, note="Fewer than three classes have no steps to compare.")


class Uniformity:
    """Standard deviation over mean of 24 successive CIEDE2000 steps; 0 is perfectly even."""

    name = "uniformity"
    title = "Even steps"
    higher_is_better = False

    def measure(self, colormap: crafted.Colormap, context: crafted.Context) -> crafted.Score:
        samples = sample(colormap, context)
        lab = rgb_to_lab([samples.exact, samples.shown])
        exact, shown = steps(lab)
        if excuse := _excuse(colormap, shown):
            return excuse
        spread = np.sqrt(max(0, shown.var(ddof=1) - _STEP_NOISE**2)) / shown.mean()
        fastest, slowest = samples.where(shown.argmax() + 0.5), samples.where(shown.argmin() + 0.5)
        if spread <= _UNEVEN:
            verdict, note = "pass", "Equal steps in the data look about equally large all along the map."
        else:
            verdict = "warn" if spread <= _VERY_UNEVEN else "fail"
            note = (
                f"Differences are exaggerated near {fastest:.0%} of the range and played down near "
                f"{slowest:.0%}; use a more even map if readers will judge their size."
            )
        unevenness = {
            "ciede2000": _unevenness(exact),
            "cam02_ucs": _unevenness(
                np.linalg.norm(np.diff(rgb_to_cam02_ucs(samples.exact), axis=0), axis=1)
            ),
            "lightness": _unevenness(np.abs(np.diff(lab[0, :, 0]))),
        }
        details = {
            "steps": exact.tolist(),
            "fastest_at": fastest,
            "slowest_at": slowest,
            "unevenness": unevenness,
        }
        limit = at_most("steps vary by", 100 * spread, 100 * _UNEVEN, unit="%")
        return Finding(verdict, note, limit).score(unevenness["ciede2000"], details)


class Flatness:
    """Hong, Sunberg and Szafir's figure: 1 − standard deviation of the steps ÷ length, over 256 colours."""

    name = "flatness"
    title = "Flatness"

    def measure(self, colormap: crafted.Colormap, context: crafted.Context) -> crafted.Score:
        samples = sample(colormap, context, 256)
        exact, shown = steps(rgb_to_lab([samples.exact, samples.shown]))
        if excuse := _excuse(colormap, shown):
            return excuse
        # No verdict: rounding to 8 bits moves this figure more than a visible fault does.
        value = float(1 - exact.std() / max(exact.sum(), _NO_LENGTH))
        note = "Nearly any map scores high here, so go by how even the steps are."
        return crafted.Score(value, "info", note, figure=f"{value:.2%} flat")


class Smoothness:
    """The bend: the mean of (1 − cos turn) / 2 between successive steps in CIELAB; 0 is a straight line."""

    name = "smoothness"
    title = "Smoothness"
    higher_is_better = False

    def measure(self, colormap: crafted.Colormap, context: crafted.Context) -> crafted.Score:
        samples = sample(colormap, context)
        moves = np.diff(rgb_to_lab([samples.exact, samples.shown]), axis=1)
        lengths = np.linalg.norm(moves, axis=-1)
        if excuse := _excuse(colormap, lengths[1]):
            return excuse
        # A step of no length has no direction, and so counts as a right angle on either side.
        heading = moves / np.maximum(lengths, _NO_LENGTH)[..., None]
        cosine = np.clip((heading[:, 1:] * heading[:, :-1]).sum(axis=-1), -1, 1)
        exact, shown = np.degrees(np.arccos(cosine))
        places = np.array([samples.where(index + 1) for index in range(len(exact))])
        details = {"sharpest_turn": float(exact.max()), "sharpest_at": float(places[exact.argmax()])}

        kinks = shown - np.degrees(np.arctan2(_SIDEWAYS_NOISE, np.minimum(lengths[1, 1:], lengths[1, :-1])))
        if colormap.kind == "diverging":
            kinks[np.abs(places - 0.5) < 0.09] = 0
        limit = at_most("sharpest turn", kinks.max(), _KINK_DEGREES, unit="°")
        if samples.classed:
            verdict, note = "info", "Classes have edges anyway, so turns between them do no harm."
        elif colormap.kind in ("cyclic", "wave"):
            verdict, note = "info", f"A {colormap.kind} map must turn back on itself, so it has to bend."
        elif kinks.max() > _KINK_DEGREES:
            verdict = "warn"
            note = (
                f"The colours turn sharply near {places[kinks.argmax()]:.0%} of the range; "
                "do not take a band there for a feature of the data."
            )
        else:
            apart = ", apart from the centre, where it should" if colormap.kind == "diverging" else ""
            verdict, note = "pass", f"It takes no sharp turn that could show as a band{apart}."
        bend = float((1 - cosine[0]).mean() / 2)
        return Finding(verdict, note, Limit(limit.figure) if verdict == "info" else limit).score(
            bend, details
        )


def _unevenness(lengths: Array) -> float:
    return float(lengths.std(ddof=1) / max(lengths.mean(), _NO_LENGTH))


def _excuse(colormap: crafted.Colormap, lengths: Array) -> crafted.Score | None:
    if colormap.kind == "qualitative":
        return UNORDERED
    if lengths.sum() < _NO_LENGTH:
        return ONE_COLOUR
    return _FEW_CLASSES if len(lengths) < 2 else None
