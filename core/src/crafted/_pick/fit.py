"""Laying a diverging map between limits that are not equally far from its centre.

Both arms keep one slope, so −2 looks as strong as +2 and the shorter side uses only part of its arm.
Positions run from 0 at the low limit to 1 at the high one; ``centre`` may lie outside.
"""

from collections.abc import Callable

import numpy as np

from crafted._colormap.colormap import PREFIX, Colormap


def crop(colormap: Colormap, centre: float) -> Colormap:
    """The part of a smooth map that has its middle at ``centre``."""
    if abs(centre - 0.5) < 1e-12:
        return colormap
    width = 2 * max(centre, 1 - centre)  # Of the whole map.
    stops, colors = colormap.stops, colormap.colors
    if not (stops == 0.5).any():
        middle = np.searchsorted(stops, 0.5)
        stops, colors = np.insert(stops, middle, 0.5), np.insert(colors, middle, colormap(0.5), axis=0)
    moved = centre + (stops - 0.5) * width
    inside = (moved > 1e-9) & (moved < 1 - 1e-9)
    first, last = colormap(np.clip(0.5 + (np.array([0, 1]) - centre) / width, 0, 1))
    return colormap.replace(
        colors=np.vstack([first, colors[inside], last]),
        stops=[0, *moved[inside], 1],
        name=_part_name(colormap),
        kind=colormap.kind,
    )


def centred_classes(cut: Callable[[int], Colormap], n: int, centre: float) -> Colormap:
    """``n`` classes, none of them empty, from ``cut(count)``, which gives the whole map in classes.

    An odd number has a neutral class that reaches equally far each way; an even one an edge at the centre.
    """
    neutral = n % 2 if 0 <= centre <= 1 else 0
    start, end = np.clip([centre - neutral / (2 * n), centre + neutral / (2 * n)], 0, 1).tolist()
    room_below, room_above = start > 1e-9, end < 1 - 1e-9
    coloured = n - neutral
    below = round(coloured * start / (start + 1 - end)) if coloured else 0
    below = min(max(below, int(room_below)), coloured - room_above) if coloured else 0
    above = coloured - below
    arm = max(below, above)
    whole = cut(2 * arm + neutral)
    if abs(centre - 0.5) < 1e-12 and np.allclose(np.diff(whole.stops), 1 / n):
        return whole
    stops = [*np.linspace(0, start, below + 1)[: below + neutral], *np.linspace(end, 1, above + 1)]
    return whole.replace(
        colors=whole.colors[arm - below : arm + neutral + above],
        stops=[0, *stops[1:-1], 1],
        name=_part_name(whole),
        kind=whole.kind,
    )


def _part_name(colormap: Colormap) -> str:
    """Without the prefix, which would promise that the name gives these colours again."""
    return f"{colormap.name.removeprefix(PREFIX)} (fitted)"
