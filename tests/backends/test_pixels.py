"""The same data drawn by all four libraries, read back from the pixels."""

import functools
import io
import json

import altair as alt
import matplotlib.figure
import numpy as np
import pandas as pd
import plotly.express as px
import plotly.graph_objects as go
import plotly.io
import plotly.offline
import pytest
import vl_convert
from bokeh.embed import json_item
from bokeh.models import ColorBar
from bokeh.plotting import figure
from bokeh.resources import Resources
from PIL import Image

import crafted
import crafted_altair
import crafted_bokeh
import crafted_matplotlib
import crafted_plotly
from crafted.color import delta_e, rgb_to_lab
from support import chromium

WIDTH, HEIGHT = 600, 200
TOLERANCE = 1.5
LIBRARIES = ["matplotlib", "plotly", "bokeh", "altair"]
NO_MARGIN = {"l": 0, "r": 0, "t": 0, "b": 0}

# Plotly would fetch a map of the world even to draw none of it, unless it finds one here.
NO_BASE_MAP = (
    """window.PlotlyGeoAssets = {topojson: {world_110m: {type: "Topology", arcs: [], objects: {}}}}"""
)


class Browser:
    """One page for each library, with its script inlined. A page that asks for anything fails the test."""

    def __init__(self, browser):
        self._context = browser.new_context(viewport={"width": WIDTH, "height": HEIGHT}, offline=True)
        self._faults = []
        self._page = functools.cache(self._open)

    def _open(self, library):
        page = self._context.new_page()
        page.on("pageerror", lambda error: self._faults.append(str(error)))
        page.on(
            "request", lambda sent: sent.url.startswith(("data:", "blob:")) or self._faults.append(sent.url)
        )
        page.set_content('<body style="margin:0;background:white"></body>')
        scripts = {
            "plotly": lambda: [NO_BASE_MAP, plotly.offline.get_plotlyjs()],
            "bokeh": lambda: Resources("inline", components=["bokeh"]).js_raw,
            "altair": lambda: [vl_convert.javascript_bundle(vl_version=_vega_lite_version())],
        }
        for script in scripts[library]():
            page.add_script_tag(content=script)
        return page

    def _shot(self, library, draw, spec):
        page = self._page(library)
        page.evaluate("document.body.innerHTML = '<div id=chart style=\"line-height:0\"></div>'")
        page.evaluate(f"async text => {{ const spec = JSON.parse(text); {draw} }}", spec)
        page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
        pixels = np.asarray(Image.open(io.BytesIO(page.screenshot())).convert("RGB")) / 255
        faults, self._faults[:] = self._faults[:], []
        assert not faults
        return pixels

    def plotly(self, chart):
        chart.update_layout(width=WIDTH, height=HEIGHT, margin=NO_MARGIN, coloraxis_showscale=False)
        chart.update_layout(plot_bgcolor="white").update_xaxes(visible=False).update_yaxes(visible=False)
        draw = "await Plotly.newPlot('chart', spec.data, spec.layout, {displayModeBar: false})"
        return self._shot("plotly", draw, chart.to_json())

    def bokeh(self, chart):
        draw = """const views = await Bokeh.embed.embed_item(spec, 'chart');
            const [view] = [...views.roots];
            while (!view.is_idle) await new Promise(requestAnimationFrame);"""
        return self._shot("bokeh", draw, json.dumps(json_item(chart)))

    def altair(self, chart):
        chart = chart.properties(width=WIDTH, height=HEIGHT, padding=0).configure_view(stroke=None)
        return self._shot("altair", "await vegaEmbed('#chart', spec, {actions: false})", chart.to_json())


def _vega_lite_version():
    wanted = ".".join(alt.VEGALITE_VERSION.split(".")[:2])
    return wanted if wanted in vl_convert.get_vegalite_versions() else None


@pytest.fixture(scope="module")
def browser():
    with chromium() as real:
        yield Browser(real)


def bokeh_strip(values, **coloring):
    plot = figure(width=WIDTH, height=HEIGHT, x_range=(0, 1), y_range=(0, 1), toolbar_location=None)
    plot.update(min_border=0, outline_line_color=None)
    plot.axis.visible = plot.grid.visible = False
    plot.image([values[None]], x=0, y=0, dw=1, dh=1, **coloring)
    return plot


def altair_strip(values, field="z:Q", **color):
    frame = pd.DataFrame({"x": range(len(values)), "z": values})
    return (
        alt.Chart(frame).mark_rect().encode(alt.X("x:O", axis=None), alt.Color(field, legend=None, **color))
    )


def draw(library, browser, values, chosen):
    if library == "plotly":
        return browser.plotly(px.imshow(values[None], aspect="auto", **crafted_plotly.pick(chosen)))
    if library == "bokeh":
        return browser.bokeh(bokeh_strip(values, color_mapper=crafted_bokeh.pick(chosen)))
    if library == "altair":
        return browser.altair(altair_strip(values, scale=crafted_altair.pick(chosen)))
    chart = matplotlib.figure.Figure(figsize=(WIDTH / 100, HEIGHT / 100))
    axes = chart.add_axes((0, 0, 1, 1))
    axes.imshow(values[None], aspect="auto", interpolation="nearest", **crafted_matplotlib.pick(chosen))
    axes.set_axis_off()
    chart.savefig(file := io.BytesIO(), dpi=100)
    return np.asarray(Image.open(file).convert("RGB")) / 255


def cells(pixels, count):
    return pixels[HEIGHT // 2, ((np.arange(count) + 0.5) * WIDTH / count).astype(int)]


def miss(pixels, rgba):
    """The worst CIEDE2000 between a strip's cells and these colours on white."""
    expected = 1 + rgba[:, 3:] * (rgba[:, :3] - 1)
    return delta_e(rgb_to_lab(cells(pixels, len(rgba))), rgb_to_lab(expected)).max()


UNIT = np.linspace(0, 1, 30)
OFF_CENTRE = np.linspace(-2, 8, 21)
DIVERGING = "crafted:teal?kind=diverging"  # Teal is its low arm, and a pick turns it onto the longer one.
UNEVEN = crafted.Colormap(["#fff8e0", "#e07020", "#202060"], stops=[0, 0.1, 1])
SEE_THROUGH = crafted.Colormap(["#00808020", "#003030ff"])


def _classes(name, *inner_edges):
    return lambda z: crafted.get(name).colors[np.digitize(z, inner_edges)]


# By name: seed, values, options, and the right colours, worked out without pick.
CASES = {
    "sequential": ("teal", 10 + 5 * UNIT, {}, lambda z: crafted.get("crafted:teal")((z - 10) / 5)),
    "reversed": ("teal_r", UNIT, {}, lambda z: crafted.get("crafted:teal")(1 - z)),
    "off-centre": ("teal", OFF_CENTRE, {}, lambda z: crafted.get(DIVERGING)(0.5 - z / 16)),
    "off-centre, reversed": ("teal_r", OFF_CENTRE, {}, lambda z: crafted.get(DIVERGING)(0.5 + z / 16)),
    "two colours": (
        "teal~orange",
        OFF_CENTRE,
        {},
        lambda z: crafted.get("crafted:teal~orange")(0.5 + z / 16),
    ),
    "classed": ("teal", UNIT, {"classes": 5}, lambda z: crafted.get("crafted:teal?classes=5")(z)),
    "classed, off-centre": (
        "teal~orange",
        np.linspace(-2, 8, 24),
        {"classes": 5},
        lambda z: crafted.get("crafted:teal~orange?classes=7").colors[
            2 + np.digitize(z, [-1, 1, 10 / 3, 17 / 3])
        ],
    ),
    "own breaks": (
        "teal",
        100 * UNIT**3,
        {"breaks": [0, 1, 10, 100]},
        _classes("crafted:teal?classes=3", 1, 10),
    ),
    "round breaks": (
        "teal",
        3 + 94 * UNIT,
        {"breaks": "round", "classes": 5},
        _classes("crafted:teal?classes=5", 20, 40, 60, 80),
    ),
    "quantile breaks": (
        "teal",
        np.exp(5 * UNIT),
        {"breaks": "quantile", "classes": 5},
        lambda z: crafted.get("crafted:teal?classes=5").colors[np.arange(30) // 6],
    ),
    "quantile scale": (
        "teal",
        np.exp(3 * UNIT),
        {"scale": "quantile"},
        lambda z: crafted.get("crafted:teal")(UNIT),
    ),
    "symlog": (
        "teal",
        np.expm1(4 * UNIT),
        {"scale": "symlog"},
        lambda z: crafted.get("crafted:teal")(np.log1p(z) / 4),
    ),
    "a class absent": (
        "teal",
        np.array([1.0, 2, 4]),
        {"classes": 5, "vmin": 0.5, "vmax": 5.5},
        lambda z: crafted.get("crafted:teal?classes=5").colors[[0, 1, 3]],
    ),
    "centre outside": ("teal", 5 + 3 * UNIT, {"center": 0}, lambda z: crafted.get(DIVERGING)(0.5 - z / 16)),
    "centre outside the limits": (
        "teal",
        5 + 3 * UNIT,
        {"center": 0, "vmin": 5},
        lambda z: crafted.get(DIVERGING)(0.5 - z / 16),
    ),
    "beyond the limits": (
        "teal",
        3 * UNIT,
        {"vmin": 1, "vmax": 2},
        lambda z: crafted.get("crafted:teal")(z - 1),
    ),
    "log": ("teal", 10 ** (6 * UNIT), {"log": True}, lambda z: crafted.get("crafted:teal")(UNIT)),
    "log, classed": (
        "teal",
        10 ** (6 * UNIT),
        {"log": True, "classes": 5},
        lambda z: crafted.get("crafted:teal?classes=5")(UNIT),
    ),
    "log, off-centre": (
        "teal",
        2**OFF_CENTRE,
        {"log": True, "center": 1},
        lambda z: crafted.get(DIVERGING)(0.5 - OFF_CENTRE / 16),
    ),
    "uneven stops": (UNEVEN, UNIT, {}, UNEVEN),
    "alpha": (SEE_THROUGH, UNIT, {}, SEE_THROUGH),
}


def worst_miss(library, browser, case):
    seed, values, options, expected = CASES[case]
    return miss(draw(library, browser, values, crafted.pick(seed, values, **options)), expected(values))


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("library", LIBRARIES)
def test_pixels_agree_with_the_colormap(browser, library, case):
    assert worst_miss(library, browser, case) <= TOLERANCE


@pytest.mark.parametrize("values", [UNIT, np.linspace(-2, 8, 24)], ids=["sequential", "off-centre"])
@pytest.mark.parametrize("library", LIBRARIES)
def test_five_classes_show_five_colours(browser, library, values):
    pixels = draw(library, browser, values, crafted.pick("teal", values, classes=5))
    assert len(np.unique(cells(pixels, len(values)), axis=0)) == 5


@pytest.mark.parametrize("name", ["crafted:teal", "crafted:teal_r", "crafted:teal~orange?classes=5"])
def test_names_draw_right(browser, name):
    with alt.theme.enable(name):
        themed = browser.altair(altair_strip(UNIT))
    drawn = {
        "plotly scale": browser.plotly(px.imshow(UNIT[None], aspect="auto", color_continuous_scale=name)),
        "plotly express template": browser.plotly(px.imshow(UNIT[None], aspect="auto", template=name)),
        "plotly template": browser.plotly(
            go.Figure(go.Heatmap(z=UNIT[None], showscale=False), {"template": f"plotly+{name}"})
        ),
        "bokeh": browser.bokeh(bokeh_strip(UNIT, palette=name)),
        "altair scale": browser.altair(altair_strip(UNIT, scale=crafted_altair.scale(name))),
        "altair theme": themed,
    }
    misses = {way: miss(pixels, crafted.get(name)(UNIT)) for way, pixels in drawn.items()}
    assert max(misses.values()) <= TOLERANCE, misses


@pytest.mark.parametrize("name", ["crafted:navy_r", "crafted:navy?classes=5"])
def test_recoloured_charts_draw_right(browser, name):
    heatmap = go.Figure(go.Heatmap(z=UNIT[None], showscale=False, reversescale=True))
    strip = altair_strip(UNIT, scale=alt.Scale(scheme="magma", reverse=True))
    for pixels in (
        browser.plotly(crafted_plotly.recolor(heatmap, name)),
        browser.plotly(crafted_plotly.recolor(px.imshow(UNIT[None], aspect="auto"), name)),
        browser.bokeh(crafted_bokeh.recolor(bokeh_strip(UNIT, palette="Magma256"), name)),
        browser.altair(crafted_altair.recolor(strip, name)),
    ):
        assert miss(pixels, crafted.get(name)(UNIT)) <= TOLERANCE


@pytest.mark.parametrize("color", [{"bin": alt.Bin(step=1)}, {"field": "z:O"}], ids=["bins", "ordinal"])
def test_altair_steps_span_the_ramp(browser, color):
    scale = crafted_altair.scale("crafted:teal")
    pixels = browser.altair(altair_strip(np.arange(6) + 0.5, scale=scale, **color))
    # Vega takes the steps of every scheme, its own too, at 1/7 to 6/7.
    assert miss(pixels, crafted.get("crafted:teal")(np.arange(1, 7) / 7)) <= TOLERANCE


@pytest.mark.parametrize("color", [{"bin": alt.Bin(step=1)}, {"field": "z:O"}], ids=["bins", "ordinal"])
def test_altair_steps_take_classes_exactly(browser, color):
    six = crafted.get("crafted:teal?classes=6")
    pixels = browser.altair(altair_strip(np.arange(6) + 0.5, scale=crafted_altair.scale(six), **color))
    assert miss(pixels, six.colors) <= 0.5


def test_altair_bins_span_a_picked_scale(browser):
    values = np.linspace(0, 6, 6)
    strip = altair_strip(values, bin=alt.Bin(step=1), scale=crafted_altair.pick("teal", values))
    lightness = rgb_to_lab(cells(browser.altair(strip), 6))[:, 0]
    assert (np.diff(lightness) < -5).all()


def test_vega_does_not_blend_our_colours_its_own_way(browser):
    sparse = crafted.Colormap(["gold", "navy"])
    assert miss(browser.altair(altair_strip(UNIT, scale=alt.Scale(range=sparse.hex(2)))), sparse(UNIT)) > 10
    for colormap in (sparse, UNEVEN):
        pixels = browser.altair(altair_strip(UNIT, scale=crafted_altair.scale(colormap)))
        assert miss(pixels, colormap(UNIT)) <= TOLERANCE


@pytest.mark.parametrize("scheme", ["tealblues", "redblue", "turbo"])
def test_vega_schemes_are_read_as_vega_draws_them(browser, scheme):
    pixels = browser.altair(altair_strip(UNIT, scale=alt.Scale(scheme=scheme)))
    assert miss(pixels, crafted.get(f"altair:{scheme}")(UNIT)) <= 0.5


def test_bokeh_draws_bad_under_and_over(browser):
    colormap = crafted.get("crafted:teal").with_extremes(bad="red", under="blue", over="gold")
    values = np.array([np.nan, -1, 0, 1, 2])
    mapper = crafted_bokeh.pick(colormap, vmin=0, vmax=1)
    assert miss(browser.bokeh(bokeh_strip(values, color_mapper=mapper)), colormap(values)) <= 0.5


@pytest.mark.parametrize("log", [False, True])
def test_bokeh_colour_bar_shows_the_classes(browser, log):
    plot = bokeh_strip(
        np.array([np.nan]), color_mapper=crafted_bokeh.pick("teal", [1, 100], classes=5, log=log)
    )
    plot.add_layout(ColorBar(color_mapper=plot.renderers[0].glyph.color_mapper), "below")
    colors, counts = np.unique(browser.bokeh(plot).reshape(-1, 3), axis=0, return_counts=True)
    shown = {crafted.color.to_hex(color) for color in colors[counts > 500]}
    assert shown - {"#ffffff"} == set(crafted.get("crafted:teal?classes=5").hex())


def test_plotly_choropleth(browser):
    values = np.array([-2.0, 0, 3, 8])
    boxes = [[[x, -9], [x, 9], [x + 10, 9], [x + 10, -9], [x, -9]] for x in (-20, -10, 0, 10)]
    features = [
        {"type": "Feature", "id": str(index), "geometry": {"type": "Polygon", "coordinates": [box]}}
        for index, box in enumerate(boxes)
    ]
    chart = px.choropleth(
        geojson={"type": "FeatureCollection", "features": features},
        locations=list("0123"),
        color=values,
        **crafted_plotly.pick("teal", values),
    )
    chart.update_geos(visible=False, lonaxis_range=[-20, 20], lataxis_range=[-20 / 3, 20 / 3])
    assert miss(browser.plotly(chart), crafted.get(DIVERGING)(0.5 - values / 16)) <= TOLERANCE


@pytest.mark.parametrize("options", [{}, {"classes": 5}, {"classes": 200}], ids=str)
def test_plotly_surface(browser, options):
    chosen = crafted.pick("teal", [-2, 8], **options)
    surface = go.Surface(
        z=np.zeros((2, 2)),
        surfacecolor=np.full((2, 2), 4.5),
        colorscale=crafted_plotly.colorscale(chosen.fitted),
        cmin=chosen.vmin,
        cmax=chosen.vmax,
        lighting={"ambient": 1, "diffuse": 0, "specular": 0, "fresnel": 0},
        showscale=False,
    )
    axes = {f"{axis}axis": {"visible": False} for axis in "xyz"}
    assert miss(browser.plotly(go.Figure(surface, {"scene": axes})), chosen([4.5])) <= TOLERANCE
