"""The colour picker: the seeds, as text and in LCh, Lab and RGB."""

import functools
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from crafted import BadValueError, color
from crafted.color import Array
from crafted_studio._jobs import Lane
from crafted_studio._panels.panel import Panel, Section, choice, integer, number
from crafted_studio._view import gamut_image, hexes

if TYPE_CHECKING:
    from crafted_studio._session import Session

_CHROMA = 134
_LONGEST_COLOR = 200
_MOST_SEEDS = {"sequential": 4, "diverging": 2, "cyclic": 2, "qualitative": 8}

# Each channel's letter, name and bounds.
_SPACES = {
    "lch": [("L", "Lightness", 0, 100), ("C", "Chroma", 0, _CHROMA), ("h", "Hue", 0, 360)],
    "lab": [("L", "Lightness", 0, 100), ("a", "Green to red", -110, 110), ("b", "Blue to yellow", -110, 110)],
    "rgb": [("R", "Red", 0, 255), ("G", "Green", 0, 255), ("B", "Blue", 0, 255)],
}


def _to_lch(space: str, values: Array) -> Array:
    if space == "lch":
        return values
    return color.lab_to_lch(values if space == "lab" else color.rgb_to_lab(values / 255))


def _from_lch(space: str, lch: Array) -> Array:
    if space == "lch":
        return lch
    return color.lch_to_lab(lch) if space == "lab" else np.rint(_to_rgb(lch) * 255)


def _to_rgb(lch: Array) -> Array:
    return color.lab_to_rgb(color.fit_gamut(color.lch_to_lab(lch)))


class Picker(Panel):
    def __init__(self, session: "Session") -> None:
        super().__init__(session)
        self._space = "lch"
        self._chosen = 0
        self._leaf: Lane[str] = session.lane()
        self._warm_up: Lane[object] = session.lane()
        # What was asked for, perhaps outside sRGB: a drag through grey or past the edge loses nothing.
        self._wanted: tuple[str, Array] = "", np.zeros(3)

    @property
    def _index(self) -> int:
        return min(self._chosen, len(self.session.design.seeds) - 1)

    @property
    def _lch(self) -> Array:
        seed = self.session.design.seeds[self._index]
        if seed == self._wanted[0]:
            return self._wanted[1].copy()
        return color.lab_to_lch(color.rgb_to_lab(color.parse(seed)[:3]))

    def sections(self) -> Iterator[Section]:
        design = self.session.design
        # The parser of CSS functions is slow to load, which the first colour typed should not wait for.
        self._warm_up.follow("once", lambda: color.parse("oklch(0.5 0.1 0)"), delay=0.3)
        lch, leaf = self._lch.tolist(), self._leaf
        yield "picker", (design.seeds, design.kind, self._index, self._space, lch), self._state
        # The hue's picture costs as much as the map, so it comes just after.
        leaf.follow(round(lch[2]), lambda: _leaf(round(lch[2])), delay=0.02)
        yield "leaf", hash(leaf.value), lambda: leaf.value

    def _state(self) -> dict[str, Any]:
        design, lch = self.session.design, self._lch
        lch[1] = np.hypot(*color.fit_gamut(color.lch_to_lab(lch))[1:])
        values = _from_lch(self._space, lch)
        channels = []
        for at, (letter, name, low, high) in enumerate(_SPACES[self._space]):
            sweep = np.tile(values, (25, 1))
            sweep[:, at] = np.linspace(low, high, 25)
            track = hexes(_to_rgb(_to_lch(self._space, sweep)))
            channels.append([letter, name, low, high, round(values[at]), track])
        return {
            "seeds": [{"text": seed, "hex": color.to_hex(color.parse(seed)[:3])} for seed in design.seeds],
            "chosen": self._index,
            "canAdd": len(design.seeds) < _MOST_SEEDS[design.kind],
            "space": self._space,
            "channels": channels,
            "marker": [lch[1] / _reach(round(lch[2])), 1 - lch[0] / 100],
        }

    def do_space(self, space: str) -> None:
        self._space = choice("the colour space", space, _SPACES)

    def do_select(self, index: int) -> None:
        self._chosen = integer("the colour", index, 0, len(self.session.design.seeds) - 1)

    def do_text(self, text: str) -> None:
        """A colour takes the place of the chosen one. Any other text is opened as a map."""
        text = str(text).strip()
        try:
            color.parse(text[:_LONGEST_COLOR])
        except BadValueError:
            self.session.open(text)
        else:
            self._set(text[:_LONGEST_COLOR])

    def do_channel(self, index: int, value: float) -> None:
        index = integer("the channel", index, 0, 2)
        _, name, low, high = _SPACES[self._space][index]
        values = _from_lch(self._space, self._lch)
        values[index] = number(name, value, low, high)
        self._aim(_to_lch(self._space, values))

    def do_leaf(self, x: float, y: float) -> None:
        hue = self._lch[2]
        lightness, chroma = 100 - 100 * number("y", y, 0, 1), _reach(round(hue)) * number("x", x, 0, 1)
        self._aim(np.array([lightness, chroma, hue]))

    def do_add(self) -> None:
        """A further colour that suits the kind: an opposite hue, a new lightness, or a palette's next."""
        design = self.session.design
        lch = color.lab_to_lch(color.rgb_to_lab([color.parse(seed)[:3] for seed in design.seeds]))
        new = np.array([lch[0, 0], max(lch[0, 1], 45), lch[0, 2] + 200])
        if design.kind == "sequential":
            levels = np.arange(20, 86, 5)
            level = levels[np.abs(levels[:, None] - lch[:, 0]).min(axis=1).argmax()]
            new = np.array([level, 45, lch[0, 2] - 2.4 * (level - lch[0, 0])])
        elif design.kind == "qualitative" and len(design.colormap.colors) > len(lch):
            new = color.lab_to_lch(design.colormap.lab()[:: -1 if design.flipped else 1][len(lch)])
        seeds = (*design.seeds, color.to_hex(_to_rgb(new)))
        self.session.reseed("Add a colour", seeds)
        self._chosen = len(seeds) - 1

    def do_remove(self) -> None:
        seeds = self.session.design.seeds
        if len(seeds) == 1:
            raise BadValueError("a map needs at least one colour.")
        rest = seeds[: self._index] + seeds[self._index + 1 :]
        self.session.reseed("Remove a colour", rest)

    def _aim(self, lch: Array) -> None:
        text = color.to_hex(_to_rgb(lch))
        self._set(text)
        self._wanted = text, lch

    def _set(self, text: str) -> None:
        seeds = list(self.session.design.seeds)
        seeds[self._index] = text
        self.session.reseed(f"Colour {text}", tuple(seeds))


@functools.cache
def _reach(hue: int) -> float:
    """The chroma at the right edge of a hue's picture."""
    return 1.05 * float(color.max_chroma(np.arange(25, 100, 1.5), hue).max())


@functools.lru_cache(64)
def _leaf(hue: int) -> str:
    """Every colour of one hue: chroma across, lightness up."""
    lightness, chroma = np.meshgrid(np.linspace(100, 0, 140), np.linspace(0, _reach(hue), 220), indexing="ij")
    return gamut_image(color.lch_to_lab(np.dstack([lightness, chroma, np.full(chroma.shape, hue)])))
