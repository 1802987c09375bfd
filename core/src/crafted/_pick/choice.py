"""``pick``: reading its arguments, and handing them on as categories or as quantities."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from crafted._errors import BadValueError, brief, did_you_mean
from crafted._pick.breaks import BREAKS
from crafted._pick.categories import are_numbers, find_categories, is_categorical
from crafted._pick.data import find_unit, split
from crafted._pick.for_categories import MOST_DISTINCT, pick_for_categories
from crafted._pick.for_quantities import Wishes, pick_for_quantities
from crafted._pick.result import Pick
from crafted._pick.scales import SCALES
from crafted._pick.source import Seeded, find_source, follow_theme, warn_of_namesake

# What other libraries call these, which generate's own list of options would not help with.
_MISSPELT = dict.fromkeys(["centre", "vcenter", "midpoint", "zmid"], "center")
_MISSPELT |= {"zmin": "vmin", "low": "vmin", "zmax": "vmax", "high": "vmax"}
_MISSPELT |= {"bins": "breaks", "levels": "breaks", "edges": "breaks", "scheme": "breaks", "norm": "scale"}


def pick(
    seed: object,
    data: object = None,
    *,
    background: object = None,
    center: Any = None,
    classes: int | None = None,
    robust: bool | tuple[float, float] = False,
    vmin: Any = None,
    vmax: Any = None,
    log: bool = False,
    breaks: Any = "equal",
    scale: str = "linear",
    categories: Iterable[Any] | None = None,
    ordered: bool | None = None,
    marks: bool = False,
    theme_background: object = None,
    **options: Any,
) -> Pick:
    """Choose a map and its limits for some data, and say why.

    Args:
        seed: As for ``generate``; or a finished map, such as "viridis", which keeps its kind; or a
            Pick, which is returned as it is.
        data: Numbers, dates, durations or categories, in a list, an array, a pandas, polars, xarray or
            dask object, or a list of those. NaN, infinities and masked values are ignored.
        background: The colour behind the chart, white by default. On a dark one, high values are light.
        center: The value that gets the neutral colour of a diverging map. Without it, the map
            diverges at zero if the data really lies on both sides.
        classes: Cut the range into this many flat classes; or fewer, if round breaks or ties need that.
        robust: Take limits from the 2nd and 98th percentiles, or from the two given.
        vmin: The low limit, in place of the data's.
        vmax: The high limit, in place of the data's.
        log: True is another way to write ``scale="log"``.
        breaks: Where classes meet: "equal", "round", "quantile", "natural", a list of edges with both
            limits, or a mapclassify object. All but "equal" make classes even without ``classes``.
        scale: How values are spread along the map: "linear", "log", "symlog" or "quantile". "auto" is
            linear unless that would waste most of the map.
        categories: Treat the data as these categories, in this order, whether or not all occur.
        ordered: Treat the data as categories that have an order, and so get classes of a ramp; or, if
            False, as categories that have none, and so get distinct colours.
        marks: The colours are for points or lines, so keep them all far enough from the background to
            be seen. A finished map, and a ``lightness`` that you give, stay as they are.
        theme_background: For back ends: the background of the library's theme. It serves as ``background``
            if it is dark and no other is given, so a light theme does not change what a name gives.
        **options: As for ``generate``. ``kind`` overrules the choice.
    """
    flags = {"log": log, "ordered": False if ordered is None else ordered, "marks": marks}
    for name, flag in flags.items():
        if not isinstance(flag, bool | np.bool_):
            raise BadValueError(f"{name} must be True or False, not {brief(flag)}.")
    if isinstance(breaks, str) or breaks is None:
        breaks = _read_word("breaks", breaks, BREAKS)
    wishes = Wishes(center, vmin, vmax, robust, _read_scale(scale, bool(log)), breaks)
    if isinstance(seed, Pick):
        given = (data, background, classes, categories, ordered)
        if wishes.given() or options or marks or any(each is not None for each in given):
            raise BadValueError("a Pick is already chosen, so it takes no data and no options.")
        return seed
    for key in options:
        if key in _MISSPELT:
            raise BadValueError(f'unknown option "{key}". Did you mean "{_MISSPELT[key]}"?')
    if background is None:
        background = follow_theme(seed, theme_background)
    source = find_source(seed, {"background": background, "classes": classes, **options}, marks=bool(marks))
    warn_of_namesake(seed, source)

    parts = [] if data is None else split(data)
    unit = find_unit(parts)
    palette = isinstance(source, Seeded) and source.kind == "qualitative"
    asked = categories is not None or ordered is not None or (palette and bool(parts))
    if asked or is_categorical(parts, unit):
        found = find_categories(parts, unit, categories, ordered)
        unmet = wishes.for_quantities_only()
        count = len(found.values)
        # Booleans and categories that are numbers can serve as quantities too.
        as_quantities = bool(unmet) or classes not in (None, count) or count > MOST_DISTINCT
        if count and (asked or not (as_quantities and are_numbers(found.values))):
            if unmet:
                raise BadValueError(f"the data is categories, so {unmet[0]} does not apply.")
            return pick_for_categories(source, found)
    return pick_for_quantities(source, None if data is None else parts, unit, wishes)


def _read_word(name: str, word: object, choices: tuple[str, ...]) -> str:
    """One of the choices, in any letter case; the first if ``word`` is None."""
    tidy = choices[0] if word is None else str(word).strip().lower()
    if tidy not in choices:
        hint = did_you_mean(tidy, choices)
        raise BadValueError(f"{name} must be one of {', '.join(choices)}; not {brief(word)}.{hint}")
    return tidy


def _read_scale(scale: object, log: bool) -> str:
    name = _read_word("scale", scale, SCALES)
    if log and name in ("symlog", "quantile"):
        raise BadValueError(f'log=True and scale="{name}" disagree; give one of them.')
    return "log" if log else name
