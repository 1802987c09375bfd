import numpy as np
import pytest
from colorspacious import cspace_convert
from hypothesis import assume, given
from hypothesis import strategies as st

import crafted
import reference
from crafted import color, curves

colours = st.tuples(*[st.floats(0, 1)] * 3)
KINKED = color.interpolate([[1, 0.95, 0.9], [1, 0, 0], [0.25, 0, 0.05]], np.linspace(0, 1, 33) ** 2)


@given(colours)
def test_cam02_ucs_agrees_with_colorspacious(rgb):
    expected = cspace_convert(np.maximum(rgb, 1e-9), "sRGB1", "CAM02-UCS")
    np.testing.assert_allclose(color.rgb_to_cam02_ucs(rgb), expected, atol=0.03)


def test_cam02_ucs_keeps_shapes_and_black():
    assert color.rgb_to_cam02_ucs(np.zeros((2, 5, 3))).tolist() == np.zeros((2, 5, 3)).tolist()


@pytest.mark.parametrize("name", ["viridis", "jet", "Blues", "RdBu", "twilight"])
def test_the_flaws_agree_with_the_reference(name):
    table = crafted.get(name).rgb()
    assert curves.band(table).strength == pytest.approx(reference.band(table), abs=0.002)
    assert curves.band(table, centre=True).strength == pytest.approx(
        reference.band(table, centre=True), abs=0.002
    )
    assert curves.sag(table) == pytest.approx(reference.sag(table), abs=0.5)
    assert curves.stray(table, (0, 0.5, 0.5)) == pytest.approx(reference.stray(table, (0, 0.5, 0.5)), abs=0.2)
    assert curves.arm_gap(table) == pytest.approx(
        [reference.arm_gap(table, kind) for kind in color.CVD_KINDS], abs=0.02
    )


def test_a_band_is_found_where_it_is():
    joint = color.interpolate([[1, 1, 1], [0, 0.4, 1], [0.1, 0.1, 0.3]], np.linspace(0, 1, 256), [0, 0.3, 1])
    assert curves.band(joint).position == pytest.approx(0.3, abs=0.01)


def test_mud_is_dark_yellow():
    olive, *clean = curves.mud(
        [color.parse(name)[:3] for name in ["olive", "yellow", "sienna", "gray", "green"]]
    )
    assert olive > 0.9
    assert max(clean) < 0.15


def test_confusion_names_the_pair_and_the_reader():
    ramp = color.interpolate([[0.8, 0.35, 0.3], [1, 1, 1], [0.35, 0.58, 0.3]], np.linspace(0, 1, 25))
    distance, vision, rows = curves.confusion(ramp)
    assert (vision, distance < curves.SAFE_DISTANCE) == ("deutan", True)
    assert abs(sum(rows) - 24) <= 1
    assert curves.confusion(crafted.get("viridis").rgb(25)).distance > 10
    assert curves.confusion([[0.5, 0.5, 0.5], [0.52, 0.5, 0.5]]).distance == np.inf


def test_choosing_distinct_maps_lowers_the_bar_only_when_it_must():
    greys = np.array([[[level, 0, 0]] for level in (50, 51, 53, 70)])
    assert curves.choose_distinct(greys, 2) == [0, 3]
    assert curves.choose_distinct(greys, 3) == [0, 2, 3]
    assert curves.choose_distinct(greys, 9) == [0, 2, 3]


def test_a_kinked_uneven_draft_comes_out_smooth_and_even():
    table = curves.fit(KINKED, ["red"])
    assert reference.band(KINKED) > 0.8
    assert table.shape == (256, 3)
    assert reference.band(table) < 0.35
    assert reference.worst_unevenness(table) < 0.16
    assert reference.seed_error(table, (1, 0, 0)) < 2
    np.testing.assert_allclose(
        reference.lightness(table[[0, -1]]), reference.lightness(KINKED[[0, -1]]), atol=0.5
    )


def test_a_colour_can_be_pinned_to_a_place_or_an_end():
    table = curves.fit(KINKED, ["ivory", "#e03020"], at=[0, 0.6])
    assert color.to_hex(table[0]) == "#fffff0"
    distances = color.delta_e(color.rgb_to_lab(table), color.rgb_to_lab(color.parse("#e03020")[:3]))
    assert distances.argmin() / 255 == pytest.approx(0.6, abs=0.02)


def test_fidelity_keeps_closer_to_the_draft():
    draft = crafted.get("YlGnBu").rgb()

    def distance(fidelity):
        lab = color.rgb_to_lab(curves.fit(draft, fidelity=fidelity))
        return color.delta_e(lab[:, None], color.rgb_to_lab(draft)).min(axis=1).mean()

    assert distance(10) < distance(1) < distance(0.2)


def test_a_diverging_draft_keeps_its_centre_and_a_cyclic_one_closes():
    draft = crafted.get("RdBu").rgb(65)
    table = curves.fit(draft, kind="diverging")
    np.testing.assert_allclose(table[128], draft[32], atol=1e-9)
    assert reference.band(table, centre=True) < 0.35
    loop = curves.fit(crafted.get("twilight").rgb(), kind="cyclic")
    assert (loop[0] == loop[-1]).all()


def test_a_rainbow_keeps_its_rise_and_fall():
    draft = crafted.get("jet").rgb()
    table = curves.fit(draft)
    assert color.rgb_to_lab(table)[:, 0].max() > 80
    assert reference.band(table) < reference.band(draft) / 2


@given(colours, colours)
def test_any_blend_of_two_colours_is_put_in_order_inside_the_gamut(one, other):
    levels = color.rgb_to_lab([one, other])[:, 0]
    assume(levels[0] - levels[1] > 5)
    draft = color.linear_to_rgb(color.interpolate(color.rgb_to_linear([one, other]), np.linspace(0, 1, 33)))
    table = curves.fit(draft, [one, other], at=[0, 1])
    assert ((table >= 0) & (table <= 1)).all()
    assert (np.diff(color.rgb_to_lab(table)[:, 0]) < 0).all()
    np.testing.assert_allclose(table[[0, -1]], [one, other], atol=1e-9)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"draft": [[1, 1, 1]]}, "two or more rows"),
        ({"draft": [[96, 0, 0], [20, 10, -30]]}, r"in 0\.\.1"),
        ({"draft": [[1, 1, np.nan], [0, 0, 0]]}, r"in 0\.\.1"),
        ({"draft": [[1, 0, 0], [1, 0, 0]]}, "one flat colour"),
        ({"draft": KINKED, "kind": "wave"}, "kind must be"),
        ({"draft": KINKED, "through": ["teel"]}, "unknown colour"),
        ({"draft": KINKED, "through": "red"}, "a list of colours"),
        ({"draft": KINKED, "through": ["red"], "at": [2]}, "at needs a place"),
        ({"draft": KINKED, "fidelity": 0}, "fidelity"),
    ],
)
def test_bad_input_is_refused_with_its_cause(arguments, cause):
    with pytest.raises(crafted.BadValueError, match=cause):
        curves.fit(**arguments)


def test_lightness_can_be_kept_at_every_place():
    table = curves.fit(KINKED, keep_lightness=True)
    kept = np.interp(np.linspace(0, 1, 256), np.linspace(0, 1, 33), color.rgb_to_lab(KINKED)[:, 0])
    np.testing.assert_allclose(color.rgb_to_lab(table)[:, 0], kept, atol=1e-6)
