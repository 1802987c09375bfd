"""Tailwind's colour scales: in JSON, in a tailwind.config.js, or as the CSS variables of a theme."""

import contextlib
import functools
import re
from collections.abc import Iterator
from typing import Any

import crafted
from crafted_formats import _json_lists, _scales, _text
from crafted_formats._scales import Found

_VARIABLE = re.compile(r"--color-([\w-]++)\s*+:\s*+([^;}]++)", re.IGNORECASE)
_SHADE = re.compile(r"""(?<![\w.])["']?[1-9]\d?[05]["']?\s*+:\s*+["'`](?:#|rgb|hsl|oklch)""", re.IGNORECASE)
_STRING = r"""'[^'\n]*+'|"[^"\n]*+"|`[^`]*+`"""
_STRING_OR_COMMENT = re.compile(rf"({_STRING})|//[^\n]*+|/\*(?:[^*]|\*(?!/))*+(?:\*/)?")
# A key with its value or an opening brace, a brace alone, or a string to pass over.
_PIECE = re.compile(rf"({_STRING}|[\w$]++)\s*+:\s*+(\{{|{_STRING}|[^,{{}}\n]*+)|([{{}}])|{_STRING}|[\w$]++")
_MAX_DEPTH = 64


def recognizes(data: bytes) -> bool:
    text = _text.head(data)
    return len(_VARIABLE.findall(text)) > 1 or len(_SHADE.findall(text)) > 1


def read(data: bytes, *, preset: str | int | None = None) -> crafted.Colormap:
    """The script is never run, so only colours that are written out are found."""
    found: list[Found] = []
    if _text.is_json(data):
        with contextlib.suppress(crafted.BadValueError):  # A script's object may start as JSON does.
            found = list(_json_lists.maps_in(crafted.io.parse_json(data)))
    text = _STRING_OR_COMMENT.sub(lambda match: match[1] or "", crafted.io.decode(data).replace("```", ""))
    found = found or list(_in_theme(text)) or list(_json_lists.maps_in(_objects(text)))
    if not found:
        raise crafted.BadValueError(
            "found no Tailwind scale, such as {50: '#e0f2f1', 900: '#004d40'} or --color-sea-50: #e0f2f1. "
            "If this is a CSS gradient: crafted writes one, but cannot read it."
        )
    return _scales.chosen(found, preset)


def _in_theme(text: str) -> Iterator[Found]:
    settings = [(name, value.strip()) for name, value in _VARIABLE.findall(text)]
    values = dict(reversed(settings))
    if again := [name for name, value in settings if value != values[name]]:
        crafted.warn(
            f"--color-{again[0]} is set more than once, as for a dark theme. Using the first values."
        )

    def color(name: str) -> tuple[float, ...]:
        value = values[name]
        for _ in range(_MAX_DEPTH):
            if alias := re.fullmatch(r"var\(\s*--color-([\w-]+)\s*\)", value):
                value = values.get(alias[1], value)
        return _scales.parsed(value, f"--color-{name}")

    return _scales.in_group((), {name: functools.partial(color, name) for name, _ in settings})


def _objects(text: str) -> dict[str, Any]:
    """A script's object literals, nested as they are, with every other value as text."""
    root: dict[str, Any] = {}
    open_objects = [root]
    for key, value, brace in (match.groups("") for match in _PIECE.finditer(text)):
        key, inside = key.strip("'\"`"), open_objects[-1]
        if value == "{":
            inside[key] = inside[key] if isinstance(inside.get(key), dict) else {}
            open_objects.append(inside[key])
        elif brace == "{":
            open_objects.append(inside)
        elif brace == "}" and len(open_objects) > 1:
            open_objects.pop()
        elif key:
            inside[key] = value.strip().strip("'\"`")
        if len(open_objects) > _MAX_DEPTH:
            raise crafted.BadValueError(f"nested more than {_MAX_DEPTH} levels deep.")
    return root
