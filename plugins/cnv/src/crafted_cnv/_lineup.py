"""The paper's task: four noisy fields, of which one may come from another model."""

from typing import Any, NamedTuple

import numpy as np

import crafted
from crafted.color import Array

_SIZE = 200
_GAP = 8
_KERNELS = 9
_DRAWS = 1_500
_SPLAT = 3.5  # Pixels: the σ of the mark that one draw leaves.
_FLOOR = 0.02  # A uniform share, without which the empty tails would decide the divergence.
_LEAST_DIVERGENCE = 0.01

# A kernel's parameters: x, y, the logs of its two σ, its angle, and the log of its weight.
_LOWEST = np.array([0.12, 0.12, np.log(0.05), np.log(0.05), 0, -0.7])
_HIGHEST = np.array([0.88, 0.88, np.log(0.17), np.log(0.17), np.pi, 0.7])
_NUDGE = np.array([0.1, 0.1, 0.3, 0.3, 0.5, 0.5])


class Lineup(NamedTuple):
    """Four fields, in reading order.

    Attributes:
        image: The 2 × 2 grid in the colormap, as RGBA floats for ``imshow``; the gaps are transparent.
        fields: The data, of shape ``(4, 200, 200)``, on one scale of 0..1.
        odd: The index of the field that does not belong; None if all four come from one model.
        divergence: The Kullback-Leibler divergence of the odd field's model from the others', in nats.
    """

    image: Array
    fields: Array
    odd: int | None
    divergence: float


def lineup(spec: object, *, divergence: float | None = None, random_state: int = 0) -> Lineup:
    """Draw a lineup in a map. The fields depend on the other arguments alone, so maps can be compared.

    Args:
        spec: Anything that ``crafted.get`` takes.
        divergence: How different the odd field is, from 0.01 to 0.5. By default it is drawn from the
            paper's range, 0.10 (hard) to 0.35 (easy). With 0, no field differs, as in half of the
            trials of the paper's second experiment.
        random_state: The same number gives the same fields.
    """
    colormap = crafted.get(spec)
    rng = np.random.default_rng(_read("random_state", random_state, crafted.Option.integer(0, 0, 2**32 - 1)))
    wanted = rng.uniform(0.10, 0.35)
    if divergence is not None:
        wanted = _read("divergence", divergence, crafted.Option.number(None, 0, 0.5))
    if 0 < wanted < _LEAST_DIVERGENCE:
        raise crafted.BadValueError(f"divergence must be 0, or a number from 0.01 to 0.5, not {wanted:g}.")
    target, decoy = models(wanted, rng)
    odd = int(rng.integers(4)) if wanted else None
    fields = np.array([_sample(target if index == odd else decoy, rng) for index in range(4)])
    fields /= fields.max()
    image = np.zeros((2 * _SIZE + _GAP, 2 * _SIZE + _GAP, 4))
    for index, field in enumerate(fields):
        top, left = (place * (_SIZE + _GAP) for place in divmod(index, 2))
        image[top : top + _SIZE, left : left + _SIZE] = colormap(field)
    return Lineup(image, fields, odd, _divergence(target, decoy))


def _read(name: str, value: object, option: crafted.Option) -> Any:
    try:
        return option.read(value)
    except crafted.BadValueError as error:
        raise crafted.BadValueError(f"{name} {error}") from None


def models(divergence: float, rng: "np.random.Generator") -> tuple[Array, Array]:
    """A random target density, and a decoy whose kernels are nudged just enough to diverge this much."""
    kernels = rng.uniform(_LOWEST, _HIGHEST, (_KERNELS, 6))
    target = _density(kernels)
    if not divergence:
        return target, target
    low, high = 0.0, 3.0
    nudge = rng.normal(0, _NUDGE, kernels.shape)
    while _divergence(target, _density(kernels + high * nudge)) < divergence:
        nudge = rng.normal(0, _NUDGE, kernels.shape)
    for _ in range(14):
        middle = (low + high) / 2
        decoy = _density(kernels + middle * nudge)
        low, high = (middle, high) if _divergence(target, decoy) < divergence else (low, middle)
    return target, decoy


def _density(kernels: Array) -> Array:
    axis = (np.arange(_SIZE) + 0.5) / _SIZE
    total = np.zeros((_SIZE, _SIZE))
    for x, y, log_long, log_short, angle, log_weight in kernels:
        right, down = axis[None] - x, axis[:, None] - y
        along = (right * np.cos(angle) + down * np.sin(angle)) / np.exp(log_long)
        across = (down * np.cos(angle) - right * np.sin(angle)) / np.exp(log_short)
        total += np.exp(log_weight - (along**2 + across**2) / 2)
    return np.asarray((1 - _FLOOR) * total / total.sum() + _FLOOR / total.size)


def _divergence(target: Array, decoy: Array) -> float:
    return float((target * np.log(target / decoy)).sum())


def _sample(density: Array, rng: "np.random.Generator") -> Array:
    hits = rng.multinomial(_DRAWS, density.ravel()).reshape(density.shape)
    pixel = np.arange(_SIZE)
    blur = np.exp(-0.5 * ((pixel[:, None] - pixel) / _SPLAT) ** 2)
    blur /= blur.sum(axis=1, keepdims=True)
    return np.asarray(blur @ hits @ blur.T)
