"""Draw the before-and-after pictures of docs/apply.md, from data in vega-datasets and matplotlib."""

import io
from pathlib import Path

import geopandas as gpd
import matplotlib.pyplot as plt
import seaborn as sns
import shapely
from matplotlib.cbook import get_sample_data
from PIL import Image
from vega_datasets import local_data

import crafted

IMAGES = Path(__file__).parents[1] / "docs/images"


def skewed(axes):
    weather = local_data.seattle_weather()
    weather = weather.assign(year=weather.date.dt.year, day=weather.date.dt.day_of_year)
    rain = weather.pivot(index="year", columns="day", values="precipitation")
    mesh = axes.pcolormesh(rain.columns, rain.index, rain)
    axes.set(xlabel="Day of the year", yticks=rain.index)
    axes.figure.colorbar(mesh, label="Rain in Seattle (mm)")


def signed(axes):
    jobs = local_data.us_employment()
    jobs = jobs.assign(Year=jobs.month.str[:4], Month=jobs.month.str[5:7].astype(int))
    change = jobs.pivot(index="Year", columns="Month", values="nonfarm_change").iloc[1:8, :8]
    sns.heatmap(change, annot=True, fmt="d", cbar_kws={"label": "Change in US jobs (thousands)"}, ax=axes)
    axes.tick_params(axis="y", rotation=0)


def contours(axes):
    coast = get_sample_data("topobathy.npz")
    bands = axes.contourf(coast["longitude"] - 360, coast["latitude"], coast["topo"])
    axes.set(xlabel="Longitude (°)", ylabel="Latitude (°)")
    axes.locator_params(nbins=5)
    axes.figure.colorbar(bands, label="Height (m)")


def cars(axes, hue):
    frame = local_data.cars().rename(columns={"Miles_per_Gallon": "Miles per gallon"})
    sns.scatterplot(frame, x="Horsepower", y="Miles per gallon", hue=hue, ax=axes)


def regions(axes):
    airports = local_data.airports().query("-125 < longitude < -66 and 24 < latitude < 50")
    counts = airports.groupby([airports.longitude // 2 * 2, airports.latitude // 2 * 2]).size()
    west, south = (counts.index.get_level_values(level).to_numpy() for level in (0, 1))
    cells = gpd.GeoDataFrame({"count": counts.values}, geometry=shapely.box(west, south, west + 2, south + 2))
    cells.plot("count", legend=True, legend_kwds={"label": "Airports", "location": "bottom"}, ax=axes)
    axes.set_axis_off()


# By file name: how to draw, in which style, and the arguments of apply.
CHARTS = {
    "skewed": (skewed, "default", "teal", {}),
    "signed": (signed, "default", "firebrick~steelblue", {}),
    "contours": (
        contours,
        "default",
        "steelblue~sienna",
        {"breaks": [-1500, -500, -100, 0, 250, 500, 1000, 2500]},
    ),
    "dates": (lambda axes: cars(axes, "Year"), "default", "teal", {}),
    "categories": (lambda axes: cars(axes, "Origin"), "default", "teal", {}),
    "dark": (regions, "dark_background", "darkorange", {"robust": True}),
}


def snapshot(figure, title):
    figure.suptitle(title, x=0.01, ha="left", fontweight="bold")
    figure.savefig(file := io.BytesIO(), dpi=100)
    return Image.open(file).convert("RGB")


def main() -> None:
    plt.switch_backend("agg")
    for name, (draw, style, seed, options) in CHARTS.items():
        with plt.style.context([style, {"font.size": 8.5}]):
            figure, axes = plt.subplots(figsize=(4.4, 3.1), layout="constrained")
            draw(axes)
            before = snapshot(figure, "Before")
            after = snapshot(crafted.apply(figure, seed, **options), "After")
        pair = Image.new("RGB", (2 * before.width, before.height))
        pair.paste(before)
        pair.paste(after, (before.width, 0))
        pair.save(IMAGES / f"apply-{name}.png", optimize=True)


if __name__ == "__main__":
    main()
