import numpy as np
import pytest
from coloraide import Color
from hypothesis import given
from hypothesis import strategies as st
from scipy.interpolate import CubicSpline
from skimage.color import deltaE_ciede2000, rgb2lab

import crafted
import reference
from crafted import color

unit = st.floats(0, 1)
rgbs = st.tuples(unit, unit, unit)
labs = st.tuples(st.floats(0, 100), st.floats(-130, 130), st.floats(-130, 130))

# Sharma, Wu and Dalal (2005), "The CIEDE2000 color-difference formula", table I.
SHARMA = """
50 2.6772 -79.7751 50 0 -82.7485 2.0425
50 3.1571 -77.2803 50 0 -82.7485 2.8615
50 2.8361 -74.02 50 0 -82.7485 3.4412
50 -1.3802 -84.2814 50 0 -82.7485 1
50 -1.1848 -84.8006 50 0 -82.7485 1
50 -0.9009 -85.5211 50 0 -82.7485 1
50 0 0 50 -1 2 2.3669
50 -1 2 50 0 0 2.3669
50 2.49 -0.001 50 -2.49 0.0009 7.1792
50 2.49 -0.001 50 -2.49 0.001 7.1792
50 2.49 -0.001 50 -2.49 0.0011 7.2195
50 2.49 -0.001 50 -2.49 0.0012 7.2195
50 -0.001 2.49 50 0.0009 -2.49 4.8045
50 -0.001 2.49 50 0.001 -2.49 4.8045
50 -0.001 2.49 50 0.0011 -2.49 4.7461
50 2.5 0 50 0 -2.5 4.3065
50 2.5 0 73 25 -18 27.1492
50 2.5 0 61 -5 29 22.8977
50 2.5 0 56 -27 -3 31.903
50 2.5 0 58 24 15 19.4535
50 2.5 0 50 3.1736 0.5854 1
50 2.5 0 50 3.2972 0 1
50 2.5 0 50 1.8634 0.5757 1
50 2.5 0 50 3.2592 0.335 1
60.2574 -34.0099 36.2677 60.4626 -34.1751 39.4387 1.2644
63.0109 -31.0961 -5.8663 62.8187 -29.7946 -4.0864 1.263
61.2901 3.7196 -5.3901 61.4292 2.248 -4.962 1.8731
35.0831 -44.1164 3.7933 35.0232 -40.0716 1.5901 1.8645
22.7233 20.0904 -46.694 23.0331 14.973 -42.5619 2.0373
36.4612 47.858 18.3852 36.2715 50.5065 21.2231 1.4146
90.8027 -2.0831 1.441 91.1528 -1.6435 0.0447 1.4441
90.9257 -0.5406 -0.9208 88.6381 -0.8985 -0.7239 1.5381
6.7747 -0.2908 -2.4247 5.8714 -0.0985 -2.2286 0.6377
2.0776 0.0795 -1.135 0.9033 -0.0636 -0.5514 0.9082
"""


def test_delta_e_gives_sharmas_pairs_both_ways():
    pairs = np.array(SHARMA.split(), float).reshape(34, 7)
    np.testing.assert_allclose(color.delta_e(pairs[:, :3], pairs[:, 3:6]), pairs[:, 6], atol=5.1e-5)
    np.testing.assert_allclose(color.delta_e(pairs[:, 3:6], pairs[:, :3]), pairs[:, 6], atol=5.1e-5)


def test_agrees_with_scikit_image_in_bulk():
    rgb = np.random.default_rng(0).random((2, 40, 50, 3))
    lab = color.rgb_to_lab(rgb)
    np.testing.assert_allclose(lab, rgb2lab(rgb), atol=0.03)
    np.testing.assert_allclose(color.delta_e(*lab), deltaE_ciede2000(*lab), atol=1e-8)


@given(rgbs)
def test_spaces_agree_with_coloraide_and_come_back(rgb):
    lab, oklab = color.rgb_to_lab(rgb), color.linear_to_oklab(color.rgb_to_linear(rgb))
    np.testing.assert_allclose(lab, Color("srgb", rgb).convert("lab-d65").coords(), atol=1e-8)
    np.testing.assert_allclose(oklab, Color("srgb", rgb).convert("oklab").coords(), atol=1e-6)
    np.testing.assert_allclose(color.lab_to_rgb(color.lch_to_lab(color.lab_to_lch(lab))), rgb, atol=1e-7)
    np.testing.assert_allclose(color.linear_to_rgb(color.oklab_to_linear(oklab)), rgb, atol=1e-7)
    assert color.in_gamut(lab)


@given(labs)
def test_fitting_keeps_lightness_and_hue_and_stops_at_the_wall(lab):
    fitted = color.fit_gamut(lab)
    assert color.in_gamut(fitted)
    assert fitted[0] == lab[0]
    assert fitted[1] * lab[2] == pytest.approx(fitted[2] * lab[1], abs=1e-9)
    if color.in_gamut(lab):
        assert tuple(fitted) == lab
    else:
        farther = color.lch_to_lab(color.lab_to_lch(lab) * (1, 0, 1) + (0, np.hypot(*fitted[1:]) + 0.01, 0))
        assert not color.in_gamut(farther, 0)


def test_max_chroma_reaches_the_primaries():
    lightness, chroma, hue = color.lab_to_lch(color.rgb_to_lab([(1, 0, 0), (0, 0.5, 0), (0, 0.5, 0.5)])).T
    np.testing.assert_allclose(color.max_chroma(lightness, hue), chroma, atol=0.01)


@given(rgbs, st.sampled_from(color.CVD_KINDS), st.integers(0, 10))
def test_cvd_agrees_with_coloraide(rgb, kind, tenths):
    seen = Color("srgb", rgb).filter(kind, tenths / 10, method="machado").convert("srgb").clip()
    np.testing.assert_allclose(color.simulate_cvd(rgb, kind, tenths / 10), seen.coords(), atol=1e-6)


def test_cvd_between_the_published_severities():
    halfway = (color.cvd_matrix("deutan", 0.3) + color.cvd_matrix("deutan", 0.4)) / 2
    np.testing.assert_allclose(color.cvd_matrix("deutan", 0.35), halfway)
    with pytest.raises(crafted.BadValueError, match="severity must be from 0 to 1"):
        color.cvd_matrix("deutan", float("nan"))
    with pytest.raises(crafted.BadValueError, match="deutan, protan or tritan"):
        color.cvd_matrix("green")


def test_spline_is_scipys_natural_spline():
    rng = np.random.default_rng(1)
    points, knots, at = rng.random((7, 3)), np.sort([0, 1, *rng.random(5)]), np.linspace(0, 1, 50)
    np.testing.assert_allclose(
        color.spline(points, at, knots), CubicSpline(knots, points, bc_type="natural")(at)
    )
    gaps = np.linalg.norm(np.diff(color.resample([(0, 0, 0), (1, 1, 0), (9, 2, 0)], 40), axis=0), axis=1)
    assert np.ptp(gaps) < 0.01 * gaps.mean()


def test_even_spacing_passes_through_a_colour():
    curve = color.rgb_to_lab(
        color.interpolate([(1, 1, 1), (0, 0.5, 0.5), (0, 0, 0.2)], np.linspace(0, 1, 401))
    )
    even = color.space_evenly(curve, through=[curve[200]])
    assert color.steps(even).std() < 0.01 * color.steps(even).mean()
    assert (even == curve[200]).all(axis=1).sum() == 1
    np.testing.assert_allclose(even[[0, -1]], curve[[0, -1]])
    assert color.space_evenly([(50, 0, 0)] * 3, 4).tolist() == [[50, 0, 0]] * 4


def test_every_css_name_is_coloraides():
    names = [name for name in color.named_colors() if ":" not in name]
    assert len(names) == 148
    for name in names:
        assert color.to_hex(color.parse(name)[:3]) == Color(name).to_string(hex=True)


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        (" TEAL ", "#008080ff"),
        ("Light Blue", "#add8e6ff"),
        ("186E8D", "#186e8dff"),
        ("#f808", "#ff880088"),
        ("TAB : Blue", "#1f77b4ff"),
        ("xkcd:sky  blue", "#75bbfdff"),
        ("rgb(1, 2, 3)", "#010203ff"),
        ("hsl(180 100% 25.1% / 50%)", "#00808080"),
        ((0, 128, 128), "#008080ff"),
        ((1, 0, 0), "#ff0000ff"),
        (np.array([1, 0, 0], np.uint8), "#010000ff"),
        ((255, 0, 0, 0.5), "#ff000080"),
    ],
)
def test_parse(given, expected):
    assert color.to_hex(color.parse(given)) == expected


@pytest.mark.parametrize(
    "bad",
    [
        "",
        "#12",
        "rgb(nan 0 0)",
        "color(srgb 1e999 1 1)",
        (0.5, 1.5, 0),
        (np.nan, 0, 0),
        (1, 2),
        None,
        3,
        [[1], 2, 3],
    ],
)
def test_parse_refuses(bad):
    with pytest.raises(crafted.BadValueError):
        color.parse(bad)


def test_a_colour_outside_srgb_is_mapped_in():
    with pytest.warns(crafted.CraftedWarning, match="outside sRGB; using #"):
        r, g, b, _ = color.parse("color(display-p3 0 1 0)")
    assert 0 <= min(r, b) <= max(r, b) < 0.4
    assert 0.9 < g <= 1


@given(rgbs, unit, rgbs)
def test_blending_matches_coloraide(rgb, alpha, background):
    expected = Color.layer([Color("srgb", rgb, alpha), Color("srgb", background)], space="srgb").coords()
    assert color.blend((*rgb, alpha), background) == pytest.approx(expected, abs=1e-9)


def test_unevenness_matches_the_reference_for_several_curves_at_once():
    maps = [crafted.get(name) for name in ("jet", "viridis")]
    expected = [reference.unevenness(each.rgb()) for each in maps]
    assert color.unevenness([each.lab(25) for each in maps]) == pytest.approx(expected, rel=0.01)
    assert color.unevenness(np.zeros((5, 3))) == 0


def test_bringing_colours_into_gamut_keeps_their_lightness():
    lab = np.random.default_rng(4).uniform([0, -120, -120], [100, 120, 120], (500, 3))
    fitted, inside = color.clip_gamut(lab), color.in_gamut(lab)
    assert color.in_gamut(fitted).all()
    assert fitted[:, 0] == pytest.approx(lab[:, 0], abs=1e-6)
    assert fitted[inside] == pytest.approx(lab[inside], abs=1e-6)


def test_blurring_rounds_a_turn_and_keeps_the_ends_and_the_lightness():
    lab = crafted.Colormap(["white", "red", "black"]).lab(129)
    blurred = color.blur(lab, 64, 5, keep_lightness=True)

    def sharpest(curve):
        return np.linalg.norm(np.diff(curve[40:90], 2, axis=0), axis=1).max()

    assert max(sharpest(blurred), sharpest(color.blur(lab, 64, 5))) < sharpest(lab) / 2
    assert blurred[:, 0] == pytest.approx(lab[:, 0], abs=1e-6)
    assert blurred[[0, -1]] == pytest.approx(lab[[0, -1]], abs=1e-6)
    assert color.in_gamut(blurred).all()
