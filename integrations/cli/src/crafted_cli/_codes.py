"""The hex codes that stand for a map."""

import warnings

import numpy as np

import crafted
from crafted import color

_USUAL_COUNT = 9
_ON_THE_MAP = 1.0  # CIEDE2000


def codes(colormap: crafted.Colormap, count: int | None = None) -> str:
    """Codes along the map, among which are its seeds if they lie on it and there is room."""
    count = count or (len(colormap.colors) if colormap.discrete else _USUAL_COUNT)
    seeds = _seeds(colormap)
    if not seeds or (colormap.discrete and count >= len(colormap.colors)):
        return " ".join(colormap.hex(count))
    classes = colormap.classes(count, keep=seeds)
    if colormap.discrete or colormap.has_alpha:
        return " ".join(classes.hex())
    # Classes give up a seed that would make their steps uneven. Here it replaces the code nearest to it.
    found, lab = classes.hex(), classes.lab()
    wanted = [color.to_hex(seed) for seed in seeds]
    for seed, code in zip(color.rgb_to_lab(seeds), wanted, strict=True):
        nearest = int(np.argmin(color.delta_e(lab, seed)))
        is_on_map = color.delta_e(colormap.lab(1024), seed).min() < _ON_THE_MAP
        if is_on_map and code not in found and found[nearest] not in wanted:
            found[nearest] = code
    return " ".join(found)


def _seeds(colormap: crafted.Colormap) -> list[tuple[float, ...]]:
    try:
        # A seed outside sRGB was warned of when the map was made.
        with warnings.catch_warnings(action="ignore", category=crafted.CraftedWarning):
            return [color.parse(seed)[:3] for seed in colormap.recipe.get("seeds", ())]
    except (crafted.BadValueError, TypeError):  # A file's recipe may hold anything.
        return []
