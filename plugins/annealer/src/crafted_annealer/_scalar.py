"""Core's colour maths for one colour at a time, because compiled code cannot call NumPy functions of ours."""

import math
from typing import TypeAlias

import numpy as np

from crafted import color
from crafted.color import Array
from crafted_annealer._jit import inner

Triple: TypeAlias = tuple[float, float, float]

_KNEE = 6 / 29
_SLOPE = 3 * _KNEE**2


def _to_relative_xyz() -> Array:
    lightness, a, b = color.linear_to_lab(np.eye(3)).T
    return np.array([((lightness + 16) / 116 + shift) ** 3 for shift in (a / 500, 0, -b / 200)])


_TO_XYZ = _to_relative_xyz()
_FROM_XYZ = np.linalg.inv(_TO_XYZ).astype(np.float64)

# Ottosson (2020), "A perceptual color space for image processing".
_TO_LMS = np.array(
    [
        [0.4122214708, 0.5363325363, 0.0514459929],
        [0.2119034982, 0.6806995451, 0.1073969566],
        [0.0883024619, 0.2817188376, 0.6299787005],
    ]
)
_LMS_TO_OKLAB = color.linear_to_oklab(np.linalg.inv(_TO_LMS).T).T.copy()


@inner
def times(matrix: Array, v: Triple) -> Triple:
    return (
        matrix[0, 0] * v[0] + matrix[0, 1] * v[1] + matrix[0, 2] * v[2],
        matrix[1, 0] * v[0] + matrix[1, 1] * v[1] + matrix[1, 2] * v[2],
        matrix[2, 0] * v[0] + matrix[2, 1] * v[1] + matrix[2, 2] * v[2],
    )


@inner
def _cube(f: float) -> float:
    return f * f * f if f > _KNEE else _SLOPE * (f - 4 / 29)


@inner
def _root(x: float) -> float:
    return math.pow(x, 1 / 3) if x > _KNEE**3 else x / _SLOPE + 4 / 29


@inner
def _clip(x: float) -> float:
    return 0.0 if x < 0 else 1.0 if x > 1 else x


@inner
def lab_to_linear(lab: Triple) -> Triple:
    f = (lab[0] + 16) / 116
    return times(_FROM_XYZ, (_cube(f + lab[1] / 500), _cube(f), _cube(f - lab[2] / 200)))


@inner
def linear_to_oklab(linear: Triple) -> Triple:
    """Of the nearest colour in sRGB."""
    long, medium, short = times(_TO_LMS, (_clip(linear[0]), _clip(linear[1]), _clip(linear[2])))
    return times(_LMS_TO_OKLAB, (math.pow(long, 1 / 3), math.pow(medium, 1 / 3), math.pow(short, 1 / 3)))


@inner
def seen_lab(simulation: Array, linear: Triple) -> Triple:
    """CIELAB as seen through a CVD matrix."""
    r, g, b = times(simulation, linear)
    x, y, z = times(_TO_XYZ, (_clip(r), _clip(g), _clip(b)))
    f = _root(y)
    return 116 * f - 16, 500 * (_root(x) - f), 200 * (f - _root(z))


@inner
def _vividness(chroma: float) -> float:
    cube = chroma * chroma * chroma
    seventh = cube * cube * chroma
    return math.sqrt(seventh / (seventh + 25.0**7))


@inner
def delta_e(one: Triple, two: Triple) -> float:
    """CIEDE2000, with hues as unit vectors: only blues need any trigonometry."""
    (l1, a1, b1), (l2, a2, b2) = one, two
    stretch = 1.5 - 0.5 * _vividness((math.sqrt(a1 * a1 + b1 * b1) + math.sqrt(a2 * a2 + b2 * b2)) / 2)
    a1, a2 = a1 * stretch, a2 * stretch
    c1, c2 = math.sqrt(a1 * a1 + b1 * b1), math.sqrt(a2 * a2 + b2 * b2)
    chroma = (c1 + c2) / 2

    x, y = a1 * c2 + a2 * c1, b1 * c2 + b2 * c1  # Along the mean hue.
    length = math.sqrt(x * x + y * y) + 1e-300
    cos1, sin1 = x / length, y / length
    cos2, sin2 = cos1 * cos1 - sin1 * sin1, 2 * sin1 * cos1
    cos3, sin3 = cos2 * cos1 - sin2 * sin1, sin2 * cos1 + cos2 * sin1
    cos4, sin4 = cos2 * cos2 - sin2 * sin2, 2 * sin2 * cos2
    t = (
        1
        - 0.17 * (cos1 * _COS30 + sin1 * 0.5)
        + 0.24 * cos2
        + 0.32 * (cos3 * _COS6 - sin3 * _SIN6)
        - 0.20 * (cos4 * _COS63 + sin4 * _SIN63)
    )
    from_middle = (l1 + l2 - 100) * (l1 + l2 - 100) / 4
    d_lightness = (l2 - l1) / (1 + 0.015 * from_middle / math.sqrt(20 + from_middle))
    d_chroma = (c2 - c1) / (1 + 0.045 * chroma)
    d_hue = math.sqrt(abs(2 * (c1 * c2 - a1 * a2 - b1 * b2))) / (1 + 0.015 * chroma * t)
    total = d_lightness * d_lightness + d_chroma * d_chroma + d_hue * d_hue
    if y < 0:  # The rotation term is below a millionth on the other half of the hue circle.
        off = (math.atan2(y, x) * (180 / math.pi) + 85) / 25
        rotation = -2 * _vividness(chroma) * math.sin(math.pi / 3 * math.exp(-off * off))
        total += rotation * d_chroma * (d_hue if a1 * b2 > a2 * b1 else -d_hue)
    return math.sqrt(total)


_COS30, _COS6, _COS63 = np.cos(np.radians([30, 6, 63]))
_SIN6, _SIN63 = np.sin(np.radians([6, 63]))
