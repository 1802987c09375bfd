"""Anything that stands for a colormap, as a Colormap."""

import functools
import numbers
from collections.abc import Iterable
from typing import Any

from crafted._colormap.colormap import PREFIX, Colormap
from crafted._errors import BadValueError, CraftedError, MissingPluginError, brief, did_you_mean
from crafted._interfaces.options import Option
from crafted._plugins.registry import Registry, registry
from crafted._resolve.generate import announce, prepare
from crafted._store.names import Name, is_name, parse_name, write_name
from crafted._store.own_names import find_own, may_be_own, own_names, remember
from crafted.color import _parse

_CACHED_NAMES = 512
_TRUSTED_PRIORITY = 10  # A back end that is asked this early may also answer for a name such as "gray".


def get(spec: object) -> Colormap:
    """The Colormap that ``spec`` stands for.

    ``spec`` is a ``crafted:`` name; a plotting library's own name ("viridis", or "plotly:Viridis" to
    say which library) or object; a list or array of colours; or a list of (stop, colour) pairs.
    """
    if isinstance(spec, Colormap):
        return spec
    if not isinstance(spec, str):
        return _from_object(spec)
    if not is_name(spec):
        return _from_library(spec)
    try:
        found = _resolve(spec, registry())
        return found if isinstance(found, Colormap) else _from_own_name(found)
    except CraftedError as error:
        error.args = (f"{brief(spec)}: {error}",)
        raise


def register(name: str, spec: object) -> Colormap:
    """Make ``crafted:<name>`` stand for a map in this process, in place of any earlier one."""
    return remember(name, get(spec))


@functools.lru_cache(_CACHED_NAMES)
def _resolve(text: str, _plugins: Registry) -> Colormap | Name:
    """The map; or the parsed name, if it is a user's own and so may change."""
    name = parse_name(text)
    if len(name.seeds) == 1 and may_be_own(name.seeds[0]):
        return name
    if name.reverse:
        forward = _resolve(write_name(name.seeds, name.joiner, dict(name.options)), _plugins)
        if isinstance(forward, Colormap):
            return forward.reversed()
    return announce(prepare(text, {}).run())


def _from_own_name(name: Name) -> Colormap:
    found = find_own(name.seeds[0])
    if found is None:
        if hint := did_you_mean(name.seeds[0], own_names()):
            raise BadValueError(f"unknown colour or map {brief(name.seeds[0])}.{hint}")
        return prepare(name.seeds[0], {}).run()  # Its error says what a colour may look like.
    return _varied(found, found.name, name) if name.options or name.reverse else found


@functools.lru_cache(64)
def _varied(colormap: Colormap, _label: str, name: Name) -> Colormap:
    for key, value in name.options:
        if key != "classes":
            raise BadValueError(f'a map of your own takes only the option "classes", not {brief(key)}.')
        try:
            count = Option.integer(None, 1, 65_536).read(value)
        except BadValueError as error:
            raise BadValueError(f"classes {error}") from None
        colormap = colormap.classes(count, keep=colormap.recipe.get("seeds", ()))
        colormap = colormap.replace(name=write_name(name.seeds, "", {key: str(count)}))
    return colormap.reversed() if name.reverse else colormap


def _from_library(text: str) -> Colormap:
    backends, name = registry().backends(), text.strip()
    library, colon, rest = name.partition(":")
    if colon and registry().knows("backend", library):
        backends, name = [registry().find("backend", library)], rest.strip()
    # Some libraries have maps called "teal" or "blues", but a colour's name is likelier a slip.
    is_colour = not colon and name.islower() and _parse.is_plain(_parse.tidy(name))
    for backend in backends:
        if is_colour and getattr(backend, "priority", 100) > _TRUSTED_PRIORITY:
            continue
        if (found := backend.read(name)) is not None:
            return _checked(found, backend)
    try:
        prepare(text, {})
    except CraftedError:
        if not is_colour:
            raise _unknown(name, backends) from None
    raise BadValueError(f'{brief(text)} is a colour, not a colormap. Did you mean "{PREFIX}{text.strip()}"?')


def _unknown(name: str, backends: list[Any]) -> CraftedError:
    if not backends:
        return MissingPluginError(
            f"{brief(name)} is not a crafted name. A plotting library's own names need its package, "
            "such as crafted-matplotlib, which is not installed."
        )
    known = [each for backend in backends for each in getattr(backend, "names", tuple)()]
    known += [PREFIX + each for each in own_names()]
    hint = f' Did you mean "{PREFIX}{name}"?' if PREFIX + name in known else did_you_mean(name, known)
    return BadValueError(f"unknown colormap {brief(name)}.{hint}")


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
