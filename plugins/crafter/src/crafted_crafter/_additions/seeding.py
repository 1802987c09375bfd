"""Putting models through a seed by turning and scaling them.

Merely moving a model, as the paper does, leaves the gamut for most vivid seeds and tints the pale end.
"""

import functools
from typing import NamedTuple

import numpy as np

from crafted import color
from crafted.color import Array
from crafted_crafter._additions.olive import steered_round_olive
from crafted_crafter._additions.seed import Seed
from crafted_crafter._additions.space import Path
from crafted_crafter._style import POINTS, Model

NODES = 25

_PROFILE_SAMPLES = 65
_GREY_PULL, _GREY_REACH = 6.0, 15.0  # CIELAB chroma.

_PEAK_LEEWAY = 0.85, 1.25  # How far a model's peak may be scaled from the seed's typical one to meet it.
_DEEP_SHARE = 0.65  # Of the peak.
_BEND_REACH = 25.0  # L*. What scaling leaves to do is done by bending the model this near the seed.

# A model's twist in hue is cut back until it keeps within all three.
_MOST_STRAY = 3.5  # Oklab × 100, from the seed's hue.
_MOST_DARK_TURN, _MOST_PALE_TURN = 16.0, 22.0  # Degrees.


class Variant(NamedTuple):
    """A model, which way it twists in hue, and how much of its twist it keeps, if that is settled."""

    model: Model
    mirror: bool
    twist: float | None


class Seeded(NamedTuple):
    """Variants through one seed."""

    paths: Path
    misfit: Array  # By what share of the seed's chroma each had to be bent to meet it.
    twists: Array  # What share of its twist each kept.


def levels(start: float, end: float, seed: Seed) -> tuple[Array, int]:
    """The L* of each node, and the node nearest to the seed, which is moved onto it if it is in range."""
    lightness = np.linspace(start, end, NODES)
    node = int(np.abs(lightness - seed.lightness).argmin())
    if min(start, end) + 1e-6 < seed.lightness < max(start, end) - 1e-6:
        node = min(max(node, 1), NODES - 2)
        lightness[node] = seed.lightness
    return lightness, node


def seed_models(
    variants: list[Variant], seed: Seed, lightness: Array, node: int, most_stray: float
) -> Seeded:
    """Each variant, scaled to the seed's chroma and turned to its hue at ``node``, gamut aside."""
    # A vivid seed at the very start takes the place of the model's pale part.
    skipped = 0.0 if node else float(np.interp(seed.chroma, (6, 18), (0, 0.35)))
    depth = np.interp(np.abs(lightness - lightness[0]), (0, np.ptp(lightness)), (skipped, 1))
    profiles = np.array([_profile(each.model.curve) for each in variants])
    rows = np.rint(depth * (_PROFILE_SAMPLES - 1)).astype(int)
    chroma, misfit = _scaled(profiles[:, 0, rows], seed, lightness, node)

    mined_turn = profiles[:, 1, rows] - profiles[:, 1, rows[[node]]]
    mined_turn[[each.mirror for each in variants]] *= -1
    asked = np.array([each.twist for each in variants], float)
    left_open = np.isnan(asked)
    twists = np.where(left_open, _gentle_twists(mined_turn, chroma, lightness), asked)
    paths = Path(lightness, chroma, seed.hue + twists[:, None] * mined_turn)
    hue = np.where(left_open[:, None], steered_round_olive(paths, seed, most_stray), paths.hue)
    return Seeded(paths._replace(hue=hue), misfit, twists)


def with_deep_end(paths: Path, seed: Seed, node: int) -> Path:
    """Paths that keep their colour from the seed to the far end, where many models fade to grey."""
    beyond = np.arange(len(paths.lightness)) >= node
    floor = np.interp(np.arange(len(beyond)), (node, len(beyond)), (seed.chroma, _DEEP_SHARE * seed.peak))
    return paths._replace(chroma=np.maximum(paths.chroma, floor * beyond))


@functools.lru_cache(256)
def _profile(points: tuple[tuple[float, ...], ...]) -> Array:
    """A model's chroma, as a share of its peak, and its hue from its middle; evenly over its own L*."""
    curve = _through_points() @ np.array(points)
    depth = np.maximum.accumulate((curve[0, 0] - curve[:, 0]) / (curve[0, 0] - curve[-1, 0]))
    _, a, b = color.interpolate(curve, np.linspace(0, 1, _PROFILE_SAMPLES), depth).T
    plane = a + 1j * b
    plane *= np.exp(-1j * np.angle(plane[_PROFILE_SAMPLES // 2]))
    chroma = np.abs(plane) + 0.03  # So that a grey model has a shape too.
    # Near grey a hue means little, so there it leans to the middle's.
    hue = np.unwrap(np.angle(plane + _GREY_PULL * np.exp(-chroma / _GREY_REACH)))
    return np.stack([chroma / chroma.max(), np.degrees(hue)])


@functools.cache
def _through_points() -> Array:
    """The matrix that samples the cubic spline through a model's points."""
    return color.spline(np.eye(POINTS), np.linspace(0, 1, _PROFILE_SAMPLES))


def _scaled(shapes: Array, seed: Seed, lightness: Array, node: int) -> tuple[Array, Array]:
    """Chroma that follows each shape and meets the seed, and how much bending that took."""
    least, most = seed.peak * np.array(_PEAK_LEEWAY)
    peaks = np.clip(seed.chroma / shapes[:, [node]], least, most)
    chroma = shapes * peaks
    at_seed = chroma[:, [node]]
    shortfall = seed.chroma - at_seed
    reach = _BEND_REACH if seed.lightness > 8 else _BEND_REACH / 5  # Near black, chroma is not to be trusted.
    nearness = np.exp(-(((lightness - lightness[node]) / reach) ** 2))
    # Lowering is in proportion, or it could go past grey.
    chroma += shortfall * nearness * np.where(shortfall > 0, 1, chroma / (at_seed + 1e-9))
    return chroma, np.abs(shortfall[:, 0]) / (seed.chroma + 3)


def _gentle_twists(mined_turn: Array, chroma: Array, lightness: Array) -> Array:
    """The share of each model's twist that leaves the ramp in the seed's family of hues."""
    angle = np.abs(mined_turn) + 1e-9
    by_stray = _MOST_STRAY / (np.radians(angle) * chroma + 1e-9)
    by_angle = np.interp(lightness, (30, 90), (_MOST_DARK_TURN, _MOST_PALE_TURN)) / angle
    return np.asarray(np.minimum(by_stray, by_angle).min(axis=1).clip(max=1))
