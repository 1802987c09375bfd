"""Made-up data that tries a colormap in the ways real data does."""

import functools
import math
from collections.abc import Callable

import numpy as np

from crafted.color import Array
from crafted_studio._data.field import Field, make_field
from crafted_studio._data.points import topmost_dots

MARKS = "Lines, bars and points"  # The page draws this one itself.

_ROWS, _COLUMNS = 600, 840


def _plane() -> tuple[Array, Array]:
    y, x = np.mgrid[0:_ROWS, 0:_COLUMNS] / _ROWS
    return x, y


def _noise(seed: int, roughness: float, largest: float = 1.5) -> Array:
    """Noise of unit spread, whose amplitude falls with frequency by the power ``roughness``."""
    frequency = np.hypot(np.fft.fftfreq(_ROWS)[:, None], np.fft.rfftfreq(_COLUMNS)) * _ROWS
    phase = np.random.default_rng(seed).random(frequency.shape)
    noise = np.fft.irfft2(np.exp(2j * np.pi * phase) / np.hypot(frequency, largest) ** roughness)
    return np.asarray((noise - noise.mean()) / noise.std())


def _stirred(seed: int, eddies: int, smallest: float) -> tuple[Array, Array]:
    """Where each point was before eddies of falling size twisted the plane into fronts and filaments."""
    x, y = (each.astype(np.float32) for each in _plane())
    rng = np.random.default_rng(seed)
    for size in np.geomspace(smallest, 0.34, eddies).tolist():
        centre_x, centre_y, turn = (rng.random(3) * [1.4, 1, 1]).tolist()
        across, down = x - centre_x, y - centre_y
        angle = math.copysign(2.5 + 3.5 * turn, rng.normal()) / (1 + (across**2 + down**2) / size**2) ** 2
        cos, sin = np.cos(angle), np.sin(angle)
        x, y = centre_x + across * cos - down * sin, centre_y + across * sin + down * cos
    return x.astype(np.float64), y.astype(np.float64)


def _currents() -> Array:
    x, y = _stirred(11, 30, 0.05)
    return np.asarray(16 + 11 * np.tanh(1.6 * (y - 0.5) + 0.9 * (x - 0.7)))


def _anomaly() -> Array:
    x, y = _stirred(0, 16, 0.06)
    return np.asarray(2 * np.sin(4 * x - 1) * np.cos(3.4 * y - 0.4) + np.sin(3 * x + 4 * y))


def _terrain() -> Array:
    ridges = sum(-np.abs(_noise(20 + octave, 3.0, 2.0**octave * 2)) / 2**octave for octave in range(4))
    height = ridges + 0.9 * _noise(3, 2.4)
    return np.asarray(2400 * ((height - height.min()) / np.ptp(height)) ** 1.5)


def _phase() -> Array:
    x, y = _plane()
    z = 3.2 * (x - 0.7 + 1j * (y - 0.5)) + 1e-9
    wave = (z**2 - 1) * (z - 1.2 - 0.8j) ** 2 / (z**2 + 0.9 + 1.1j) * np.exp(1.5j * np.abs(z + 0.5))
    return np.asarray(np.degrees(np.angle(wave)))


def _regions() -> Array:
    x, y = _plane()
    x, y = x + 0.012 * _noise(7, 2.0, 5), y + 0.012 * _noise(8, 2.0, 5)
    rng, side = np.random.default_rng(2), 11
    sites, row, column = rng.random((2, 20, 20)), (y * side + 2).astype(int), (x * side + 2).astype(int)
    worth = np.clip(np.add.outer(np.sin(np.arange(20) / 2.4), np.cos(np.arange(20) / 2.9)), -2, 2)
    worth = 50 + 18 * worth + rng.normal(0, 8, worth.shape)
    nearest, value = np.full(x.shape, np.inf), np.zeros(x.shape)
    for down, across in np.ndindex(3, 3):
        cell = row + down - 1, column + across - 1
        away = np.hypot(cell[0] + sites[0][cell] - y * side - 2, cell[1] + sites[1][cell] - x * side - 2)
        value, nearest = np.where(away < nearest, worth[cell], value), np.minimum(away, nearest)
    return value


def _scatter() -> Array:
    rng = np.random.default_rng(4)
    along = rng.random(1800)
    x, y = np.array([np.cos(9 * along), np.sin(9 * along)]) * (0.2 + along) + rng.normal(0, 0.07, (2, 1800))
    top = topmost_dots(x, y)
    return np.where(top < 0, np.nan, np.clip(along + rng.normal(0, 0.04, 1800), 0, 1)[top])


def _test_pattern() -> Array:
    """Kovesi's ripple on a ramp: an even map shows it equally well from end to end."""
    x, y = _plane()
    ripple = 0.05 * (1 - y) ** 2
    return np.asarray(ripple + (1 - 2 * ripple) * x / x.max() + ripple * np.sin(2 * np.pi * x * _ROWS / 12))


SAMPLES: dict[str, Callable[[], Array]] = {
    "Currents": _currents,
    "Terrain": _terrain,
    "Anomaly": _anomaly,
    "Phase": _phase,
    "Regions": _regions,
    "Scatter": _scatter,
    "Test pattern": _test_pattern,
    MARKS: lambda: np.linspace(0, 1, 64),
}


@functools.cache
def sample(name: str) -> Field:
    return make_field(SAMPLES[name](), name, "sample data")
