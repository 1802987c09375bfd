"""A generator's options: their defaults and bounds, and reading them from Python values or a name's text."""

import math
import numbers
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from crafted._errors import BadValueError, brief, did_you_mean

_TRUTH = {"true": True, "yes": True, "on": True, "1": True}
_TRUTH |= {"false": False, "no": False, "off": False, "0": False}


@dataclass(frozen=True)
class Option:
    """One keyword argument of ``generate``.

    Attributes:
        default: What the generator gets when the option is not given.
        read: Turns a Python value, or the text from a name, into what the generator gets. It raises
            ValueError with the rest of a sentence that starts with the option's name: "must be ...".
        in_names: False for an option that opens a path, runs code or has no bound on its cost.
        help: One sentence that says what the option does. The command and the studio show it.
        choices: Every value that is allowed, if they can be listed; ``(False, True)`` for a flag.
        low: The least number that is allowed. It is an int if only whole numbers are.
        high: The greatest number that is allowed.
    """

    default: Any
    read: Callable[[Any], Any]
    in_names: bool = True
    help: str | None = None
    choices: tuple[Any, ...] | None = None
    low: float | None = None
    high: float | None = None

    @classmethod
    def number(cls, default: float | None, low: float, high: float, *, help: str | None = None) -> "Option":
        """A float from ``low`` to ``high``."""

        def read(value: object) -> float:
            if not low <= (number := _number(value)) <= high:
                raise BadValueError(f"must be a number from {low:g} to {high:g}, not {brief(value)}.")
            return number

        return cls(default, read, help=help, low=float(low), high=float(high))

    @classmethod
    def integer(cls, default: int | None, low: int, high: int, *, help: str | None = None) -> "Option":
        """A whole number from ``low`` to ``high``."""

        def read(value: object) -> int:
            if not (low <= (number := _number(value)) <= high and number.is_integer()):
                raise BadValueError(f"must be a whole number from {low:,} to {high:,}, not {brief(value)}.")
            return int(number)

        return cls(default, read, help=help, low=low, high=high)

    @classmethod
    def choice(
        cls, default: str | None, choices: Iterable[str | None], *, help: str | None = None
    ) -> "Option":
        """One of some lower-case words. None, if listed, is spelt ``none`` in a name."""
        allowed = {str(choice).lower(): choice for choice in choices}

        def read(value: object) -> str | None:
            if (word := str(value).strip().lower()) not in allowed:
                raise BadValueError(
                    f"must be one of {', '.join(allowed)}; not {brief(value)}.{did_you_mean(word, allowed)}"
                )
            return allowed[word]

        return cls(default, read, help=help, choices=tuple(allowed.values()))

    @classmethod
    def flag(cls, default: bool, *, help: str | None = None) -> "Option":
        """True or false."""

        def read(value: object) -> bool:
            if (word := str(value).strip().lower()) not in _TRUTH:
                raise BadValueError(f"must be true or false, not {brief(value)}.")
            return _TRUTH[word]

        return cls(default, read, help=help, choices=(False, True))

    @classmethod
    def span(
        cls, default: tuple[float, float] | None, low: float, high: float, *, help: str | None = None
    ) -> "Option":
        """Two different numbers from ``low`` to ``high``, in either order: ``20,90`` in a name."""

        def read(value: Any) -> tuple[float, float]:
            parts = re.split(r",|\.\.|(?<=\d)-", value.strip("()[] ")) if isinstance(value, str) else value
            ends = sorted(map(_number, parts)) if isinstance(parts, Iterable) else []
            if len(ends) != 2 or not low <= ends[0] < ends[1] <= high:
                raise BadValueError(
                    f"must be two different numbers from {low:g} to {high:g}, not {brief(value)}."
                )
            return ends[0], ends[1]

        return cls(default, read, help=help, low=float(low), high=float(high))


def _number(value: object) -> float:
    """NaN, which fails every bound, for anything that is not a number."""
    if isinstance(value, bool) or not isinstance(value, str | numbers.Real):
        return math.nan
    try:
        return float(value)
    except (ValueError, OverflowError):
        return math.nan
