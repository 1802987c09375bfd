"""Generators' options: reading them from the command line, and describing them."""

from collections.abc import Iterable, Mapping
from typing import Any

import crafted

# Arguments of get and suggest, which an option of the same name would collide with.
_RESERVED = ("spec", "n", "rank_by", "seed")


def read_options(pairs: Iterable[str] | None, **flags: object) -> dict[str, Any]:
    """``-o key=value`` texts, and flags such as ``--classes``, as arguments. The generator checks them."""
    options = {key: value for key, value in flags.items() if value is not None}
    for pair in pairs or ():
        key, equals, value = (part.strip() for part in pair.partition("="))
        key = key.lower().replace("-", "_")
        if not (key and equals and value):
            raise crafted.BadValueError(f'expected option=value, as in -o lightness=30,90; found "{pair}".')
        if key in _RESERVED:
            raise crafted.BadValueError(f'unknown option "{key}". "crafted plugins" lists the options.')
        if key in options:
            raise crafted.BadValueError(f'the option "{key}" is given twice.')
        options[key] = value
    return options


def option_rows(options: Mapping[str, crafted.Option]) -> list[list[str]]:
    """For each option: its name, its default, the values that it allows, and its help."""
    rows = []
    for key, option in options.items():
        unset = option.default is None and None not in (option.choices or ())
        sentences = [option.help or "", "" if option.in_names else "Not allowed in a name."]
        default = "" if unset else _spelt(option.default)
        rows.append([key, default, _allowed(option), " ".join(filter(None, sentences))])
    return rows


def _allowed(option: crafted.Option) -> str:
    if option.choices is not None:
        return ", ".join(map(_spelt, option.choices))
    if option.low is not None and option.high is not None:
        return f"{_spelt(option.low)} to {_spelt(option.high)}"
    if option.low is not None:
        return f"{_spelt(option.low)} or more"
    return "" if option.high is None else f"{_spelt(option.high)} or less"


def _spelt(value: object) -> str:
    """As one would type it after "="."""
    if isinstance(value, list | tuple):
        return ",".join(map(_spelt, value))
    if isinstance(value, float):
        return f"{value:.12g}"
    return str(value).lower() if value is None or isinstance(value, bool) else str(value)
