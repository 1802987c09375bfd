"""Charts as Vega draws them: the pixels of their marks, and the text of their legends."""

import io
import pickle
import xml.etree.ElementTree as ET

import altair as alt
import numpy as np
import pandas as pd
import polars as pl
import pytest
import vl_convert
from PIL import Image
from vega_datasets import local_data

import crafted
from crafted_altair import pick, recolor, scale

WEATHER = local_data.seattle_weather().iloc[::15].reset_index(drop=True).rename_axis("i").reset_index()
WEATHER["grade"] = WEATHER["i"] % 5 + 1
STOCKS = local_data.stocks().iloc[::6].reset_index(drop=True).rename_axis("i").reset_index()
CELL = 4


def strip(data=WEATHER):
    """One cell for each row."""
    cells = alt.Chart(data, width=alt.Step(CELL), height=CELL).mark_rect()
    return cells.encode(alt.X("i:O", axis=None))


def drawn(chart, count=WEATHER.shape[0]):
    """Each cell's RGB, in 0..255."""
    spec = chart.to_dict() | {"padding": 0}
    spec["config"] = spec.get("config", {}) | {"view": {"stroke": None}}
    image = np.asarray(Image.open(io.BytesIO(vl_convert.vegalite_to_png(spec))).convert("RGB"))
    return image[CELL // 2, CELL // 2 :: CELL][:count].astype(float)


def legend(chart):
    """The labels that can be seen."""
    svg = ET.fromstring(vl_convert.vegalite_to_svg(chart.to_dict()))
    groups = [group for group in svg.iter() if "role-legend-label" in group.get("class", "")]
    return [text.text for group in groups for text in group if text.text and text.get("opacity") != "0"]


def assert_colors(chart, rgba):
    np.testing.assert_allclose(drawn(chart, len(rgba)), rgba[:, :3] * 255, atol=2.5)


@pytest.mark.parametrize(
    ("data", "field", "options"),
    [
        (WEATHER, "temp_min", {}),
        (WEATHER, "precipitation", {"scale": "symlog"}),
        (STOCKS, "price", {"log": True}),
        (STOCKS, "price", {"scale": "quantile"}),
        (WEATHER, "date", {}),
        (WEATHER, "date", {"center": "2013-01-01"}),
    ],
)
def test_a_smooth_map_and_its_legend(data, field, options):
    chosen = crafted.pick("teal", data[field], **{"scale": "auto"} | options)
    chart = crafted.apply(strip(data).encode(color=field), "teal", **options)
    assert_colors(chart, chosen(data[field]))
    assert legend(chart) == list(chosen.labels)


@pytest.mark.parametrize(
    ("field", "options", "labels"),
    [
        ("temp_max", {"breaks": [0, 10, 20, 30, 40]}, ["10", "20", "30"]),
        ("temp_max", {"vmin": 0, "vmax": 10, "classes": 3, "breaks": "equal"}, ["3.33", "6.67"]),
        ("precipitation", {"breaks": [0, 0.3, 1, 10]}, ["0 to 0.3", "0.3 to 1", "≥ 1"]),
        ("date", {"classes": 4}, ["2012 to 2013", "2013 to 2014", "2014 to 2015", "2015 to 2016"]),
    ],
)
def test_classes_and_their_legend(field, options, labels):
    chosen = crafted.pick("teal", WEATHER[field], **{"breaks": "round"} | options)
    applied = crafted.apply(strip().encode(color=field), "teal", **options)
    for chart in (applied, strip().encode(alt.Color(field, scale=pick(chosen)))):
        assert_colors(chart, chosen(WEATHER[field]))
        assert legend(chart) == labels


def test_the_legend_survives_copies_conditions_and_recolor():
    color = alt.Color("temp_max:Q", scale=pick("teal", vmin=0, vmax=10, classes=3), title="°C")
    plain = strip().encode(color)
    conditional = strip().encode(color=alt.when(alt.datum.i >= 0).then(color).otherwise(alt.value("red")))
    for chart in (pickle.loads(pickle.dumps(plain)), conditional, recolor(plain + plain, "crafted:navy")):
        assert legend(chart) == ["3.33", "6.67"]


def test_the_users_own_legend_wins():
    def labels(own):
        return legend(crafted.apply(strip().encode(alt.Color("temp_max", legend=own)), "teal", classes=4))

    assert labels(alt.Legend(format=".1f")) == ["10.0", "20.0", "30.0"]
    assert labels(None) == []


@pytest.mark.parametrize("options", [{"classes": 5}, {"classes": 2}, {"log": True}, {"scale": "quantile"}])
def test_a_pick_fills_an_ordinal_field(options):
    chosen = crafted.pick("teal", WEATHER["grade"], **options)
    assert_colors(strip().encode(alt.Color("grade:O", scale=pick(chosen))), chosen(WEATHER["grade"]))


@pytest.mark.parametrize(("classes", "used"), [(9, [1, 2, 4, 6, 7]), (5, range(5)), (3, [0, 0, 1, 2, 2])])
def test_classes_are_spread_over_ordinal_values(classes, used):
    name = f"crafted:teal~orange?classes={classes}"
    expected = crafted.get(name).colors[list(used)]
    assert_colors(strip().encode(alt.Color("grade:O", scale=scale(name))), expected)
    with alt.theme.enable(name):
        assert_colors(strip().encode(color="grade:O"), expected)


def test_dates_use_the_whole_ramp():
    expected = crafted.get("crafted:teal")(np.linspace(0, 1, len(WEATHER)))
    teal = scale("crafted:teal")
    computed = strip().transform_calculate(day="toDate(datum.date)")
    halves = [strip(half).encode(alt.Color("date:T", scale=teal)) for half in (WEATHER[:40], WEATHER[40:])]
    assert_colors(strip().encode(alt.Color("date:T", scale=teal)), expected)
    assert_colors(computed.encode(alt.Color("day:T", scale=teal)), expected)
    assert_colors(recolor(strip().encode(color="date"), "crafted:teal"), expected)
    assert_colors(alt.layer(*halves), expected)
    assert legend(strip().encode(alt.Color("date:T", scale=teal))) == ["2012", "2013", "2014", "2015"]
    with alt.theme.enable("crafted:teal"):
        assert_colors(strip().encode(color="date"), expected)


def test_dates_as_ordinal_values():
    chart = crafted.apply(strip(WEATHER[:3]).encode(color="date:O"), "teal")
    assert_colors(chart, crafted.get("crafted:teal?classes=3").colors)
    assert legend(chart) == ["2012-01-01", "2012-01-16", "2012-01-31"]


def test_dates_within_one_second():
    table = pd.DataFrame({"i": range(5), "t": pd.date_range("2024-03-01", periods=5, freq="100ms")})
    chart = strip(table).encode(alt.Color("t", scale=scale("crafted:teal")))
    assert_colors(chart, crafted.get("crafted:teal").rgba(5))


def test_dates_in_a_time_zone():
    hours = pd.DataFrame(
        {"i": range(8), "t": pd.date_range("2024-03-01", periods=8, freq="h", tz="Asia/Tokyo")}
    )
    assert_colors(
        crafted.apply(strip(hours).encode(color="t"), "teal"), crafted.pick("teal", hours.t)(hours.t)
    )


@pytest.mark.parametrize("convert", [pd.DataFrame, pl.DataFrame, lambda table: alt.Data(values=table)])
def test_categories_in_any_table(convert):
    rows = WEATHER[["i", "weather"]].to_dict("records")
    chosen = crafted.pick("teal", WEATHER["weather"])
    chart = crafted.apply(strip(convert(rows)).encode(color="weather:N"), "teal")
    assert_colors(chart, chosen(WEATHER["weather"]))
    assert legend(chart) == sorted(set(WEATHER["weather"]))


def test_ordered_and_missing_categories():
    sizes = pd.Categorical(["small", "large", None], ["small", "medium", "large"], ordered=True)
    chart = crafted.apply(strip(pd.DataFrame({"i": range(3), "size": sizes})).encode(color="size"), "teal")
    ramp = crafted.get("crafted:teal?classes=3").colors
    assert_colors(chart, np.array([ramp[0], ramp[2], [0.6, 0.6, 0.6, 1]]))
    assert legend(chart) == ["small", "medium", "large", "null"]


def test_a_qualitative_name_gives_nominal_values_its_first_colours():
    name = "crafted:teal?kind=qualitative"
    table = pd.DataFrame({"i": range(3), "k": list("abc")})
    assert_colors(strip(table).encode(alt.Color("k", scale=scale(name))), crafted.get(name).colors[:3])
    with alt.theme.enable(name):
        assert_colors(strip(table).encode(color="k"), crafted.get(name).colors[:3])


def test_high_values_are_light_on_a_dark_theme_or_chart():
    values = WEATHER["wind"]
    with alt.theme.enable("dark"):
        chart = strip().encode(alt.Color("wind", scale=pick("teal", values)))
        assert pick("teal?background=white", values) == pick("teal", values, background="white")
    assert_colors(chart, crafted.pick("teal", values, background="#333")(values))
    black = crafted.apply(strip().encode(color="wind").configure(background="black"), "teal")
    assert_colors(black, crafted.pick("teal", values, background="black")(values))


def test_an_aggregate_gets_the_colours_and_a_warning():
    chart = strip().encode(color="mean(wind)")
    with pytest.warns(crafted.CraftedWarning, match='"wind" are worked out in the browser'):
        applied = crafted.apply(chart, "teal")
    assert_colors(applied, crafted.pick("teal", WEATHER["wind"])(WEATHER["wind"]))
    given = {"vmin": -2, "vmax": 8}
    assert_colors(crafted.apply(chart, "teal", **given), crafted.pick("teal", **given)(WEATHER["wind"]))


def test_layers_and_facets_draw_on_one_scale():
    chosen = crafted.pick("teal", WEATHER["wind"])
    parts = [strip(half) for half in (WEATHER[:40], WEATHER[40:])]
    layers = alt.layer(*(part.encode(color="wind") for part in parts))
    assert_colors(crafted.apply(layers, "teal"), chosen(WEATHER["wind"]))
    facets = strip().encode(color="wind").facet(row="weather")
    assert legend(crafted.apply(facets, "teal")) == list(chosen.labels)
