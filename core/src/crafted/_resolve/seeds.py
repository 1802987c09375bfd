"""The colours that a map is made from, as text for its name and as numbers for its generator."""

import re
from collections.abc import Iterable

import numpy as np

from crafted._errors import BadValueError, brief
from crafted._interfaces.request import RGB
from crafted._resolve.pasted import split_colors
from crafted._store.names import Name, parse_name
from crafted.color import _parse, to_hex

MAX_SEEDS = 12

# What people try in place of "~" and "+", beyond the separators of a list.
_OTHER_JOINERS = re.compile(r"[-_ ](?:to|and)[-_ ]|->|[-_/&>]|\.\.+|(?<!xkcd)(?<!tab):")


def read_seed(seed: object) -> Name:
    """``generate``'s first argument: nothing, a name, a colour or a list of colours."""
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


def seed_rgb(text: str, notes: list[str]) -> RGB:
    """One seed as opaque sRGB. What was lost on the way is added to ``notes``."""
    try:
        (r, g, b, alpha), note = _parse.read(text)
    except BadValueError:
        refuse_wrongly_joined(text)
        raise
    if alpha == 0:
        raise BadValueError(f"{brief(text)} is fully transparent; give a colour that can be seen.")
    if note:
        notes.append(note)
    if alpha < 1:
        notes.append(f"the alpha of {brief(text)} is ignored.")
    return r, g, b


def refuse_wrongly_joined(text: str, prefix: str = "") -> None:
    """If the text is several colours with neither "~" nor "+" between them, say how to join them."""
    colors = split_colors(_OTHER_JOINERS.sub(",", text.lower()).strip("[] "))
    if not 2 <= len(colors) <= MAX_SEEDS or any(map(str.isdigit, colors)):
        return
    if all(map(_parse.is_color, colors)):
        ways = [f'"{prefix}{"~".join(colors)}" for a diverging map'] if len(colors) <= 3 else []
        ways.append(f'"{prefix}{"+".join(colors)}" for a map through them')
        raise BadValueError(f"{brief(text)} is {len(colors)} colours. Write {', or '.join(ways)}.") from None
