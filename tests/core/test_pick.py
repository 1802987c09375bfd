import decimal
import pickle
import tracemalloc

import numpy as np
import pandas as pd
import polars as pl
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import crafted
from crafted import pick

NAN, INF = np.nan, np.inf
DIVERGING = "crafted:teal?kind=diverging"


def limits(chosen):
    return chosen.vmin, chosen.vcenter, chosen.vmax


def lightness(chosen, values):
    return crafted.color.rgb_to_lab(chosen(values)[:, :3])[:, 0]


def test_one_sided_data_is_sequential():
    for values in ([3, 9], [-9, -3], [0, 4]):
        chosen = pick("teal", values)
        assert chosen.colormap.name == "crafted:teal"
        assert limits(chosen) == (values[0], None, values[1])
        assert chosen.reason.startswith("Sequential, because the values do not cross zero.")


def test_straddling_data_has_the_neutral_colour_at_zero_and_equal_slopes():
    chosen, whole = pick("teal~orange", [-2, 8]), crafted.get("crafted:teal~orange")
    assert (chosen.colormap, limits(chosen)) == (whole, (-2, 0, 8))
    np.testing.assert_allclose(chosen([-2, 0, 2, 8]), whole([0.375, 0.5, 0.625, 1]), atol=1e-12)
    assert "both sides of zero" in pick("teal", [-2, 8]).reason
    assert not crafted.is_name(chosen.fitted.name)


def test_noise_and_strays_do_not_make_data_straddle():
    assert "barely" in pick("teal", [-0.01, 3, 8]).reason
    assert "stray" in pick("teal", [-9999, *range(1, 1000)]).reason
    assert pick("teal", [-9999, *range(1, 1000)]).vcenter is None
    assert pick("teal", [*[0] * 1000, -1, 1]).vcenter == 0


def test_centre():
    assert limits(pick("teal", [280, 310], center=288)) == (280, 288, 310)
    assert limits(pick("teal", [5, 8], center=0)) == (0, 0, 8)
    assert limits(pick("teal", [5, 8], center=0, vmin=4)) == (4, 0, 8)
    assert limits(pick("teal", center=3)) == (None, 3, None)


def test_a_kind_that_was_asked_for_or_cannot_change_stays():
    assert pick("teal", [-2, 8], kind="sequential").vcenter is None
    assert pick("teal?kind=sequential", [-2, 8]).vcenter is None
    assert pick("teal", [-3, 3], kind="cyclic").colormap.kind == "cyclic"
    assert "at most two colours" in pick("gold+teal+navy", [-2, 8]).reason
    assert limits(pick("teal~orange", [10, 20])) == (10, 15, 20)
    assert pick("teal+orange", [-2, 8]).colormap == crafted.get("crafted:teal~orange")


def test_finished_maps():
    assert pick("viridis", [-2, 8]).colormap == crafted.get("viridis")
    assert limits(pick("RdBu", [-2, 8])) == (-2, 0, 8)
    assert pick("pink", [0, 1]).colormap.name == "crafted:pink"
    mine = crafted.register("picked-brand", ["white", "navy"])
    assert pick("picked-brand", [0, 1]).colormap == pick("crafted:picked-brand", [0, 1]).colormap == mine
    assert len(pick(mine, [0, 1], classes=4).edges) == 5


@pytest.mark.parametrize("seed", ["teal", "teal_r", "navy", "yellow", "Blues", "viridis"])
def test_high_values_stand_out_on_a_dark_background(seed):
    low, high = lightness(pick(seed, [0, 1], background="#111"), [0, 1])
    assert high > low + 40
    assert low > 10  # The background has 5.


def test_extremes_stand_out_from_the_centre_on_a_dark_background():
    low, centre, high = lightness(pick("teal", [-1, 1], background="#111"), [-1, 0, 1])
    assert 10 < centre < min(low, high) - 30


def test_reversal_and_options_in_the_name():
    assert pick("crafted:teal_r", [0, 1]).colormap == crafted.get("crafted:teal").reversed()
    assert pick("teal_r", [-1, 1]).colormap == crafted.get(DIVERGING).reversed()
    assert pick("teal?classes=4", [0, 8]).edges == (0, 2, 4, 6, 8)
    assert "dark" in pick("teal?background=black", [0, 1]).reason
    assert pick("Blues_r", [0, 1], background="black").colormap == crafted.get("Blues_r")


@given(st.integers(1, 12), st.floats(-3, 13).map(lambda centre: round(centre, 2)))
def test_centred_classes_are_all_there_and_meet_at_the_centre(n, centre):
    chosen = pick("RdBu", center=centre, vmin=0, vmax=10, classes=n)
    edges = np.array(chosen.edges)
    assert (edges[0], edges[-1]) == (0, 10)
    assert (np.diff(edges) > 0).all()
    assert len(np.unique(chosen((edges[1:] + edges[:-1]) / 2), axis=0)) == n
    if n % 2 and 0 <= centre <= 10:
        np.testing.assert_allclose(chosen(centre), crafted.get("RdBu")(0.5), atol=1e-9)
    elif 0 <= centre <= 10:
        assert centre in chosen.edges


@given(st.floats(-50, 50), st.floats(0.01, 50), st.floats(0.01, 50))
def test_the_centre_is_exactly_neutral(centre, below, above):
    chosen = pick("RdBu", [centre - below, centre + above], center=centre)
    np.testing.assert_allclose(chosen(centre), crafted.get("RdBu")(0.5), atol=1e-9)


def test_robust_limits():
    values = np.r_[np.linspace(0, 100, 1001), 1e9]
    assert limits(pick("teal", values, robust=True))[::2] == tuple(np.percentile(values, [2, 98]))
    assert pick("teal", values, robust=(0, 50)).vmax == np.median(values)
    assert limits(pick("teal", [0] * 999 + [5], robust=True)) == (0, None, 5)


def test_robust_limits_of_large_periodic_and_sparse_data():
    stripes = np.tile(np.linspace(0, 100, 64), 2**15)
    np.testing.assert_allclose(limits(pick("teal", stripes, robust=(10, 90)))[::2], [9.5, 90.5], atol=0.5)
    sparse = np.full(2_000_000, NAN)
    sparse[:101] = np.arange(101)
    assert limits(pick("teal", sparse, robust=True)) == (2, None, 98)


def test_explicit_limits():
    assert limits(pick("teal", [1, 2], vmin=-2, vmax=8)) == (-2, 0, 8)
    assert limits(pick("teal", [-5, 5], vmin=0)) == (0, None, 5)
    assert limits(pick("teal", [1, 2], vmin=10)) == (10, None, 11)
    assert limits(pick("teal", [1, 2], vmax=0)) == (-1, None, 0)
    assert limits(pick("teal")) == (None, None, None)


def test_log():
    chosen = pick("teal", [-1, 0, 1, 1000], log=True, classes=3)
    np.testing.assert_allclose(chosen.edges, [1, 10, 100, 1000])
    assert "zero or less" in chosen.reason
    np.testing.assert_allclose(pick("teal", [0.5, 8], log=True, center=1)(1), crafted.get(DIVERGING)(0.5))


@pytest.mark.parametrize(
    "data",
    [
        [2, None, 7],
        (2.0, NAN, INF, -INF, 7),
        [[2, 3], [7]],
        range(2, 8),
        (value for value in (2, 7)),
        [decimal.Decimal(2), 7],
        [np.ma.masked_equal([2, 99], 99), pd.Series([7])],
        np.array([2, 7], np.uint8),
        np.array([2, NAN, INF, 7], np.float16),
        np.array([2, 7], ">f4"),
        np.array([[2, 99], [7, 99]])[:, 0],
        np.ma.masked_outside([[2, -99], [99, 7]], 0, 9),
        pd.Series([2, pd.NA, 7], dtype="Int64"),
        pd.Series([2, pd.NA, 7], dtype=object),
        pd.Series([2, 7], index=[9, 3], dtype="category"),
        pd.Index([2, 7]),
        pd.DataFrame({"a": [2, 3], "b": pd.array([7.0, None], dtype="Float64")}),
        pl.Series([2, None, 7]),
        pl.DataFrame({"a": [2, None], "b": [NAN, 7.0]}),
        xr.DataArray([[2, NAN], [INF, 7]]),
    ],
    ids=lambda data: type(data).__name__,
)
def test_containers(data):
    found = limits(pick("teal", data))
    assert found == (2, None, 7)
    assert type(found[0]) is float


@pytest.mark.parametrize(
    "data",
    [
        [],
        [NAN, INF],
        np.ma.masked_all(3),
        np.empty((0, 3)),
        pd.DataFrame(),
        pl.Series([None]),
        0,
        [True, False],
    ],
    ids=repr,
)
def test_data_without_a_range_of_its_own(data):
    assert limits(pick("teal", data)) == (0, None, 1)


def test_constant_data_lies_mid_ramp():
    assert limits(pick("teal", [5, 5])) == (4.5, None, 5.5)
    assert limits(pick("teal", [5, 5], log=True)) == (0.5, None, 50)


@given(arrays(np.float32, st.integers(0, 40)), st.booleans(), st.data())
def test_limits_are_the_usable_extremes(values, log, draw):
    mask = draw.draw(arrays(bool, len(values)))
    values, mask = np.r_[values, 1, 2], np.r_[mask, False, False]
    usable = values[np.isfinite(values) & ~mask & ((values > 0) | (not log))]
    # Spread out, so that the values fall in different chunks.
    spread = np.ma.masked_array(np.repeat(values, 9000), np.repeat(mask, 9000))
    assert limits(pick("viridis", spread, log=log))[::2] == (usable.min(), usable.max())


@pytest.mark.parametrize(
    "wrap",
    [
        np.asarray,
        lambda values: values.reshape(2000, -1).T[::-1],
        lambda values: np.ma.masked_greater(values, 0.9),
        lambda values: pd.Series(values, dtype="Float64"),
        lambda values: pd.DataFrame({"a": values[::2], "b": values[1::2].astype("f4")}),
        xr.DataArray,
    ],
)
def test_no_full_copy(wrap):
    values = np.random.default_rng(0).random(4_000_000)
    data = wrap(values)
    tracemalloc.start()
    try:
        pick("teal", data, robust=True, log=True)
        assert tracemalloc.get_traced_memory()[1] < values.nbytes / 2
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        ("z", {}, 'holds the text "z"'),
        ([1, "2"], {}, 'holds the text "2"'),
        (pd.DataFrame({"n": [1], "city": ["Oslo"]}), {}, 'holds the text "Oslo"'),
        ([1j], {}, "real numbers"),
        (xr.Dataset({"a": 1}), {}, "whole Dataset"),
        ([-1e308, 1e308], {}, "too wide"),
        ([-1, 0], {"log": True}, "above zero"),
        ([1], {"log": True, "vmin": 0}, "vmin must be above zero"),
        ([1], {"log": "no"}, "True or False"),
        ([1], {"vmin": 2, "vmax": 1}, "vmin must be below vmax"),
        ([1], {"center": NAN}, "center must be a finite number"),
        ([1], {"center": 0, "kind": "cyclic"}, "needs a diverging map"),
        ([1], {"robust": 2}, "two percentiles"),
        ([1], {"classes": 0}, "classes must be"),
        ([1], {"centre": 0}, 'Did you mean "center"'),
        (None, {"vmin": 0}, "both vmin and vmax"),
    ],
)
def test_bad_input(data, options, message):
    with pytest.raises(crafted.BadValueError, match=message):
        pick("teal", data, **options)


def test_bad_seeds():
    with pytest.raises(crafted.BadValueError, match='Did you mean "teal"'):
        pick("teel", [1])
    with pytest.raises(crafted.BadValueError, match='"lightness" does not apply'):
        pick("viridis", [1], lightness=(20, 80))
    with pytest.raises(crafted.BadValueError, match="whole number"):
        pick("viridis", [1], classes=0)


def test_a_pick_pickles_and_passes_through():
    chosen = pick("teal", [-2, 8])
    assert pickle.loads(pickle.dumps(chosen)) == chosen
    assert pick(chosen) is chosen
    with pytest.raises(crafted.BadValueError, match="already chosen"):
        pick(chosen, [1])
