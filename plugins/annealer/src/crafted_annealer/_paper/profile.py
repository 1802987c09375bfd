"""Lightness profiles (section 5.1): straight legs that run back and forth between two levels of L*."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from crafted.color import Array

# Each shape's kind of map, its legs, and whether it starts light. An inverse starts at the other level.
SHAPES = {
    "linear": ("sequential", 1, True),
    "diverging": ("diverging", 2, False),
    "wave": ("wave", 3, True),
    "cyclic": ("cyclic", 2, True),
}
PROFILES = [prefix + shape for shape in SHAPES for prefix in ("", "inverse-")]


@dataclass(frozen=True)
class Profile:
    """L* as a function of position in 0..1."""

    name: str
    low: float = 0.0
    high: float = 100.0

    @property
    def shape(self) -> str:
        return self.name.removeprefix("inverse-")

    @property
    def kind(self) -> str:
        return SHAPES[self.shape][0]

    @property
    def legs(self) -> int:
        return SHAPES[self.shape][1]

    @property
    def starts_light(self) -> bool:
        return SHAPES[self.shape][2] == (self.name == self.shape)

    @property
    def rows(self) -> int:
        """How many colours the finished map has: 256, or one more to put a row on every turn."""
        return 256 + (255 % self.legs > 0)

    def height(self, at: ArrayLike) -> Array:
        """0 where the profile is darkest, and 1 where it is lightest."""
        return np.abs((np.asarray(at, dtype=np.float64) * self.legs + (not self.starts_light)) % 2 - 1)

    def __call__(self, at: ArrayLike) -> Array:
        return self.low + (self.high - self.low) * self.height(at)

    def position(self, lightness: float, leg: int) -> float:
        """Where on a leg the profile has this L*, or comes nearest to it."""
        height = min(max((lightness - self.low) / (self.high - self.low), 0), 1)
        falling = self.starts_light == (leg % 2 == 0)
        return (leg + (1 - height if falling else height)) / self.legs
