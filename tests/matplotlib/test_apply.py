"""crafted.apply on matplotlib's and xarray's colour-mapped artists, read back from the pixels."""

import pickle

import matplotlib.dates as mdates
import matplotlib.pyplot as plt
import numpy as np
import pytest
import seaborn as sns
import xarray as xr
from matplotlib.cm import ScalarMappable
from matplotlib.colors import BoundaryNorm, LogNorm, Normalize, TwoSlopeNorm, to_rgb
from matplotlib.ticker import PercentFormatter

import crafted
from crafted_matplotlib import _contours

Y, X = np.mgrid[:10, :12]
RAMP = np.tile(np.linspace(-2, 8, 101), (3, 1))  # Its value at x is x / 10 - 2.
TOLERANCE = 1.5


def labels(bar):
    return tuple(bar.formatter.format_ticks(bar.get_ticks()))


def with_bar(artist, **options):
    return artist, artist.axes.figure.colorbar(artist, **options)


def _heatmap(z):
    mesh = sns.heatmap(z).collections[0]
    return mesh, mesh.colorbar


def _xarray(z):
    mesh = xr.DataArray(z, dims=["y", "x"]).plot()
    return mesh, mesh.colorbar


# Each draws a table of values, and says how far the middles of its cells are from whole coordinates.
DRAW = {
    "imshow": (lambda z: with_bar(plt.imshow(z)), 0),
    "pcolormesh": (lambda z: with_bar(plt.pcolormesh(z)), 0.5),
    "scatter": (lambda z: with_bar(plt.scatter(X, Y, c=z, s=150)), 0),
    "heatmap": (_heatmap, 0.5),
    "xarray": (_xarray, 0),
}


@pytest.mark.parametrize("way", DRAW)
@pytest.mark.parametrize(
    ("column", "options"),
    [("rain", {"scale": "symlog"}), ("jobs", {"robust": True}), ("prices", {"scale": "log", "classes": 5})],
    ids=["skewed", "signed", "classed"],
)
def test_marks_and_bar_show_the_pick(picture, weather, jobs, prices, way, column, options):
    z = {"rain": weather.precipitation.to_numpy().reshape(10, 12), "jobs": jobs, "prices": prices}[column]
    draw, offset = DRAW[way]
    artist, bar = draw(z)
    assert crafted.apply(artist.axes, "teal", **options) is artist.axes

    defaults = {"scale": "auto", "breaks": "round" if "classes" in options else "equal"}
    chosen = crafted.pick("teal", z, marks=way == "scatter", **defaults | options)
    drawn = picture(artist.figure)
    assert drawn.miss(artist.axes, X + offset, Y + offset, chosen(z)) < TOLERANCE
    stops = chosen.fitted.stops
    values = chosen.values((stops[:-1] + stops[1:]) / 2 if chosen.edges else np.linspace(0.05, 0.95, 9))
    assert drawn.bar_miss(bar, values, chosen(values)) < TOLERANCE
    assert (tuple(bar.get_ticks()), labels(bar), bar.extend) == (chosen.ticks, chosen.labels, chosen.extend)


def test_skewed_data_is_spread_and_hover_shows_true_values():
    z = np.random.default_rng(0).lognormal(0, 2, (50, 50))
    image = crafted.apply(plt.imshow(z), "teal")
    assert 0.3 < image.norm(np.median(z)) < 0.7
    assert float(image.format_cursor_data(z[0, 0]).strip("[]")) == pytest.approx(z[0, 0], rel=0.05)


def test_hexbin(picture, weather):
    cells, bar = with_bar(plt.hexbin(weather.temp_max, weather.wind, gridsize=6, mincnt=1))
    crafted.apply(cells, "teal", classes=4)
    chosen = crafted.pick("teal", cells.get_array(), classes=4, breaks="round", scale="auto")
    cells.axes.set(xlim=(-10, 45), ylim=(-1, 10))
    assert picture(cells.figure).miss(cells.axes, *cells.get_offsets().T, chosen(cells.get_array())) < 1
    assert labels(bar) == chosen.labels


@pytest.mark.parametrize("converted", [False, True])
def test_dates_get_a_bar_of_dates(picture, weather, converted):
    values = mdates.date2num(weather.date) if converted else weather.date
    points = plt.scatter(X, Y, c=values, s=150)
    bar = plt.colorbar(format=mdates.DateFormatter("%Y") if converted else None)
    crafted.apply(points, "teal", classes=4)
    chosen = crafted.pick("teal", weather.date, classes=4, breaks="round", marks=True)
    assert labels(bar) == ("2012", "2013", "2014", "2015", "2016")
    assert picture(points.figure).miss(points.axes, X, Y, chosen(weather.date)) < 1


def test_large_round_numbers_are_not_taken_for_dates():
    _, bar = with_bar(plt.scatter(X, Y, c=1e15 + 1e13 * np.arange(120)))
    crafted.apply(bar, "teal")
    assert labels(bar)[0] == "1e15"


@pytest.mark.parametrize("options", [{}, {"classes": 5}, {"breaks": [0, 1, 5]}], ids=str)
def test_filled_contours(picture, options):
    contours, bar = with_bar(plt.contourf(RAMP))
    before = contours.levels.tolist()
    crafted.apply(contours, "teal", **options)
    chosen = crafted.pick("teal", RAMP, **{"breaks": "round" if options else before} | options)
    assert tuple(contours.levels) == chosen.edges
    assert (labels(bar), bar.extend) == (chosen.labels, chosen.extend)
    x = np.arange(2.5, 100, 5)
    drawn = picture(contours.figure)
    assert drawn.miss(contours.axes, x, np.ones(len(x)), chosen(x / 10 - 2)) < 1
    middles = (contours.levels[:-1] + contours.levels[1:]) / 2
    assert drawn.bar_miss(bar, middles, chosen(middles)) < 1


def test_skewed_contours_get_new_levels_unless_they_were_given():
    z = 10**RAMP
    assert np.ptp(np.log10(crafted.apply(plt.contourf(z), "teal").levels[:3])) < 4
    given = [0, 5e7, 1e8]
    assert crafted.apply(plt.contourf(z, given), "teal").levels.tolist() == given


def test_the_spread_of_a_field_is_found_from_its_contours():
    y, x = np.mgrid[-2:2:80j, -3:3:120j]
    z = np.exp(2 * np.sin(2 * x) * np.cos(2 * y))  # Its bands have holes.
    quantiles = np.quantile(_contours.sample(plt.contourf(z)), [0.2, 0.4, 0.6, 0.8])
    assert [(z < each).mean() for each in quantiles] == pytest.approx([0.2, 0.4, 0.6, 0.8], abs=0.02)


def test_annotations_stay_legible(jobs):
    axes = sns.heatmap(jobs[:5, :5], annot=True)
    note = axes.text(1, 1, "between cells", color="gray")
    crafted.apply(axes, "navy")
    fills = axes.collections[0].to_rgba(jobs[:5, :5].ravel())[:, :3]
    inks = [to_rgb(text.get_color()) for text in axes.texts[:25]]
    luminance = ((crafted.color.rgb_to_lab([fills, inks])[..., 0].clip(8) + 16) / 116) ** 3
    assert ((luminance.max(axis=0) + 0.05) / (luminance.min(axis=0) + 0.06)).min() > 3.7
    assert len(set(inks)) == 2
    assert note.get_color() == "gray"


def test_a_shared_scale_stays_shared_even_if_one_panel_is_given(jobs):
    figure, (left, right, apart) = plt.subplots(1, 3)
    limits = {"vmin": jobs.min(), "vmax": jobs.max()}
    one, other, third = left.imshow(jobs[:5], **limits), right.imshow(jobs[5:], **limits), apart.imshow(X)
    bar = figure.colorbar(ScalarMappable(Normalize(**limits)), ax=[left, right])
    crafted.apply(right, "teal", classes=5)
    assert one.norm is other.norm is bar.norm
    assert one.cmap == other.cmap == bar.cmap != third.cmap == plt.get_cmap("viridis")


@pytest.mark.parametrize("method", ["pcolormesh", "contourf"])
def test_xarray_facets(jobs, method):
    grid = getattr(xr.DataArray(np.stack([jobs[:5], jobs[5:]])).plot, method)(col="dim_0")
    assert crafted.apply(grid, "teal") is grid
    first, second = (axes.collections[0] for axes in grid.axs.flat)
    assert first.norm is second.norm is grid.cbar.norm
    assert first.norm.vmin <= jobs.min() < jobs.max() <= first.norm.vmax
    assert "teal" in grid.cbar.solids.cmap.name


@pytest.mark.parametrize("given", ["figure", "subfigure", "array", "list", "mosaic", "artist"])
def test_what_can_be_given(given):
    figure = plt.figure()
    mine, other = figure.subfigures(1, 2)
    axes = mine.subplots(1, 2, squeeze=False)
    image, apart = axes[0, 1].imshow(X), other.subplots().imshow(Y)
    chart = {"figure": figure, "subfigure": mine, "array": axes, "list": list(axes.flat)}
    chart |= {"mosaic": dict(enumerate(axes.flat)), "artist": image}
    assert crafted.apply(chart[given], "teal") is chart[given]
    assert image.cmap.name == "crafted:teal"
    assert apart.cmap.name == ("crafted:teal" if given == "figure" else "viridis")


def test_the_background_is_the_charts_own():
    with plt.style.context("dark_background"):
        image = plt.imshow(X)
    crafted.apply(image, "teal")
    low, high = crafted.color.rgb_to_lab(image.cmap([0.0, 1.0])[:, :3])[:, 0]
    assert 10 < low < 50 < high


@pytest.mark.parametrize(
    ("drawn", "same"),
    [
        ({"vmin": 0, "vmax": 50}, {"vmin": 0, "vmax": 50}),
        ({"vmax": 5}, {"vmax": 5}),
        ({"norm": LogNorm()}, {"scale": "log"}),
        ({"norm": TwoSlopeNorm(3)}, {"center": 3}),
        ({"norm": BoundaryNorm([1, 2, 5, 12], 256)}, {"breaks": [1, 2, 5, 12]}),
        ({"cmap": "twilight"}, {"kind": "cyclic"}),
        ({"cmap": "tab20"}, {"ordered": False}),
    ],
    ids=lambda options: ",".join(options),
)
@pytest.mark.filterwarnings("ignore:.*colour-blind:crafted.CraftedWarning")
def test_what_the_author_settled_stays(drawn, same):
    image = crafted.apply(plt.imshow(X + 1, **drawn), "teal")
    assert image.to_rgba(X + 1) == pytest.approx(crafted.pick("teal", X + 1, **same)(X + 1), abs=0.015)


def test_a_second_call_starts_afresh():
    image, bar = with_bar(plt.imshow(X + 1))
    crafted.apply(image, "navy", classes=3, robust=(20, 80))
    crafted.apply(image, "teal")
    assert (image.get_clim(), image.cmap.name, bar.extend) == ((1, 12), "crafted:teal", "neither")


def test_the_authors_labels_format_and_missing_colour_stay():
    image = plt.imshow(np.where(X, X / 11, np.nan), cmap=plt.get_cmap().with_extremes(bad="red"))
    percent, worded = plt.colorbar(format=PercentFormatter(1, 0), label="Share"), plt.colorbar()
    worded.set_ticks([0.1, 1], labels=["few", "all"])
    crafted.apply(image, "teal")
    assert (labels(percent)[-1], percent.ax.get_ylabel(), labels(worded)) == ("100%", "Share", ("few", "all"))
    assert to_rgb(image.cmap.get_bad()) == (1, 0, 0)


def test_masked_cells_stay_empty_on_a_curved_scale(prices):
    mesh = sns.heatmap(prices, mask=X == 0).collections[0]
    crafted.apply(mesh, "teal", scale="quantile")
    assert (mesh.to_rgba(mesh.get_array())[..., 3].reshape(X.shape) == (X > 0)).all()


def test_a_pick_is_used_as_it_is():
    chosen = crafted.pick("navy", [0, 100], classes=4)
    image, bar = with_bar(plt.imshow(X))
    crafted.apply(image, chosen)
    assert labels(bar) == chosen.labels
    crafted.apply(image, crafted.pick("navy"))
    assert image.get_clim() == (0, 11)
    assert len(labels(bar)) > 2


def test_layers_that_lose_their_difference_are_warned_of():
    plt.scatter(X, Y, c=X, cmap="Reds")
    plt.scatter(X, Y, c=X, cmap="Blues")
    with pytest.warns(crafted.CraftedWarning, match="different colormaps"):
        crafted.apply(plt.gca(), "teal")


def test_nothing_to_colour_is_an_error_and_changes_nothing(picture):
    figure, (left, right) = plt.subplots(1, 2)
    left.plot([1, 2], label="a")
    left.plot([2, 1], label="b")
    left.scatter([0], [1], label="c")
    left.legend()
    right.imshow(np.zeros((2, 2, 3)))
    right.contour([[0, 1], [1, 2]], colors="red")
    before = picture(figure).pixels
    with pytest.raises(crafted.BadValueError, match="nothing drawn with a colormap"):
        crafted.apply(figure, "teal")
    assert np.array_equal(picture(figure).pixels, before)


def test_an_error_in_one_panel_leaves_the_others_as_they_were():
    figure, (left, right) = plt.subplots(1, 2)
    image, _ = left.imshow(X + 1), right.imshow(-1 - X)
    with pytest.raises(crafted.BadValueError, match="above zero"):
        crafted.apply(figure, "teal", scale="log")
    assert image.cmap.name == "viridis"


def test_unpickled_contours_keep_their_levels_or_refuse():
    figure = pickle.loads(pickle.dumps(plt.contourf(RAMP).figure))
    with pytest.raises(crafted.BadValueError, match="no longer have their data"):
        crafted.apply(figure, "teal", classes=3)
    assert "teal" in crafted.apply(figure, "teal").axes[0].collections[0].cmap.name


@pytest.mark.parametrize("options", [{"classes": 4}, {"scale": "quantile"}], ids=str)
def test_the_result_pickles_without_crafted(picture, prices, options):
    image, _ = with_bar(plt.imshow(prices))
    stored = pickle.dumps(crafted.apply(image.figure, "teal", **options))
    assert b"crafted_matplotlib" not in stored
    assert b"crafted._" not in stored
    assert np.array_equal(picture(pickle.loads(stored)).pixels, picture(image.figure).pixels)


@pytest.mark.parametrize("value", [np.nan, 0, 3])
def test_limits_that_a_bar_gave_to_constant_data_are_not_the_authors(value):
    z = np.full((3, 3), value)
    image = plt.colorbar(plt.imshow(z)).mappable
    crafted.apply(image, "teal", classes=5)
    assert tuple(image.norm.boundaries) == crafted.pick("teal", z, classes=5, breaks="round").edges
