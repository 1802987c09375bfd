"""How far apart a map's colours look to colour-blind readers, and in grey print."""

from typing import Any, NamedTuple

import numpy as np

import crafted
from crafted.color import (
    CVD_KINDS,
    Array,
    cvd_matrix,
    delta_e,
    linear_to_lab,
    rgb_to_lab,
    rgb_to_linear,
    to_hex,
)
from crafted.curves import SAFE_DISTANCE, confusion
from crafted_uniformity._finding import Finding, Limit, at_least
from crafted_uniformity._samples import ONE_COLOUR, SAMPLES, Samples, distances, sample

_VIEWS = ("normal", *CVD_KINDS, "grey")
_WHO = {
    "normal": "to all readers",
    "deutan": "to green-blind (deutan) readers",
    "protan": "to red-blind (protan) readers",
    "tritan": "to the rare blue-blind (tritan) readers",
    "grey": "in grey print",
}

# All in CIEDE2000.
_CONFUSED = SAFE_DISTANCE
_NEARLY_CONFUSED = 6.0
_CLOSE_CATEGORIES = 8.0  # The palettes of Okabe and Ito, and of Petroff, keep 9 or more.

_REMEDY = "make them differ in lightness, or in blue against yellow"


class _Pair(NamedTuple):
    """The two colours that one view brings closest."""

    view: str
    difference: float
    normal: float
    at: list[float]
    colors: list[str]

    def describe(self) -> str:
        (one, other), (here, there) = self.colors, self.at
        return f"{one} at {here:.0%} and {other} at {there:.0%}"

    def against(self, limit: float) -> Limit:
        label = "closest pair in grey" if self.view == "grey" else "closest pair"
        return at_least(label, self.difference, limit, digits=1)


class Cvd:
    """The share of discriminability that is kept by the worst served of the three kinds of dichromat."""

    name = "cvd"
    title = "Colour vision"

    def measure(self, colormap: crafted.Colormap, context: crafted.Context) -> crafted.Score:
        # Twice the usual samples, so that a crossing is not stepped over.
        samples = sample(colormap, context, 2 * SAMPLES - 1)
        if samples.one_colour:
            return ONE_COLOUR
        usual = slice(None, None, 1 if samples.classed else 2)
        normal, *means = distances(_views(samples.exact[usual])).mean(axis=-1).tolist()
        seen = dict(zip(_VIEWS[1:], means, strict=True))
        kept = {view: mean / max(normal, 1e-9) for view, mean in seen.items()}

        closest = _closest_pairs(samples, colormap.kind)
        is_set = colormap.kind == "qualitative"
        finding, worst = _judge_set(closest) if is_set else _judge_ramp(closest, colormap.kind)
        details: dict[str, Any] = {
            "kept": kept,
            "discriminability": seen,
            "worst_pair": worst and worst._asdict(),
        }
        if is_set:
            details["closest_pairs"] = {view: pair._asdict() for view, pair in closest.items()}
        return finding.score(min(kept[view] for view in CVD_KINDS), details)


def _judge_ramp(closest: dict[str, _Pair], kind: str) -> tuple[Finding, _Pair | None]:
    if not closest:
        note = "No two colours are distinct to begin with, so colour blindness takes little."
        return Finding("info", note, Limit("no distinct pair")), None
    common = _worst(closest, "deutan", "protan")
    if common.difference < _CONFUSED:
        note = f"{common.describe()} look alike {_WHO[common.view]}; {_REMEDY}."
        return Finding("fail", note, common.against(_NEARLY_CONFUSED)), common

    suspects = [(common, _NEARLY_CONFUSED), (closest["tritan"], _CONFUSED)]
    if kind == "sequential":  # Only a sequential map can do without hue, so only it is blamed for grey print.
        suspects.append((closest["grey"], _CONFUSED))
    for pair, limit in suspects:
        if pair.difference < limit:
            note = f"{pair.describe()} are hard to tell apart {_WHO[pair.view]}; add labels or contours."
            return Finding("warn", note, pair.against(limit)), pair

    grey = "and so can anyone in grey print"
    if closest["grey"].difference < _CONFUSED:
        grey = f"though like most {kind} maps it needs colour printing"
    note = f"Colour-blind readers can tell distant values apart, {grey}."
    return Finding("pass", note, common.against(_NEARLY_CONFUSED)), _worst(closest, *CVD_KINDS)


def _judge_set(closest: dict[str, _Pair]) -> tuple[Finding, _Pair]:
    """Categories: any two may meet in a chart, so the closest pair decides."""
    common = _worst(closest, "deutan", "protan")
    if common.difference < _CONFUSED:
        note = f"{' and '.join(common.colors)} look alike {_WHO[common.view]}; {_REMEDY}."
        return Finding("fail", note, common.against(_CLOSE_CATEGORIES)), common
    pair = _worst(closest, "normal", *CVD_KINDS)
    if pair.difference < _CLOSE_CATEGORIES:
        which = " and ".join(pair.colors)
        note = f"{which} are hard to tell apart {_WHO[pair.view]}; add labels or marker shapes."
        return Finding("warn", note, pair.against(_CLOSE_CATEGORIES)), pair
    note = "Colour-blind readers can tell every colour from every other."
    return Finding("pass", note, pair.against(_CLOSE_CATEGORIES)), pair


def _worst(closest: dict[str, _Pair], *views: str) -> _Pair:
    return min((closest[view] for view in views), key=lambda pair: pair.difference)


def _closest_pairs(samples: Samples, kind: str) -> dict[str, _Pair]:
    """For each view. On a ramp, only colours that are distinct and far apart on the map count."""
    limits = {"apart": 0.0} if samples.classed else {}
    limits |= {"distinct": 0.0} if kind == "qualitative" else {}
    closest = {}
    for view in _VIEWS if kind == "qualitative" else _VIEWS[1:]:
        difference, _, rows = confusion(samples.shown, [view], cyclic=kind == "cyclic", **limits)
        if difference == np.inf:
            return {}
        colours = samples.shown[list(rows)]
        normal = float(delta_e(*rgb_to_lab(colours)))
        places = [samples.where(row) for row in rows]
        closest[view] = _Pair(view, difference, normal, places, [to_hex(each) for each in colours])
    return closest


def _views(rgb: Array) -> Array:
    """CIELAB under each of ``_VIEWS``."""
    matrices = np.array([np.eye(3), *(cvd_matrix(kind).T for kind in CVD_KINDS), np.eye(3)])
    lab = linear_to_lab(np.clip(rgb_to_linear(rgb) @ matrices, 0, 1))
    lab[-1, :, 1:] = 0
    return lab
