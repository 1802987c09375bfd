"""The Opacity Variation Index of Schloss et al. (2019), and which end readers will take for "more"."""

from typing import NamedTuple

import numpy as np

import crafted
from crafted.color import Array, blend, delta_e, rgb_to_lab

# In the paper Blues fades on white (2.7), and on black (3.4) dark-is-more weakens but holds; 3.8 is safe.
_FADES = 2.8
_HALF_FADES = 3.6

_EQUAL_CONTRAST = 0.75  # The nearer end's CIEDE2000 from the background, over the farther end's.
_EQUAL_LIGHTNESS = 15.0


class _Reading(NamedTuple):
    variation: float
    more: str | None  # "low" or "high"
    darker: str | None
    stronger: str | None


def variation_index(lab: Array, background: Array) -> float:
    """ln(z + 1), z the RMS distance from the line through the background and the end farther from it."""
    offsets = lab - background
    axis = max(offsets[0], offsets[-1], key=lambda end: float(end @ end))
    along = np.outer(offsets @ axis, axis) / max(axis @ axis, 1e-12)
    return float(np.log1p(np.sqrt(((offsets - along) ** 2).sum(axis=1).mean())))


class Opacity:
    """Low means that the map looks like one colour fading into the background."""

    name = "opacity"
    title = 'Which end is "more"'

    def measure(self, colormap: crafted.Colormap, context: crafted.Context) -> crafted.Score:
        if colormap.kind == "qualitative":
            return crafted.Score(None, note='Categories have no order, so no end stands for "more".')
        exact = colormap.rgba()
        if np.ptp(shown := np.rint(exact * 255) / 255, axis=0).max() == 0:
            return crafted.Score(None, note='The map is one colour, so no end stands for "more".')
        # Advice goes by the 8-bit table, so that a map and its hex copy get the same.
        rgba = np.array([shown, shown, shown, exact])
        grounds = np.array([context.background, (1, 1, 1), (0, 0, 0), context.background])[:, None]
        labs = rgb_to_lab(blend(rgba, grounds))
        behind = rgb_to_lab(grounds)
        contrasts = delta_e(labs[:, [0, -1]], behind)
        here, on_white, on_black = (_read(labs[k], behind[k], contrasts[k], colormap.kind) for k in range(3))
        same = on_white.more == on_black.more
        verdict, advice = _advise(here, colormap.kind)
        elsewhere = "the same" if same else "differently"
        details = {
            "more": here.more,
            "fades": here.variation < _FADES,
            "same_on_light_and_dark": same,
            "on_white": {"index": on_white.variation, "more": on_white.more},
            "on_black": {"index": on_black.variation, "more": on_black.more},
        }
        note = f"{advice}; it reads {elsewhere} on light and dark backgrounds."
        figure = here.more or "neither"
        return crafted.Score(variation_index(labs[-1], behind[-1]), verdict, note, details, figure=figure)


def _read(lab: Array, background: Array, contrasts: Array, kind: str) -> _Reading:
    variation = variation_index(lab, background)
    low, high = contrasts.tolist()
    stronger = None if min(low, high) >= _EQUAL_CONTRAST * max(low, high) else "high" if high > low else "low"
    fall = lab[0, 0] - lab[-1, 0]
    # Ends of a narrow ramp differ little, but by all that there is.
    level = abs(fall) < max(2, min(_EQUAL_LIGHTNESS, np.ptp(lab[:, 0]) / 2))
    darker = None if level else "high" if fall > 0 else "low"
    if kind in ("diverging", "cyclic"):
        return _Reading(variation, None, darker, stronger)
    return _Reading(variation, (variation < _FADES and stronger) or darker, darker, stronger)


def _advise(reading: _Reading, kind: str) -> tuple[str, str]:
    variation, more, darker, stronger = reading
    if more is None:
        if stronger is None:
            why = "Both ends contrast about equally with this background"
        elif darker is None:
            why = "Both ends are about equally dark"
        else:
            why = f"The {darker} end is darker, but this map is {kind}"
        return "info", f'{why}, so neither clearly reads as "more" and readers need the legend'
    remedy = ', so reverse it if high values mean "more"' if more == "low" else ""
    if more != darker:
        end = f"opaque{', light' if darker else ''} end ({more} values)"
        advice = f'It seems to fade into this background, and readers will lean to its {end} for "more"'
        return "pass" if more == "high" else "warn", advice + remedy
    advice = f'Readers will take the dark end ({more} values) for "more"'
    if stronger is None:
        advice = f"Both ends contrast about equally with this background, and r{advice[1:]}"
    elif stronger != darker and variation < _HALF_FADES:
        advice += ", though less surely on this background"
    return "pass" if more == "high" else "info", advice + remedy
