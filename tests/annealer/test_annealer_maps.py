"""The maps themselves: profiles, quality, seeds, and colour-vision deficiency."""

import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import crafted
import reference
from crafted import color
from support import CSS_COLORS

# The kind of map, and L* at the ends and turns for lightness=(20, 90).
PROFILES = {
    "linear": ("sequential", [90, 20]),
    "inverse-linear": ("sequential", [20, 90]),
    "diverging": ("diverging", [20, 90, 20]),
    "inverse-diverging": ("diverging", [90, 20, 90]),
    "wave": ("wave", [90, 20, 90, 20]),
    "inverse-wave": ("wave", [20, 90, 20, 90]),
    "cyclic": ("cyclic", [90, 20, 90]),
    "inverse-cyclic": ("cyclic", [20, 90, 20]),
}
CHANNEL = st.sampled_from([0, 255]) | st.integers(0, 255)
COLOR = st.tuples(CHANNEL, CHANNEL, CHANNEL).map(lambda rgb: "#" + bytes(rgb).hex())


def make(seed=None, **options):
    return crafted.generate(seed, by="annealer", **options)


def quietly(seed=None, **options):
    with warnings.catch_warnings(action="ignore", category=crafted.CraftedWarning):
        return make(seed, **options)


def seed_error(made, seed):
    return reference.seed_error(made.rgb(), color.parse(seed)[:3])


def lightness(made):
    return color.rgb_to_lab(made.colors[:, :3])[:, 0]


def along(levels, n):
    return np.interp(np.linspace(0, 1, n), np.linspace(0, 1, len(levels)), levels)


@pytest.mark.parametrize("profile", PROFILES)
def test_the_profile_holds_exactly(profile):
    kind, levels = PROFILES[profile]
    made = make(profile=profile, lightness=(20, 90))
    assert made.kind == kind
    assert lightness(made) == pytest.approx(along(levels, len(made.colors)), abs=1e-6)
    assert reference.unevenness(made.rgb()) <= 0.1
    assert kind == "wave" or reference.band(made.rgb(), centre=kind != "sequential") <= 0.35


@settings(max_examples=40)
@given(
    st.sampled_from(sorted(PROFILES)),
    st.integers(0, 99).flatmap(lambda low: st.tuples(st.just(low), st.integers(low + 1, 100))),
    st.floats(0, 1),
    st.lists(st.tuples(COLOR, st.floats(0, 1), st.floats(0.01, 2)), max_size=2),
    st.lists(st.tuples(COLOR, st.floats(0, 1)), max_size=2),
    st.integers(0, 2**32 - 1),
)
def test_no_other_option_bends_the_profile(profile, span, colorfulness, prefer, pin, random_state):
    options = {"colorfulness": colorfulness, "prefer": prefer, "pin": pin, "random_state": random_state}
    made = quietly(profile=profile, lightness=span, draft=True, **options)
    levels = np.interp(PROFILES[profile][1], [20, 90], span)
    assert lightness(made) == pytest.approx(along(levels, len(made.colors)), abs=1e-4)


def test_a_cyclic_map_closes_and_its_halves_differ():
    made = make(kind="cyclic")
    assert made(0.0) == pytest.approx(made(1.0))
    assert color.delta_e(*made.lab(5)[[1, 3]]) > 30


def test_linear_maps_are_even_smooth_and_discriminable():
    tables = [make(random_state=state).rgb() for state in range(20)]
    unevenness = [reference.worst_unevenness(each) for each in tables]
    assert np.median(unevenness) <= 0.08
    assert max(unevenness) <= 0.2
    assert max(map(reference.band, tables)) <= 0.35
    assert np.median([reference.discriminability(each) for each in tables]) >= 40


def test_diverging_maps_are_smooth_and_safe():
    tables = [make(kind="diverging", random_state=state).rgb() for state in range(20)]
    normal, deutan = ([reference.discriminability(each, cvd) for each in tables] for cvd in (None, "deutan"))
    assert max(reference.band(each, centre=True) for each in tables) <= 0.55
    assert np.median(normal) >= 37
    assert np.median(np.divide(deutan, normal)) >= 0.93
    assert min(reference.arm_gap(each, cvd) for each in tables for cvd in color.CVD_KINDS) >= 15


def test_a_diverging_map_has_a_grey_centre_that_recedes_and_a_warm_high_arm():
    for background, centre in (("white", 96), ("black", 14)):
        low, middle, high = make(kind="diverging", background=background).lab(3)
        assert middle[0] == pytest.approx(centre)
        assert np.hypot(*middle[1:]) < 5
        assert high[1:].sum() > low[1:].sum()


def test_colorfulness_adds_hues():
    def travel(amount):
        _, chroma, hue = color.lab_to_lch(make(colorfulness=amount).lab(25)).T
        return np.ptp(np.unwrap(hue[chroma > 10], period=360))

    few, some, many = map(travel, (0, 0.5, 1))
    assert few < 60 < 150 < some < many


def test_every_css_colour_is_in_a_fairly_even_draft():
    for seed in CSS_COLORS:
        made = make(seed, draft=True)
        assert seed_error(made, seed) <= 1, seed
        assert reference.unevenness(made.rgb()) <= 0.25, seed


@pytest.mark.parametrize(
    "seed", ["red", "magenta", "orange", "green", "teal", "darkviolet", "maroon", "gold"]
)
def test_a_seed_on_the_gamuts_wall_survives_rounding_and_can_be_a_class(seed):
    made = make(seed)
    assert seed_error(made, seed) <= 2
    assert reference.band(made.rgb()) <= 0.35
    assert reference.worst_unevenness(made.rgb()) <= 0.2
    assert color.to_hex(color.parse(seed)[:3]) in made.classes(7, keep=[seed]).hex()


@pytest.mark.parametrize("profile", ["diverging", "inverse-diverging", "wave", "cyclic"])
def test_seeds_are_in_the_other_profiles(profile):
    for seed in [*CSS_COLORS[::8], "red", "lime", "blue", "yellow", "white", "black"]:
        assert seed_error(quietly(seed, profile=profile, draft=True), seed) <= 1, seed


@given(COLOR, st.sampled_from(sorted(PROFILES)))
def test_any_seed_is_in_the_map(seed, profile):
    made = quietly(seed, profile=profile, draft=True)
    assert reference.seed_error(made.colors[:, :3], color.parse(seed)[:3]) <= 1


def test_teal_to_orange():
    made = crafted.get("crafted:teal~orange?by=annealer")
    teal, orange = (
        color.delta_e(made.lab(), color.rgb_to_lab(color.parse(seed)[:3])) for seed in ("teal", "orange")
    )
    assert made.kind == "diverging"
    assert max(teal.min(), orange.min()) <= 1
    assert teal.argmin() < 128 < orange.argmin()
    assert min(reference.arm_gap(made.rgb(), cvd) for cvd in color.CVD_KINDS) >= 15
    assert {"#008080", "#ffa500"} <= set(make("teal~orange", classes=7).hex())


def test_several_seeds_go_in_order_of_lightness():
    made = make("navy+gold+teal")
    assert max(seed_error(made, seed) for seed in ("navy", "gold", "teal")) <= 1
    assert (np.diff(lightness(made)) < 0).all()


@pytest.mark.parametrize(
    ("seed", "kind", "at"),
    [("lime", "sequential", 0.0), ("blue", "sequential", 1.0), ("khaki", "diverging", 0.5)],
)
def test_a_seed_that_would_be_a_band_becomes_an_end_or_the_centre(seed, kind, at):
    assert make(seed, kind=kind)(at) == pytest.approx(color.parse(seed), abs=1e-3)


def test_the_corner_at_a_seed_on_the_gamuts_wall_is_rounded():
    assert reference.turns(make("darkgreen").rgb()).max() < 35


def test_a_grey_seed_runs_from_cream_to_navy():
    light, dark = make("gray").lab(2)
    assert light[2] > 15 > -15 > dark[2]


def test_diverging_maps_are_safe_for_all_unless_told_otherwise():
    assert make(kind="diverging", draft=True) == make(kind="diverging", cvd="all", draft=True)
    assert make(draft=True) == make(cvd=None, draft=True)


@pytest.mark.parametrize(
    ("cvd", "arms"), [("deutan", "green red"), ("protan", "green red"), ("tritan", "seagreen royalblue")]
)
def test_arms_part_as_far_as_the_kind_and_severity_of_cvd_need(cvd, arms):
    prefer = [(text, at, 0.3) for text, at in zip(arms.split(), (0.25, 0.75), strict=True)]
    blind, mild, full = (
        reference.arm_gap(make(kind="diverging", prefer=prefer, **options).rgb(), cvd)
        for options in ({"cvd": None}, {"cvd": cvd, "severity": 0.5}, {"cvd": cvd})
    )
    assert max(blind, mild) < 12 < 15 <= full
