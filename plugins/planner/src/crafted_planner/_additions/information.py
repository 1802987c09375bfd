"""Choosing the pair whose answer is expected to tell most. It learns faster than the paper's disagreement."""

import numpy as np
from numpy.typing import NDArray

from crafted.color import Array
from crafted_planner._paper.belief import Belief, likelihood

_PAIRS = 1000  # Drawn at random.
_TASTES = 250


def by_information(
    belief: Belief, features: Array, allowed: NDArray[np.bool_], rng: np.random.Generator
) -> tuple[int, int]:
    """Of the allowed pairs, the one whose answer has most mutual information with the taste.

    That is the entropy of the answer, less its mean entropy once the taste is known. "Same" is left out,
    as the model gives it under one chance in a hundred.
    """
    pairs = np.argwhere(np.triu(allowed))
    pairs = pairs[rng.choice(len(pairs), min(_PAIRS, len(pairs)), replace=False)]
    utility: np.ndarray = (features @ belief.sample(_TASTES).T).astype(np.float32)  # Three times as fast.
    chance_of_left = likelihood(utility[pairs[:, 0]] - utility[pairs[:, 1]], "left")
    information = _entropy(chance_of_left.mean(axis=1)) - _entropy(chance_of_left).mean(axis=1)
    one, other = pairs[information.argmax()]
    return int(one), int(other)


def _entropy(chance: Array) -> Array:
    return np.asarray(-chance * np.log(chance) - (1 - chance) * np.log(1 - chance))
