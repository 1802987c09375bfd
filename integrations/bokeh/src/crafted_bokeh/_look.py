"""Bokeh's default colours. It has them for a lone mark, an image and a hexbin plot, and for nothing else.

None of them is a setting, so the functions that hold them are replaced for the while.
"""

import contextlib
import functools
import inspect
from collections.abc import Callable
from typing import Any

import crafted
from crafted_bokeh._convert import palette


def use(look: crafted.Look) -> Callable[[], None]:
    """Change each default now, or when its module is imported."""
    undo = contextlib.ExitStack()
    waiting = [look]
    undo.callback(waiting.clear)
    colors = palette(look.sequential)

    def in_models(models: Any) -> None:
        if waiting:
            _replace(models.Image, "__init__", lambda own: _with_palette(own, colors, "color_mapper"), undo)

    def in_plotting(plotting: Any) -> None:
        if waiting:
            _replace(plotting.figure, "hexbin", lambda own: _with_palette(own, colors), undo)
            renderer = getattr(plotting, "_renderer", None)
            _replace(renderer, "get_default_color", lambda _: lambda plot=None: look.mark, undo)

    crafted.when_imported("bokeh.models", in_models)
    crafted.when_imported("bokeh.plotting", in_plotting)
    return undo.close


def _replace(owner: object, name: str, make: Callable[[Any], Any], undo: contextlib.ExitStack) -> None:
    """Put ``make(original)`` in place of an attribute."""
    if name not in getattr(owner, "__dict__", ()):
        crafted.warn(f"this version of Bokeh has no {name}, so one of its default colours stays as it is.")
        return
    original = vars(owner)[name]
    setattr(owner, name, make(original))
    undo.callback(setattr, owner, name, original)


def _with_palette(function: Any, colors: tuple[str, ...], *instead: str) -> Callable[..., Any]:
    """The function with a default for ``palette``, unless one of the arguments ``instead`` is given."""
    parameters = list(inspect.signature(function).parameters)

    @functools.wraps(function)
    def with_palette(*arguments: Any, **keywords: Any) -> Any:
        given = {*parameters[: len(arguments)], *keywords}
        if given.isdisjoint({"palette", *instead}):
            keywords["palette"] = colors
        return function(*arguments, **keywords)

    return with_palette
