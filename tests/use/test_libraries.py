"""crafted.use in the four libraries: real pictures, and what is left behind."""

import io
import subprocess
import sys
from pathlib import Path

import altair as alt
import bokeh.plotting
import matplotlib
import matplotlib.pyplot as plt
import numpy as np
import plotly.express as px
import plotly.graph_objects as go
import plotly.io as pio
import pytest
import xarray
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from PIL import Image

import crafted
from crafted.color import delta_e, rgb_to_lab
from support import chromium, run_python
from use.charts import RISING, SEED


@pytest.fixture(scope="module")
def browser():
    with chromium() as running:
        yield running


def areas(path, browser):
    """CIELAB of each colour that covers an area of the picture or page."""
    if path.suffix == ".html":
        page = browser.new_page(viewport={"width": 700, "height": 950}, offline=True)
        page.set_default_timeout(120_000)
        page.goto(path.as_uri())
        drawn = (
            "window.Bokeh ? Bokeh.documents[0]?.is_idle : document.querySelectorAll('.hm image').length == 2"
        )
        page.wait_for_function(drawn)
        path = io.BytesIO(page.screenshot())
        page.close()
    with Image.open(path) as image:
        counts = image.convert("RGB").getcolors(1 << 24)
    return rgb_to_lab(np.array([rgb for count, rgb in counts if count > 300]) / 255)


@pytest.mark.parametrize("when", ["before", "after"])
def test_charts_that_are_given_no_colour_show_the_look(when, tmp_path, browser):
    subprocess.run([sys.executable, Path(__file__).with_name("charts.py"), when], cwd=tmp_path, check=True)
    places = np.linspace(0, 1, 40)[[0, 9, 30, 39]]
    sequential = crafted.get(f"crafted:{SEED}")(places)
    diverging = crafted.get(f"crafted:{SEED}?kind=diverging")(places)
    categories = crafted.get(f"crafted:{SEED}?kind=qualitative").colors[:3]
    expected = {
        "matplotlib.png": [sequential, categories],
        "plotly.html": [sequential, diverging, categories],
        "bokeh.html": [sequential, categories[:1]],
        "altair.png": [sequential, diverging, categories],
        "altair-mark.png": [categories[:1]],
    }
    for name, parts in expected.items():
        wanted = rgb_to_lab(np.concatenate(parts)[:, :3])
        misses = delta_e(wanted[:, None], areas(tmp_path / name, browser)).min(axis=1)
        assert misses.max() < 1, (name, misses)


def defaults():
    """All that a look might change, as new charts and the libraries' settings show it."""
    plot = bokeh.plotting.figure()
    return {
        "matplotlib": dict(matplotlib.rcParams.copy()),
        "xarray": dict(xarray.get_options()),
        "plotly": (pio.templates.default, list(pio.templates), go.Figure().layout.template.to_plotly_json()),
        "bokeh": (
            plot.line([0], [0]).glyph.line_color,
            list(plot.image([RISING], x=0, y=0, dw=1, dh=1).glyph.color_mapper.palette),
            list(plot.hexbin(RISING[0], RISING[0], 0.5)[0].glyph.fill_color.transform.palette),
        ),
        "altair": (alt.theme.active, alt.theme.options, alt.theme.names(), alt.theme.get()()),
    }


def test_nested_blocks_restore_every_library():
    before = defaults()
    with crafted.use("teal"):
        outer = defaults()
        with crafted.use("crimson", background="#111"):
            inner = defaults()
        assert defaults() == outer
    assert defaults() == before
    for library in before:
        assert before[library] != outer[library] != inner[library]
    assert all(old != new for old, new in zip(before["bokeh"], outer["bokeh"], strict=True))
    changed = {key for key, value in inner["matplotlib"].items() if value != before["matplotlib"][key]}
    assert changed == {"image.cmap", "axes.prop_cycle"}


def test_a_library_that_is_first_imported_in_a_block_is_restored():
    code = """
import warnings, crafted
warnings.simplefilter("error", crafted.CraftedWarning)
def marks():
    import crafted_plotly, crafted_bokeh, crafted_altair, crafted_matplotlib
    import altair, bokeh.plotting, matplotlib.colors, plotly.graph_objects
    print(
        matplotlib.colors.to_hex("C0"),
        plotly.graph_objects.Figure().layout.template.layout.colorway[0],
        bokeh.plotting.figure().line([0], [0]).glyph.line_color,
        altair.theme.get()()["config"].get("mark", {}).get("color"),
    )
with crafted.use("teal"):
    with crafted.use("crimson"):
        marks()
    marks()
marks()
"""
    assert [line.split() for line in run_python(code).stdout.splitlines()] == [
        ["#dc143c"] * 4,
        ["#008080"] * 4,
        ["#1f77b4", "#636efa", "#1f77b4", "None"],
    ]


def test_the_rest_of_a_matplotlib_style_stays():
    dashes = cycler(linestyle=["-", "--"]) * cycler(color=["red", "green", "blue"])
    with matplotlib.rc_context({"axes.prop_cycle": dashes}), crafted.use("teal") as look:
        cycle = matplotlib.rcParams["axes.prop_cycle"].by_key()
    assert cycle == {"linestyle": dashes.by_key()["linestyle"], "color": 2 * look.qualitative.hex()[:3]}


def test_a_map_without_a_name_can_be_matplotlibs_default():
    with crafted.use(ramp := crafted.Colormap(["ivory", "indianred", "maroon"])):
        drawn = Figure().subplots().imshow(RISING).get_cmap()
    assert crafted.get(drawn).hex() == ramp.hex()


def test_xarray_follows_for_both_kinds_of_data():
    with crafted.use("teal") as look:
        drawn = [xarray.DataArray(z).plot(ax=Figure().subplots()).get_cmap() for z in (RISING, RISING - 0.5)]
    plt.close("all")
    assert [each.name for each in drawn] == [look.sequential.name, look.diverging.name]


@pytest.mark.parametrize("earlier", ["plotly_dark", go.layout.Template(layout={"font_size": 21}), None])
def test_the_rest_of_a_plotly_template_stays(earlier, monkeypatch):
    monkeypatch.setattr(pio.templates, "default", earlier)
    before = go.Figure().layout.template.layout.to_plotly_json()
    with crafted.use("teal"):
        after = go.Figure().layout.template.layout.to_plotly_json()
        joined = px.line(y=[1, 2], template="simple_white+crafted")
    assert {key for key in after if after[key] != before.get(key)} == {"colorway", "colorscale"}
    assert (joined.data[0].line.color, joined.layout.template.layout.plot_bgcolor) == ("#008080", "white")
    assert pio.templates.default is earlier


def test_the_rest_of_an_altair_theme_stays():
    chart = alt.Chart(alt.Data(values=[])).mark_point()
    with alt.theme.enable("opaque"):
        before = chart.to_dict()["config"]
        with crafted.use("teal"):
            after = chart.to_dict()["config"]
        assert alt.theme.active == "opaque"
    assert {key for key in after if after[key] != before.get(key)} == {"range", "mark"}
    assert after["background"] == "white"


def test_colours_that_a_bokeh_chart_is_given_win():
    plot = bokeh.plotting.figure()
    place = {"x": 0, "y": 0, "dw": 1, "dh": 1}
    mapper = bokeh.models.LinearColorMapper(["red", "blue"])
    with crafted.use("teal"):
        assert plot.line([0], [0], color="red").glyph.line_color == "red"
        assert plot.image([RISING], **place, color_mapper=mapper).glyph.color_mapper is mapper
        assert len(plot.image([RISING], **place, palette="Greys9").glyph.color_mapper.palette) == 9
        tiles, _ = plot.hexbin(RISING[0], RISING[0], 0.5, "pointytop", "Greys9")
    assert len(tiles.glyph.fill_color.transform.palette) == 9
