"""From a seed and options to a finished, named Colormap."""

import dataclasses
import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from crafted._colormap.colormap import MAX_COLORS, PREFIX, Colormap
from crafted._errors import BadValueError, CraftedError, MissingPluginError, brief, did_you_mean, warn
from crafted._interfaces.options import Option
from crafted._interfaces.request import RGB, Request
from crafted._plugins.registry import registry
from crafted._resolve.spacing import space_in_ciede2000
from crafted._store.names import MAX_NAME, Name, parse_name, spell, write_name
from crafted._version import __version__
from crafted.color import _parse, blend, to_hex

MAX_SEEDS = 12


def color_text(color: object) -> str:
    """Text that reads back as exactly this colour."""
    if isinstance(color, str):
        return _parse.tidy(color)
    rgba = _parse.parse(color)
    channels = rgba if rgba[3] < 1 else rgba[:3]
    if _parse.parse(to_hex(channels)) == rgba:
        return to_hex(channels)
    numbers = [np.format_float_positional(channel, trim="-") for channel in channels]
    return f"color(srgb {' / '.join([' '.join(numbers[:3]), *numbers[3:]])})"


def read_background(color: object) -> RGB:
    """A background as opaque sRGB. What shows through a transparent one is taken to be white."""
    r, g, b = blend(_parse.parse(color)).tolist()
    return r, g, b


def _background_text(color: object) -> str:
    try:
        rgba, _ = _parse.read(color)
    except BadValueError as error:
        raise BadValueError(f"must be a colour: {error}") from None
    return "white" if rgba == (1, 1, 1, 1) else color_text(color)


_COMMON = {
    "kind": Option.choice(
        "sequential",
        ["sequential", "diverging", "cyclic", "qualitative"],
        help="The kind of data: low to high, either side of a centre, angles, or categories.",
    ),
    "classes": Option.integer(None, 1, MAX_COLORS, help="How many flat colours to cut the map into."),
    "lightness": Option.span(None, 0, 100, help="The range of lightness, from 0 for black to 100 for white."),
    "background": Option("white", _background_text, help="The colour behind the chart."),
    "random_state": Option.integer(0, 0, 2**32 - 1, help="The same number gives the same map."),
    "spacing": Option.choice(
        "balanced",
        ["balanced", "ciede2000"],
        help="Steps that are even by three measures at once, or by CIEDE2000 alone as in the papers.",
    ),
}

# Who makes each kind when a name does not say.
_USUAL_GENERATOR = {"qualitative": "palette"}
_DEFAULT_GENERATOR = "crafter"


@dataclass(frozen=True)
class Job:
    """A request, with what is needed to run it and to name the result."""

    generator: Any
    name: Name
    request: Request
    values: Mapping[str, Any]

    @property
    def declared(self) -> dict[str, Option]:
        return _COMMON | dict(getattr(self.generator, "options", {}))

    def varied(self, changes: Mapping[str, Any]) -> "Job":
        """The same job with some options changed, and no notes yet."""
        return _job(self.generator, self.name, {**self.values, **_read_options(changes, self.declared)})

    def run(self) -> Colormap:
        return self.finish(self.call("generate"))

    def call(self, method: str, *arguments: object) -> Any:
        try:
            return getattr(self.generator, method)(self.request, *arguments)
        except CraftedError:
            raise
        except ModuleNotFoundError as error:
            package = str(error.name).partition(".")[0].replace("crafted_", "crafted-")
            raise MissingPluginError(
                f'the generator "{self.generator.name}" needs the {package} package, which is not installed.'
            ) from error
        except Exception as error:
            cause = f"{type(error).__name__}: {error}"
            raise CraftedError(f'the generator "{self.generator.name}" failed with {cause}') from error

    def finish(self, made: object) -> Colormap:
        """Cut the classes, and give the map its name and recipe."""
        if not isinstance(made, Colormap):
            raise CraftedError(
                f'the generator "{self.generator.name}" returned {brief(made)}, not a Colormap.'
            )
        request, own = self.request, made.recipe
        recipe = own | {
            "generator": self.generator.name,
            "seeds": list(self.name.seeds),
            "options": {key: _plain(value) for key, value in self.values.items()},
            "version": __version__,
        }
        if notes := list(dict.fromkeys([*request.notes, *own.get("notes", [])])):
            recipe["notes"] = notes
        if self.declared["spacing"] is _COMMON["spacing"] and self.values.get("spacing") == "ciede2000":
            made = space_in_ciede2000(made)
        if request.classes:
            made = made.classes(request.classes, keep=request.seeds)
        made = made.replace(name=self._spell(), recipe=recipe)
        return made.reversed() if self.name.reverse else made

    def _spell(self) -> str:
        """A name that gives this map again; or, where none can, a label without the prefix."""
        declared = self.declared
        usual = _USUAL_GENERATOR.get(self.request.kind, _DEFAULT_GENERATOR)
        options = {} if self.generator.name == usual else {"by": self.generator.name}
        whole = True
        for key in (key for key in declared if key in self.values):
            value = self.values[key]
            if key == "kind" and (self.name.joiner == "~" or value == "sequential"):
                continue
            if _survives_as_text(declared[key], value):
                options[key] = spell(value)
            else:
                whole = False
        text = write_name(self.name.seeds, self.name.joiner, options)
        return text if whole and len(text) <= MAX_NAME - 2 else f"{text.removeprefix(PREFIX)[:200]} (custom)"


def prepare(seed: object, arguments: Mapping[str, Any]) -> Job:
    """Check a seed and ``generate``'s keyword arguments. A seed's own options yield to them."""
    name = _read_seed(seed)
    in_name = dict(name.options)
    arguments = {
        key: value for key, value in arguments.items() if not (key in ("by", *_COMMON) and value is None)
    }
    by = arguments.pop("by", in_name.pop("by", None))
    generator = _find_generator(by, arguments.get("kind", in_name.get("kind")))
    declared = _COMMON | dict(getattr(generator, "options", {}))
    for key in in_name:
        if key in declared and not declared[key].in_names:
            raise BadValueError(f'"{key}" cannot be set in a name; pass it to crafted.generate().')
    values = _read_options(in_name | arguments, declared)
    if name.joiner == "~" and values.setdefault("kind", "diverging") != "diverging":
        raise BadValueError(
            f'"~" makes a diverging map; join the colours with "+" for a {values["kind"]} one.'
        )
    if values.get("kind") == "diverging" and len(name.seeds) > 1:
        if len(name.seeds) > 2 and name.joiner != "~":
            raise BadValueError(f"a diverging map takes one or two colours, not {len(name.seeds)}.")
        if len(name.seeds) > 2 and not getattr(generator, "takes_centre", False):
            raise BadValueError(f'"{generator.name}" chooses the centre of a diverging map itself.')
        name = dataclasses.replace(name, joiner="~")
    return _job(generator, name, values)


def _find_generator(by: str | None, kind: object) -> Any:
    """The one that is named; or else the first that makes this kind, which is ours if that is installed."""
    kind = str(kind).strip().lower()
    if by is None and kind in _USUAL_GENERATOR:
        able = [each for each in registry().all("generator").values() if kind in getattr(each, "kinds", ())]
        return able[0] if able else registry().find("generator", _USUAL_GENERATOR[kind])
    return registry().find("generator", _DEFAULT_GENERATOR if by is None else by)


def options(by: str = _DEFAULT_GENERATOR) -> dict[str, Option]:
    """A generator's own options, by name. Those that ``generate`` lists apply to every generator."""
    return dict(getattr(registry().find("generator", by), "options", {}))


def _job(generator: Any, name: Name, values: Mapping[str, Any]) -> Job:
    # Core's defaults mean the same given or not, but for the kind, which a generator may else infer.
    values = {
        key: value
        for key, value in values.items()
        if key == "kind" or key not in _COMMON or value != _COMMON[key].default
    }
    common = {key: values.get(key, option.default) for key, option in _COMMON.items()}
    if "spacing" in getattr(generator, "options", {}):
        del common["spacing"]
    kinds = getattr(generator, "kinds", ("sequential",))
    if "kind" in values and values["kind"] not in kinds:
        raise BadValueError(
            f'"{generator.name}" makes {" and ".join(kinds)} maps, not {values["kind"]} ones.'
        )
    if not name.seeds and getattr(generator, "needs_seed", True):
        raise BadValueError('a colour is needed, as in "crafted:teal" or "crafted:#186E8D".')
    common["background"] = read_background(common["background"])
    notes: list[str] = []
    request = Request(
        seeds=tuple(_seed_rgb(text, notes) for text in name.seeds),
        options={
            key: values.get(key, each.default) for key, each in getattr(generator, "options", {}).items()
        },
        given=frozenset(values),
        notes=notes,
        **common,
    )
    return Job(generator, name, request, values)


def _read_seed(seed: object) -> Name:
    if seed is None:
        return Name((), "", (), False)
    if isinstance(seed, str):
        name = parse_name(seed)
    else:
        items = list(seed) if isinstance(seed, Iterable) and getattr(seed, "shape", None) != () else []
        several = bool(items) and all(isinstance(item, Iterable) for item in items)
        seeds = tuple(color_text(each) for each in (items if several else [seed]))
        name = Name(seeds, "+" if len(seeds) > 1 else "", (), False)
    if len(name.seeds) > MAX_SEEDS:
        raise BadValueError(f"at most {MAX_SEEDS} colours can be joined, not {len(name.seeds)}.")
    return name


def _seed_rgb(text: str, notes: list[str]) -> RGB:
    (r, g, b, alpha), note = _parse.read(text)
    if alpha == 0:
        raise BadValueError(f"{brief(text)} is fully transparent; give a colour that can be seen.")
    notes += filter(None, [note, f"the alpha of {brief(text)} is ignored." if alpha < 1 else ""])
    return r, g, b


def _read_options(given: Mapping[str, Any], declared: Mapping[str, Option]) -> dict[str, Any]:
    values = {}
    for key, value in given.items():
        if key not in declared:
            known = ["by", *declared]
            hint = did_you_mean(key, known) or f" The options are {', '.join(known)}."
            raise BadValueError(f"unknown option {brief(key)}.{hint}")
        if value is None and declared[key].default is None:
            continue
        try:
            values[key] = declared[key].read(value)
        except (ValueError, TypeError) as error:
            kind = type(error) if isinstance(error, BadValueError) else BadValueError
            raise kind(f"{key} {error}") from None
    return values


def _survives_as_text(option: Option, value: object) -> bool:
    try:
        return option.in_names and bool(spell(value)) and bool(option.read(spell(value)) == value)
    except (ValueError, TypeError):
        return False


def _plain(value: object) -> object:
    """A value as JSON can hold it; failing that, what it is."""

    def describe(other: object) -> object:
        if isinstance(other, np.ndarray | np.generic):
            return other.tolist()
        return other.name if isinstance(other, Colormap) else f"<{type(other).__name__}>"

    try:
        return json.loads(json.dumps(value, default=describe, allow_nan=False))
    except (ValueError, TypeError):
        return f"<{type(value).__name__}>"


def announce(colormap: Colormap) -> Colormap:
    """Warn of what gave way in making a map."""
    for note in colormap.recipe.get("notes", []):
        warn(f"{brief(colormap.name)}: {note}")
    return colormap


def generate(
    seed: object = None,
    *,
    by: str | None = None,
    kind: str | None = None,
    classes: int | None = None,
    background: object = None,
    random_state: int | None = None,
    **options: Any,
) -> Colormap:
    """Make a colormap.

    Args:
        seed: A colour, a list of colours, or a name with or without ``crafted:``. Arguments given
            here override the name's options.
        by: The generator; "crafter" by default.
        kind: sequential, diverging, cyclic or qualitative; by default diverging for ``a~b``, else sequential.
        classes: Cut into this many flat classes, one of which is exactly the seed.
        background: The colour behind the chart, white by default. Both ends stay visible on it.
        random_state: The same number gives the same map; 0 by default.
        **options: ``lightness=(low, high)`` in L*; ``spacing="ciede2000"`` for the papers' spacing; and
            the generator's own options.
    """
    common = {
        "by": by,
        "kind": kind,
        "classes": classes,
        "background": background,
        "random_state": random_state,
    }
    return announce(prepare(seed, common | options).run())
