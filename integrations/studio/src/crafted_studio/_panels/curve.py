"""A map as a curve in the hue plane: its control points, edits to it, and colours to put in it."""

import functools
from collections.abc import Sequence
from typing import Any

import numpy as np

from crafted import Colormap, color, curves
from crafted.color import Array
from crafted_studio._view import gamut_image, hexes

POINTS = 9
OWN_STRETCH = 0.5 / (POINTS - 1)  # How far along the map a control point stands for the colours beside it.
SMALL_CHANGE = 0.151  # Of colourfulness: three steps of its slider, which leave a map as even as it was.

_REACH = 110  # How far the plane goes from grey, in a* and b*.
_HINT_PLACES = 12
_SAMPLES = 257
_PLACES = np.linspace(0, 1, _SAMPLES)
_PULL_WIDTH = 0.16  # How far along the map a moved point takes the curve with it.
_CHROMA_FACTOR = 4.0  # From the least colourfulness to the most.


def _shown(lab: Array) -> list[str]:
    return hexes(color.lab_to_rgb(color.fit_gamut(lab)))


def plane(colormap: Colormap, chosen: int) -> dict[str, Any]:
    """The curve from above, over the colours that sRGB has at the chosen point's lightness."""
    points = color.rgb_to_lab(colormap(np.linspace(0, 1, POINTS))[:, :3])
    return {
        "reach": _REACH,
        "slice": _slice(round(points[chosen, 0])),
        "chosen": chosen,
        "points": points.round(1).tolist(),
        "colors": _shown(points),
        "curve": colormap.lab(65)[:, 1:].round(1).tolist(),
    }


@functools.lru_cache(101)
def _slice(lightness: int) -> str:
    a, b = np.meshgrid(np.linspace(-_REACH, _REACH, 200), np.linspace(_REACH, -_REACH, 200))
    return gamut_image(np.dstack([np.full(a.shape, lightness), a, b]))


def moved(colormap: Colormap, place: float, a: float, b: float, spared: Sequence[str] = ()) -> Colormap:
    """The map with one place moved in a*b*. The curve around it follows less and less, and not at all
    at the ``spared`` colours."""
    lab = color.rgb_to_lab(colormap(_PLACES)[:, :3])
    row = round(place * (_SAMPLES - 1))
    target = color.fit_gamut([lab[row, 0], a, b])
    pull = np.exp(-((_distance(colormap, place) / _PULL_WIDTH) ** 2))
    for text in spared:
        anchor = _distance(colormap, place_of(colormap, text))
        pull *= np.sin(np.pi / 2 * np.minimum(anchor / anchor[row], 1)) ** 2
    lab += pull[:, None] * (target - lab[row])
    return _like(colormap, color.lab_to_rgb(color.fit_gamut(lab)), "edited by hand")


def evened(colormap: Colormap, seeds: Sequence[str], held: Sequence[tuple[str, float]] = ()) -> Colormap:
    """The map made smooth and even, through the seeds, and through each held colour at its place."""
    rgb = colormap(_PLACES)[:, :3]
    if colormap.kind in ("sequential", "diverging", "cyclic"):
        through = [*seeds, *(text for text, _ in held)]
        rgb = curves.fit(rgb, through, kind=colormap.kind, at=[*[None] * len(seeds), *(at for _, at in held)])
    return _like(colormap, rgb, "refined")


def more_colorful(colormap: Colormap, change: float, seeds: Sequence[str]) -> Colormap:
    """The map with its chroma scaled, for a change of colourfulness in -1..1. The seeds stay as they are."""
    lab = color.rgb_to_lab(colormap(_PLACES)[:, :3])
    share = np.ones(_SAMPLES)
    for seed in seeds:
        share *= 1 - np.exp(-((_distance(colormap, place_of(colormap, seed)) / (2 * _PULL_WIDTH)) ** 2))
    lab[:, 1:] *= _CHROMA_FACTOR ** (change * share[:, None])
    scaled = _like(colormap, color.lab_to_rgb(color.fit_gamut(lab)), "refined")
    return scaled if abs(change) <= SMALL_CHANGE else evened(scaled, seeds)


def _distance(colormap: Colormap, place: float) -> Array:
    """Of each sample from a place along the map; the short way round, if it is cyclic."""
    away = np.abs(_PLACES - place)
    return np.minimum(away, 1 - away) if colormap.kind == "cyclic" else away


def _like(colormap: Colormap, rgb: Array, name: str) -> Colormap:
    """Other colours, with the map's kind, its transparency and its colours for extremes."""
    alpha = colormap(np.linspace(0, 1, len(rgb)))[:, 3]
    colors = np.column_stack([rgb, alpha])
    return colormap.replace(
        colors=colors, stops=None, discrete=False, kind=colormap.kind, name=name, recipe={}
    )


def hints(colormap: Colormap) -> list[list[str]]:
    """For each stretch of the map, two rows of six at its lightness: other hues, vivid and muted."""
    at = (np.arange(_HINT_PLACES) + 0.5) / _HINT_PLACES
    own = color.lab_to_lch(color.rgb_to_lab(colormap(at)[:, :3]))
    lightness = own[:, :1] + np.zeros(12)
    hue = own[:, 2:] + np.tile([-120, -70, -30, 30, 70, 150], 2)
    chroma = np.minimum(color.max_chroma(lightness, hue), 75) * np.repeat([0.95, 0.5], 6)
    return [_shown(row) for row in color.lch_to_lab(np.dstack([lightness, chroma, hue]))]


@functools.cache
def palette() -> list[str]:
    """Colours to drag to the shelf: round the hue circle, each at the lightness where it is most itself."""
    lightness = [42, 54, 68, 80, 90, 76, 60, 66, 58, 68, 46, 28, 40, 48]
    hue = [10, 38, 62, 82, 100, 122, 146, 178, 210, 245, 272, 292, 312, 345]
    return _shown(color.lch_to_lab(np.column_stack([lightness, np.full(len(hue), 62), hue])))


def _misses(colormap: Colormap, text: str) -> Array:
    return color.delta_e(colormap.lab(_SAMPLES), color.rgb_to_lab(color.parse(text)[:3]))


def place_of(colormap: Colormap, text: str) -> float:
    """Where the map comes nearest to a colour."""
    return int(_misses(colormap, text).argmin()) / (_SAMPLES - 1)


def holds(colormap: Colormap, text: str) -> bool:
    """Whether the map passes through a colour."""
    return bool(_misses(colormap, text).min() <= curves.SEED_TOLERANCE)
