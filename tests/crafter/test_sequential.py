import itertools
import re

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import crafted
import crafted_crafter
import reference
from crafted import color
from crafted_crafter._paper.seeding import move_onto_seed
from support import CSS_COLORS

channel = st.integers(0, 255) | st.sampled_from([0, 255])


def check(made, *seeds, band=0.55, seed_error=2):
    table = made.rgb()
    assert (np.diff(reference.lightness(table)) < 0).all(), made.name
    assert reference.band(table) <= band, made.name
    for seed in seeds:
        assert reference.seed_error(table, color.parse(seed)[:3]) <= seed_error, made.name
    return table


def check_default(seed, unevenness=0.16):
    table, rgb = check(crafted.generate(seed), seed, band=0.35), color.parse(seed)[:3]
    assert np.ptp(reference.lightness(table)) >= 70, seed
    assert reference.worst_unevenness(table) <= unevenness, seed
    assert reference.stray(table, rgb) <= 8, seed
    assert reference.tint(table) <= 4.5 or color.rgb_to_lab(rgb)[0] >= 78, seed
    return table


def test_the_css_colours_make_even_ramps_without_rings():
    assert len(CSS_COLORS) == 139
    tables = [check_default(name) for name in CSS_COLORS]
    errors = [
        reference.seed_error(each, color.parse(name)[:3])
        for each, name in zip(tables, CSS_COLORS, strict=True)
    ]
    assert np.median([reference.worst_unevenness(each) for each in tables]) <= 0.06
    assert np.median([reference.band(each) for each in tables]) <= 0.10
    assert np.median([reference.discriminability(each) for each in tables]) >= 27.5
    assert np.percentile(errors, 90) <= 0.5


@pytest.mark.filterwarnings("ignore::crafted.CraftedWarning")
@pytest.mark.parametrize("kind", ["sequential", "diverging", "cyclic"])
def test_no_default_map_fails_our_own_check(kind):
    for name in CSS_COLORS:
        report = crafted.measure(crafted.generate(name, kind=kind), ["uniformity", "lightness", "cvd"])
        assert [metric for metric in report if report[metric].verdict == "fail"] == [], name


def oklch(made, lightness):
    """The colour of a map at some L*, as Oklab lightness, chroma and hue."""
    row = np.abs(made.lab()[:, 0] - lightness).argmin()
    return color.lab_to_lch(reference.oklab(made.rgb()[[row]])[0])


@pytest.mark.parametrize("seed", ["orange", "darkorange", "gold", "goldenrod", "wheat", "yellow"])
def test_warm_colours_darken_toward_brown(seed):
    assert oklch(crafted.generate(seed), 30)[2] < 70
    assert oklch(crafted.generate(seed), 70)[2] < 95


@pytest.mark.parametrize("seed", ["tab:blue", "skyblue", "teal", "crimson", "green", "purple", "orange"])
def test_dark_ends_keep_their_hue(seed):
    assert oklch(crafted.generate(seed), 0)[1] > 3


def test_most_seeds_are_rows_of_their_maps():
    assert {"#008080", "#186e8d", "#4682b4"} <= {
        code for seed in ["teal", "#186e8d", "steelblue"] for code in crafted.generate(seed).hex()
    }


@pytest.mark.parametrize("seed", ["red", "blue", "fuchsia", "black", "gold"])
@pytest.mark.parametrize("kind", ["sequential", "diverging", "cyclic"])
@pytest.mark.filterwarnings("ignore:.*nearly black")
def test_one_class_is_exactly_the_seed_even_where_the_map_passes_beside_it(seed, kind):
    for n in (4, 5, 9):
        assert color.to_hex(color.parse(seed)[:3]) in crafted.generate(seed, kind=kind, classes=n).hex()


@pytest.mark.parametrize("seed", ["teal", "red", "teal?by=planner", "gold+teal+navy"])
def test_the_papers_spacing(seed):
    made = crafted.generate(seed, spacing="ciede2000")
    assert crafted.measure(made, ["flatness"])["flatness"].value >= 0.9999
    assert reference.unevenness(made.rgb()) < 0.02


@given(st.tuples(channel, channel, channel))
@example((203, 240, 0))  # Hue moves fast here while lightness barely falls.
@example((0, 220, 0))  # As vivid and as light as a seed with a quiet pale end can be.
@example((5, 0, 5))
@example((0, 0, 1))
@example((255, 255, 254))
def test_any_colour_makes_an_even_ramp_without_rings(rgb):
    check_default(np.array(rgb, np.uint8), unevenness=0.18)


def test_teal_stays_teal_and_shows_on_white():
    lab = crafted.get("crafted:teal").lab()
    _, chroma, hue = color.lab_to_lch(lab).T
    assert color.delta_e(lab[0], (100, 0, 0)) > 6
    assert chroma[-1] > 12
    assert np.abs(hue - 196).max() < 25


@pytest.mark.parametrize("grey", ["black", "gray", "white"])
def test_a_grey_gives_a_grey_ramp(grey):
    assert np.abs(crafted.generate(grey).lab()[:, 1:]).max() < 1


@pytest.mark.parametrize("seed", ["lime", "magenta", "blue", "red", "cyan", "yellow"])
def test_vivid_seeds_show_no_leap_in_oklab(seed):
    oklab = color.linear_to_oklab(color.rgb_to_linear(crafted.generate(seed).rgb(33)))
    steps = np.linalg.norm(np.diff(oklab, axis=0), axis=1)
    assert steps.max() < 2.2 * np.median(steps)


def test_every_model_makes_a_sound_ramp():
    names = crafted_crafter.models()
    made = [crafted.generate("#186e8d", model=name, mirror=way) for name in names for way in (False, True)]
    for each in made:
        check(each, "#186e8d")
    assert len(set(made)) == 2 * len(names)
    assert crafted.generate("teal", model="kmeans").recipe["model"].startswith("kmeans-")
    with pytest.raises(ValueError, match='Did you mean "kmeans-3"'):
        crafted.generate("teal", model="kmean-3")


@pytest.mark.parametrize("span", [(30, 80), (0, 100), (45, 55)])
def test_a_lightness_range_is_kept(span):
    table = check(crafted.generate("teal", lightness=span), "teal")
    np.testing.assert_allclose(reference.lightness(table)[[-1, 0]], span, atol=0.6)


def test_a_seed_outside_the_range_is_reported():
    with pytest.warns(crafted.CraftedWarning, match="navy .* not in the map"):
        assert crafted.generate("navy", lightness=(40, 90)).lab()[-1, 0] == pytest.approx(40, abs=0.1)


@pytest.mark.filterwarnings("ignore::crafted.CraftedWarning")
@pytest.mark.parametrize("background", ["black", "#222", "#444", "gray", "silver", "#eee", "ivory"])
def test_both_ends_show_on_the_background(background):
    behind = color.rgb_to_lab(color.parse(background)[:3])
    for seed, kind in itertools.product(
        ["teal", "black", "gainsboro"], ["sequential", "diverging", "cyclic"]
    ):
        ends = crafted.generate(seed, kind=kind, background=background).lab(2)
        assert color.delta_e(ends, behind).min() > 2.3, (seed, kind)


def test_the_papers_worked_example():
    curve = np.column_stack([np.linspace(10, 90, 9), np.linspace(5, -20, 9), np.linspace(0, 12, 9)])
    seeded = move_onto_seed(curve, np.array([78, -45, 32]))
    np.testing.assert_allclose(seeded[[0, -1], 0], [8, 88])
    np.testing.assert_allclose(seeded[7], [78, -45, 32])
    np.testing.assert_allclose(np.diff(seeded, axis=0), np.diff(curve, axis=0), atol=1e-12)


def test_the_papers_seeding_leaves_the_gamut_for_teal_and_says_so():
    with pytest.warns(crafted.CraftedWarning, match="lies outside sRGB"):
        made = crafted.get("crafted:teal?seeding=paper")
    assert reference.seed_error(made.rgb(), color.parse("teal")[:3]) <= 0.5


@pytest.mark.parametrize(
    "seeds",
    ["gold+teal+navy", "pink+purple", "white+red+black", "orange+blue", "red+blue", "yellow+lime+teal+blue"],
)
def test_several_colours(seeds):
    check(crafted.generate(seeds), *seeds.split("+"), seed_error=3)


def test_several_colours_in_either_order_and_in_classes():
    assert crafted.generate("navy+teal+gold") == crafted.generate("gold+teal+navy")
    assert {"#ffd700", "#008080", "#000080"} < set(crafted.generate("gold+teal+navy", classes=7).hex())


def test_colours_that_are_put_in_order_are_reported():
    with pytest.warns(crafted.CraftedWarning, match='white, red, blue.*"blue~red"'):
        assert crafted.generate("blue+white+red") == crafted.generate("white+red+blue")


@pytest.mark.parametrize(
    ("seeds", "ends"),
    [
        ("red+blue", ["#ff0000", "#0000ff"]),
        ("navy+teal+gold", ["#000080", "#ffd700"]),
        ("blue~red", ["#0000ff", "#ff0000"]),
    ],
)
def test_the_given_colours_can_be_the_ends(seeds, ends):
    made = crafted.generate(seeds, ends=True)
    assert made.hex(2) == ends
    assert reference.band(made.rgb(), centre=made.kind == "diverging") <= 0.55


def test_one_colour_can_be_an_end():
    assert crafted.generate("teal", ends=True).hex()[-1] == "#008080"
    assert crafted.generate("khaki", ends=True).hex()[0] == "#f0e68c"


def test_colours_of_nearly_equal_lightness():
    with pytest.raises(ValueError, match="red have nearly equal lightness"):
        crafted.generate("gray+red")
    with pytest.warns(crafted.CraftedWarning, match="nearly equal lightness"):
        check(crafted.generate("teal+steelblue"), "teal", "steelblue")


@pytest.mark.parametrize(
    "name",
    [
        "teal?kind=cyclic&model=kmeans-3",
        "teal?kind=diverging&lean=40",
        "teal~orange?angle=90",
        "gray?seeding=paper&twist=0.5",
        "teal?middle=dark",
        "gold+navy?mirror=true",
        "blue~white~red?middle=dark",
    ],
)
def test_an_option_that_does_nothing_is_reported(name):
    option = re.findall(r"(\w+)=", name)[-1]
    with pytest.warns(crafted.CraftedWarning) as caught:
        crafted.generate(name)
    assert any(f"{option} has no effect" in str(each.message) for each in caught)


@pytest.mark.parametrize("seed", ["red", "fuchsia", "blue", "deeppink"])
def test_no_channel_turns_abruptly_at_a_corner_of_the_gamut(seed):
    assert 255 * np.abs(np.diff(crafted.generate(seed).rgb(), 2, axis=0)).max() < 1.5
