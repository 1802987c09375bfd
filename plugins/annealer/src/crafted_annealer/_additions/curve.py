"""Where the control points lie, and the map through them."""

from collections.abc import Iterable

import numpy as np

from crafted import Colormap, color, curves
from crafted.color import Array
from crafted_annealer._additions.pins import Pin
from crafted_annealer._paper.profile import Profile


def place_knots(profile: Profile, steps: int, pins: Iterable[float]) -> Array:
    """Positions from 0 to 1, with at least ``steps`` steps on each leg. Every pin and turn is one."""
    legs = profile.legs
    held = sorted({*pins, *(turn / legs for turn in range(legs + 1))})
    is_turn = [abs(at * legs - round(at * legs)) < 1e-9 for at in held]
    while True:
        # Each takes the nearest even position; pins that want the same one push each other along.
        count = legs * steps
        slots = [round(at * count) for at in held]
        for k in range(1, len(held)):
            slots[k] = slots[k] if is_turn[k] else max(slots[k], slots[k - 1] + 1)
        for k in reversed(range(len(held) - 1)):
            slots[k] = slots[k] if is_turn[k] else min(slots[k], slots[k + 1] - 1)
        if (np.diff(slots) > 0).all():
            return np.interp(np.arange(count + 1), slots, held)
        steps += 1


def polyline(profile: Profile, knots: Array, ab: Array) -> Colormap:
    """The map in straight lines from one control point to the next, as the paper draws it."""
    return _as_map(profile, color.interpolate(ab, _places(profile), knots))


def sketch(profile: Profile, knots: Array, ab: Array) -> Colormap:
    """The map on a spline through each leg's control points: quick, but it may show a ring."""
    legs = zip(_legs(profile, len(knots)), _legs(profile, profile.rows), strict=True)
    places, traced = _places(profile), np.empty((profile.rows, 2))
    for points, rows in legs:
        traced[rows] = color.spline(ab[points], places[rows], knots[points])
    return _as_map(profile, traced)


def finish(profile: Profile, knots: Array, ab: Array, pins: list[Pin], fidelity: float) -> Colormap:
    """The map with each leg smoothed and evened by the fitter. Lightness stays the profile's."""
    draft = sketch(profile, knots, ab).colors[:, :3]
    finished = np.empty((profile.rows, 2))
    for leg, rows in enumerate(_legs(profile, profile.rows)):
        held = _held_on_leg(profile, leg, draft[rows], pins)
        at, through = [place for place, _ in held], [rgb for _, rgb in held]
        fitted = curves.fit(draft[rows], through, at=at, fidelity=fidelity, keep_lightness=True)
        finished[rows] = color.interpolate(
            color.rgb_to_lab(fitted)[:, 1:], np.linspace(0, 1, len(draft[rows]))
        )
    return _as_map(profile, finished)


def _held_on_leg(
    profile: Profile, leg: int, draft: Array, pins: list[Pin]
) -> list[tuple[float | None, Array]]:
    """Places along the leg, and their sRGB: its pins, and its ends if they meet or face another leg's."""
    held: list[tuple[float | None, Array]] = [(0.0, draft[0]), (1.0, draft[-1])] if profile.legs > 1 else []
    for pin in pins:
        place = round(pin.at * profile.legs - leg, 9)
        if 0 <= place <= 1:
            is_loose = pin.is_seed and 0 < place < 1
            held.append((None if is_loose else place, color.lab_to_rgb(pin.lab)))
    return held


def _legs(profile: Profile, count: int) -> list[slice]:
    """Which of ``count`` rows or knots belong to each leg. Neighbouring legs share one."""
    size = (count - 1) // profile.legs
    return [slice(leg * size, (leg + 1) * size + 1) for leg in range(profile.legs)]


def _places(profile: Profile) -> Array:
    return np.linspace(0, 1, profile.rows)


def _as_map(profile: Profile, ab: Array) -> Colormap:
    lab = np.column_stack([profile(_places(profile)), ab])
    rgb = color.lab_to_rgb(color.clip_gamut(lab))
    if profile.shape == "cyclic":
        rgb[-1] = rgb[0]
    return Colormap(rgb, kind=profile.kind)
