import matplotlib as mpl
import matplotlib.dates as mdates
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
import seaborn as sns
import xarray as xr
from matplotlib.colors import BoundaryNorm, to_hex

import crafted
from crafted_matplotlib import cmap, pick, recolor

Z = np.linspace(-2, 8, 12).reshape(3, 4)


def test_every_builtin_map_is_read_exactly():
    for name in mpl.colormaps:
        theirs, again = mpl.colormaps[name], cmap(crafted.get(mpl.colormaps[name]))
        np.testing.assert_allclose(again(np.arange(again.N)), crafted.get(name).rgba(again.N), atol=1e-12)
        np.testing.assert_allclose(crafted.get(name).colors, theirs(np.arange(theirs.N)), atol=1e-12)


def test_extremes_alpha_and_classes_survive_a_round_trip():
    ours = crafted.Colormap(["#ff000080", "#0000ff"], discrete=True, bad="gray", under="gold", over="lime")
    assert crafted.get(cmap(ours)) == ours
    assert crafted.get("viridis").under is None


def test_uneven_classes():
    ours = crafted.Colormap(["red", "blue"], stops=[0, 0.1, 1], discrete=True)
    assert [to_hex(cmap(ours)(x)) for x in (0.098, 0.102)] == ["#ff0000", "#0000ff"]


@pytest.mark.parametrize(
    "options", [{}, {"classes": 1}, {"classes": 6}, {"log": True}, {"robust": True}], ids=str
)
def test_pick_suits_every_kind_of_plot(options):
    for draw in (
        plt.imshow,
        plt.pcolormesh,
        plt.contourf,
        lambda z, **arguments: xr.DataArray(z).plot(**arguments),
        lambda z, **arguments: sns.heatmap(z, **arguments).collections[0],
    ):
        plt.figure()
        assert (
            draw(Z + 3, **pick("teal", Z + 3, **options)).norm.vmax
            == crafted.pick("teal", Z + 3, **options).vmax
        )


def test_pick_without_data_leaves_the_limits_to_matplotlib():
    assert plt.imshow(Z, **pick("teal")).get_clim() == (-2, 8)
    assert plt.imshow(Z, **pick("teal", center=0)).get_clim() == (-8, 8)


def test_the_high_limit_is_not_over():
    colormap = crafted.get("crafted:teal?classes=3").with_extremes(over="red")
    image = plt.imshow(Z, **pick(colormap, Z))
    assert [to_hex(each) for each in image.to_rgba(np.array([8, 8.1]))] == [colormap.hex()[-1], "#ff0000"]


def bar_labels(artist, **options):
    bar = plt.colorbar(artist, **options)
    return tuple(bar.formatter.format_ticks(bar.get_ticks()))


@pytest.mark.parametrize(
    "options",
    [
        {"log": True, "classes": 5},
        {"scale": "symlog"},
        {"scale": "quantile", "robust": True},
        {"breaks": "natural"},
        {"breaks": [10, 50, 100]},
    ],
    ids=str,
)
def test_a_plain_colour_bar_gets_the_picked_labels_and_arrows(prices, options):
    z, chosen = prices / 7, crafted.pick("teal", prices / 7, **options)
    image = plt.imshow(z, **pick("teal", z, **options))
    assert image.to_rgba(z) == pytest.approx(chosen(z), abs=0.01)
    assert (bar_labels(image), image.colorbar.extend) == (chosen.labels, chosen.extend)


def test_a_colour_bars_own_ticks_and_format_win():
    image = plt.imshow(Z, **pick("teal", Z, breaks=[-2, 0, 8]))
    assert bar_labels(image, ticks=[-1, 0.25]) == ("−1", "0.25")
    assert bar_labels(image, format="%.1f") == ("-2.0", "0.0", "8.0")


@pytest.mark.parametrize("options", [{"classes": 5}, {"classes": 4, "log": True, "vmin": 2}, {}], ids=str)
def test_levels_for_contourf(options):
    chosen = crafted.pick("teal", Z + 3, **options or {"breaks": "round"})
    contours = plt.contourf(Z + 3, **pick("teal", Z + 3, levels=True, **options))
    assert (tuple(contours.levels), contours.extend) == (chosen.edges, chosen.extend)
    assert contours.get_facecolors()[-len(chosen.fitted.colors) :] == pytest.approx(chosen.fitted.colors)
    assert bar_labels(contours) == chosen.labels


def test_levels_are_not_breaks():
    with pytest.raises(crafted.BadValueError, match="breaks="):
        pick("teal", Z, levels=[0, 1])


@pytest.mark.parametrize("options", [{}, {"breaks": "round"}, {"scale": "quantile"}], ids=str)
def test_times_in_any_unit(weather, options):
    waits = pd.to_timedelta(weather.wind, "h")
    for data, given in [
        (weather.date, weather.date),
        (weather.date, weather.date.to_numpy().astype("datetime64[D]")),
        (weather.date, mdates.date2num(weather.date)),
        (waits, waits),
        (waits, waits.dt.total_seconds()),
    ]:
        chosen = crafted.pick("teal", data, **options)
        points = plt.figure().gca().scatter(weather.wind, weather.wind, c=given, **pick(chosen))
        assert points.to_rgba(points.get_array()) == pytest.approx(chosen(data), abs=0.01)
        assert bar_labels(points) == chosen.labels


def test_categories(weather):
    chosen = crafted.pick("teal", weather.weather)
    points = plt.scatter(weather.wind, weather.wind, c=chosen.numbers(weather.weather), **pick(chosen))
    shown = [to_hex(each) for each in points.to_rgba(points.get_array())]
    assert shown == weather.weather.map(chosen.categories).tolist()
    assert bar_labels(points) == tuple(chosen.categories)


def test_pick_follows_a_dark_style_unless_told_otherwise():
    def high_is_light(seed, **options):
        return sum(pick(seed, **options)["cmap"](1.0)) > sum(pick(seed, **options)["cmap"](0.0))

    with plt.style.context("ggplot"):
        assert pick("teal")["cmap"].name == "crafted:teal"
    with plt.style.context("dark_background"):
        assert high_is_light("teal")
        assert not high_is_light("teal", background="white")
        assert not high_is_light("teal?background=white")
        assert not high_is_light(crafted.pick("teal"))
        with mpl.rc_context({"axes.facecolor": "none"}):
            assert high_is_light("teal")


def test_recolor_changes_what_is_mapped_and_no_more():
    figure, (left, right) = plt.subplots(1, 2)
    image, photo = left.imshow(Z, vmax=20), right.imshow(np.zeros((2, 2, 3)))
    lines, dots = left.contour(Z, colors="black"), right.scatter([1], [1], color="red")
    bar = figure.colorbar(image)
    assert recolor(figure, "crafted:teal") is figure
    figure.canvas.draw()
    assert image.cmap.name == bar.solids.cmap.name == "crafted:teal"
    assert image.get_clim() == (-2, 20)
    assert "crafted:teal" not in (photo.cmap.name, lines.cmap.name, dots.cmap.name)


def test_recolor_keeps_boundaries_across_the_whole_map():
    image = plt.imshow(Z, cmap=plt.get_cmap("magma", 3), norm=BoundaryNorm([-2, 0, 4, 9], 3))
    recolor(image, "crafted:teal")
    assert to_hex(image.to_rgba(np.array([8]))[0]) == crafted.get("crafted:teal").hex()[-1]


def test_recolor_takes_a_grid():
    grid = xr.DataArray(np.stack([Z, Z])).plot(col="dim_0")
    assert recolor(grid, "crafted:teal").axs[0, 1].collections[0].cmap.name == "crafted:teal"


def test_recolor_says_when_there_is_nothing_to_do():
    for chart in (plt.figure(), "figure"):
        with pytest.raises(crafted.BadValueError, match="nothing drawn with a colormap"):
            recolor(chart, "crafted:teal")
