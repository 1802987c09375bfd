"""GMT colour palette tables."""

import colorsys
import contextlib
import functools
import json
import re
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import crafted
from crafted.color import Array
from crafted_formats import _text
from crafted_formats._ferret import MAPPING
from crafted_formats._losses import EXTREMES, is_categories
from crafted_formats._segments import Segments, categories, from_hsv, mix, to_bytes, to_unit
from crafted_formats._text import channels, error, figure, number, quoted

_EXTREMES = dict(zip("NBF", EXTREMES, strict=True))
_SETTING = re.compile(r"#\s*(COLOR[ _]MODEL|(?:HARD_)?HINGE|RANGE|CYCLIC|NAME)\s*(?:[=:]\s*(.*)|$)", re.I)
# The names that GMT adds to X11's.
_GMT_COLORS = {
    "darkbrown": "783c1e",
    "darkyellow": "808000",
    "lightbrown": "ebbe55",
    "lightmagenta": "ff80ff",
    "lightorange": "ffc080",
    "lightred": "ff8080",
}


class _Row(NamedTuple):
    line: int
    fields: list[str]


class _Fill(NamedTuple):
    """A colour. Its HSV is kept as written, because a hue of 360° blends differently from one of 0°."""

    rgba: tuple[float, ...]
    hsv: tuple[float, ...]


def recognizes(data: bytes) -> bool:
    text = _text.head(data)
    if MAPPING.search(text):  # Ferret's rows can pass for slices in grey.
        return False
    settings, rows = _split(text)
    slices = [row.fields for row in rows if len(row.fields) in (4, 8, 10) and row.fields[0] not in _EXTREMES]
    keys = [row.fields[1] for row in rows if len(row.fields) == 2]
    return bool(
        "COLOR_MODEL" in settings
        or (len(slices) == 1 and all(row.fields[0] in _EXTREMES for row in rows[1:]) and _is_slice(slices[0]))
        or (len(slices) > 1 and _is_slice(slices[1]) and slices[1][0] == slices[0][len(slices[0]) // 2])
        or any(len(each) == 4 and {each[1].lower(), each[3].lower()} <= _names().keys() for each in slices)
        or any(re.fullmatch(r"[\d.]+/[\d.]+/[\d.]+", each[1]) for each in slices)
        or (keys and len(keys) > len(rows) / 2 and all("/" in key or key in _names() for key in keys))
    )


def outranks_a_table(data: bytes) -> bool:
    """Rows of a key and a colour's name are GMT's only if no table or colour relief would be written so."""
    if not recognizes(data):
        return False
    text = _text.head(data)
    settings, rows = _split(text)
    if "COLOR_MODEL" in settings or any(len(row.fields) in (8, 10) and _is_slice(row.fields) for row in rows):
        return True
    if any(len(row.fields) > 1 and "/" in row.fields[1] for row in rows):
        return True
    if any(row.fields[0] in _EXTREMES for row in rows[1:]):  # The first could be a header: B, G, R.
        return True
    if pairs := [row.fields for row in rows if len(row.fields) == 2]:
        return "," not in text and ";" not in text and not any(_text.is_number(key) for key, _ in pairs)
    return any(len(row.fields) == 4 and _is_key(row.fields[:2]) and _is_key(row.fields[2:]) for row in rows)


def _is_slice(fields: list[str]) -> bool:
    return _text.is_number(fields[0]) and _text.is_number(fields[len(fields) // 2])


def read(data: bytes) -> crafted.Colormap:
    settings, rows = _split(crafted.io.decode(data))
    model = settings.get("COLOR_MODEL", _text.Line(1, "rgb"))
    space = re.sub(r"^\+|\W.*", "", model.text.lower())
    if space not in ("rgb", "hsv", "cmyk"):
        raise error(model.number, f"expected COLOR_MODEL = RGB, HSV or CMYK, found {quoted(model.text)}.")
    arguments: dict[str, Any] = {"kind": "cyclic"} if "CYCLIC" in settings else {}
    if "NAME" in settings:
        arguments["name"] = settings["NAME"].text
    body = []
    # Beside other keys, a small b, f or n is a key too.
    keyed = all(len(row.fields) == 2 for row in rows if row.fields[0].upper() not in _EXTREMES)
    for row in rows:
        if (row.fields[0] if keyed else row.fields[0].upper()) in _EXTREMES:
            arguments[_EXTREMES[row.fields[0].upper()]] = _fill(row.fields[1:], row.line, space).rgba
        else:
            body.append(row)
    if not body:
        raise error(rows[-1].line if rows else 1, 'found no line of the form "z colour z colour".')
    _text.check_count(len(body), body[-1].line, per_color=1)
    if all(len(row.fields) == 2 for row in body):
        _warn_of_lost_keys(rows, body)
        return categories([_fill(row.fields[1:], row.line, space).rgba for row in body], **arguments)
    edges, low, high = _slices(body, space)
    segments = Segments(_hinged(edges, settings), *(np.array([f.rgba for f in each]) for each in (low, high)))
    # A plain "HSV" says only how the colours are written: GMT's images blend them in RGB.
    if model.text.startswith(("hsv", "+hsv", "+HSV")):
        start, end = (np.array([fill.hsv for fill in each]) for each in (low, high))
        segments = segments.blended(lambda piece, share: from_hsv(mix(start[piece], end[piece], share)))
    return segments.colormap(**arguments)


def _warn_of_lost_keys(rows: list[_Row], body: list[_Row]) -> None:
    """Among classes called A, C and D, a row B was probably meant as a class."""
    if not all(re.fullmatch("[A-Z]", row.fields[0]) for row in body):
        return
    for row in rows:
        if row.fields[0] in _EXTREMES and body[0].line < row.line < body[-1].line:
            key = row.fields[0]
            crafted.warn(f'line {row.line}: as in GMT, "{key}" is the {_EXTREMES[key]} colour, not a class.')


def _split(text: str) -> tuple[dict[str, _text.Line], list[_Row]]:
    settings: dict[str, _text.Line] = {}
    rows: list[_Row] = []
    for line in _text.lines(text):
        if match := _SETTING.match(line.text.strip('"')):
            settings[match[1].upper().replace(" ", "_")] = _text.Line(line.number, match[2] or "")
        elif not _text.is_comment(line.text) and (fields := _fields(line.text)):
            rows.append(_Row(line.number, fields))
    first = next((index for index, row in enumerate(rows) if _starts_data(row.fields)), 0)
    if all(len(row.fields) == 2 for row in rows[first:] if row.fields[0] not in _EXTREMES):
        first = next((index for index, row in enumerate(rows[:first]) if _is_key(row.fields)), first)
    return settings, [row for row in rows[:first] if row.fields[0] in _EXTREMES] + rows[first:]


def _is_key(fields: list[str]) -> bool:
    return len(fields) == 2 and (
        fields[1].startswith("#") or "/" in fields[1] or fields[1].lower() in _names()
    )


def _starts_data(fields: list[str]) -> bool:
    """Whether a line is a slice or a key, perhaps with a slip in it, rather than a title."""
    if len(fields) == 2 and _text.is_number(fields[0]):
        return True
    if len(fields) in (3, 4, 5) and fields[0] not in _EXTREMES:
        colors = [field.startswith("#") or field.lower() in _names() for field in fields]
        if colors[1] and sum(colors) > 1 and any(map(_text.is_number, fields)):
            return True
    return not _text.is_title(fields)


def _fields(text: str) -> list[str]:
    """A semicolon starts a label, unless it follows the first field: then it is the separator."""
    before = text.partition(";")[0]
    if ";" in text and len(before.split()) == 1 and before.count(",") < 2:
        fields = _text.cells(text, ";")
    else:
        fields = _text.cells(before, "," if len(before.split()) == 1 else None)
    fields = [field.strip(",").replace(",", ".") for field in fields if field.strip(",")]
    annotated = len(fields) > 2 and fields[-1].upper() in ("L", "U", "B")
    return fields[:-1] if annotated else fields


def _slices(rows: list[_Row], space: str) -> tuple[Array, list[_Fill], list[_Fill]]:
    spans: list[tuple[float, float]] = []
    low, high = [], []
    for line, fields in rows:
        if len(fields) not in (4, 8, 10):
            found = f"{len(fields)} field{'s' * (len(fields) > 1)}"
            raise error(line, f'expected "z colour z colour", found {found}.')
        half = len(fields) // 2
        start, end = _z(fields[0], line), _z(fields[half], line)
        if spans and (end - start) * (spans[-1][1] - spans[0][0]) < 0:
            raise error(line, f"z must run one way, but this slice turns back from {start:g} to {end:g}.")
        if spans and abs(start - spans[-1][1]) > 0.01 * abs(end - start):
            raise error(line, f"this slice starts at {start:g}, but the one before ends at {spans[-1][1]:g}.")
        spans.append((start, end))
        low.append(_fill(fields[1:half], line, space))
        high.append(low[-1] if fields[-1] == "-" else _fill(fields[half + 1 :], line, space))
    edges = np.array([spans[0][0], *(end for _, end in spans)])
    lines = [rows[0].line, *(row.line for row in rows)]
    if edges[0] > edges[-1]:
        edges, lines, low, high = edges[::-1], lines[::-1], high[::-1], low[::-1]
    to_unit(edges, lines)  # Only here are the lines known.
    return edges, low, high


def _z(field: str, line: int) -> float:
    if "T" in field:
        with contextlib.suppress(ValueError):
            return datetime.fromisoformat(field.removesuffix("T")).replace(tzinfo=UTC).timestamp()
    return number(field, line, "a number for z")


def _hinged(edges: Array, settings: dict[str, _text.Line]) -> Array:
    """Edges in 0..1. As in GMT, a master table's halves each stretch to their side of its RANGE."""
    unit = to_unit(edges, range(len(edges)))
    hinge, span = settings.get("HINGE") or settings.get("HARD_HINGE"), settings.get("RANGE")
    if not (hinge and span and (edges[0], edges[-1]) == (-1, 1)):
        return unit
    low, _, high = span.text.partition("/")
    start, end = (number(each, span.number, "RANGE = low/high") / 2 for each in (low, high))
    middle = number(hinge.text or "0", hinge.number) / 2
    if not start < middle < end:
        return unit
    return np.asarray(np.interp(unit, [0, 0.5, 1], [0, (middle - start) / (end - start), 1]))


def _fill(fields: list[str], line: int, space: str) -> _Fill:
    if fields == ["-"]:
        return _Fill((0.0, 0.0, 0.0, 0.0), (0.0, 0.0, 0.0))
    text, at, clear = "/".join(fields).lower().partition("@")
    alpha = 1 - channels([clear], line, 100)[0] if at else 1.0
    parts = text.split("/")
    dashed = re.split(r"(?<=[\d.])-", text)
    if (len(fields) == 3 and space == "hsv") or (len(parts) == 1 and len(dashed) == 3):
        hue, *rest = parts if len(parts) == 3 else dashed[:3]
        hsv = (number(hue, line) / 360, *channels(rest, line, 1))
        return _Fill((*colorsys.hsv_to_rgb(hsv[0] % 1, *hsv[1:]), alpha), hsv)
    if len(parts) == 4:
        *inks, black = channels(parts, line, 100)
        rgb = [(1 - ink) * (1 - black) for ink in inks]
    elif len(parts) == 3 or _text.is_number(text):
        rgb = channels(parts * (3 // len(parts)), line, 255)
    elif text.startswith("#") or text in _names():
        rgb = _text.hex_color(_names().get(text, text), line)[:3]
    else:
        forms = "r/g/b, h-s-v, c/m/y/k, a grey level, hex or a name"
        raise error(line, f"expected a colour ({forms}), found {quoted(' '.join(fields))}.")
    return _Fill((*rgb, alpha), colorsys.rgb_to_hsv(*rgb))


@functools.cache
def _names() -> dict[str, str]:
    """X11's names outrank CSS's, which have another green, gray, maroon and purple."""
    x11 = json.loads(Path(__file__).with_name("x11.json").read_bytes())["colors"]
    return {**crafted.color.named_colors(), **x11, **_GMT_COLORS}


def write(colormap: crafted.Colormap) -> bytes:
    # GMT obeys these words anywhere in a comment, even inside ORANGE.
    name = re.sub("COLOR_MODEL|HINGE|RANGE|CYCLIC|ENABLE_B_OPT", lambda word: word[0].lower(), colormap.name)
    rows = [f"# Name: {_text.one_line(name)[:200]}", "# COLOR_MODEL = RGB"]
    if colormap.kind == "cyclic":
        rows.append("# CYCLIC")
    if is_categories(colormap):
        rows += [f"{key}\t{_spell(color)}" for key, color in enumerate(colormap.colors)]
    else:
        edges, low, high = Segments.of(colormap)
        rows += [
            f"{figure(start)}\t{_spell(first)}\t{figure(end)}\t{_spell(last)}"
            for start, first, end, last in zip(edges, low, edges[1:], high, strict=False)
        ]
    extremes = {key: getattr(colormap, word) for key, word in _EXTREMES.items()}
    return _text.encode(rows + [f"{key}\t{_spell(color)}" for key, color in extremes.items() if color])


def _spell(rgba: Any) -> str:
    clear = f"@{100 * (1 - rgba[3]):.6g}" if rgba[3] < 1 - 1e-6 else ""
    return "/".join(map(str, to_bytes(rgba[:3]).tolist())) + clear
