"""Light-to-dark ramps through one colour."""

import numpy as np

from crafted import color, curves
from crafted.color import Array
from crafted_crafter._additions.choosing import ranking
from crafted_crafter._additions.seed import Seed
from crafted_crafter._additions.seeding import Variant, levels, seed_models, with_deep_end
from crafted_crafter._additions.space import Path, most_chroma
from crafted_crafter._brief import Brief, within

_LEAST_SPAN = 71.5  # L*
_DEEPER = 3.2  # L*. Reds, purples and blues keep their colour farther down than teal does.
_DARK_CHROMAS = 4.5, 6.0  # The gamut's reach at the dark end, for none of that and for all of it.
_TOO_NEAR = 6.0  # L*. A vivid seed this near an end becomes the end.
_VIVID = 15.0  # Chroma.

_LIGHT_SEED = 78.0  # L*. Below it, a pale end is always quiet.
_PALE_CHROMAS = 2.0, 3.0  # Less looks grey, and much more looks neon.
_HEADROOM = 2.2  # L*. From a very vivid seed, a longer way to the pale end is a gentler one.
_PALE_SHARE = 0.2  # The least, as a share of the peak, for a seed too dull to reach those.
_STEADY, _STEEP = 0.7, 1.2  # Chroma lost for each unit of L*, between a light seed and the pale end.

_MOST_STRAY = 6.3  # Oklab × 100, by which a warm ramp may leave its hue for brown.

_PALE_END = 75.0  # L*. With ends=true, a seed lighter than this starts the map, and any other ends it.

_LEAN = 11.0  # Chroma.
_LEAN_REACH = 45.0  # L*


class Ramps:
    """Drafts of some variants through one colour. ``order`` lists them best first."""

    def __init__(self, brief: Brief, variants: list[Variant]) -> None:
        self._brief = brief
        self._seed = seed = brief.seeds[0]
        self.variants = variants
        low, high = brief.style.lightness
        if not brief.is_house_style:
            low, high = _usual_range(seed, low, high)
        self._low, self._high = _range(brief, seed, low, high)
        # A narrower range is a part of the usual ramp, not the whole of it squeezed.
        top, bottom = max(high, self._high, seed.lightness), min(low, self._low, seed.lightness)
        lightness, self._node = levels(top, bottom, seed)
        paths, misfit, self.twists = seed_models(variants, seed, lightness, self._node, _MOST_STRAY)
        if not brief.is_house_style:
            paths = with_deep_end(_with_quiet_start(paths, seed, self._node), seed, self._node)
        self.paths = paths.capped()
        self.order = ranking(self.paths, misfit, variants, seed, brief.is_house_style)

    def finish(self, index: int) -> Array:
        """One variant as a finished map's sRGB rows."""
        seed, lean = self._seed, self._brief["lean"]
        path = self.paths.row(index)
        draft = (path if lean is None else _leaning(path, seed, lean)).rgb()
        draft[self._node] = seed.rgb
        kept = within([seed], self._low, self._high)
        ends = {self._high: 0.0, self._low: 1.0} if self._brief["ends"] else {}
        at = [ends.get(each.lightness) for each in kept]
        rows = curves.fit(cropped(draft, self._low, self._high), [each.rgb for each in kept], at=at)
        self._brief.note_missed(rows, [seed], f"the map spans L* {self._low:.0f} to {self._high:.0f}")
        return rows


def cropped(draft: Array, low: float, high: float) -> Array:
    """The part of a light-to-dark draft that lies in a range of L*."""
    lightness = color.rgb_to_lab(draft)[:, 0]
    if low - 0.01 <= lightness[-1] and lightness[0] <= high + 0.01:
        return draft
    inside = lightness[(low < lightness) & (lightness < high)]
    return color.interpolate(draft[::-1], [high, *inside, low], lightness[::-1])


def _range(brief: Brief, seed: Seed, low: float, high: float) -> tuple[float, float]:
    low, high = brief.span(low, high, [seed])
    is_steep = seed.lightness <= _LIGHT_SEED and seed.chroma > _STEADY * (high - seed.lightness) + _VIVID / 2
    if is_steep and brief.request.given.isdisjoint({"lightness", "background"}):
        high += _HEADROOM
    if brief["ends"] and within([seed], low, high):
        return (low, seed.lightness) if seed.lightness > _PALE_END else (seed.lightness, high)
    return low, high


def _usual_range(seed: Seed, low: float, high: float) -> tuple[float, float]:
    """The style's range of L*, cut short where going on past a vivid seed would leave it as a stripe."""
    pale_room, dark_room = most_chroma([high, low], seed.hue)
    low -= float(np.interp(dark_room, _DARK_CHROMAS, (0, _DEEPER)))
    rise = high - seed.lightness
    too_steep = seed.chroma - pale_room > _STEEP * rise
    too_near = rise < _TOO_NEAR * min(seed.chroma / _VIVID, 1)
    if seed.lightness > _LIGHT_SEED and rise > 0 and (too_steep or too_near):
        return min(low, seed.lightness - _LEAST_SPAN), seed.lightness
    if low < seed.lightness < low + _TOO_NEAR:
        return seed.lightness, high
    return low, high


def _with_quiet_start(paths: Path, seed: Seed, node: int) -> Path:
    """Paths whose pale end is neither grey nor neon."""
    if node == 0:
        return paths
    least, most = min(_PALE_CHROMAS[0], _PALE_SHARE * seed.peak), _PALE_CHROMAS[1]
    if seed.lightness > _LIGHT_SEED:
        least = max(least, seed.chroma - _STEADY * (paths.lightness[0] - seed.lightness))
    start = paths.chroma[:, :1]
    change = np.clip(start, least, max(least, most)) - start
    fading = np.interp(np.arange(len(paths.lightness)), (0, node), (1, 0))
    return paths._replace(chroma=np.maximum(paths.chroma + change * fading, 0))


def _leaning(path: Path, seed: Seed, cielab_hue: float) -> Path:
    """The path tilted about the seed, so that its longer side leans toward a hue."""
    toward = Seed(color.lab_to_rgb(color.lch_to_lab((50, 25, cielab_hue)))).hue
    tilt = np.tanh((seed.lightness - path.lightness) / _LEAN_REACH)
    if seed.lightness < 35:
        tilt = -tilt
    leaning = Path.from_plane(
        path.lightness, path.plane() + Path(path.lightness, _LEAN * tilt, np.asarray(toward)).plane()
    )
    # What the lean adds eases off as it nears the gamut's wall.
    room = 0.8 * most_chroma(leaning.lightness, leaning.hue) + 0.2 * path.chroma + 1e-9
    eased = room * np.tanh(leaning.chroma / room)
    return leaning._replace(chroma=np.maximum(eased, np.minimum(leaning.chroma, path.chroma))).capped()
