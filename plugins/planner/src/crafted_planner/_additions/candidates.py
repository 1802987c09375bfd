"""A seed's candidates: the corpus ramps that, once aligned, are fit to show and differ from each other."""

import functools
from dataclasses import dataclass

import numpy as np

import crafted_corpus
from crafted import BadValueError, Request, color, curves
from crafted.color import Array
from crafted_planner._additions.frame import Frame
from crafted_planner._additions.screening import flaws
from crafted_planner._additions.ways import ROUNDS, WAYS
from crafted_planner._paper.align import Corpus
from crafted_planner._paper.features import Scale

SPOT_CHECK = slice(2, None, 5)  # The levels at which two drafts are compared.

_DISTINCT = 2.0  # Mean CIEDE2000.
_FEWEST, _MOST = 64, 160
_ROUGH_BAND, _ROUGH_UNEVENNESS = 0.35, 0.16
_WORST = 2.5  # The most flaw that is ever let through.
_BEST_SHARE, _FORGIVEN = 0.2, 1.15  # A flaw is forgiven up to this multiple of what the best drafts have.


@dataclass(frozen=True, eq=False)
class Candidates:
    """Drafts through one seed.

    Attributes:
        frame: The seed and its lightness range.
        labels: What ``ramp=`` calls each.
        drafts: sRGB at the frame's levels, of shape (n, 25, 3).
        labs: The same in CIELAB.
        features: Of shape (n, 9).
        scale: What brought the features into range.
        tolerance: How much of each flaw the candidates were allowed.
    """

    frame: Frame
    labels: tuple[str, ...]
    drafts: Array
    labs: Array
    features: Array
    scale: Scale
    tolerance: Array

    def order(self, weights: Array) -> list[int]:
        """Indices, best first."""
        return [int(index) for index in np.argsort(-self.features @ weights, kind="stable")]

    def distances(self, labs: Array) -> Array:
        """The mean CIEDE2000 from each of some ``(..., 25, 3)`` drafts to each candidate."""
        each = color.delta_e(labs[..., None, SPOT_CHECK, :], self.labs[:, SPOT_CHECK])
        return np.asarray(each.mean(axis=-1))


def candidates_for(request: Request) -> Candidates:
    """A lightness range that was asked for is cut off at a vivid seed only if no smooth map fits it."""
    frame = Frame.of(request)
    found = _gather(frame)
    eased = frame.eased()
    if eased != frame and (found is None or _is_rough(frame.finish(found.drafts[0]))):
        found = _gather(eased)
        request.notes.append(
            f"the lightness range became {eased.low:.0f}..{eased.high:.0f}: "
            "the seed is too vivid for an even map to go on past it."
        )
    if found is None:
        raise BadValueError("no even map through this colour fits that lightness range; try another.")
    return found


def _is_rough(rows: Array) -> bool:
    unevenness = color.unevenness(color.rgb_to_lab(rows[::10]))
    return bool(curves.band(rows).strength > _ROUGH_BAND or unevenness > _ROUGH_UNEVENNESS)


def all_labels() -> list[str]:
    return [label for way in WAYS for label in _labels(way)]


def draft_of(frame: Frame, label: str) -> Array:
    """Any ramp laid in any way, whether or not it is a candidate."""
    way = label.rpartition("/")[2]
    return np.asarray(_drafts(frame, Corpus(frame), way)[_labels(way).index(label)])


@functools.lru_cache(maxsize=8)
def _gather(frame: Frame) -> Candidates | None:
    """The flawless drafts; where those are too few, the least flawed of a wider choice."""
    corpus = Corpus(frame)
    labels: list[str] = []
    lots, lots_flaws = [], []
    for ways in ROUNDS:
        for way in ways:
            labels += _labels(way)
            lots.append(_drafts(frame, corpus, way))
            lots_flaws.append(flaws(lots[-1]))
        drafts, each_flaw = np.concatenate(lots), np.concatenate(lots_flaws)
        # What even the best cannot avoid, such as a turn at a corner of the gamut, is forgiven.
        tolerance = np.maximum(1, _FORGIVEN * np.quantile(each_flaw, _BEST_SHARE, axis=0))
        flaw = (each_flaw / tolerance).max(axis=1)
        chosen = _least_flawed(drafts, flaw, limit=1, count=_MOST)
        if len(chosen) >= _FEWEST:
            break
    else:
        chosen = _least_flawed(drafts, flaw, limit=_WORST, count=_FEWEST)
    if not chosen:
        return None
    labs = color.rgb_to_lab(drafts[chosen])
    scale = Scale.of(labs)
    return Candidates(
        frame=frame,
        labels=tuple(labels[index] for index in chosen),
        drafts=drafts[chosen],
        labs=labs,
        features=scale.features(labs),
        scale=scale,
        tolerance=tolerance * max(1, flaw[chosen].max()),
    )


def _least_flawed(drafts: Array, flaw: Array, limit: float, count: int) -> list[int]:
    """Up to ``count`` drafts whose flaw is within the limit, and that differ from each other."""
    order = np.argsort(np.round(flaw, 9), kind="stable")
    order = order[flaw[order] <= limit]
    labs = color.rgb_to_lab(drafts[order, SPOT_CHECK])
    return [int(order[index]) for index in curves.choose_distinct(labs, count, [_DISTINCT])]


def _labels(way: str) -> list[str]:
    return [f"{ramp.name}/{way}" for ramp in crafted_corpus.ramps()]


def _drafts(frame: Frame, corpus: Corpus, way: str) -> Array:
    return frame.drafts(corpus.onto_seed(WAYS[way](corpus)))
