"""One colour, from text or numbers, and back to text."""

import functools
import json
import math
import re
from collections.abc import Mapping
from pathlib import Path
from types import MappingProxyType
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from crafted._errors import BadValueError, brief, did_you_mean, warn

RGBA: TypeAlias = tuple[float, float, float, float]

_HEX = re.compile(r"#([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})|([0-9a-f]{3}|[0-9a-f]{6})")
_NUMBER = r"\s*(\d{1,3}(?:\.\d+)?)\s*"
_PLAIN_RGB = re.compile(rf"rgb\({_NUMBER},{_NUMBER},{_NUMBER}\)")
_FORMS = 'Give a CSS name, hex such as "#186E8D", or a CSS function such as "oklch(0.6 0.1 200)".'


@functools.cache
def named_colors() -> Mapping[str, str]:
    """Hex by name: CSS, then ``tab:``, then the ``xkcd:`` survey's names, commonest first."""
    return MappingProxyType(json.loads(Path(__file__).with_name("names.json").read_bytes()))


def parse(color: object) -> RGBA:
    """sRGB and alpha in 0..1, from CSS text, a ``tab:`` or ``xkcd:`` name, or three or four numbers.

    Integers of which one exceeds 1 are read as 0..255. A colour outside sRGB is mapped in, with a warning.
    """
    rgba, note = read(color)
    if note:
        warn(note)
    return rgba


def to_hex(rgb: ArrayLike) -> str:
    """``#rrggbb`` for one colour in 0..1, or ``#rrggbbaa`` when it has four channels."""
    return "#" + bytes(np.rint(np.clip(np.asarray(rgb, float), 0, 1) * 255).astype(np.uint8).tobytes()).hex()


def tidy(text: str) -> str:
    """One spelling for colour text: lower case, no stray spaces, and ``#`` before hex."""
    text = re.sub(r" ?([:(,#]) ?| (\))", r"\1\2", " ".join(text.lower().split()))
    squeezed = text.replace(" ", "")
    if text not in named_colors() and squeezed in named_colors():
        return squeezed
    return "#" + text if _HEX.fullmatch(text) and text[0] != "#" else text


def is_plain(text: str) -> bool:
    """Whether tidied text is a colour's name or hex."""
    return text in named_colors() or bool(_HEX.fullmatch(text))


def is_color(text: str) -> bool:
    """Whether ``parse`` reads this text."""
    if "(" not in text:  # Settled without the search for a near name that an error would make.
        return is_plain(tidy(text)) or tidy(text) == "transparent"
    try:
        read(text)
    except BadValueError:
        return False
    return True


def read(color: object) -> tuple[RGBA, str]:
    """As ``parse``, but returns the warning, or an empty string."""
    if not isinstance(color, str):
        return _from_numbers(color), ""
    if len(color) > 1000:
        raise BadValueError(f"{brief(color)} is too long to be a colour.")
    text = color if _HEX.fullmatch(color) else tidy(color)
    text = named_colors().get(text, text)
    # Importing coloraide takes several times as long as making a map, so common forms avoid it.
    if match := _HEX.fullmatch(text):
        digits = match[1] or match[2]
        digits = digits if len(digits) > 4 else "".join(2 * digit for digit in digits)
        r, g, b, a = (value / 255 for value in bytes.fromhex(digits.ljust(8, "f")))
        return (r, g, b, a), ""
    if (match := _PLAIN_RGB.fullmatch(text)) and max(map(float, match.groups())) <= 255:
        r, g, b = (float(value) / 255 for value in match.groups())
        return (r, g, b, 1.0), ""
    if text == "transparent":
        return (0.0, 0.0, 0.0, 0.0), ""
    if "(" in text:
        return _from_css(text)
    raise unknown(color)


def unknown(color: str) -> BadValueError:
    """The error for text that is no colour, with the nearest name or the forms that a colour may take."""
    text = tidy(color)
    hint = "" if text.startswith("#") or text == "nan" else did_you_mean(text, named_colors())
    return BadValueError(f"unknown colour {brief(color.strip())}.{hint or ' ' + _FORMS}")


def _from_css(text: str) -> tuple[RGBA, str]:
    from coloraide import Color

    try:
        with np.errstate(all="ignore"):
            colour = Color(text).convert("srgb")
            outside = not colour.in_gamut(tolerance=1 / 510)
            if not all(math.isfinite(value) for value in colour.coords(nans=False)):
                raise ValueError(text)
            r, g, b = (colour.fit(method="oklch-chroma") if outside else colour).clip().coords(nans=False)
    except (ValueError, ArithmeticError):
        raise BadValueError(f"cannot read the colour {brief(text)}. {_FORMS}") from None
    note = f"{brief(text)} is outside sRGB; using {to_hex((r, g, b))}." if outside else ""
    return (float(r), float(g), float(b), float(colour.alpha(nans=False))), note


def _from_numbers(color: object) -> RGBA:
    try:
        numbers = np.asarray(color)
    except ValueError:
        numbers = np.empty(0)
    if numbers.shape not in ((3,), (4,)) or numbers.dtype.kind not in "iuf":
        raise BadValueError(f"{brief(color)} is not a colour. {_FORMS}")
    r, g, b, a = to_unit(numbers[None])[0].tolist()
    return r, g, b, a


def to_unit(table: np.ndarray) -> np.ndarray:
    """``(n, 3)`` or ``(n, 4)`` numbers as RGBA in 0..1. The scale is judged from the whole table."""
    rgba = np.ones((len(table), 4))
    rgba[:, : table.shape[1]] = table
    if not np.isfinite(rgba).all():
        raise BadValueError("a colour holds NaN or infinity; channels must be numbers in 0..1 or 0..255.")
    rgb = rgba[:, :3]
    if table.dtype == np.uint8 or (rgb.max() > 1 and (rgb == np.rint(rgb)).all()):
        eight_bit_alpha = table.shape[1] == 4 and (table.dtype == np.uint8 or rgba[:, 3].max() > 1)
        rgba[:, : 4 if eight_bit_alpha else 3] /= 255
    if rgba.min() < -1e-6 or rgba.max() > 1 + 1e-6:
        raise BadValueError(
            "colour channels must be in 0..1, or whole numbers in 0..255; "
            f"these run from {table.min():g} to {table.max():g}."
        )
    return np.clip(rgba, 0, 1) + 0.0  # Adding zero turns −0.0, whose bytes differ, into 0.0.
