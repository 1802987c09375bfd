"""From a generator's draft to a finished curve."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from crafted._errors import BadValueError, brief
from crafted.color import Array, delta_e, parse, rgb_to_lab
from crafted.curves._problem import TUNINGS, Problem
from crafted.curves._solver import least_squares

_MOST_STEPS = 12
_NEARLY_HIT = 0.6  # CIEDE2000
_SHIFT_WIDTH = 0.12  # Of the map's length.


def fit(
    draft: ArrayLike,
    through: Iterable[object] = (),
    *,
    kind: str = "sequential",
    at: Iterable[float | None] | None = None,
    fidelity: float = 1.0,
) -> Array:
    """A smooth curve near a draft, inside the gamut, and even in CIEDE2000, CAM02-UCS and L* at once.

    The draft may be rough, kinked and unevenly spaced; the result keeps its hues and its ends' lightness.
    Between vivid colours something must give: first exact evenness, then the last two or so units of
    CIEDE2000 from a colour in ``through``.

    Args:
        draft: Two or more sRGB rows in 0..1. A diverging draft has its centre halfway, which stays as it
            is. A cyclic one ends with its first colour. If a draft's lightness does not run one way
            (along each arm, if diverging), the result is even in the other two measures only.
        through: Colours to pass through. They should lie on the draft, or near it.
        kind: sequential, diverging or cyclic.
        at: For each colour in ``through``, its place in 0..1, or None to let it lie where it fits best.
        fidelity: How closely to keep to the draft's hue and colourfulness; above 1 is closer, and less even.

    Returns:
        256 sRGB rows for ``crafted.Colormap``; 257 if diverging, so that one is the centre.
    """
    if kind not in TUNINGS:
        raise BadValueError(f"kind must be one of {', '.join(TUNINGS)}; not {brief(kind)}.")
    if not 0 < fidelity < np.inf:
        raise BadValueError(f"fidelity must be above 0, not {brief(fidelity)}.")
    seeds = np.array([parse(each)[:3] for each in through]).reshape(-1, 3)
    problem = Problem(_read_draft(draft), seeds, kind, _read_places(at, len(seeds)), fidelity)
    best = least_squares(problem.residuals, problem.start, problem.low, problem.high, _MOST_STEPS)
    rows = problem.curve(best, np.linspace(0, 1, 257 if kind == "diverging" else 256))
    return rows


def _read_draft(draft: ArrayLike) -> Array:
    try:
        rows = np.array(draft, dtype=np.float64)
    except (TypeError, ValueError):
        rows = np.empty(0)
    if rows.ndim != 2 or rows.shape[1] != 3 or len(rows) < 2 or not (np.abs(rows - 0.5) <= 0.5 + 1e-6).all():
        raise BadValueError(
            f"a draft is two or more rows of red, green and blue in 0..1, not {brief(draft)}."
        )
    if np.ptp(rows, axis=0).max() < 1e-3:
        raise BadValueError("the draft is one flat colour.")
    return np.clip(rows, 0, 1)


def _read_places(at: Iterable[float | None] | None, count: int) -> Array:
    """NaN for a colour that may lie anywhere."""
    places = np.full(count, np.nan) if at is None else np.array(list(at), dtype=np.float64)
    if places.shape != (count,) or (np.abs(places - 0.5) > 0.5).any():
        raise BadValueError(f"at needs a place in 0..1, or None, for each of the {count} colours.")
    return places
