"""The Opacity Variation Index, its advice, and fades."""

import warnings

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import crafted
import reference
from crafted.color import delta_e, parse, rgb_to_lab

PAPER_BLUE = (56, 126, 185)


def opacity(spec, background="white"):
    return crafted.measure(spec, "opacity", background=background)["opacity"]


def fade(seed, **options):
    return crafted.generate(seed, by="fade", **options)


@pytest.mark.parametrize(
    ("name", "expected"),
    [("autumn", (3.80, 4.15)), ("hot", (4.34, 4.35)), ("Blues", (2.66, 3.41)), ("gray", (0, 0))],
)
def test_the_index_on_white_and_black(name, expected):
    assert (opacity(name).value, opacity(name, "black").value) == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize(
    ("name", "background", "verdict", "more", "words"),
    [
        ("Blues", "white", "pass", "high", "dark end (high values)"),
        ("Blues", "black", "pass", "high", "less surely"),
        ("hot", "black", "info", "low", "the same on light and dark"),
        ("viridis", "white", "info", "low", "Readers will take the dark end (low values)"),
        ("gray_r", "white", "pass", "high", "differently on light and dark"),
        ("gray_r", "black", "warn", "low", "light end (low values)"),
        ("gray", "black", "pass", "high", "light end (high values)"),
        ("gray_r", "#777", "pass", "high", "about equally"),
        ("RdBu", "white", "info", None, "about equally"),
        ("coolwarm", "black", "info", None, "about equally"),
        ("twilight", "white", "info", None, "about equally"),
    ],
)
def test_advice(name, background, verdict, more, words):
    score = opacity(name, background)
    assert (score.verdict, score.details["more"]) == (verdict, more)
    assert words in score.note


def test_a_fade_runs_straight_and_evenly_from_the_background_to_the_seed():
    for background in ("white", "black", "#334"):
        made = fade(PAPER_BLUE, background=background)
        table, ground = made.rgb(), np.array(parse(background)[:3])
        assert table[[0, -1]] == pytest.approx(np.array([ground, np.divide(PAPER_BLUE, 255)]))
        assert np.linalg.matrix_rank(table - ground, tol=1e-9) == 1
        assert reference.unevenness(table) < 0.01
        score = opacity(made, background)
        assert (score.details["fades"], score.details["more"], score.verdict) == (True, "high", "pass")


@pytest.mark.parametrize("seed", ["teal", "teal~orange"])
def test_real_alpha_blends_to_the_same_colours(seed):
    rgba = crafted.get(f"crafted:{seed}?by=fade&alpha=true&background=black").colors
    assert (rgba[:, 3].min(), rgba[:, 3].max()) == (0, 1)
    assert rgba[:, :3] * rgba[:, 3:] == pytest.approx(fade(seed, background="black").colors[:, :3])


def test_real_alpha_reads_the_same_on_light_and_dark():
    assert opacity(fade("gray", alpha=True)).details["same_on_light_and_dark"]
    assert not opacity(fade("gray")).details["same_on_light_and_dark"]


def test_a_diverging_fade_meets_at_the_background():
    assert fade("teal~orange", classes=3, background="#222").hex() == ["#008080", "#222222", "#ffa500"]
    ends = fade("teal", kind="diverging").lab(2)
    assert ends[0, 0] == pytest.approx(ends[1, 0])
    assert delta_e(*ends) > 30


@pytest.mark.parametrize("count", [1, 2, 5, 9])
@pytest.mark.parametrize("alpha", [False, True])
def test_classes_all_show_and_end_at_the_seed(count, alpha):
    rgba = fade("teal", classes=count, alpha=alpha).rgba()
    assert len(rgba) == count
    assert tuple(rgba[-1]) == parse("teal")
    steps = crafted.color.steps(rgb_to_lab([[1, 1, 1], *1 - rgba[:, 3:] * (1 - rgba[:, :3])]))
    assert steps.min() > 0.8 * steps.max()


def test_a_seed_that_can_stay_within_the_lightness_range_does():
    made = fade("gray", lightness=(30, 80))
    assert made.lab(2)[:, 0] == pytest.approx([80, 30], abs=0.1)
    assert reference.seed_error(made.rgb(), parse("gray")[:3]) < 0.2
    with pytest.warns(crafted.CraftedWarning, match="misses #000080"):
        fade("navy", lightness=(30, 80))
    with pytest.warns(crafted.CraftedWarning, match=r"stops at L\* 54"):
        fade("#444", lightness=(20, 80), background="gray")


COLOUR = st.tuples(*[st.integers(0, 255)] * 3).map(lambda rgb: "#" + bytes(rgb).hex())


@given(COLOUR, st.integers(5, 50), st.integers(15, 45), st.booleans(), st.booleans())
def test_lightness_is_honoured(seed, low, span, dark, diverging):
    assume(not diverging or np.ptp(parse(seed)[:3]) > 0.2)
    options = {"background": "black" if dark else "white", "kind": "diverging" if diverging else None}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", crafted.CraftedWarning)
        level = rgb_to_lab(fade(seed, lightness=(low, low + span), **options).colors[:, :3])[:, 0]
    assert (level.min(), level.max()) == pytest.approx((low, low + span), abs=1)


@pytest.mark.parametrize(
    ("seed", "options", "cause"),
    [
        ("white", {}, "would not show"),
        ("teal", {"background": "teal"}, "would not show"),
        ("teal+gold", {}, "one colour"),
        ("gray", {"kind": "diverging"}, "two different colours"),
        ("teal", {"kind": "cyclic"}, "not cyclic"),
    ],
)
def test_refusals(seed, options, cause):
    with pytest.raises(crafted.BadValueError, match=cause):
        fade(seed, **options)


def test_the_hex_copy_of_a_diverging_fade_with_alpha_is_still_diverging():
    report = crafted.measure(fade("teal~crimson", alpha=True).hex())
    assert (report.colormap.kind, report["lightness"].verdict) == ("diverging", "pass")
