"""The crafter: quality over the CSS colours, speed, its clusters, and likeness to designers' ramps."""

import itertools
import time
import warnings
from unittest import mock

import numpy as np
from harness import seconds, table

import crafted
import crafted_corpus
import crafted_crafter
import reference
from crafted import color
from crafted_crafter._paper import shapes
from crafted_crafter._style import Model, Style, shipped
from support import CSS_COLORS, shared

COOL = ["teal", "navy", "blue", "steelblue", "green", "purple", "royalblue", "seagreen"]
WARM = ["orange", "red", "crimson", "gold", "brown", "magenta", "tomato"]


def rgb(name):
    return color.parse(name)[:3]


def spread(values):
    return [float(each) for each in np.percentile(values, [0, 50, 90, 100])]


def timed(names):
    maps, times = [], []
    for name in names:
        start = time.perf_counter()
        maps.append(crafted.generate(name).rgb())
        times.append(1000 * (time.perf_counter() - start))
    return maps, times


def report(title, figures):
    rows = [[name, *spread(list(values)), target] for name, (values, target) in figures.items()]
    table(f"Crafter: {title}", ["", "least", "median", "nine in ten", "most", "target"], rows)


def sequential(title, names):
    maps, times = timed(names)
    seeds = [rgb(name) for name in names]
    dark_enough = color.rgb_to_lab(seeds)[:, 0] < 78
    figures = {
        "worst unevenness": (map(reference.worst_unevenness, maps), "median 0.06, most 0.16"),
        "band": (map(reference.band, maps), "median 0.10, most 0.35"),
        "seed error": (map(reference.seed_error, maps, seeds), "nine in ten 0.5, most 2"),
        "tint, seeds below L* 78": (map(reference.tint, itertools.compress(maps, dark_enough)), "most 4.5"),
        "stray": (map(reference.stray, maps, seeds), "most 8"),
        "L* span": ([np.ptp(reference.lightness(m)) for m in maps], "least 70"),
        "largest change of L* between rows": (
            [np.diff(reference.lightness(m)).max() for m in maps],
            "below 0",
        ),
        "discriminability": (map(reference.discriminability, maps), "median at least 27.5"),
        "a new name, ms": (times, "15"),
        "five suggestions, ms": (
            [1000 * seconds(lambda n=n: crafted.suggest(n), 1) for n in names[::9]],
            "150",
        ),
    }
    report(f"sequential maps of {title}", figures)


def arms_of(maps):
    levels = [reference.lightness(m) for m in maps]
    return {
        "band, centre aside": ([reference.band(m, centre=True) for m in maps], "median 0.35, most 0.55"),
        "worst unevenness of the worse arm": (
            [max(map(reference.worst_unevenness, (m[:128], m[128:]))) for m in maps],
            "median 0.25",
        ),
        "L* between mirrored positions": ([abs(each - each[::-1]).max() for each in levels], "most 2"),
    }


def pairs():
    seeds = list(itertools.product(COOL, WARM))
    maps, times = timed(f"{cool}~{warm}" for cool, warm in seeds)
    arms = [[(m[:128], rgb(cool)), (m[128:], rgb(warm))] for m, (cool, warm) in zip(maps, seeds, strict=True)]
    figures = arms_of(maps) | {
        "stray of the worse arm": ([max(reference.stray(*arm) for arm in two) for two in arms], "most 6"),
        "seed error": ([max(reference.seed_error(*arm) for arm in two) for two in arms], "median 2, most 4"),
        "a new name, ms": (times, "median 30, most 80"),
    }
    report(f"diverging maps of {len(seeds)} cool and warm pairs", figures)


def one_seed():
    maps, times = timed(f"{name}?kind=diverging" for name in CSS_COLORS)
    seeds = [rgb(name) for name in CSS_COLORS]
    errors = np.array(list(map(reference.seed_error, maps, seeds)))
    chromatic = itertools.compress(maps, np.ptp(seeds, axis=1) > 0)
    gaps = [min(reference.arm_gap(m, kind) for kind in reference.CVD) for m in chromatic]
    loops, loop_times = timed(f"{name}?kind=cyclic" for name in CSS_COLORS)
    figures = arms_of(maps) | {
        "arm gap, worst CVD, greys aside": (gaps, "least 10"),
        "a new name, ms": (times, "median 30, most 80"),
        "cyclic: band": (map(reference.band, loops), "most 0.55"),
        "cyclic: a new name, ms": (loop_times, ""),
    }
    report("diverging and cyclic maps of the CSS colours", figures)
    print(f"\n{(errors > 4).sum()} very light colours give only their hue to a diverging map.")


def several():
    rng = np.random.default_rng(0)
    names = ["+".join(rng.choice(CSS_COLORS, size, replace=False)) for size in [2] * 80 + [3] * 40]
    gaps = [
        np.diff(np.sort(color.rgb_to_lab([rgb(each) for each in name.split("+")])[:, 0])) for name in names
    ]
    maps, _ = timed(name for name, gap in zip(names, gaps, strict=True) if gap.min() >= 6)
    report(
        f"{len(maps)} ramps through two or three CSS colours",
        {"band": (map(reference.band, maps), "most 0.55")},
    )


def influence():
    """How far the default maps lie from those of one guessed curve of a single hue."""
    lightness = np.linspace(96, 16, 9)
    chroma = np.interp(lightness, (10, 35, 55, 75, 90, 97), (30, 42, 45, 35, 15, 6))
    curve = tuple(zip(lightness, chroma, np.zeros(9), strict=True))
    guess = Style((Model("guess", curve, ("guess",), (0.0,), (False,)),), shipped().lightness)
    mined = [crafted.generate(name).lab(33) for name in CSS_COLORS]
    with mock.patch("crafted_crafter._brief.shipped", return_value=guess):
        guessed = [crafted.generate(name).lab(33) for name in CSS_COLORS]
    apart = color.delta_e(mined, guessed)
    figures = {
        "mean along the map": (apart.mean(axis=1), ""),
        "where they differ most": (apart.max(axis=1), ""),
    }
    report("CIEDE2000 from the maps of one guessed curve", figures)


def clusters():
    ramps = crafted_corpus.ramps()
    curves = dict(
        zip((r.name for r in ramps), shapes.turned(np.array([r.curve() for r in ramps])), strict=True)
    )
    rng, rows = np.random.default_rng(0), []
    for method, title in (("kmeans", "k-means"), ("bayes", "Bayesian")):
        models = [model for model in shipped().models if model.name.startswith(method)]
        members = np.array([curves[name] for model in models for name in model.members])
        sizes = [len(model.members) for model in models]
        labels = np.repeat(np.arange(len(models)), sizes)
        chance = [shapes.tightness(members, rng.permutation(labels)) for _ in range(200)]
        found = shapes.tightness(members, labels)
        rows.append(
            [title, len(models), f"{min(sizes)} to {max(sizes)}", found, np.mean(chance), min(chance)]
        )
    header = ["", "clusters", "sizes", "tightness", "random, mean of 200", "random, best of 200"]
    table("Crafter: clusters (lower is tighter)", header, rows)


def likeness():
    ramps = np.loadtxt(shared("data/designer_ramps.csv"), delimiter=",").reshape(-1, 9, 3)
    errors = []
    for ramp in ramps:
        seed = tuple(color.lab_to_rgb(ramp[4]))

        def error(lab, ramp=ramp):
            return color.delta_e(color.interpolate(lab[::-1], ramp[:, 0], lab[::-1, 0]), ramp).mean()

        ways = itertools.product(crafted_crafter.models(), (False, True))
        closest = min(error(crafted.generate(seed, model=m, mirror=way).lab()) for m, way in ways)
        straight = np.array([(100, 0, 0), color.rgb_to_lab(seed), (0, 0, 0)])
        errors.append([closest, error(crafted.generate(seed).lab()), error(straight)])
    means = np.mean(errors, axis=0)
    names, targets = (
        ["closest model", "default", "straight white–seed–black"],
        ["share of at most 0.6", "at most 5.7", ""],
    )
    rows = zip(names, means, means / means[-1], targets, strict=True)
    header = ["", "mean CIEDE2000", "share of the straight ramp's", "target"]
    table(f"Crafter: likeness to {len(ramps)} designer ramps", header, rows)


def main():
    with warnings.catch_warnings(action="ignore", category=crafted.CraftedWarning):
        crafted.generate("teal~orange")
        sequential("the CSS colours", CSS_COLORS)
        channels = (
            np.random.default_rng(0).integers(-60, 316, (500, 3)).clip(0, 255)
        )  # A third lie on a wall.
        sequential("500 random colours", [color.to_hex(each / 255) for each in channels])
        pairs()
        one_seed()
        several()
        influence()
        clusters()
        likeness()


if __name__ == "__main__":
    main()
