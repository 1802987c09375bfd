"""The metrics: their speed beside coloraide, and how well the estimate of CNV tracks the real one."""

import itertools
import math
import statistics

import numpy as np
from coloraide import Color
from harness import seconds, table

import crafted
from cnv.held_out import agreement, catalogue, designer_ramps, naming, palettes

DICHROMATS = ("deutan", "protan", "tritan")


def with_coloraide(colormap):
    """Every figure but cnv and banding. Each colour is converted only once."""

    def to_lab(colours):
        return [colour.convert("lab-d65") for colour in colours]

    def differences(pairs):
        return [one.delta_e(other, method="2000") for one, other in pairs]

    def mean_difference(colours):
        return statistics.fmean(differences(itertools.combinations(colours, 2)))

    rgb = [Color("srgb", row) for row in colormap.rgb(25).tolist()]
    few, many = to_lab(rgb), to_lab(Color("srgb", row) for row in colormap.rgb().tolist())
    steps, fine = differences(itertools.pairwise(few)), differences(itertools.pairwise(many))
    moves = np.diff([colour.coords() for colour in few], axis=0)
    moves /= np.linalg.norm(moves, axis=1, keepdims=True)
    normal = mean_difference(few)
    seen = [to_lab(each.filter(kind, method="machado").clip() for each in rgb) for kind in DICHROMATS]
    lab = np.array([colour.coords() for colour in many])
    nine = lab[[*range(0, 256, 32), 255]]
    offsets = lab - [100, 0, 0]
    axis = max(offsets[[0, -1]], key=np.linalg.norm)
    off_line = np.linalg.norm(np.cross(offsets, axis), axis=1) / np.linalg.norm(axis)
    return {
        "uniformity": statistics.stdev(steps) / statistics.fmean(steps),
        "flatness": 1 - statistics.pstdev(fine) / sum(fine),
        "smoothness": (1 - (moves[1:] * moves[:-1]).sum(axis=1)).mean() / 2,
        "discriminability": normal,
        "lightness": np.ptp(lab[:, 0]),
        "cvd": min(map(mean_difference, seen)) / normal,
        "log_lab_length": math.log(np.linalg.norm(np.diff(nine, axis=0), axis=1).sum()),
        "opacity": math.log1p(np.sqrt((off_line**2).mean())),
    }


def speed():
    colormap = crafted.get("viridis")
    theirs = with_coloraide(colormap)

    def milliseconds(metrics):
        crafted.measure(colormap, metrics)
        return 1000 * seconds(lambda: crafted.measure(colormap, metrics), 51)

    slow = 1000 * seconds(lambda: with_coloraide(colormap))
    with naming(real=False):
        ours = crafted.measure(colormap)
        alike, estimated, cnv = (
            milliseconds(list(theirs)),
            milliseconds(list(ours)),
            milliseconds("cnv"),
        )
    with naming(real=True):
        real, real_cnv = milliseconds(list(ours)), milliseconds("cnv")
    table(
        "Measuring viridis, once loaded",
        ["what", "ms"],
        [
            ["all ten metrics, cnv estimated", estimated],
            ["all ten metrics, with the naming model", real],
            ["cnv alone, estimated", cnv],
            ["cnv alone, with the naming model", real_cnv],
            ["the eight metrics other than cnv and banding, with verdicts", alike],
            [f"their eight values with coloraide ({slow / alike:.0f} times as long)", slow],
        ],
    )
    rows = [[name, f"{ours[name].value:.5g}", f"{value:.5g}"] for name, value in theirs.items()]
    table("The same figures both ways, for viridis", ["metric", "crafted", "coloraide"], rows)


def estimate():
    groups = {
        "the cmap catalogue": catalogue,
        "designer ramps of Smart, Wu and Szafir": designer_ramps,
        "cmocean, Crameri and CARTO palettes": palettes,
    }
    rows = [[name, *agreement(maps())] for name, maps in groups.items()]
    header = ["maps", "count", "r", "mean error", "largest error"]
    table("The estimate of CNV against the naming model, on maps not used in tuning", header, rows)


def main():
    speed()
    estimate()


if __name__ == "__main__":
    main()
