"""The crafter: from a request to a map."""

import numpy as np

import crafted
from crafted import color
from crafted.color import Array
from crafted_crafter._additions.seed import Seed
from crafted_crafter._additions.sequential import Ramps, cropped
from crafted_crafter._brief import Brief
from crafted_crafter._paper.seeding import seeded_ramp

_SAME_COLOUR = 0.2  # CIEDE2000
_MODEL_OPTIONS = "model", "mirror", "twist", "lean", "style"


def generate(request: crafted.Request) -> crafted.Colormap:
    brief = Brief(request)
    variants = brief.variants()  # A misspelt model is an error even where no model is used.
    seeds = brief.seeds if request.kind == "diverging" else _without_repeats(brief.seeds)
    is_ramp = request.kind == "sequential" and len(seeds) == 1
    if brief["seeding"] == "paper" and not is_ramp:
        raise crafted.BadValueError("seeding=paper makes sequential maps from one colour only.")
    _note_unused_options(brief, len(seeds))
    if is_ramp:
        return _ramp(brief, Ramps(brief, variants))
    return crafted.Colormap(_other_kind(brief, seeds), kind=request.kind)


def _other_kind(brief: Brief, seeds: list[Seed]) -> Array:
    # Imported here so that the usual name does not pay for them.
    from crafted_crafter._additions.cyclic import cyclic
    from crafted_crafter._additions.diverging import diverging
    from crafted_crafter._additions.several import several
    from crafted_crafter._additions.vision import confusion_note, is_safe

    kind = brief.request.kind
    if kind == "diverging":
        return diverging(brief)
    rows = cyclic(brief, seeds) if kind == "cyclic" else several(brief, seeds)
    if not is_safe(rows, kind):
        brief.note(f"{confusion_note(rows, kind)}; try colours that differ in blue against yellow.")
    return rows


def _ramp(brief: Brief, ramps: Ramps) -> crafted.Colormap:
    """The best variant as a map, with a recipe that says which it is."""
    best = ramps.order[0]
    model, mirror, _ = ramps.variants[best]
    if brief["seeding"] == "paper":
        rows, twist = _shown(brief, seeded_ramp(model, mirror, brief.seeds[0].lab)), 1.0
    else:
        rows, twist = ramps.finish(best), round(float(ramps.twists[best]), 2)
    return crafted.Colormap(
        rows, kind="sequential", recipe={"model": model.name, "mirror": mirror, "twist": twist}
    )


def _note_unused_options(brief: Brief, count: int) -> None:
    """Warn of the options that mean nothing for this kind of map and this many colours."""
    kind = brief.request.kind
    if kind == "sequential":
        brief.note_unused(["angle", "middle"], "on a sequential map")
        if count > 1:
            brief.note_unused(_MODEL_OPTIONS, "on a map through several colours")
        if brief["seeding"] == "paper":
            brief.note_unused(["twist", "lean", "ends"], "with seeding=paper")
        return
    unused = ["lean"] if kind == "diverging" else [*_MODEL_OPTIONS, "middle", "ends"]
    brief.note_unused(unused, f"on a {kind} map")
    if count > 1:
        brief.note_unused(["angle"], "when the second colour is given")
    if kind == "diverging" and count == 3:
        brief.note_unused(["middle"], "when the centre is given")


def _shown(brief: Brief, lab: Array) -> Array:
    """The paper's curve in sRGB, cut to the lightness that was asked for."""
    if outside := np.count_nonzero(~color.in_gamut(lab, 1e-4)):
        brief.note(f"{outside / len(lab):.0%} of the paper's curve lies outside sRGB, and was pulled in.")
    rows = color.lab_to_rgb(color.fit_gamut(lab))
    if {"lightness", "background"} & brief.request.given:
        rows = cropped(rows, *brief.span(lab[-1, 0], lab[0, 0], []))
    return rows


def _without_repeats(seeds: list[Seed]) -> list[Seed]:
    kept: list[Seed] = []
    for seed in seeds:
        if all(color.delta_e(seed.lab, other.lab) > _SAME_COLOUR for other in kept):
            kept.append(seed)
    return kept
