"""pick on ten million values, beside np.nanmin plus np.nanmax on the same data; and apply in Altair."""

import functools
import itertools
import statistics
import tracemalloc
import warnings

import altair as alt
import numpy as np
import pandas as pd
import polars as pl
import xarray as xr
from harness import seconds, table

import crafted


def cases():
    rng = np.random.default_rng(0)
    plain = rng.normal(3, 2, 10_000_000)
    holes = rng.random(plain.size) < 0.1
    gappy = np.where(holes, np.nan, plain)
    yield "float64", plain, {}
    yield "float32", plain.astype(np.float32), {}
    yield "int64", (plain * 100).astype(np.int64), {}
    yield "10% NaN", gappy, {}
    yield "10% infinite", np.where(holes, np.inf, plain), {}
    yield "10% masked", np.ma.masked_array(plain, holes), {}
    yield "transposed", plain.reshape(2000, -1).T, {}
    yield "pandas Series", pd.Series(gappy), {}
    yield "pandas DataFrame", pd.DataFrame(gappy.reshape(-1, 100)), {}
    yield "polars Series, 10% null", pl.Series(gappy, nan_to_null=True), {}
    yield "xarray", xr.DataArray(gappy.reshape(2000, -1)), {}
    yield "robust=True", plain, {"robust": True}
    yield "log=True, 7% negative", plain, {"log": True}


def methods():
    """Every kind of breaks on every scale, on skewed data; then dates."""
    rng = np.random.default_rng(0)
    skewed = rng.lognormal(0, 2, 10_000_000)
    for scale in ("linear", "log", "symlog", "quantile", "auto"):
        yield f"{scale}, smooth", skewed, {"scale": scale}
        for breaks in ("equal", "round", "quantile", "natural"):
            yield f"{scale}, {breaks}", skewed, {"scale": scale, "breaks": breaks, "classes": 7}
    yield "own edges", skewed, {"breaks": [0, 1, 10, 100]}
    yield "dates, round", rng.integers(0, 2**40, skewed.size).astype("datetime64[ms]"), {"breaks": "round"}


def altair_rows():
    rng = np.random.default_rng(0)
    frame = pd.DataFrame({"x": rng.random(5000), "z": rng.lognormal(0, 2, 5000)})
    frame["kind"] = rng.choice(list("abcde"), 5000)
    frame["day"] = pd.date_range("2010-01-01", periods=5000)
    dots = alt.Chart(frame).mark_point().encode(x="x")
    for label, chart, options in [
        ("smooth", dots.encode(color="z"), {}),
        ("classes", dots.encode(color="z"), {"classes": 5}),
        ("dates", dots.encode(color="day"), {}),
        ("categories", dots.encode(color="kind"), {}),
        ("two layers, faceted", (dots.encode(color="z") + dots.encode(color="z")).facet("kind"), {}),
    ]:
        calls = [functools.partial(crafted.apply, chart, "teal", **options), chart.to_dict]
        calls.append(calls[0]().to_dict)
        rounds = [[seconds(call, 1) * 1e3 for call in calls] for _ in range(9)]
        applying, before, after = (statistics.median(times) for times in zip(*rounds, strict=True))
        yield [label, applying, before, after, applying + after - before, "at most 50"]


def row(label, data, options, seeds, target):
    values = data if isinstance(data, np.ndarray) else data.to_numpy()
    calls = (
        lambda: crafted.pick("teal", data, **options),
        lambda: crafted.pick(next(seeds), data, **options),
        lambda: (np.nanmin(values), np.nanmax(values)),
    )
    rounds = [[seconds(call, 1) for call in calls] for _ in range(9)]
    again, first, numpy = (statistics.median(times) for times in zip(*rounds, strict=True))
    tracemalloc.start()
    calls[0]()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return [label, again * 1e3, numpy * 1e3, again / numpy, first / numpy, target, peak / 1e6]


def main():
    warnings.simplefilter("ignore", crafted.CraftedWarning)  # Some of these colours are too pale to diverge.
    seeds = (f"#{number * 2654435761 % 2**24:06x}" for number in itertools.count(1))
    header = ["pick, ms", "NumPy, ms", "ratio", "ratio with a new colour", "target", "peak MB"]
    table(
        "pick on ten million values (80 MB as float64)",
        ["data", *header],
        [row(*case, seeds, "at most 3×") for case in cases()],
    )
    table(
        "Scales and breaks on ten million lognormal values",
        ["scale, breaks", *header],
        [row(*case, seeds, "at most 5×") for case in methods()],
    )
    table(
        "apply on an Altair chart of 5,000 rows, in ms",
        ["chart", "apply", "to_dict before", "to_dict after", "added", "target"],
        list(altair_rows()),
    )


if __name__ == "__main__":
    main()
