"""From a generator's draft to a finished curve."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from crafted._errors import BadValueError, brief
from crafted.color import Array, clip_gamut, interpolate, lab_to_rgb, parse, rgb_to_lab
from crafted.curves._appearance import appearance
from crafted.curves._problem import TUNINGS, Problem
from crafted.curves._solver import least_squares

_MOST_STEPS = 12
_NEARLY_HIT, _UNSEEN_PER_ROW = 0.5, 0.015  # CAM02-UCS and Oklab × 100. A row's own step is about 0.4.
_LEAST_STEP = 0.002  # L*


def fit(
    draft: ArrayLike,
    through: Iterable[object] = (),
    *,
    kind: str = "sequential",
    at: Iterable[float | None] | None = None,
    fidelity: float = 1.0,
    keep_lightness: bool = False,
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
            A colour with a place is held more firmly, and one at 0 or 1 is that end exactly.
        fidelity: How closely to keep to the draft's hue and colourfulness; above 1 is closer, and less even.
        keep_lightness: Keep the draft's L* at every place, so that only hue and colourfulness move.

    Returns:
        256 sRGB rows for ``crafted.Colormap``; 257 if diverging, so that one is the centre.
    """
    if kind not in TUNINGS:
        raise BadValueError(f"kind must be one of {', '.join(TUNINGS)}; not {brief(kind)}.")
    if not 0 < fidelity < np.inf:
        raise BadValueError(f"fidelity must be above 0, not {brief(fidelity)}.")
    if isinstance(through, str):
        raise BadValueError(f"through takes a list of colours, not {brief(through)}.")
    seeds = np.array([parse(each)[:3] for each in through]).reshape(-1, 3)
    rough = _read_draft(draft)
    problem = Problem(rough, seeds, kind, _read_places(at, len(seeds)), fidelity, keep_lightness)
    best = least_squares(problem.residuals, problem.start, problem.low, problem.high, _MOST_STEPS)
    places = np.linspace(0, 1, 257 if kind == "diverging" else 256)
    rows = problem.curve(best, places)
    anchors = [0, len(rows) - 1] + ([len(rows) // 2] if kind == "diverging" else [])
    for seed in seeds:
        anchors.append(_onto_seed(rows, seed, anchors))
    if keep_lightness:
        lightness = interpolate(rgb_to_lab(rough)[:, :1], places)
        rows = lab_to_rgb(clip_gamut(np.hstack([lightness, rgb_to_lab(rows)[:, 1:]])))
    for leg in problem.legs(len(rows)) if problem.ordered else []:
        _put_in_order(rows[leg])
    if kind == "cyclic":
        rows[[0, -1]] = rows[-1] if len(rows) - 1 in anchors[2:] else rows[0]
    return rows


def _onto_seed(rows: Array, seed: Array, anchors: list[int]) -> int:
    """Shift a curve in place so that a colour that it nearly hits is one of its rows, and return that row.

    The shift fades to nothing at the anchors on either side. It is not made if it could be seen.
    """
    seen, wanted = appearance(rows), appearance(seed)
    misses = np.linalg.norm([seen.ucs - wanted.ucs, seen.oklab - wanted.oklab], axis=-1).max(axis=0)
    row = int(misses.argmin())
    others = [anchor for anchor in anchors if anchor != row]
    room = min(abs(anchor - row) for anchor in others)
    if misses[row] <= min(_NEARLY_HIT, _UNSEEN_PER_ROW * room):
        knots = sorted([*others, row])
        share = np.interp(np.arange(len(rows)), knots, np.equal(knots, row))
        rows[:] = np.clip(rows + share[:, None] * (seed - rows[row]), 0, 1)
        rows[row] = seed
    return row


def _put_in_order(rows: Array) -> None:
    """Mend, in place, any row at which L* slips back between two of the fit's samples."""
    lab = rgb_to_lab(rows)
    way = np.sign(lab[-1, 0] - lab[0, 0])
    least_rise = _LEAST_STEP * np.arange(len(rows))
    spare = way * lab[:, 0] - least_rise
    mended = np.maximum.accumulate(np.clip(spare, spare[0], spare[-1]))
    slipped = mended != spare
    if slipped.any():
        lab[:, 0] = way * (mended + least_rise)
        rows[slipped] = lab_to_rgb(clip_gamut(lab[slipped]))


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
