"""How far apart two colours are for the reader who sees the least difference."""

import numpy as np

from crafted.color import CVD_KINDS, Array, cvd_matrix, delta_e, linear_to_lab, rgb_to_linear


def views(rgb: Array) -> Array:
    """CIELAB of ``n`` colours under normal, deutan, protan and tritan vision, of shape ``(4, n, 3)``."""
    matrices = np.array([np.eye(3), *(cvd_matrix(kind).T for kind in CVD_KINDS)])
    return linear_to_lab(np.clip(rgb_to_linear(rgb) @ matrices, 0, 1))


def separation(these: Array, those: Array) -> Array:
    """The least CIEDE2000 in any view, with a row for each of ``these`` and a column for each of ``those``."""
    return np.asarray(delta_e(these[:, :, None], those[:, None]).min(axis=0))
