"""Design systems' colours: scales whose steps are numbered, and sets whose colours are named."""

import functools
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

import crafted
from crafted_formats import _text
from crafted_formats._presets import choose
from crafted_formats._segments import Segments, categories, classes, to_unit
from crafted_formats._text import quoted

Path = tuple[str, ...]

_STEP = re.compile(r"(.{0,200}?)[-_ ]?(\d{1,6})", re.ASCII)
_MAIN_COLOR = ("default", "$root")  # What Tailwind and design tokens call a scale's own colour.


class Found(NamedTuple):
    """One of a file's maps. It is built only if chosen, so a fault in another does no harm."""

    path: Path
    build: Callable[[], crafted.Colormap]


def chosen(maps: Sequence[Found], preset: object) -> crafted.Colormap:
    names = [".".join(each.path) or "colormap" for each in maps]
    index = choose(names, preset)
    found = maps[index].build()
    is_named = found.name != "colormap" or names[index].lower() in ("colors", "colours", "color")
    return found if is_named else found.replace(name=names[index])


def is_color(value: object) -> bool:
    """Digits without a "#" are more likely to be a number or an id."""
    if not isinstance(value, str):
        return False
    text = value.strip()
    return _text.is_color(text) and not _text.is_number(text)


def parsed(value: object, key: str) -> tuple[float, ...]:
    try:
        if not isinstance(value, str):
            raise crafted.BadValueError(f"expected a colour, found {quoted(value)}.")
        return crafted.color.parse(value)
    except crafted.BadValueError as problem:
        raise crafted.BadValueError(f"in {quoted(key)}: {problem}") from None


def in_group(path: Path, colors: Mapping[str, Callable[[], Any]]) -> Iterator[Found]:
    """A scale for each run of keys such as 50 to 950 or "red-1" to "red-9"; then the rest, as categories."""
    runs: dict[str, list[tuple[int, str]]] = {}
    for key in colors:
        if match := _STEP.fullmatch(key):
            runs.setdefault(match[1].strip("-"), []).append((int(match[2]), key))
    scales = {stem: [key for _, key in sorted(run)] for stem, run in runs.items() if len(run) > 1}
    for stem, keys in scales.items():
        name = path if not stem or path[-1:] == (stem,) else (*path, stem)
        yield Found(name, functools.partial(_blend, [colors[key] for key in keys]))
    used = {key for keys in scales.values() for key in keys}
    rest = [key for key in colors if key not in used and not (scales and key.lower() in _MAIN_COLOR)]
    if rest:
        yield Found(
            (*path, "others") if scales else path, lambda: categories([colors[key]() for key in rest])
        )


def _blend(colors: list[Callable[[], Any]]) -> crafted.Colormap:
    return crafted.Colormap([color() for color in colors])


def in_object(path: Path, node: Mapping[str, Any]) -> Iterator[Found]:
    """The colours among an object's own values."""
    keys = [key for key, value in node.items() if is_color(value)]
    if not keys:
        return
    # Beside colours, a numbered key with anything else is a slip, to be reported.
    numbered = [key for key, value in node.items() if _text.is_number(key) and not isinstance(value, dict)]
    colors = {key: functools.partial(parsed, node[key], key) for key in dict.fromkeys([*keys, *numbered])}
    if len(numbered) > 1 and not all(map(_is_shade, numbered)):
        values = [_text.number(key, 1) for key in numbered]
        yield Found(path, lambda: at_values([colors[key]() for key in numbered], values, "keys"))
        named = {key: color for key, color in colors.items() if key not in numbered}
        yield from in_group((*path, "others"), named)
    elif len(colors) > 1 or _is_shade(keys[0]):
        strays = {
            key: value for key, value in node.items() if isinstance(value, str) and value.startswith("#")
        }
        colors |= {key: functools.partial(parsed, value, key) for key, value in strays.items()}
        yield from in_group(path, colors)


def _is_shade(key: str) -> bool:
    """Whether it is a name such as Tailwind gives to a step, rather than a data value."""
    return key.isascii() and key.isdecimal() and len(key) < 5 and 0 < int(key) <= 1000 and int(key) % 25 == 0


def at_values(rgba: ArrayLike, values: Sequence[float], key: str) -> crafted.Colormap:
    """A blend, given a value for each colour; or classes, given one more."""
    colors = np.asarray(rgba, dtype=float)
    places = np.array([_text.number(value, 1) for value in values])
    if len(places) == len(colors):
        order = np.argsort(places, kind="stable")
        return Segments.through(places[order], colors[order], [1] * len(places)).colormap()
    if not (np.diff(places) > 0).all():
        raise crafted.BadValueError(f"the class edges in {quoted(key)} must rise.")
    return classes(to_unit(places, [1] * len(places)), colors)
