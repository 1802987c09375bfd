"""The user's own chart, as a picture or the makings of one, from the back end that owns it."""

import contextlib
from collections.abc import Callable
from typing import Any

from crafted import BadValueError, Colormap
from crafted_studio._installed import backends
from crafted_studio._notices import explain
from crafted_studio._view import DARK, png_url


def render_figure(draw: Callable[[Colormap], object], colormap: Colormap, dark: bool) -> dict[str, Any]:
    """``url`` for a finished picture; ``library`` and ``spec`` for one that the browser must draw; or
    ``error``, which the page shows in the picture's place."""
    background = DARK if dark else None
    try:
        able = backends("preview")
        with contextlib.ExitStack() as themes:
            # Whose chart it is shows only once it has been drawn.
            for backend in backends("preview_theme").values() if dark else ():
                themes.enter_context(backend.preview_theme(background))
            chart = draw(colormap)
            owner = next((name for name, each in able.items() if _owns(each, chart)), None)
            if owner is None:
                raise BadValueError(_unowned(chart, list(able)))
            made = able[owner].preview(chart, background)
        return {"url": png_url(made)} if isinstance(made, bytes) else {"library": owner, "spec": made}
    except Exception as error:
        return {"error": f"Your chart could not be drawn. {explain(error)}"}


def figure_script(library: object) -> str:
    """The JavaScript that draws what a back end's ``preview`` returned."""
    backend = backends("preview_script").get(str(library))
    if backend is None:
        raise BadValueError("that back end has no script to draw its charts with.")
    return str(backend.preview_script())


def _owns(backend: Any, chart: object) -> bool:
    return hasattr(backend, "owns") and bool(backend.owns(chart))


def _unowned(chart: object, able: list[str]) -> str:
    known = f"The installed back ends show charts of {', '.join(able)}. " if able else ""
    advice = "For another library, install its back end, such as crafted-matplotlib."
    return f"draw returned {type(chart).__name__}, which the studio cannot show. {known}{advice}"
