"""Keeping a map off the background, so that it can colour points and lines.

An area that is nearly the colour of the page still has its neighbours to show it. A point has none.
The map is adjusted rather than made again, so it keeps its hues and its seeds, whoever generated it.
"""

import numpy as np

from crafted._colormap.colormap import Colormap
from crafted._interfaces.request import Request
from crafted._pick.naming import fitted_name
from crafted.color import Array, delta_e, fit_gamut, lab_to_rgb, rgb_to_lab
from crafted.curves import SEED_TOLERANCE

# In L*. These give a WCAG contrast of about 1.5 on white, and of 2 on near-black.
_MARGIN_ON_LIGHT = 16.0
_MARGIN_ON_DARK = 25.0
_UNCHANGED_BEYOND = 50.0  # Colours this far in L* from the background stay as they are.
_CENTRE_BEYOND_SEED = 3.0  # In L*: a diverging map's centre stays its palest colour.
_VIVID_ENOUGH = 18.0  # In CIEDE2000 from the background. A seed such as gold shows by its hue alone.
_LEAST_PART = 0.4  # A ramp that is cut shorter than this loses more than it gains.


def for_marks(colormap: Colormap, request: Request) -> Colormap:
    """A smooth map with no colour that a point would vanish in; the same object if it had none."""
    if colormap.has_alpha or colormap.discrete:  # It fades on purpose, or has no part to spare.
        return colormap
    lab, background = rgb_to_lab(colormap.colors[:, :3]), rgb_to_lab(request.background)
    away = 1 if request.dark else -1
    clearances = away * (lab[:, 0] - background[0])

    seeds = [seed for seed in map(rgb_to_lab, request.seeds) if delta_e(lab, seed).min() <= SEED_TOLERANCE]
    seen = [seed for seed in seeds if delta_e(seed, background) >= _VIVID_ENOUGH]
    faintest_seed = min((away * (seed[0] - background[0]) for seed in seen), default=np.inf)
    margin = _MARGIN_ON_DARK if request.dark else _MARGIN_ON_LIGHT
    if colormap.kind == "sequential":
        return _cut(colormap, clearances, min(margin, faintest_seed))

    least, wanted = clearances.min(), min(margin, faintest_seed - _CENTRE_BEYOND_SEED)
    knee = min(_UNCHANGED_BEYOND, faintest_seed, clearances.max())
    if not -margin <= least < wanted < knee:  # It is clear already, or lies well to both sides.
        return colormap
    moved = clearances < knee
    lab[moved, 0] = background[0] + away * np.interp(clearances[moved], [least, knee], [wanted, knee])
    colors = colormap.colors[:, :3].copy()
    colors[moved] = lab_to_rgb(fit_gamut(lab[moved])).clip(0, 1)
    return colormap.replace(colors=colors, name=fitted_name(colormap), kind=colormap.kind)


def _cut(ramp: Colormap, clearances: Array, margin: float) -> Colormap:
    """The ramp without the end that is within the margin, but for the one colour that bounds it."""
    clear = np.flatnonzero(clearances >= margin)
    if len(clear) < _LEAST_PART * len(clearances) or len(clear) >= len(clearances) - 1:
        return ramp
    part = slice(max(clear[0] - 1, 0), clear[-1] + 2)
    stops = ramp.stops[part]
    stops = (stops - stops[0]) / np.ptp(stops)
    return ramp.replace(colors=ramp.colors[part], stops=stops, name=fitted_name(ramp), kind=ramp.kind)
