"""``crafted.apply`` and ``pick`` on Bokeh charts, as far as it shows without drawing them."""

import json

import bokeh.palettes
import numpy as np
import pandas as pd
import pytest
from bokeh.document import Document
from bokeh.io import curdoc
from bokeh.layouts import row
from bokeh.models import (
    AjaxDataSource,
    ColorBar,
    FixedTicker,
    GeoJSONDataSource,
    LinearColorMapper,
    LogColorMapper,
    NumeralTickFormatter,
)
from bokeh.plotting import figure
from bokeh.transform import factor_cmap, linear_cmap, log_cmap

import crafted
from crafted_bokeh import pick

SIGNED = np.linspace(-2, 8, 12).reshape(3, 4)
SKEWED = np.geomspace(0.01, 1e4, 24).reshape(4, 6)


def image(z, mapper=None, bar=None, **style):
    plot = figure(**style)
    renderer = plot.image([z], x=0, y=0, dw=1, dh=1, color_mapper=mapper or LinearColorMapper("Magma256"))
    plot.add_layout(renderer.construct_color_bar(**bar or {}), "right")
    return plot


def scatter(values, color):
    plot = figure()
    plot.scatter("x", "x", color=color, source={"x": list(range(len(values))), "v": values})
    return plot


def mapper_of(plot):
    glyph = plot.renderers[0].glyph
    return getattr(glyph, "color_mapper", None) or glyph.fill_color.transform


def state(plot):
    mapper, bar, renderer = mapper_of(plot), plot.right[0], plot.renderers[0]
    assert bar.color_mapper is mapper
    columns = {name: np.asarray(column).tolist() for name, column in renderer.data_source.data.items()}
    return type(mapper), list(mapper.palette), mapper.low, mapper.high, bar.major_label_overrides, columns


def rises(mapper):
    first, last = crafted.get(mapper).lab(2)[:, 0]
    return last > first


@pytest.mark.parametrize("limits", [{}, {"low": 1, "high": 100}], ids=["free", "limits"])
@pytest.mark.parametrize(
    ("first", "second"),
    [
        ({"scale": "quantile"}, {"scale": "linear"}),
        ({"scale": "linear", "vmax": 5}, {}),
        ({}, {"breaks": "quantile"}),
    ],
)
def test_a_second_apply_gives_what_a_first_would(first, second, limits):
    once, twice = (image(SKEWED, LinearColorMapper("Magma256", **limits)) for _ in range(2))
    crafted.apply(twice, "crimson", **first)
    assert state(crafted.apply(twice, "teal", **second)) == state(crafted.apply(once, "teal", **second))


def test_panels_share_only_what_they_shared():
    shared = LogColorMapper("Magma256")
    left, right, alone = image(SKEWED[:2], shared), image(SKEWED[2:], shared), image(SIGNED)
    crafted.apply(row(left, right, alone), "teal")
    assert mapper_of(left) is mapper_of(right) is right.right[0].color_mapper
    assert (type(mapper_of(left)), mapper_of(left).low, mapper_of(left).high) == (LogColorMapper, 0.01, 1e4)
    assert (mapper_of(alone).low, mapper_of(alone).high) == (-2, 8)


def test_mappers_with_the_same_limits_are_one_scale():
    left, right = (scatter(values, linear_cmap("v", "Magma256", -2, 8)) for values in SIGNED[::2])
    right.add_layout(bar := ColorBar(color_mapper=LinearColorMapper("Magma256", low=-2, high=8)), "right")
    document = Document()
    document.add_root(row(left, right))
    crafted.apply(document, "teal", classes=5)
    assert mapper_of(left) is mapper_of(right) is bar.color_mapper


def test_every_state_of_a_glyph_is_recoloured():
    plot = crafted.apply(
        scatter(SKEWED.ravel(), linear_cmap("v", "Magma256", 0, 1e4)), "teal", scale="quantile"
    )
    renderer = plot.renderers[0]
    assert renderer.glyph.line_color == renderer.nonselection_glyph.fill_color == renderer.glyph.fill_color
    np.testing.assert_array_equal(renderer.data_source.data["v"], SKEWED.ravel())


def test_the_charts_limits_scale_and_style_are_kept_unless_overruled():
    mapper = LinearColorMapper("Magma256", low=0, high=5, nan_color="pink")
    plot = crafted.apply(image(SIGNED, mapper), "teal")
    assert mapper_of(plot) is mapper
    assert (mapper.low, mapper.high, mapper.nan_color) == (0, 5, "pink")
    assert plot.right[0].major_label_overrides[5] == "≥ 5"
    assert mapper_of(crafted.apply(plot, "teal", vmax=20)).high == 20
    logged = scatter([1, 2, 3], log_cmap("v", "Magma256", 0, 3))
    assert type(mapper_of(crafted.apply(logged, "teal"))) is LogColorMapper


def test_the_users_ticker_and_formatter_stay_while_they_are_true():
    ticker, money = FixedTicker(ticks=[1, 7]), NumeralTickFormatter(format="$0")
    plot = image(SIGNED, bar={"ticker": ticker, "formatter": money})
    assert crafted.apply(plot, "teal").right[0].ticker is ticker
    bar = crafted.apply(plot, "teal", breaks=[-2, 3, 8]).right[0]
    assert (list(bar.ticker.ticks), bar.major_label_overrides) == ([-2, 3, 8], {})
    bar = crafted.apply(plot, "teal", breaks=[-2, 7.5, 8]).right[0]
    assert bar.major_label_overrides == {0: "−2", 1: "7.5", 2: "8"}


def test_the_background_comes_from_the_plot_and_then_from_its_theme(monkeypatch):
    assert rises(mapper_of(crafted.apply(image(SIGNED + 5, background_fill_color="black"), "teal")))
    monkeypatch.setattr(curdoc(), "theme", "dark_minimal")
    assert rises(mapper_of(crafted.apply(image(SIGNED + 5), "teal")))
    assert not rises(mapper_of(crafted.apply(image(SIGNED + 5, background_fill_color="white"), "teal")))


def test_values_that_only_the_browser_has():
    plot = figure()
    plot.scatter(
        "x", "x", color=linear_cmap("v", "Magma256", None, None), source=AjaxDataSource(data_url="v.json")
    )
    with pytest.warns(crafted.CraftedWarning, match="only in the browser"):
        crafted.apply(plot, "teal")
    assert list(mapper_of(plot).palette) == crafted.pick("teal", marks=True).fitted.hex()
    assert len(mapper_of(crafted.apply(plot, "teal", vmin=0, vmax=4, classes=4)).palette) == 4


def test_values_in_geojson():
    point = {"type": "Point", "coordinates": [0, 0]}
    features = [{"type": "Feature", "geometry": point, "properties": {"v": v}} for v in (0.5, 3, None, 900)]
    source = GeoJSONDataSource(geojson=json.dumps({"type": "FeatureCollection", "features": features}))
    plot = figure()
    glyph = plot.scatter("x", "y", color=linear_cmap("v", "Magma256", None, None), source=source).glyph
    crafted.apply(plot, "teal", breaks=[0, 1, 10, 1000])
    places = [each["properties"][glyph.fill_color.field] for each in json.loads(source.geojson)["features"]]
    assert places == [0.5, 1.5, None, 2.5]


def test_contour_levels_are_the_class_edges():
    plot, levels = figure(), [-2, 0, 1, 8]
    contours = plot.contour(z=SIGNED, levels=levels, fill_color=bokeh.palettes.Magma)
    crafted.apply(plot, "teal")
    assert (
        contours.fill_renderer.data_source.data["fill_color"]
        == crafted.pick("teal", breaks=levels).fitted.hex()
    )


@pytest.mark.parametrize(
    ("make", "options", "message"),
    [
        (lambda: scatter([1], "red"), {}, "nothing to colour"),
        (lambda: scatter([1], linear_cmap("w", "Magma256", 0, 1)), {}, '"w", which its data source lacks'),
        (lambda: row(image(SKEWED), image(-SKEWED)), {"scale": "log"}, "above zero"),
    ],
)
def test_an_error_leaves_the_chart_as_it_was(make, options, message):
    document = Document()
    document.add_root(chart := make())
    before = repr(document.to_json(deferred=False))
    with pytest.raises(crafted.BadValueError, match=message):
        crafted.apply(chart, "teal", **options)
    assert repr(document.to_json(deferred=False)) == before


def test_a_factor_has_one_colour_in_every_panel():
    left, right = (
        scatter(kinds, factor_cmap("v", ["red", "blue"], kinds)) for kinds in (["a", "b"], ["c", "b"])
    )
    crafted.apply(row(left, right), "teal")
    colors = crafted.pick("teal", list("abc")).categories
    assert (mapper_of(left).palette, mapper_of(right).palette) == (
        [colors["a"], colors["b"]],
        [colors["c"], colors["b"]],
    )


@pytest.mark.parametrize(
    ("factors", "options"),
    [(["(10, 100]", "(-5, 10]"], {}), (["high", "low"], {"categories": ["low", "high"], "ordered": True})],
)
def test_ordered_factors_get_a_ramp(factors, options):
    assert rises(
        mapper_of(crafted.apply(scatter(factors, factor_cmap("v", ["red"] * 2, factors)), "teal", **options))
    )


def test_options_for_numbers_leave_categories_with_a_warning():
    kinds = scatter(["a"], factor_cmap("v", ["red"], ["a"]))
    with pytest.warns(crafted.CraftedWarning, match="categories keep their colours"):
        crafted.apply(row(kinds, image(SKEWED)), "teal", scale="log")
    assert mapper_of(kinds).palette == ["red"]


def test_the_series_of_a_legend_are_categories():
    plot = figure()
    line = plot.line([0, 1], [0, 1], color="red", legend_label="a")
    dots = plot.scatter([0], [1], fill_color="blue", line_color="white", legend_label="b")
    crafted.apply(plot, "teal")
    colors = crafted.pick("teal", ["a", "b"]).categories
    assert (line.glyph.line_color, dots.glyph.fill_color, dots.glyph.line_color) == (
        colors["a"],
        colors["b"],
        "white",
    )


def test_pick_gives_categories_a_categorical_mapper():
    bands = pd.cut(pd.Series([1, 50]), [0, 10, 20, 100])
    mapper = pick("teal", bands)
    assert mapper.factors == ["(0, 10]", "(10, 20]", "(20, 100]"]
    assert mapper.palette == list(crafted.pick("teal", bands).categories.values())


def test_pick_warns_when_no_mapper_can_hold_the_scale():
    with pytest.warns(crafted.CraftedWarning, match="too uneven"):
        pick("teal", breaks=[0, 1, 10, 1e9])


def test_a_legend_of_intervals_is_listed_in_their_order():
    bands = ["(5, 10]", "(10, 20]", "(0, 5]"]
    plot = figure()
    source = {"x": [1, 2, 3], "band": bands}
    plot.scatter("x", "x", source=source, color=factor_cmap("band", "Greys3", bands), legend_group="band")
    crafted.apply(plot, "teal")
    assert [item.label.value for item in plot.legend[0].items] == ["(0, 5]", "(5, 10]", "(10, 20]"]
