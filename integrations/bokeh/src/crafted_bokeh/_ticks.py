"""Ticks that travel with a colour mapper, to the colour bars that show it."""

from collections.abc import Sequence
from typing import Any


def carry_ticks(mapper: Any, places: Sequence[float], labels: Sequence[str]) -> None:
    """Note on the mapper where its bar is ticked, in the mapper's own units."""
    mapper._crafted_ticks = dict(zip(map(float, places), labels, strict=True))


def carried_ticks(mapper: Any) -> dict[str, Any]:
    """The mapper's ticks as properties of a colour bar; empty if it carries none."""
    from bokeh.models import FixedTicker

    ticks = getattr(mapper, "_crafted_ticks", None)
    if not ticks:
        return {}
    return {"ticker": FixedTicker(ticks=list(ticks)), "major_label_overrides": dict(ticks)}
