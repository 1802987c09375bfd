"""crafted's own file format, which holds everything that a Colormap does."""

import json
import re
from typing import Any

import numpy as np

from crafted._colormap.colormap import Colormap
from crafted._errors import BadValueError, brief, did_you_mean
from crafted.io import decode, parse_json

EXTENSION = ".crafted.json"
_TAG = "crafted-colormap"
_VERSION = 1

# In the order in which they are checked: stops are counted against colors and discrete.
_FIELDS: dict[str, tuple[Any, str]] = {
    "colors": (list, "a list of colours"),
    "discrete": (bool, "true or false"),
    "stops": (list, "a list of numbers"),
    "name": (str, "text"),
    "kind": (str, "text"),
    "bad": (list | str, "a colour"),
    "under": (list | str, "a colour"),
    "over": (list | str, "a colour"),
    "recipe": (dict, "an object"),
}


class _Native:
    name = "crafted"
    extensions = (EXTENSION,)

    def recognizes(self, data: bytes) -> bool:
        text = decode(data)
        return text.lstrip().startswith("{") and re.search(rf'"format"\s*:\s*"{_TAG}"', text) is not None

    def read(self, data: bytes) -> Colormap:
        fields = parse_json(data)
        if not isinstance(fields, dict) or fields.pop("format", None) != _TAG:
            raise BadValueError(f'line 1: expected an object with "format": "{_TAG}".')
        version = fields.pop("version", None)
        if type(version) not in (int, float) or not version >= 1:
            raise _at(data, "version", f'"version" must be a number from 1, not {brief(version)}.')
        if version > _VERSION:
            raise BadValueError(
                f"this file is in version {brief(version)} of the format, which is newer than this crafted "
                f"knows ({_VERSION}). Upgrade crafted to read it."
            )
        for key in list(fields)[:100]:
            if key not in _FIELDS and (hint := did_you_mean(key, _FIELDS.keys() - fields.keys())):
                raise _at(data, key, f"unknown field {brief(key)}.{hint}")
        given = {key: fields[key] for key in _FIELDS if fields.get(key) is not None}
        if "colors" not in given:
            raise BadValueError('line 1: "colors" is missing.')
        for key, value in given.items():
            if not isinstance(value, _FIELDS[key][0]):
                raise _at(data, key, f'"{key}" must be {_FIELDS[key][1]}, not {brief(value)}.')
        if "kind" in given:
            given["kind"] = given["kind"].strip().lower()
        return _build(given, data)

    def write(self, colormap: Colormap) -> bytes:
        even = np.array_equal(colormap.stops, np.linspace(0, 1, len(colormap.stops)))
        fields = {
            "format": _TAG,
            "version": _VERSION,
            "name": colormap.name,
            "kind": colormap.kind,
            "discrete": colormap.discrete,
            "bad": colormap.bad,
            "under": colormap.under,
            "over": colormap.over,
            "recipe": colormap.recipe,
            "stops": None if even else colormap.stops.tolist(),
        }
        head = "".join(f'  "{key}": {json.dumps(value)},\n' for key, value in fields.items())
        rows = ",\n    ".join(map(str, colormap.colors[:, : 4 if colormap.has_alpha else 3].tolist()))
        return f'{{\n{head}  "colors": [\n    {rows}\n  ]\n}}\n'.encode()


def _build(given: dict[str, Any], data: bytes) -> Colormap:
    """The map; or an error at the first field that spoils it."""
    keys = list(given)
    try:
        return Colormap(**given)
    except (BadValueError, OverflowError) as error:
        problem = error
    for count, key in enumerate(keys[:-1], 1):
        try:
            Colormap(**{each: given[each] for each in keys[:count]})
        except (BadValueError, OverflowError) as error:
            raise _at(data, key, f'in "{key}": {error}') from None
    raise _at(data, keys[-1], f'in "{keys[-1]}": {problem}')


def _at(data: bytes, key: str, cause: str) -> BadValueError:
    text = decode(data)
    # Ours is the last at the start of a line, or else the first: a recipe may use the same word.
    places = [each.end() for each in re.finditer(rf'^ {{0,4}}"{re.escape(key)}"', text, re.MULTILINE)]
    place = places[-1] if places else max(text.find(f'"{key}"'), 0)
    line = text.count("\n", 0, place) + 1
    return BadValueError(f"line {line}: {cause}")


NATIVE = _Native()
