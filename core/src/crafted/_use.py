"""Making one colour the default look of every plotting library."""

from collections.abc import Callable
from typing import Any

import numpy as np

from crafted._colormap.colormap import Colormap
from crafted._errors import BadValueError, MissingPluginError, brief, warn
from crafted._interfaces.protocols import Look
from crafted._pick.choice import pick
from crafted._plugins.registry import Registry, registry
from crafted._resolve.generate import generate
from crafted._resolve.seeds import MAX_SEEDS
from crafted.color import Array, blend, lab_to_lch, parse, rgb_to_lab, to_hex

_CATEGORIES = 10  # As many as the libraries' own defaults have, so that no chart starts to repeat colours.
_MARK_LIGHTNESS = 50.0  # L* at which a colour shows on light and dark backgrounds alike.


def use(seed: object, *, background: object = None) -> "LookInUse":
    """Make a colour the default look of later charts, in every library, imported before or after.

    It sets the sequential, diverging and categorical colours and the colour of a lone mark, wherever a
    library has a default for them, and nothing else. As a context manager it gives the ``Look``, and
    restores the earlier defaults at the end of the block.

    Args:
        seed: A colour; or a name, kept name or map. A map becomes the default of its own kind, and the
            other kinds are made from its colours.
        background: The colour behind the charts, white by default. The colours are made to suit it;
            the background itself is not changed.
    """
    return LookInUse(_look(seed, background), registry())


class LookInUse:
    """A look that is in force. ``undo``, or the end of a ``with`` block, takes it back."""

    def __init__(self, look: Look, plugins: Registry) -> None:
        self.look = look
        self._plugins = plugins
        self._undoings: dict[str, Callable[[], object]] = {}
        _in_force.append(self)
        try:
            plugins.follow(self._apply)
        except BaseException:  # A warning, perhaps, that was turned into an error.
            self.undo()
            raise

    def undo(self) -> None:
        """Restore the defaults from before this look. Looks that were set after it end too."""
        problems = []
        while self in _in_force:
            problems += _in_force.pop()._withdraw()
        for problem in problems:
            warn(problem)

    def _apply(self, backend: Any) -> None:
        try:
            if hasattr(backend, "use"):
                self._undoings[backend.name] = backend.use(self.look)
        except Exception as error:
            warn(f"the default colours of {backend.name} could not be set: {type(error).__name__}: {error}")

    def _withdraw(self) -> list[str]:
        """Undo each back end, and say which of them failed to."""
        self._plugins.unfollow(self._apply)
        problems = []
        for name, undo in reversed(self._undoings.items()):
            try:
                undo()
            except Exception as error:
                cause = f"{type(error).__name__}: {error}"
                problems.append(f"the default colours of {name} could not be restored: {cause}")
        return problems

    def __enter__(self) -> Look:
        return self.look

    def __exit__(self, *_: object) -> None:
        self.undo()

    def __repr__(self) -> str:
        return f"<the look of {self.look.mark}, {'in use' if self in _in_force else 'undone'}>"


_in_force: list[LookInUse] = []  # Oldest first.


def _look(seed: object, background: object) -> Look:
    # ``pick`` reads every kind of seed, and turns a sequential map round for a dark background.
    given = pick(seed, background=background).colormap
    if background is None and (made_for := given.recipe.get("options", {}).get("background")):
        background = made_for
        given = pick(seed, background=background).colormap
    if given.kind not in ("sequential", "diverging", "qualitative"):
        raise BadValueError(
            f"{brief(given.name)} is a {given.kind} map, and libraries have no default of that kind. "
            "Give a colour, or a sequential, diverging or qualitative map."
        )

    colors = _own_colors(given)
    maps = {given.kind: given}
    for kind in ("sequential", "diverging"):
        if kind not in maps:
            maps[kind] = pick(colors[0], kind=kind, background=background).colormap
    palette = maps.get("qualitative") or _palette(colors, background)
    return Look(maps["sequential"], maps["diverging"], palette, to_hex(parse(colors[0])[:3]))


def _palette(colors: list[str], background: object) -> Colormap | None:
    try:
        return generate(
            colors, kind="qualitative", classes=max(_CATEGORIES, len(colors)), background=background
        )
    except MissingPluginError:
        return None


def _own_colors(colormap: Colormap) -> list[str]:
    """The colours that stand for a map: its seeds, or else some of its own. The first is for lone marks."""
    if colormap.kind == "qualitative":
        return [to_hex(row) for row in colormap.colors[:MAX_SEEDS, :3]]
    if seeds := list(colormap.recipe.get("seeds", ())):
        return seeds[::2] if colormap.kind == "diverging" and len(seeds) == 3 else seeds  # Not its centre.
    rgb = blend(colormap.rgba(256))
    return [_strongest(part) for part in np.split(rgb, 2 if colormap.kind == "diverging" else 1)]


def _strongest(rgb: Array) -> str:
    """A colourful one among these colours, and neither very light nor very dark."""
    lightness, chroma, _ = lab_to_lch(rgb_to_lab(rgb)).T
    return to_hex(rgb[(chroma / 2 - np.abs(lightness - _MARK_LIGHTNESS)).argmax()])
