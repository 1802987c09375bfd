"""Running a generator on a checked request, and finishing what it returns."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from crafted._colormap.colormap import PREFIX, Colormap
from crafted._errors import BadValueError, CraftedError, MissingPluginError, brief
from crafted._interfaces.options import Option
from crafted._interfaces.request import RGB, Request
from crafted._resolve.options import COMMON, declared_by, is_common, read_options
from crafted._resolve.seeds import seed_rgb
from crafted._resolve.spacing import space_in_ciede2000
from crafted._store.names import MAX_NAME, Name, spell, write_name
from crafted._version import __version__
from crafted.color import _parse, blend

# Who makes each kind when a name does not say.
USUAL_GENERATOR = {"qualitative": "palette"}
DEFAULT_GENERATOR = "crafter"


@dataclass(frozen=True)
class Job:
    """A request, with what is needed to run it and to name the result."""

    generator: Any
    name: Name
    request: Request
    values: Mapping[str, Any]

    @classmethod
    def of(cls, generator: Any, name: Name, values: Mapping[str, Any]) -> "Job":
        """The job for a name's seeds and for options that have been read."""
        values = {key: value for key, value in values.items() if not _goes_unsaid(key, value, generator)}
        kinds = getattr(generator, "kinds", ("sequential",))
        if "kind" in values and values["kind"] not in kinds:
            raise BadValueError(
                f'"{generator.name}" makes {" and ".join(kinds)} maps, not {values["kind"]} ones.'
            )
        if not name.seeds and getattr(generator, "needs_seed", True):
            raise BadValueError('a colour is needed, as in "crafted:teal" or "crafted:#186E8D".')
        common = {key: values.get(key, option.default) for key, option in COMMON.items()}
        common["background"] = read_background(common["background"])
        if not is_common("spacing", generator):
            del common["spacing"]
        own = getattr(generator, "options", {})
        notes: list[str] = []
        request = Request(
            seeds=tuple(seed_rgb(text, notes) for text in name.seeds),
            options={key: values.get(key, option.default) for key, option in own.items()},
            given=frozenset(values),
            notes=notes,
            **common,
        )
        return cls(generator, name, request, values)

    @property
    def declared(self) -> dict[str, Option]:
        return declared_by(self.generator)

    def varied(self, changes: Mapping[str, Any]) -> "Job":
        """The same job with some options changed, and no notes yet."""
        return Job.of(self.generator, self.name, {**self.values, **read_options(changes, self.declared)})

    def run(self) -> Colormap:
        return self.finish(self.call("generate"))

    def call(self, method: str, *arguments: object) -> Any:
        """Call the generator. Whatever goes wrong in it becomes an error that names it."""
        label = f'the generator "{self.generator.name}"'
        watch = "random_state" in self.values and is_common("random_state", self.generator)
        request = _WatchedRequest(**vars(self.request)) if watch else self.request
        try:
            result = getattr(self.generator, method)(request, *arguments)
            if method == "suggest":
                result = list(result)  # It may do its work lazily.
        except CraftedError:
            raise
        except ModuleNotFoundError as error:
            package = str(error.name).partition(".")[0].replace("crafted_", "crafted-")
            raise MissingPluginError(
                f"{label} needs the {package} package, which is not installed."
            ) from error
        except Exception as error:
            raise CraftedError(f"{label} failed with {type(error).__name__}: {error}") from error
        if isinstance(request, _WatchedRequest) and not request.random_state_was_read:
            request.notes.append(f"random_state has no effect: {label} leaves nothing to chance here.")
        return result

    def finish(self, made: object) -> Colormap:
        """Space the map if asked, cut the classes, and give it its name and recipe."""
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
        if request.spacing == "ciede2000":
            made = space_in_ciede2000(made, request.background)
        if request.classes:
            made = made.classes(request.classes, keep=request.seeds)
        made = made.replace(name=self._spell(), recipe=recipe)
        return made.reversed() if self.name.reverse else made

    def _spell(self) -> str:
        """A name that gives this map again; or, where none can, a label without the prefix."""
        declared = self.declared
        usual = USUAL_GENERATOR.get(self.request.kind, DEFAULT_GENERATOR)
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


class _WatchedRequest(Request):
    """Notices whether ``random_state`` is read, so that no generator has to declare that it ignores it."""

    random_state_was_read = False

    def __getattribute__(self, name: str) -> Any:
        if name == "random_state":
            object.__setattr__(self, "random_state_was_read", True)
        return super().__getattribute__(name)


def read_background(color: object) -> RGB:
    """A background as opaque sRGB. What shows through a transparent one is taken to be white."""
    r, g, b = blend(_parse.parse(color)).tolist()
    return r, g, b


def _goes_unsaid(key: str, value: object, generator: object) -> bool:
    """Core's defaults mean the same given or not, but for the kind, which a generator may else infer."""
    return key != "kind" and is_common(key, generator) and value == COMMON[key].default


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
