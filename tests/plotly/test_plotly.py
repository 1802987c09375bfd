import json
import re

import numpy as np
import plotly.colors
import plotly.express as px
import plotly.graph_objects as go
import plotly.io as pio
import pytest

import crafted
from crafted_plotly import colorscale, pick, recolor

Z = np.linspace(-2, 8, 12).reshape(3, 4)


def frozen(scale):
    return tuple(map(tuple, scale))


@pytest.mark.parametrize("name", ["crafted:teal", "crafted:teal_r", "crafted:teal?classes=7"])
def test_every_length_is_plain_lists_from_exactly_0_to_exactly_1(name):
    for n in [None, *range(2, 301)]:
        scale = colorscale(name, n)
        assert (scale[0][0], scale[-1][0]) == (0, 1)
        assert {(type(row), *map(type, row)) for row in scale} == {(list, float, str)}
        assert all(re.fullmatch(r"rgb\(\d+, \d+, \d+\)", color) for _, color in scale)
        assert n is None or len(scale) == n * (2 if "classes" in name else 1)


def test_classes_are_flat_bands():
    red, blue = "rgb(255, 0, 0)", "rgb(0, 0, 255)"
    two = crafted.Colormap(["red", "blue"], stops=[0, 0.25, 1], discrete=True)
    assert colorscale(two) == [[0, red], [0.25, red], [0.25, blue], [1, blue]]
    assert crafted.get(go.Heatmap(colorscale=colorscale(two))) == two


def test_faint_alpha_has_no_exponent():
    scale = colorscale(crafted.Colormap([(1.0, 0, 0, 1e-7), (1.0, 0, 0, 0.5)]))
    assert scale == [[0, "rgba(255, 0, 0, 0.0000)"], [1, "rgba(255, 0, 0, 0.5000)"]]


def test_a_long_map_is_thinned_but_keeps_a_hard_edge():
    stops = np.r_[np.linspace(0, 0.3, 500), np.linspace(0.3, 1, 500)]
    long = crafted.Colormap(
        np.r_[crafted.get("viridis").rgb(500), crafted.get("magma").rgb(500)], stops=stops
    )
    at = np.r_[np.linspace(0, 1, 998), 0.2999, 0.3001]
    assert len(colorscale(long)) <= 256
    np.testing.assert_allclose(crafted.get(colorscale(long))(at), long(at), atol=1.5 / 255)


def test_names_work_wherever_a_scale_goes():
    expected = frozen(colorscale("crafted:teal_r"))
    name = "Crafted:Teal_r"
    assert px.imshow(Z, color_continuous_scale=name).layout.coloraxis.colorscale == expected
    assert go.Surface(colorscale=name).colorscale == go.Choropleth(colorscale=name).colorscale == expected
    assert go.Scatter(marker_colorscale=name).marker.colorscale == expected
    assert plotly.colors.get_colorscale(name)[0][1] == expected[0][1]
    assert plotly.colors.sample_colorscale(name, [1]) == [expected[-1][1]]


def test_errors_and_plotlys_own_names():
    for attempt in (
        lambda: px.imshow(Z, color_continuous_scale="crafted:teel"),
        lambda: go.Figure(layout={"template": "crafted:teel"}),
    ):
        with pytest.raises(crafted.BadValueError, match='Did you mean "teal"'):
            attempt()
    with pytest.raises(ValueError, match="named colorscales"):
        go.Heatmap(colorscale="virdis")
    assert "crafted:teel" not in pio.templates
    assert not any(map(crafted.is_name, [*pio.templates, *plotly.colors.named_colorscales()]))


@pytest.mark.parametrize("template", ["plotly_dark+{}", "plotly_dark+{}+presentation"])
def test_a_template_joins_others_even_with_plus_in_its_name(template):
    name = "crafted:gold+teal+navy"
    figure = px.imshow(Z, template=template.format(name))
    assert figure.layout.template.layout.paper_bgcolor == "rgb(17,17,17)"
    dark = crafted.pick(name, background="#111111").colormap
    assert figure.layout.coloraxis.colorscale[-1][1] == colorscale(dark)[-1][1]


def test_default_template(monkeypatch):
    monkeypatch.setattr(pio.templates, "default", "crafted:teal")
    assert go.Figure().layout.template.data.heatmap[0].colorscale == frozen(colorscale("crafted:teal"))


def test_a_qualitative_template_sets_the_colorway():
    crafted.register("plotly-set", crafted.Colormap(["red", "blue"], kind="qualitative", discrete=True))
    assert pio.templates["crafted:plotly-set"].layout.colorway == ("rgb(255, 0, 0)", "rgb(0, 0, 255)")


def test_the_centre_is_in_the_scale_because_plotly_ignores_a_midpoint_with_limits():
    axis = px.imshow(Z, **pick("teal", Z)).layout.coloraxis
    assert (axis.cmin, axis.cmid, axis.cmax) == (-2, None, 8)
    assert crafted.get(axis)(0.2) == pytest.approx(
        crafted.get("crafted:teal?kind=diverging")(0.5), abs=1 / 510
    )
    assert px.imshow(Z, **pick("teal", center=1)).layout.coloraxis.cmid == 1


def test_pick_serialises_without_plotlys_encoder():
    arguments = pick("teal", Z.astype(np.float32), classes=5)
    assert json.loads(json.dumps(arguments)) == arguments
    again = pio.from_json(px.imshow(Z, **arguments).to_json())
    assert again.layout.coloraxis.colorscale == frozen(arguments["color_continuous_scale"])


def test_recolor_changes_what_is_mapped_and_no_more():
    figure = go.Figure(
        [
            go.Heatmap(z=Z, zmax=20),
            go.Scatter(y=[1, 2], marker_color=np.array([1, 2])),
            go.Parcoords(line_color=[1, 2]),
            go.Treemap(labels=["a"], marker_colors=[1]),
            go.Contour(z=Z, coloraxis="coloraxis2"),
            go.Bar(y=[1, 2], marker_color=["red", "blue"]),
            go.Pie(values=[1]),
            go.Box(y=[1]),
        ],
        frames=[go.Frame(data=[go.Heatmap(z=Z)])],
    )
    figure = recolor(pio.from_json(figure.to_json()), "crafted:teal")
    heatmap, dots, lines, tree, _, bars, *_ = figure.data
    changed = [
        heatmap,
        dots.marker,
        lines.line,
        tree.marker,
        figure.layout.coloraxis2,
        figure.frames[0].data[0],
    ]
    assert {each.colorscale for each in changed} == {frozen(colorscale("crafted:teal"))}
    assert (heatmap.zmax, bars.marker.colorscale) == (20, None)


def test_recolor_says_when_there_is_nothing_to_do():
    for figure in (px.line(y=[1, 2]), px.choropleth(locations=["FRA"], color=["a"])):
        with pytest.raises(crafted.BadValueError, match="nothing drawn"):
            recolor(figure, "crafted:teal")
    with pytest.raises(crafted.BadValueError, match="expected a Plotly figure"):
        recolor({}, "crafted:teal")


def test_every_named_scale_is_read_as_plotly_resolves_it():
    for name in plotly.colors.named_colorscales():
        theirs = crafted.get(go.Heatmap(colorscale=name))
        assert crafted.get(f"plotly:{name}").hex(33) == theirs.hex(33), name
