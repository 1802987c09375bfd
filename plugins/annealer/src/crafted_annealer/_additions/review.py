"""Checking the finished map against the brief, to say what gave way."""

from collections.abc import Iterator

import numpy as np

from crafted import Colormap, Request, color, curves
from crafted_annealer._brief import Brief

_UNEVEN, _UNEVEN_DRAFT = 0.15, 0.25
_TOO_NEAR = 15.0  # CIEDE2000 from a colour to avoid.
_PALE = 55.0  # L*


def review(brief: Brief, made: Colormap, request: Request) -> Iterator[str]:
    """A sentence for each aim that the map misses."""
    rivals = {
        "the lightness profile": True,
        "the colours it must pass through": brief.pins,
        "the preferences": brief.preferences,
        "the start": brief.start is not None,
    }
    cause = _listed([name for name, given in rivals.items() if given])

    uneven = color.unevenness(made.lab(25))
    if uneven > (_UNEVEN_DRAFT if request.options["draft"] else _UNEVEN):
        is_pale = brief.profile.name == "diverging" and min([pin.lab[0] for pin in brief.pins] or [0]) > _PALE
        advice = ' Vivid, light colours suit profile="inverse-diverging".' if is_pale else ""
        yield f"even steps gave way to {cause}: they vary by {uneven:.0%}.{advice}"
    for name, lab in brief.avoid.items():
        if (distance := color.delta_e(made.lab(), lab).min()) < _TOO_NEAR:
            yield f"avoiding {name} gave way to {cause}: the map comes within {distance:.0f} CIEDE2000."
    if gaps := _unsafe_gaps(brief, made, request):
        yield (
            f"safety for {_listed([*gaps])} readers gave way to {cause}: they see distant colours "
            f"only {min(gaps.values()):.0f} CIEDE2000 apart."
        )


def _unsafe_gaps(brief: Brief, made: Colormap, request: Request) -> dict[str, float]:
    """By kind of CVD, the CIEDE2000 between colours that must not look alike, where it is too small."""
    severity = request.options["severity"]
    kinds = list(brief.simulations)
    if not kinds and len(brief.pins) > 1 and request.options["cvd"] == "auto":
        kinds = ["deutan", "protan"]  # Nobody asked, but the user's own colours are checked all the same.
    rgb, unsafe = made.rgb(49), {}
    arm_gaps = dict(zip(color.CVD_KINDS, curves.arm_gap(rgb, severity=severity), strict=True))
    for kind in kinds:
        closest = curves.confusion(rgb, [kind], cyclic=made.kind == "cyclic", severity=severity).distance
        if made.kind == "diverging" and arm_gaps[kind] < curves.SAFE_ARM_GAP:
            unsafe[kind] = float(np.minimum(arm_gaps[kind], closest))
        elif closest < curves.SAFE_DISTANCE:
            unsafe[kind] = closest
    return unsafe


def _listed(words: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))
