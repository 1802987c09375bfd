"""Aligning nine-point curves, and how tightly a cluster of them lies (the paper's section 3.3.1)."""

import numpy as np
from numpy.typing import NDArray

from crafted import color
from crafted.color import Array

Labels = NDArray[np.intp]

MIRROR = np.array([1.0, 1.0, -1.0])


def heading(curves: Array) -> Array:
    """The hue angle of each curve's first-to-middle vector."""
    return color.lab_to_lch(curves[:, curves.shape[1] // 2] - curves[:, 0])[:, 2]


def turned(curves: Array) -> Array:
    """Curves turned about the grey axis until their first-to-middle vectors point along +a*.

    The paper turns in three dimensions, which mixes lightness into chroma.
    """
    return color.rotate_hue(curves, -heading(curves)[:, None])


def from_start(curves: Array) -> Array:
    return curves - curves[:, :1]


def handedness(cluster: Array) -> Array:
    """+1 or −1 for each turned curve: −1 where its mirror image lies closer to the others."""
    sideways = from_start(cluster)[..., 2]
    signs = np.where(sideways[:, -1] < 0, -1.0, 1.0)
    for _ in range(3):
        signs = np.where(sideways @ (signs @ sideways) < 0, -1.0, 1.0)
    return signs


def reflected(cluster: Array) -> Array:
    """Turned curves, each mirrored where that brings it closer to the others."""
    return np.where(handedness(cluster)[:, None, None] < 0, cluster * MIRROR, cluster)


def tightness(curves: Array, labels: Labels) -> float:
    """The summed distance between corresponding points, averaged over each turned curve's fellows.

    Lower is tighter. Curves that are alone in their cluster are left out.
    """
    means = []
    for label in np.unique(labels):
        cluster = from_start(reflected(curves[labels == label]))
        if len(cluster) > 1:
            apart = np.linalg.norm(cluster[:, None] - cluster[None], axis=-1).sum(axis=(1, 2))
            means.append(apart / (len(cluster) - 1))
    return float(np.concatenate(means).mean()) if means else 0.0
