"""``crafted.apply`` and ``pick`` on Plotly figures, as far as it shows without drawing them."""

import datetime

import numpy as np
import pandas as pd
import plotly.express as px
import plotly.graph_objects as go
import plotly.io as pio
import pytest
from plotly.subplots import make_subplots

import crafted
from crafted.color import parse, rgb_to_lab, to_hex
from crafted_plotly import pick, recolor

SIGNED = np.linspace(-2, 8, 12).reshape(3, 4)
SKEWED = np.geomspace(0.01, 1e4, 24).reshape(4, 6)
KINDS = pd.DataFrame({"x": range(6), "kind": list("cabcab"), "big": [True] * 3 + [False] * 3})


def as_hex(color):
    return to_hex(parse(color)[:3])


def colors_by_name(figure):
    return {trace.name: as_hex(trace.marker.color) for trace in figure.data}


def lightness(color):
    return rgb_to_lab(parse(color)[:3])[0]


def plain(figure):
    """What would be drawn, without the template."""
    return pio.json.from_json_plotly(go.Figure(figure).update_layout(template={}, overwrite=True).to_json())


@pytest.mark.parametrize(
    "make",
    [
        lambda: px.imshow(SKEWED),
        lambda: px.imshow(SKEWED, range_color=[1, 100]),
        lambda: go.Figure(go.Heatmap(z=SKEWED)),
        lambda: go.Figure(go.Surface(z=SKEWED)),
        lambda: go.Figure(go.Surface(z=np.ones((4, 6)), surfacecolor=SKEWED)),
        lambda: px.scatter(y=SKEWED.ravel(), color=SKEWED.ravel(), marginal_y="box"),
        lambda: px.treemap(names=list("abcdef"), parents=[""] * 6, color=SKEWED[0] ** 5),
    ],
    ids=["imshow", "limits", "heatmap", "surface", "surfacecolor", "marginal", "treemap"],
)
def test_a_second_apply_gives_what_a_first_would_even_after_saving(make):
    for first, second in [
        ({"scale": "log"}, {"scale": "linear", "classes": 4}),
        ({"vmax": 5}, {"scale": "log"}),
    ]:
        saved = pio.from_json(crafted.apply(make(), "crimson", **first).to_json())
        twice, once = (crafted.apply(figure, "teal", **second) for figure in (saved, make()))
        assert pruned(plain(twice)) == pruned(plain(once))


def pruned(value):
    """Without the notes of ``apply``, and without empty properties."""
    if isinstance(value, dict):
        items = {key: pruned(each) for key, each in value.items() if key != "labelalias"}
        return {key: each for key, each in items.items() if each not in ({}, None)}
    return [pruned(each) for each in value] if isinstance(value, list) else value


def test_facets_and_frames_share_one_scale():
    cube = np.stack([SIGNED, 10 * SIGNED])
    for figure in (px.imshow(cube, facet_col=0), px.imshow(cube, animation_frame=0)):
        axis = crafted.apply(figure, "teal").layout.coloraxis
        assert (axis.cmin, axis.cmax) == (-20, 80)
        assert crafted.get(axis).lab(11)[:, 0].argmax() == 2  # The lightest colour is at zero.


def test_a_frame_with_its_own_colours_gets_the_new_ones():
    frame = go.Frame(data=[go.Heatmap(z=3 * SIGNED, colorscale="magma")])
    figure = crafted.apply(go.Figure(go.Heatmap(z=SIGNED), frames=[frame]), "teal")
    first, later = figure.data[0], figure.frames[0].data[0]
    assert (first.zmin, first.zmax, first.colorscale) == (-6, 24, later.colorscale)
    assert (later.zmin, later.zmax) == (-6, 24)
    shared = px.imshow(np.stack([SIGNED, 3 * SIGNED]), animation_frame=0)
    shared.frames[1].layout.coloraxis.colorscale = "magma"
    crafted.apply(shared, "teal")
    assert shared.frames[1].layout.coloraxis.colorscale == shared.layout.coloraxis.colorscale


@pytest.mark.parametrize(
    ("sharing", "shared"),
    [({}, False), ({"zmin": -2, "zmax": 108}, True), ({"coloraxis": "coloraxis3"}, True)],
)
def test_subplots_share_only_what_they_shared(sharing, shared):
    figure = make_subplots(1, 2)
    figure.add_heatmap(z=SIGNED, row=1, col=1, **sharing).add_heatmap(z=SIGNED + 100, row=1, col=2, **sharing)
    crafted.apply(figure, "teal", scale="linear")
    left, right = (figure.layout[each.coloraxis] if each.coloraxis else each for each in figure.data)
    assert (left.colorscale == right.colorscale) == shared


def test_an_even_bar_takes_no_axis_that_a_trace_names():
    figure = go.Figure([go.Heatmap(z=SKEWED), go.Heatmap(z=SIGNED + 3, coloraxis="coloraxis2")])
    crafted.apply(figure, "teal", scale="log")
    assert (figure.layout.coloraxis2.cmin, figure.layout.coloraxis2.cmax) == (1, 11)
    assert [bar.marker.coloraxis for bar in figure.data[2:]] == ["coloraxis3", "coloraxis4"]


def test_the_charts_limits_centre_and_style_are_kept_unless_overruled():
    figure = px.imshow(SIGNED, range_color=[0, 5]).update_coloraxes(colorbar_ticksuffix=" m")
    axis = crafted.apply(figure, "teal").layout.coloraxis
    assert (axis.cmin, axis.cmax) == (0, 5)
    assert (axis.colorbar.ticktext[0], axis.colorbar.ticktext[-1]) == ("≤ 0 m", "≥ 5 m")
    assert crafted.apply(figure, "teal", vmax=20).layout.coloraxis.cmax == 20
    centred = crafted.apply(px.imshow(SIGNED + 10, color_continuous_midpoint=13), "teal").layout.coloraxis
    assert crafted.get(centred).lab(11)[:, 0].argmax() == 5
    ticked = px.imshow(SIGNED).update_coloraxes(colorbar_tickvals=[1, 7])
    assert crafted.apply(ticked, "teal").layout.coloraxis.colorbar.tickvals == (1, 7)


def test_a_hidden_bar_stays_hidden():
    for trace in (go.Heatmap(z=SKEWED, showscale=False), go.Scatter(y=SKEWED[0], marker_color=SKEWED[0])):
        (trace,) = crafted.apply(go.Figure(trace), "teal", scale="log").data
        assert (trace.marker if trace.type == "scatter" else trace).showscale is False


@pytest.mark.parametrize(
    ("layout", "dark"),
    [
        ({"template": "plotly_dark"}, True),
        ({"plot_bgcolor": "#101820"}, True),
        ({"plot_bgcolor": "rgba(0,0,0,0)", "paper_bgcolor": "black"}, True),
        ({"template": "plotly_dark", "plot_bgcolor": "white"}, False),
    ],
)
def test_the_background_comes_from_the_figure(layout, dark):
    scale = crafted.apply(px.imshow(SIGNED + 5).update_layout(layout), "teal").layout.coloraxis.colorscale
    assert (lightness(scale[-1][1]) > lightness(scale[0][1])) == dark


def test_counts_made_in_the_browser_get_colours_and_a_warning():
    figure = px.density_heatmap(x=SIGNED.ravel(), y=SIGNED.ravel())
    with pytest.warns(crafted.CraftedWarning, match="worked out in the browser"):
        axis = crafted.apply(figure, "teal").layout.coloraxis
    assert (crafted.get(axis).hex(2), axis.cmin) == (crafted.get("crafted:teal").hex(2), None)
    assert crafted.apply(figure, "teal", vmin=0, vmax=4, classes=4).layout.coloraxis.colorbar.tickvals == (
        0,
        1,
        2,
        3,
        4,
    )


def test_means_of_signed_values_are_centred():
    figure = px.density_heatmap(x=SIGNED.ravel(), y=SIGNED.ravel(), z=SIGNED.ravel(), histfunc="avg")
    with pytest.warns(crafted.CraftedWarning, match="worked out in the browser"):
        assert crafted.apply(figure, "teal").layout.coloraxis.cmid == 0


def test_contours_lie_on_the_class_edges_or_there_is_a_warning():
    trace = crafted.apply(go.Figure(go.Contour(z=SIGNED)), "teal", breaks=[-2, 0, 2, 4, 6, 8]).data[0]
    assert (trace.contours.start, trace.contours.end, trace.contours.size) == (0, 6, 2)
    with pytest.warns(crafted.CraftedWarning, match="only roughly follow a log scale"):
        crafted.apply(go.Figure(go.Contour(z=SKEWED)), "teal", scale="log")


@pytest.mark.parametrize(
    ("make", "options", "message"),
    [
        (lambda: px.line(y=[1, 2]), {}, "nothing to colour"),
        (lambda: px.scatter(KINDS, y="x", symbol="kind"), {}, "nothing to colour"),
        (lambda: px.imshow(np.zeros((2, 2, 3), np.uint8)), {}, "nothing to colour"),
        (go.Figure, {}, "nothing to colour"),
        (lambda: go.Figure([go.Heatmap(z=SKEWED), go.Heatmap(z=-SKEWED)]), {"scale": "log"}, "above zero"),
    ],
)
def test_an_error_leaves_the_figure_as_it_was(make, options, message):
    figure = make()
    before = figure.to_json()
    with pytest.raises(crafted.BadValueError, match=message):
        crafted.apply(figure, "teal", **options)
    assert figure.to_json() == before


def test_a_category_has_one_colour_across_symbols_facets_and_frames():
    expected = crafted.pick("teal", KINDS["kind"]).categories
    for more in ("symbol", "facet_col", "animation_frame"):
        figure = px.scatter(KINDS, y="x", color="kind", template="plotly_white", **{more: "big"})
        crafted.apply(figure, "teal")
        for trace in [*figure.data, *(trace for frame in figure.frames for trace in frame.data)]:
            assert as_hex(trace.marker.color) == expected[trace.name[0]]


def test_lines_slices_and_plain_traces_are_categories_too():
    expected = crafted.pick("teal", list("abc")).categories
    lines = crafted.apply(px.line(KINDS, y="x", color="kind", template="plotly_white"), "teal")
    assert {trace.name: trace.line.color for trace in lines.data} == expected
    pie = crafted.apply(px.pie(names=list("abc")), "teal").data[0]
    assert list(pie.marker.colors) == list(expected.values())
    bars = go.Figure([go.Bar(y=[1], name=name) for name in "abc"], {"template": "plotly_white"})
    assert colors_by_name(crafted.apply(bars, "teal")) == expected


def test_marks_over_a_heatmap_keep_their_colours():
    figure = px.imshow(SIGNED)
    figure.add_scatter(y=[1], name="a", marker_color="red").add_scatter(y=[2], name="b", marker_color="blue")
    assert [trace.marker.color for trace in crafted.apply(figure, "teal").data[1:]] == ["red", "blue"]


def test_intervals_get_a_ramp_and_a_legend_in_their_order():
    bands = pd.cut(pd.Series([50, 5, 500, -5]), [-10, 0, 10, 100, 1000])
    figure = crafted.apply(px.scatter(y=range(4), color=bands), "teal")
    listed = sorted(figure.data, key=lambda trace: trace.legendrank)
    assert [trace.name for trace in listed] == [str(each) for each in bands.cat.categories]
    assert (np.diff([lightness(trace.marker.color) for trace in listed]) < -5).all()


def test_ordered_names_follow_the_legend():
    figure = px.scatter(KINDS, y="x", color="kind", category_orders={"kind": list("bca")})
    colors = colors_by_name(crafted.apply(figure, "teal", ordered=True))
    assert lightness(colors["b"]) > lightness(colors["c"]) > lightness(colors["a"])


def test_recolor_brings_back_the_bar_that_is_true_for_it():
    figure = recolor(crafted.apply(px.imshow(SKEWED), "teal", scale="log"), "crafted:navy")
    assert (len(figure.data), figure.layout.coloraxis.showscale) == (1, True)


def test_pick_gives_categories_their_colours_and_order():
    sizes = pd.Series(pd.Categorical(["large", "small"], ["small", "medium", "large"], ordered=True))
    expected = crafted.pick("teal", sizes).categories
    figure = px.line(y=[1, 2], color=sizes, **pick("teal", sizes))
    assert [(each.name, each.line.color) for each in figure.data] == [
        (key, expected[key]) for key in ("small", "large")
    ]
    flags = px.scatter(KINDS, y="x", color="big", **pick("teal", KINDS["big"]))
    assert colors_by_name(flags)["True"] == crafted.pick("teal", KINDS["big"]).categories[True]


def test_pick_gives_a_grid_of_categories_a_scale():
    for grid, options in ((SIGNED > 0, {}), (np.array([[1, 2, 4]]), {"ordered": False})):
        assert px.imshow(grid, **pick("teal", grid, **options)).layout.coloraxis.cmax >= 1


@pytest.mark.parametrize(
    "times",
    [
        pd.Series(pd.to_datetime(["2020-03-01", "2020-01-01", "2024-01-01"])),
        pd.Series(pd.to_datetime(["2020-03-01", "2020-01-01", "2024-01-01"], utc=True)),
        np.array(["2020-03-01", "2020-01-01", "2024-01-01"], "datetime64[ns]"),
        [datetime.date(2020, 3, 1), datetime.date(2020, 1, 1), datetime.date(2024, 1, 1)],
        pd.Series(pd.to_timedelta([30, 1, 900], "h")),
    ],
    ids=["dates", "zoned", "numpy", "list", "durations"],
)
def test_times_are_coloured_by_their_values(times):
    expected = crafted.Colormap(crafted.pick("teal", times, marks=True)(times)).hex(3)
    picked = px.scatter(y=[0, 1, 2], color=times, **pick("teal", times, marks=True))
    applied = crafted.apply(px.scatter(y=[0, 1, 2], color=times, template="plotly_white"), "teal")
    for figure in (picked, applied):
        assert [
            as_hex(each.marker.color) for each in sorted(figure.data, key=lambda each: each.y[0])
        ] == expected
