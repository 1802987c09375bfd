"""Value-by-alpha maps: one colour, from not there to fully there."""

from types import MappingProxyType

import numpy as np

import crafted
from crafted.color import (
    Array,
    arc_length,
    blend,
    delta_e,
    fit_gamut,
    lab_to_rgb,
    rgb_to_lab,
    rotate_hue,
    to_hex,
)

_FINE = 1024
_VISIBLE = 2.0  # CIEDE2000


class Fade:
    """Runs straight from the background to the seed, in even steps; two seeds meet at the background."""

    name = "fade"
    kinds = ("sequential", "diverging")
    options = MappingProxyType(
        {
            "alpha": crafted.Option.flag(
                False, help="Fade by real transparency, so that what lies behind shows through."
            )
        }
    )

    def generate(self, request: crafted.Request) -> crafted.Colormap:
        ground = np.array(request.background)
        ends, start = _seeds(request), 0.0
        if request.lightness:
            ends = [_at_far_lightness(end, request.lightness, ground, request.notes) for end in ends]
        middle = np.mean(ends, axis=0)
        if request.lightness:
            start = _near_share(middle, request.lightness, ground, request.notes)
        for end in ends:
            if delta_e(rgb_to_lab(end), rgb_to_lab(ground)) < _VISIBLE:
                raise crafted.BadValueError(
                    f"{to_hex(end)} would not show on the background {to_hex(ground)}; change one of them."
                )
        if request.kind == "diverging":
            low, high = (_arm(middle, start, end, ground, np.linspace(0, 1, 129)) for end in ends)
            rgba = np.concatenate([low[::-1], high[1:]])
        else:
            # A class in the background's own colour would look like missing data.
            first = 1 / request.classes if request.classes and not start else 0
            rgba = _arm(middle, start, ends[0], ground, np.linspace(first, 1, 256))
        colors = rgba if request.options["alpha"] else blend(rgba, ground)
        return crafted.Colormap(colors, kind=request.kind)


def _seeds(request: crafted.Request) -> list[Array]:
    seeds = [np.array(seed) for seed in request.seeds]
    if request.kind == "sequential" and len(seeds) > 1:
        raise crafted.BadValueError('"fade" takes one colour, or two joined by "~" for a diverging map.')
    if request.kind == "diverging":
        if len(seeds) == 1:
            seeds.append(lab_to_rgb(fit_gamut(rotate_hue(rgb_to_lab(seeds[0]), 180))))
        if delta_e(*rgb_to_lab(seeds)) < _VISIBLE:
            raise crafted.BadValueError('a diverging fade needs two different colours, as in "teal~orange".')
    return seeds


def _arm(middle: Array, start: float, end: Array, ground: Array, at: Array) -> Array:
    """RGBA from ``middle`` at opacity ``start`` to an opaque ``end``, read at shares of its length."""

    def rgba(share: Array) -> Array:
        alpha = start * (1 - share) + share
        own = np.divide(share, alpha, out=np.ones_like(share), where=alpha > 0)[:, None]
        return np.column_stack([end + (1 - own) * (middle - end), alpha])

    shares = np.linspace(0, 1, _FINE)
    fine = rgba(shares)
    along = arc_length(rgb_to_lab(blend(fine, ground)))
    return rgba(np.interp(at * along[-1], along, shares))


def _share_at(lightness: float, colour: Array, ground: Array, most: float = 1.0) -> float:
    """The opacity, up to ``most``, at which the colour first reaches a lightness."""
    shares = np.linspace(0, most, _FINE)
    levels = rgb_to_lab(blend(np.column_stack([np.tile(colour, (len(shares), 1)), shares]), ground))[:, 0]
    sign = np.sign(lightness - levels[0])
    return float(np.interp(sign * lightness, np.maximum.accumulate(sign * levels), shares))


def _at_far_lightness(seed: Array, span: tuple[float, float], ground: Array, notes: list[str]) -> Array:
    """The colour at which the fade ends: on the line through the seed if that gets there within sRGB."""
    lab, level = rgb_to_lab(seed), rgb_to_lab(ground)[0]
    low, high = span
    far = low if low < level - 1 and (lab[0] <= level or high <= level + 1) else high
    if abs(lab[0] - far) < 0.5:
        return seed
    away = seed - ground
    room = np.where(away > 0, 1 - ground, ground)[away != 0] / np.abs(away[away != 0])
    share = _share_at(far, seed, ground, float(room.min(initial=100)))
    end = np.clip(ground + share * away, 0, 1)
    on_line = abs(rgb_to_lab(end)[0] - far) < 0.5
    if not on_line:
        end = lab_to_rgb(fit_gamut([far, *lab[1:]]))
    if not (on_line and low <= lab[0] <= high):
        notes.append(f"the fade ends in {to_hex(end)} and misses {to_hex(seed)}, to fit the lightness range.")
    return np.asarray(end)


def _near_share(colour: Array, span: tuple[float, float], ground: Array, notes: list[str]) -> float:
    """The opacity at which the fade enters the lightness range."""
    level = float(rgb_to_lab(ground)[0])
    low, high = span
    if low + 1 < level < high - 1:
        notes.append(f"a fade starts at its background, so the lightness range stops at L* {level:.0f}.")
    return (
        0.0 if low - 1e-6 <= level <= high + 1e-6 else _share_at(min(max(level, low), high), colour, ground)
    )
