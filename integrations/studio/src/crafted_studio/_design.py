"""A design: a map and the settings that led to it. It is immutable, so history is a list of them."""

import dataclasses
import functools
import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import crafted
from crafted import Colormap
from crafted_studio._installed import ignores_classes, is_generator, kinds_of
from crafted_studio._view import DARK

KINDS = ("sequential", "diverging", "cyclic", "qualitative")
PROFILE_OF_KIND = {
    "sequential": "linear",
    "diverging": "diverging",
    "cyclic": "cyclic",
    "qualitative": "linear",
}

_COMMON_OPTIONS = ("lightness", "spacing", "random_state")


class Wish(NamedTuple):
    """A colour on the shelf. ``centre`` is along the map before any flip."""

    color: str
    centre: float
    width: float
    pinned: bool = False


class Shape(NamedTuple):
    """What the annealer is asked for. None leaves a setting to its default."""

    profile: str = "linear"
    lightness: tuple[float, float] | None = None
    colorfulness: float | None = None
    cvd: str | None = None
    severity: float = 1.0
    shelf: tuple[Wish, ...] = ()
    seeded: bool = True
    random_state: int = 0


class Origin(NamedTuple):
    """The map from which Shape's changes of one ``setting`` start.

    Attributes:
        colorfulness: Where that slider stood for this map.
        edited: Whether no generator would make the map again, so that it must not be thrown away.
        held: Colours that a drag has fixed, with their places.
    """

    colormap: Colormap
    setting: str
    colorfulness: float
    edited: bool
    held: tuple[tuple[str, float], ...] = ()


@dataclass(frozen=True, eq=False)
class Design:
    """``base`` is the map before classes and flip; ``unedited`` is the base before ``edits``.

    ``options`` are those of the generator's options that the user has set. They outlast a change of colour.
    ``opened_as`` is the text that gave ``base``, if any did.
    """

    base: Colormap
    label: str
    seeds: tuple[str, ...]
    kind: str
    generator: str
    options: Mapping[str, Any] = field(default_factory=dict)
    dark: bool = False
    classes: int | None = None
    flipped: bool = False
    unedited: Colormap | None = None
    edits: Mapping[str, float] = field(default_factory=dict)
    shape: Shape = field(default_factory=Shape)
    origin: Origin | None = None
    opened_as: str = ""
    serial: int = field(default_factory=itertools.count().__next__, init=False)

    def changed(self, label: str, **changes: Any) -> "Design":
        if "base" in changes:
            changes = {"unedited": None, "edits": {}, "origin": None, "opened_as": ""} | changes
        return dataclasses.replace(self, label=label, **changes)

    def of_kind(self, kind: str) -> "Design":
        """With the settings for another kind of map: one colour, or two if it diverges, and its profile."""
        if kind == self.kind:
            return self
        return self.changed(
            self.label,
            kind=kind,
            seeds=self.seeds[: 1 + (kind == "diverging")],
            shape=self.shape._replace(profile=PROFILE_OF_KIND[kind], lightness=None),
            # A number of categories is no number of classes.
            classes=None if "qualitative" in (kind, self.kind) else self.classes,
        )

    def with_able_generator(self, generators: Sequence[str]) -> "Design":
        """With the first of the generators that makes this kind of map, if its own does not."""
        able = [name for name in generators if self.kind in kinds_of(name)]
        if self.kind in kinds_of(self.generator) or not able:
            return self
        return self.changed(self.label, generator=able[0], options={})

    @functools.cached_property
    def colormap(self) -> Colormap:
        return self.dress(self.base)

    @property
    def background(self) -> str:
        return DARK if self.dark else "white"

    def dress(self, base: Colormap) -> Colormap:
        """Any map with this design's classes and flip."""
        if self.classes:
            base = _in_classes(base, self.classes)
        return base.reversed() if self.flipped else base


def nameable_options(generator: str, options: Mapping[str, Any]) -> dict[str, Any]:
    """Those options that have no control of their own and that a name may hold, so none opens a path."""
    own = [key for key, option in crafted.options(generator).items() if option.in_names]
    return {key: value for key, value in options.items() if key in (*own, *_COMMON_OPTIONS)}


def _in_classes(base: Colormap, count: int) -> Colormap:
    """The map that its name gives with ``classes`` added, and so under that name, where it has one."""
    name, recipe = base.name, base.recipe
    made = crafted.is_name(name) and is_generator(recipe.get("generator"))
    if not made or "classes=" in name or name.endswith("_r"):
        return base.classes(count, keep=recipe.get("seeds", ()))
    name = f"{name}{'&' if '?' in name else '?'}classes={count}"
    if not ignores_classes(recipe["generator"]):
        return crafted.get(name)
    return base.classes(count, keep=recipe.get("seeds", ())).replace(name=name)
