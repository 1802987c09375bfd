"""The papers' spacing: every step the same size in CIEDE2000."""

import numpy as np

from crafted._colormap.colormap import Colormap
from crafted._errors import BadValueError
from crafted._interfaces.request import RGB
from crafted.color import Array, arc_length, blend, rgb_to_lab

_SAMPLES = 2049  # Odd, so that one is the centre of a diverging map.


def space_in_ciede2000(colormap: Colormap, background: RGB) -> Colormap:
    """The same curve, walked at one pace as it is seen on the background.

    A diverging map keeps its centre, so each arm has its own pace.
    """
    if colormap.discrete:
        raise BadValueError("spacing applies to smooth maps, and this one is a set of separate colours.")
    count = max(len(colormap.colors), 256)
    places = np.linspace(0, 1, _SAMPLES)
    lab = rgb_to_lab(blend(colormap(places), background))
    if colormap.kind == "diverging":
        count |= 1
        centre = _SAMPLES // 2
        share = np.concatenate([_share(lab[: centre + 1]), 1 + _share(lab[centre:])[1:]]) / 2
    else:
        share = _share(lab)
    even = np.interp(np.linspace(0, 1, count), share, places)
    return colormap.replace(colors=colormap(even), stops=None, kind=colormap.kind)


def _share(lab: Array) -> Array:
    """How much of the curve's length lies before each colour."""
    length = arc_length(lab)
    return length / length[-1] if length[-1] > 0 else np.linspace(0, 1, len(lab))
