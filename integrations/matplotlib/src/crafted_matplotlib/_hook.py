"""matplotlib's registries of colormaps and of colour sequences learn to make crafted names.

matplotlib has no hook for this, so each registry object is given a subclass. Nothing is stored in it:
``list(colormaps)`` stays as it was, and a map that someone registers there under a crafted name wins.
"""

import contextlib
import functools
import sys
from collections.abc import Iterator
from types import FrameType
from typing import Any

import matplotlib
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Colormap, LinearSegmentedColormap, ListedColormap

import crafted
from crafted_matplotlib import _seaborn
from crafted_matplotlib._convert import CarryingName, cmap

_PROBE = "crafted:<probe>"  # Tries the hook without the cost of making a map.


class UnknownNameError(crafted.BadValueError, KeyError):
    """``colormaps[name]`` promises a KeyError, and ``imshow(cmap=name)`` a ValueError."""

    __str__ = ValueError.__str__  # KeyError would put the whole message in quotes.


def _resolve(name: str | crafted.Colormap) -> Colormap:
    if isinstance(name, CarryingName):
        return cmap(name.colormap)
    if name == _PROBE:
        return ListedColormap(["black"], _PROBE)
    try:
        return cmap(name)
    except crafted.BadValueError as error:
        raise UnknownNameError(str(error)) from None


def _is_matplotlib(frame: FrameType, *functions: str) -> bool:
    module = frame.f_globals.get("__name__", "")
    return frame.f_code.co_name in functions and module.startswith("matplotlib.")


def _subclass(base: Any) -> type:
    class ColormapRegistry(base):  # type: ignore[misc]
        resolves_crafted_names = True

        def _is_ours(self, name: object) -> bool:
            if isinstance(name, (CarryingName, crafted.Colormap)):
                return True
            return crafted.is_name(name) and name not in self._cmaps

        def __getitem__(self, name: str) -> Any:
            return _resolve(name) if self._is_ours(name) else super().__getitem__(name)

        def get_cmap(self, cmap: Any) -> Any:
            return _resolve(cmap) if self._is_ours(cmap) else super().get_cmap(cmap)

        def __contains__(self, name: Any) -> bool:
            caller = sys._getframe(1)
            if not self._is_ours(name) or _is_matplotlib(caller, "register"):
                return name in self._cmaps
            try:
                _resolve(name)
            except UnknownNameError:
                # imshow asks this first, and would answer a no with a list of matplotlib's own maps.
                if _is_matplotlib(caller, "_ensure_cmap"):
                    raise
                return False
            return True

        def __iter__(self) -> Iterator[object]:
            # pyplot.get_cmap looks for its argument in sorted(colormaps), so it is shown that one name.
            # Unlike wrapping the function, this reaches code that imported it earlier.
            caller = sys._getframe(1)
            if _is_matplotlib(caller, "get_cmap", "_get_cmap"):
                name = caller.f_locals.get("name")
                if self._is_ours(name):
                    return iter([name])
            return super().__iter__()  # type: ignore[no-any-return]

        def register(self, cmap: Any, *, name: str | None = None, **options: Any) -> None:
            _seaborn.teach()  # seaborn registers its own maps as it is imported.
            if isinstance(cmap, crafted.Colormap):
                cmap = _resolve(cmap)
            super().register(cmap, name=name, **options)

        def __reduce__(self) -> tuple[Any, ...]:
            return object.__new__, (base,), vars(self)

    return ColormapRegistry


def _sequence_subclass(base: Any) -> type:
    class ColorSequenceRegistry(base):  # type: ignore[misc]
        def __getitem__(self, name: str) -> Any:
            if not crafted.is_name(name) or name in list(self):
                return super().__getitem__(name)
            try:
                return _sequence(name)
            except crafted.BadValueError as error:
                # After a KeyError, a colour cycle would go on to read the name letter by letter.
                if sys._getframe(1).f_globals.get("__name__") == "matplotlib.rcsetup":
                    raise
                raise UnknownNameError(str(error)) from None

        def __reduce__(self) -> tuple[Any, ...]:
            return object.__new__, (base,), vars(self)

    return ColorSequenceRegistry


def _sequence(name: str) -> list[tuple[float, ...]]:
    colormap = crafted.get(name)
    if not colormap.discrete:
        raise crafted.BadValueError(
            f'"{name}" is a smooth map, not a list of colours. Give it the option kind=qualitative '
            'for categories, or classes=5 for five steps, as in "crafted:teal?kind=qualitative".'
        )
    rows = colormap.rgba() if colormap.has_alpha else colormap.rgb()
    return [tuple(row) for row in rows.tolist()]


def install() -> None:
    """Make every crafted name work; or, if this matplotlib does not allow it, the CSS colours' names."""
    registry = matplotlib.colormaps
    if hasattr(registry, "resolves_crafted_names"):
        return
    _seaborn.teach()
    _seaborn.accept_colormaps()
    with contextlib.suppress(TypeError):  # Then matplotlib itself reports our names as unknown sequences.
        matplotlib.color_sequences.__class__ = _sequence_subclass(type(matplotlib.color_sequences))
    original = type(registry)
    try:
        registry.__class__ = _subclass(original)
        _probe()
    except Exception as error:
        if type(registry) is not original:
            registry.__class__ = original
        _register_css_colors()
        crafted.warn(
            f"matplotlib {matplotlib.__version__} does not let crafted make names on demand "
            f'({type(error).__name__}). Names of CSS colours, such as "crafted:teal", still work; '
            "for any other, pass cmap=crafted_matplotlib.cmap(name)."
        )


def _probe() -> None:
    found = [matplotlib.colormaps.get_cmap(_PROBE), ScalarMappable(cmap=_PROBE).get_cmap()]
    if get_cmap := getattr(sys.modules.get("matplotlib.pyplot"), "get_cmap", None):
        found.append(get_cmap(_PROBE))
    if any(each.name != _PROBE for each in found):
        raise LookupError(_PROBE)


def _channel(name: str, index: int, x: Any) -> Any:
    return crafted.get(name)(x)[..., index]


def _register_css_colors() -> None:
    """Public API only. Channels given as functions put off making a map until it is drawn."""
    colors = [color for color in crafted.color.named_colors() if ":" not in color]
    for name in {f"crafted:{color}{end}" for color in colors for end in ("", "_r")} - {*matplotlib.colormaps}:
        channels: Any = {
            key: functools.partial(_channel, name, index)
            for index, key in enumerate(("red", "green", "blue"))
        }
        matplotlib.colormaps.register(LinearSegmentedColormap(name, channels))
