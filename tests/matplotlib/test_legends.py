"""Charts whose legends or marks hold plain colours: seaborn's, geopandas', pandas' and hand-made ones."""

import geopandas as gpd
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
import seaborn as sns
import shapely
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize, to_hex

import crafted
from crafted_matplotlib import recolor

Y, X = (each.ravel() for each in np.mgrid[:10, :12])
CLEAR = {"loc": "upper left", "bbox_to_anchor": (1, 1)}  # Of the marks.
TOLERANCE = 1.5


@pytest.fixture
def axes():
    return plt.figure(figsize=(7, 5)).add_axes((0.05, 0.05, 0.6, 0.9))


@pytest.fixture(scope="module")
def squares(weather):
    return gpd.GeoDataFrame(weather, geometry=shapely.box(X - 0.5, Y - 0.5, X + 0.5, Y + 0.5))


def texts(legend):
    return [text.get_text() for text in legend.get_texts()]


def scatterplot(axes, weather, **options):
    sns.scatterplot(weather, x=X, y=Y, s=150, ax=axes, **options)
    sns.move_legend(axes, **CLEAR)
    return axes


@pytest.mark.parametrize("column", ["precipitation", "temp_min", "date"])
def test_seaborn_quantities(picture, axes, weather, column):
    crafted.apply(scatterplot(axes, weather, hue=column), "teal")
    chosen = crafted.pick("teal", weather[column], scale="auto", marks=True)
    drawn, legend = picture(axes.figure), axes.get_legend()
    assert drawn.miss(axes, X, Y, chosen(weather[column])) < 1
    assert (texts(legend), legend.get_title().get_text()) == (list(chosen.labels), column)
    assert drawn.legend_miss(legend, dict(zip(chosen.labels, chosen(chosen.ticks), strict=True))) < 1


def test_seaborn_classes_keep_the_other_rows_and_can_be_changed_again(picture, axes, weather):
    scatterplot(axes, weather.assign(wet=weather.precipitation > 0), hue="wind", style="wet")
    crafted.apply(axes, "navy", breaks=[0, 4, 9])
    crafted.apply(axes, "teal", breaks=[1, 3, 5, 6])
    rows = ["< 3", "3 to 5", "≥ 5"]
    assert texts(axes.get_legend()) == ["wind", *rows, "wet", "False", "True"]
    colors = crafted.get("crafted:teal?classes=3").colors
    assert picture(axes.figure).legend_miss(axes.get_legend(), dict(zip(rows, colors, strict=True))) < 1


def test_seaborn_categories(picture, axes, weather):
    order = ["sun", "rain", "hail", "fog", "drizzle", "snow"]
    crafted.apply(scatterplot(axes, weather, hue="weather", hue_order=order), "teal")
    colors = dict(zip(order, crafted.get("crafted:teal?kind=qualitative").hex(), strict=False))
    drawn = picture(axes.figure)
    assert drawn.miss(axes, X, Y, weather.weather.map(colors).tolist()) < 1
    assert drawn.legend_miss(axes.get_legend(), colors) < 1
    later = axes.legend(**CLEAR)
    assert picture(axes.figure).legend_miss(later, colors) < 1


def test_seaborn_ordered_categories_get_a_ramp(axes, weather):
    crafted.apply(scatterplot(axes, weather, hue=pd.cut(weather.wind, 3)), "teal")
    shown = [to_hex(each.get_markerfacecolor()) for each in axes.get_legend().legend_handles]
    assert shown == crafted.get("crafted:teal?classes=3").hex()


def test_seaborn_facets_share_their_scale(weather):
    frame = weather.assign(late=weather.index > 60)
    grid = crafted.apply(sns.relplot(frame, x="wind", y="temp_max", hue="temp_min", col="late"), "teal")
    chosen = crafted.pick("teal", frame.temp_min, marks=True)
    for panel, (_, part) in zip(grid.axes.flat, frame.groupby("late"), strict=True):
        assert panel.collections[0].get_facecolors() == pytest.approx(chosen(part.temp_min))
    assert texts(grid.legend) == list(chosen.labels)


def test_fitted_lines_follow_their_categories(weather):
    frame = weather[weather.weather.isin(["sun", "fog"])]
    grid = crafted.apply(sns.lmplot(frame, x="wind", y="temp_max", hue="weather", ci=None), "teal")
    expected = crafted.get("crafted:teal?kind=qualitative").hex()[:2]
    assert [to_hex(line.get_color()) for line in grid.ax.lines] == expected
    assert [to_hex(each.get_facecolor()[0]) for each in grid.legend.legend_handles] == expected


def test_points_without_their_values_are_refused(axes):
    axes.scatter(X, Y, color=plt.get_cmap()(X / 11))
    with pytest.raises(crafted.BadValueError, match="not the values behind them"):
        crafted.apply(axes, "teal")


@pytest.mark.parametrize("change", [crafted.apply, recolor])
def test_geopandas_colour_bar(picture, axes, squares, change):
    squares.plot("precipitation", legend=True, ax=axes)
    change(axes, "crafted:teal")
    chosen = crafted.pick("teal", squares.precipitation, scale="linear" if change is recolor else "auto")
    drawn, values = picture(axes.figure), np.array([0.5, 3, 10, 20])
    assert drawn.miss(axes, X, Y, chosen(squares.precipitation)) < TOLERANCE
    assert drawn.bar_miss(axes.figure.axes[-1]._colorbar, values, chosen(values)) < TOLERANCE


@pytest.mark.parametrize("change", [crafted.apply, recolor])
def test_geopandas_scheme_keeps_its_classes_and_missing_colour(picture, axes, squares, change):
    frame = squares.assign(wind=squares.wind.where(X > 0))
    scheme = {"scheme": "user_defined", "classification_kwds": {"bins": [2, 3, 5, 10]}}
    frame.plot("wind", legend=True, legend_kwds=CLEAR, missing_kwds={"color": "red"}, ax=axes, **scheme)
    before = texts(axes.get_legend())
    change(axes, "crafted:teal")
    colors = [*crafted.get("crafted:teal?classes=4").hex(), "red"]
    drawn = picture(axes.figure)
    assert drawn.miss(axes, X, Y, [colors[each] for each in np.searchsorted([2, 3, 5, 10], frame.wind)]) < 1
    assert drawn.legend_miss(axes.get_legend(), dict(zip(before, colors, strict=True))) < 1


def test_geopandas_scheme_cannot_be_cut_again(axes, squares):
    squares.plot("wind", scheme="quantiles", legend=True, ax=axes)
    with pytest.raises(crafted.BadValueError, match="drawn in 5 classes"):
        crafted.apply(axes, "teal", classes=3)


@pytest.mark.parametrize("points", [False, True])
def test_geopandas_categories(picture, axes, squares, points):
    frame = squares.set_geometry(squares.centroid) if points else squares
    frame.plot("weather", legend=True, legend_kwds=CLEAR, markersize=150, ax=axes)
    crafted.apply(axes, "teal")
    chosen = crafted.pick("teal", frame.weather)
    drawn = picture(axes.figure)
    assert drawn.miss(axes, X, Y, chosen(frame.weather)) < 1
    assert drawn.legend_miss(axes.get_legend(), chosen.categories) < 1


def test_pandas_categories_twice(picture, axes, weather):
    frame = pd.DataFrame({"x": X, "y": Y, "kind": weather.weather.astype("category")})
    frame.plot.scatter("x", "y", c="kind", s=150, ax=axes)
    crafted.apply(crafted.apply(axes, "navy"), "teal")
    chosen, bar = crafted.pick("teal", frame.kind), axes.collections[0].colorbar
    drawn = picture(axes.figure)
    assert drawn.miss(axes, X, Y, chosen(frame.kind)) < 1
    assert drawn.bar_miss(bar, bar.get_ticks(), list(chosen.categories.values())) < 1
    assert [text.get_text() for text in bar.ax.get_yticklabels()] == list(chosen.categories)


def test_recolor_mends_legend_elements_of_colours_and_not_of_sizes(picture, axes):
    points = axes.scatter(X, Y, c=X * Y, s=20 + Y, cmap="gray")
    sizes = axes.add_artist(axes.legend(*points.legend_elements("sizes")))
    legend = axes.legend(*points.legend_elements(num=[0, 30, 90], fmt="{x:g} kg", size=12), **CLEAR)
    recolor(axes, "crafted:teal")
    expected = {f"{value} kg": crafted.get("crafted:teal")(value / 99) for value in (0, 30, 90)}
    assert picture(axes.figure).legend_miss(legend, expected) < 1
    assert {to_hex(each.get_markerfacecolor()) for each in sizes.legend_handles} == {"#000000"}


def test_apply_lists_legend_elements_again(picture, axes):
    points = axes.scatter(X, Y, c=X * Y)
    legend = axes.legend(*points.legend_elements(size=12), ncols=2, **CLEAR)
    crafted.apply(axes, "teal", breaks=[0, 10, 50, 100])
    rows = dict(
        zip(["0 to 10", "10 to 50", "50 to 100"], crafted.get("crafted:teal?classes=3").hex(), strict=True)
    )
    assert texts(legend) == list(rows)
    assert picture(axes.figure).legend_miss(legend, rows) < 1


def test_codes_that_a_legend_names_are_categories(picture, axes):
    points = axes.scatter(X, Y, c=X % 3, s=150)
    legend = axes.legend(points.legend_elements(size=12)[0], ["oak", "ash", "elm"], **CLEAR)
    crafted.apply(axes, "teal")
    colors = crafted.get("crafted:teal?kind=qualitative").colors
    drawn = picture(axes.figure)
    assert drawn.miss(axes, X, Y, colors[X % 3]) < 1
    assert drawn.legend_miss(legend, dict(zip(texts(legend), colors, strict=False))) < 1


@pytest.mark.parametrize("change", [crafted.apply, recolor])
def test_a_standalone_bar_and_the_marks_that_it_explains(picture, axes, change):
    scale, values = ScalarMappable(Normalize(0, 10), "magma"), np.array([1.0, 4, 9])
    axes.bar(range(3), 2, color=scale.to_rgba(values))
    line = axes.axhline(1.5, color="red")
    bar = axes.figure.colorbar(scale, ax=axes)
    change(axes, "crafted:teal")
    drawn, expected = picture(axes.figure), crafted.get("crafted:teal")(values / 10)
    assert drawn.miss(axes, range(3), [1, 1, 1], expected) < 1
    assert drawn.bar_miss(bar, values, expected) < 1
    assert line.get_color() == "red"


def test_notes_over_an_image_keep_their_colours(axes):
    axes.imshow([[0, 1]], cmap="gray")
    axes.scatter([0], [0], color="black", label="start")
    axes.scatter([1], [0], color="white", label="end")
    legend = axes.legend()
    crafted.apply(axes, "teal")
    for marks in (axes.collections, legend.legend_handles):
        assert [to_hex(each.get_facecolor()[0]) for each in marks] == ["#000000", "#ffffff"]


def test_pandas_scatter_of_intervals(weather, axes):
    frame = weather.assign(x=X, y=Y, band=pd.cut(weather.wind, [0, 2, 4, 10]))
    points = crafted.apply(
        frame.plot.scatter("x", "y", c="band", cmap="viridis", ax=axes), "teal"
    ).collections[0]
    assert [text.get_text() for text in points.colorbar.ax.get_yticklabels()] == [
        "(0, 2]",
        "(2, 4]",
        "(4, 10]",
    ]
    assert points.to_rgba(np.arange(3)) == pytest.approx(
        crafted.pick("teal", frame.band, marks=True).fitted.colors
    )


@pytest.mark.parametrize(("background", "outline"), [("black", "#000000"), ("#eaeaf2", "#ffffff")])
def test_seaborns_white_outlines_do_not_outshine_points_on_a_dark_background(
    weather, axes, background, outline
):
    axes.set_facecolor(background)
    crafted.apply(sns.scatterplot(weather, x=X, y=Y, hue="wind", ax=axes), "teal")
    assert to_hex(axes.collections[0].get_edgecolor()[0]) == outline
    assert {to_hex(each.get_markeredgecolor()) for each in axes.get_legend().legend_handles} == {outline}


@pytest.mark.filterwarnings("ignore:The set_bad function")  # seaborn's own call.
def test_seaborn_takes_a_colormap_object(weather, axes):
    two_arms = crafted.Colormap(["navy", "white", "maroon"])
    cells = sns.heatmap([[-1, 0, 4]], cmap=two_arms, center=0).collections[0]
    assert cells.to_rgba(np.array([0, 4])) == pytest.approx(two_arms([0.5, 1]), abs=0.02)

    palette = crafted.Colormap(["red", "blue", "lime", "gold"], kind="qualitative", discrete=True)
    frame = pd.DataFrame({"x": [1, 2], "y": [1, 2], "k": ["a", "b"]})
    points = sns.scatterplot(
        frame, x="x", y="y", hue="k", palette=palette, ax=plt.figure().gca()
    ).collections[0]
    assert list(map(to_hex, points.get_facecolor())) == ["#ff0000", "#0000ff"]
    assert list(map(to_hex, sns.PairGrid(frame, hue="k", palette=palette).palette)) == ["#ff0000", "#0000ff"]
