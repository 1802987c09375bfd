"""The rules for a back end, and for those of the optional methods that it has."""

import ast
import contextlib
import importlib
import json
from collections.abc import Callable, Iterator
from typing import Any

from crafted._checks.common import check_name, doing, require, samples
from crafted._checks.traces import held_by, holds_a_hook, package_of
from crafted._colormap.colormap import PREFIX, Colormap
from crafted._errors import BadValueError
from crafted._interfaces.protocols import Backend, Look
from crafted._pick.choice import pick
from crafted._pick.result import Pick
from crafted._plugins.lazy import LazyBackend
from crafted._resolve.get import get
from crafted._store import own_names
from crafted.color import delta_e

_PNG_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_SAME = 3.0  # CIEDE2000 that a library's own rounding and resampling may cost.


def check_backend(
    backend: Backend,
    *,
    lookup: Callable[[str], object] | None = None,
    chart: Callable[[], object] | None = None,
    colors: Callable[[Any], object] | None = None,
) -> None:
    """The back end hooks into its library, reads the names it lists, and declines what is not its own.

    Each optional method that it has is tried too. The check knows nothing of your library, so give it
    these functions to make it thorough:

    Args:
        backend: The back end.
        lookup: Asks the library for a colormap by name, and returns something that ``crafted.get`` takes.
            Without it, the check can only see that ``activate`` left its mark on the library.
        chart: Makes a new chart in which colour shows numbers, in the library's default colours.
            ``apply`` and ``preview`` are tried on it.
        colors: Returns a chart's colours, in any form that ``==`` compares. With it, ``apply`` and ``use``
            must change them, and a failed ``apply`` and the undoing of ``use`` must not.
    """
    check_name(backend)
    name = backend.name
    with doing(f'activating "{name}" twice'):
        _check_activation(backend, lookup)
    _check_reading(backend)
    if hasattr(backend, "apply") or hasattr(backend, "preview") or hasattr(backend, "owns"):
        with doing(f'asking "{name}" which charts it owns'):
            _check_owning(backend, chart)
    if hasattr(backend, "apply") and chart:
        with doing(f'applying colours with "{name}"'):
            _check_applying(backend, chart, colors)
    if hasattr(backend, "use"):
        with doing(f'setting the default look with "{name}"'):
            _check_look(backend, (lambda: colors(chart())) if chart and colors else None)
    with doing(f'previewing with "{name}"'):
        _check_preview(backend, chart)
    if hasattr(backend, "code"):
        with doing(f'asking "{name}" for code'):
            _check_code(backend)


def _check_activation(backend: Any, lookup: Callable[[str], object] | None) -> None:
    importlib.import_module(backend.name)
    activate = _own_activate(backend)
    before = held_by(backend.name) if activate and not lookup else {}
    if activate:
        activate()
        activate()
    if lookup:
        wanted = samples()[0]
        with _named(wanted) as name:
            found = get(lookup(name))
        miss = delta_e(found.lab(2), wanted.lab(2)).max()
        require(miss < _SAME, f'the library gives other colours for "{name}".')
    elif activate:
        after = held_by(backend.name)
        # If it was activated before this check, the hook is in place already and nothing need change.
        package = package_of(getattr(getattr(activate, "func", activate), "__module__", None))
        require(
            after.keys() != before.keys() or holds_a_hook(after, package),
            "activate left no mark on the library. Teach it crafted's names, or leave the method out. "
            "If it does teach them, show so by passing lookup=.",
        )


def _own_activate(backend: Any) -> Any:
    """The function that the plugin wrote, if any, rather than LazyBackend's wrapper of it."""
    if getattr(type(backend), "activate", None) is not LazyBackend.activate:
        return getattr(backend, "activate", None)
    try:
        return backend.__getattr__("activate")
    except AttributeError:
        return None


@contextlib.contextmanager
def _named(colormap: Colormap) -> Iterator[str]:
    """A ``crafted:`` name that works with no generator installed."""
    word = "conformance-check"
    own_names.remember(word, colormap)
    try:
        yield PREFIX + word
    finally:
        del own_names.registered[word]


def _check_reading(backend: Backend) -> None:
    with doing(f'listing the names of "{backend.name}"'):
        names = list(getattr(backend, "names", tuple)())
        require(all(isinstance(name, str) for name in names), "each must be text.")
    for name in names[:: max(1, len(names) // 20)]:
        with doing(f'reading "{name}" with "{backend.name}"'):
            found = backend.read(name)
            require(isinstance(found, Colormap), "a listed name must give a Colormap.")
            require(found == backend.read(name), "a second reading differs.")
    for foreign in ("no such colormap", "", object()):
        with doing(f'reading {foreign!r} with "{backend.name}"'):
            require(backend.read(foreign) is None, "what is not the library's own must give None.")


def _check_owning(backend: Any, chart: Callable[[], object] | None) -> None:
    require(hasattr(backend, "owns"), "without an owns method, apply and preview are never called.")
    for foreign in (object(), None, "chart"):
        require(not backend.owns(foreign), f"it must not own {foreign!r}.")
    if chart:
        require(backend.owns(chart()), "it must own its library's chart.")


def _check_applying(
    backend: Any, chart: Callable[[], object], colors: Callable[[Any], object] | None
) -> None:
    picks: list[Pick] = []

    def choose(data: object, **found: Any) -> Pick:
        picks.append(pick(samples()[0], data, **found))
        return picks[-1]

    def refuse(data: object, **found: Any) -> Pick:
        raise BadValueError("refused by the check.")

    applied = backend.apply(chart(), choose)
    require(picks, "apply must call choose with the chart's data.")
    require(backend.owns(applied), "apply must return the chart.")
    if colors:
        require(colors(applied) != colors(chart()), "the chart's colours stayed the same.")
    untouched = chart()
    with contextlib.suppress(BadValueError):
        backend.apply(untouched, refuse)
        require(False, "apply must let an error from choose through.")
    if colors:
        require(colors(untouched) == colors(chart()), "an error from choose must leave the chart as it was.")


def _check_look(backend: Any, default_colors: Callable[[], object] | None) -> None:
    palette = Colormap(["#1f7f9c", "#e1b864", "#b14b47"], discrete=True, kind="qualitative")
    before = default_colors and default_colors()
    for qualitative in (palette, None):
        undo = backend.use(Look(samples()[0], samples()[1], qualitative, "#1f7f9c"))
        require(callable(undo), "use must return a function that undoes it.")
        try:
            during = default_colors and default_colors()
        finally:
            undo()
        if default_colors:
            require(during != before, "a new chart has the same colours as before.")
            require(default_colors() == before, "undoing did not bring back the earlier colours.")


def _check_preview(backend: Any, chart: Callable[[], object] | None) -> None:
    if hasattr(backend, "preview_script"):
        script = backend.preview_script()
        require(
            isinstance(script, str) and "craftedPreview" in script,
            "preview_script must be JavaScript that sets window.craftedPreview.",
        )
    theme = getattr(backend, "preview_theme", contextlib.nullcontext)
    for background in (None, "#16181d"):
        with theme(background) if background else contextlib.nullcontext():
            if not (chart and hasattr(backend, "preview")):
                continue
            shown = backend.preview(chart(), background)
        if isinstance(shown, dict):
            json.dumps(shown)
            require(
                hasattr(backend, "preview_script"), "a preview as JSON needs a preview_script to draw it."
            )
        else:
            is_png = isinstance(shown, bytes) and shown.startswith(_PNG_SIGNATURE)
            require(is_png, "preview must return a PNG file's bytes, or a dict.")


def _check_code(backend: Any) -> None:
    """The code is only parsed: run, it might open a window."""
    for arguments in (None, "", "classes=5"):
        code = backend.code('"crafted:teal"', arguments)
        require(isinstance(code, str), "code must return text.")
        nodes = list(ast.walk(ast.parse(code)))
        require("crafted:teal" in code, "the code must use the map that it is given.")
        require((arguments or "") in code, "the code must pass on the arguments for pick.")
        require(any(isinstance(node, ast.Name) and node.id == "z" for node in nodes), "the code must draw z.")
        imports = any(isinstance(node, ast.Import | ast.ImportFrom) for node in nodes)
        require(imports, "the code must have its imports.")
