"""A whole generator plugin for crafted. Install it, and "crafted:teal?by=tint&strength=0.9" is a name."""

from typing import ClassVar

import numpy as np

import crafted
from crafted import color, curves

LIGHTNESS = (10, 96)  # The range of L*, unless the user asks for another or the background is in the way.
DRAFT_ROWS = 17


class Tint:
    """Tints and shades of the seed: its hue throughout, from light to dark."""

    name = "tint"
    ignores_classes = True
    options: ClassVar = {
        "strength": crafted.Option.number(
            0.5, 0, 1, help="How much of the seed's colour the ends keep, from 0 for grey to 1 for all."
        ),
    }

    def generate(self, request: crafted.Request) -> crafted.Colormap:
        if len(request.seeds) > 1:
            raise crafted.BadValueError(f"tint takes one colour, not {len(request.seeds)}.")
        seed_lightness, a, b = color.rgb_to_lab(request.seeds[0])
        low, high = request.lightness_range(*LIGHTNESS)
        within_range = low <= seed_lightness <= high
        if not within_range:
            request.notes.append("the seed is too light or too dark to be on the map, which keeps its hue.")

        # The draft has all of the seed's colour at the seed's lightness, and less towards each end.
        lightness = np.linspace(high, low, DRAFT_ROWS)
        strength = request.options["strength"]
        share = np.interp(lightness, [low, np.clip(seed_lightness, low, high), high], [strength, 1, strength])
        draft = color.fit_gamut(np.column_stack([lightness, share * a, share * b]))

        # The fitter smooths away the draft's corners, and makes its steps even.
        rows = curves.fit(color.lab_to_rgb(draft), through=request.seeds if within_range else ())
        return crafted.Colormap(rows, kind="sequential")


@crafted.hookimpl
def crafted_generators() -> list[crafted.Generator]:
    return [Tint()]
