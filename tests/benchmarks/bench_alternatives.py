"""crafted beside what people would use instead: quality, speed and memory."""

import statistics
import subprocess
import sys
import time
import tracemalloc
import warnings

import matplotlib
import numpy as np
import seaborn as sns
from coloraide import Color
from coloraide.everything import ColorAll
from harness import process_seconds, table
from matplotlib.colors import LinearSegmentedColormap, to_rgb

import crafted
import reference
from support import CSS_COLORS

AT = np.linspace(0, 1, 256)
BREWER = """Blues BuGn BuPu GnBu Greens Greys OrRd Oranges PuBu
PuBuGn PuRd Purples RdPu Reds YlGn YlGnBu YlOrBr YlOrRd"""
BREWER_DIVERGING = "BrBG PRGn PiYG PuOr RdBu RdGy RdYlBu RdYlGn Spectral"


def rows(colormap):
    return colormap(AT)[:, :3]


def fixed(name):
    return rows(matplotlib.colormaps[name])


def from_list(*colors):
    return rows(LinearSegmentedColormap.from_list("", colors))


def oklab(*colors):
    steps = Color.steps(colors, steps=256, space="oklab", out_space="srgb")
    return np.array([each.clip().coords() for each in steps])


def opposite(name):
    """The partner that a person might choose: the colour across the hue circle."""
    return Color(name).set("oklch.h", lambda hue: hue + 180).convert("srgb").to_string(hex=True)


def seaborn_diverging(name):
    hue = ColorAll(name).convert("lchuv").get("h", nans=False)
    return rows(sns.diverging_palette(hue, (hue + 180) % 360, as_cmap=True))


SEQUENTIAL = {
    "crafted": lambda name: crafted.generate(name).rgb(),
    "seaborn light_palette": lambda name: rows(sns.light_palette(name, as_cmap=True)),
    "from_list: white, seed": lambda name: from_list("white", name),
    "from_list: white, seed, black": lambda name: from_list("white", name, "black"),
    "coloraide Oklab: white, seed, black": lambda name: oklab("white", name, "black"),
}
DIVERGING = {
    "crafted": lambda name: crafted.generate(name, kind="diverging").rgb(),
    "seaborn diverging_palette": seaborn_diverging,
    "from_list: seed, white, opposite": lambda name: from_list(name, "white", opposite(name)),
    "coloraide Oklab: seed, white, opposite": lambda name: oklab(name, "white", opposite(name)),
}

# A fresh process, from nothing to 256 colours.
FIRST_MAP = {
    "crafted": "import crafted; crafted.get('crafted:teal').rgb()",
    "seaborn": "import seaborn; seaborn.light_palette('teal', as_cmap=True)(range(256))",
    "matplotlib from_list": "from matplotlib.colors import LinearSegmentedColormap as L\n"
    "L.from_list('', ['white', 'teal'])(range(256))",
    "coloraide": "from coloraide import Color\nColor.steps(['white', 'teal', 'black'], steps=256)",
    "`import crafted` alone": "import crafted",
    "`import numpy` alone": "import numpy",
}


def make(maker, names):
    """The maps, the median milliseconds for one, and the peak kB allocated for one."""
    maker(names[0])
    maps, times = [], []
    for name in names:
        start = time.perf_counter()
        maps.append(maker(name))
        times.append(1000 * (time.perf_counter() - start))
    tracemalloc.start()
    maker(names[0])
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return maps, statistics.median(times), round(peak / 1000)


def median(values, worst=None):
    """The median, and the worst in brackets. A flat map has no unevenness, and is left out of it."""
    values = [value for value in values if np.isfinite(value)]
    shown = f"{statistics.median(values):.3g}"
    return f"{shown} ({worst(values):.3g})" if worst and len(values) > 1 else shown


def seed_errors(maps, names):
    if names[0] not in CSS_COLORS:
        return ""
    return median(
        [round(reference.seed_error(m, to_rgb(n)), 2) for m, n in zip(maps, names, strict=True)], max
    )


def spread(steps):
    return steps.std(ddof=1) / steps.mean()


def sequential_quality(maps):
    coarse = [reference.sample(m, 25) for m in maps]
    return [
        median(map(reference.unevenness, maps), max),
        median([spread(np.linalg.norm(np.diff(reference.ucs(m), axis=0), axis=1)) for m in coarse], max),
        median([spread(np.abs(np.diff(reference.lightness(m)))) for m in coarse], max),
        median(map(reference.band, maps), max),
        median(map(reference.discriminability, maps)),
    ]


def diverging_quality(maps):
    levels = [reference.lightness(m) for m in maps]
    return [
        median([round(abs(each - each[::-1]).max(), 2) for each in levels], max),
        median([max(map(reference.worst_unevenness, (m[:128], m[128:]))) for m in maps], max),
        median([reference.band(m, centre=True) for m in maps], max),
        median([round(min(reference.arm_gap(m, kind) for kind in reference.CVD), 2) for m in maps], min),
        median(map(reference.discriminability, maps)),
    ]


def compare(title, makers, seeds, others, quality, header):
    entries = [(label, maker, seeds) for label, maker in makers.items()]
    entries += [(label, fixed, names.split()) for label, names in others.items()]
    lines = []
    for label, maker, names in entries:
        maps, ms, kb = make(maker, names)
        lines.append([label, seed_errors(maps, names), *quality(maps), ms, kb])
    table(f"{title}: median (worst)", ["", "seed error", *header, "ms a map", "peak kB"], lines)


def peak_megabytes(code):
    """Linux only. ru_maxrss would count the parent's memory too."""
    ask = "\nprint(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    done = subprocess.run([sys.executable, "-c", code + ask], capture_output=True, text=True)
    return round(int(done.stdout) / 1024) if done.returncode == 0 else ""


def main():
    warnings.simplefilter("ignore")  # Pale seeds, and dividing by a flat map's length.
    compare(
        f"Sequential maps of the {len(CSS_COLORS)} CSS colours",
        SEQUENTIAL,
        CSS_COLORS,
        {"viridis": "viridis", "ColorBrewer's 18": BREWER},
        sequential_quality,
        ["unevenness: CIEDE2000", "CAM02-UCS", "L*", "band", "discriminability"],
    )
    chromatic = [name for name in CSS_COLORS if np.ptp(to_rgb(name)) > 0]
    compare(
        f"Diverging maps of the {len(chromatic)} that are not grey",
        DIVERGING,
        chromatic,
        {"ColorBrewer's 9": BREWER_DIVERGING},
        diverging_quality,
        ["mirrored L* apart", "arm unevenness", "band", "arm gap under CVD", "discriminability"],
    )
    times = process_seconds(*FIRST_MAP.values())
    lines = [
        [label, each, peak_megabytes(code)]
        for (label, code), each in zip(FIRST_MAP.items(), times, strict=True)
    ]
    table("A fresh process, to its first map", ["", "seconds", "peak MB"], lines)


if __name__ == "__main__":
    main()
