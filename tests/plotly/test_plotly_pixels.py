"""Real columns drawn by Plotly in Chromium: the marks, the colour bar and hover, read back from the page."""

import io

import numpy as np
import pandas as pd
import plotly.express as px
import plotly.graph_objects as go
import plotly.offline
import pytest
from PIL import Image
from vega_datasets import local_data

import crafted
from crafted.color import delta_e, rgb_to_lab
from crafted_plotly import pick
from support import chromium

WIDTH, HEIGHT = 640, 480
TOLERANCE = 1.5
BAR_TOLERANCE = 3  # One pixel of a bar is about half a unit.

PRICES = local_data.stocks()["price"].to_numpy()[::14]
RAIN = local_data.seattle_weather()["precipitation"].to_numpy()[:40]
JOBS = local_data.us_employment().iloc[::3]
CHANGE = JOBS["nonfarm_change"].to_numpy()

CASES = {
    "signed": (CHANGE, {"scale": "linear"}),
    "signed, round": (CHANGE, {"breaks": "round", "classes": 6}),
    "signed, symlog": (CHANGE, {"scale": "symlog"}),
    "skewed, log": (PRICES, {"scale": "log"}),
    "skewed, log classes": (PRICES, {"scale": "log", "breaks": "equal", "classes": 5}),
    "skewed, quantile": (PRICES, {"scale": "quantile"}),
    "tied, quantiles": (RAIN, {"breaks": "quantile"}),
    "on the edges": (np.arange(11) / 10, {"breaks": [0, 0.1, 0.3, 0.6, 0.7, 1]}),
}

# Plotly would fetch a map of the world even to draw none of it, unless it finds one here.
NO_BASE_MAP = 'window.PlotlyGeoAssets = {topojson: {world_110m: {type: "Topology", arcs: [], objects: {}}}}'
READ_BOXES = """all => all.map(each => {
    const {x, y, width, height} = each.getBoundingClientRect()
    return [each.textContent, x, y, width, height]
})"""


class Page:
    def __init__(self, browser):
        self._page = browser.new_context(viewport={"width": WIDTH, "height": HEIGHT}, offline=True).new_page()
        self._faults = []
        self._page.on("pageerror", lambda error: self._faults.append(str(error)))
        self._page.set_content('<body style="margin:0"><div id="chart"></div></body>')
        for script in (NO_BASE_MAP, plotly.offline.get_plotlyjs()):
            self._page.add_script_tag(content=script)

    def draw(self, figure):
        figure.update_layout(width=WIDTH, height=HEIGHT, margin=dict.fromkeys("lrtb", 20))
        self.run("Plotly.purge('chart'); await Plotly.newPlot('chart', JSON.parse(text))", figure.to_json())

    def run(self, script, text=""):
        self._page.evaluate(f"async text => {{ {script} }}", text)
        self._pixels = np.asarray(Image.open(io.BytesIO(self._page.screenshot())).convert("RGB")) / 255
        assert not self._faults

    def boxes(self, selector):
        """The text, left, top, width and height of each element."""
        return self._page.eval_on_selector_all(selector, READ_BOXES)

    def middles(self, selector):
        return [(x + width / 2, y + height / 2) for _, x, y, width, height in self.boxes(selector)]

    def cells(self, count):
        """The middles of a heatmap's one row."""
        ((_, x, y, width, height),) = self.boxes(".hm image")
        return [(x + width * (index + 0.5) / count, y + height / 2) for index in range(count)]

    def miss(self, points, rgba):
        """The worst CIEDE2000 between the pixels at these points and these colours."""
        shown = np.array([self._pixels[int(y), int(x)] for x, y in points])
        return delta_e(rgb_to_lab(shown), rgb_to_lab(rgba[:, :3])).max()

    def hover(self, point):
        self._page.mouse.move(*point)
        return self._page.wait_for_selector(".hovertext").text_content()

    def check_bar(self, chosen):
        """There is one bar, with the pick's labels, each beside the colour of its value."""
        ((_, x, top, width, height),) = self.boxes(".colorbar .cbfills")
        labels = self.boxes(".colorbar .cbaxis text")
        assert [text for text, *_ in labels] == list(chosen.labels)
        places = np.array([y + tall / 2 for _, _, y, _, tall in labels])
        middle = x + width / 2
        if not chosen.edges:
            assert (
                self.miss([(middle, y) for y in places.clip(top + 1, top + height - 2)], chosen(chosen.ticks))
                < BAR_TOLERANCE
            )
            return
        assert (-np.diff(places)).min() > 0.55 * height / len(chosen.fitted.colors)
        assert self.miss([(middle, y - 4) for y in places[:-1]], chosen.fitted.colors) < TOLERANCE
        assert self.miss([(middle, y + 4) for y in places[1:]], chosen.fitted.colors) < TOLERANCE


@pytest.fixture(scope="module")
def page():
    with chromium() as browser:
        yield Page(browser)


@pytest.mark.parametrize("case", CASES)
def test_a_heatmap_and_its_bar(page, case):
    values, options = CASES[case]
    chosen = crafted.pick("teal", values, **options)
    page.draw(crafted.apply(px.imshow([values], aspect="auto"), "teal", **options))
    assert page.miss(page.cells(len(values)), chosen(values)) < TOLERANCE
    page.check_bar(chosen)


@pytest.mark.parametrize("case", ["signed, symlog", "tied, quantiles"])
def test_picked_arguments_draw_right(page, case):
    values, options = CASES[case]
    page.draw(px.imshow([values], aspect="auto", **pick("teal", values, **options)))
    assert page.miss(page.cells(len(values)), crafted.pick("teal", values, **options)(values)) < TOLERANCE


def test_hover_shows_the_true_value_on_a_log_scale(page):
    page.draw(crafted.apply(go.Figure(go.Heatmap(z=[PRICES])), "teal", scale="log"))
    assert f"z: {PRICES[7]}" in page.hover(page.cells(len(PRICES))[7])


def test_a_scatter_on_a_dark_template_gains_no_legend(page):
    marker = {"color": PRICES, "showscale": True, "size": 10}
    figure = go.Figure(go.Scatter(y=PRICES, mode="markers", marker=marker), {"template": "plotly_dark"})
    chosen = crafted.pick("teal", PRICES, scale="log", background="#111111", marks=True)
    page.draw(crafted.apply(figure, "teal", scale="log"))
    assert page.miss(page.middles(".scatterlayer .point"), chosen(PRICES)) < TOLERANCE
    page.check_bar(chosen)
    assert not page.boxes(".legend")


def test_dates_get_a_bar_in_place_of_a_legend(page):
    months = pd.to_datetime(JOBS["month"])
    figure = px.scatter(x=months, y=CHANGE, color=months, template="plotly_white").update_traces(
        marker_size=10
    )
    chosen = crafted.pick("teal", months, marks=True)
    page.draw(crafted.apply(figure, "teal"))
    assert page.miss(page.middles(".scatterlayer .point"), chosen(months)) < TOLERANCE
    page.check_bar(chosen)
    assert not page.boxes(".legend")


def test_the_legend_of_categories(page):
    days = local_data.seattle_weather()
    figure = px.histogram(days, x="wind", color="weather", template="plotly_white")
    page.draw(crafted.apply(figure, "teal"))
    names = [text for text, *_ in page.boxes(".legendtext")]
    assert sorted(names) == ["drizzle", "fog", "rain", "snow", "sun"]
    assert (
        page.miss(page.middles(".legendpoints path"), crafted.pick("teal", days["weather"])(names))
        < TOLERANCE
    )


def test_an_animated_choropleth_keeps_its_scale_and_bar(page):
    squares = [[[x, -9], [x, 9], [x + 10, 9], [x + 10, -9], [x, -9]] for x in (-20, -10, 0, 10)]
    features = [
        {"type": "Feature", "id": name, "geometry": {"type": "Polygon", "coordinates": [square]}}
        for name, square in zip("abcd", squares, strict=True)
    ]
    values = PRICES[::5]
    figure = px.choropleth(
        geojson={"type": "FeatureCollection", "features": features},
        locations=list("abcdabcd"),
        color=values,
        animation_frame=[1] * 4 + [2] * 4,
    ).update_geos(visible=False, fitbounds="locations")
    chosen = crafted.pick("teal", values, scale="log")
    page.draw(crafted.apply(figure, "teal", scale="log"))
    assert page.miss(page.middles(".choroplethlocation"), chosen(values[:4])) < TOLERANCE
    page.run("await Plotly.animate('chart', ['2'], {frame: {duration: 0}, transition: {duration: 0}})")
    assert page.miss(page.middles(".choroplethlocation"), chosen(values[4:])) < TOLERANCE
    page.check_bar(chosen)


def test_a_surface_on_a_log_scale(page):
    flat = {"ambient": 1, "diffuse": 0, "specular": 0, "fresnel": 0}
    surface = go.Surface(z=np.zeros((2, 2)), surfacecolor=np.full((2, 2), 3.0), lighting=flat)
    options = {"scale": "log", "vmin": 1, "vmax": 1e4}
    figure = go.Figure(surface, {"scene": {f"{axis}axis": {"visible": False} for axis in "xyz"}})
    page.draw(crafted.apply(figure, "teal", **options))
    chosen = crafted.pick("teal", [3], **options)
    assert page.miss(page.middles("#scene"), chosen([3])) < TOLERANCE
    page.check_bar(chosen)
