"""A verdict, with the sentence and the figure that explain it."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import crafted


class Limit(NamedTuple):
    """A figure and what it must be to pass, as a report shows them."""

    figure: str = ""
    needs: str = ""


class Finding(NamedTuple):
    verdict: str
    note: str
    limit: Limit = Limit()

    def score(self, value: float, details: Mapping[str, Any] | None = None) -> crafted.Score:
        figure, needs = self.limit
        return crafted.Score(value, self.verdict, self.note, details or {}, figure=figure, needs=needs)


# A figure is rounded toward failure, so that one which misses its limit never seems to meet it.
def at_least(label: str, found: float, limit: float, *, digits: int = 0) -> Limit:
    shown = math.floor(found * 10**digits + 1e-9) / 10**digits
    return Limit(f"{label} {shown:.{digits}f}", f"at least {limit:g}")


def at_most(label: str, found: float, limit: float, *, digits: int = 0, unit: str = "") -> Limit:
    shown = math.ceil(max(found, 0) * 10**digits - 1e-9) / 10**digits
    return Limit(f"{label} {shown:.{digits}f}{unit}", f"at most {limit:g}{unit}")
