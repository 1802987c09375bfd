"""Design tokens, after the W3C Design Tokens Community Group's Format and Color modules (2025.10)."""

import functools
import json
import re
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

import crafted
from crafted.color import Array, to_hex
from crafted_formats import _scales, _text
from crafted_formats._losses import is_even, warn_of_losses
from crafted_formats._scales import Found, Path
from crafted_formats._segments import Segments
from crafted_formats._text import quoted
from crafted_formats._token_references import References, is_token, members, value_of

_EXTENSION = "crafted"  # Our key in "$extensions".
_OWN_FUNCTIONS = {"hsl": "{} {}% {}%", "hwb": "{} {}% {}%"} | dict.fromkeys(
    ("lab", "lch", "oklab", "oklch"), "{} {} {}"
)
_MAX_TOKENS = 200_000


def recognizes(data: bytes) -> bool:
    """Before the standard, Style Dictionary and Tokens Studio wrote "value" and "type" without the "$"."""
    older = r'"\s*+:\s*+\{\s*+(?:"type"\s*+:\s*+"color"\s*+,\s*+)?"value"\s*+:\s*+"(?:#|rgb|hsl)'
    return _text.has_json_key(data, r"\$value") or (
        _text.is_json(data) and re.search(older, crafted.io.decode(data)) is not None
    )


def read(data: bytes, *, preset: str | int | None = None) -> crafted.Colormap:
    content = crafted.io.parse_json(data)
    found = list(_maps(References(content), content)) if isinstance(content, dict) else []
    if not found:
        raise crafted.BadValueError('found no design token whose "$type" is "color" or "gradient".')
    return _scales.chosen(found, preset)


def _maps(references: References, root: dict[str, Any]) -> Iterator[Found]:
    waiting: list[tuple[Path, Any, Any]] = [((), root, None)]
    count = 0
    while waiting:
        path, group, inherited = waiting.pop()
        group = references.extended(group)
        inherited = group.get("$type", inherited)
        colors: dict[str, Callable[[], Any]] = {}
        groups = []
        for name, node in members(group).items():
            count += 1
            if count > _MAX_TOKENS or len(path) > References.MAX_STEPS:
                raise crafted.BadValueError(
                    f'too many tokens; does "$extends" in {quoted(name)} go in a circle?'
                )
            if not is_token(node):
                groups.append(((*path, name), node, inherited))
            elif (kind := _type(references, node, inherited)) == "color":
                colors[name] = functools.partial(_color, references, node, ".".join((*path, name)))
            elif kind == "gradient":
                yield Found((*path, name), functools.partial(_gradient, references, node, name))
        for each in _scales.in_group(path, colors):
            yield each._replace(build=functools.partial(_with_notes, each.build, group))
        waiting += reversed(groups)


def _type(references: References, token: dict[str, Any], inherited: Any) -> str:
    """A token's own type, else its group's, else what its value shows."""
    given = str(token.get("$type") or token.get("type") or inherited or "").strip().lower()
    if given:
        value = value_of(token)
        is_code = isinstance(value, str) and value.startswith("#") and _text.is_code(value)
        return "color" if is_code else given  # A slip in the type must not lose a step.
    try:
        value = references.resolved(value_of(token))
    except crafted.BadValueError:  # Perhaps a colour. If its map is chosen, the fault is reported.
        return "color"
    if isinstance(value, list) and value and isinstance(value[0], dict) and "position" in value[0]:
        return "gradient"
    return "color" if _scales.is_color(value) or (isinstance(value, dict) and "colorSpace" in value) else ""


def _color(references: References, token: Any, name: str) -> tuple[float, ...]:
    value = references.resolved(value_of(token))
    if not isinstance(value, dict):
        return _scales.parsed(value, name)
    fields = {key.lower(): references.resolved(each) for key, each in value.items()}
    alpha = fields.get("alpha", 1)
    if type(alpha) not in (int, float) or not 0 <= alpha <= 1:
        raise crafted.BadValueError(f'in {quoted(name)}: "alpha" must be from 0 to 1, not {quoted(alpha)}.')
    components = fields.get("components", fields.get("channels"))
    if components is None and "hex" in fields:
        return (*_scales.parsed(fields["hex"], name)[:3], alpha)
    parts = [references.resolved(each) for each in components] if isinstance(components, list) else []
    if len(parts) != 3 or not all(each == "none" or type(each) in (int, float) for each in parts):
        raise crafted.BadValueError(f'in {quoted(name)}: "components" must be a list of three numbers.')
    parts = [0 if each == "none" else each for each in parts]
    space = str(fields.get("colorspace")).lower()
    if space == "srgb":
        if not all(-1e-3 <= each <= 1 + 1e-3 for each in parts):
            raise crafted.BadValueError(f"in {quoted(name)}: sRGB components must be from 0 to 1.")
        return (*np.clip(parts, 0, 1), alpha)
    # The module's colour spaces and their ranges are those of CSS.
    if space in _OWN_FUNCTIONS:
        css = f"{space}({_OWN_FUNCTIONS[space].format(*parts)})"
    else:
        css = f"color({space} {' '.join(map(str, parts))})"
    return (*_scales.parsed(css, name)[:3], alpha)


def _gradient(references: References, token: dict[str, Any], name: str) -> crafted.Colormap:
    items = references.resolved(value_of(token))
    stops = [references.resolved(item) for item in items] if isinstance(items, list) else []
    stops = [
        each for stop in stops for each in (stop if isinstance(stop, list) and len(stop) == 1 else [stop])
    ]
    _text.check_count(len(stops), 1)
    places: list[Any] = [
        references.resolved(stop.get("position")) if isinstance(stop, dict) else None for stop in stops
    ]
    if not stops or not all(type(place) in (int, float) and abs(place) < 1e9 for place in places):
        raise crafted.BadValueError(
            f'in {quoted(name)}: expected a list of stops, each with "color" and "position".'
        )
    colors = np.array([_color(references, {"$value": stop.get("color")}, name) for stop in stops])
    shares = np.clip(places, 0, 1)  # As the standard says.
    order = np.argsort(shares, kind="stable")
    return _with_notes(Segments.within(shares[order], colors[order]).colormap, token)


def _with_notes(build: Callable[[], crafted.Colormap], node: dict[str, Any]) -> crafted.Colormap:
    """What the standard has no place for is kept in an extension."""
    found, extensions = build(), node.get("$extensions")
    notes = extensions.get(_EXTENSION) if isinstance(extensions, dict) else None
    if not isinstance(notes, dict):
        return found
    changes = {key: notes[key] for key in ("name", "kind") if isinstance(notes.get(key), str)}
    if notes.get("discrete") is True and not is_token(node):
        # One class alone has come as a category, and others as a blend.
        changes |= {"discrete": True, "stops": notes.get("edges")}
    return found.replace(**changes)


def write(colormap: crafted.Colormap) -> bytes:
    """Classes become a group of numbered colours, and a continuous map a gradient."""
    warn_of_losses(colormap, "A design token", keeps="alpha stops classes")
    notes: dict[str, Any] = {"name": colormap.name[:200], "kind": colormap.kind}
    if colormap.discrete:
        notes |= {"discrete": True} | ({} if is_even(colormap) else {"edges": colormap.stops.tolist()})
        entries = [
            f'"{count}": {json.dumps({"$value": _spell(color)})}'
            for count, color in enumerate(colormap.colors, 1)
        ]
        body = ",\n    ".join(entries)
    else:
        points = zip(*Segments.of(colormap).points(), strict=True)
        stops = (json.dumps({"color": _spell(color), "position": float(at)}) for at, color in points)
        body = '"$value": [\n      ' + ",\n      ".join(stops) + "\n    ]"
    return _text.encode(
        [
            "{",
            f'  "{_text.slug(colormap.name)}": {{',
            f'    "$type": "{"color" if colormap.discrete else "gradient"}",',
            f'    "$extensions": {json.dumps({_EXTENSION: notes})},',
            f"    {body}",
            "  }",
            "}",
        ]
    )


def _spell(rgba: Array) -> dict[str, Any]:
    alpha = {"alpha": round(float(rgba[3]), 6)} if rgba[3] < 1 else {}
    return {"colorSpace": "srgb", "components": rgba[:3].round(8).tolist(), **alpha, "hex": to_hex(rgba[:3])}
