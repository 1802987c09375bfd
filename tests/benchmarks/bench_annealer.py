"""The annealer against the figures of ColorMaker's own program, and the paper's comparison."""

import itertools
import os
import statistics
import tempfile
import time
import warnings
from unittest import mock

import matplotlib.pyplot as plt
import numpy as np
from harness import process_seconds, seconds, table

import crafted
import reference
from crafted import color
from support import CSS_COLORS, ROOT, run_python, shared

STATES, MAPS = 20, 50
RIVALS = {  # The published maps that each profile is set beside.
    "linear": ["Blues", "viridis", "plasma"],
    "diverging": ["RdGy", "RdBu", "coolwarm", "Spectral", "rainbow"],
    "wave": [],
    "cyclic": ["twilight"],
}
COMPARED = ["unevenness", "bend", "discriminability", "kept under deutan"]
FIRST_MAP = "import os, crafted; crafted.generate(by='annealer'); os._exit(0)"  # Shutting down is not timed.


def make(seed=None, **options):
    return crafted.generate(seed, by="annealer", **options)


def figures(colormap):
    rgb = colormap.rgb()
    return {
        "unevenness": reference.unevenness(rgb),
        "worst unevenness": reference.worst_unevenness(rgb),
        "band": reference.band(rgb, centre=colormap.kind != "sequential"),
        "bend": reference.bend(rgb),
        "discriminability": reference.discriminability(rgb),
        "kept under deutan": reference.discriminability(rgb, "deutan") / reference.discriminability(rgb),
        "arm gap, worst CVD": min(reference.arm_gap(rgb, kind) for kind in reference.CVD),
    }


def sample(count, seed=None, **options):
    """Maps for the first random states, and an array of each figure."""
    maps, rows = [], []
    for state in range(count):
        start = time.perf_counter()
        maps.append(make(seed, random_state=state, **options))
        rows.append({"seconds": time.perf_counter() - start} | figures(maps[-1]))
    return maps, {key: np.array([row[key] for row in rows]) for key in rows[0]}


def targets(found):
    plain = {
        "linear": sample(5, plain=True, lightness=(5, 95))[1],
        "diverging": sample(5, plain=True, lightness=(5, 95), kind="diverging", cvd="deutan")[1],
    }
    rows = []
    for profile, key, theirs, target in [
        ("linear", "seconds", 12.1, "at most 0.3"),
        ("linear", "unevenness", 0.082, "at most 0.2"),
        ("linear", "worst unevenness", "", "median 0.08, at most 0.2"),
        ("linear", "band", "", "at most 0.35"),
        ("linear", "discriminability", 42.6, "median at least 40"),
        ("diverging", "seconds", 26.6, "at most 0.6"),
        ("diverging", "unevenness", 0.087, "at most 0.2"),
        ("diverging", "band", "", "at most 0.55"),
        ("diverging", "discriminability", 43.6, "at least 37"),
        ("diverging", "kept under deutan", 0.89, "at least 0.93"),
        ("diverging", "arm gap, worst CVD", 4.5, "at least 15"),
    ]:
        ours = found[profile][key][:STATES]
        worst = ours.max() if "most" in target else ours.min()
        rows.append(
            [f"{profile}: {key}", theirs, target, np.median(ours), worst, np.median(plain[profile][key])]
        )
    table(
        f"Annealer: default options, {STATES} random states",
        ["", "ColorMaker", "target", "median", "worst", "plain=True, median of 5"],
        rows,
    )
    print("\nColorMaker and plain=True span L* 5..95 and allow for deutan alone; the default, for all three.")


def speed():
    def draft(seed=None, **options):
        return statistics.median(sample(9, seed, draft=True, **options)[1]["seconds"])

    with tempfile.TemporaryDirectory() as empty:
        compiling = seconds(lambda: run_python(FIRST_MAP, NUMBA_CACHE_DIR=empty), 1)

    start, cpu = time.perf_counter(), time.process_time()
    five = crafted.suggest(None, by="annealer", callback=lambda *_: False)
    wall, cpu = time.perf_counter() - start, time.process_time() - cpu
    apart = min(color.delta_e(one.lab(), two.lab()).mean() for one, two in itertools.combinations(five, 2))
    table(
        "Annealer: speed, in seconds",
        ["", "target", "median"],
        [
            ["draft, linear", "at most 0.05", draft()],
            ["draft, diverging", "at most 0.05", draft(kind="diverging")],
            ["draft, teal~orange", "at most 0.05", draft("teal~orange")],
            ["fresh process, to its first map", "at most 2", *process_seconds(FIRST_MAP, repeats=5)],
            ["the same, compiling (one run)", "at most 8", compiling],
        ],
    )
    print(
        f"\nFive suggestions took {wall:.2g} s and kept {cpu / wall:.1f} cores busy. "
        f"The two most alike are {apart:.0f} CIEDE2000 apart on average."
    )


def seeds():
    rows = []
    for kind, names in (("sequential", CSS_COLORS[::2]), ("diverging", CSS_COLORS[::4])):
        maps = {name: make(name, kind=kind) for name in names}
        errors = [reference.seed_error(each.rgb(), color.parse(name)[:3]) for name, each in maps.items()]
        bands = [figures(each)["band"] for each in maps.values()]
        warned = sum("notes" in each.recipe for each in maps.values())
        rows.append([kind, len(maps), max(errors), np.median(bands), max(bands), warned])
    table(
        "Annealer: a sample of the CSS colours as seeds",
        ["", "seeds", "largest seed error", "median band", "largest", "with a warning"],
        rows,
    )


def rainbows():
    def row(label, colormap, took=""):
        found, falls = figures(colormap), np.diff(reference.lightness(colormap.rgb())) < 0
        cnv = crafted.measure(colormap, ["cnv"])["cnv"].value
        monotone = "yes" if falls.all() or not falls.any() else "no"
        gap = found["arm gap, worst CVD"] if colormap.kind == "diverging" else ""
        return [label, cnv, monotone, found["unevenness"], gap, took]

    with mock.patch.dict(os.environ, CRAFTED_NAMING_MODEL=str(shared("data/c3_data.json"))):
        rows = [row("jet", crafted.get("jet")), row('start="jet", cvd="all"', make(start="jet", cvd="all"))]
        rows.append(['target for maximize="cnv"', "at least 4.8", "yes", "", "", ""])
        maps, found = sample(2, maximize="cnv", callback=lambda *_: False)
        for state, (each, took) in enumerate(zip(maps, found["seconds"], strict=True)):
            rows.append(row(f'maximize="cnv", random_state={state}', each, took))
    table(
        "Annealer: rainbows, by the real naming model",
        ["", "CNV", "monotone L*", "unevenness", "arm gap, worst CVD", "seconds"],
        rows,
    )


def comparison(maps, found):
    """The paper's Figures 8 and 9."""
    rows = []
    figure, grid = plt.subplots(len(RIVALS), 1 + len(COMPARED), figsize=(16, 11), layout="constrained")
    for (profile, names), (sheet, *panels) in zip(RIVALS.items(), grid, strict=True):
        rivals = {name: figures(crafted.get(name)) for name in names}
        spreads = (np.percentile(found[profile][key], [50, 5, 95]) for key in COMPARED)
        rows.append([f"**{profile}**", *("{:.3g} ({:.3g} to {:.3g})".format(*each) for each in spreads)])
        rows += [[name, *(rival[key] for key in COMPARED)] for name, rival in rivals.items()]
        sheet.imshow([each.rgb() for each in maps[profile]], aspect="auto", interpolation="nearest")
        sheet.set(title=profile, xticks=[], ylabel="random state")
        for axes, key in zip(panels, COMPARED, strict=True):
            axes.hist(found[profile][key], bins=15, color="0.6")
            axes.set(xlabel=key)
            for index, (name, rival) in enumerate(rivals.items()):
                axes.axvline(rival[key], color=f"C{index}", label=name)
        if rivals:
            panels[0].legend()
    table(
        f"Annealer: the paper's comparison ({MAPS} maps a profile; median, 5th to 95th percentile)",
        ["", *COMPARED],
        rows,
    )
    (ROOT / "build").mkdir(exist_ok=True)
    figure.savefig(ROOT / "build/annealer-comparison.png", dpi=100)
    plt.close(figure)
    print("\nThe benchmark plots these in `build/annealer-comparison.png`.")


def main():
    warnings.simplefilter("ignore", crafted.CraftedWarning)
    for plain in (False, True):  # Load both kernels before timing.
        make(draft=True, plain=plain)
    maps, found = {}, {}
    for profile in RIVALS:
        maps[profile], found[profile] = sample(MAPS, profile=profile)
    targets(found)
    speed()
    seeds()
    rainbows()
    comparison(maps, found)


if __name__ == "__main__":
    main()
