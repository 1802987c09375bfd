"""The nine features of a curve, whose weighted sum is its utility (section 5.3.1, equation 1)."""

from dataclasses import dataclass

import numpy as np

from crafted.color import Array
from crafted_planner._additions.frame import to_tints

# Eight points around the a*b* plane, from +a* towards +b*.
_PERIMETER = 128 * np.exp(2j * np.pi * np.arange(8) / 8)


def distances(curves: Array) -> Array:
    """How near each CIELAB curve, of shape ``(..., n, 3)``, comes to each perimeter point."""
    return np.asarray(np.abs(to_tints(curves)[..., None] - _PERIMETER).min(axis=-2))


def raw_features(curves: Array) -> Array:
    """The eight distances, and the slope of the regression of chroma on L*."""
    level = curves[..., 0] - curves[..., 0].mean(axis=-1, keepdims=True)
    slope = (level * np.abs(to_tints(curves))).sum(axis=-1) / (level**2).sum(axis=-1)
    return np.concatenate([distances(curves), slope[..., None]], axis=-1)


@dataclass(frozen=True)
class Scale:
    """Brings the candidates' distances into 0..1, all by one factor, and their slopes into −1..1."""

    origin: Array
    unit: Array

    @classmethod
    def of(cls, candidates: Array) -> "Scale":
        raw = raw_features(candidates)
        unit = [np.ptp(raw[:, :8], axis=0).max()] * 8 + [np.abs(raw[:, 8]).max()]
        return cls(np.append(raw[:, :8].min(axis=0), 0), np.maximum(unit, 1e-9))

    def features(self, curves: Array) -> Array:
        return (raw_features(curves) - self.origin) / self.unit
