"""Options for a map that exists already: a library's, a user's own, a file's or a list of colours."""

from collections.abc import Mapping
from typing import Any

from crafted._colormap.colormap import Colormap
from crafted._colormap.kind import KINDS
from crafted._errors import BadValueError, brief, did_you_mean
from crafted._interfaces.options import Option
from crafted._resolve.options import COMMON, read_options

_OPTIONS = {"classes": COMMON["classes"], "kind": Option.choice(None, KINDS)}


def adjust_named(colormap: Colormap, name: str, options: Mapping[str, Any]) -> Colormap:
    """The map that ``name`` gives, cut into classes and named so that its new name gives it again."""
    values = _read(name, options)
    if values.get("kind", colormap.kind) != colormap.kind:
        raise BadValueError(
            f'{brief(name)} is a finished {colormap.kind} map, so it takes only the option "classes", '
            f'and "kind" cannot make it {values["kind"]}.'
        )
    if "classes" not in values:
        return colormap
    return _cut(colormap, values["classes"]).replace(name=f"{name}?classes={values['classes']}")


def adjust_colors(colormap: Colormap, options: Mapping[str, Any]) -> Colormap:
    """Bare colours do not say what kind of map they are, so here ``kind`` may."""
    values = _read(colormap.name, options)
    if values.get("kind") == "qualitative" and not colormap.discrete:
        colormap = colormap.replace(discrete=True, stops=None)
    if "kind" in values:
        colormap = colormap.replace(kind=values["kind"])
    return _cut(colormap, values["classes"]) if "classes" in values else colormap


def _read(name: str, options: Mapping[str, Any]) -> dict[str, Any]:
    for key in options:
        if key not in _OPTIONS:
            raise BadValueError(
                f'{brief(name)} is a finished map, so it takes only the option "classes", not {brief(key)}.'
                + did_you_mean(key, ["classes"])
            )
    return read_options(options, _OPTIONS)


def _cut(colormap: Colormap, count: int) -> Colormap:
    return colormap.classes(count, keep=colormap.recipe.get("seeds", ()))
