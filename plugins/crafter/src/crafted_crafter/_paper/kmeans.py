"""k-means on every subset of eight features of a curve (the paper's section 3.3.2)."""

import itertools
from collections.abc import Callable

import numpy as np

from crafted.color import Array
from crafted_crafter._paper.shapes import Labels, from_start, reflected, tightness

MOST_CLUSTERS = 15


def features(curves: Array) -> dict[str, Array]:
    """The eight features of turned curves, each an (n, width) array whose variances sum to one."""
    shapes = from_start(reflected(curves))
    steps = np.diff(shapes, axis=1)
    lengths = np.linalg.norm(steps, axis=-1)
    headings = steps / lengths[..., None]
    angles = np.arccos(np.clip((headings[:, 1:] * headings[:, :-1]).sum(axis=-1), -1, 1))
    raw = {
        "local angles": angles,
        "sum of angles": angles.sum(axis=1),
        "local discriminability": lengths,
        "length": lengths.sum(axis=1),
        "speed": np.gradient(shapes, axis=1),
        "acceleration": np.diff(steps, axis=1),
        "curvature": np.array([_sphere_curvature(shape) for shape in shapes]),
        "turning points": (steps[:, 1:] * steps[:, :-1] < -1e-3).sum(axis=(1, 2)),
    }
    flat = {name: values.reshape(len(curves), -1).astype(float) for name, values in raw.items()}
    return {name: (x - x.mean(axis=0)) / (np.sqrt(x.var(axis=0).sum()) + 1e-12) for name, x in flat.items()}


def _sphere_curvature(points: Array) -> float:
    """1 / r of the sphere of best fit, by Taubin's algebraic fit, which also suits flat curves."""
    centred = points - points.mean(axis=0)
    squares = (centred**2).sum(axis=1)
    spread = 2 * np.sqrt(squares.mean())
    design = np.column_stack([(squares - squares.mean()) / spread, centred])
    return float(2 * abs(np.linalg.svd(design, full_matrices=False)[2][-1, 0]) / spread)


def search(
    curves: Array, smallest: int, random_state: int, progress: Callable[[float], None]
) -> tuple[Labels, tuple[str, ...]]:
    """The tightest clustering in which every cluster has ``smallest`` curves, and the features it used.

    Without a least size, tightness rewards splitting off single curves, which model nothing.
    """
    from sklearn.cluster import KMeans

    table = features(curves)
    subsets = [each for size in range(1, len(table) + 1) for each in itertools.combinations(table, size)]
    labels = np.zeros(len(curves), np.intp)
    best: tuple[float, Labels, tuple[str, ...]] = tightness(curves, labels), labels, ()
    for done, subset in enumerate(subsets, 1):
        points = np.hstack([table[name] for name in subset])
        distinct = len(np.unique(points.round(6), axis=0))
        for k in range(2, min(MOST_CLUSTERS, len(curves) // smallest, distinct) + 1):
            labels = KMeans(k, n_init=2, random_state=random_state).fit_predict(points).astype(np.intp)
            if np.bincount(labels).min() >= smallest and (score := tightness(curves, labels)) < best[0]:
                best = score, labels, subset
        progress(done / len(subsets))
    return best[1], best[2]
