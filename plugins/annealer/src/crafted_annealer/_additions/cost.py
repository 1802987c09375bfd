"""A brief as the kernel takes it: what is wanted of each control point."""

import copy
from collections.abc import Sequence
from typing import Any

import numpy as np

from crafted import color
from crafted.color import Array
from crafted_annealer._additions import aims, kernel
from crafted_annealer._additions.curve import place_knots
from crafted_annealer._additions.pins import Preference
from crafted_annealer._brief import Brief
from crafted_annealer._paper.moves import bell

SITE = np.dtype(
    [(name, "i8") for name in ("before", "after", "partner0", "partner1")]  # Indices, or -1.
    + [("length", "f8")]  # Of the step after the point, in legs.
    + [("far0", "f8"), ("far1", "f8")]  # From 0 to 1: how far along the map each partner is.
    + [(name, "f8") for name in ("pull", "pull_a", "pull_b")]
    + [(name, "f8") for name in ("least_chroma", "most_chroma", "margin", "hue_rate", "gap", *aims.WEIGHTS)]
)
_PREFERENCE, _START, _NEUTRAL = 1 / 3, 1 / 5, 1 / 8  # Pulls, for each unit of a* and b*.
_OVERRULING = 0.9  # The share of our own aims that a preference, or an edit to a start, sets aside.
_EDIT_WIDTH = 0.25
_USUAL_CHROMA, _MOST_GREYNESS = 25.0, 20.0  # A start with less chroma pulls harder, by up to this factor.
_STIFF_AT_CENTRE, _STIFF_AT_TURN = 0.1, 0.5  # Where L* turns, a* and b* may turn too.
_HIGH_CHROMA, _HIGH_SHARE = 60.0, 0.4


class Cost:
    """The cost of a brief's control points, which are arrays of a* and b*, one row for each knot.

    Args:
        steps: Control points for each leg. The cost hardly depends on their number.
        hints: Faint preferences, which make one random state's design differ from another's.
    """

    def __init__(self, brief: Brief, steps: int, hints: Sequence[Preference] = ()) -> None:
        self.knots = place_knots(brief.profile, steps, [pin.at for pin in brief.pins])
        at = self.knots[:-1] if brief.profile.shape == "cyclic" else self.knots
        self._lightness = brief.profile(at)
        # Black and white have no room to move.
        self._pinned = {int(i): np.zeros(2) for i in np.flatnonzero(np.abs(self._lightness - 50) > 49.95)}
        self._pinned |= {int(np.abs(at - pin.at).argmin()): pin.lab[1:] for pin in brief.pins}
        self.free = np.array([i for i in range(len(at)) if i not in self._pinned], dtype=np.int64)
        self.sites = _sites(brief, self.knots, at, hints)
        self.sites["gamut"][list(self._pinned)] = 0
        self._simulations = np.array(list(brief.simulations.values())).reshape(-1, 3, 3)
        self._avoid = np.array(list(brief.avoid.values())).reshape(-1, 3)

    def eased(self, **divisors: float) -> "Cost":
        """The same cost with some weights divided."""
        other = copy.copy(self)
        other.sites = self.sites.copy()
        for name, divisor in divisors.items():
            other.sites[name] /= divisor
        return other

    @property
    def arguments(self) -> tuple[Any, Array, Array]:
        """What the kernel takes after its tables."""
        return self.sites, self._simulations, self._avoid

    def table(self, ab: Array) -> tuple[Array, float]:
        """The kernel's table for these points, with the pins put in, and its cost."""
        table = np.zeros((len(self.sites), kernel.COLUMNS))
        table[:, 0], table[:, 1:3] = self._lightness, ab[: len(table)]
        for index, pin in self._pinned.items():
            table[index, 1:3] = pin
        return table, kernel.evaluate(table, *self.arguments)

    def points(self, table: Array) -> Array:
        """The control points in a table. A cyclic map's last is its first."""
        return table[np.arange(len(self.knots)) % len(table), 1:3]


def _sites(brief: Brief, knots: Array, at: Array, hints: Sequence[Preference]) -> Any:
    profile, n = brief.profile, len(at)
    closed, steps = n < len(knots), (len(knots) - 1) // profile.legs
    index = np.arange(n)
    sites = np.zeros(n, SITE)
    sites["before"], sites["after"] = index - 1, (index + 1) % n
    sites["before"][0], sites["after"][-1] = (n - 1, 0) if closed else (-1, -1)
    sites["length"][: len(knots) - 1] = np.diff(knots) * profile.legs
    _pair_partners(sites, steps, closed)
    for name, aim in aims.aims(brief, at).items():
        sites[name] = aim

    # Sums over points stand for integrals along the map.
    step = np.sqrt(sites["length"])
    point = np.sqrt((sites["length"] + np.roll(sites["length"], 1)) / 2)
    at_turn = _STIFF_AT_CENTRE if profile.shape == "diverging" else _STIFF_AT_TURN
    turn = np.where(index % steps, 1, at_turn) / point
    pull, target, freedom = _pulls(brief, at, hints)
    sites["pull"], (sites["pull_a"], sites["pull_b"]) = pull * point, target.T
    weights = aims.weights(brief)
    for scale, names in (
        (step, ["even", "keep"]),
        (point, ["gamut", "avoid", "safe"]),
        (turn, ["stiff"]),
        (freedom * step, ["travel", "order"]),
        (freedom * point, ["vivid", "clean", "apart", "share"]),
        (turn * (brief.start is None), ["steady"]),
    ):
        for name in names:
            sites[name] = weights[name] * scale
    return sites


def _pair_partners(sites: Any, steps: int, closed: bool) -> None:
    """Partners must look different: points of equal L*, or on a single leg, points half the map apart."""
    index = np.arange(len(sites))
    between = np.abs(index[:, None] - index)
    if len(sites) == steps + 1:
        paired, far = between == steps // 2, np.ones(between.shape)
    else:
        level = np.abs(index % (2 * steps) - steps)
        paired = (level[:, None] == level) & (between > 0)
        far = np.minimum(1, (np.minimum(between, len(sites) - between) if closed else between) / steps)
    sites["partner0"] = sites["partner1"] = -1
    for i in index:
        for slot, partner in enumerate(index[paired[i]]):
            sites[f"partner{slot}"][i], sites[f"far{slot}"][i] = partner, far[i, partner]


def _pulls(brief: Brief, at: Array, hints: Sequence[Preference]) -> tuple[Array, Array, Array]:
    """How hard each point is pulled, towards which a* and b*, and how free it is to follow our aims."""
    profile, lightness, grey = brief.profile, brief.profile(at), np.zeros((len(at), 2))
    pulls, targets, freedom = [np.full(len(at), 1e-6)], [grey], np.ones(len(at))
    for preferences, firmness in ((brief.preferences, _OVERRULING), (hints, 0)):
        for preference in preferences:
            away = (
                (at - preference.centre + 0.5) % 1 - 0.5
                if profile.shape == "cyclic"
                else at - preference.centre
            )
            near = bell(away, max(preference.width, 1.5 / len(at)))
            pulls.append(_PREFERENCE * preference.strength * near)
            targets.append(_softened(_tints(preference.lab, lightness)))
            freedom *= 1 - firmness * near
    if brief.start is not None:
        for pin in brief.pins:  # An edit must win over the map that it edits.
            freedom *= 1 - _OVERRULING * bell(at - pin.at, _EDIT_WIDTH)
        start = color.interpolate(brief.start, at)[:, 1:]
        greyness = np.clip(_USUAL_CHROMA / (np.hypot(*start.T).max() + 1), 1, _MOST_GREYNESS)
        pulls.append(_START * greyness * freedom)
        targets.append(color.clip_gamut(np.column_stack([lightness, start]))[:, 1:])
        freedom = np.zeros(len(at))
    elif profile.shape == "diverging":
        pulls.append(_NEUTRAL / (1 + aims.centre_tint(brief)) * (at == 0.5) * np.sqrt(len(at) / 2))
        targets.append(grey)
    # Several squared distances add up to one, from their weighted mean.
    squares = np.array(pulls) ** 2
    total = squares.sum(axis=0)
    return np.sqrt(total), (squares[..., None] * targets).sum(axis=0) / total[:, None], freedom


def _softened(ab: Array) -> Array:
    """Less of the highest chromas: reaching a corner of the gamut and leaving it again makes a band."""
    chroma = np.hypot(*ab.T)[:, None] + 1e-9
    softer = _HIGH_CHROMA + _HIGH_SHARE * (chroma - _HIGH_CHROMA)
    return np.asarray(ab * np.minimum(1, softer / chroma))


def _tints(lab: Array, lightness: Array) -> Array:
    """a* and b* of a colour mixed with white or black to each lightness; in Oklab, where blue stays blue."""
    own = color.linear_to_oklab(color.lab_to_linear(lab))
    ramp = color.interpolate(np.array([np.zeros(3), own, [1, 0, 0]]), np.linspace(0, 1, 21))
    ramp = color.linear_to_lab(color.oklab_to_linear(ramp))
    ab = color.interpolate(ramp[:, 1:], lightness, np.maximum.accumulate(ramp[:, 0]))
    return color.clip_gamut(np.column_stack([lightness, ab]))[:, 1:]
