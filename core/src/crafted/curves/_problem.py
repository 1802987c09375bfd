"""Finishing a curve, as a bounded least-squares problem.

The unknowns are the control points of a cubic B-spline in sRGB, each channel within 0..1, and the place
of each seed along it. The residuals are uneven steps, bends, distance from the draft and missed seeds.

Even steps in CIEDE2000 alone would be the wrong aim. That formula discounts change among vivid colours, so
such spacing squeezes a turn into a ring, and leaves the map uneven in CAM02-UCS and in grey print.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from crafted.color import Array, delta_e, interpolate, rgb_to_lab
from crafted.curves import _residuals as residual
from crafted.curves._appearance import Appearance, appearance, appearance_near
from crafted.curves._spline import basis, read_at


@dataclass(frozen=True)
class Tuning:
    """The size of the problem and the weights of its residuals, for one kind of map.

    The weights were set by a language model, viewing maps of the CSS colours on a smooth field.
    """

    spans: int  # Cubic pieces.
    samples: int  # Places at which the residuals are taken.
    ciede2000: float  # For each unit of unevenness, as are the next two.
    ucs: float
    lightness: float
    seed: float  # For each unit of CIEDE2000.
    bend: float = 1.0
    draft: float = 0.04  # For each unit of CAM02-UCS.


TUNINGS = {
    "sequential": Tuning(spans=11, samples=33, ciede2000=1.8, ucs=1.5, lightness=1.8, seed=1.1, bend=1.4),
    "diverging": Tuning(spans=12, samples=41, ciede2000=0.5, ucs=0.7, lightness=0.7, seed=0.45),
    "cyclic": Tuning(spans=16, samples=49, ciede2000=0.7, ucs=1.0, lightness=0.0, seed=0.8, bend=1.5),
}

_FIRM_GREY, _FIRM_ENDS, _FIRM_PIN = 8.0, 3.0, 2.5  # Each multiplies a weight.
_GREY_CHROMA = 0.5  # Oklab × 100
_STALL = 6.0
_END_LIGHTNESS = 2.5  # For each unit of L*, as are the next two.
_KEPT_LIGHTNESS = 2.0
_MIRROR = 0.15
_NEON = 2.5  # For each unit of Oklab chroma.
_PALE_CHROMA = 4.1  # Oklab × 100. A pale end with much more looks neon.
_DRAFT_SAMPLES = 129
_LEAST_RISE = 1.0  # L*


class Problem:
    """One draft and its seeds. ``start``, ``low`` and ``high`` are rows of unknowns."""

    def __init__(
        self, draft: Array, seeds: Array, kind: str, at: Array, fidelity: float, keep_lightness: bool
    ) -> None:
        self._keep_lightness = keep_lightness
        self._kind = kind
        self._tuning = tuning = TUNINGS[kind]
        self._seeds = rgb_to_lab(seeds)
        self._seed_axes = residual.ciede2000_axes(self._seeds)
        self._seed_weights = tuning.seed * np.where(np.isnan(at), 1, _FIRM_PIN)[:, None]
        self._basis = basis(kind, tuning.spans)
        places = np.linspace(0, 1, tuning.samples)
        self._sample_basis = read_at(self._basis, places)

        fine = interpolate(draft, np.linspace(0, 1, _DRAFT_SAMPLES))
        seen = appearance(fine)
        self._draft_legs = [seen.part(rows) for rows in self.legs(_DRAFT_SAMPLES)]
        self.ordered = kind != "cyclic" and all(_is_ordered(leg.lab[:, 0]) for leg in self._draft_legs)
        progress = np.linspace(0, 1, _DRAFT_SAMPLES) if keep_lightness else self._progress()
        paced = interpolate(fine, places, progress)
        self._paced_draft = appearance(paced)
        self._draft_weights = fidelity * self._firmness()

        points = np.linalg.lstsq(self._sample_basis, paced, rcond=None)[0]
        nearest = progress[delta_e(seen.lab, self._seeds[:, None]).argmin(axis=-1)]
        seed_places = np.where(np.isnan(at), nearest, at)
        self.start = np.concatenate([points.ravel(), seed_places])
        self.low, self.high = np.zeros_like(self.start), np.ones_like(self.start)
        self._hold(points.size + np.flatnonzero(~np.isnan(at)), at[~np.isnan(at)])
        for seed, place in zip(seeds, at, strict=True):
            if place in (0, 1) and kind != "cyclic":
                self._hold(3 * int(place) * (len(points) - 1) + np.arange(3), seed)
        if kind == "diverging":
            self._hold(3 * (len(points) // 2) + np.arange(3), fine[_DRAFT_SAMPLES // 2])
        if kind == "cyclic":
            self.low[points.size :][np.isnan(at)] = -np.inf
            self.high[points.size :][np.isnan(at)] = np.inf

    def curve(self, unknowns: Array, places: Array) -> Array:
        points, _ = self._split(unknowns)
        return np.clip(read_at(self._basis, places) @ points, 0, 1)

    def residuals(self, unknowns: Array) -> Array:
        """A row of residuals for each row of unknowns."""
        points, seed_places = self._split(unknowns)
        samples = self._sample_basis @ points
        at_seeds = read_at(self._basis, seed_places) @ points
        seen = appearance_near(np.concatenate([samples, at_seeds], axis=1))
        count = self._tuning.samples
        curve, reached = seen.part(slice(count)), seen.lab[:, count:]
        parts = [
            *self._curve_residuals(curve),
            self._seed_weights * residual.miss(reached, self._seeds, self._seed_axes),
        ]
        return np.concatenate([part.reshape(len(unknowns), -1) for part in parts], axis=1)

    def _curve_residuals(self, curve: Appearance) -> Iterator[Array]:
        tuning, draft = self._tuning, self._paced_draft
        for rows, draft_leg in zip(self.legs(tuning.samples), self._draft_legs, strict=True):
            leg = curve.part(rows)
            yield tuning.ciede2000 * residual.uneven_in_ciede2000(leg)
            yield tuning.ucs * residual.uneven_in_ucs(leg)
            for points in (leg.ucs, leg.oklab):
                if self._kind == "cyclic":
                    points = np.concatenate([points, points[:, 1:2]], axis=1)
                yield tuning.bend * residual.bends(points)
            if self.ordered:
                yield from self._ordered_residuals(leg, draft_leg, self._draft_weights[rows])
        if not self.ordered:
            yield self._draft_weights * (curve.ucs - draft.ucs) * (3, 1, 1)
        lightness = curve.lab[..., 0]
        if self._keep_lightness:
            yield _KEPT_LIGHTNESS * (lightness - draft.lab[:, 0])
        if self._kind != "cyclic":
            yield _END_LIGHTNESS * (lightness[:, [0, -1]] - draft.lab[[0, -1], 0])
        if self._kind == "diverging" and self.ordered:
            yield _MIRROR * residual.unmirrored(lightness, draft.lab[0, 0] - draft.lab[-1, 0])

    def _ordered_residuals(self, leg: Appearance, draft: Appearance, draft_weights: Array) -> Iterator[Array]:
        """For a stretch whose lightness runs one way."""
        uneven = residual.uneven_in_lightness(leg)
        yield self._tuning.lightness * uneven
        yield _STALL * residual.stalls(uneven)
        pale_end = 0 if draft.lab[0, 0] > draft.lab[-1, 0] else -1
        rising = draft.part(slice(None, None, -1)) if pale_end == 0 else draft
        yield draft_weights * residual.off_draft_at_same_lightness(leg, rising)
        most_chroma = max(_PALE_CHROMA, float(np.hypot(*draft.oklab[pale_end, 1:])))
        yield _NEON * residual.excess_chroma(leg.oklab[:, pale_end], most_chroma)

    def _firmness(self) -> Array:
        """How firmly each sample keeps to the draft.

        Left loose, the fit would buy evenness with tints in a grey, and with a neon or a grey end.
        """
        oklab = self._paced_draft.oklab
        greyness = np.exp(-np.hypot(oklab[:, 1], oklab[:, 2]) / _GREY_CHROMA)
        weights = self._tuning.draft * (1 + _FIRM_GREY * greyness)
        if self._kind != "cyclic":
            weights[[0, -1]] *= _FIRM_ENDS
        return np.asarray(weights[:, None])

    def legs(self, count: int) -> list[slice]:
        """The rows of each stretch that is to be even and smooth in itself."""
        return (
            [slice(count // 2 + 1), slice(count // 2, count)] if self._kind == "diverging" else [slice(count)]
        )

    def _progress(self) -> Array:
        """A first guess at where in 0..1 each of the draft's colours will lie."""
        moves = []
        for leg in self._draft_legs:
            distances = np.linalg.norm(np.diff(leg.ucs, axis=0), axis=1) + 1e-9
            shares = distances / distances.sum()
            if self.ordered:
                rises = np.abs(np.diff(leg.lab[:, 0]))
                shares = (shares + rises / rises.sum()) / 2
            moves.append(shares / len(self._draft_legs))
        return np.concatenate([[0], *moves]).cumsum()

    def _split(self, unknowns: Array) -> tuple[Array, Array]:
        """The control points, and the seeds' places."""
        count = self._basis.shape[1]
        points = unknowns[..., : 3 * count].reshape(*unknowns.shape[:-1], count, 3)
        places = unknowns[..., 3 * count :]
        return points, places % 1 if self._kind == "cyclic" else places

    def _hold(self, unknowns: np.ndarray, values: Array) -> None:
        self.low[unknowns] = self.high[unknowns] = values


def _is_ordered(lightness: Array) -> bool:
    """Whether L* runs one way, but for the small slips of a rough draft."""
    rising = lightness if lightness[-1] > lightness[0] else lightness[::-1]
    slips = np.maximum.accumulate(rising) - rising
    return bool(rising[-1] - rising[0] >= _LEAST_RISE and slips.max() <= 0.05 * (rising[-1] - rising[0]))
