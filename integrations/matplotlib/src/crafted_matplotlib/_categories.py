"""Colours for the rows of a legend, when their labels are all that is left of the data."""

import re
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

import crafted
from crafted_matplotlib._legends import NUMBER

Choose = Callable[..., crafted.Pick]

# As geopandas and pandas write a class: "1.00, 5.00" or "(1, 5]".
_EDGE = rf"\s*({NUMBER}|-?inf)\s*"
_RANGE = re.compile(rf"[(\[]?{_EDGE},{_EDGE}[)\]]?")


def colors_for(labels: Sequence[str], choose: Choose, background: str, *, ordered: bool = False) -> list[Any]:
    """One colour for each label: classes of a ramp for ranges or ordered labels, else a palette."""
    ranges = [found for label in labels if (found := _RANGE.fullmatch(label))]
    if len(ranges) < len(labels) and not ordered:
        categories = choose(list(labels), background=background, categories=labels).categories
        return [categories[label] for label in labels]

    edges = np.arange(len(labels) + 1.0)
    if len(ranges) == len(labels):
        written = np.array([ranges[0][1], *(each[2] for each in ranges)], dtype=float)
        if np.isfinite(written).all() and (np.diff(written) > 0).all():
            edges = written
    chosen = choose(edges, background=background, breaks=edges.tolist(), scale="linear")
    colors = chosen((edges[:-1] + edges[1:]) / 2)
    if len(np.unique(colors, axis=0)) < len(labels):
        raise crafted.BadValueError(
            f"this chart was drawn in {len(labels)} classes and no longer has its values, "
            "so it cannot be cut in another way. Draw it without classes, and give them to apply."
        )
    return list(colors)


def form_a_ramp(colors: Sequence[str]) -> bool:
    """Whether the colours get steadily lighter or darker, which says that their categories are in order."""
    lightness = crafted.color.rgb_to_lab([crafted.color.parse(color)[:3] for color in colors])[:, 0]
    steps = np.diff(lightness)
    return len(steps) > 1 and bool((steps > 0).all() or (steps < 0).all())
