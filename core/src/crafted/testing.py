"""Conformance checks for a plugin's own tests. Each raises an AssertionError that names the broken rule.

    def test_warmth_conforms():
        crafted.testing.check_metric(Warmth())

The checks take the object itself, so it need not be installed, and they need no test framework.
"""

import contextlib
import functools
import importlib
import re
import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np

from crafted._colormap.colormap import Colormap
from crafted._errors import BadValueError, CraftedWarning
from crafted._interfaces.options import Option
from crafted._interfaces.protocols import Backend, Context, Format, Generator, Metric
from crafted._plugins.registry import Registry, Source, overrides, registry
from crafted._report.measure import checked
from crafted._resolve.generate import prepare
from crafted.color import blend, delta_e

__all__ = ["check_backend", "check_format", "check_generator", "check_metric", "plugins"]

_ROUNDING = 3 / 255  # 8 bits, and resampling to a table of 256 rows.


@contextlib.contextmanager
def plugins(*plugin_objects: object, installed: bool = True) -> Iterator[None]:
    """Within the block, in every thread, use these plugins as if they were installed.

    Args:
        *plugin_objects: Modules or objects with functions marked ``@crafted.hookimpl``.
        installed: False leaves out all other plugins.
    """

    def source(plugin: object) -> Source:
        name = getattr(plugin, "__name__", type(plugin).__name__)
        return Source(name, f"<{name}>", lambda: plugin)

    with _using(Registry([*(registry().sources if installed else []), *map(source, plugin_objects)])):
        yield


def check_metric(metric: Metric) -> None:
    """The metric gives a well-formed Score, the same each time, for ordinary and awkward maps."""
    _check_name(metric)
    _require(isinstance(getattr(metric, "higher_is_better", True), bool), "higher_is_better must be a bool.")
    values = []
    for colormap in _samples():
        for background, context in (("white", Context()), ("black", Context((0.0, 0.0, 0.0)))):
            with _doing(f'measuring "{colormap.name}" on {background} with "{metric.name}"'):
                score = checked(metric.measure(colormap, context))
                _require(score.verdict != "error", f"the verdict is error: {score.note}")
                _require(score == checked(metric.measure(colormap, context)), "a second score differs.")
                values.append(score.value)
    _require(any(value is not None for value in values), f'"{metric.name}" has no value for any map.')


def check_generator(generator: Generator, **options: Any) -> None:
    """The generator makes repeatable maps of each kind it claims, and honours the common options.

    ``options`` go to every call: use them to make a slow generator quick.
    """
    _check_name(generator)
    for key, option in getattr(generator, "options", {}).items():
        _require(isinstance(option, Option), f'the option "{key}" must be a crafted.Option.')

    def make(seed: str | None, **more: Any) -> Colormap:
        return prepare(seed, {"by": generator.name, **options, **more}).run()

    kinds = getattr(generator, "kinds", ("sequential",))
    with _using(_WithGenerator(registry(), generator)):
        for kind in kinds:
            with _doing(f'making a {kind} map from teal with "{generator.name}"'):
                made = make("teal", kind=kind)
                _require(made.kind == kind, f"the map is {made.kind}.")
                _require(not made.discrete, "the map must be continuous; core cuts the classes.")
                _require(made == make("teal", kind=kind), "the same request gave another map.")
                if kind == "sequential":
                    light = _on_white(made).lab(2)[:, 0]
                    _require(light[0] > light[1], "it must run from light to dark.")
                if kind == "cyclic":
                    _require(delta_e(*made.lab(2)) < 2, "its ends must meet.")
        with _doing(f'asking "{generator.name}" for 5 classes'):
            _require(len(make("teal", kind=kinds[0], classes=5).colors) == 5, "the count is wrong.")
        with _doing(f'asking "{generator.name}" for lightness=(30, 80)'):
            light = _on_white(make("teal", kind=kinds[0], lightness=(30, 80))).lab()[:, 0]
            _require(29 <= light.min() <= light.max() <= 81, f"L* is {light.min():.0f}..{light.max():.0f}.")
        seeds = ["white", "black", "gray", "yellow"]
        for seed in seeds if getattr(generator, "needs_seed", True) else [*seeds, None]:
            # A reasoned refusal is fine, but not of what the generator says it can do.
            allowed = contextlib.suppress(BadValueError) if seed else contextlib.nullcontext()
            with _doing(f'making a map from {seed or "no colour"} with "{generator.name}"'), allowed:
                make(seed, kind=kinds[0])


def check_backend(backend: Backend) -> None:
    """The back end activates repeatedly, reads the names it lists, and declines what is not its own."""
    _check_name(backend)
    with _doing(f'activating "{backend.name}" twice'):
        importlib.import_module(backend.name)
        for _ in range(2):
            getattr(backend, "activate", lambda: None)()
    with _doing(f'listing the names of "{backend.name}"'):
        names = list(getattr(backend, "names", tuple)())
        _require(all(isinstance(name, str) for name in names), "each must be text.")
    for name in names[:: max(1, len(names) // 20)]:
        with _doing(f'reading "{name}" with "{backend.name}"'):
            found = backend.read(name)
            _require(isinstance(found, Colormap), "a listed name must give a Colormap.")
            _require(found == backend.read(name), "a second reading differs.")
    for foreign in ("no such colormap", "", object()):
        with _doing(f'reading {foreign!r} with "{backend.name}"'):
            _require(backend.read(foreign) is None, "what is not the library's own must give None.")


def check_format(file_format: Format) -> None:
    """The format keeps a map's colours to 8 bits, and meets a bad file with a BadValueError.

    It may refuse to write an awkward map, with a BadValueError, or warn of what it cannot hold.
    """
    _check_name(file_format)
    extensions = getattr(file_format, "extensions", None)
    _require(
        isinstance(extensions, tuple | list)
        and all(re.fullmatch(r"\.[^A-Z\s]+", str(e)) for e in extensions),
        f'extensions must be a tuple such as (".cpt",), in lower case, not {extensions!r}.',
    )
    reads, writes = hasattr(file_format, "read"), hasattr(file_format, "write")
    _require(reads or writes, "a format needs a read or a write method.")
    files = []
    for index, colormap in enumerate(_samples() if writes else ()):
        allowed = contextlib.suppress(BadValueError) if index else contextlib.nullcontext()
        with _doing(f'saving "{colormap.name}" as "{file_format.name}"'), allowed:
            files.append(_check_round_trip(file_format, colormap, may_lose=bool(index)))
    for junk in (b"", b"not a colormap", bytes(range(256))) if reads else ():
        with _doing(f'giving {junk[:20]!r} to "{file_format.name}"'):
            with contextlib.suppress(BadValueError):
                claimed = hasattr(file_format, "recognizes") and file_format.recognizes(junk)
                _require(not claimed, "recognizes must not claim it.")
            _check_damaged(file_format, junk)
    if reads and writes:
        with _doing(f'giving half a file to "{file_format.name}"'):
            _check_damaged(file_format, files[0][: len(files[0]) // 2])


def _check_round_trip(file_format: Any, colormap: Colormap, *, may_lose: bool) -> bytes:
    with warnings.catch_warnings(record=True, action="always", category=CraftedWarning) as told:
        data = file_format.write(colormap)
        _require(isinstance(data, bytes) and data, "write must return bytes.")
        _require(data == file_format.write(colormap), "a second writing differs.")
        if hasattr(file_format, "read"):
            with _doing("reading it back"):
                found = file_format.read(data)
                _require(isinstance(found, Colormap), "read must return a Colormap.")
                at = (np.arange(5) + 0.5) / 5
                # A plain list of the map's own colours is a faithful file too.
                misses = found(at) - colormap(at), found.rgba(len(colormap.colors)) - colormap.colors
                miss = min(np.abs(each).max() for each in misses)
                rule = f"a channel is off by {255 * miss:.0f} of 255{', with no warning' * may_lose}."
                _require(miss < _ROUNDING or (may_lose and told), rule)
    return bytes(data)


def _check_damaged(file_format: Any, data: bytes) -> None:
    with (
        contextlib.suppress(BadValueError),
        warnings.catch_warnings(action="ignore", category=CraftedWarning),
    ):
        _require(isinstance(file_format.read(data), Colormap), "read must return a Colormap, or raise.")


@functools.cache
def _samples() -> list[Colormap]:
    """Ordinary maps, then the ones that break careless code."""
    ramp = Colormap(["#f4fbe0", "#7cc7b0", "#1f7f9c", "#142a5c"], name="sequential")
    return [
        ramp,
        Colormap(["#8c2d04", "#f2b880", "#f5f5f5", "#8fc1de", "#0b4a87"], name="diverging"),
        Colormap(["#e2d9e2", "#5e6fb8", "#301437", "#b4594f", "#e2d9e2"], name="cyclic"),
        ramp.classes(5).replace(name="classes"),
        ramp.replace(stops=[0, 0.1, 0.5, 1], name="uneven stops"),
        Colormap(["white", "black"], name="two colours"),
        Colormap(["gold", "gold", "navy", "navy"], name="repeated colours"),
        Colormap(["teal"], name="one flat colour"),
        Colormap(["teal"], discrete=True, name="one class"),
        Colormap(["red", "blue", "gold"], discrete=True, kind="qualitative", name="categories"),
        Colormap(["#00808000", "#008080"], name="alpha"),
        ramp.with_extremes(bad="gray", under="cyan", over="magenta").replace(name='<é & "extremes">'),
    ]


class _WithGenerator(Registry):
    """Another registry's plugins, with one generator added or put in place of its namesake."""

    def __init__(self, base: Registry, generator: Generator) -> None:
        super().__init__(base.sources)
        self._base, self._generator = base, generator

    def all(self, role: str) -> dict[str, Any]:
        return self._base.all(role) | ({self._generator.name: self._generator} if role == "generator" else {})


@contextlib.contextmanager
def _using(stand_in: Registry) -> Iterator[None]:
    overrides.append(stand_in)
    try:
        yield
    finally:
        overrides.remove(stand_in)


@contextlib.contextmanager
def _doing(what: str) -> Iterator[None]:
    """Turn anything that goes wrong into a failed check that says what was being tried."""
    try:
        yield
    except Exception as error:
        kind = "" if isinstance(error, AssertionError) else f"{type(error).__name__}: "
        raise AssertionError(f"{what}: {kind}{error}") from error


def _require(condition: object, rule: str) -> None:
    if not condition:
        raise AssertionError(rule)


def _check_name(item: object) -> None:
    _require(not isinstance(item, type), f"give an instance of {item!r}, not the class.")
    name = getattr(item, "name", None)
    _require(
        isinstance(name, str) and re.fullmatch(r"\w[\w.-]*", name),
        f'name must be letters, digits, "_", "-" or ".", not {name!r}.',
    )


def _on_white(colormap: Colormap) -> Colormap:
    return Colormap(blend(colormap.rgba()))
