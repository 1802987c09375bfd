"""Colours in JSON that belongs to no one program: lists, (stop, colour) pairs, records and scales."""

import functools
import re
from collections.abc import Iterator
from typing import Any

import crafted
from crafted_formats import _scales, _text, _tokens, _viscm
from crafted_formats._scales import Found, Path
from crafted_formats._tables import column_names
from crafted_formats._tables.reader import from_sheet
from crafted_formats._tables.sheet import Row, Sheet
from crafted_formats._text import is_number, quoted

# Under any other key, rows of numbers could be anything.
_COLOR_KEYS = re.compile(
    r"colou?rs?|colou?r_?(?:map|scale)|cmap|palette|rgba?|data|values|stops", re.IGNORECASE
)
_PLACE_KEYS = re.compile(
    r"stops|positions?|locations|offsets|domain|values|levels|bounds|boundaries|breaks|edges|x", re.IGNORECASE
)
_EXTREMES = {"bad": "bad", "nan": "bad", "nodata": "bad", "under": "under", "over": "over"}


def recognizes(data: bytes) -> bool:
    if not _text.is_json(data) or _tokens.recognizes(data) or _viscm.recognizes(data):
        return False
    try:
        return any(maps_in(crafted.io.parse_json(data)))
    except crafted.BadValueError:
        return False


def read(
    data: bytes, *, columns: str | None = None, scale: float | None = None, preset: str | int | None = None
) -> crafted.Colormap:
    found = list(maps_in(crafted.io.parse_json(data), columns, scale))
    if not found:
        raise crafted.BadValueError(
            'found no colormap in this JSON. Expected a list of colours such as ["#e0f2f1", "teal"], '
            'a list of [stop, colour] pairs, an object with "colors", design tokens, '
            'or a scale such as {"50": "#e0f2f1", "900": "#004d40"}.'
        )
    return _scales.chosen(found, preset)


def maps_in(content: Any, columns: str | None = None, scale: object = None) -> Iterator[Found]:
    if isinstance(content, dict) and {"format", "version"} <= content.keys():
        return  # It says that it is some other kind of file.
    for path, node, parent in _nodes(content, (), {}):
        if isinstance(node, list):
            name = path[:-1] if path and _COLOR_KEYS.fullmatch(path[-1]) else path
            yield Found(name, functools.partial(_from_list, node, parent, columns, scale))
        else:
            yield from _scales.in_object(path, node)


def _nodes(node: Any, path: Path, parent: dict[str, Any]) -> Iterator[tuple[Path, Any, dict[str, Any]]]:
    """Each list of colours, with the object that holds it, and each object that holds no such list."""
    if _is_color_list(node, path):
        yield path, node, parent
    elif isinstance(node, list):
        for count, child in enumerate(node, 1):
            if isinstance(child, dict | list):
                name = child.get("name") if isinstance(child, dict) else None
                yield from _nodes(child, (*path, str(name or count)), {})
    elif isinstance(node, dict):
        has_list = any(_is_color_list(child, (key,)) for key, child in node.items())
        loose = {key: child for key, child in node.items() if key.lower() not in (*_EXTREMES, "name")}
        yield path, loose if has_list else node, parent
        for key, child in node.items():
            if isinstance(child, dict | list):
                yield from _nodes(child, (*path, key), node)


def _is_color_list(node: Any, path: Path) -> bool:
    if not isinstance(node, list) or not node:
        return False
    sample = node[:50]
    if isinstance(node[0], str):
        is_expected = not path or bool(_COLOR_KEYS.fullmatch(path[-1]))
        are_labels = bool(path) and bool(re.search("name|label|tag|keyword", path[-1], re.IGNORECASE))
        colors = [
            item for item in sample if _scales.is_color(item) or (is_expected and _text.is_code(str(item)))
        ]
        return not are_labels and len(colors) >= (1 if is_expected else len(sample) / 2)
    first = node[0]
    if not isinstance(first, dict | list) or len(first) > 50:
        return False
    cells = _cells(first)
    if len(cells) > 50 or any(isinstance(cell, dict | list) for cell in cells):
        return False
    codes = sum(_scales.is_color(cell) and not _text.is_name(cell) for cell in cells)
    if isinstance(first, dict):
        has_list = any(
            isinstance(value, list) and any(map(_scales.is_color, value)) for value in first.values()
        )
        has_channels = {*"rgb"} <= column_names.roles_of(_names(first)).keys()
        has_name = any("colo" in key.lower() and _scales.is_color(value) for key, value in first.items())
        return not has_list and codes < 2 and bool(codes or has_channels or has_name)
    if any(map(_scales.is_color, cells)):
        return codes < 2 and not all(map(_scales.is_color, cells))
    is_expected = not path or bool(_COLOR_KEYS.fullmatch(path[-1]))
    return is_expected and len(cells) >= 3 and all(is_number(str(cell)) for cell in cells[-3:])


def _cells(item: Any) -> list[Any]:
    """An item's values in a row: a colour given as a list of numbers is spread out."""
    values = item.values() if isinstance(item, dict) else item if isinstance(item, list) else [item]
    return [cell for value in values for cell in (value if isinstance(value, list) else [value])]


def _names(record: dict[str, Any]) -> list[str]:
    names: list[str] = []
    for key, value in record.items():
        if not isinstance(value, list):
            names.append(key)
        elif _COLOR_KEYS.fullmatch(key) and len(value) in (3, 4):
            names += ["red", "green", "blue", "alpha"][: len(value)]
        else:
            names += [""] * len(value)
    return names


def _from_list(
    items: list[Any], parent: dict[str, Any], columns: str | None, scale: object
) -> crafted.Colormap:
    _text.check_count(len(items), 1)
    try:
        found = from_sheet(*_as_sheet(items, columns), scale)
    except crafted.BadValueError as problem:  # The rows were numbered as items.
        raise crafted.BadValueError(re.sub(r"^line (\d+)", r"item \1", str(problem))) from None
    return _with_settings(found, {key.lower(): value for key, value in parent.items()}, len(items))


def _as_sheet(items: list[Any], columns: str | None) -> tuple[Sheet, str | None]:
    first, above = items[0], []
    if isinstance(first, dict):
        keys = {key: value for item in items if isinstance(item, dict) for key, value in item.items()}
        if len(keys) > 50:
            raise _text.error(1, "the items have too many different fields.")
        above = [Row(0, _names(keys))]
        items = [[item.get(key) for key in keys] if isinstance(item, dict) else item for item in items]
    rows = [
        Row(count, ["" if cell is None else str(cell).strip() for cell in _cells(item)] or [""])
        for count, item in enumerate(items, 1)
    ]
    top = _cells(items[0])
    for row in rows:
        if len(row.cells) != len(top):
            raise _text.error(
                row.line, f"expected {len(top)} values as in the first, found {len(row.cells)}."
            )
    colors = sorted(
        (at for at, cell in enumerate(top) if _scales.is_color(cell)),
        key=lambda at: (not _text.is_name(top[at]), at),
    )
    color = 0 if isinstance(first, str) else colors[-1] if colors else None
    numeric = [at for at in rows[0].shape if at != color]
    if columns is None and isinstance(first, list) and len(first) == 2 and is_number(str(first[0])):
        columns = {1: "x", 4: "xrgb", 5: "xrgba"}.get(len(numeric))  # A pair of a stop and a colour.
    return Sheet(above, rows, numeric, color), columns


def _with_settings(found: crafted.Colormap, settings: dict[str, Any], count: int) -> crafted.Colormap:
    """What the object around a list says of it: a name, positions, classes, and colours beyond its ends."""
    changes: dict[str, Any] = {
        word: settings[key] for key, word in _EXTREMES.items() if _scales.is_color(settings.get(key))
    }
    if isinstance(settings.get("name"), str):
        changes["name"] = settings["name"] or "colormap"
    for key, value in settings.items():
        is_numbers = isinstance(value, list) and all(type(each) in (int, float) for each in value)
        if not is_numbers or len(value) not in (count, count + 1):
            continue
        if _PLACE_KEYS.fullmatch(key) and len(found.colors) == count:
            found = _scales.at_values(found.colors, value, key)
        else:
            crafted.warn(
                f'the numbers in {quoted(key)} are not used. If they place the colours, call them "stops".'
            )
    kind = str(settings.get("kind") or settings.get("type")).lower()
    is_categories = kind in ("qualitative", "categorical", "qual")
    if (is_categories or settings.get("discrete") is True) and not found.discrete:
        changes |= {"discrete": True, "stops": None}
    if is_categories:
        changes["kind"] = "qualitative"
    return found.replace(**changes)
