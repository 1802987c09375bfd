"""A second hue for a seed, which colour-blind readers can tell from it.

The paper turns the seed by 115° (its section 3.6). At a fixed angle many pairs are confused, so here that
angle is where a search begins.
"""

import numpy as np

from crafted import color, curves
from crafted.color import Array
from crafted_crafter._additions.seed import Seed
from crafted_crafter._additions.space import CIELAB_CHROMA, Path

_PAPER_ANGLE = 115.0  # Degrees of CIELAB hue, as are the next two.
_ANGLES = np.arange(55.0, 176.0, 10.0)
_PARTNER_OF_GREY = 40.0  # A warm red, as in ColorBrewer's RdGy.

_LIGHTNESS = 52.0
_CHROMAS = 12.5, 16.0  # A partner is as vivid as its seed, within these.
_FULL_CHROMA_AT = 46.0  # L*. Below it, a partner's arm keeps its saturation.

_COMFORTABLE_GAP = 17.0  # CIEDE2000
_COST_PER_DEGREE, _COST_OF_MUD, _COST_PER_GAP = 1 / 60, 2.0, 1 / 4


def partners(seed: Seed, arm: Array, angle: float | None) -> list[Seed]:
    """Partners, best first: at the ``angle`` if given, and else as near to the paper's as is safe.

    ``arm`` is the seed's own half of the map, in sRGB, from its end to the middle.
    """
    turns = np.concatenate([_ANGLES, -_ANGLES]) if angle is None else np.array([angle])
    own_hue = seed.cielab_hue if seed.cielab_chroma > 1 else _PARTNER_OF_GREY - _PAPER_ANGLE
    chroma = np.clip(seed.peak, *_CHROMAS) / CIELAB_CHROMA
    lch = np.stack(np.broadcast_arrays(_LIGHTNESS, chroma, own_hue + turns), axis=-1)
    swatches = color.lab_to_rgb(color.fit_gamut(color.lch_to_lab(lch)) * (1, 0.97, 0.97))

    gaps = curves.arm_gap(_rough_maps(arm, swatches)).min(axis=-1)
    costs = (
        _COST_PER_DEGREE * np.abs(np.abs(turns) - _PAPER_ANGLE)
        + _COST_OF_MUD * curves.mud(swatches)
        + _COST_PER_GAP * np.maximum(_COMFORTABLE_GAP - gaps, 0)
        - gaps / 200  # Breaks the tie between the two ways round.
    )
    return [Seed(swatches[index]) for index in np.argsort(np.round(costs, 9), kind="stable")[:3]]


def _rough_maps(arm: Array, swatches: Array) -> Array:
    """For each swatch, the arm joined to one of the swatch's hue."""
    lightness = color.rgb_to_lab(arm[::-1])[:, 0]
    partner = Path.of(swatches[:, None])
    share = np.minimum((lightness + 16) / (_FULL_CHROMA_AT + 16), 1)
    others = Path(lightness, partner.chroma * share, partner.hue).capped().rgb()
    return np.concatenate([np.broadcast_to(arm, others.shape), others[:, 1:]], axis=1)
