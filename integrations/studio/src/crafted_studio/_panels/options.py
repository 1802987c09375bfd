"""Controls for a generator's options, built from what it declares."""

from collections.abc import Mapping
from typing import Any

import crafted
from crafted import BadValueError, Option

_LONGEST_TEXT = 500
_MOST_SLIDER_STEPS = 1000


def _settable(generator: str) -> dict[str, Option]:
    """An option that no name may hold can open a path or run code, so no page may set it either."""
    return {name: option for name, option in crafted.options(generator).items() if option.in_names}


def controls(generator: str, values: Mapping[str, Any]) -> list[dict[str, Any]]:
    """One control for each option: a choice, a slider, or else text as it is written in a name."""
    found = []
    for name, option in _settable(generator).items():
        value = values.get(name, option.default)
        control: dict[str, Any] = {
            "name": name,
            "help": option.help or "",
            "set": name in values,
            "value": _written(value),
        }
        if option.choices is not None:
            unset = [""] if option.default not in option.choices else []
            control["choices"] = [*unset, *map(_word, option.choices)]
            control["value"] = _word(value) if _word(value) in control["choices"] else ""
        elif _is_slider(option):
            whole = isinstance(option.low, int)
            control |= {"low": option.low, "high": option.high, "whole": whole}
        found.append(control)
    return found


def read_option(generator: str, name: str, value: object) -> object:
    option = _settable(generator).get(name)
    if option is None:
        raise BadValueError(f'"{generator}" has no such option that the studio may set.')
    text = str(value)[:_LONGEST_TEXT]
    try:
        option.read(text)
    except (TypeError, ValueError) as error:
        raise BadValueError(f"{name} {error}") from None
    return text


def _is_slider(option: Option) -> bool:
    if option.low is None or option.high is None:
        return False
    if isinstance(option.low, int) and option.high - option.low > _MOST_SLIDER_STEPS:
        return False
    try:
        option.read(str(option.high))
    except (TypeError, ValueError):  # It has bounds, but takes a pair of numbers.
        return False
    return True


def _word(value: object) -> str:
    return str(value).lower()


def _written(value: object) -> str:
    if isinstance(value, list | tuple):
        nested = any(isinstance(item, list | tuple) for item in value)
        return (";" if nested else ",").join(map(_written, value))
    return "" if value is None else f"{value:g}" if isinstance(value, float) else str(value)
