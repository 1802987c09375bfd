"""How a pick suits the chart around it: its limits, its marks, its theme and its library's names."""

import matplotlib  # noqa: F401  (only a library in use has namesakes)
import numpy as np
import pytest

import crafted
from crafted import pick
from crafted.color import delta_e, parse, rgb_to_lab

Z = np.linspace(-2, 8, 100)
PALETTE = "crafted:teal?kind=qualitative"


def lab(color):
    return rgb_to_lab(parse(color)[:3])


def distances(colors, color):
    return delta_e(rgb_to_lab(colors[:, :3]), lab(color))


@pytest.mark.parametrize("values", [Z, -Z])
@pytest.mark.parametrize(
    "options", [{"vmin": -8, "vmax": 8}, {"vmin": -9, "vmax": 9, "classes": 6}, {"breaks": range(-8, 9, 2)}]
)
def test_between_mirrored_limits_a_lone_seed_is_where_the_data_is(values, options):
    assert distances(pick("teal", values, **options)(values), "teal").min() < 3


def test_between_mirrored_limits_two_seeds_and_balanced_data_keep_their_order():
    for seed, values in (("teal~orange", Z), ("teal", Z - 2.9)):
        assert pick(seed, values, vmin=-8, vmax=8).fitted == pick(seed, vmin=-8, vmax=8).fitted


@pytest.mark.parametrize("background", ["white", "#e5ecf6", "#333333", "black"])
@pytest.mark.parametrize("values", [Z, Z + 2], ids=["signed", "positive"])
@pytest.mark.parametrize("classes", [None, 5])
def test_marks_stay_off_the_background_and_keep_the_seed(background, values, classes):
    colors = pick("teal", values, background=background, classes=classes, marks=True).fitted.colors
    assert np.abs(rgb_to_lab(colors[:, :3])[:, 0] - lab(background)[0]).min() > 15
    assert distances(colors, "teal").min() < (1e-6 if classes else 1)


def test_marks_keep_a_pale_seed_that_shows_by_its_hue_but_not_one_that_vanishes():
    assert distances(pick("gold", Z + 2, classes=5, marks=True).fitted.colors, "gold").min() < 1e-6
    assert pick("mintcream", Z + 2, marks=True).fitted.lab()[:, 0].max() < 86


@pytest.mark.parametrize("seed", ["viridis", "teal?lightness=30,95", PALETTE])
def test_marks_leave_what_the_user_settled(seed):
    assert pick(seed, marks=True) == pick(seed)


def test_a_theme_is_followed_only_if_it_is_dark_and_nothing_else_is_given():
    assert pick("teal", Z, theme_background="#111") == pick("teal", Z, background="#111")
    assert pick("teal", Z, theme_background="#eee") == pick("teal", Z)
    assert pick("teal", Z, theme_background="#111", background="white") == pick("teal", Z)
    assert pick("teal?background=white", Z, theme_background="#111") == pick("teal", Z)


def test_a_kept_map_that_hides_a_librarys_is_warned_of():
    crafted.keep("viridis", ["white", "red"])
    with pytest.warns(crafted.CraftedWarning, match='"crafted:viridis" for that, or "matplotlib:viridis"'):
        mine = pick("viridis", Z)
    assert mine.fitted == pick("crafted:viridis", Z).fitted != pick("matplotlib:viridis", Z).fitted


def test_category_colors():
    assert crafted.category_colors(PALETTE, 3) == crafted.get(PALETTE).hex()[:3]
    assert len(set(crafted.category_colors(PALETTE, 9))) == 9
    assert crafted.category_colors("crafted:teal", 4) == crafted.get("crafted:teal?classes=4").hex()
    assert crafted.category_colors("crafted:teal", 0) == []
    for spec in (f"{PALETTE}&classes=3", crafted.get(PALETTE, classes=3)):
        with pytest.warns(crafted.CraftedWarning, match="3 colours for 6 categories"):
            assert crafted.category_colors(spec, 6) == crafted.get(spec).hex() * 2
