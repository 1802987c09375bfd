"""Where a search begins: guesses that a short walk may never find, and faint hints of hue."""

from collections.abc import Iterator

import numpy as np

from crafted import color
from crafted.color import Array
from crafted_annealer._additions.pins import Preference
from crafted_annealer._brief import Brief

_LOOP_CHROMA = 40.0
_INSIDE = 0.9  # A guess keeps this share of the chroma that the gamut allows, so that it is free to move.

_HINT_LIGHTNESS, _HINT_CHROMA, _HINT_WIDTH = 60.0, 45.0, 0.3
# Dark greens and yellows are dull, so below these levels of L* the hues narrow to blues and reds.
_HINT_HUES = (70.0, (0, 360)), (30.0, (140, 435)), (-1.0, (250, 400))

_GREY_CHROMA, _MID_GREYS = 12.0, (15.0, 85.0)
_CREAM, _NAVY, _GREY_HINT_WIDTH = np.array([92.0, 0, 35]), np.array([25.0, 8, -35]), 0.4


def guesses(brief: Brief, knots: Array) -> Iterator[Array]:
    """a* and b* at the knots."""
    if brief.start is not None:
        return
    profile, pins, designs = brief.profile, brief.pins, []
    if pins:  # Straight from pin to pin.
        designs.append(color.interpolate([pin.lab[1:] for pin in pins], knots, [pin.at for pin in pins]))
    if profile.shape == "cyclic":  # Once round the hues, either way, with yellow where it is lightest.
        angle = 2 * np.pi * (knots - profile.position(profile.high, 0))
        designs += [_LOOP_CHROMA * np.column_stack([way * np.sin(angle), np.cos(angle)]) for way in (1, -1)]
    for ab in designs:
        yield _INSIDE * color.fit_gamut(np.column_stack([profile(knots), ab]))[:, 1:]


def random_hints(brief: Brief, rng: np.random.Generator) -> list[Preference]:
    """Random hues to lean to. Without them every random state finds the same minimum."""
    hints = []
    for centre in [0.15, 0.5, 0.85] if brief.profile.legs == 1 and not brief.is_guided else [0.15, 0.85]:
        hues = next(hues for level, hues in _HINT_HUES if brief.profile(centre) > level)
        lab = color.lch_to_lab([_HINT_LIGHTNESS, _HINT_CHROMA, rng.uniform(*hues)])
        hints.append(Preference(color.fit_gamut(lab), centre, _HINT_WIDTH))
    return hints


def hints_through_grey(brief: Brief) -> list[Preference]:
    """Grey has no hue to follow, and most ways through it are drab. Cream to navy is not."""
    lch = color.lab_to_lch(np.reshape([pin.lab for pin in brief.pins], (-1, 3)))
    is_grey = (lch[:, 1] < _GREY_CHROMA) & (_MID_GREYS[0] < lch[:, 0]) & (lch[:, 0] < _MID_GREYS[1])
    if brief.profile.legs > 1 or brief.start is not None or not brief.pins or not is_grey.all():
        return []
    first, last = (_CREAM, _NAVY) if brief.profile.starts_light else (_NAVY, _CREAM)
    return [Preference(first, 0.0, _GREY_HINT_WIDTH), Preference(last, 1.0, _GREY_HINT_WIDTH)]
