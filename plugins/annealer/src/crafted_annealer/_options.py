"""The annealer's options, read from Python values or from a name's text."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import crafted
from crafted import BadValueError, Option, color
from crafted_annealer._paper.profile import PROFILES

MAX_COLORS = 16  # In each of prefer, pin and avoid.

_PLACE = Option.number(None, 0, 1)
_WIDTH = Option.number(None, 0.01, 10)
_PROFILE = Option.choice(None, PROFILES)


def _profile(value: object) -> object:
    return _PROFILE.read(re.sub("[ _]", "-", str(value).strip()))


def _split(text: str, separators: str) -> list[str]:
    """Split, but not inside brackets, where a colour has commas of its own."""
    return [part.strip() for part in re.split(rf"[{separators}](?![^(]*\))", text) if part.strip()]


def _color(value: object) -> str:
    """A colour as text that a name can hold."""
    try:
        rgb = color.parse(value)[:3]
    except BadValueError as error:
        raise BadValueError(f"needs colours: {error}") from None
    word = value.strip().lower() if isinstance(value, str) else ""
    return word if word in color.named_colors() else color.to_hex(rgb)


def _several(read: Callable[[Any], object], separators: str, form: str, help: str) -> Option:
    def read_all(value: Any) -> object:
        if isinstance(value, str):
            value = [] if value.strip().lower() == "none" else _split(value, separators)
        if not isinstance(value, Iterable) or isinstance(value, Mapping):
            raise BadValueError(f"must be a list of {form}.")
        items = [item for _, item in zip(range(MAX_COLORS + 1), value, strict=False)]
        if len(items) > MAX_COLORS:
            raise BadValueError(f"takes at most {MAX_COLORS} colours.")
        return tuple(map(read, items)) or None

    return Option(None, read_all, help=help)


def _placed(example: str, help: str, **fields: Option) -> Option:
    """A list of colours, each followed by numbers."""
    form = f"(colour, {', '.join(fields)}), such as [{example}]"

    def read(item: Any) -> object:
        parts = _split(item, ",") if isinstance(item, str) else item
        if not isinstance(parts, list | tuple) or len(parts) != 1 + len(fields):
            raise BadValueError(f"must be a list of {form}.")
        numbers = []
        for (name, field), part in zip(fields.items(), parts[1:], strict=True):
            try:
                numbers.append(field.read(part))
            except BadValueError as error:
                raise BadValueError(f"has a {name} that {error}") from None
        return _color(parts[0]), *numbers

    return _several(read, ";", form, help)


def _start(value: object) -> crafted.Colormap:
    try:
        return crafted.get(value)
    except BadValueError as error:
        raise type(error)(f"must be a colormap: {error}") from None


def _metric(value: object) -> str:
    if not isinstance(value, str) or not value.strip():
        raise BadValueError('must be the name of a metric, such as "cnv".')
    return value.strip()


def _callback(value: object) -> object:
    if not callable(value):
        raise BadValueError("must be a function of (colormap, progress).")
    return value


OPTIONS = {
    "profile": Option(
        None, _profile, help="How lightness rises and falls along the map.", choices=tuple(PROFILES)
    ),
    "colorfulness": Option.number(None, 0, 1, help="From 0 for a single hue, to 1 for as many hues as fit."),
    "prefer": _placed(
        '("orange", 0.3, 0.2)',
        "Colours to lean toward, each with its place and width: gold,0.1,0.2;teal,0.6,0.3.",
        centre=_PLACE,
        width=_WIDTH,
    ),
    "pin": _placed(
        '("orange", 0.3)', "Colours to pass through, each with its place: khaki,0;navy,1.", position=_PLACE
    ),
    "avoid": _several(_color, ",;", 'colours, such as ["red"]', "Colours to keep away from: red,orange."),
    "cvd": Option.choice(
        "auto",
        ["auto", *color.CVD_KINDS, "all", None],
        help="The colour blindness to allow for. Auto is all for a diverging map or if severity is given.",
    ),
    "severity": Option.number(1.0, 0, 1, help="How severe that colour blindness is, up to 1 for complete."),
    "draft": Option.flag(False, help="Search briefly, which is quick enough to follow a slider."),
    "plain": Option.flag(False, help="Use the paper's own cost and schedule, for comparison."),
    # What these give depends on which back ends and metrics are installed, so no name may hold them.
    "start": Option(None, _start, in_names=False, help="A map to refine: anything that crafted.get takes."),
    "maximize": Option(
        None, _metric, in_names=False, help="An installed metric to make as high as possible."
    ),
    "minimize": Option(None, _metric, in_names=False, help="An installed metric to make as low as possible."),
    "callback": Option(
        None,
        _callback,
        in_names=False,
        help="A function of (colormap, progress), which returns True to stop.",
    ),
}
