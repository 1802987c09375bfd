"""Categorical palettes: how far apart their colours are, and how fast they are made, beside others."""

import glasbey
import matplotlib
import numpy as np
from harness import seconds, table

import crafted
import reference
from support import CSS_COLORS

COUNTS = (6, 8, 10)
SEEDS = ("#008080", "#186e8d", "#dc143c", "#ffa500", "#228b22", "#635bff", "#b08ea2", "#808080")


def ours(seed, background="white"):
    return crafted.generate(seed, kind="qualitative", classes=10, background=background).rgb()


def glasbeys(seed):
    codes = glasbey.extend_palette([seed], palette_size=10, colorblind_safe=True)
    return crafted.Colormap(codes, discrete=True).rgb()


def separations(rgb):
    return [reference.separation(rgb[:count]) if count <= len(rgb) else "" for count in COUNTS]


def worst(palettes):
    return np.min([separations(rgb) for rgb in palettes], axis=0).tolist()


def separation():
    rows = [
        [f"crafted, worst of {len(CSS_COLORS)} CSS colours", *worst(map(ours, CSS_COLORS))],
        ["the same on #121212", *worst(ours(seed, "#121212") for seed in CSS_COLORS)],
        [f"glasbey, colorblind_safe, worst of {len(SEEDS)} seeds", *worst(map(glasbeys, SEEDS))],
    ]
    for name in ("tab10", "okabe_ito", "petroff10"):
        if name in matplotlib.color_sequences:
            colors = matplotlib.colors.to_rgba_array(matplotlib.color_sequences[name])
            rows.append([name, *separations(colors[:, :3])])
    header = ["palette", *(f"first {count}" for count in COUNTS)]
    table("The closest pair in CIEDE2000, under normal, deutan, protan or tritan vision", header, rows)


def speed():
    glasbeys(SEEDS[0])  # Compiles it.
    makers = {
        "crafted": ours,
        "glasbey's extend_palette": lambda seed: glasbey.extend_palette([seed], palette_size=10),
    }
    rows = []
    for name, make in makers.items():
        times = [1000 * seconds(lambda make=make, seed=seed: make(seed), 3) for seed in SEEDS]
        rows.append([name, float(np.median(times)), max(times)])
    table("Ten colours from one seed, once loaded", ["made by", "median ms", "slowest seed, ms"], rows)


def main():
    separation()
    speed()


if __name__ == "__main__":
    main()
