"""Write the planner's 512 states: Halton points in the sRGB gamut, spread out by Lloyd's method."""

import json
from pathlib import Path

import numpy as np
from scipy.cluster.vq import kmeans2
from scipy.stats import qmc

from crafted import color

TARGET = Path(__file__).parents[1] / "plugins/planner/src/crafted_planner/_paper/states.json"


def states(count=512):
    box = qmc.scale(qmc.Halton(3, scramble=False).random(300_000), [0, -90, -110], [100, 100, 100])
    gamut = box[color.in_gamut(box)]
    # Lloyd's method is k-means on a dense, even sample of the region.
    centres, _ = kmeans2(gamut, gamut[:count], iter=200, minit="matrix")
    return np.round(centres[np.argsort(-centres[:, 0])], 2)


if __name__ == "__main__":
    TARGET.write_text(json.dumps({"version": 1, "lab": states().tolist()}, separators=(",", ":")) + "\n")
