"""The crafter: quality over the CSS colours, speed, its clusters, and likeness to designers' ramps."""

import itertools
import time
import warnings

import numpy as np
from harness import seconds, table

import crafted
import crafted_corpus
import crafted_crafter
from crafted import color
from crafted_crafter._paper import shapes
from crafted_crafter._style import shipped
from support import CSS_COLORS, judge, shared


def rgb(name):
    return color.parse(name)[:3]


def spread(values):
    return [float(each) for each in np.percentile(values, [0, 50, 100])]


def timed(names):
    maps, times = [], []
    for name in names:
        start = time.perf_counter()
        maps.append(crafted.generate(name).rgb())
        times.append(1000 * (time.perf_counter() - start))
    return maps, times


def sequential():
    j = judge()
    maps, times = timed(CSS_COLORS)
    figures = {
        "largest change of L* between rows": ([np.diff(j.lightness(m)).max() for m in maps], "below 0"),
        "seed error": ([j.seed_error(m, rgb(n)) for m, n in zip(maps, CSS_COLORS, strict=True)], "≤ 0.5"),
        "L* span": ([np.ptp(j.lightness(m)) for m in maps], "≥ 70"),
        "unevenness": ([j.unevenness(m) for m in maps], "median ≤ 0.005, worst 0.04"),
        "bend": ([j.bend(m) for m in maps], "median ≤ 0.01, worst 0.05"),
        "discriminability": ([j.discriminability(m) for m in maps], "median ≥ 27.7"),
        "a new name, ms": (times, "≤ 20"),
        "five suggestions, ms": (
            [1000 * seconds(lambda n=n: crafted.suggest(n), 1) for n in CSS_COLORS[::3]],
            "≤ 150",
        ),
    }
    rows = [[name, *spread(values), target] for name, (values, target) in figures.items()]
    table("Crafter: sequential maps of the 139 CSS colours", ["", "least", "median", "most", "target"], rows)


def diverging():
    j = judge()
    maps, times = timed(f"{name}?kind=diverging" for name in CSS_COLORS)
    seeds = color.rgb_to_lab([rgb(name) for name in CSS_COLORS])
    errors = np.array([j.seed_error(m, rgb(n)) for m, n in zip(maps, CSS_COLORS, strict=True)])
    chromatic = itertools.compress(maps, np.hypot(seeds[:, 1], seeds[:, 2]) > 1)
    figures = {
        "seed error, seeds of L* up to 86": (errors[seeds[:, 0] <= 86], "≤ 1"),
        "chroma at the centre": ([color.lab_to_lch(color.rgb_to_lab(m[128]))[1] for m in maps], "≤ 3"),
        "L* between mirrored positions": (
            [abs(j.lightness(m) - j.lightness(m)[::-1]).max() for m in maps],
            "≤ 2",
        ),
        "unevenness of the worse arm": (
            [max(j.unevenness(m[:128]), j.unevenness(m[128:])) for m in maps],
            "≤ 0.04",
        ),
        "arm gap, worst CVD, chromatic seeds": (
            [min(j.arm_gap(m, k) for k in j.CVD) for m in chromatic],
            "≥ 10",
        ),
        "a new name, ms": (times, ""),
    }
    rows = [[name, *spread(values), target] for name, (values, target) in figures.items()]
    table("Crafter: diverging maps of the 139 CSS colours", ["", "least", "median", "most", "target"], rows)
    paler = seeds[:, 0] > 86
    print(f"\nOf the {paler.sum()} paler seeds, {(errors[paler] > 1).sum()} give only their hue.")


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
    names, targets = ["closest model", "default", "straight white–seed–black"], ["≤ 0.6", "", ""]
    rows = zip(names, means, means / means[-1], targets, strict=True)
    header = ["", "mean CIEDE2000", "share of the straight ramp's", "target"]
    table(f"Crafter: likeness to {len(ramps)} designer ramps", header, rows)


def main():
    with warnings.catch_warnings(action="ignore", category=crafted.CraftedWarning):
        crafted.generate("teal~orange")
        sequential()
        diverging()
        clusters()
        likeness()


if __name__ == "__main__":
    main()
