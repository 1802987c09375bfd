"""Colours that the map must pass through, and where each goes on the profile."""

from typing import NamedTuple

import numpy as np

from crafted import color
from crafted.color import Array
from crafted_annealer._paper.profile import Profile

_CROWDED = 0.02  # Two colours closer than this along the map would make an edge,
_STEEPEST = 400.0  # unless they differ by less CIEDE2000 than this for each unit of that distance.
_SAME, _LOOKS_THE_SAME = 0.2, 1.0  # CIEDE2000
_CROWDED_OUT_WIDTH = 0.3


class Pin(NamedTuple):
    """A colour and its place. A seed has only the place that follows from its lightness."""

    at: float
    lab: Array
    is_seed: bool = False


class Preference(NamedTuple):
    """A colour to lean toward, as on the paper's shelf."""

    lab: Array
    centre: float
    width: float
    strength: float = 1.0


def seed_pins(profile: Profile, seeds: list[Array], start: Array | None) -> list[Pin]:
    """Each seed where the profile has its lightness. The legs share the seeds in the order given."""
    pins = []
    for index, seed in enumerate(seeds):
        places = [profile.position(seed[0], leg) for leg in range(profile.legs)]
        leg = index * profile.legs // len(seeds)
        if start is not None and len(seeds) == 1:
            leg = int(color.delta_e(color.interpolate(start, places), seed).argmin())
        pins.append(Pin(places[leg], seed, is_seed=True))
    return pins


def place(profile: Profile, wanted: list[Pin], notes: list[str]) -> tuple[list[Pin], list[Preference]]:
    """Pins with the profile's lightness, in order. One that crowds an earlier one becomes a preference."""
    pins: list[Pin] = []
    crowded_out = []
    for each in wanted:
        pin = _on_a_row(profile, each)
        neighbours = [other for other in pins if abs(other.at - pin.at) < _CROWDED]
        if any(color.delta_e(other.lab, each.lab) <= _SAME for other in neighbours):
            continue
        rivals = [o for o in neighbours if color.delta_e(o.lab, pin.lab) > _STEEPEST * abs(o.at - pin.at)]
        if rivals:
            notes.append(
                f"{_hex(each.lab)} is only approached: the lightness profile puts it in the same place as "
                f"{_hex(rivals[0].lab)}."
            )
            crowded_out.append(Preference(each.lab, pin.at, _CROWDED_OUT_WIDTH))
            continue
        if color.delta_e(pin.lab, each.lab) > _LOOKS_THE_SAME:
            notes.append(
                f"the pin {_hex(each.lab)} became {_hex(pin.lab)}: the profile has L* {pin.lab[0]:.0f} "
                f"at {each.at:g}, and the colour has {each.lab[0]:.0f}."
            )
        pins.append(pin)
    return sorted(pins, key=lambda pin: pin.at), crowded_out


def _on_a_row(profile: Profile, pin: Pin) -> Pin:
    """The pin on whichever of the map's two nearest rows changes its colour less."""
    last = profile.rows - 1
    places = np.array([np.floor(pin.at * last), np.ceil(pin.at * last)]) / last
    colors = color.clip_gamut(np.column_stack([profile(places), [pin.lab[1:]] * 2]))
    better = int(color.delta_e(colors, pin.lab).argmin())
    at = places[better] % 1 if profile.shape == "cyclic" else places[better]
    return pin._replace(at=float(at), lab=colors[better])


def _hex(lab: Array) -> str:
    return color.to_hex(color.lab_to_rgb(lab))
