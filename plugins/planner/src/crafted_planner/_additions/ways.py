"""Every way to lay a ramp over the seed: the paper's two, and more for a wider choice."""

import functools
from collections.abc import Callable

import numpy as np

from crafted_planner._additions.frame import Tints
from crafted_planner._paper.align import Corpus, shifted, turned

_TWIST = 1.2  # Degrees of hue for each unit of L*.


def _mirrored(corpus: Corpus) -> Tints:
    return np.asarray(corpus.shapes.conj() * corpus.towards)


def _twisted(corpus: Corpus, way: int) -> Tints:
    return np.asarray(turned(corpus) * np.exp(1j * np.radians(way * _TWIST * corpus.above_seed)))


def _quartered(corpus: Corpus, degrees: int) -> Tints:
    return np.asarray(corpus.plain * np.exp(1j * np.radians(degrees)))


WAYS: dict[str, Callable[[Corpus], Tints]] = {
    "turned": turned,
    "shifted": shifted,
    "mirrored": _mirrored,
    "twisted": functools.partial(_twisted, way=1),
    "countertwisted": functools.partial(_twisted, way=-1),
    "shifted90": functools.partial(_quartered, degrees=90),
    "shifted180": functools.partial(_quartered, degrees=180),
    "shifted270": functools.partial(_quartered, degrees=270),
}

# The first round serves most seeds. The others are for greys and the corners of the gamut.
ROUNDS = (
    ("turned", "shifted", "mirrored"),
    ("twisted", "countertwisted"),
    ("shifted90", "shifted180", "shifted270"),
)
