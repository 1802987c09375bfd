"""``draw=``: a real chart of each library, in the preview and in the questions."""

import numpy as np
import pytest

import crafted
from studio.driving import serving

CHARTS = {
    "matplotlib": """
import matplotlib.pyplot as plt, crafted_matplotlib
draw = lambda colormap: plt.imshow([[0, 1]], cmap=crafted_matplotlib.cmap(colormap))
""",
    "plotly": """
import plotly.express as px, crafted_plotly
draw = lambda colormap: px.imshow([[0, 1]], color_continuous_scale=crafted_plotly.colorscale(colormap))
""",
    "bokeh": """
import bokeh.plotting, crafted_bokeh
def draw(colormap):
    plot = bokeh.plotting.figure(width=400, height=300)
    plot.image([np.array([[0.0, 1.0]])], x=0, y=0, dw=1, dh=1, palette=crafted_bokeh.palette(colormap))
    return plot
""",
    "altair": """
import altair as alt, crafted_altair
cells = alt.Chart(alt.Data(values=[{"z": 0}, {"z": 1}]), width=200, height=150).mark_rect()
draw = lambda colormap: cells.encode(x="z:O", color=alt.Color("z:Q", scale=crafted_altair.scale(colormap)))
""",
}


def has_both_ends(pixels, spec):
    ends = crafted.get(spec).rgb(2) * 255
    return all((np.abs(pixels[..., :3] - end).max(axis=-1) <= 1.5).mean() > 0.08 for end in ends)


@pytest.mark.parametrize("library", CHARTS)
def test_own_chart(tab, library):
    with serving('"teal", np.eye(3), draw=draw', setup=CHARTS[library]) as server:
        ui = tab(server.url)
        assert has_both_ends(ui.pixels(), "crafted:teal")
        ui.type("Colour, as any CSS text", "chocolate")
        ui.click("Dark background")
        assert has_both_ends(ui.pixels(), "crafted:chocolate")
        assert ui.pixels()[2, 2, :3].max() < 50


def test_questions_and_the_ranking_are_drawn_on_the_chart_when_there_is_no_data(tab):
    from crafted_planner import Learner

    with serving('"teal", draw=draw', setup=CHARTS["plotly"], CRAFTED_PLUGINS="planner,plotly") as server:
        ui, twin = tab(server.url), Learner("teal")
        assert has_both_ends(ui.pixels("button.side:last-child .picture"), twin.ask()[1])
        assert has_both_ends(ui.pixels(".offer:last-child .picture"), twin.ranking()[5])


def test_a_chart_that_fails_says_why_and_the_studio_goes_on(tab):
    with serving('"teal", draw=lambda colormap: 1 / 0 if colormap.discrete else "<b>"') as server:
        ui = tab(server.url)
        assert "draw returned str" in ui.root.locator(".scene .problem").first.text_content()
        ui.select("Classes", "3")
        assert "ZeroDivisionError" in ui.root.locator(".scene .problem").first.text_content()
        ui.select("Data", "Phase")
        assert len(np.unique(ui.pixels().reshape(-1, 4)[::50], axis=0)) == 3
