"""Draw docs/images/look.png and palettes.png: one call of crafted.use in four libraries. Needs Chromium.

No chart of the look is given a colour. The data is NOAA's daily weather for Seattle, from vega-datasets,
and matplotlib's sample terrain.
"""

import io
import sys
import tempfile
from pathlib import Path
from typing import Any

import altair as alt
import bokeh.embed
import bokeh.plotting
import matplotlib.pyplot as plt
import numpy as np
import plotly.express as px
import vl_convert
from matplotlib.cbook import get_sample_data
from PIL import Image
from vega_datasets import data

import crafted

ROOT = Path(__file__).parents[1]
IMAGES = ROOT / "docs/images"
WIDTH, HEIGHT = 330, 230  # Of one panel, in CSS pixels.
SHARPNESS = 1.5  # Image pixels for each of those.
WEATHERS = ["rain", "sun", "snow", "fog", "drizzle"]

weather = data.seattle_weather()
weather["year"], weather["month"] = weather.date.dt.year, weather.date.dt.month
warmth = weather.pivot_table("temp_max", "year", "month")


def matplotlib_panels() -> list[Image.Image]:
    size = WIDTH / 80, HEIGHT / 80
    lines, axes = plt.subplots(figsize=size, layout="constrained")
    warmth.T.plot(ax=axes, xlabel="")
    axes.legend(frameon=False, fontsize=8)
    field, axes = plt.subplots(figsize=size, layout="constrained")
    terrain = get_sample_data("jacksboro_fault_dem.npz")["elevation"]
    field.colorbar(axes.imshow(terrain, aspect="auto"))
    panels = []
    for figure in lines, field:
        figure.savefig(buffer := io.BytesIO(), dpi=80 * SHARPNESS)
        panels.append(Image.open(buffer))
    return panels


def plotly_pages() -> list[str]:
    days = weather.groupby(["month", "weather"]).size().reset_index(name="days")
    order = {"weather": WEATHERS}
    figures = [
        px.bar(days, x="month", y="days", color="weather", category_orders=order),
        px.imshow(warmth.rename(index=str), aspect="auto"),
    ]
    margin = {"l": 5, "r": 5, "t": 5, "b": 5}
    for figure in figures:
        figure.update_layout(width=WIDTH, height=HEIGHT, margin=margin, font_size=10)
        figure.update_layout(xaxis_title=None, yaxis_title=None, legend_title=None)
        figure.update_coloraxes(colorbar_thickness=12)
    return [figure.to_html(config={"displayModeBar": False}) for figure in figures]


def bokeh_pages() -> list[str]:
    bars, bins = (bokeh.plotting.figure(width=WIDTH, height=HEIGHT, toolbar_location=None) for _ in range(2))
    rain = weather.groupby("month").precipitation.sum() / weather.year.nunique()
    bars.vbar(x=rain.index, top=rain, width=0.8)
    bins.hexbin(weather.temp_min, weather.temp_max, size=1.3, aspect_scale=2)
    return [bokeh.embed.file_html(each, "inline") for each in (bars, bins)]


def altair_panels() -> list[Image.Image]:
    points = alt.Chart(weather[weather.year == 2012]).mark_circle(size=22, opacity=1)
    points = points.encode(
        alt.X("temp_max", title=None),
        alt.Y("wind", title=None),
        alt.Color("weather", title=None, sort=WEATHERS),
    )
    anomaly = (warmth - warmth.mean()).stack().reset_index(name="anomaly")
    cells = alt.Chart(anomaly).mark_rect()
    cells = cells.encode(
        alt.X("month:O", title=None).axis(labelAngle=0),
        alt.Y("year:O", title=None),
        alt.Color("anomaly", title=None).scale(domainMid=0),
    )
    size = {"width": WIDTH, "height": HEIGHT, "autosize": {"type": "fit", "contains": "padding"}}
    specs = [chart.properties(**size).to_json() for chart in (points, cells)]
    return [Image.open(io.BytesIO(vl_convert.vegalite_to_png(spec, scale=SHARPNESS))) for spec in specs]


def screenshot(browser: Any, html: str) -> Image.Image:
    viewport = {"width": WIDTH, "height": HEIGHT}
    page = browser.new_page(viewport=viewport, device_scale_factor=SHARPNESS, offline=True)
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "chart.html")).write_text(html, "utf-8")
        page.goto(path.as_uri())
        page.add_style_tag(content="body { margin: 0 }")
        page.wait_for_selector("canvas, svg.main-svg")
        page.wait_for_timeout(1000)
    return Image.open(io.BytesIO(page.screenshot()))


def draw_look() -> Any:
    sys.path.append(str(ROOT / "tests"))
    from support import chromium

    with crafted.use("#186E8D"), chromium() as browser:
        columns = {
            "matplotlib": matplotlib_panels(),
            "Plotly": [screenshot(browser, html) for html in plotly_pages()],
            "Bokeh": [screenshot(browser, html) for html in bokeh_pages()],
            "Altair": altair_panels(),
        }
    figure, grid = plt.subplots(2, 4, figsize=(13, 4.9), layout="constrained")
    for cells, (library, panels) in zip(grid.T, columns.items(), strict=True):
        cells[0].set_title(library)
        for axes, panel in zip(cells, panels, strict=True):
            axes.imshow(np.asarray(panel.convert("RGB")))
            axes.set_axis_off()
    return figure


def draw_palettes() -> Any:
    seeds = ["#186E8D", "crimson", "orange", "forestgreen", "#b08ea2", "gray"]
    figure = plt.figure(figsize=(7.5, 2))
    grounds = {"white": "black", "#16181d": "white"}
    for half, (ground, ink) in zip(figure.subfigures(1, 2), grounds.items(), strict=True):
        half.set_facecolor(ground)
        axes = half.add_axes((0.2, 0.02, 0.8, 0.96))
        for row, seed in enumerate(seeds):
            colors = crafted.generate(seed, kind="qualitative", background=ground).hex()
            axes.bar(range(len(colors)), 0.8, 0.9, -row - 0.4, color=colors)
            axes.text(-0.7, -row, seed, color=ink, ha="right", va="center", fontsize=8)
        axes.set_axis_off()
    return figure


def main() -> None:
    for name, draw in {"look": draw_look, "palettes": draw_palettes}.items():
        draw().savefig(buffer := io.BytesIO(), dpi=110)
        Image.open(buffer).convert("RGB").save(IMAGES / f"{name}.png", optimize=True)


if __name__ == "__main__":
    main()
