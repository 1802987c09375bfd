"""Anything that stands for a colormap, as a Colormap."""

import functools
import importlib.util
import numbers
import sys
from collections.abc import Iterable, Mapping
from typing import Any, NoReturn

from crafted._colormap.colormap import PREFIX, Colormap
from crafted._errors import BadValueError, CraftedError, MissingPluginError, brief, did_you_mean
from crafted._plugins.registry import Registry, registry
from crafted._resolve.finished import adjust_colors, adjust_named
from crafted._resolve.generate import announce, prepare
from crafted._resolve.pasted import read_pasted
from crafted._resolve.seeds import refuse_wrongly_joined
from crafted._store.names import Name, is_name, parse_name, split_name, write_name
from crafted._store.own_names import find_own, may_be_own, own_names, remember
from crafted.color import _parse

_CACHED_NAMES = 512
_TRUSTED_PRIORITY = 10  # A back end that is asked this early may also answer for a name such as "gray".
_LONGEST_LABEL = 40  # A pasted list is named by its own text, if that is no longer than this.


def get(spec: object, **options: Any) -> Colormap:
    """The Colormap that ``spec`` stands for.

    Args:
        spec: A ``crafted:`` name; a plotting library's own name ("viridis", or "plotly:Viridis" to say
            which library) or object; a list or array of colours, or such a list pasted as text; or a
            list of (stop, colour) pairs. Any text may end in options, as in "viridis?classes=5".
        **options: The same options, which override those in the text. A map that exists already takes
            ``classes``; a list or object also takes ``kind``, which says how its colours are meant.
    """
    options = {key: value for key, value in options.items() if value is not None}
    if not isinstance(spec, str):
        found = spec if isinstance(spec, Colormap) else _from_object(spec)
        return adjust_colors(found, options) if options else found
    if not is_name(spec):
        return _from_other_text(spec, options)
    try:
        return _from_name(spec, options)
    except CraftedError as error:
        if not str(error).startswith(brief(spec)):
            error.args = (f"{brief(spec)}: {error}",)
        raise


def register(name: str, spec: object) -> Colormap:
    """Make ``crafted:<name>`` stand for a map in this process, in place of any earlier one."""
    return remember(name, get(spec))


def _from_name(text: str, options: Mapping[str, Any]) -> Colormap:
    if options:
        name = parse_name(text)
        return _from_own_name(name, options) if _is_own(name) else announce(prepare(text, options).run())
    found = _resolve(text, registry())
    return found if isinstance(found, Colormap) else _from_own_name(found, options)


@functools.lru_cache(_CACHED_NAMES)
def _resolve(text: str, _plugins: Registry) -> Colormap | Name:
    """The map; or the parsed name, if it is a user's own and so may change."""
    name = parse_name(text)
    if _is_own(name):
        return name
    if name.reverse:
        forward = _resolve(write_name(name.seeds, name.joiner, dict(name.options)), _plugins)
        if isinstance(forward, Colormap):
            return forward.reversed()
    return announce(prepare(text, {}).run())


def _is_own(name: Name) -> bool:
    return len(name.seeds) == 1 and may_be_own(name.seeds[0]) and name.seeds[0] != "transparent"


def _from_own_name(name: Name, options: Mapping[str, Any]) -> Colormap:
    word = name.seeds[0]
    found = find_own(word)
    if found is None:
        _refuse_unknown_word(word)
    if options:
        return _adjusted(found, {**dict(name.options), **options}, name.reverse)
    if name.options or name.reverse:
        return _cached_adjusted(found, repr(found.recipe), name)
    return found


@functools.lru_cache(64)
def _cached_adjusted(colormap: Colormap, _recipe: str, name: Name) -> Colormap:
    """The recipe is in the key: maps that are equal may differ in the seeds that their classes keep."""
    return _adjusted(colormap, dict(name.options), name.reverse)


def _adjusted(colormap: Colormap, options: Mapping[str, Any], reverse: bool) -> Colormap:
    adjusted = adjust_named(colormap, colormap.name, options)
    return adjusted.reversed() if reverse else adjusted


def _refuse_unknown_word(word: str) -> NoReturn:
    if hint := did_you_mean(word, own_names()):
        raise BadValueError(f"unknown colour or map {brief(word)}.{hint}")
    refuse_wrongly_joined(word)
    raise _parse.unknown(word)


def _from_other_text(text: str, options: Mapping[str, Any]) -> Colormap:
    """A pasted list, or a library's name."""
    head, in_text, reverse = split_name(text)
    options = {**in_text, **options}
    if (colors := read_pasted(head)) is not None:
        label = " ".join(head.split())
        label = label if len(label) <= _LONGEST_LABEL else f"list of {len(colors)} colours"
        found = adjust_colors(_from_object(colors).replace(name=label), options)
        return found.reversed() if reverse else found
    # A library's own reversed map need not be the exact reverse of its forward one, so it is asked first.
    if not options and (exact := _from_library(text.strip().removesuffix("?"))) is not None:
        return exact
    forward = _from_library(head) if options or reverse else None
    if forward is None:
        raise _unknown(text, head)
    found = adjust_named(forward, head, options)
    return found.reversed() if reverse else found


def _asked(text: str) -> tuple[list[Any], str]:
    """The back ends that may know a name, and the name without any ``library:``."""
    library, colon, rest = text.partition(":")
    if colon and registry().knows("backend", library):
        return [registry().find("backend", library)], rest.strip()
    return registry().backends(), text


def _from_library(text: str) -> Colormap | None:
    backends, name = _asked(text)
    # Some libraries have maps called "teal" or "blues", but a colour's name is likelier a slip.
    is_colour = ":" not in text and name.islower() and _parse.is_plain(_parse.tidy(name))
    for backend in backends:
        if is_colour and getattr(backend, "priority", 100) > _TRUSTED_PRIORITY:
            continue
        if (found := backend.read(name)) is not None:
            return _checked(found, backend)
    # Some back ends answer only once their library is loaded, which naming the library asks for.
    if name != text and backends[0].name not in sys.modules and importlib.util.find_spec(backends[0].name):
        importlib.import_module(backends[0].name)
        return _from_library(text)
    return None


def _unknown(text: str, head: str) -> CraftedError:
    """Why a text that is neither a name nor a list gives no map, and what may have been meant."""
    if _is_seeds(head):
        return BadValueError(
            f'{brief(text)} is a colour, not a colormap. Did you mean "{PREFIX}{text.strip()}"?'
        )
    refuse_wrongly_joined(head[:1000], PREFIX)
    backends, name = _asked(head)
    if not backends:
        return MissingPluginError(
            f"{brief(name)} is not a crafted name. A plotting library's own names need its package, "
            "such as crafted-matplotlib, which is not installed."
        )
    known = [each for backend in backends for each in getattr(backend, "names", tuple)()]
    if name != head and not known and not importlib.util.find_spec(backends[0].name):
        return MissingPluginError(f"{brief(head)} needs {backends[0].name}, which is not installed.")
    known += [PREFIX + each for each in own_names()]
    hint = f' Did you mean "{PREFIX}{name}"?' if PREFIX + name in known else did_you_mean(name, known)
    return BadValueError(f"unknown colormap {brief(name)}.{hint}")


def _is_seeds(text: str) -> bool:
    try:
        seeds = parse_name(text).seeds
    except BadValueError:
        return False
    return bool(seeds) and all(map(_parse.is_color, seeds))


def _from_object(spec: object) -> Colormap:
    if type(spec).__module__.partition(".")[0] not in ("builtins", "numpy"):
        for backend in registry().backends():
            if (found := backend.read(spec)) is not None:
                return _checked(found, backend)
    if not isinstance(spec, Iterable):
        raise BadValueError(
            f'{brief(spec)} is not a colormap. Give a name such as "crafted:teal" or "viridis", '
            "a plotting library's colormap, or a list of colours."
        )
    if isinstance(spec, list | tuple) and spec and all(_is_stop(item) for item in spec):
        return Colormap([colour for _, colour in spec], stops=[stop for stop, _ in spec])
    return Colormap(spec)


def _is_stop(item: object) -> bool:
    return isinstance(item, list | tuple) and len(item) == 2 and isinstance(item[0], numbers.Real)


def _checked(found: object, backend: Any) -> Colormap:
    if not isinstance(found, Colormap):
        raise CraftedError(f'the back end "{backend.name}" returned {brief(found)}, not a Colormap.')
    return found
