"""Elastic shape distances, clustered by a Chinese restaurant process (the paper's section 3.3.1)."""

from collections.abc import Callable

import numpy as np

from crafted import color
from crafted.color import Array
from crafted_crafter._paper.shapes import MIRROR, Labels

SHAPE_WEIGHT = 0.5  # The paper's w.
_SEGMENTS = 12
_MOVES = ((1, 1), (1, 2), (2, 1), (2, 3), (3, 2))  # The slopes that a reparametrisation may take.
_DIMENSIONS = 4
_CONCENTRATION = 1.0
_SWEEPS, _BURN_IN = 400, 150


def elastic_distances(curves: Array) -> Array:
    """Angles between turned curves' square-root velocities, at the best reparametrisation and mirror."""
    steps = np.diff([color.resample(curve, _SEGMENTS + 1) for curve in curves], axis=1)
    lengths = np.linalg.norm(steps, axis=-1, keepdims=True)
    q = steps / np.sqrt(lengths * lengths.sum(axis=1, keepdims=True))
    likeness = np.maximum(_best_match(q, q), _best_match(q, q * MIRROR))
    return np.asarray(np.arccos(np.clip(np.maximum(likeness, likeness.T), -1, 1)))


def _best_match(first: Array, second: Array) -> Array:
    """The greatest inner product of every pair over warps of time, by dynamic programming."""
    inner = np.einsum("aic,bjc->ijab", first, second)
    best = np.full((_SEGMENTS + 1, _SEGMENTS + 1, len(first), len(second)), -np.inf)
    best[0, 0] = 0
    for i, j in np.ndindex(_SEGMENTS, _SEGMENTS):
        for di, dj in _MOVES:
            if i + di <= _SEGMENTS and j + dj <= _SEGMENTS:
                tick = np.arange(di * dj)
                gain = inner[i + tick // dj, j + tick // di].sum(axis=0) / np.sqrt(di * dj)
                np.maximum(best[i + di, j + dj], best[i, j] + gain, out=best[i + di, j + dj])
    return np.asarray(best[-1, -1])


def distances(curves: Array) -> Array:
    """w × shape distance + (1 − w) × length difference, each first scaled to a mean of one."""
    length = np.linalg.norm(np.diff(curves, axis=1), axis=-1).sum(axis=1)
    shape, size = elastic_distances(curves), np.abs(length[:, None] - length)
    return np.asarray(
        SHAPE_WEIGHT * shape / (shape.mean() + 1e-9) + (1 - SHAPE_WEIGHT) * size / (size.mean() + 1e-9)
    )


def sample(apart: Array, random_state: int, progress: Callable[[float], None]) -> Labels:
    """Cluster by distances, inferring how many clusters there are and how wide.

    The distances are embedded by classical scaling, and a Gibbs sampler draws from a Dirichlet-process
    mixture of round Gaussians. The result is the draw closest to how often each pair sat together.
    """
    n, rng = len(apart), np.random.default_rng(random_state)
    centring = np.eye(n) - 1 / n
    values, vectors = np.linalg.eigh(-centring @ apart**2 @ centring / 2)
    points = vectors[:, -_DIMENSIONS:] * np.sqrt(np.maximum(values[-_DIMENSIONS:], 0))
    prior = float(points.var(axis=0).max()) + 1e-9
    labels, width, draws = np.arange(n), prior / 20, []
    for sweep in range(_SWEEPS):
        _reseat(points, labels, width, prior, rng)
        sizes, sums = _totals(points, labels)
        variance = 1 / (sizes / width + 1 / prior)
        means = rng.normal(sums * (variance / width)[:, None], np.sqrt(variance)[:, None])
        width = float(((points - means[labels]) ** 2).sum() + 1e-3 * prior) / rng.chisquare(points.size)
        if sweep >= _BURN_IN:
            draws.append(labels.copy())
        progress((sweep + 1) / _SWEEPS)
    together = np.mean([draw[:, None] == draw for draw in draws], axis=0)
    closest = min(draws, key=lambda draw: (((draw[:, None] == draw) - together) ** 2).sum())
    return np.asarray(np.unique(closest, return_inverse=True)[1])


def _totals(points: Array, labels: Labels) -> tuple[Labels, Array]:
    """The size and summed position of every table; there is always an empty one."""
    sums = np.zeros((len(points) + 1, points.shape[1]))
    np.add.at(sums, labels, points)
    return np.bincount(labels, minlength=len(sums)), sums


def _reseat(points: Array, labels: Labels, width: float, prior: float, rng: np.random.Generator) -> None:
    sizes, sums = _totals(points, labels)
    for index, point in enumerate(points):
        sizes[labels[index]] -= 1
        sums[labels[index]] -= point
        tables = np.append(np.flatnonzero(sizes), sizes.argmin())
        variance = 1 / (sizes[tables] / width + 1 / prior)
        miss = ((point - sums[tables] * (variance / width)[:, None]) ** 2).sum(axis=1)
        log_odds = np.log(np.where(sizes[tables], sizes[tables], _CONCENTRATION))
        log_odds -= (miss / (variance + width) + len(point) * np.log(variance + width)) / 2
        labels[index] = tables[(log_odds + rng.gumbel(size=len(tables))).argmax()]
        sizes[labels[index]] += 1
        sums[labels[index]] += point
