"""Choosing the next pair (section 5.3.3)."""

import numpy as np
from numpy.typing import NDArray

from crafted.color import Array
from crafted_planner._paper.belief import Belief

_TASTES = 250
_LAMBDA = 500.0
_NARROWEST_KERNEL = 1e-3


def by_disagreement(
    belief: Belief, features: Array, allowed: NDArray[np.bool_], rng: np.random.Generator
) -> tuple[int, int]:
    """The favourites of two tastes that are both likely and far apart.

    ``allowed`` is a symmetric matrix that says which pairs may be shown.
    """
    tastes = belief.sample(_TASTES)
    gaps = np.sqrt(np.maximum(2 - 2 * tastes @ tastes.T, 0))  # Tastes have length 1.
    density = _density(tastes, gaps)
    merit = np.outer(density, density) + _LAMBDA * gaps  # Equation 6.

    utility = tastes @ features.T
    favourite = utility.argmax(axis=1)
    usable = allowed[np.ix_(favourite, favourite)]
    i, j = _largest(np.where(usable, merit, -1) if usable.any() else gaps)
    # These are the two favourites, unless those may not be shown together.
    return _largest(np.where(allowed, utility[i][:, None] + utility[j], -np.inf))


def _density(tastes: Array, gaps: Array) -> Array:
    """A Gaussian kernel estimate at each taste, with the width of Scott's rule."""
    count, dimensions = tastes.shape
    spread = max(np.sqrt(tastes.var(axis=0).mean()), _NARROWEST_KERNEL)
    width = spread * count ** (-1 / (dimensions + 4))
    kernels = np.exp(-0.5 * (gaps / width) ** 2) / (np.sqrt(2 * np.pi) * width) ** dimensions
    return np.asarray(kernels.mean(axis=1))


def _largest(matrix: Array) -> tuple[int, int]:
    return divmod(int(matrix.argmax()), int(matrix.shape[1]))
