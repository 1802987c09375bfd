"""Choosing a map for data."""

from typing import Any

import crafted


def pick(seed: object, data: object = None, *, caption: str | None = None, **options: Any) -> Any:
    """A branca colormap that suits the data. Call it for a value's colour; add it to a map for a legend.

    Args:
        seed: As for ``crafted.pick``.
        data: As for ``crafted.pick``. Without it, give ``vmin`` and ``vmax``.
        caption: The legend's title; by default the name of the data's column.
        **options: As for ``crafted.pick``.
    """
    from crafted_folium._picked import picked

    chosen = crafted.pick(seed, data, **options)
    if chosen.vmin is None or chosen.vmax is None:
        raise crafted.BadValueError("folium needs limits: give data, or vmin and vmax.")
    if caption is None:
        caption = name if isinstance(name := getattr(data, "name", None), str) else ""
    return picked(chosen, caption)
