"""Which profile a request gets, and between which levels of L* it runs. All constants are in L*."""

import math
from dataclasses import replace

import numpy as np

from crafted import BadValueError, Request, color
from crafted.color import Array
from crafted_annealer._additions.pins import Pin
from crafted_annealer._paper.profile import PROFILES, Profile

# Arms that end near black look alike to everyone, so only the linear profile goes there.
_RANGES = {"linear": (7.0, 96.0), "diverging": (18.0, 96.0), "wave": (25.0, 93.0), "cyclic": (25.0, 92.0)}
_DARK_CENTRE = (12.0, 85.0)
_LEAST_RANGE = 30.0  # Pins may narrow a default range this far.
_DARKEST_REFINED = 5.0
_COST_OF_A_LEG = 0.3  # What a more complex profile must gain in following a start.
_TYPICAL_RANGE, _CLEARLY_BETTER = (10.0, 95.0), 30.0  # For telling the direction from pins.
_PALE_ARM, _SHORTEST_ARM_END = 2.5, 50.0  # Arms are at most this many times as long as the way to a seed.
_SLACK = 0.5

# A seed becomes an end, or the centre, if it lies this near and would lose chroma this fast on the way.
_AT_END, _NEAR_LIGHT_END, _NEAR_DARK_END, _NEAR_CENTRE = 2.0, 15.0, 26.0, 12.0
_STEEP_TO_END, _STEEP_TO_CENTRE = 2.5, 2.2  # Chroma for each unit of L*.
_CREAM_HUES = 20.0, 112.0  # CIELAB degrees.


def choose_profile(request: Request, pins: list[Pin], start: Array | None) -> Profile:
    if name := request.options["profile"]:
        if "kind" in request.given and Profile(name).kind != request.kind:
            raise BadValueError(f'the profile "{name}" cannot make a {request.kind} map.')
        return Profile(name)
    profiles = [Profile(name) for name in PROFILES]
    choices = [each for each in profiles if each.kind == request.kind]
    if start is not None:
        if "kind" not in request.given:
            is_loop = request.options["start"].kind == "cyclic"
            choices = [each for each in profiles if (each.kind == "cyclic") == is_loop]
        return max(choices, key=lambda each: _likeness(each, start) - _COST_OF_A_LEG * each.legs)
    usual, inverse = choices
    if request.kind == "diverging" and request.dark:
        usual, inverse = inverse, usual  # The middle recedes into the background.
    # Pins may tell the direction: navy at 0 and gold at 1 ask for a map that gets lighter.
    return inverse if _miss(inverse, pins) < _miss(usual, pins) - _CLEARLY_BETTER else usual


def _likeness(profile: Profile, start: Array) -> float:
    """The covariance of the profile with a map's lightness."""
    heights = profile.height(np.linspace(0, 1, len(start)))
    return float(np.mean((heights - 0.5) * (start[:, 0] - start[:, 0].mean())))


def _miss(profile: Profile, pins: list[Pin]) -> float:
    typical = Profile(profile.name, *_TYPICAL_RANGE)
    return float(sum(abs(typical(pin.at) - pin.lab[0]) for pin in pins))


def choose_range(
    request: Request, profile: Profile, seeds: list[Array], pins: list[Pin], start: Array | None
) -> Profile:
    levels = [float(np.clip(seed[0], 0, 100)) for seed in seeds]
    low, high = request.lightness_range(*_default_range(profile, levels, start))
    if not request.lightness and pins:
        low, high = _through_pins(profile, pins, low, high)
    elif not request.lightness and seeds:
        low, high = _cut_at_seeds(profile, seeds, low, high)
    wide_low, wide_high = min([low, *levels]), max([high, *levels])
    if request.lightness and max(low - wide_low, wide_high - high) > 0.05:
        request.notes.append(
            f"the lightness range became {wide_low:.0f}..{wide_high:.0f}, to take in the seed."
        )
    profile = replace(profile, low=wide_low, high=wide_high)
    return profile if request.lightness or pins or len(levels) != 1 else _with_row_at(profile, levels[0])


def _default_range(profile: Profile, seed_levels: list[float], start: Array | None) -> tuple[float, float]:
    low, high = _DARK_CENTRE if profile.name == "inverse-diverging" else _RANGES[profile.shape]
    if start is not None and np.ptp(start[:, 0]) >= _LEAST_RANGE:
        # Near black there is no room for chroma, and two arms need it most.
        floor = max(low, *start[[0, -1], 0]) if profile.name == "diverging" else _DARKEST_REFINED
        high = float(start[:, 0].max())
        low = max(float(start[:, 0].min()), min(floor, high - _LEAST_RANGE))
    if len(seed_levels) == 2 and profile.name == "diverging":  # Pale seeds would be lost in long, dark arms.
        reach = high - _PALE_ARM * (high - min(seed_levels))
        low = max(low, min(reach, _SHORTEST_ARM_END))
    return low, high


def _cut_at_seeds(profile: Profile, seeds: list[Array], low: float, high: float) -> tuple[float, float]:
    """The range, ending at a seed wherever going on past it would show as a band."""
    darkest, lightest = (choose(seeds, key=lambda seed: seed[0]) for choose in (min, max))
    if profile.name != "inverse-diverging" and _belongs_at_end(darkest, low):
        low = min(max(float(darkest[0]), 0), high - 1)
    if profile.name == "diverging":
        cut = len(seeds) == 1 and _belongs_at_centre(lightest, high)
    else:
        cut = _belongs_at_end(lightest, high)
    return low, max(min(float(lightest[0]), 100), low + 1) if cut else high


def _belongs_at_end(seed: Array, end: float) -> bool:
    lightness, chroma, hue = color.lab_to_lch(seed)
    room = color.max_chroma(end, hue + np.array([-20, 0, 20])).max()
    away = abs(lightness - end)
    is_near = away < (_NEAR_LIGHT_END if end > 50 else _NEAR_DARK_END)
    return bool(away < _AT_END or (is_near and chroma - room > _STEEP_TO_END * away))


def _belongs_at_centre(seed: Array, centre: float) -> bool:
    """Only a cream or a yellow does. Other hues make garish centres."""
    lightness, chroma, hue = color.lab_to_lch(seed)
    away = centre - lightness
    is_cream = _CREAM_HUES[0] < hue < _CREAM_HUES[1]
    return bool(is_cream and away < _NEAR_CENTRE and chroma > _STEEP_TO_CENTRE * (away + 1))


def _with_row_at(profile: Profile, level: float) -> Profile:
    """Draw the farther end in a little, so that one row of the map has exactly this L*."""
    rows = (profile.rows - 1) // profile.legs
    above, below = profile.high - level, level - profile.low
    span, nearer = above + below, min(above, below)
    if nearer < span / 10:
        return profile
    shorter_span = nearer * rows / math.ceil(rows * nearer / span)
    if above < below:
        return replace(profile, low=profile.high - shorter_span)
    return replace(profile, high=profile.low + shorter_span)


def _through_pins(profile: Profile, pins: list[Pin], low: float, high: float) -> tuple[float, float]:
    """The range nearest to the default that gives the pins their own lightness, if there is one."""
    heights = profile.height([pin.at for pin in pins])
    levels = np.array([pin.lab[0] for pin in pins])
    blend, ends = np.stack([1 - heights, heights], axis=1), np.array([low, high])
    # If moving both ends would push one out of bounds, move the other alone.
    for moving in ([1, 1], [1, 0], [0, 1]):
        change = np.linalg.lstsq(blend * moving, levels - blend @ ends, rcond=0.02)[0]
        new_low, new_high = ends + change
        low_fits = min(low, levels.min()) - _SLACK <= new_low <= new_high - _LEAST_RANGE
        high_fits = new_high <= max(high, levels.max()) + _SLACK
        if low_fits and high_fits and np.abs(blend @ (ends + change) - levels).max() < _SLACK:
            return max(float(new_low), 0), min(float(new_high), 100)
    return low, high
