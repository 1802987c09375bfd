"""Paint.NET palettes: a colour on each line, as AARRGGBB."""

import re

import crafted
from crafted_formats import _text
from crafted_formats._gimp import MAX_SWATCHES
from crafted_formats._text import error, quoted

_SLOTS = 96  # Paint.NET fills those that a palette does not use with white.
_WHITE = [1.0, 1.0, 1.0, 1.0]


def recognizes(data: bytes) -> bool:
    text = _text.head(data)
    has_mark = re.search(r'^[ \t"]*+;.*(?:paint\.net|aarrggbb)', text, re.IGNORECASE | re.MULTILINE)
    return bool(has_mark and re.search(r'^[ \t"]*+[0-9a-f]{8}\b', text, re.IGNORECASE | re.MULTILINE))


def read(data: bytes) -> crafted.Colormap:
    text = crafted.io.decode(data)
    colors: list[list[float]] = []
    for line, words in _text.lines(text):
        code = words.partition(";")[0].strip('", \t')
        if match := re.fullmatch(r"(?:#|0x)?([0-9a-f]{2})?([0-9a-f]{6})", code, re.IGNORECASE):
            colors.append(_text.hex_color(match[2] + (match[1] or "ff"), line))
        elif code and (colors or re.fullmatch(r"(?=.*\d)\w{5,9}", code)):  # Anything else is a title.
            raise error(line, f'expected a colour as AARRGGBB, such as "FF186E8D", found {quoted(code)}.')
    if not colors:
        raise error(1, 'found no colour as AARRGGBB, such as "FF186E8D".')
    if len(colors) == _SLOTS and colors[-2:] == [_WHITE, _WHITE] and colors[0] != colors[1]:
        while colors[-1] == _WHITE:
            colors.pop()
        crafted.warn(
            f"the last {_SLOTS - len(colors)} colours are white, and are taken for Paint.NET's empty slots."
        )
    name = re.search(r"^;\s*+Palette Name:(.*)", text, re.IGNORECASE | re.MULTILINE)
    return crafted.Colormap(
        colors, name=(name and name[1].strip()) or "colormap", discrete=len(colors) <= MAX_SWATCHES
    )
