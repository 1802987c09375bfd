"""Laying a map between limits: which way round, and how a centre that is not midway is met.

Both arms of a diverging map keep one slope, so −2 looks as strong as +2 and the shorter side uses only
part of its arm. Positions run from 0 at the low limit to 1 at the high one; ``centre`` may lie outside.
"""

import numpy as np

from crafted._colormap.colormap import Colormap
from crafted._interfaces.request import Request
from crafted._pick.naming import fitted_name
from crafted._pick.source import Source
from crafted.color import Array, blend, delta_e, rgb_to_lab

_ON_EDGE = 1e-11  # A centre this near an edge lies on it.


def one_way(source: Source, kind: str, classes: int | None, notes: list[str]) -> Colormap:
    """The map without a centre, turned if its high values would fade into a dark background."""
    colormap = source.make(kind, classes)
    if kind != "sequential" or source.reversed or not Request(background=source.background).dark:
        return colormap
    first, last = rgb_to_lab(blend(colormap([0, 1]), source.background))[:, 0]
    if last >= first:
        return colormap
    notes.append("The background is dark, so high values are the light ones.")
    return colormap.reversed()


def two_way(source: Source, classes: int | None, lean: float) -> Colormap:
    """The whole diverging map, with a lone seed on the high arm if ``lean`` is positive, or the low one."""
    colormap = source.make("diverging", classes)
    if source.lone_seed is None or abs(lean) < _ON_EDGE:
        return colormap
    misses = delta_e(rgb_to_lab(colormap.colors[:, :3]), rgb_to_lab(source.lone_seed))
    half = len(misses) // 2
    if not half:
        return colormap
    seed_is_high = bool(misses[-half:].min() < misses[:half].min())
    wanted_high = (lean > 0) != source.reversed
    return colormap if seed_is_high == wanted_high else colormap.reversed()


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
        name=fitted_name(colormap),
        kind=colormap.kind,
    )


def centred_classes(source: Source, stops: Array, centre: float, lean: float, neutral_end: bool) -> Colormap:
    """Diverging classes between these stops. One that has the centre inside it is neutral.

    With ``neutral_end``, so is one that has the centre as its outer limit. A lone seed takes the arm
    with more classes, which is sure to include it; ``lean`` settles a tie.
    """
    below = int(np.count_nonzero(stops[1:] <= centre + _ON_EDGE))
    above = int(np.count_nonzero(stops[below:-1] >= centre - _ON_EDGE))
    if neutral_end and centre in (0, 1):
        below, above = max(below - 1, 0), max(above - 1, 0)
    neutral = len(stops) - 1 - below - above
    arm = max(below, above)
    whole = two_way(source, 2 * arm + neutral, above - below or lean)
    return with_stops(whole, stops, whole.colors[arm - below : arm + neutral + above])


def with_stops(colormap: Colormap, stops: Array, colors: Array | None = None) -> Colormap:
    """The classes, or these of their colours, between other stops."""
    colors = colormap.colors if colors is None else colors
    if np.array_equal(colors, colormap.colors) and np.allclose(stops, colormap.stops, rtol=0, atol=1e-12):
        return colormap
    return colormap.replace(colors=colors, stops=stops, name=fitted_name(colormap), kind=colormap.kind)
