"""The rules for a generator."""

import contextlib
import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from crafted._checks.common import check_name, doing, require, using
from crafted._colormap.colormap import Colormap
from crafted._errors import BadValueError
from crafted._interfaces.options import Option
from crafted._interfaces.protocols import Generator
from crafted._plugins.registry import Registry, registry
from crafted._resolve.generate import prepare
from crafted._resolve.job import Job
from crafted._resolve.options import COMMON, can_read
from crafted._store.names import spell
from crafted.color import Array, blend, delta_e, parse, rgb_to_lab

_SAME = 2.0  # CIEDE2000 below which two colours count as one.
_LEAST_TURN = 2.0  # How far in L* the centre of a diverging map must stand from both ends.
_AWKWARD_SEEDS = ("white", "black", "gray", "yellow")


def check_generator(generator: Generator, **options: Any) -> None:
    """The generator makes repeatable maps of each kind it claims, and honours its options and core's.

    ``options`` go to every call: use them to make a slow generator quick.
    """
    check_name(generator)
    trial = _Trial(generator, options)
    known = COMMON["kind"].choices or ()
    require(
        isinstance(trial.kinds, tuple | list) and trial.kinds and all(kind in known for kind in trial.kinds),
        f"kinds must be a tuple of some of {', '.join(known)}; not {trial.kinds!r}.",
    )
    own = getattr(generator, "options", {})
    for key, option in own.items():
        require(isinstance(option, Option), f'the option "{key}" must be a crafted.Option.')
        with doing(f'reading the option "{key}"'):
            _check_declaration(key, option)
    with using(_WithGenerator(registry(), generator)):
        for kind in trial.kinds:
            with doing(f'making a {kind} map from teal with "{generator.name}"'):
                _check_kind(trial, kind)
            with doing(f'asking "{generator.name}" for a {kind} map with lightness=(30, 80)'):
                _check_lightness(trial, kind)
        with doing(f'asking "{generator.name}" for 5 classes'):
            _check_classes(trial)
        for key in (key for key in own if key not in options):
            with doing(f'changing the option "{key}" of "{generator.name}"'):
                _check_effect(trial, key, own[key])
        if getattr(generator, "takes_centre", False):
            with doing(f'making navy~ivory~darkred with "{generator.name}"'):
                _check_centre(trial)
        if hasattr(generator, "suggest"):
            with doing(f'asking "{generator.name}" to suggest 2 maps'):
                _check_suggestions(trial)
        _check_awkward_seeds(trial)


class _Trial:
    """The generator, with the options that go to every call."""

    def __init__(self, generator: Generator, options: Mapping[str, Any]) -> None:
        self.generator = generator
        self.kinds = getattr(generator, "kinds", ("sequential",))
        self.usual: dict[str, Colormap] = {}  # The map of each kind from teal, once it has been checked.
        self._options = options

    def job(self, seed: str | None, kind: str, changes: Mapping[str, Any] | None = None) -> Job:
        return prepare(seed, {"by": self.generator.name, **self._options, "kind": kind, **(changes or {})})


def _check_declaration(key: str, option: Option) -> None:
    """What the command, the studio and the manual say of an option is what it does."""
    require(key == key.lower() or not option.in_names, "its name must be in lower case, as names are.")
    require(isinstance(option.help, str | None), "its help must be text.")
    for choice in option.choices or ():
        require(can_read(option, spell(choice)), f"it refuses its own choice {choice!r}.")
    if option.default is not None and option.choices is not None:
        require(option.default in option.choices, "its default is not among its choices.")
    low = -math.inf if option.low is None else option.low
    high = math.inf if option.high is None else option.high
    if isinstance(option.default, int | float):
        require(low <= option.default <= high, "its default is outside its bounds.")
    for beyond in filter(math.isfinite, (low - 1, high + 1)):
        require(not can_read(option, spell(beyond)), f"it accepts {beyond:g}, which is outside its bounds.")


def _check_kind(trial: _Trial, kind: str) -> None:
    made = trial.usual[kind] = trial.job("teal", kind).run()
    require(made.kind == kind, f"the map is {made.kind}.")
    if kind == "qualitative":
        _check_palette(made)
    else:
        require(not made.discrete, "the map must be continuous; core cuts the classes.")
    require(made == trial.job("teal", kind).run(), "the same request gave another map.")
    first, middle, last = _lab_on_white(made, 3)
    if kind == "sequential":
        require(first[0] > last[0], "it must run from light to dark.")
    if kind == "diverging":
        rises = middle[0] - first[0], middle[0] - last[0]
        turns = min(rises) > _LEAST_TURN or max(rises) < -_LEAST_TURN
        require(turns, "its centre must be lighter than both ends, or darker than both.")
    if kind == "cyclic":
        require(delta_e(first, last) < _SAME, "its ends must meet.")


def _check_palette(palette: Colormap) -> None:
    require(palette.discrete, "a qualitative map must be discrete.")
    lab = _lab_on_white(palette)
    apart = delta_e(lab[:, None], lab[None])[np.triu_indices(len(lab), 1)]
    require((apart >= _SAME).all(), "two of its colours look the same.")


def _check_lightness(trial: _Trial, kind: str) -> None:
    made = trial.job("teal", kind, {"lightness": (30, 80)}).run()
    light = _lab_on_white(made)[:, 0]
    require(29 <= light.min() <= light.max() <= 81, f"L* is {light.min():.0f}..{light.max():.0f}.")


def _check_classes(trial: _Trial) -> None:
    for kind in trial.kinds:
        job = trial.job("teal", kind, {"classes": 5})
        if kind == "qualitative":
            palette = job.call("generate")
            require(len(palette.colors) >= 5, f"the palette has only {len(palette.colors)} colours.")
            _check_palette(palette)
        elif getattr(trial.generator, "ignores_classes", False):
            whole = trial.job("teal", kind, {"classes": None}).call("generate")
            require(job.call("generate") == whole, "it says that it ignores_classes, but the map changed.")
        elif kind == trial.kinds[0]:
            require(not job.call("generate").discrete, "the map must be continuous; core cuts the classes.")


def _check_effect(trial: _Trial, key: str, option: Option) -> None:
    """Some value changes some kind of map, or is refused, or gets a note."""
    if option.choices is not None:
        values = list(option.choices)
    else:
        values = [bound for bound in (option.low, option.high) if can_read(option, spell(bound))]
    values = [value for value in values if value not in (option.default, None)]
    for kind in trial.kinds:
        usual = trial.usual[kind]
        for value in values:
            try:
                made = trial.job("teal", kind, {key: value}).run()
            except BadValueError:
                return
            if made != usual or made.recipe.get("notes") != usual.recipe.get("notes"):
                return
    require(not values, "the map stays the same. Honour the option, refuse it, or add to request.notes.")


def _check_centre(trial: _Trial) -> None:
    low, centre, high = _lab_on_white(trial.job("navy~ivory~darkred", "diverging").run(), 3)
    navy, ivory, darkred = (rgb_to_lab(parse(name)[:3]) for name in ("navy", "ivory", "darkred"))
    require(delta_e(centre, ivory) < 2 * _SAME, "it says that it takes_centre, but the centre is not ivory.")
    in_order = delta_e(low, navy) + delta_e(high, darkred) < delta_e(low, darkred) + delta_e(high, navy)
    require(in_order, "the first seed must be on the low side.")


def _check_suggestions(trial: _Trial) -> None:
    job = trial.job("teal", trial.kinds[0])
    suggested = job.call("suggest", 2)
    require(suggested and all(isinstance(each, Colormap) for each in suggested), "it must give Colormaps.")
    for each in suggested[:2]:
        varied = job.varied(each.recipe.get("options", {}))
        require(varied.finish(each) == varied.run(), 'a map\'s recipe["options"] must make it again.')


def _check_awkward_seeds(trial: _Trial) -> None:
    name = trial.generator.name
    for seed in _AWKWARD_SEEDS:
        with doing(f'making a map from {seed} with "{name}"'), contextlib.suppress(BadValueError):
            trial.job(seed, trial.kinds[0]).run()  # A reasoned refusal is fine.
    if not getattr(trial.generator, "needs_seed", True):
        with doing(f'making a map from no colour with "{name}"'):
            trial.job(None, trial.kinds[0]).run()


def _lab_on_white(colormap: Colormap, count: int | None = None) -> Array:
    return rgb_to_lab(blend(colormap.rgba(count)))


class _WithGenerator(Registry):
    """Another registry's plugins, with one generator added or put in place of its namesake."""

    def __init__(self, base: Registry, generator: Generator) -> None:
        super().__init__(base.sources)
        self._base, self._generator = base, generator

    def all(self, role: str) -> dict[str, Any]:
        return self._base.all(role) | ({self._generator.name: self._generator} if role == "generator" else {})
