import itertools
import re
import warnings

import numpy as np
import pytest

import crafted
import reference
from crafted import color
from support import CSS_COLORS

COOL = ["teal", "navy", "blue", "steelblue", "green", "purple", "royalblue", "seagreen"]
WARM = ["orange", "red", "crimson", "gold", "brown", "magenta", "tomato"]


def lab_of(seed):
    return color.rgb_to_lab(color.parse(seed)[:3])


def check(made, *seeds):
    table = made.rgb()
    lightness = reference.lightness(table)
    assert made.kind == "diverging"
    assert np.hypot(*made.lab(3)[1, 1:]) <= 3, made.name
    assert np.abs(lightness - lightness[::-1]).max() <= 2, made.name
    assert reference.band(table, centre=True) <= 0.55, made.name
    assert (np.diff(lightness[:128]) * np.diff(lightness[128:]) < 0).all(), made.name
    for seed in seeds:
        assert reference.seed_error(table, color.parse(seed)[:3]) <= 4, made.name
    return min(reference.arm_gap(table, kind) for kind in reference.CVD)


@pytest.mark.filterwarnings("ignore:.*gives its hue but is not in the map", "ignore:.*nearly black")
def test_every_css_colour_gets_a_safe_partner():
    for name in CSS_COLORS:
        lightness, chroma, _ = color.lab_to_lch(lab_of(name))
        gap = check(crafted.generate(name, kind="diverging"), *[name] * bool(lightness <= 86))
        assert gap >= 10 or chroma < 1, name


@pytest.mark.parametrize(
    "pair", ["teal~orange", "red~blue", "pink~navy", "#186e8d~tomato", "teal~orange?background=black"]
)
def test_both_seeds_are_in_their_own_arms(pair):
    made = crafted.generate(pair)
    low, high = pair.partition("?")[0].split("~")
    check(made, low, high)
    assert (
        color.delta_e(made.lab(), lab_of(low)).argmin()
        < 128
        < color.delta_e(made.lab(), lab_of(high)).argmin()
    )


@pytest.mark.filterwarnings("ignore:.*colour-blind", "ignore:.*nearly black")
@pytest.mark.parametrize("pair", ["gray~red", "black~red", "teal~gold"])
def test_a_quiet_arm_can_match_a_vivid_one(pair):
    check(crafted.generate(pair), *pair.split("~"))


def test_a_seed_too_pale_is_reported():
    with pytest.warns(crafted.CraftedWarning, match="yellow .* not in the map"):
        check(crafted.generate("yellow~blue"), "blue")


@pytest.mark.filterwarnings("ignore:.*colour-blind")
def test_cool_against_warm_pairs_are_smooth_and_keep_their_hues():
    figures = []
    for cool, warm in itertools.product(COOL, WARM):
        made = crafted.generate(f"{cool}~{warm}")
        check(made, cool, warm)
        table = made.rgb()
        arms = [(table[:128], color.parse(cool)[:3]), (table[128:], color.parse(warm)[:3])]
        assert max(reference.stray(arm, seed) for arm, seed in arms) <= 6, made.name
        unevenness = max(reference.worst_unevenness(arm) for arm, _ in arms)
        seed_error = max(reference.seed_error(table, seed) for _, seed in arms)
        figures.append([reference.band(table, centre=True), unevenness, seed_error])
    assert (np.median(figures, axis=0) <= [0.35, 0.25, 2]).all()


@pytest.mark.parametrize("centre", ["white", "ivory", "black", "yellow"])
def test_a_centre_can_be_given(centre):
    made = crafted.generate(f"blue~{centre}~red")
    assert made.kind == "diverging"
    assert made.hex(3)[1] == color.to_hex(color.parse(centre)[:3])
    for seed in ("blue", "red"):
        assert reference.seed_error(made.rgb(), color.parse(seed)[:3]) <= 4


def test_a_centre_between_its_sides_in_lightness_is_refused():
    with pytest.raises(crafted.BadValueError, match="the centre, gray, must be lighter"):
        crafted.generate("navy~gray~pink")


def test_chosen_colours_that_fail_the_check_get_a_warning():
    failed = 0
    for name in ["green~brown", "teal~magenta", "red+green?kind=cyclic", "red+green+blue?kind=cyclic"]:
        with warnings.catch_warnings(record=True, action="always") as caught:
            made = crafted.generate(name)
        if crafted.measure(made, ["cvd"])["cvd"].verdict == "fail":
            failed += 1
            assert any("colour-blind" in str(each.message) for each in caught), name
    assert failed >= 2


def test_an_arm_does_not_leave_its_hue_family_to_keep_a_pale_seed():
    with pytest.warns(crafted.CraftedWarning, match="not in the map"):
        arm = crafted.generate("springgreen", kind="diverging").lab(21)[:8]
    assert np.ptp(color.lab_to_lch(arm)[:, 2]) < 30


def test_two_black_ends_are_reported():
    with pytest.warns(crafted.CraftedWarning, match="nearly black"):
        check(crafted.generate("black", kind="diverging"), "black")


def test_confusable_seeds_are_offered_a_better_partner():
    with pytest.warns(crafted.CraftedWarning, match="colour-blind") as caught:
        assert check(crafted.generate("red~green")) < 10
    better = re.search(r'try "(.*?)"', str(caught[0].message))[1]
    assert check(crafted.get(better), "red") >= 10


@pytest.mark.filterwarnings("ignore:.*colour-blind")
@pytest.mark.parametrize("angle", [115, -115, 60, 175])
def test_the_angle_sets_the_partner(angle):
    one, other = color.lab_to_lch(crafted.generate("teal", kind="diverging", angle=angle).lab(11)[[2, 8]])[
        :, 2
    ]
    assert abs((other - one - angle + 180) % 360 - 180) < 15
    with pytest.raises(ValueError, match="from 55 to 175"):
        crafted.generate("teal", kind="diverging", angle=20)


def test_a_dark_background_gets_a_dark_centre():
    end, centre, _ = crafted.get("crafted:teal?kind=diverging&background=black").lab(3)[:, 0]
    assert centre < 20 < 70 < end
    assert crafted.get("crafted:teal?kind=diverging&background=black&middle=light").lab(3)[1, 0] > 90


@pytest.mark.parametrize("n", [5, 6, 7, 9, 11])
def test_diverging_classes_hold_both_seeds_and_stay_mirrored(n):
    made = crafted.generate("teal~orange", classes=n)
    assert {"#008080", "#ffa500"} < set(made.hex())
    assert np.abs(made.lab()[:, 0] - made.lab()[::-1, 0]).max() <= 2


@pytest.mark.filterwarnings("ignore:.*colour-blind")
@pytest.mark.parametrize(
    "seeds", [*CSS_COLORS[::6], "white", "black", "teal+orange", "crimson+goldenrod+teal"]
)
def test_cyclic_maps_have_no_seam(seeds):
    made = crafted.generate(seeds, kind="cyclic")
    table = made.rgb()
    assert (table[0] == table[-1]).all()
    assert reference.band(table) <= 0.55
    assert reference.band(np.roll(table[:-1], 128, axis=0)) <= 0.6
    for seed in seeds.split("+"):
        assert reference.seed_error(table, color.parse(seed)[:3]) <= 2


def test_cyclic_classes_do_not_repeat_the_end():
    made = crafted.get("crafted:teal?kind=cyclic&classes=8")
    steps = color.steps(made.lab()[[*range(8), 0]])
    assert "#008080" in made.hex()
    assert steps.min() > 0.6 * steps.max()


@pytest.mark.filterwarnings("ignore:.*gives its hue but is not in the map")
@pytest.mark.parametrize("seed", ["#d7e406", "#e3dd00"])
def test_a_pale_seed_gives_way_before_the_arms_become_alike(seed):
    assert check(crafted.generate(seed, kind="diverging")) >= 10


def test_classes_hold_both_sides_and_a_given_centre():
    assert {"#008080", "#fffff0", "#dc143c"} < set(crafted.get("crafted:teal~ivory~crimson?classes=7").hex())
