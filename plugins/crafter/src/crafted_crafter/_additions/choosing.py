"""Which of the seeded models is best."""

import numpy as np

from crafted import color, curves
from crafted.color import Array
from crafted_crafter._additions.seed import Seed
from crafted_crafter._additions.seeding import Variant
from crafted_crafter._additions.space import Path, turn

_NEAR_HUE = 20.0  # Degrees of CIELAB hue.
_LONG_ENOUGH = 84.0  # CIEDE2000. Up to here a longer ramp tells more values apart.
_LEAST_MEAN_CHROMA = 0.62  # A share of the seed's typical peak.

# The cost of one unit of each fault. A language model set these, viewing sheets of the CSS colours.
_MISFIT = 2.0
_MUD = 8.0
_SAG = 0.3
_DULL = 6.0
_SHORT = 1 / 16
_NO_PRECEDENT = 1.5


def ranking(paths: Path, misfit: Array, variants: list[Variant], seed: Seed, is_house: bool) -> list[int]:
    """The variants' indices, best first."""
    scores = _unlike_the_house(misfit, variants, seed) if is_house else _faults(paths, misfit, variants, seed)
    order: list[int] = np.argsort(np.round(scores, 9), kind="stable").tolist()  # Ties fall alike everywhere.
    return order


def _faults(paths: Path, misfit: Array, variants: list[Variant], seed: Seed) -> Array:
    """Each path's faults, summed; lower is better."""
    rgb = paths.rgb()
    peak = seed.peak + 1e-9
    mean_share = paths.chroma.mean(axis=1) / min(peak, 20)
    length = color.steps(color.rgb_to_lab(rgb[:, ::2])).sum(axis=1)
    total = (
        _MISFIT * misfit
        + _MUD * curves.mud(rgb).mean(axis=1)
        + _SAG * curves.sag(rgb)
        + _DULL * np.maximum(_LEAST_MEAN_CHROMA - mean_share, 0)
        + _SHORT * np.maximum(_LONG_ENOUGH - length, 0)
        + _NO_PRECEDENT * (1 - _precedent(variants, seed))
    )
    return np.asarray(total)


def _precedent(variants: list[Variant], seed: Seed) -> Array:
    """From 0 to 1: how often designers drew each variant at hues like the seed's."""
    counts = np.array([np.exp(-((_hue_gaps(each, seed) / _NEAR_HUE) ** 2) / 2).sum() for each in variants])
    return np.asarray(counts / (counts.max() + 1e-9))


def _unlike_the_house(misfit: Array, variants: list[Variant], seed: Seed) -> Array:
    """Faults in a house style, where the user's own ramps say what is good.

    Best is the model of the ramp nearest in hue, twisting the way that ramp does.
    """
    gaps = [_hue_gaps(each, seed).min(initial=360) for each in variants]
    return np.asarray(_MISFIT * misfit + np.radians(gaps))


def _hue_gaps(variant: Variant, seed: Seed) -> Array:
    """How far from the seed in CIELAB hue is each of the model's ramps that twists the variant's way."""
    same_way = np.array(variant.model.mirrored, bool) == variant.mirror
    return np.abs(turn(seed.cielab_hue, np.array(variant.model.hues)[same_way]))
