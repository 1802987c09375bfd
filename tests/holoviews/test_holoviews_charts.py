"""Charts drawn by each of HoloViews' plotting back ends, read back from the pixels."""

import base64
import io
import json

import holoviews as hv
import hvplot.pandas  # noqa: F401
import matplotlib.legend
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from bokeh.models import ColorBar, Legend
from PIL import Image

import crafted
import crafted_holoviews
from crafted.color import delta_e, rgb_to_lab
from crafted_holoviews._studio import code, preview, preview_script
from support import chromium

BACKENDS = ["bokeh", "matplotlib", "plotly"]
SIGNED = np.array([-2, -0.9, 0.3, 1.5, 3.3, 4.9, 6.5, 8])
SKEWED = np.array([1, 1.5, 2, 4, 9, 60, 900, 1e6])
DAYS = pd.to_datetime(["2020-01-01", "2020-06-01", "2021-03-01", "2023-01-01"])


@pytest.fixture(scope="module")
def draw():
    """A chart's pixels, as the studio gets them. The page has no network."""
    hv.extension(*BACKENDS)
    with chromium() as browser:
        page = browser.new_context(offline=True).new_page()
        page.add_script_tag(content=preview_script())

        def pixels(chart, backend):
            hv.Store.set_current_backend(backend)
            try:
                made = preview(chart, None)
            finally:
                hv.Store.set_current_backend("bokeh")
            if not isinstance(made, bytes):
                script = """async (text) => {
                    await craftedPreview(document.body, JSON.parse(text));
                    return [...document.images].pop().src;
                }"""
                made = base64.b64decode(page.evaluate(script, json.dumps(made)).partition(",")[2])
            return np.asarray(Image.open(io.BytesIO(made)).convert("RGB"))

        yield pixels


def strip(values):
    return hv.Image(np.tile(values, (2, 1)))


def assert_shows(pixels, rgba):
    """The broad runs of colour across the middle of the picture are these, in this order."""
    row = pixels[len(pixels) * 2 // 5].astype(int)
    starts = np.flatnonzero([True, *np.diff(row, axis=0).any(axis=1)])
    broad = row[starts[np.diff([*starts, len(row)]) > len(row) / 25]]
    shown = [rgb for rgb in broad if 0 < rgb.sum() < 765]
    wanted = rgba[[True, *np.diff(rgba, axis=0).any(axis=1)], :3]
    assert len(shown) == len(wanted)
    assert delta_e(rgb_to_lab(np.array(shown) / 255), rgb_to_lab(wanted)).max() < 1.5


def bar_labels(chart, backend):
    drawn = hv.render(chart, backend=backend)
    if backend == "bokeh":
        bar = drawn.select_one(ColorBar)
        return [bar.major_label_overrides[tick] for tick in bar.ticker.ticks]
    if backend == "plotly":
        trace = drawn["data"][0]
        return list(trace.get("marker", trace)["colorbar"]["ticktext"])
    plt.close(drawn)
    return [label.get_text() for label in drawn.axes[-1].get_yticklabels()]


@pytest.mark.parametrize("backend", BACKENDS)
@pytest.mark.parametrize("name", ["crafted:teal~orange", "crafted:teal?classes=4_r"])
def test_a_name(draw, backend, name):
    chart = strip(SIGNED).opts(cmap=name, backend=backend)
    assert_shows(draw(chart, backend), crafted.get(name)((SIGNED + 2) / 10))


@pytest.mark.parametrize("backend", BACKENDS)
def test_pick(draw, backend):
    options = crafted_holoviews.pick("teal", SIGNED, backend=backend)
    chart = strip(SIGNED).opts(**options, backend=backend)
    assert_shows(draw(chart, backend), crafted.pick("teal", SIGNED)(SIGNED))


@pytest.mark.parametrize("backend", BACKENDS)
@pytest.mark.parametrize(
    ("values", "options"),
    [
        (SKEWED, {"scale": "log"}),
        (SIGNED**3, {"scale": "symlog"}),
        (SKEWED, {"breaks": [1, 1.5, 2, 60, 1e6], "scale": "linear"}),  # Values on the edges.
    ],
)
def test_apply_is_exact_and_labels_the_bar(draw, backend, values, options):
    chosen = crafted.pick("teal", values, **options)
    chart = strip(values)
    assert crafted.apply(chart, "teal", **options) is chart
    assert_shows(draw(chart, backend), chosen(values))
    assert bar_labels(chart.opts(colorbar=True, backend=backend), backend) == list(chosen.labels)


@pytest.mark.usefixtures("draw")
class TestWithoutPixels:
    def test_hover_keeps_the_true_values(self):
        chart = crafted.apply(strip(SKEWED), "teal", classes=4, breaks="quantile")
        assert hv.render(chart).renderers[0].data_source.data["image"][0][0].tolist() == SKEWED.tolist()
        trace = hv.render(chart, backend="plotly")["data"][0]
        assert "%{customdata}" in trace["hovertemplate"]
        assert "customdata" in trace

    @pytest.mark.parametrize("backend", BACKENDS)
    def test_dates_also_when_applied_twice(self, backend):
        chart = hv.Points(([0, 1, 2, 3], [0, 1, 2, 3], DAYS), vdims="day")
        chart.opts(color="day", colorbar=True, backend=backend)
        crafted.apply(crafted.apply(chart, "red"), "teal")
        assert bar_labels(chart, backend) == list(crafted.pick("teal", DAYS).labels)

    def test_ordered_categories_are_listed_in_order(self):
        sizes = pd.Categorical(["large", "small", "medium"], ["small", "medium", "large"], ordered=True)
        chart = hv.Points(pd.DataFrame({"x": [0, 1, 2], "y": [0, 1, 2], "size": sizes}))
        chart.opts(color="size").opts(color="size", backend="matplotlib")
        crafted.apply(chart, "teal")
        items = hv.render(chart).select_one(Legend).items
        assert [(item.label.value, item.index) for item in items] == [
            ("small", 1),
            ("medium", 2),
            ("large", 0),
        ]
        figure = hv.render(chart, backend="matplotlib")
        plt.close(figure)
        assert len(set(figure.findobj(matplotlib.legend.Legend))) == 1
        entries = {line.get_label(): line.get_color() for line in figure.axes[0].get_legend().get_lines()}
        assert list(entries.items()) == list(crafted.pick("teal", sizes).categories.items())

    def test_lines_get_the_palette(self):
        frame = pd.DataFrame({"x": range(6), "y": range(6), "k": list("abcabc")})
        chart = crafted.apply(frame.hvplot.line("x", "y", by="k"), "teal")
        colors = [each.glyph.line_color for each in hv.render(chart).renderers]
        assert colors == list(crafted.pick("teal", frame.k).categories.values())

    def test_panels_and_frames_share_a_scale(self):
        parts = strip([1.0, 2]), strip([3.0, 9]), strip([4.0, 20])
        crafted.apply(parts[0] + hv.HoloMap({1: parts[1], 2: parts[2]}), "teal", scale="linear")
        assert {part.opts["clim"] for part in parts} == {(1, 20)}

    def test_later_frames_are_coloured_too(self):
        frames = hv.DynamicMap(lambda k: strip(np.array([1.0, 4]) * k), kdims="k").redim.values(k=[1, 2])
        crafted.apply(frames, "teal", breaks=[0, 1.5, 7, 9])
        plot = hv.renderer("bokeh").get_plot(frames)
        plot.update((2,))
        drawn = plot.handles["glyph_renderer"]
        assert (drawn.data_source.data[drawn.glyph.image][0][0] * 3).astype(int).tolist() == [1, 2]

    def test_the_users_limits_hooks_and_background_count(self):
        called = []
        chart = strip(SIGNED).opts(clim=(0, 5), bgcolor="#111", hooks=[lambda *_: called.append(1)])
        crafted.apply(crafted.apply(chart, "red", vmax=3), "teal")
        wanted = crafted.pick("teal", SIGNED, vmin=0, vmax=5, background="#111")
        mapper = hv.render(chart).renderers[0].glyph.color_mapper
        assert (mapper.low, mapper.high, called) == (0, 5, [1])
        assert mapper.palette[-1] == crafted.color.to_hex(wanted(4.99)[:3])

    def test_pick_follows_a_dark_theme(self, monkeypatch):
        monkeypatch.setattr(hv.renderer("bokeh"), "theme", "dark_minimal")
        low, high = crafted.get(crafted_holoviews.pick("teal", [1, 2])["cmap"]).lab(2)[:, 0]
        assert high > low

    def test_what_options_cannot_hold_is_said(self):
        with pytest.warns(crafted.CraftedWarning, match="crafted.apply"):
            crafted_holoviews.pick("teal", SKEWED, breaks="quantile", classes=4)
        with pytest.raises(crafted.BadValueError, match="no dates"):
            crafted_holoviews.pick("teal", DAYS)
        with pytest.warns(crafted.CraftedWarning, match="only once it is drawn"):
            crafted.apply(hv.HexTiles([(0, 0), (1, 1)]), "teal")

    @pytest.mark.parametrize("make", [lambda: hv.Curve([1, 2]), lambda: hv.RGB(np.zeros((2, 2, 3)))])
    def test_nothing_to_colour(self, make):
        chart = make()
        with pytest.raises(crafted.BadValueError, match="nothing to colour"):
            crafted.apply(chart, "teal")
        assert chart.id is None

    @pytest.mark.parametrize(
        ("spec", "pick"), [('"crafted:teal"', None), ('["red", "blue"]', None), ('"teal"', "classes=4")]
    )
    def test_the_studios_code_draws(self, spec, pick):
        names = {"z": np.tile(SIGNED, (2, 1))}
        exec(code(spec, pick), names)
        wanted = crafted.get(eval(spec)) if pick is None else crafted.pick("teal", SIGNED, classes=4).fitted
        assert list(hv.render(names["chart"]).select_one(ColorBar).color_mapper.palette) == wanted.hex()
