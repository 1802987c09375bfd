"""The grammar of names: ``crafted:SEEDS[_r][?option=value&...][_r]``."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from urllib.parse import quote, unquote

from crafted._colormap.colormap import PREFIX
from crafted._errors import BadValueError, brief
from crafted.color._parse import tidy

MAX_NAME = 1000

_PREFIX = re.compile(r"\s*crafted\s*:", re.IGNORECASE)
_JOINER = re.compile(r"([~+])(?![^(]*\))")  # Not inside brackets, where + may be a sign.


@dataclass(frozen=True)
class Name:
    """A name taken apart. ``joiner`` is ``~``, ``+``, or empty for fewer than two seeds."""

    seeds: tuple[str, ...]
    joiner: str
    options: tuple[tuple[str, str], ...]
    reverse: bool


def is_name(text: object) -> bool:
    """Whether this is text that starts with ``crafted:``, in any letter case."""
    return isinstance(text, str) and _PREFIX.match(text) is not None


def parse_name(text: str) -> Name:
    """Take a name apart; the prefix is optional. Colours and options are not checked here."""
    if len(text) > MAX_NAME:
        raise BadValueError(f"a name may have at most {MAX_NAME:,} characters; this has {len(text):,}.")
    body = _PREFIX.sub("", text, count=1).strip() if is_name(text) else text.strip()
    head, options, reverse = split_name(body)
    if "=" in head:
        raise BadValueError('a "?" must come before the options, as in teal?classes=7&kind=cyclic.')
    parts = _JOINER.split(head) if head.strip() else []
    seeds, joiners = tuple(tidy(part) for part in parts[::2]), parts[1::2]
    if "" in seeds:
        raise BadValueError('a colour is missing beside "~" or "+". Write teal~orange, or gold+teal+navy.')
    if "~" in joiners and joiners not in (["~"], ["~", "~"]):
        raise BadValueError(
            '"~" joins exactly two colours, as in teal~orange, or three with a centre, as in blue~white~red; '
            '"+" joins several.'
        )
    return Name(seeds, joiners[0] if joiners else "", tuple(options.items()), reverse)


def split_name(text: str) -> tuple[str, dict[str, str], bool]:
    """What stands before the "?", the options after it, and whether the map is reversed."""
    body, reversed_at_end = strip_reversal(text)
    head, _, query = body.partition("?")
    head, reversed_before_options = strip_reversal(head)
    return head, _parse_query(query), reversed_at_end != reversed_before_options


def strip_reversal(text: str) -> tuple[str, bool]:
    """The text without ``_r`` at its end, and whether there was an odd number of them."""
    text, reverse = text.strip(), False
    while text[-2:].lower() == "_r":
        text, reverse = text[:-2].rstrip(), not reverse
    return text, reverse


def _parse_query(query: str) -> dict[str, str]:
    options: dict[str, str] = {}
    for pair in filter(str.strip, query.split("&")):
        key, equals, value = pair.partition("=")
        key = key.strip().lower()
        if not (equals and key and value.strip()):
            raise BadValueError(f"expected option=value, as in classes=7; found {brief(pair.strip())}.")
        if key in options:
            raise BadValueError(f"the option {brief(key)} is given twice.")
        options[key] = unquote(value.strip())
    return options


def spell(value: Any) -> str:
    """An option's value as text: items are joined by commas, and lists of lists by semicolons."""
    if isinstance(value, list | tuple):
        nested = any(isinstance(item, list | tuple) for item in value)
        return (";" if nested else ",").join(map(spell, value))
    if isinstance(value, float):
        return repr(float(value)).removesuffix(".0")
    return str(value).lower() if value is None or isinstance(value, bool) else str(value)


def write_name(seeds: tuple[str, ...], joiner: str, options: Mapping[str, str]) -> str:
    """The inverse of ``parse_name``, for a map that is not reversed."""
    query = "&".join(f"{key}={quote(value, safe='#,;:()/+~ ')}" for key, value in options.items())
    query = re.sub(r"_([rR])$", r"%5F\1", query)  # Or the value's own _r would reverse the map.
    return PREFIX + joiner.join(seeds) + ("?" + query if query else "")
