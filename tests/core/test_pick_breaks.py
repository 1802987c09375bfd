"""Breaks, scales and legends."""

import sys

import dask.array
import mapclassify
import numpy as np
import pytest
import xarray as xr
from hypothesis import given, settings
from hypothesis import strategies as st
from vega_datasets import local_data

import crafted
from crafted import pick

Z = np.linspace(-2, 8, 100)
SKEWED = np.random.default_rng(0).lognormal(0, 2, 5000)
RAMP = crafted.Colormap(["white", "navy"], kind="sequential")
TWO_ARMS = crafted.Colormap(["navy", "white", "maroon"], kind="diverging")
SUFFIXES = {"k": "e3", "M": "e6", "B": "e9", "T": "e12", "−": "-", ",": ""}


@st.composite
def data_sets(draw):
    rng = np.random.default_rng(draw(st.integers(0, 999)))
    size = draw(st.sampled_from([1, 2, 3, 10, 200]))
    shape = draw(st.sampled_from(["normal", "lognormal", "standard_cauchy", "poisson", "random"]))
    values = getattr(rng, shape)(size=size) * 10.0 ** draw(st.integers(-9, 12))
    values += draw(st.sampled_from([0, 0, 288, -1e6]))
    return np.round(values) if draw(st.booleans()) else values


def number(label):
    return float(label.translate(str.maketrans(SUFFIXES)))


def counts(chosen, values):
    return np.histogram(values, chosen.edges)[0]


def hexes(rgba):
    return [crafted.color.to_hex(row[:3]) for row in rgba]


@pytest.mark.parametrize("seed", ["teal", "crimson", "#186e8d"])
@pytest.mark.parametrize("background", ["white", "#111"])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_lone_seed_is_on_the_longer_arm(seed, background, sign):
    wanted = crafted.color.parse(seed)
    colors = pick(seed, sign * Z, background=background)(sign * np.linspace(0, 8, 500))
    assert np.abs(colors - wanted).max(axis=1).min() < 0.05
    for classes in range(2, 10):
        for breaks in ("equal", "round", "quantile"):
            chosen = pick(seed, sign * Z, classes=classes, breaks=breaks, background=background)
            assert hexes([wanted])[0] in hexes(chosen(sign * Z[Z > 0])), (classes, breaks)


def test_two_seeds_keep_their_order_and_a_reversed_name_is_reversed():
    for values in (Z, -Z):
        assert pick("teal~orange", values).colormap == crafted.get("crafted:teal~orange")
        assert pick("teal_r", values).colormap == pick("teal", values).colormap.reversed()


@settings(max_examples=300, deadline=None, derandomize=True)
@given(
    data_sets(),
    st.sampled_from([RAMP, TWO_ARMS]),
    st.sampled_from(["equal", "round", "quantile", "natural"]),
    st.sampled_from(["linear", "symlog", "quantile", "auto"]),
    st.none() | st.integers(1, 15),
)
def test_any_pick_is_sound(values, colormap, breaks, scale, classes):
    chosen = pick(colormap, values, breaks=breaks, scale=scale, classes=classes)
    assert chosen.vmin <= values.min() <= values.max() <= chosen.vmax
    assert chosen.extend == "neither"
    ticks, shown = np.array(chosen.ticks), np.array([number(label) for label in chosen.labels])
    assert len(ticks) >= 2
    assert (np.diff(shown) > 0).all()
    assert np.abs(shown - ticks).max() <= 0.011 * np.diff(ticks).max()
    assert chosen.vmin <= ticks[0] < ticks[-1] <= chosen.vmax
    if not chosen.edges:
        np.testing.assert_allclose(
            chosen.values(chosen.positions(values)), values, 1e-6, 1e-9 * np.ptp(ticks)
        )
        return
    edges = np.array(chosen.edges)
    assert set(ticks) <= set(edges)
    assert len(edges) - 1 <= (classes or 7)
    probes = np.r_[values, edges]
    index = np.searchsorted(edges[1:-1], probes, "right")
    np.testing.assert_array_equal(chosen(probes), chosen.fitted.colors[index])
    if breaks in ("quantile", "natural"):
        assert counts(chosen, values).min() > 0
    if breaks == "round" and (values == np.round(values)).all():
        assert (edges == np.round(edges)).all()
    if chosen.vcenter is not None and chosen.vcenter not in edges:
        np.testing.assert_allclose(chosen(chosen.vcenter), 1)


@pytest.mark.parametrize("breaks", ["quantile", "natural"])
def test_values_that_are_neighbouring_floats_leave_no_class_empty(breaks):
    values = -1e6 + np.spacing(1e6) * np.array([-100, -60, -1, 0, 1, 2, 3, 40, 90])
    assert counts(pick(RAMP, values, breaks=breaks, classes=8), values).min() > 0


@pytest.mark.parametrize(
    ("values", "options", "edges"),
    [
        (Z, {"classes": 5}, (-2, 0, 2, 4, 6, 8)),
        ([0.02, 0.29], {"classes": 3}, (0, 0.1, 0.2, 0.3)),
        ([1, 2, 3], {"classes": 7}, (1, 2, 3, 4)),
        ([2, 900], {"classes": 3, "log": True}, (2, 10, 100, 1000)),
        ([13, 97], {"classes": 4}, (0, 25, 50, 75, 100)),
        ([13, 97], {"classes": 4, "vmin": 5}, (5, 25, 50, 75, 100)),
        ([280, 310], {"classes": 4, "center": 288}, (278, 288, 298, 308, 318)),
        ([1.3, 870], {"classes": 3, "log": True}, (1, 10, 100, 1000)),
    ],
)
def test_round_breaks(values, options, edges):
    assert pick("teal", values, breaks="round", **options).edges == edges


def test_quantile_breaks():
    assert counts(pick("teal", SKEWED, breaks="quantile"), SKEWED).tolist() == [1000] * 5
    rain = local_data.seattle_weather()["precipitation"]
    chosen = pick("teal", rain, breaks="quantile", classes=6)
    assert counts(chosen, rain)[0] == (rain == 0).sum()
    assert "Tied values leave" in chosen.reason
    assert 0 in pick("teal", Z, breaks="quantile", classes=3).edges


def test_natural_breaks_agree_with_mapclassify():
    highs = local_data.seattle_weather()["temp_max"].to_numpy()[:150]
    reference = mapclassify.FisherJenks(highs, 5)
    assert counts(pick("teal", highs, breaks="natural"), highs).tolist() == reference.counts.tolist()


def test_natural_breaks_state_their_limit():
    assert len(pick("teal", SKEWED, breaks="natural", classes=255).edges) == 256
    with pytest.raises(crafted.BadValueError, match="at most 255 classes"):
        pick("teal", SKEWED, breaks="natural", classes=256)


def test_natural_breaks_name_their_package(monkeypatch):
    monkeypatch.setitem(sys.modules, "ckmeans", None)
    with pytest.raises(crafted.MissingPluginError, match="ckmeans"):
        pick("teal", Z, breaks="natural")


@pytest.mark.parametrize("values", [SKEWED[:200], np.round(Z), np.array([0, 0, 0, 0, 0, 1, 2, 3, 4, 5.0])])
def test_a_mapclassify_object_keeps_every_value_in_its_class(values):
    for classifier in (mapclassify.EqualInterval(values, 5), mapclassify.Percentiles(values, [40, 80, 100])):
        for chosen in (pick(RAMP, values, breaks=classifier), pick(RAMP, breaks=classifier)):
            np.testing.assert_array_equal(chosen(values), chosen.fitted.colors[classifier.yb])
            assert max(map(len, chosen.labels)) <= 7


def test_own_breaks():
    chosen = pick("teal", Z, breaks=[-1, 0, 1, 5])
    assert (chosen.edges, chosen.extend, chosen.vcenter) == ((-1, 0, 1, 5), "both", 0)
    assert pick("teal", Z, breaks=[-np.inf, 0, np.inf]).edges == (-2, 0, 8)
    np.testing.assert_allclose(pick(TWO_ARMS, breaks=[-5, -1, 1, 3, 9])(0), 1)


@pytest.mark.parametrize(
    ("values", "scale"),
    [
        (Z, "linear"),
        (np.random.default_rng(0).normal(size=100_000), "linear"),
        (np.r_[np.zeros(1000), np.linspace(0, 1, 50)], "linear"),
        (SKEWED, "log"),
        (np.r_[0, SKEWED], "symlog"),
        (np.r_[SKEWED, -SKEWED], "symlog"),
        (local_data.seattle_weather()["precipitation"], "symlog"),
        (np.r_[np.linspace(1000, 1001, 100), 1e6], "quantile"),
        (np.geomspace(0.01, 1e4, 24), "log"),
        (np.geomspace(0.01, 1e4, 900).reshape(30, 30), "log"),
        (-np.geomspace(0.01, 1e4, 24), "symlog"),
        (np.geomspace(1, 1e5, 6), "log"),
        (local_data.burtin()["Penicillin"], "log"),
        (np.geomspace(1, 30, 100), "linear"),
        (np.r_[np.linspace(9, 11, 70), np.linspace(99, 101, 30)], "linear"),
        (np.r_[np.linspace(40, 60, 100), 80, 90], "linear"),
        (np.exp(-(np.mgrid[-3:3:40j, -3:3:40j] ** 2).sum(axis=0)), "linear"),
    ],
)
def test_auto_changes_scale_only_when_linear_wastes_the_ramp(values, scale):
    chosen, plain = pick("teal", values, scale="auto"), pick("teal", values)
    assert (chosen.scale, plain.scale) == (scale, "linear")
    if scale == "linear":
        assert chosen == plain
    else:
        assert f"so the scale is {scale}" in chosen.reason
        assert f'scale="{scale}"' in plain.reason


def test_scales():
    assert pick("teal", SKEWED, scale=" LOG") == pick("teal", SKEWED, log=True)
    ranks = pick("teal", SKEWED, scale="quantile").positions(np.sort(SKEWED))
    np.testing.assert_allclose(ranks, np.linspace(0, 1, len(SKEWED)), atol=0.005)
    signed = pick("teal", np.r_[SKEWED, -SKEWED / 100], scale="symlog")
    below, zero, above = signed.positions([-3, 0, 3])
    assert signed.vcenter == 0
    assert zero - below == pytest.approx(above - zero)


def test_data_below_zero_is_told_of_reversal():
    assert '"_r"' in pick("teal", [-9, -3]).reason
    assert '"_r"' not in pick("teal", [3, 9]).reason


@pytest.mark.parametrize(
    ("options", "labels"),
    [
        ({"vmin": -2, "vmax": 8}, "−2 0 2 4 6 8"),
        ({"vmin": 0, "vmax": 10.246, "classes": 3}, "0 3.42 6.83 10.25"),
        ({"vmin": 0.009, "vmax": 4.2, "classes": 3, "log": True}, "0.009 0.0698 0.541 4.2"),
        ({"vmin": 1990, "vmax": 2020, "classes": 3}, "1990 2000 2010 2020"),
        ({"vmin": 0, "vmax": 60_000, "classes": 2}, "0 30,000 60,000"),
        ({"vmin": 1e3, "vmax": 1e9, "log": True}, "1k 10k 100k 1M 10M 100M 1B"),
        ({"vmin": 0, "vmax": 3e-7, "classes": 2}, "0 1.5e-7 3e-7"),
        ({"vmin": 1000.001, "vmax": 1000.003, "classes": 2}, "1000.001 1000.002 1000.003"),
    ],
)
def test_labels(options, labels):
    assert pick("teal", **options).labels == tuple(labels.split())


def test_extend():
    found = [pick("teal", Z, **each).extend for each in ({}, {"vmin": 0}, {"vmax": 5}, {"robust": True})]
    assert found == ["neither", "min", "max", "both"]


def test_a_lazy_array_keeps_its_mask():
    lazy = dask.array.ma.masked_equal(dask.array.from_array(np.array([1.0, -9999, 5]), chunks=2), -9999)
    for data in (lazy, xr.DataArray(lazy), [lazy, lazy]):
        assert pick("teal", data).vmin == 1
    assert pick("teal", lazy)(lazy)[:, 3].tolist() == [1, 0, 1]


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (Z, {"breaks": "quantiles"}, 'Did you mean "quantile"'),
        (Z, {"breaks": 5}, "rising edges"),
        (Z, {"breaks": [3, 1]}, "rising edges"),
        (Z, {"breaks": [1, np.nan]}, "rising edges"),
        (Z, {"breaks": [1, 2], "classes": 4}, "breaks makes 1"),
        (Z, {"breaks": [1, 2], "vmin": 0}, "vmin does not apply"),
        (Z, {"breaks": [0, 2], "log": True}, "above zero"),
        (Z, {"scale": "sqrt"}, "scale must be one of"),
        (Z, {"scale": "symlog", "log": True}, "disagree"),
        (None, {"breaks": "round"}, "needs data"),
        (None, {"breaks": "quantile", "vmin": 0, "vmax": 1}, "need data"),
        (None, {"scale": "quantile", "vmin": 0, "vmax": 1}, "needs data"),
    ],
)
def test_bad_input(data, options, message):
    with pytest.raises(crafted.BadValueError, match=message):
        pick("teal", data, **options)


@pytest.mark.parametrize("seed", range(10))
def test_auto_tells_skewed_samples_from_plain_ones(seed):
    random = np.random.default_rng(seed)
    assert pick(RAMP, random.lognormal(0, 2, 120), scale="auto").scale == "log"
    for size in (12, 120):
        for values in (random.normal(50, 5, size), random.random(size), random.poisson(2, size)):
            assert pick(RAMP, values, scale="auto").scale == "linear"


@pytest.mark.parametrize("options", [{"vmin": 0}, {"vmax": 1000}, {"center": 0}])
def test_wide_limits_are_no_reason_to_bend_the_scale(options):
    chosen = pick("teal", np.linspace(90, 100, 50), scale="auto", **options)
    assert chosen.scale == "linear"
    assert "scale=" not in pick("teal", np.linspace(90, 100, 50), **options).reason


def test_skewed_data_bends_the_scale_between_given_limits_too():
    assert pick(RAMP, SKEWED, vmin=0, scale="auto").scale == "symlog"


def test_both_arms_of_a_legend_get_a_tick():
    assert pick(TWO_ARMS, [-4.4, 18.3]).ticks[0] < 0


def test_labels_and_places_for_each_sort_of_legend():
    chosen = pick(RAMP, [-5, 500], breaks=[0, 1, 10, 100, 200])
    assert chosen.bar_labels == ("≤ 0", "1", "10", "100", "≥ 200")
    assert chosen.class_labels == ("< 1", "1 to 10", "10 to 100", "≥ 100")
    assert chosen.bar_positions([-5, 1, 55, 500]) == pytest.approx([0, 0.25, 0.625, 1])
    smooth = pick(RAMP, [0, 10])
    assert (smooth.bar_labels, smooth.class_labels, smooth.bar_positions(4)) == (smooth.labels, (), 0.4)
