"""Names and colormaps in Plotly: themes, categories, marginal plots and threads."""

import pickle

import numpy as np
import plotly
import plotly.express as px
import plotly.graph_objects as go
import plotly.io as pio
import pytest

import crafted
from crafted.color import parse, rgb_to_lab, to_hex
from crafted_plotly import colorscale, pick
from support import run_python

VALUES = np.linspace(1, 9, 12)
FIVE = "crafted:teal?kind=qualitative&classes=5"


def rises(scale):
    """Whether high values are the light ones."""
    first, last = crafted.get(scale).lab(2)[:, 0]
    return last > first


def trace_colors(figure):
    return [to_hex(parse(trace.marker.color)[:3]) for trace in figure.data]


@pytest.mark.parametrize(
    ("template", "dark"),
    [
        ("plotly_dark", True),
        ("plotly_dark+presentation", True),
        ("plotly_dark+plotly_white", False),
        (None, False),
    ],
)
def test_pick_follows_the_default_template(monkeypatch, template, dark):
    monkeypatch.setattr(pio.templates, "default", template)
    assert rises(pick("teal", VALUES)["color_continuous_scale"]) == dark
    assert not rises(pick("teal", VALUES, background="white")["color_continuous_scale"])
    assert not rises(pick("teal?background=white", VALUES)["color_continuous_scale"])
    assert not rises(pick(crafted.pick("teal", VALUES))["color_continuous_scale"])


@pytest.mark.parametrize(
    "template", ["plotly_dark", {"layout": {"paper_bgcolor": "black", "plot_bgcolor": "rgba(0,0,0,0)"}}]
)
def test_pick_follows_the_defaults_of_plotly_express(monkeypatch, template):
    monkeypatch.setattr(px.defaults, "template", template)
    assert rises(pick("teal", VALUES)["color_continuous_scale"])


def test_a_light_template_leaves_the_colours_as_the_name_gives_them():
    assert pick("teal", VALUES)["color_continuous_scale"] == colorscale("crafted:teal")
    assert crafted.get(pio.templates["ggplot2+crafted:teal"].data.heatmap[0]).hex(2) == crafted.get(
        "crafted:teal"
    ).hex(2)


def test_a_template_joined_to_a_dark_one_is_made_for_it():
    assert rises(pio.templates["plotly_dark+crafted:teal"].data.heatmap[0])
    assert rises(pio.templates["plotly_dark+crafted:teal"].layout.colorscale.sequential)
    assert not rises(pio.templates["plotly_dark+crafted:teal?background=white"].data.heatmap[0])
    diverging = crafted.get(pio.templates["plotly_dark+crafted:teal~orange"].data.heatmap[0])
    assert diverging.lab(3)[1, 0] < 35


def test_a_colormap_goes_wherever_a_scale_does():
    colormap = crafted.generate("teal", classes=4)
    expected = tuple(map(tuple, colorscale(colormap)))
    assert px.imshow([VALUES], color_continuous_scale=colormap).layout.coloraxis.colorscale == expected
    assert (
        px.scatter(y=VALUES, color=VALUES, color_continuous_scale=colormap).layout.coloraxis.colorscale
        == expected
    )
    assert go.Figure(go.Heatmap(colorscale=colormap)).data[0].colorscale == expected
    assert (
        go.Figure()
        .update_coloraxes(colorscale=colormap)
        .update_layout(coloraxis_colorscale=colormap)
        .layout.coloraxis.colorscale
        == expected
    )


@pytest.mark.parametrize("marginal", ["box", "violin", "histogram", "rug"])
def test_marginal_plots_take_a_colour_that_shows(marginal):
    for coloring in (
        pick("teal", VALUES),
        pick("teal", VALUES - 3, classes=5),
        {"color_continuous_scale": "crafted:teal"},
        {"template": "crafted:teal"},
        {"color_continuous_scale": crafted.generate("teal")},
    ):
        figure = px.scatter(x=VALUES, y=VALUES, color=VALUES, marginal_x=marginal, **coloring)
        assert rgb_to_lab(parse(figure.data[1].marker.color)[:3])[0] < 80
        assert len(figure.layout.coloraxis.colorscale) >= 10


def test_a_plain_list_still_gives_marginal_plots_its_first_colour():
    figure = px.density_heatmap(x=VALUES, y=VALUES, marginal_y="box", color_continuous_scale=["red", "blue"])
    assert figure.data[1].marker.color == "red"


@pytest.mark.parametrize("spec", [FIVE, crafted.get(FIVE)], ids=["name", "colormap"])
def test_three_categories_take_the_first_three_of_five(spec):
    first = crafted.get(FIVE).hex()[:3]
    assert trace_colors(px.bar(y=[1, 2, 3], color=list("abc"), color_discrete_sequence=spec)) == first
    pie = px.pie(names=list("abc"), color_discrete_sequence=spec)
    assert crafted.get(list(pie.layout.piecolorway)).hex(5)[:3] == first
    assert crafted.get(list(go.Layout(colorway=spec).colorway)).hex(5)[:3] == first


def test_a_palette_grows_to_fit_unless_its_length_is_given():
    data = {"y": list(range(11)), "color": list("abcdefghijk")}
    grown = trace_colors(px.bar(**data, color_discrete_sequence="crafted:teal?kind=qualitative"))
    assert grown == crafted.get("crafted:teal?kind=qualitative&classes=11").hex()
    with pytest.warns(crafted.CraftedWarning, match="5 colours for 11 categories"):
        px.bar(**data, color_discrete_sequence=FIVE)


def test_a_ramp_is_cut_into_as_many_steps_as_there_are_categories():
    figure = px.bar(y=[1, 2, 3, 4], color=list("abcd"), color_discrete_sequence="crafted:teal")
    assert trace_colors(figure) == crafted.get("crafted:teal?classes=4").hex()


def test_a_chart_without_categories_takes_a_colour_that_shows():
    assert trace_colors(px.scatter(y=VALUES, color_discrete_sequence=FIVE)) == ["#008080"]
    assert trace_colors(px.scatter(y=VALUES, color_discrete_sequence="crafted:teal")) == ["#008080"]


def test_the_watched_module_can_still_be_pickled():
    assert pickle.loads(pickle.dumps(plotly)) is plotly


def test_importing_in_two_threads():
    run_python(
        "import crafted, importlib, threading\n"
        "names = ['plotly.io._templates', 'plotly.express', '_plotly_utils.basevalidators']\n"
        "threads = [threading.Thread(target=importlib.import_module, args=[name]) for name in names]\n"
        "[each.start() for each in threads], [each.join() for each in threads]\n"
        "import plotly.graph_objects as go\n"
        "go.Figure(go.Heatmap(colorscale='crafted:teal'), {'template': 'crafted:teal'})"
    )
