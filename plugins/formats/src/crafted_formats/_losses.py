"""Fitting a map to what a format can hold, and saying what is lost."""

import numpy as np

import crafted
from crafted.color import Array

EXTREMES = ("bad", "under", "over")
_CATEGORIES_COMMENT = "# Kind: qualitative"


def is_even(colormap: crafted.Colormap) -> bool:
    return np.array_equal(colormap.stops, np.linspace(0, 1, len(colormap.stops)))


def is_categories(colormap: crafted.Colormap) -> bool:
    """Whether a plain list of unordered colours says all there is to say."""
    return colormap.kind == "qualitative" and colormap.discrete and is_even(colormap)


def kind_comment(colormap: crafted.Colormap) -> list[str]:
    """For a format that has comments, but no way of its own to tell categories from ordered classes."""
    return [_CATEGORIES_COMMENT] if colormap.kind == "qualitative" and colormap.discrete else []


def has_kind_comment(text: str) -> bool:
    return _CATEGORIES_COMMENT.lower() in text[:2000].lower()


def even_rows(colormap: crafted.Colormap) -> Array:
    """RGBA for a format without positions: the map's own colours if they can stand, else 256 samples."""
    return colormap.colors if colormap.discrete or is_even(colormap) else colormap.rgba(256)


def warn_of_losses(colormap: crafted.Colormap, format: str, *, keeps: str) -> None:
    """``keeps`` has words from: alpha, stops, classes, bad, under, over, extremes-alpha."""
    kept = keeps.split()
    features = {
        "alpha": (colormap.has_alpha, "transparency"),
        "classes": (colormap.discrete, "flat classes"),
        "stops": (not is_even(colormap), "uneven class edges" if colormap.discrete else "uneven stops"),
    }
    for word in EXTREMES:
        color = getattr(colormap, word)
        features[word] = color is not None, f"the {word} colour"
        if word in kept and "extremes-alpha" not in kept:
            features[f"{word}-alpha"] = color is not None and color[3] < 1, f"the {word} colour's alpha"
    lost = [words for key, (present, words) in features.items() if present and key not in kept]
    if lost:
        listed = " or ".join(filter(None, [", ".join(lost[:-1]), lost[-1]]))
        crafted.warn(f"{format} does not keep {listed}. A .crafted.json file keeps everything.")
