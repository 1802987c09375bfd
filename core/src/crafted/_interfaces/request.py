"""What a generator is asked for."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from crafted._errors import BadValueError
from crafted.color import rgb_to_lab, to_hex

RGB: TypeAlias = tuple[float, float, float]

# How far in L* an end must stay from the background, which is harder to leave when it is dark.
_MARGIN_ON_LIGHT = 4.0
_MARGIN_ON_DARK = 14.0


@dataclass(frozen=True)
class Request:
    """A checked request. The generator returns a continuous map; core cuts classes and names it.

    Attributes:
        seeds: sRGB colours in 0..1, in the order given; possibly none. A diverging request has three only
            for a generator that ``takes_centre``: the low side, the centre and the high side.
        kind: sequential, diverging, cyclic or qualitative.
        lightness: The (low, high) L* asked for, if any. See ``lightness_range``.
        background: sRGB in 0..1.
        random_state: The seed for all randomness.
        classes: How many classes core will cut, if any.
        options: Every option that the generator declares, read and checked, with defaults filled in.
        given: The names of the options that the user gave, common ones included.
        notes: Append a sentence to tell the user what gave way. It is warned of, and kept in the recipe.
        spacing: "balanced", or "ciede2000" if core will space the map in CIEDE2000 alone afterwards.
    """

    seeds: tuple[RGB, ...] = ()
    kind: str = "sequential"
    lightness: tuple[float, float] | None = None
    background: RGB = (1.0, 1.0, 1.0)
    random_state: int = 0
    classes: int | None = None
    options: Mapping[str, Any] = field(default_factory=dict)
    given: frozenset[str] = frozenset()
    notes: list[str] = field(default_factory=list, compare=False)
    spacing: str = "balanced"

    @property
    def dark(self) -> bool:
        """Whether the background is dark."""
        return bool(rgb_to_lab(self.background)[0] < 50)

    def lightness_range(self, low: float, high: float) -> tuple[float, float]:
        """The L* range to use: the one asked for, or else this default, kept off the background.

        A range that was asked for is only narrowed if a background was asked for too.
        """
        low, high = self.lightness or (low, high)
        if self.lightness and "background" not in self.given:
            return low, high
        level = float(rgb_to_lab(self.background)[0])
        margin = _MARGIN_ON_DARK if level < 35 else _MARGIN_ON_LIGHT if level > 80 else 8.0
        if self.dark and low < level + margin and (level < 35 or low > level - margin):
            low = level + margin
        elif not self.dark and high > level - margin and (level > 80 or high < level + margin):
            high = level - margin
        if self.lightness and (low, high) != self.lightness:
            where = f"on the background {to_hex(self.background)}"
            if high - low < 1:
                raise BadValueError(f"that lightness range would not show {where}.")
            self.notes.append(f"the lightness range became {low:.0f}..{high:.0f}, to stay visible {where}.")
        return low, high
