"""Choosing a map for data, and giving one to a finished chart."""

from typing import Any, TypeVar

from matplotlib.colors import BoundaryNorm

import crafted
from crafted_matplotlib import _baked, _mapped
from crafted_matplotlib._convert import cmap
from crafted_matplotlib._norms import colormap_for, norm_for
from crafted_matplotlib._scope import Scope, theme_background

_Chart = TypeVar("_Chart")


def pick(seed: object, data: object = None, *, levels: bool = False, **options: Any) -> dict[str, Any]:
    """``cmap`` and ``norm`` that suit the data: ``plt.imshow(z, **pick("teal", z))``.

    Takes what ``crafted.pick`` takes. Under a dark style, ``background`` is the style's unless given.
    A colour bar for the result gets the picked ticks and labels, and arrows where data is clipped.

    Args:
        levels: Also return ``levels`` and ``extend``, for ``contourf``. A map without classes
            then gets some, at round numbers.
    """
    if not isinstance(levels, bool):
        raise crafted.BadValueError("levels must be True or False. Give your own edges as breaks=.")
    options["theme_background"] = theme_background()
    chosen = crafted.pick(seed, data, **options)
    if levels and not chosen.edges:
        if isinstance(seed, crafted.Pick):
            raise crafted.BadValueError("levels=True needs a Pick with classes, and this one is smooth.")
        options["breaks"] = "round"
        chosen = crafted.pick(seed, data, **options)
    timed = chosen.unit in ("date", "duration")
    arguments = {"cmap": colormap_for(chosen), "norm": norm_for(chosen, None if timed else 1.0)}
    if levels:
        return arguments | {"levels": chosen.numbers(chosen.edges).tolist(), "extend": chosen.extend}
    return arguments


def recolor(chart: _Chart, spec: object) -> _Chart:
    """Give a new map to everything colour-mapped in a figure, axes or artist, in place.

    Limits stay, and colour bars and legends follow.
    """
    colormap = crafted.get(spec)
    scope = Scope(chart)
    scales = _mapped.find_scales(scope, whole=False)
    for scale in scales:
        new = cmap(colormap)
        if isinstance(scale.norm, BoundaryNorm):  # It gives row numbers in a table of the old length.
            count = scale.norm.Ncmap
            first = colormap.kind == "qualitative" and count < new.N
            new = cmap(colormap.classes(count)) if first else new.resampled(count)
        scale.repaint(new, scale.norm)
        for each in scale.members:
            each.changed()
    if not scales:
        _recolor_baked(chart, colormap, scope)
    return chart


def _recolor_baked(chart: object, colormap: crafted.Colormap, scope: Scope) -> None:
    def choose(data: object, background: object, **found: Any) -> crafted.Pick:
        """Without the background, which could turn the given map round."""
        return crafted.pick(colormap, data, **found)

    changes = [scale.plan(choose) for scale in _baked.find_scales(scope)]
    if not changes:
        raise _baked.nothing_to_color(chart, scope)
    for change in changes:
        change()
