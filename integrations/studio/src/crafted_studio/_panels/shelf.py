"""Where a colour on the shelf can go, and why a map may not reach it."""

import numpy as np

import crafted
from crafted import Colormap, color, curves
from crafted.color import Array
from crafted_studio._design import Design, Wish
from crafted_studio._panels.annealing import arguments
from crafted_studio._panels.curve import place_of

_REACHED = 13.0  # CIEDE2000. Nearer than this, the map has a colour of the same name.
_GREY_STRETCH = 8.0  # A dip in colourfulness that shows, as ``curves.sag`` measures it.
_SHIFTS = (0.0, 0.12, -0.12, 0.24, -0.24)  # From where its own lightness is, in the order tried.
_RIVAL_REACH = 0.3  # How near along the map another colour must be to stand in the way.


def _lab(text: str) -> Array:
    return color.rgb_to_lab(color.parse(text)[:3])


def place_for(colormap: Colormap, text: str) -> float:
    """Where the map has this colour's lightness; of several such places, the nearest in hue."""
    apart = colormap.lab(51) - _lab(text)
    return int(np.linalg.norm(apart * [20, 1, 1], axis=1).argmin()) / 50


def reaches(colormap: Colormap, wish: Wish) -> bool:
    """Whether the map has the colour, or at its place a lighter or darker one of the same hue."""
    wanted = _lab(wish.color)
    there = color.rgb_to_lab(colormap(wish.centre)[:3])
    relit = color.fit_gamut([there[0], *wanted[1:]])
    near = color.rgb_to_lab(colormap(np.clip(wish.centre + np.linspace(-0.1, 0.1, 21), 0, 1))[:, :3])
    return bool(min(color.delta_e(near, each).min() for each in (wanted, relit)) <= _REACHED)


def find_place(design: Design, wish: Wish) -> Wish | None:
    """The wish at a place where a draft reaches it without going grey on the way; None if there is none."""

    def make(wishes: tuple[Wish, ...], draft: bool = True) -> Colormap:
        tried = design.changed("", shape=design.shape._replace(shelf=wishes))
        return crafted.generate(**arguments(tried), draft=draft)

    def works(placed: Wish, draft: bool) -> bool:
        tried = make((*design.shape.shelf, placed), draft)
        # Maps with several legs pass through a neutral colour on purpose.
        grey = tried.kind == "sequential" and curves.sag(tried.rgb(65)) > worst_sag
        return reaches(tried, placed) and not grey

    before = make(design.shape.shelf)
    home = place_for(before, wish.color)
    worst_sag = max(_GREY_STRETCH, float(curves.sag(before.rgb(65))) + _GREY_STRETCH / 2)
    for shift in (shift for shift in _SHIFTS if 0 <= home + shift <= 1):
        placed = wish._replace(centre=round(home + shift, 2))
        # Away from its own lightness a colour is a near thing, so there the finished map must agree.
        if works(placed, draft=True) and (not shift or works(placed, draft=False)):
            return placed
    return None


def rival(design: Design, wish: Wish) -> str | None:
    """The seed or other wish that stands in this one's way, if any does."""
    shape = design.shape
    others = [(each.color, each.centre) for each in shape.shelf if each != wish]
    seeds = [(seed, place_of(design.base, seed)) for seed in design.seeds if shape.seeded]
    near = [
        (text, abs(at - wish.centre)) for text, at in seeds + others if abs(at - wish.centre) <= _RIVAL_REACH
    ]

    def steepness(other: tuple[str, float]) -> float:
        return float(np.hypot(*(_lab(other[0]) - _lab(wish.color))[1:])) / (other[1] + 0.05)

    return max(near, key=steepness)[0] if near else None


def why_not(design: Design, wish: Wish) -> str:
    """The end of a sentence that says that the colour was not reached."""
    if other := rival(design, wish):
        return (
            f"it would lie close to {other} along the map, but is far from it in hue, "
            "so the map would have to jump or turn grey between them."
        )
    return "the map cannot turn that far and keep even steps. Widen it on the shelf, or pin it."
