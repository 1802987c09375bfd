"""What makes a design good: the weight of each term of the cost, and the chroma and hue to aim at.

Partners are points that must look different: those of equal L*, or half a linear map apart. A language model
tuned the numbers, against the benchmark's figures and by viewing sheets of maps.
"""

from typing import NamedTuple

import numpy as np

from crafted import color
from crafted.color import Array
from crafted_annealer._additions.pins import Pin
from crafted_annealer._brief import Brief
from crafted_annealer._paper.moves import bell

# A term costs 1 when its error is 1 / weight all along a leg.
WEIGHTS = {
    "even": 22.0,  # The logarithm of a CIEDE2000 step over the mean step.
    "stiff": 1 / 350,  # The second derivative of a* and b*.
    "steady": 1 / 25,  # The second derivative of hue, in radians.
    "gamut": 400.0,  # Linear light beyond sRGB, less the margin.
    "vivid": 1 / 8,  # Chroma below least_chroma or above most_chroma.
    "travel": 0.9,  # The rate at which hue turns, against hue_rate.
    "order": 1.5,  # Turning towards yellow while getting darker.
    "clean": 8.0,  # Being a dark yellow.
    "avoid": 25.0,  # Being near a colour to avoid.
    "apart": 0.15,  # CIEDE2000 between partners, short of gap.
    "safe": 0.3,  # The same with CVD, short of a least gap.
    "share": 0.16,  # CIEDE2000 between partners that is lost with CVD.
    "keep": 3.0,  # The share of a step that is lost with CVD.
}
_BY_SHAPE: dict[str, dict[str, float]] = {
    "linear": {"even": 15, "stiff": 1 / 900, "steady": 1 / 12, "apart": 0.28},
    "diverging": {"even": 25, "travel": 1.3, "order": 2.0},
    "wave": {"even": 28},
    "cyclic": {"even": 35, "travel": 2.5},
}
_REFINING = {"even": 42, "stiff": 1 / 400, "safe": 0.6}  # Against the pull of a start.
_WITH_PREFERENCES = {"even": 30, "stiff": 1 / 500, "safe": 0.8}  # Or the map would dart to each and back.
_STRAINS = (
    1.9,
    2.6,
)  # CIEDE2000 for each unit of L*: from pins that allow even steps to pins that rule them out.

# The share of the aimed chroma that there is room for, by L*. The style decides it at the light end.
_DARK_ROOM = {0: 0.0, 10: 0.65, 30: 1.0, 72: 1.0}
_FULL_RANGE = 80.0  # L*. A shorter range has less to spend.
_CENTRE_REACH = 0.2  # How far from a diverging map's centre its chroma starts to fade.
_CHROMA_HEADROOM = 1.6  # The most chroma, as a multiple of the least.
_GAMUT_MARGIN = 0.015  # Linear light.
_HAS_HUE = 15.0  # Chroma.

# How far a diverging map's centre leans to a seed, by the seed's chroma for each unit of L* from the centre.
_SLOPES, _CENTRE_TINTS = (2.5, 3.5, 4.5, 6.0), (0.0, 1.0, 1.0, -0.5)


class _Style(NamedTuple):
    """Each aim at colorfulness 0, 0.5 and 1."""

    travel: tuple[float, float, float]  # Degrees of hue along one leg.
    chroma: tuple[float, float, float]  # The least, at middling lightness.
    light_end: tuple[float, float, float]  # The share of that chroma that the lightest colour keeps.
    gap: tuple[float, float, float]  # CIEDE2000 between partners that are far apart along the map.


_STYLES = {
    "linear": _Style((0, 215, 380), (30, 57, 60), (0.1, 0.8, 0.6), (0, 68, 74)),
    "diverging": _Style((0, 65, 150), (25, 50, 58), (0.4, 0.4, 0.4), (30, 55, 61)),
    "wave": _Style((30, 80, 120), (25, 42, 55), (0.2, 0.4, 0.7), (25, 40, 50)),
    "cyclic": _Style((60, 170, 180), (25, 45, 60), (0.1, 0.7, 0.9), (30, 55, 62)),
}


def weights(brief: Brief) -> dict[str, float]:
    chosen = WEIGHTS | _BY_SHAPE[brief.profile.shape] | ({} if brief.start is None else _REFINING)
    if brief.preferences:
        chosen |= {name: max(chosen[name], weight) for name, weight in _WITH_PREFERENCES.items()}
    if brief.profile.shape == "diverging" and len(brief.pins) > 1:
        # With both hues given, losing less to CVD only means greyer arms. They must still look different.
        chosen["keep"] /= 3
        chosen["share"] /= 3
    # Where the pins rule out even steps, striving for them would only send the rest through strange hues.
    chosen["even"] /= np.interp(_strain(brief), _STRAINS, [1, 4])
    # Many hues cannot all be had in their natural order.
    chosen["order"] /= np.interp(brief.colorfulness, [0.65, 1], [1, 5])
    return chosen


def aims(brief: Brief, at: Array) -> dict[str, Array | float]:
    """The targets that the weights refer to, at these positions."""
    profile = brief.profile
    travel, chroma, light_end, gap = (
        float(np.interp(brief.colorfulness, [0, 0.5, 1], aim)) for aim in _STYLES[profile.shape]
    )
    if profile.shape == "linear":
        share = min(1, (profile.high - profile.low) / _FULL_RANGE)
        travel, gap = share * travel, share * gap
    room_by_level = _DARK_ROOM | {96: light_end, 100: light_end / 4}
    room = np.interp(profile(at), list(room_by_level), list(room_by_level.values()))
    if profile.shape == "diverging":
        fading = np.minimum(1, np.abs(at - 0.5) / _CENTRE_REACH)
        room = np.maximum(room * fading, light_end * centre_tint(brief))
    least = room * chroma
    most = _CHROMA_HEADROOM * least + 3
    margin = np.full(len(at), _GAMUT_MARGIN)
    # A vivid or a muted seed sets the tone around it, and may lie on the gamut's wall.
    for pin in brief.pins:
        near, own = bell(at - pin.at, 0.5 / profile.legs), np.hypot(*pin.lab[1:])
        most += near * max(0, own - np.interp(pin.at, at, most))
        least -= near * max(0, np.interp(pin.at, at, least) - own)
        margin *= 1 - bell(at - pin.at, 0.3 / profile.legs)
    hue_rate = np.radians(travel) * np.clip(least / _HAS_HUE, 0, 1)
    return {"least_chroma": least, "most_chroma": most, "margin": margin, "hue_rate": hue_rate, "gap": gap}


def centre_tint(brief: Brief) -> float:
    """How far a diverging map's centre leans to a seed too vivid to reach from grey in even steps.

    It is negative where only a centre as vivid as the seed would help, which would be no centre at all.
    """
    centre = float(brief.profile(0.5))
    slopes = [np.hypot(*pin.lab[1:]) / (abs(pin.lab[0] - centre) + 1) for pin in brief.pins]
    return float(np.interp(max(slopes, default=0), _SLOPES, _CENTRE_TINTS))


def _strain(brief: Brief) -> float:
    """The most CIEDE2000 for each unit of L* between neighbouring pins, or a pin and a grey centre."""
    profile, held = brief.profile, list(brief.pins)
    if profile.shape == "diverging" and all(pin.at != 0.5 for pin in held):
        held = sorted([*held, Pin(0.5, np.array([profile(0.5), 0, 0]))], key=lambda pin: pin.at)
    if len(held) < 2:
        return 0.0
    rises = np.diff([pin.at for pin in held]) * profile.legs * (profile.high - profile.low)
    return float((color.steps([pin.lab for pin in held]) / (rises + 1)).max())
