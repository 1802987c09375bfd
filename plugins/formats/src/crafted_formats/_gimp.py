"""GIMP palettes, which Inkscape, Krita and Pillow also read."""

import re

import crafted
from crafted_formats import _text
from crafted_formats._losses import has_kind_comment, kind_comment, warn_of_losses
from crafted_formats._segments import categories, to_bytes
from crafted_formats._text import error

MAX_SWATCHES = 32  # A longer palette is taken for samples of a continuous map.


def recognizes(data: bytes) -> bool:
    return re.search(r'^[ \t"]*+GIMP Palette', _text.head(data), re.IGNORECASE | re.MULTILINE) is not None


def read(data: bytes) -> crafted.Colormap:
    if not recognizes(data):
        raise error(1, 'expected "GIMP Palette".')
    settings, rows = {}, []
    text = crafted.io.decode(data)
    for line in _text.lines(text):
        if match := re.fullmatch(r"(name|columns|channels)\s*+:(.*)", line.text, re.IGNORECASE):
            settings[match[1].lower()] = match[2].strip()
        elif not _text.is_comment(line.text):
            rows.append(line)
    _text.check_count(len(rows), rows[-1].number if rows else 1, per_color=1)
    width = 4 if settings.get("channels", "").upper() == "RGBA" else 3  # Aseprite's addition.
    colors: list[list[float]] = []
    for line in rows:
        cells = re.split(r"[\s,;]+", line.text.replace('"', ""), maxsplit=width)[:width]
        if colors or not _text.is_title(cells):
            colors.append(_text.channels(cells + [""] * (width - len(cells)), line.number, 255))
    if not colors:
        raise error(rows[-1].number if rows else 1, 'found no line of the form "red green blue name".')
    name = settings.get("name") or "colormap"
    if has_kind_comment(text):
        return categories(colors, name=name)
    return crafted.Colormap(colors, name=name, discrete=len(colors) <= MAX_SWATCHES)


def write(colormap: crafted.Colormap) -> bytes:
    comment = kind_comment(colormap)
    swatches = colormap.discrete and len(colormap.colors) <= (256 if comment else MAX_SWATCHES)
    warn_of_losses(colormap, "A GIMP palette", keeps="classes" * swatches)
    count = min(len(colormap.colors), 256) if colormap.discrete else 256  # Pillow reads no more.
    rows = [
        f"{red:3} {green:3} {blue:3}\t#{red:02x}{green:02x}{blue:02x}"
        for red, green, blue in to_bytes(colormap.rgb(count)).tolist()
    ]
    name = _text.one_line(colormap.name)[:200]
    return _text.encode(["GIMP Palette", f"Name: {name}", *(comment or ["#"]), *rows])
