"""Maps that end where they start."""

import numpy as np

from crafted import curves
from crafted.color import Array
from crafted_crafter._additions.partner import partners
from crafted_crafter._additions.seed import Seed
from crafted_crafter._additions.several import join
from crafted_crafter._additions.space import Path
from crafted_crafter._additions.vision import is_safe, safety
from crafted_crafter._brief import Brief, within

_USUAL = 22.0, 91.0  # L*
_HALF = 48  # Samples from light to dark.
_PHASE = np.pi * np.arange(2 * _HALF + 1) / _HALF  # 0 is the lightest colour, and π the darkest.

_POINTEDNESS = 0.9  # Lightness is a cosine at 0, which is smooth, and a triangle at 1, which is even.
_SIDE_FOCUS = 1.7  # The higher, the more each hue keeps to its own side of the loop.
_MOST_CHROMA = 20.0
_TURN_FOCUS = 4  # The higher, the nearer to each turn its own changes stay.
_QUIET = 0.7  # The share of chroma lost at the light turn.
_VIOLET = 300.0  # The hue.
_DARK_TURN_SHARE = 0.45  # Of the duller side's chroma.
_BUMP_WIDTH = 0.7  # Of the change that takes the loop through a seed, in radians squared.
_BUMP_SLACK = 0.02


def cyclic(brief: Brief, seeds: list[Seed]) -> Array:
    """sRGB rows whose last is the first.

    One or two colours make a loop from light down through the first and back up through the second.
    More are joined in the order given.
    """
    low, high = brief.span(*_USUAL, seeds)
    kept = within(seeds, low, high)

    def finish(draft: Array) -> Array:
        return curves.fit(draft, [seed.rgb for seed in kept], kind="cyclic")

    if len(seeds) > 2:
        stops = [seed if seed in kept else _brought_within(seed, low, high) for seed in seeds]
        rows = finish(join([*stops, stops[0]]))
    elif len(seeds) == 2:
        rows = finish(_loop(seeds, kept, low, high))
    else:
        seed = seeds[0]
        side = Path(np.linspace(35, 65, 5), np.full(5, seed.peak), np.asarray(seed.hue)).capped().rgb()
        tried = []
        for partner in partners(seed, side, brief["angle"]):
            tried.append(finish(_loop([seed, partner], kept, low, high)))
            if is_safe(tried[-1], "cyclic"):
                break
        rows = max(tried, key=lambda each: safety(each, "cyclic"))
    reason = f"the map spans L* {low:.0f} to {high:.0f}" if kept != seeds else "it would show as a ring"
    brief.note_missed(rows, seeds, reason)
    return rows


def _brought_within(seed: Seed, low: float, high: float) -> Seed:
    return Seed.near(min(max(seed.lightness, low), high), seed.chroma, seed.hue)


def _loop(sides: list[Seed], kept: list[Seed], low: float, high: float) -> Array:
    """A draft that darkens through the first side's hue and lightens through the second's."""
    wave = np.arcsin(_POINTEDNESS * np.cos(_PHASE)) / np.arcsin(_POINTEDNESS)
    lightness = low + (high - low) * (wave + 1) / 2
    plane = np.zeros(len(_PHASE), complex)
    for way, seed in zip((1, -1), sides, strict=True):
        weight = ((1 + way * np.sin(_PHASE)) / 2) ** _SIDE_FOCUS
        plane += weight * min(seed.peak, _MOST_CHROMA) * np.exp(1j * np.radians(seed.hue))
    plane += _toward_violet(sides[0], sides[1], plane[_HALF]) * ((1 - np.cos(_PHASE)) / 2) ** _TURN_FOCUS
    plane *= 1 - _QUIET * ((1 + np.cos(_PHASE)) / 2) ** _TURN_FOCUS

    rows = []
    for first_row, seed in zip((0, _HALF), sides, strict=True):
        if seed in kept:
            own_half = lightness[first_row : first_row + _HALF + 1]
            rows.append(first_row + int(np.abs(own_half - seed.lightness).argmin()))
    if rows:
        wanted = Path.of([seed.rgb for seed in kept]).plane()
        bumps = np.exp((np.cos(_PHASE[:, None] - _PHASE[rows]) - 1) / _BUMP_WIDTH)
        heights = np.linalg.solve(bumps[rows] + _BUMP_SLACK * np.eye(len(rows)), wanted - plane[rows])
        plane += bumps @ heights
    return Path.from_plane(lightness, plane).capped().rgb()


def _toward_violet(one: Seed, other: Seed, mixture: complex) -> complex:
    """What moves the dark turn to the violet side of the two hues. On the other side it would be olive."""
    chord = np.exp(1j * np.radians(one.hue)) - np.exp(1j * np.radians(other.hue))
    normal = 1j * chord / (abs(chord) + 1e-9)
    way = np.cos(np.angle(normal) - np.radians(_VIOLET))
    normal *= np.sign(way)
    reached = (mixture * np.conj(normal)).real
    wanted = _DARK_TURN_SHARE * min(one.peak, other.peak, _MOST_CHROMA)
    apart = abs(chord) / 2  # Hues that lie close together have no side to choose.
    return complex(normal * max(wanted - reached, 0) * apart * abs(way))
