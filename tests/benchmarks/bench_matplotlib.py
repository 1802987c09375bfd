"""What a crafted name costs in matplotlib, beside viridis, and what ``apply`` adds to a chart."""

import itertools
import statistics
import time
import timeit
import warnings

import geopandas as gpd
import matplotlib
import matplotlib.pyplot as plt
import numpy as np
import seaborn as sns
import shapely
import xarray as xr
from harness import process_rounds, seconds, table

import crafted

SCRIPT = """
import io, numpy as np, matplotlib.pyplot as plt
{imports}
plt.switch_backend("agg")
plt.imshow(np.random.default_rng(0).random((200, 200)), cmap="{name}")
plt.savefig(io.BytesIO())
"""


def lookup(name):
    return timeit.timeit(lambda: matplotlib.colormaps[name], number=2000) / 2000


def charts():
    """Functions that each draw an ordinary chart, with its legend."""
    random = np.random.default_rng(0)
    y, x = np.mgrid[-2:2:200j, -3:3:300j]
    field = np.sin(2 * x) * np.cos(2 * y) + x / 2 + 0.5
    a, b = random.normal(size=(2, 5000))
    skewed, kinds = random.lognormal(0, 2, 5000), random.choice(list("abcde"), 5000)
    regions = gpd.GeoDataFrame({"v": skewed[:500]}, geometry=shapely.box(a, b, a + 0.1, b + 0.1)[:500])
    return {
        "imshow, 200 × 300": lambda: plt.colorbar(plt.imshow(field)),
        "pcolormesh, 200 × 300, skewed": lambda: plt.colorbar(plt.pcolormesh(np.exp(4 * field))),
        "contourf, 200 × 300": lambda: plt.colorbar(plt.contourf(field)),
        "scatter, 5,000 points": lambda: plt.colorbar(plt.scatter(a, b, c=skewed)),
        "hexbin": lambda: plt.colorbar(plt.hexbin(a, b)),
        "seaborn heatmap, 12 × 12, annotated": lambda: sns.heatmap(a[:144].reshape(12, 12), annot=True),
        "seaborn scatterplot, 5,000 numbers": lambda: sns.scatterplot(x=a, y=b, hue=skewed),
        "seaborn scatterplot, 5,000 in 5 categories": lambda: sns.scatterplot(x=a, y=b, hue=kinds),
        "xarray, 4 facets": lambda: xr.DataArray(field.reshape(4, 50, 300)).plot(col="dim_0"),
        "geopandas, 500 polygons": lambda: regions.plot("v", legend=True),
        "geopandas, 500 polygons in 5 classes": lambda: regions.plot("v", scheme="quantiles", legend=True),
    }


def apply_seconds(draw, seed):
    draw()
    figure = plt.gcf()
    start = time.perf_counter()
    crafted.apply(figure, seed)
    spent = time.perf_counter() - start
    plt.close(figure)
    return spent


def bench_apply():
    plt.switch_backend("agg")
    fresh = (f"#{number * 40503 * 257 % 2**24:06x}" for number in itertools.count(1))
    rows = []
    for name, draw in charts().items():
        apply_seconds(draw, "teal")
        known = statistics.median(apply_seconds(draw, "teal") for _ in range(7))
        new = statistics.median(apply_seconds(draw, next(fresh)) for _ in range(7))
        rows.append([name, f"{known * 1e3:.0f} ms", f"{new * 1e3:.0f} ms", "at most 50 ms"])
    header = ["chart", "a colour used before", "a new colour", "target"]
    table(f"crafted.apply in matplotlib {matplotlib.__version__}", header, rows)


def bench_names():
    matplotlib.colormaps["crafted:teal"]
    fresh = (f"crafted:{number * 2654435761 % 2**24:06x}" for number in itertools.count(1))
    new = seconds(lambda: matplotlib.colormaps[next(fresh)], 101)
    rounds = [(lookup("crafted:teal"), lookup("viridis")) for _ in range(31)]
    repeated, builtin = (statistics.median(times) for times in zip(*rounds, strict=True))
    scripts = process_rounds(
        SCRIPT.format(imports="import crafted", name="crafted:teal"),
        SCRIPT.format(imports="", name="viridis"),
        repeats=61,
    )
    ours, plain = np.median(scripts, axis=0)
    # Each run is set against the one beside it, because the machine's speed drifts.
    ratio = statistics.median(one / other for one, other in scripts)
    table(
        f"Names in matplotlib {matplotlib.__version__}",
        ["median of", "crafted", "viridis", "ratio", "target"],
        [
            ["a new name", f"{new * 1e3:.1f} ms", "", "", "at most 15 ms"],
            [
                "a repeated name",
                f"{repeated * 1e6:.2f} µs",
                f"{builtin * 1e6:.2f} µs",
                repeated / builtin,
                "at most 2×",
            ],
            [
                "a whole imshow and savefig script",
                f"{ours:.2f} s",
                f"{plain:.2f} s",
                ratio,
                "at most 1.10×",
            ],
        ],
    )


def main():
    warnings.simplefilter("ignore", crafted.CraftedWarning)  # Some of the new colours are very pale.
    bench_names()
    bench_apply()


if __name__ == "__main__":
    main()
