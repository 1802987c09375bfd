"""Real columns drawn by Bokeh in Chromium: the marks, the colour bar and hover, read back from the page."""

import io
import json

import numpy as np
import pandas as pd
import pytest
from bokeh.embed import json_item
from bokeh.models import HoverTool, LinearColorMapper
from bokeh.plotting import figure
from bokeh.resources import Resources
from bokeh.transform import factor_cmap, linear_cmap
from PIL import Image
from vega_datasets import local_data

import crafted
from crafted.color import delta_e, rgb_to_lab
from crafted_bokeh import pick
from support import chromium

WIDTH, HEIGHT = 640, 480
TOLERANCE = 1.5
BAR_TOLERANCE = 3  # One pixel of a bar is about half a unit.

PRICES = local_data.stocks()["price"].to_numpy()[::14]
WEATHER = local_data.seattle_weather()[:40]
JOBS = local_data.us_employment().iloc[::3]
CHANGE = JOBS["nonfarm_change"].to_numpy(dtype=float)

CASES = {
    "signed": (CHANGE, {"scale": "linear"}),
    "signed, round": (CHANGE, {"breaks": "round", "classes": 6}),
    "signed, symlog": (CHANGE, {"scale": "symlog"}),
    "skewed, log": (PRICES, {"scale": "log"}),
    "skewed, quantile": (PRICES, {"scale": "quantile"}),
    "tied, quantiles": (WEATHER["precipitation"].to_numpy(), {"breaks": "quantile"}),
    "on the edges": (np.arange(11) / 10, {"breaks": [0, 0.2, 0.4, 0.6, 0.8, 1]}),
    "on log edges": (10.0 ** np.arange(6), {"scale": "log", "breaks": [1, 10, 100, 1e3, 1e4, 1e5]}),
}

DRAW = """async text => {
    document.body.innerHTML = '<div id="chart"></div>'
    const [plot] = [...(await Bokeh.embed.embed_item(JSON.parse(text), "chart")).roots]
    while (!plot.is_idle) await new Promise(requestAnimationFrame)
    const bar = [...plot.renderer_views.values()].find(view => view.model.type == "ColorBar")
    const axis = bar._axis_view
    const ticks = axis.tick_coords.major[1]
    const box = ({x, y, width, height}) => [x, y, width, height]
    return {
        frame: box(plot.frame.bbox),
        bar: box(bar._inner_layout.center_panel.bbox),
        labels: axis.compute_labels(ticks).items.map(each => each.text),
        places: [...axis.coordinates.y_scale.v_compute(ticks)],
    }
}"""


class Page:
    def __init__(self, browser):
        self._page = browser.new_context(viewport={"width": WIDTH, "height": HEIGHT}, offline=True).new_page()
        self._faults = []
        self._page.on("pageerror", lambda error: self._faults.append(str(error)))
        self._page.set_content('<body style="margin:0"></body>')
        for script in Resources("inline", components=["bokeh"]).js_raw:
            self._page.add_script_tag(content=script)

    def draw(self, plot):
        self._drawn = self._page.evaluate(DRAW, json.dumps(json_item(plot)))
        self._pixels = np.asarray(Image.open(io.BytesIO(self._page.screenshot())).convert("RGB")) / 255
        assert not self._faults

    def cells(self, count):
        x, y, width, height = self._drawn["frame"]
        return [(x + width * (index + 0.5) / count, y + height / 2) for index in range(count)]

    def miss(self, points, rgba):
        """The worst CIEDE2000 between the pixels at these points and these colours."""
        shown = np.array([self._pixels[int(y), int(x)] for x, y in points])
        return delta_e(rgb_to_lab(shown), rgb_to_lab(rgba[:, :3])).max()

    def hover(self, point):
        self._page.mouse.move(*point)
        return self._page.wait_for_selector(".bk-tooltip-row-value").text_content().strip()

    def check_bar(self, chosen):
        """The bar has the pick's labels, each beside the colour of its value."""
        x, top, width, height = self._drawn["bar"]
        assert self._drawn["labels"] == list(chosen.labels)
        places, middle = np.array(self._drawn["places"]), x + width / 2
        if chosen.categories or not chosen.edges:
            inside = places.clip(top + 1, top + height - 2)
            assert self.miss([(middle, y) for y in inside], chosen(chosen.ticks)) < BAR_TOLERANCE
            return
        assert (-np.diff(places)).min() > 0.55 * height / len(chosen.fitted.colors)
        assert self.miss([(middle, y - 3) for y in places[:-1]], chosen.fitted.colors) < TOLERANCE
        assert self.miss([(middle, y + 3) for y in places[1:]], chosen.fitted.colors) < TOLERANCE


@pytest.fixture(scope="module")
def page():
    with chromium() as browser:
        yield Page(browser)


def strip(count):
    return figure(
        width=WIDTH, height=HEIGHT, x_range=(0, count), y_range=(0, 1), tools="", toolbar_location=None
    )


def image(values, mapper=None):
    plot = strip(len(values))
    mapper = mapper or LinearColorMapper("Viridis256")
    renderer = plot.image([values[None]], x=0, y=0, dw=len(values), dh=1, color_mapper=mapper)
    plot.add_layout(renderer.construct_color_bar(), "right")
    return plot


def scatter(values, color):
    plot, source = strip(len(values)), {"x": np.arange(len(values)) + 0.5, "v": values}
    plot.add_layout(
        plot.scatter("x", 0.5, size=10, color=color, source=source).construct_color_bar(), "right"
    )
    return plot


@pytest.mark.parametrize("case", CASES)
def test_an_image_and_its_bar(page, case):
    values, options = CASES[case]
    chosen = crafted.pick("teal", values, **options)
    page.draw(crafted.apply(image(values), "teal", **options))
    assert page.miss(page.cells(len(values)), chosen(values)) < TOLERANCE
    page.check_bar(chosen)


@pytest.mark.parametrize("case", ["signed, round", "signed, symlog", "skewed, quantile", "tied, quantiles"])
def test_a_picked_mapper_and_the_bar_made_for_it(page, case):
    values, options = CASES[case]
    chosen = crafted.pick("teal", values, **options)
    page.draw(image(values, pick("teal", values, **options)))
    assert page.miss(page.cells(len(values)), chosen(values)) < TOLERANCE
    if case == "signed, round":  # The others are true but crowded on Bokeh's linear bar.
        page.check_bar(chosen)


@pytest.mark.parametrize(
    ("values", "options"),
    [(PRICES, {"breaks": "quantile"}), (pd.to_datetime(JOBS["month"]).to_numpy(), {})],
    ids=["skewed", "dates"],
)
def test_a_scatter_and_its_bar(page, values, options):
    chosen = crafted.pick("teal", values, marks=True, **options)
    page.draw(crafted.apply(scatter(values, linear_cmap("v", "Viridis256", None, None)), "teal", **options))
    assert page.miss(page.cells(len(values)), chosen(values)) < TOLERANCE
    page.check_bar(chosen)


def test_categories_and_their_bar(page):
    kinds = WEATHER["weather"].tolist()
    chosen = crafted.pick("teal", kinds)
    page.draw(crafted.apply(scatter(kinds, factor_cmap("v", "Category10_5", sorted(set(kinds)))), "teal"))
    assert page.miss(page.cells(len(kinds)), chosen(kinds)) < TOLERANCE
    page.check_bar(chosen)


def test_hover_shows_the_true_value_on_a_quantile_scale(page):
    plot = image(PRICES)
    plot.add_tools(HoverTool(tooltips=[("price", "@image{0.00}")]))
    page.draw(crafted.apply(plot, "teal", scale="quantile"))
    assert page.hover(page.cells(len(PRICES))[7]) == f"{PRICES[7]:.2f}"
