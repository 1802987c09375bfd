"""How long ``crafted.apply`` takes on ordinary Plotly and Bokeh charts."""

import statistics
import time
import warnings

import numpy as np
import plotly.express as px
import plotly.graph_objects as go
from bokeh.embed import json_item
from bokeh.layouts import gridplot
from bokeh.models import LinearColorMapper
from bokeh.plotting import figure
from bokeh.transform import factor_cmap, linear_cmap
from harness import table
from vega_datasets import local_data

import crafted

TARGET_MS = 50
REPEATS = 9

WEATHER = local_data.seattle_weather()
COUNTRIES = px.data.gapminder()
SIGNED = np.random.default_rng(0).normal(1, 2, (300, 300))
SKEWED = np.exp(SIGNED)


def weather(color, **arguments):
    return px.scatter(WEATHER, x="temp_max", y="wind", color=color, **arguments)


def bokeh_image(z, mapper=None):
    plot = figure()
    image = plot.image([z], x=0, y=0, dw=1, dh=1, color_mapper=mapper or LinearColorMapper("Viridis256"))
    plot.add_layout(image.construct_color_bar(), "right")
    return plot


def bokeh_scatter(color):
    plot = figure()
    plot.add_layout(
        plot.scatter("temp_max", "wind", color=color, source=WEATHER).construct_color_bar(), "right"
    )
    return plot


def bokeh_grid():
    shared = LinearColorMapper("Viridis256")
    return gridplot([bokeh_image(z, shared) for z in np.split(SIGNED, 4)], ncols=2)


# By name: how to make the chart, and the options.
CHARTS = {
    "px.imshow, 300 × 300": (lambda: px.imshow(SIGNED), {}),
    "px.imshow, log": (lambda: px.imshow(SKEWED), {}),
    "px.imshow, log, 6 classes": (lambda: px.imshow(SKEWED), {"classes": 6}),
    "px.scatter, 1,461 numbers": (lambda: weather("temp_min"), {}),
    "px.scatter, 5 categories": (lambda: weather("weather"), {}),
    "px.scatter, 5 facets": (lambda: weather("temp_min", facet_col="weather"), {}),
    "px.choropleth, log, 12 frames": (
        lambda: px.choropleth(COUNTRIES, locations="iso_alpha", color="pop", animation_frame="year"),
        {},
    ),
    "px.density_heatmap": (lambda: px.density_heatmap(WEATHER, x="temp_max", y="wind"), {}),
    "go.Surface, log": (lambda: go.Figure(go.Surface(z=SKEWED)), {}),
    "Bokeh image, 300 × 300": (lambda: bokeh_image(SIGNED), {}),
    "Bokeh image, quantile classes": (lambda: bokeh_image(SKEWED), {"breaks": "quantile"}),
    "Bokeh linear_cmap, 1,461 points": (
        lambda: bokeh_scatter(linear_cmap("temp_min", "Viridis256", -10, 20)),
        {},
    ),
    "Bokeh factor_cmap": (
        lambda: bokeh_scatter(factor_cmap("weather", "Category10_5", sorted(set(WEATHER["weather"])))),
        {},
    ),
    "Bokeh grid of 4 images": (bokeh_grid, {}),
}


def milliseconds(make, options):
    """Median processor time to make and serialise the chart, and to colour it, after one warm-up."""
    rounds = []
    for _ in range(REPEATS + 1):
        start = time.process_time()
        chart = make()
        made = time.process_time()
        crafted.apply(chart, "teal", **options)
        applied = time.process_time()
        chart.to_json() if isinstance(chart, go.Figure) else json_item(chart)
        rounds.append((made - start + time.process_time() - applied, applied - made))
    return [1000 * statistics.median(times) for times in zip(*rounds[1:], strict=True)]


def main():
    warnings.simplefilter("ignore", crafted.CraftedWarning)  # That of the density heatmap's counts.
    rows = []
    for name, (make, options) in CHARTS.items():
        library, ours = milliseconds(make, options)
        rows.append([name, library, ours, "yes" if ours <= TARGET_MS else "no"])
    header = ["Chart", "Make and serialise, ms", "apply, ms", f"Within {TARGET_MS} ms"]
    table("apply on Plotly and Bokeh, with the map cached", header, rows)


if __name__ == "__main__":
    main()
