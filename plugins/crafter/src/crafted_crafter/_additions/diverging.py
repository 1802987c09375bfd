"""Two arms that meet at grey, or at a colour that was given."""

import numpy as np

import crafted
from crafted import color, curves
from crafted.color import Array
from crafted_crafter._additions.choosing import ranking
from crafted_crafter._additions.partner import partners
from crafted_crafter._additions.seed import Seed
from crafted_crafter._additions.seeding import levels, seed_models, with_deep_end
from crafted_crafter._additions.space import Path
from crafted_crafter._additions.vision import BLACKISH, clear_of_black, confusion_note, is_safe, safety
from crafted_crafter._brief import Brief, within

# All in L*.
_LIGHT_MIDDLE, _DARK_MIDDLE = (26.0, 96.0), (12.0, 84.0)  # (low, high)
_WHITEST = 98.5
_ROOMY = 24.0  # The middle moves up, as far as the whitest, to stay this far from a pale seed.
_NEAREST_MIDDLE = 4.0
_FADE_IN = 22.0  # An arm has its full chroma this far from the middle, or at its seed.
_PALE = 80.0

_STEEPEST, _SLACK = 2.25, 6.0  # CIEDE2000 for each unit of L* from the middle to a seed, and in all.
_HAS_HUE = 8.0  # CIELAB chroma.
_MOST_STRAY = 4.5  # Oklab × 100
_MOST_STAND_IN_CHROMA = 15.0
_GOLD = 95.0  # The hue.


def diverging(brief: Brief) -> Array:
    """sRGB rows from the first seed's end to the other's."""
    seeds = brief.seeds
    centre = seeds[1] if len(seeds) == 3 else None
    sides = [seeds[0], seeds[-1]] if len(seeds) > 1 else seeds
    frame = _Frame(brief, sides, centre)
    rows = frame.finish(*sides) if len(sides) == 2 else _with_partner(frame, sides[0], brief["angle"])
    brief.note_missed(rows, sides, "an arm could not reach it without a ring")

    if not is_safe(rows, "diverging") and any(seed.cielab_chroma > 1 for seed in sides):
        advice = "try a wider lightness range"
        if len(sides) == 2 or brief["angle"] is not None:
            better = _Frame(brief, sides[:1], centre).partners(sides[0], None)[0]
            advice = f'try "crafted:{sides[0]}~{better}"'
        brief.note(f"{confusion_note(rows, 'diverging')}; {advice}.")
    ends = color.rgb_to_lab(rows[[0, -1]])
    if ends[:, 0].max() < BLACKISH and color.delta_e(*ends) < curves.SAFE_ARM_GAP:
        brief.note("both ends are nearly black, so they look alike; try lightness=20,96.")
    return rows


def _with_partner(frame: "_Frame", seed: Seed, angle: float | None) -> Array:
    """The map with the first partner that is safe; or, failing that, with the safest."""
    tried = []
    for partner in frame.partners(seed, angle):
        tried.append(frame.finish(seed, partner))
        if is_safe(tried[-1], "diverging"):
            return tried[-1]
    return max(tried, key=lambda rows: safety(rows, "diverging"))


class _Frame:
    """The middle, the lightness of the ends, and arms between them."""

    def __init__(self, brief: Brief, sides: list[Seed], centre: Seed | None) -> None:
        self._brief = brief
        self._dark = _has_dark_middle(brief, sides, centre)
        low, high = _lightness_range(brief, sides, self._dark)
        middle, self._end = (low, high) if self._dark else (high, low)
        self._centre = centre or Seed.near(middle, 0, 0)
        self._kept = [seed for seed in sides if self._can_hold(seed)]
        self._arms: dict[Seed, Array] = {}

    def partners(self, seed: Seed, angle: float | None) -> list[Seed]:
        return partners(seed, clear_of_black(self._arm(seed)[::-2]), angle)

    def finish(self, first: Seed, second: Seed) -> Array:
        draft = np.concatenate([self._arm(first)[::-1], self._arm(second)[1:]])
        ends = {first: 0.0, second: 1.0} if self._brief["ends"] else {}
        at = [ends.get(seed) for seed in self._kept]
        return curves.fit(draft, [seed.rgb for seed in self._kept], kind="diverging", at=at)

    def _can_hold(self, seed: Seed) -> bool:
        low, high = sorted([self._centre.lightness, self._end])
        return bool(within([seed], low, high)) and (self._brief["ends"] or _has_room(seed, self._centre))

    def _arm(self, seed: Seed) -> Array:
        """A draft from the middle out."""
        if seed not in self._arms:
            kept = seed in self._kept
            end = seed.lightness if kept and self._brief["ends"] else self._end
            self._arms[seed] = self._draft(seed if kept else self._stand_in(seed), end)
        return self._arms[seed]

    def _stand_in(self, seed: Seed) -> Seed:
        """A colour of the seed's hue and vividness, well along the arm."""
        pale = seed.lightness > _PALE
        along = 0.6 if not pale else 0.9 if self._dark else 0.3
        lightness = self._centre.lightness + along * (self._end - self._centre.lightness)
        is_yellow = pale and _GOLD < seed.hue < 118 and not self._dark
        hue = _GOLD if is_yellow else seed.hue  # A little darker, yellow would be olive.
        return Seed.near(lightness, min(0.9 * seed.peak, _MOST_STAND_IN_CHROMA), hue)

    def _draft(self, seed: Seed, end: float) -> Array:
        centre = self._centre
        lightness, node = levels(centre.lightness, end, seed)
        variants = self._brief.variants()
        paths, misfit, _ = seed_models(variants, seed, lightness, node, _MOST_STRAY)
        away = np.abs(lightness - centre.lightness) + 1e-9
        # Many models stay grey for a while, which would leave a dull stripe either side of the middle.
        direct = seed.chroma * away / away[node] * (away <= away[node])
        paths = with_deep_end(paths, seed, node)
        own_share = np.sin(np.pi / 2 * np.minimum(away / min(away[node], _FADE_IN), 1))
        own = paths._replace(chroma=np.maximum(own_share * paths.chroma, direct))
        mixed = own.plane() + (1 - own_share) * Path.of(centre.rgb).plane()
        paths = Path.from_plane(lightness, mixed).capped()
        best = ranking(paths, misfit, variants, seed, self._brief.is_house_style)[0]
        rows = paths.row(best).rgb()
        rows[node], rows[0] = seed.rgb, centre.rgb
        return rows


def _has_dark_middle(brief: Brief, sides: list[Seed], centre: Seed | None) -> bool:
    if centre is None:
        return brief.request.dark if brief["middle"] is None else bool(brief["middle"] == "dark")
    rises = np.array([seed.lightness - centre.lightness for seed in sides])
    if not ((rises >= _NEAREST_MIDDLE).all() or (rises <= -_NEAREST_MIDDLE).all()):
        raise crafted.BadValueError(
            f"the centre, {centre}, must be lighter than both the other colours, or darker than both. "
            'Join the colours with "+" for a ramp through all three.'
        )
    return bool(rises[0] > 0)


def _lightness_range(brief: Brief, sides: list[Seed], dark: bool) -> tuple[float, float]:
    usual_low, usual_high = _DARK_MIDDLE if dark else _LIGHT_MIDDLE
    if len(sides) == 1:  # Next to black or white, no partner could be told from a colourful seed.
        sides = [seed for seed in sides if BLACKISH <= seed.lightness <= 94 or seed.cielab_chroma < _HAS_HUE]
    low, high = brief.span(usual_low, usual_high, sides)
    if brief.request.lightness is not None:
        return low, high
    if dark:  # Only the ends must stand out from the background.
        return usual_low, high
    whitest = Seed.near(_WHITEST, 0, 0)
    palest = max((seed.lightness for seed in sides if _has_room(seed, whitest)), default=0)
    return low, float(np.clip(palest + _ROOMY, usual_high, _WHITEST))


def _has_room(seed: Seed, centre: Seed) -> bool:
    """Whether an arm can get from the middle to the seed with no ring."""
    away = abs(seed.lightness - centre.lightness)
    return bool(away >= _NEAREST_MIDDLE and color.delta_e(seed.lab, centre.lab) <= _STEEPEST * away + _SLACK)
