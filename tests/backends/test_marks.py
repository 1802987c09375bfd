"""Every back end tells points and lines from areas, so that ``apply`` can keep them off the background."""

import altair as alt
import geopandas as gpd
import holoviews as hv
import numpy as np
import pandas as pd
import plotly.express as px
import plotnine as p9
import pytest
import shapely
from bokeh.plotting import figure
from bokeh.transform import linear_cmap
from matplotlib.figure import Figure

import crafted

TABLE = pd.DataFrame({"x": [0.0, 1, 2], "y": [0.0, 1, 2], "v": [1.0, 2, 4]})
GRID = np.arange(9.0).reshape(3, 3)


def in_bokeh(glyph, **sizes):
    plot = figure()
    colors = linear_cmap("v", "Magma256", 1, 4)
    getattr(plot, glyph)("x", "y", color=colors, source=TABLE.to_dict("list"), **sizes)
    return plot


def in_holoviews(element):
    hv.renderer("bokeh")
    return element(TABLE, ["x", "y"], "v").opts(color="v", backend="bokeh")


def in_folium(shapes):
    return gpd.GeoDataFrame(TABLE, geometry=shapes, crs=4326).explore("v")


POINTS = shapely.points(TABLE.x, TABLE.y)
SMALL = {
    "scatter": lambda: Figure().gca().scatter("x", "y", c="v", data=TABLE),
    "contour": lambda: Figure().gca().contour(GRID),
    "plotly": lambda: px.scatter(TABLE, x="x", y="y", color="v"),
    "bokeh points": lambda: in_bokeh("scatter"),
    "bokeh lines": lambda: in_bokeh("segment", x1=0, y1=0),
    "altair": lambda: alt.Chart(TABLE).mark_point(size=9).encode(color="v"),
    "altair layers": lambda: alt.layer(alt.Chart().mark_line(), data=TABLE).encode(color="v:Q"),
    "holoviews": lambda: in_holoviews(hv.Points),
    "plotnine": lambda: p9.ggplot(TABLE, p9.aes("x", "y", color="v")) + p9.geom_point(),
    "folium": lambda: in_folium(POINTS),
}
AREAS = {
    "imshow": lambda: Figure().gca().imshow(GRID),
    "contourf": lambda: Figure().gca().contourf(GRID),
    "plotly": lambda: px.bar(TABLE, x="x", y="y", color="v"),
    "bokeh": lambda: in_bokeh("rect", width=1, height=1),
    "altair": lambda: alt.Chart(TABLE).mark_rect().encode(color="v"),
    "holoviews": lambda: in_holoviews(hv.Bars),
    "plotnine": lambda: p9.ggplot(TABLE, p9.aes("x", "y", fill="v")) + p9.geom_tile(),
    "folium": lambda: in_folium(shapely.buffer(POINTS, 0.4)),
}


def palest_of(chart, monkeypatch, **options):
    """The highest L* in the last map that ``apply`` picks."""
    picks = []

    def noting(*arguments, **keywords):
        picks.append(crafted.pick(*arguments, **keywords))
        return picks[-1]

    monkeypatch.setattr("crafted._pick.apply.pick", noting)
    crafted.apply(chart, "teal", background="white", **options)
    return picks[-1].fitted.lab()[:, 0].max()


@pytest.mark.parametrize("name", SMALL)
def test_points_and_lines_get_no_colour_near_white(name, monkeypatch):
    assert palest_of(SMALL[name](), monkeypatch) < 85


@pytest.mark.parametrize("name", AREAS)
def test_areas_get_the_whole_ramp(name, monkeypatch):
    assert palest_of(AREAS[name](), monkeypatch) > 85


def test_the_user_has_the_last_word(monkeypatch):
    assert palest_of(SMALL["scatter"](), monkeypatch, marks=False) > 85
