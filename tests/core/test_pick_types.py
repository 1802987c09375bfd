"""Dates, durations and categories."""

import datetime
import pickle

import numpy as np
import pandas as pd
import polars as pl
import pytest
import xarray as xr

import crafted
from crafted import pick

DAYS = np.array(["2020-01-01", "NaT", "2020-07-01", "2021-01-01"], dtype="datetime64[D]")
SIZES = ["small", "medium", "large"]


def palette(count):
    return crafted.get("crafted:teal?kind=qualitative").hex()[:count]


def ramp(count):
    return crafted.get(f"crafted:teal?classes={count}").hex()


@pytest.mark.parametrize(
    "data",
    [
        DAYS,
        DAYS.astype("datetime64[ns]"),
        DAYS.astype("datetime64[M]"),
        DAYS.tolist(),
        DAYS.astype("datetime64[s]").tolist(),
        pd.Series(DAYS),
        pd.DatetimeIndex(DAYS),
        pd.Series(DAYS).dt.tz_localize("UTC").dt.tz_convert("Asia/Tokyo"),
        pd.Series(DAYS).dt.to_period("M"),
        pl.Series(DAYS),
        xr.DataArray(DAYS.astype("datetime64[ns]")),
    ],
    ids=lambda data: type(data).__name__,
)
def test_dates(data):
    chosen = pick("teal", data)
    assert (chosen.unit, chosen.vmin, chosen.vmax) == ("date", DAYS[0], DAYS[-1])
    np.testing.assert_allclose(chosen.positions(data), [0, np.nan, 182 / 366, 1])
    assert chosen.values([0, 1]).tolist() == DAYS[[0, -1]].astype("datetime64[us]").tolist()


def test_date_limits_breaks_and_labels():
    quarters = pick("teal", DAYS, classes=4, breaks="round")
    assert quarters.labels == ("Jan 2020", "Apr 2020", "Jul 2020", "Oct 2020", "Jan 2021")
    assert quarters.edges[2] == DAYS[2]
    assert pick("teal", DAYS, vmin="2020-03-01").extend == "min"
    assert pick("teal", DAYS, center=datetime.date(2020, 3, 1)).vcenter == np.datetime64("2020-03-01")
    assert pick("teal", DAYS, breaks=["2020-01-01", "2020-02-15"]).labels == ("2020-01-01", "2020-02-15")
    hours = pd.date_range("2020-01-01 06:00", periods=7, freq="h")
    assert pick("teal", hours, classes=2).labels == ("06:00", "09:00", "12:00")
    assert pick("teal", np.array(["1950", "1990"], "datetime64[Y]")).vcenter is None


def test_durations():
    waits = pd.to_timedelta([0, 45, 120], unit="min")
    for data in (waits, waits.to_numpy(), waits.to_pytimedelta().tolist(), pl.Series(waits.to_numpy())):
        assert pick("teal", data, classes=4).labels == ("0", "30 min", "1 h", "90 min", "2 h")
    assert pick("teal", waits - waits[1]).vcenter == np.timedelta64(0, "s")
    assert pick("teal", waits, log=True).vmin == waits[1]


@pytest.mark.parametrize(
    "data",
    [
        ["b", None, "a", "b"],
        ["b", np.nan, "a", "b"],
        np.ma.masked_equal(["b", "x", "a", "b"], "x"),
        pd.Series(["b", None, "a", "b"]),
        pd.Series(["b", None, "a", "b"], dtype="string"),
        pd.Categorical(["b", None, "a", "b"]),
        pd.CategoricalIndex(["b", None, "a", "b"]),
        pl.Series(["b", None, "a", "b"]),
        pl.Series(["b", None, "a", "b"], dtype=pl.Categorical),
    ],
    ids=lambda data: type(data).__name__,
)
def test_unordered_categories_get_the_palette(data):
    chosen = pick("teal", data)
    assert list(chosen.categories.items()) == list(zip("ab", palette(2), strict=True))
    assert chosen.labels == ("a", "b")
    np.testing.assert_array_equal(chosen.numbers(data), [1, np.nan, 0, 1])
    np.testing.assert_allclose(chosen.positions(chosen.ticks), [0.25, 0.75])


def test_declared_categories_keep_their_colours_when_absent():
    ordered = dict(zip(SIZES, ramp(3), strict=True))
    assert pick("teal", pd.Categorical(["large"], SIZES, ordered=True)).categories == ordered
    assert pick("teal", pl.Series(["large"], dtype=pl.Enum(SIZES))).categories == ordered
    assert pick("teal", ["large"], categories=SIZES, ordered=True).categories == ordered
    assert pick("teal", pd.Categorical(["large"], SIZES)).categories["large"] == palette(3)[2]


def test_intervals_and_numbered_text_are_in_order():
    cut = pd.cut(pd.Series([25, 1]), [0, 5, 10, 30])
    chosen = pick("teal", cut)
    assert chosen.labels == ("(0, 5]", "(5, 10]", "(10, 30]")
    np.testing.assert_array_equal(chosen(cut), crafted.get("crafted:teal?classes=3").colors[[2, 0]])
    assert pick("teal", ["week 10", "Week 2"]).labels == ("Week 2", "week 10")


def test_booleans_and_numeric_categories_stand_for_themselves():
    assert pick("teal", [True]).categories == dict(zip([False, True], ramp(2), strict=True))
    chosen = pick("teal", pd.Categorical([4], [8, 4, 6], ordered=True))
    assert list(chosen.categories.items()) == list(zip([8, 4, 6], ramp(3), strict=True))
    assert (chosen.edges, chosen.labels) == ((4, 5, 7, 8), ("4", "6", "8"))
    assert list(pick("teal", np.array([7, 2]), kind="qualitative").categories.values()) == palette(2)
    assert pick("teal", [True, False], vmax=2).categories == {}
    assert pick("teal", pd.Categorical(range(50))).vmax == 49


def test_categories_follow_the_seed_and_the_background():
    assert list(pick("tab10", list("ab")).categories.values()) == crafted.get("tab10").hex()[:2]
    assert list(pick("teal", list("abc"), kind="sequential").categories.values()) == ramp(3)
    dark = pick("teal", SIZES, categories=SIZES, ordered=True, background="#111")
    assert dark("small")[:3].sum() < dark("large")[:3].sum()
    assert len(set(pick("teal", list("abcd"), ordered=True, classes=2).categories.values())) == 2


def test_every_kind_of_pick_pickles():
    for chosen in (
        pick("teal", DAYS, classes=3),
        pick("teal", SIZES),
        pick("teal", [1, 5, 99], scale="quantile"),
    ):
        copy = pickle.loads(pickle.dumps(chosen))
        assert (copy, hash(copy), copy.labels) == (chosen, hash(chosen), chosen.labels)


def test_a_pick_with_only_the_first_seven_fields_works():
    colormap = crafted.get("crafted:teal?classes=2")
    built = crafted.Pick(colormap, 1.0, None, 100.0, "", True, colormap)
    loaded = object.__new__(crafted.Pick)
    vars(loaded).update(list(vars(built).items())[:7])
    assert loaded == built
    assert (loaded.scale, loaded.edges, loaded.labels) == ("log", (1, 10, 100), ("1", "10", "100"))
    assert (loaded.categories, loaded.extend) == ({}, "neither")


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (DAYS, {"log": True}, "dates have no zero"),
        (DAYS, {"vmin": "soon"}, "vmin must be a date"),
        (DAYS, {"vmin": 3}, "vmin must be a date"),
        ([1, 2], {"vmin": DAYS[0]}, "vmin must be a finite number"),
        ([DAYS, np.arange(3)], {}, "mixes date and number"),
        ([datetime.date(2020, 1, 1), 3], {}, "mixes"),
        (["a", 1], {}, 'holds the text "a"'),
        (SIZES, {"center": 0}, "center does not apply"),
        (SIZES, {"categories": ["small"]}, '"large", which is not among'),
        (SIZES, {"classes": 2}, "3 categories, but classes is 2"),
        ([str(number) for number in range(50)], {}, "50 categories"),
    ],
)
def test_bad_input(data, options, message):
    with pytest.raises(crafted.BadValueError, match=message):
        pick("teal", data, **options)
