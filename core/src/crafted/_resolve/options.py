"""The options that every generator takes, and reading anyone's options."""

from collections.abc import Mapping
from typing import Any

from crafted._colormap.colormap import MAX_COLORS
from crafted._errors import BadValueError, brief, did_you_mean
from crafted._interfaces.options import Option
from crafted._resolve.seeds import color_text
from crafted.color import _parse


def _background_text(color: object) -> str:
    try:
        rgba, _ = _parse.read(color)
    except BadValueError as error:
        raise BadValueError(f"must be a colour: {error}") from None
    return "white" if rgba == (1, 1, 1, 1) else color_text(color)


COMMON = {
    "kind": Option.choice(
        "sequential",
        ["sequential", "diverging", "cyclic", "qualitative"],
        help="The kind of data: low to high, either side of a centre, angles, or categories.",
    ),
    "classes": Option.integer(None, 1, MAX_COLORS, help="How many flat colours to cut the map into."),
    "lightness": Option.span(
        None,
        0,
        100,
        help="The range of lightness as two numbers, such as 30,90; 0 is black and 100 is white.",
    ),
    "background": Option("white", _background_text, help="The colour behind the chart."),
    "random_state": Option.integer(
        0, 0, 2**32 - 1, help="Another number gives another design, if the generator uses chance."
    ),
    "spacing": Option.choice(
        "balanced",
        ["balanced", "ciede2000"],
        help="Steps that are even by three measures at once, or by CIEDE2000 alone as in the papers.",
    ),
}


def declared_by(generator: object) -> dict[str, Option]:
    """The common options, and then the generator's own, which replace any of the same name."""
    return COMMON | dict(getattr(generator, "options", {}))


def is_common(key: str, generator: object) -> bool:
    """Whether core, rather than this generator, says what the option means."""
    return key in COMMON and key not in getattr(generator, "options", {})


def read_options(given: Mapping[str, Any], declared: Mapping[str, Option]) -> dict[str, Any]:
    """Python values, or text from a name, as checked values. An option that is not declared is refused."""
    values = {}
    for key, value in given.items():
        if key not in declared:
            known = ["by", *declared]
            hint = did_you_mean(key, known) or f" The options are {', '.join(known)}."
            raise BadValueError(f"unknown option {brief(key)}.{hint}")
        if value is None and declared[key].default is None:
            continue
        try:
            values[key] = declared[key].read(value)
        except (ValueError, TypeError) as error:
            kind = type(error) if isinstance(error, BadValueError) else BadValueError
            raise kind(f"{key} {error}") from None
    return values


def can_read(option: Option, text: str) -> bool:
    """Whether the text is a value of the option."""
    try:
        option.read(text)
    except (ValueError, TypeError):
        return False
    return True
