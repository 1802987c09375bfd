"""What a plugin provides, and the hooks through which it does."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

import pluggy

from crafted._colormap.colormap import Colormap
from crafted._interfaces.request import RGB, Request

hookimpl = pluggy.HookimplMarker("crafted")
_hookspec = pluggy.HookspecMarker("crafted")


class Generator(Protocol):
    """Makes colormaps. These further attributes are optional:

    - ``options``: a mapping from name to ``Option``. Others are refused.
    - ``kinds``: which of sequential, diverging, cyclic and qualitative it makes; sequential alone if absent.
    - ``ignores_classes``: True if it makes the same curve whatever ``request.classes`` is. A map that it
      has made can then be cut into classes without being made again.
    - ``takes_centre``: True if it makes ``blue~white~red``, whose three seeds are low side, centre and high.
    - ``needs_seed``: False if it works without a colour.
    - ``suggest(request, n)``: at least ``n`` maps if it can, best first. Each map's
      ``recipe["options"]`` holds the options that make ``generate`` return it.
    """

    name: str

    def generate(self, request: Request) -> Colormap:
        """A continuous map, from light to dark if sequential; or a discrete one, if qualitative.

        The same request gives the same map.
        """


@dataclass(frozen=True)
class Context:
    """Where a map will be seen. ``background`` is sRGB in 0..1."""

    background: RGB = (1.0, 1.0, 1.0)


@dataclass(frozen=True)
class Score:
    """One metric's answer.

    Attributes:
        value: A finite number, or None where the metric does not apply.
        verdict: pass, warn, fail, or info for a figure that is neither good nor bad. A report
            also uses "does not apply" and "error".
        note: One sentence that a non-specialist can act on.
        details: Further figures, expressible as JSON.
        figure: The figure that decided the verdict, in a few words: "closest pair 2.1". A report
            shows it in place of ``value``, and falls back on ``value`` if it is empty.
        needs: What that figure must be to pass: "at least 6".
        title: The metric's plain title. A report fills it in from the metric.

    The last three are for showing to people. They are not part of equality, or of a report's JSON.
    """

    value: float | None
    verdict: str = "info"
    note: str = ""
    details: Mapping[str, Any] = field(default_factory=dict)
    figure: str = field(default="", compare=False, kw_only=True)
    needs: str = field(default="", compare=False, kw_only=True)
    title: str = field(default="", compare=False, kw_only=True)


class Metric(Protocol):
    """Measures colormaps. These further attributes are optional:

    - ``title``: a few plain words that reports show in place of ``name``, such as "Colour vision".
    - ``higher_is_better``: False if ``rank_by`` should put low values first.
    """

    name: str

    def measure(self, colormap: Colormap, context: Context) -> Score:
        """The map's score."""


class Format(Protocol):
    """A kind of colormap file. ``extensions`` are in lower case, with their dots. It has either or both of:

    - ``read(data: bytes) -> Colormap``. Its keyword arguments are the options of ``load``. For a bad
      file, raise ``BadValueError("line 3: what is wrong.")``; ``load`` adds the file's name, and
      names a map that has no name after the file. ``crafted.io.decode`` turns the bytes into text.
    - ``write(colormap) -> bytes``. Call ``crafted.warn`` for what the format cannot hold.

    An optional ``recognizes(data: bytes) -> bool`` lets ``load`` find the format under any extension.
    """

    @property
    def name(self) -> str:
        """What ``format=`` calls it."""

    @property
    def extensions(self) -> Sequence[str]:
        """Such as ``(".cpt",)``; the usual one first."""


@dataclass(frozen=True)
class Look:
    """The default colours that ``crafted.use`` asks a back end to set.

    Attributes:
        sequential: Low values first, so on a dark background it runs from dark to light.
        diverging: Its neutral colour is at 0.5.
        qualitative: The colours for categories, or None if no installed generator makes them.
        mark: The colour of a lone line, bar or point, as ``#rrggbb``.
    """

    sequential: Colormap
    diverging: Colormap
    qualitative: Colormap | None
    mark: str


class Backend(Protocol):
    """A plotting library.

    Name the entry point after the library's top-level module, and the back end is loaded and
    activated as soon as that module is imported. An optional ``priority`` (100 if absent) says who
    is asked first, lowest first, for a name such as "viridis" that several libraries have.

    These further methods are optional:

    - ``owns(chart) -> bool``: whether the object is one of the library's charts. It must not import
      the library. ``apply`` and ``preview`` are called only for charts that the back end owns.
    - ``apply(chart, choose) -> chart``, behind ``crafted.apply``. For each colour scale in the chart, call
      ``choose(data, **found)`` to get a ``Pick``. ``found`` holds those options of ``pick`` that the chart
      settles, such as ``background``; the user's own options overrule them. Make every pick before
      changing anything, so that an error leaves the chart as it was.
    - ``use(look) -> undo``, behind ``crafted.use``: make the ``Look`` the library's default, and return
      a function that restores all that was changed. Called only once the library has been imported.
    - ``preview(chart, background) -> bytes | dict``, for the studio: a PNG file, or JSON for
      ``preview_script`` to draw. ``background`` is ``#rrggbb`` on a dark page, and else None.
    - ``preview_script() -> str``: JavaScript that needs no network and sets
      ``window.craftedPreview = async (element, json) => ...``.
    - ``preview_theme(background)``: a context manager inside which the studio draws the user's chart
      for a dark page. Only a library that fixes its colours while drawing needs it.
    - ``code(spec, pick=None) -> str``, for the studio: Python that draws the array ``z``, with its imports.
      ``spec`` is the source of an expression that ``crafted.get`` takes. ``pick``, if given, is the
      source of further arguments to ``pick``, such as ``'classes=5, scale="log"'``; it may be empty.
    """

    name: str

    def activate(self) -> None:
        """Teach the library crafted's names. Called once the module ``name`` has been imported."""

    def read(self, spec: object) -> Colormap | None:
        """One of the library's names or objects as a Colormap; None for anything else."""

    def names(self) -> Sequence[str]:
        """The library's own named maps."""


class Hooks:
    @_hookspec
    def crafted_generators(self) -> list[Generator]:
        raise NotImplementedError

    @_hookspec
    def crafted_metrics(self) -> list[Metric]:
        raise NotImplementedError

    @_hookspec
    def crafted_formats(self) -> list[Format]:
        raise NotImplementedError

    @_hookspec
    def crafted_backends(self) -> list[Backend]:
        raise NotImplementedError
