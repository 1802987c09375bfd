"""Draw docs/images/planner.png: what the search finds for a dozen tastes and four seeds."""

import matplotlib.pyplot as plt
import numpy as np
from pictures import save

import crafted

SEEDS = ["#186E8D", "purple", "tomato", "seagreen"]
HUES = ["pink", "red", "yellow", "green", "teal", "sky", "blue", "purple"]
TASTES = {
    "default": None,
    **{f"likes {hue}": -np.eye(9)[index] for index, hue in enumerate(HUES)},
    "no other hues": [1] * 8 + [0],
    "vivid lights": np.eye(9)[8],
    "vivid darks": -np.eye(9)[8],
}


def main() -> None:
    figure, grid = plt.subplots(len(TASTES), len(SEEDS), figsize=(10, 5.2), layout="constrained")
    for row, (label, weights) in zip(grid, TASTES.items(), strict=True):
        for axes, seed in zip(row, SEEDS, strict=True):
            made = crafted.generate(seed, by="planner", weights=weights, ramp="new")
            axes.imshow(made.rgb()[None], aspect="auto")
            axes.set(xticks=[], yticks=[], frame_on=False)
        row[0].set_ylabel(label, rotation=0, ha="right", va="center")
    for axes, seed in zip(grid[0], SEEDS, strict=True):
        axes.set_title(seed, fontsize=10)
    save(figure, "planner", dpi=110)


if __name__ == "__main__":
    main()
