"""From a request to a brief: what to design."""

from dataclasses import dataclass

import numpy as np

from crafted import BadValueError, Colormap, Request, color
from crafted.color import Array
from crafted_annealer._additions.pins import Pin, Preference, place, seed_pins
from crafted_annealer._additions.ranges import choose_profile, choose_range
from crafted_annealer._paper.profile import Profile

_COLORFULNESS, _SEEDED_COLORFULNESS = 0.5, 0.3  # A seed should not be one hue among many.
_RANDOM_COLORFULNESS = -0.1, 0.12  # What a random state other than 0 may add to those.
_START_SAMPLES = 241  # They divide evenly among one, two or three legs.


@dataclass(frozen=True)
class Brief:
    """What to design.

    Attributes:
        profile: How lightness runs.
        colorfulness: From 0 for one hue to 1 for many.
        pins: Colours that the map passes through, in order. Each has the profile's L*.
        preferences: Colours that it leans toward.
        avoid: CIELAB by the colour's name.
        simulations: The matrix of each kind of colour-vision deficiency (CVD) to allow for.
        start: CIELAB of the map to refine, at even positions along the new one.
    """

    profile: Profile
    colorfulness: float
    pins: list[Pin]
    preferences: list[Preference]
    avoid: dict[str, Array]
    simulations: dict[str, Array]
    start: Array | None

    @property
    def is_guided(self) -> bool:
        """Whether the user has said which colours go where."""
        return bool(self.pins or self.preferences) or self.start is not None


def read_brief(request: Request, rng: np.random.Generator) -> Brief:
    """What gives way is appended to the request's notes."""
    options = request.options
    seeds = [color.rgb_to_lab(seed) for seed in request.seeds]
    asked = [Pin(at, _lab(text)) for text, at in options["pin"] or ()]
    start = _read_start(options["start"], request) if options["start"] else None
    profile = choose_profile(request, asked, start)
    if profile.shape == "diverging" and len(seeds) > 2:
        raise BadValueError(f"a diverging map takes one or two colours, not {len(seeds)}.")
    profile = choose_range(request, profile, seeds, asked, start)
    if start is not None:
        start = _retimed(start, profile)
    pins, crowded_out = place(profile, [*seed_pins(profile, seeds, start), *asked], request.notes)
    preferences = [Preference(_lab(text), centre, width) for text, centre, width in options["prefer"] or ()]
    return Brief(
        profile=profile,
        colorfulness=_colorfulness(request, profile, rng),
        pins=pins,
        preferences=preferences + crowded_out,
        avoid={text: _lab(text) for text in options["avoid"] or ()},
        simulations={
            kind: color.cvd_matrix(kind, options["severity"]) for kind in _cvd_kinds(request, profile)
        },
        start=start,
    )


def _colorfulness(request: Request, profile: Profile, rng: np.random.Generator) -> float:
    usual = _SEEDED_COLORFULNESS if request.seeds and profile.shape == "linear" else _COLORFULNESS
    if request.random_state and not request.options["plain"]:
        usual += rng.uniform(*_RANDOM_COLORFULNESS)
    asked: float | None = request.options["colorfulness"]
    return usual if asked is None else asked


def _cvd_kinds(request: Request, profile: Profile) -> tuple[str, ...]:
    cvd = request.options["cvd"]
    if cvd == "auto":
        cvd = "all" if profile.shape == "diverging" or "severity" in request.given else None
    if cvd is None and "severity" in request.given:
        request.notes.append("severity has no effect with cvd=none.")
    return color.CVD_KINDS if cvd == "all" else (cvd,) if cvd else ()


def _lab(text: str) -> Array:
    return color.rgb_to_lab(color.parse(text)[:3])


def _read_start(start: Colormap, request: Request) -> Array:
    """A map's CIELAB at even positions, as it looks on the background, with classes blended."""
    if start.discrete:
        classes = start.colors
        start = Colormap(np.vstack([classes, classes[:1]]) if start.kind == "cyclic" else classes)
    return color.rgb_to_lab(color.blend(start.rgba(_START_SAMPLES), request.background))


def _retimed(start: Array, profile: Profile) -> Array:
    """Slide the start's colours along each leg, towards where the profile has their lightness."""
    legs = [start[:1]]
    size = (len(start) - 1) // profile.legs
    for leg in range(profile.legs):
        part = start[leg * size : (leg + 1) * size + 1]
        strides = np.abs(np.diff(part[:, 0])) + color.steps(part) / 2 + 1e-6
        way = np.cumsum([0, *strides])
        legs.append(color.interpolate(part, np.linspace(0, way[-1], size + 1), way)[1:])
    return np.concatenate(legs)
