"""Ticks that travel with a colour mapper, to the colour bars that show it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import crafted

TICKER_NAME = "crafted ticks"


@dataclass(frozen=True)
class _Ticks:
    labels: dict[float, str]
    are_values: bool  # Whether the places are the numbers that the labels name.


def carry_ticks(mapper: Any, chosen: crafted.Pick, places: Iterable[float] | None = None) -> None:
    """Note on the mapper where its bar is ticked. ``places`` are needed if it does not map true values."""
    are_values = places is None and chosen.unit == "number"
    places = chosen.numbers(chosen.ticks) if places is None else places
    mapper._crafted_ticks = _Ticks(dict(zip(map(float, places), chosen.bar_labels, strict=True)), are_values)


def drop_ticks(mapper: Any) -> None:
    mapper._crafted_ticks = None


def carried_ticks(mapper: Any, *, has_formatter: bool) -> dict[str, Any]:
    """The mapper's ticks as properties of a colour bar; empty if it carries none.

    A bar's own formatter writes the labels, wherever it would get them right.
    """
    from bokeh.models import FixedTicker

    ticks = getattr(mapper, "_crafted_ticks", None)
    if ticks is None:
        return {}
    return {
        "ticker": FixedTicker(ticks=list(ticks.labels), name=TICKER_NAME),
        "major_label_overrides": {} if has_formatter and ticks.are_values else dict(ticks.labels),
    }
