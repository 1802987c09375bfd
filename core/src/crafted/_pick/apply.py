"""Picking colours for a chart that is already drawn."""

from typing import Any, TypeVar

from crafted._errors import BadValueError
from crafted._pick.choice import Pick, pick
from crafted._plugins.registry import registry

_Chart = TypeVar("_Chart")


def apply(chart: _Chart, seed: object, **options: Any) -> _Chart:
    """Give a finished chart colours that suit its data and background, and a legend to match.

    The chart is changed in place and returned, unless its library's habit is to make a new one.

    Args:
        chart: A chart of any library that has a back end.
        seed: As for ``pick``.
        **options: As for ``pick``, but ``scale`` is "auto" and ``breaks`` is "round" unless given.
    """

    def choose(data: object, **found: Any) -> Pick:
        return pick(seed, data, **(found | options))

    able = [backend for backend in registry().backends() if hasattr(backend, "owns")]
    for backend in able:
        if backend.owns(chart) and hasattr(backend, "apply"):
            applied: _Chart = backend.apply(chart, choose)
            return applied
    known = ", ".join(backend.name for backend in able) or "none"
    raise BadValueError(f"no installed back end can colour a {type(chart).__name__}. Installed: {known}.")
