"""The outer stage: searching among settled designs for the one that a metric likes best."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

import crafted
from crafted import BadValueError, Colormap, Request, color
from crafted.color import Array
from crafted_annealer._additions import curve
from crafted_annealer._additions.cost import Cost
from crafted_annealer._additions.search import settle
from crafted_annealer._brief import Brief

_WORTH = 14.0  # The cost that one standard deviation of a metric, over the first designs, is worth.
_EVEN_ENOUGH, _COST_OF_UNEVENNESS = 0.05, 1000.0
_ROUNDS = 14  # Of settling each sketch.
_LEADERS = 4
_LAST_VARIATION = 0.3  # Its size, as a share of the first's.
_MOST_TURNS = 1.2  # Of a spiral round the grey axis.
_SPIRAL_CHROMAS = 25.0, 80.0
_STRETCH_WIDTHS = 0.08, 0.38  # σ, as a share of the map.


@dataclass(frozen=True)
class _Trial:
    """A sketch, the design polished from it, that design's own cost, and its score on each goal."""

    sketch: Array
    ab: Array
    cost: float
    scores: Array


class Steering:
    """Holds the goals in ``maximize`` and ``minimize``."""

    def __init__(self, request: Request) -> None:
        options = request.options
        self._background = request.background
        self._goals = [
            (options[key], sign) for key, sign in (("maximize", 1), ("minimize", -1)) if options[key]
        ]
        if len({name.lower() for name, _ in self._goals}) < len(self._goals):
            raise BadValueError(f'"{options["maximize"]}" cannot be both maximized and minimized.')

    def __bool__(self) -> bool:
        return bool(self._goals)

    def _scores(self, made: Colormap, *, needed: bool = False) -> Array:
        """Higher is better. NaN, or if needed an error, where a metric has no answer."""
        scores = []
        for name, sign in self._goals:
            (score,) = crafted.measure(made, [name], background=self._background).values()
            if score.value is None and needed:
                raise BadValueError(f'cannot steer by "{name}": {score.note or score.verdict}')
            scores.append(np.nan if score.value is None else sign * score.value)
        return np.array(scores)

    def search(
        self, brief: Brief, steps: int, ab: Array, trials: int, rng: np.random.Generator
    ) -> Iterator[Array]:
        """The best control points so far, after each trial. ``ab`` is the design to beat."""
        # The metric decides the hues, but may not buy its score with mud.
        judge = Cost(brief, steps).eased(travel=8, order=8, apart=8, gamut=8, vivid=0.8, clean=0.5)
        knots, lightness = judge.knots, brief.profile(judge.knots)
        even = np.linspace(0, 1, 4 * len(knots))

        def assess(sketch: Array, ab: Array, *, needed: bool = False) -> _Trial:
            made = curve.sketch(brief.profile, knots, ab)
            excess = max(0, float(color.unevenness(made.lab(25))) - _EVEN_ENOUGH)
            cost = judge.table(ab)[1] + _COST_OF_UNEVENNESS * excess
            return _Trial(sketch, ab, cost, self._scores(made, needed=needed))

        def attempt(sketch: Array) -> _Trial:
            lab = color.fit_gamut(np.column_stack([lightness, sketch]))
            cost = Cost(replace(brief, start=color.interpolate(lab, even, knots)), steps)
            return assess(sketch, settle(cost, lab[:, 1:], _ROUNDS))

        pool = [assess(ab, ab, needed=True)]
        for _ in range(trials // 3):
            sketch = _spiral(brief, knots, rng) if brief.start is None else _vary(ab, knots, 1.0, rng)
            pool.append(attempt(sketch))
            yield ab
        spread = np.nanstd([trial.scores for trial in pool], axis=0) + 1e-12

        def loss(trial: _Trial) -> float:
            gain = _WORTH * ((trial.scores - pool[0].scores) / spread).sum()
            return float(np.nan_to_num(trial.cost - gain, nan=np.inf))

        # A few lines of descent, so that the best sketch's basin is not the only one tried.
        leaders = sorted(pool, key=loss)[:_LEADERS]
        for cooled in np.linspace(0, 1, trials - trials // 3):
            rank = int(rng.random() * len(leaders) * (1 - cooled))
            trial = attempt(_vary(leaders[rank].sketch, knots, 1 - (1 - _LAST_VARIATION) * cooled, rng))
            leaders[rank] = min(leaders[rank], trial, key=loss)
            leaders.sort(key=loss)
            yield leaders[0].ab


def _spiral(brief: Brief, knots: Array, rng: np.random.Generator) -> Array:
    """a* and b* that wind round the grey axis, up to a little more than once."""
    first = rng.random()
    turns = rng.uniform(-_MOST_TURNS, _MOST_TURNS)
    chroma = rng.uniform(*_SPIRAL_CHROMAS)
    turns = np.round(turns) if brief.profile.shape == "cyclic" else turns
    angle = 2 * np.pi * (first + turns * knots)
    if brief.pins:
        at, (_, a, b), _ = brief.pins[0]
        angle += np.arctan2(b, a) - np.interp(at, knots, angle)
    return np.asarray(chroma * np.column_stack([np.cos(angle), np.sin(angle)]))


def _vary(ab: Array, knots: Array, size: float, rng: np.random.Generator) -> Array:
    """Turn the hue and scale the chroma of one smooth stretch."""
    centre, width = rng.random(), rng.uniform(*_STRETCH_WIDTHS)
    radians, log_scale = rng.uniform(-1, 1), rng.uniform(-0.5, 0.5)
    near = size * np.exp(-0.5 * ((knots - centre) / width) ** 2)
    moved = (ab[:, 0] + 1j * ab[:, 1]) * np.exp(near * (log_scale + 1j * radians))
    return np.column_stack([moved.real, moved.imag])
