"""Palettes, held to the reference for separation and to coloraide for contrast and chroma."""

import warnings

import numpy as np
import pytest
from coloraide import Color
from hypothesis import given
from hypothesis import strategies as st

import crafted
import reference
from crafted_palette._generator import Palette
from support import CSS_COLORS, run_python

LEAST_SEPARATION = {6: 14, 8: 13, 10: 12}
HEX = st.integers(0, 0xFFFFFF).map("#{:06x}".format)


def palette(seed, **options):
    return crafted.generate(seed, kind="qualitative", **options)


def quietly(seed, **options):
    with warnings.catch_warnings(action="ignore", category=crafted.CraftedWarning):
        return palette(seed, **options)


def oklch(code):
    return Color(code).convert("oklch")


def check_quality(seed, background):
    made = palette(seed, classes=10, background=background)
    assert made.hex()[0] == Color(seed).to_string(hex=True)
    for count, least in LEAST_SEPARATION.items():
        assert reference.separation(made.rgb()[:count]) >= least, (seed, count)
    for code, lightness in zip(made.hex()[1:], made.lab()[1:, 0], strict=True):
        chroma, hue = oklch(code)["c"], oklch(code)["h"]
        assert Color(code).contrast(background) >= 1.7
        assert chroma < (0.15 if lightness > 75 and hue > 120 else 0.22), f"{code} is neon"
        assert not (85 < hue < 120 and lightness < 60 and chroma > 0.03), f"{code} is mud"


@pytest.mark.parametrize(("background", "seeds"), [("white", CSS_COLORS[::2]), ("#121212", CSS_COLORS[::3])])
def test_named_colours_give_distinct_visible_and_clean_palettes(background, seeds):
    for seed in seeds:
        check_quality(seed, background)


@given(HEX, st.sampled_from(["white", "black", "#16181d"]))
def test_so_does_any_colour(seed, background):
    check_quality(seed, background)


def test_the_name_gives_eight_flat_colours_that_pass_our_own_check():
    made = crafted.get("crafted:teal?kind=qualitative")
    assert (made.kind, made.discrete, len(made.colors)) == ("qualitative", True, 8)
    assert made == crafted.get(made.name) == crafted.get("crafted:teal?by=palette")
    assert crafted.measure(made).verdict == "pass"


@pytest.mark.parametrize("seed", ["#186E8D", "gray", "navy+gold+tomato"])
def test_asking_for_more_never_changes_the_earlier_colours(seed):
    most = quietly(seed, classes=20).hex()
    assert len(set(most)) == 20
    for count in (1, 2, 3, 4, 7, 10, 11, 15):
        assert quietly(seed, classes=count).hex() == most[:count]


def test_seeds_are_kept_exactly_and_in_order():
    seeds = [(0.1234, 0.2, 0.6), (1, 0.8, 0.1), (0.8, 0.1, 0.2)]
    made = palette(seeds)
    assert np.array_equal(made.rgb()[:3], seeds)
    assert reference.separation(made.rgb()) >= 13
    assert quietly(CSS_COLORS[:12]).hex() == crafted.Colormap(CSS_COLORS[:12], discrete=True).hex()


def test_the_rest_are_as_colourful_as_the_seed_unless_told():
    def chroma(seed, **options):
        return np.mean([oklch(code)["c"] for code in palette(seed, **options).hex()[1:]])

    for muted, vivid in [("#8a9a8b", "#1db954"), ("#b08ea2", "deeppink"), ("slategray", "royalblue")]:
        assert chroma(muted) < 0.85 * chroma(vivid)
    assert chroma("teal", colorfulness=0) < chroma("teal") < chroma("teal", colorfulness=1)


@given(HEX, HEX)
def test_no_colour_vanishes_on_any_background(seed, background):
    for code in quietly(seed, background=background).hex()[1:]:
        assert Color(code).contrast(background) >= 1.7


@pytest.mark.parametrize("span", [(30, 70), (20, 50), (60, 95), (49, 51)])
def test_the_lightness_range_is_kept(span):
    made = quietly("teal", lightness=span, classes=20)
    lightness = made.lab()[1:, 0]
    assert span[0] <= lightness.min() <= lightness.max() <= span[1]
    assert len(set(made.hex())) == 20


def test_suggestions_differ_and_can_be_made_again():
    suggested = crafted.suggest("teal", 4, kind="qualitative")
    assert len({frozenset(each.hex()) for each in suggested}) == 4
    for each in suggested:
        assert each.hex()[0] == "#008080"
        assert crafted.get(each.name) == each
        assert reference.separation(each.rgb()) >= 13


@pytest.mark.parametrize(
    ("seed", "options", "words"),
    [
        ("teal", {"classes": 20}, "may confuse some of these 20"),
        ("#d62728+#2ca02c", {}, "may confuse your colours #d62728 and #2ca02c"),
        ("navy+gold+tomato", {"classes": 2}, "leaves out the last 1"),
        ("navy", {"lightness": (35, 80), "classes": 3}, "outside the lightness range"),
        ("pink", {"lightness": (82, 95), "classes": 2}, "too faint"),
        ("teal", {"lightness": (10, 80), "background": "black"}, "to stay visible"),
    ],
)
def test_what_gives_way_is_warned_of(seed, options, words):
    with pytest.warns(crafted.CraftedWarning, match=words):
        palette(seed, **options)


def test_the_count_that_a_warning_advises_is_safe():
    (note,) = quietly("teal", classes=20).recipe["notes"]
    advised = int(note.partition("at most ")[2].partition(",")[0])
    assert reference.separation(palette("teal", classes=advised).rgb()) > 9.9
    assert reference.separation(quietly("teal", classes=advised + 1).rgb()) < 10.1


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"classes": 21}, "at most 20"),
        ({"spacing": "ciede2000"}, "spacing"),
        ({"lightness": (2, 10), "background": "black"}, "would not show"),
    ],
)
def test_refusals(options, words):
    with pytest.raises(crafted.BadValueError, match=words):
        palette("teal", **options)


def test_it_conforms():
    crafted.testing.check_generator(Palette())


def test_it_needs_no_other_plugin_and_is_named_when_it_is_missing():
    code = """
import crafted
try:
    print(*crafted.get("crafted:teal?kind=qualitative").hex())
except crafted.MissingPluginError as error:
    print(error)
"""
    assert run_python(code, CRAFTED_PLUGINS="palette").stdout.split() == palette("teal").hex()
    assert "crafted-palette" in run_python(code, CRAFTED_PLUGINS="crafter").stdout
