"""Choosing a scale for data, and for the theme behind it."""

from collections.abc import Sequence
from typing import Any

import numpy as np

import crafted
from crafted_plotnine._convert import COLOR_AESTHETICS


def pick(
    seed: object,
    data: object = None,
    *,
    aesthetics: str | Sequence[str] = COLOR_AESTHETICS,
    name: str | None = None,
    **options: Any,
) -> Any:
    """A scale that suits the data: ``ggplot(df, aes("x", "y", fill="z")) + pick("teal", df.z)``.

    Args:
        seed: As for ``crafted.pick``.
        data: As for ``crafted.pick``. Without it, plotnine finds the limits or the categories.
        aesthetics: "fill" or "color", if the plot maps the two to different things.
        name: The legend's title.
        **options: As for ``crafted.pick``. ``background`` follows ``theme_set`` unless given.
    """
    from plotnine import theme_get

    from crafted_plotnine._scales import scale_for

    given = [aesthetics] if isinstance(aesthetics, str) else aesthetics
    wanted = ["color" if each == "colour" else each for each in given]
    if not wanted or not set(wanted) <= set(COLOR_AESTHETICS):
        raise crafted.BadValueError(f'aesthetics must be "fill", "color" or both; not {aesthetics!r}.')
    chosen = crafted.pick(seed, data, theme_background=background_of(theme_get()), **options)
    return scale_for(chosen, aesthetics=wanted, name=name)


def background_of(theme: Any) -> str:
    """The colour behind the marks, as hex."""
    from matplotlib.colors import to_rgba

    seen = np.ones(3)
    for part in ("plot_background", "panel_background"):
        fill = None if theme.themeables.is_blank(part) else theme.getp((part, "facecolor"), "none")
        seen = crafted.color.blend(np.array(to_rgba(fill or "none")), seen)
    return crafted.color.to_hex(seen)
