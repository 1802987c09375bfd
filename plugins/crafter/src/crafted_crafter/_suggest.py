"""Other maps for the same request."""

import dataclasses
from typing import Any

import numpy as np

import crafted
from crafted import color, curves
from crafted_crafter._additions.sequential import Ramps
from crafted_crafter._brief import Brief
from crafted_crafter._generator import generate

_SPARE = 3  # More than were asked for, since finishing may bring two drafts closer.
_APART = 6.5, 4.5, 2.5  # Mean CIEDE2000; the lower bars are for very long lists.
_TWISTS = 0.45, 1.0  # Most designer ramps cross several hues. Part of a model's twist gives its quiet cousin.
_LEANS = 270, 55, 185, 325, 140, 15, 230, 300  # CIELAB hues, each far from those before.
_ANGLES = 115, -115, 145, -145, 175, -175, 85, -85, 60, -60
_RANGES = (12.0, 98.0), (40.0, 90.0), (28.0, 84.0), (4.0, 90.0)  # L*


def suggest(request: crafted.Request, n: int) -> list[crafted.Colormap]:
    """The default, then others. Each one's recipe holds the options that give it again."""
    made = [generate(request)]
    is_ramp = request.kind == "sequential" and len(request.seeds) == 1
    for changes in _other_ramps(request, made[0], n + _SPARE) if is_ramp else _other_maps(request):
        if len(made) >= n + _SPARE:
            break
        other = dataclasses.replace(
            request,
            options={**request.options, **changes},
            lightness=changes.get("lightness", request.lightness),
            notes=[],
        )
        colormap = generate(other)
        if is_ramp or set(other.notes) <= set(request.notes):  # Nothing more gave way.
            made.append(colormap.replace(recipe=colormap.recipe | {"options": changes}))
    return made


def _other_ramps(request: crafted.Request, default: crafted.Colormap, count: int) -> list[dict[str, Any]]:
    """Options for the best variants that differ from the default and from each other."""
    brief = Brief(request)
    variants = [
        each._replace(twist=twist)
        for each in brief.variants()
        for twist in (_TWISTS if each.twist is None else [each.twist])
    ]
    ramps = Ramps(brief, variants)
    drafts = color.rgb_to_lab(ramps.paths.rgb()[ramps.order, ::3])
    rising = default.lab()[::-1]
    first = color.interpolate(rising, drafts[0, :, 0], rising[:, 0])
    bars = _APART[:1] if count <= len(_LEANS) else _APART
    chosen = curves.choose_distinct(np.concatenate([[first], drafts]), count, bars)

    others: list[dict[str, Any]] = []
    for index in chosen[1:]:
        variant = variants[ramps.order[index - 1]]
        twist = {} if brief["seeding"] == "paper" else {"twist": variant.twist}
        others.append({"model": variant.model.name, "mirror": variant.mirror, **twist})
    if brief["lean"] is None and brief["seeding"] != "paper":
        others += [
            {"lean": lean} for lean in _LEANS
        ]  # Models differ in hue and chroma, so for a grey they coincide.
    return others


def _other_maps(request: crafted.Request) -> list[dict[str, Any]]:
    """Options to try for the kinds of map that are not a single model."""
    tries: list[dict[str, Any]] = []
    if len(request.seeds) == 1:
        tries += [{"angle": angle} for angle in _ANGLES]
    tries += [{"lightness": span} for span in _RANGES]
    if request.kind == "diverging":
        tries += [{"twist": 1.0, "mirror": mirror} for mirror in (False, True)]
        if len(request.seeds) < 3:
            tries += [{"middle": "light" if request.dark else "dark"}]
    return [changes for changes in tries if request.given.isdisjoint(changes)]
