"""Many designs for one request, made on every core."""

import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from typing import Any

import numpy as np

from crafted import Colormap, Request, color, curves
from crafted_annealer._brief import read_brief
from crafted_annealer._design import run
from crafted_annealer._progress import Progress

_COLORFULNESS = (None, 0.55, 0.15, 0.8, 0.35, 0.0, 1.0)  # Tried in turn, unless one was asked for.
_APART = 9.0, 7.5, 6.0, 4.0  # Mean CIEDE2000 between two maps.
_MORE_UNEVEN = 0.06
_RAISED_DARK_ENDS = 0.4, 0.13, 0.26  # Shares of the range.


def suggest(request: Request, n: int) -> list[Colormap]:
    """The request's own design, then others that differ. A callback hears of each as it is done."""
    steered = request.options["maximize"] or request.options["minimize"]
    changes = _changes(request, n + 2 if steered else 2 * n + 6)
    count = len(changes)
    over = False

    def make(change: dict[str, Any]) -> Colormap:
        options = {key: change.get(key, value) for key, value in request.options.items()}
        common = {key: change[key] for key in ("random_state", "lightness") if key in change}
        own = replace(request, options=options, notes=[], **common)
        made = run(own, Progress(lambda *_: over))
        return made.replace(recipe={"options": change, "notes": own.notes})

    # Other people's metrics need not be safe to call from two threads.
    pool = ThreadPoolExecutor(1 if steered else min(count, os.cpu_count() or 1))
    found = []
    try:
        with Progress(request.options["callback"]) as progress:
            for each in pool.map(make, changes):
                found.append(each)
                if progress(lambda: found[-1], len(found) / count):
                    break
    finally:
        over = True
        pool.shutdown(cancel_futures=True)
    return _distinct_first(_sound(found, n), n)


def _sound(maps: list[Colormap], n: int) -> list[Colormap]:
    """Those in which no more gave way than in the first, if there are enough."""
    notes = len(maps[0].recipe["notes"])
    most_uneven = color.unevenness(maps[0].lab(25)) + _MORE_UNEVEN
    sound = [
        each
        for each in maps
        if len(each.recipe["notes"]) <= notes and color.unevenness(each.lab(25)) <= most_uneven
    ]
    return sound if len(sound) >= n else maps


def _changes(request: Request, count: int) -> list[dict[str, Any]]:
    """The options to change for each design. What the user set stays, but for the random state."""
    ranges = _narrower(request)
    changes = []
    for k in range(count):
        change: dict[str, Any] = {"random_state": (request.random_state + k) % 2**32}
        amount = _COLORFULNESS[k % len(_COLORFULNESS)]
        if request.options["colorfulness"] is None and amount is not None:
            change["colorfulness"] = amount
        if ranges and k >= count / 2:
            change["lightness"] = ranges[k % len(ranges)]
        changes.append(change)
    return changes


def _narrower(request: Request) -> list[tuple[float, float]]:
    """Other lightness ranges, for when seeds leave hue and chroma little freedom."""
    if request.lightness or request.options["pin"]:
        return []
    brief = read_brief(replace(request, notes=[]), np.random.default_rng(0))
    if brief.profile.legs == 1 and not brief.pins:
        return []
    low, high = brief.profile.low, brief.profile.high
    levels = [pin.lab[0] for pin in brief.pins]
    lows = [min([low + share * (high - low), *levels]) for share in _RAISED_DARK_ENDS]
    return [(max(float(np.floor(each)), 0.0), min(float(np.ceil(high)), 100.0)) for each in lows]


def _distinct_first(maps: list[Colormap], n: int) -> list[Colormap]:
    labs = [each.lab(17) for each in maps]
    if maps[0].kind != "sequential":  # A mirror image is no new design, so all are compared cool side first.
        labs = [lab[::-1] if lab[:8, 1:].sum() > lab[9:, 1:].sum() else lab for lab in labs]
    first = curves.choose_distinct(labs, n, _APART)
    return [maps[k] for k in first] + [each for k, each in enumerate(maps) if k not in first]
