"""Whether a map draws contours that are not in the data."""

import numpy as np

import crafted
from crafted.color import rgb_to_cam02_ucs, rgb_to_lab
from crafted.curves import band
from crafted_uniformity._finding import Finding, at_most
from crafted_uniformity._samples import ONE_COLOUR, UNORDERED, Samples, sample

# A band shows sooner among vivid colours. The joints of ColorBrewer's ramps of one hue hardly show, and pass.
_COLORFULNESS = (37.0, 42.0)  # CAM02-UCS
_SHOWS = (0.8, 0.6)  # The strength from which a band shows, at each of those.

_NEAR_BLACK = 15.0  # L*. Below it, the models see a change of pace even in a plain grey ramp.
_ROUNDING = 2.0  # CAM02-UCS: the largest second difference that rounding to 8 bits can make by itself.
_LEAST_STEP = 0.01  # CAM02-UCS
_STEPS = 32  # ``band`` measures in steps of this share of the map.

_CLASSES = crafted.Score(None, note="Classes are meant to have edges, so none of them is false.")


class Banding:
    """The sharpest change of course or pace, by ``crafted.curves.band``. It never fails a map."""

    name = "banding"
    title = "False contours"
    higher_is_better = False

    def measure(self, colormap: crafted.Colormap, context: crafted.Context) -> crafted.Score:
        if colormap.kind == "qualitative":
            return UNORDERED
        samples = sample(colormap, context, 256)
        if samples.one_colour:
            return ONE_COLOUR
        if samples.classed:
            return _CLASSES
        centre = colormap.kind in ("diverging", "cyclic")
        strength, position = band(samples.exact, centre=centre)
        visible, place, allowed = _visible_band(samples, centre)
        limit = at_most("strongest band", visible, allowed, digits=2)
        if colormap.kind == "wave":
            finding = Finding("info", "A wave map draws bands on purpose.", limit._replace(needs=""))
        elif visible > allowed:
            note = f"Smooth data may show a false ring or edge near {place:.0%} of the range."
            finding = Finding("warn", note, limit)
        else:
            finding = Finding("pass", "Smooth data will look smooth, without strong rings or edges.", limit)
        return finding.score(strength, {"at": position})


def _visible_band(samples: Samples, centre: bool) -> tuple[float, float, float]:
    """The strength and place of the worst band outside near-black ends, and the strength that is allowed."""
    lit = np.flatnonzero(rgb_to_lab(samples.shown)[:, 0] > _NEAR_BLACK)
    if len(lit) < _STEPS:
        return 0.0, 0.0, _SHOWS[0]
    last_row = len(samples.shown) - 1
    first, last = lit[0], lit[-1]
    if centre:  # Trim both ends alike, to keep the centre where it is.
        first = min(first, last_row - last)
        last = last_row - first
    stretch = samples.shown[first : last + 1]
    strength, position = band(stretch, centre=centre)

    ucs = rgb_to_cam02_ucs(stretch)
    colorfulness = np.hypot(*ucs[round(position * (last - first)), 1:])
    shows = float(np.interp(colorfulness, _COLORFULNESS, _SHOWS))

    # A map that covers little ground has steps so small that rounding alone looks like a band.
    rows = np.linspace(0, len(stretch) - 1, _STEPS + 1).astype(int)
    mean_step = np.linalg.norm(np.diff(ucs[rows], axis=0), axis=1).mean()
    allowed = round(max(shows, _ROUNDING / max(float(mean_step), _LEAST_STEP)), 2)
    return strength, samples.where(first + position * (last - first)), allowed
