"""Where a picked map comes from: a colour to make one of, or a map that exists already."""

import contextlib
import dataclasses
import sys
from collections.abc import Iterable
from typing import Any

from crafted._colormap.colormap import PREFIX, Colormap
from crafted._errors import BadValueError, CraftedError, brief, warn
from crafted._interfaces.request import RGB, Request
from crafted._pick.marks import for_marks
from crafted._plugins.registry import registry
from crafted._resolve.generate import Job, announce, prepare, read_background
from crafted._resolve.get import get
from crafted._store.names import is_name, parse_name
from crafted.color import _parse


class Seeded:
    """``kind`` is None while it is free to choose, and ``why_fixed`` says why when it is not."""

    def __init__(self, seed: object, options: dict[str, Any], marks: bool) -> None:
        self._job = job = prepare(seed, options)
        self._for_marks = marks and job.request.lightness is None
        self.background, self.classes = job.request.background, job.request.classes
        self.classes_given = self.classes is not None
        self.reversed = job.name.reverse
        self.lone_seed: RGB | None = job.request.seeds[0] if len(job.request.seeds) == 1 else None
        self._any_generator = "by" not in dict(job.name.options) and options.get("by") is None
        self.kind: str | None = None
        self.why_fixed = ""
        self.kind_given = "kind" in job.values
        if self.kind_given:
            self.kind, self.why_fixed = job.request.kind, "that kind was asked for"
        elif len(job.request.seeds) > 2:
            self.kind, self.why_fixed = "sequential", "a diverging map takes at most two colours"
        elif "diverging" not in getattr(job.generator, "kinds", ()):
            self.kind, self.why_fixed = "sequential", f'"{job.generator.name}" makes no diverging maps'

    def make(self, kind: str, classes: int | None) -> Colormap:
        job = self._job if kind == self._job.request.kind else self._with_kind(kind)
        if self._for_marks and kind != "qualitative":
            values = {key: value for key, value in job.values.items() if key != "classes"}
            smooth = _run(Job.of(job.generator, job.name, values))
            if (visible := for_marks(smooth, job.request)) is not smooth:
                return visible.classes(classes, keep=job.request.seeds) if classes else visible
        return _run(job.varied({"classes": classes}))

    def _with_kind(self, kind: str) -> Job:
        job = self._job
        by = None if self._any_generator else job.generator.name
        remade = prepare(list(job.name.seeds) or None, {"by": by, **job.values, "kind": kind})
        return dataclasses.replace(remade, name=dataclasses.replace(remade.name, reverse=job.name.reverse))


def _run(job: Job) -> Colormap:
    name = job._spell()
    if is_name(name):  # By name, the map comes from the cache.
        return get(name + "_r" * job.name.reverse)
    return announce(job.run())


class Ready:
    """The same interface, for a map that can only be cut into classes."""

    def __init__(self, colormap: Colormap, options: dict[str, Any]) -> None:
        for key, value in options.items():
            if key not in ("background", "classes") and value is not None:
                raise BadValueError(f'{brief(colormap.name)} is a finished map, so "{key}" does not apply.')
        self.colormap = colormap
        self.background = read_background("white" if options["background"] is None else options["background"])
        self.classes_given = options["classes"] is not None
        if self.classes_given:
            self.classes: int | None = len(colormap.classes(options["classes"]).colors)
        else:
            self.classes = len(colormap.colors) if colormap.discrete else None
        self.reversed = colormap.name.endswith("_r")
        self.lone_seed: RGB | None = None
        self.kind_given = True
        self.kind: str | None = colormap.kind
        self.why_fixed = f"{brief(colormap.name)} is of that kind"

    def make(self, kind: str, classes: int | None) -> Colormap:
        colormap = self.colormap
        seeds = colormap.recipe.get("seeds", ())
        return colormap.classes(classes, keep=seeds) if classes else colormap


Source = Seeded | Ready


def find_source(seed: object, options: dict[str, Any], *, marks: bool = False) -> Source:
    """A colour wins over a library's map of the same name, such as "pink"."""
    if isinstance(seed, str):
        seeds = parse_name(seed).seeds
        if len(seeds) == 1 and not _is_color(seeds[0]):
            for name in [seed] if is_name(seed) else [PREFIX + seed, seed]:
                if (found := _lookup(name)) is not None:
                    return Ready(found, options)
    elif seed is not None and not isinstance(seed, Iterable):
        return Ready(get(seed), options)
    return Seeded(seed, options, marks)


def follow_theme(seed: object, theme_background: object) -> object:
    """The theme's background if it is dark and the seed names none of its own; else None."""
    if theme_background is None or (isinstance(seed, str) and "background" in dict(parse_name(seed).options)):
        return None
    return theme_background if Request(background=read_background(theme_background)).dark else None


def warn_of_namesake(seed: object, source: Source) -> None:
    """Say so if a bare word was taken for the user's own map, where a library in use has one of that name."""
    if not isinstance(seed, str) or not isinstance(source, Ready) or is_name(seed):
        return
    word = parse_name(seed).seeds[0]
    if _lookup(PREFIX + seed) is None:
        return
    for backend in registry().backends():
        if backend.name in sys.modules and backend.read(word) is not None:
            warn(
                f'"{word}" is both a map of yours and one of {backend.name}\'s; yours is taken. '
                f'Write "{PREFIX}{word}" for that, or "{backend.name}:{word}" for {backend.name}\'s.'
            )
            return


def _is_color(text: str) -> bool:
    try:
        _parse.read(text)
    except BadValueError:
        return False
    return True


def _lookup(name: str) -> Colormap | None:
    with contextlib.suppress(CraftedError):
        return get(name)
    return None
