"""crafted's own file format, which holds everything that a Colormap does."""

import re
from typing import Any

import numpy as np

from crafted._colormap.colormap import Colormap
from crafted._errors import BadValueError, brief, did_you_mean
from crafted.io import VersionedJson, decode

EXTENSION = ".crafted.json"
_FILE = VersionedJson("crafted-colormap", version=1)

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
        return text.lstrip().startswith("{") and re.search(rf'"format"\s*:\s*"{_FILE.tag}"', text) is not None

    def read(self, data: bytes) -> Colormap:
        fields = _FILE.loads(data)
        for key in list(fields)[:100]:
            if key not in _FIELDS and (hint := did_you_mean(key, _FIELDS.keys() - fields.keys())):
                raise _FILE.error_at(data, key, f"unknown field {brief(key)}.{hint}")
        given = {key: fields[key] for key in _FIELDS if fields.get(key) is not None}
        if "colors" not in given:
            raise BadValueError('line 1: "colors" is missing.')
        for key, value in given.items():
            if not isinstance(value, _FIELDS[key][0]):
                raise _FILE.error_at(data, key, f'"{key}" must be {_FIELDS[key][1]}, not {brief(value)}.')
        if "kind" in given:
            given["kind"] = given["kind"].strip().lower()
        return _build(given, data)

    def write(self, colormap: Colormap) -> bytes:
        even = np.array_equal(colormap.stops, np.linspace(0, 1, len(colormap.stops)))
        fields = {
            "name": colormap.name,
            "kind": colormap.kind,
            "discrete": colormap.discrete,
            "bad": colormap.bad,
            "under": colormap.under,
            "over": colormap.over,
            "recipe": colormap.recipe,
            "stops": None if even else colormap.stops.tolist(),
            "colors": colormap.colors[:, : 4 if colormap.has_alpha else 3].tolist(),
        }
        return _FILE.dumps(fields)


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
            raise _FILE.error_at(data, key, f'in "{key}": {error}') from None
    raise _FILE.error_at(data, keys[-1], f'in "{keys[-1]}": {problem}')


NATIVE = _Native()
