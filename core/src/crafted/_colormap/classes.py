"""Where along a map its classes are taken."""

import itertools
from collections.abc import Callable

import numpy as np

from crafted.color import Array, arc_length


def class_positions(n: int, kind: str, pins: list[float], sample: Callable[[], Array]) -> Array:
    """``n`` positions in 0..1 that include the pins, as far as there is room, as evenly as that allows.

    ``sample`` gives the map's CIELAB colours at even positions.
    """
    if kind == "cyclic":
        return _around(n, pins)
    if not pins:
        return np.linspace(0, 1, n) if n > 1 else np.array([0.5])
    if kind == "diverging" and n > 1:
        return _mirrored(n, pins)
    # By perceived distance, because a map slows down near a vivid seed.
    lab = sample()
    places = np.linspace(0, 1, len(lab))
    along = arc_length(lab) + 1e-3 * places
    along /= along[-1]
    return np.interp(_along(n, np.interp(pins, places, along).tolist()), along, places)


def _along(n: int, pins: list[float]) -> Array:
    pins = sorted(set(pins[:n]))
    if n == len(pins):
        return np.array(pins)
    if len(pins) == 1:
        # Equal steps matter more than reach: give up at most one step of range to keep them.
        index = np.arange(n)
        room = np.minimum(_ratio(pins[0], index), _ratio(1 - pins[0], n - 1 - index))
        return np.asarray(np.clip(pins[0] + (index - room.argmax()) * room.max(), 0, 1))
    # Hand the spare classes out one by one, each to the stretch that keeps the longest steps.
    lengths = np.diff([0, *pins, 1])
    counts = np.array([0, *[1] * (len(pins) - 1), 0])
    for _ in range(n - len(pins)):
        counts[(lengths / (counts + 1)).argmax()] += 1
    inner = lengths[1:-1] / counts[1:-1]
    before, after = np.minimum(_ratio(lengths[[0, -1]], counts[[0, -1]]), inner.max())
    places = [pins[0] - before * counts[0], *pins, pins[-1] + after * counts[-1]]
    return np.asarray(np.clip(np.interp(np.arange(n), np.cumsum([0, *counts]), places), 0, 1))


def _mirrored(n: int, pins: list[float]) -> Array:
    """The same distances from the centre in both arms, so that mirrored classes match in lightness."""
    ranks: Array = np.arange(n // 2, dtype=np.float64) + (1.0 if n % 2 else 0.5)
    reaches = [(int(pin > 0.5), abs(2 * pin - 1)) for pin in pins if abs(2 * pin - 1) > 0.02][:2]
    # Each pin may take the class just inside it, one of the next few, or none at a high price.
    starts = [int(np.searchsorted(ranks / ranks[-1], reach)) for _, reach in reaches]
    choices = [[*range(max(start - 1, 0), min(start + 3, len(ranks))), None] for start in starts]
    best = np.inf, np.tile(ranks / ranks[-1], (2, 1))
    for indices in itertools.product(*choices):
        held = [(index, *each) for index, each in zip(indices, reaches, strict=True) if index is not None]
        arms = _arms(ranks, held)
        paces = np.diff(arms, prepend=0) / np.diff(ranks, prepend=0)
        if (paces > 0).all() and np.abs(arms[0] - arms[1]).max() < 0.03:
            cost = paces.std() / paces.mean() + 0.4 * (1 - arms.max()) + 10 * indices.count(None)
            best = min(best, (cost, arms), key=lambda each: each[0])
    arms = best[1]
    return np.concatenate([0.5 - arms[0, ::-1] / 2, [0.5] * (n % 2), 0.5 + arms[1] / 2])


def _arms(ranks: Array, held: list[tuple[int, int, float]]) -> Array:
    """Both arms' distances from the centre, given (class, side, distance) for some."""
    known = dict(sorted((float(ranks[index]), reach) for index, _, reach in held))
    last, reach = [(1.0, 1.0), *known.items()][-1]
    known.setdefault(float(ranks[-1]), min(1.0, reach * ranks[-1] / last) if held else 1.0)
    arms = np.tile(np.interp(ranks, [0, *known], [0, *known.values()]), (2, 1))
    for index, side, reach in held:
        arms[side, index] = reach
    return arms


def _around(n: int, pins: list[float]) -> Array:
    pins = sorted({pin % 1 for pin in pins[:n]}) or [0.0]
    ends = [*pins, pins[0] + 1]
    counts = np.ones(len(pins), int)
    for _ in range(n - len(pins)):
        counts[(np.diff(ends) / (counts + 0.5)).argmax()] += 1
    stretches = zip(itertools.pairwise(ends), counts, strict=True)
    return np.sort(np.concatenate([np.linspace(*pair, k, endpoint=False) for pair, k in stretches]) % 1)


def _ratio(length: float | Array, count: np.ndarray) -> Array:
    return np.where(count > 0, length / np.maximum(count, 1), np.inf)
