"""Ramps through several colours."""

import itertools

import numpy as np

import crafted
from crafted import color, curves
from crafted.color import Array
from crafted_crafter._additions.seed import Seed
from crafted_crafter._additions.sequential import cropped
from crafted_crafter._additions.space import Path, turn
from crafted_crafter._brief import Brief, within

_STEPS = 16  # From one colour to the next.
_FIDELITY = 2.5  # Such a ramp cannot be quite even, and must not lose its colours in trying.
_HAS_HUE = 5.0  # Chroma.

_WIDE = 55.0  # Colours this far apart in L* are the map's ends; closer ones are carried on past.
_TOO_CLOSE, _CLOSE = 2.0, 6.0  # L*
_FADE = 35.0  # The L* over which a colour that is carried on loses its chroma.
_PALE_SHARE, _DARK_SHARE = 0.12, 0.6  # The least of its chroma that it keeps at either end.


def several(brief: Brief, given: list[Seed]) -> Array:
    """sRGB rows through all the seeds: lightest first, or as given if they are to be the ends."""
    seeds = sorted(given, key=lambda seed: -seed.lightness)
    _check_gaps(brief, seeds)
    if given not in (seeds, seeds[::-1]):
        brief.note(
            f"the colours were put in order of lightness: {', '.join(map(str, seeds))}. "
            f'For a map that diverges from {given[0]} to {given[-1]}, use "{given[0]}~{given[-1]}".'
        )
    first, last = seeds[0], seeds[-1]
    are_ends = brief["ends"] or first.lightness - last.lightness >= _WIDE
    low, high = (last.lightness, first.lightness) if are_ends else brief.style.lightness
    low, high = brief.span(low, high, seeds)
    before = [_carried(first, high, _PALE_SHARE)] if high > first.lightness + 0.01 else []
    after = [_carried(last, low, _DARK_SHARE)] if low < last.lightness - 0.01 else []
    draft = cropped(join([*before, *seeds, *after]), low, high)

    kept = within(seeds, low, high)
    at = [{high: 0.0, low: 1.0}.get(seed.lightness) for seed in kept]
    rows = curves.fit(draft, [seed.rgb for seed in kept], at=at, fidelity=_FIDELITY)
    reason = f"the map spans L* {low:.0f} to {high:.0f}" if kept != seeds else "it would show as a ring"
    brief.note_missed(rows, seeds, reason)
    return rows[::-1] if brief["ends"] and given == seeds[::-1] else rows


def _check_gaps(brief: Brief, seeds: list[Seed]) -> None:
    for one, other in itertools.pairwise(seeds):
        gap = one.lightness - other.lightness
        levels = f"L* {one.lightness:.1f} and {other.lightness:.1f}"
        if gap < _TOO_CLOSE:
            raise crafted.BadValueError(
                f"{one} and {other} have nearly equal lightness ({levels}), so no ramp can order them. "
                'Darken one, or join the two with "~" for a diverging map.'
            )
        if gap < min(_CLOSE, float(color.delta_e(one.lab, other.lab)) / 3):
            brief.note(
                f"{one} and {other} have nearly equal lightness ({levels}), "
                "so the stretch between them may be uneven, and is lost in grey."
            )


def _carried(seed: Seed, lightness: float, least_share: float) -> Seed:
    """The seed's hue at another lightness, with less of its chroma the farther that is."""
    share = max(least_share, 1 - abs(lightness - seed.lightness) / _FADE)
    return Seed.near(lightness, share * seed.chroma, seed.hue)


def join(seeds: list[Seed]) -> Array:
    """A draft from each colour to the next, going round the grey axis and not through it."""
    stretches = [_stretch(start, end) for start, end in itertools.pairwise(seeds)]
    return np.concatenate([*stretches, [seeds[-1].rgb]])


def _stretch(start: Seed, end: Seed) -> Array:
    t = np.arange(_STEPS) / _STEPS
    # A grey has no hue to speak of, so the colourful end keeps its own.
    start_weight, end_weight = (min(each.chroma, _HAS_HUE) + 1e-9 for each in (start, end))
    turned = t * end_weight / (t * end_weight + (1 - t) * start_weight)
    path = Path(
        lightness=start.lightness + t * (end.lightness - start.lightness),
        chroma=start.chroma + t * (end.chroma - start.chroma),
        hue=start.hue + turned * turn(start.hue, end.hue),
    )
    rows = path.capped().rgb()
    rows[0] = start.rgb
    return rows
