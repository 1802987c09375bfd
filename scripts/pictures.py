"""Saving a figure into the manual's folder of pictures."""

import io
from pathlib import Path

import matplotlib.pyplot as plt
from matplotlib.figure import Figure
from PIL import Image

IMAGES = Path(__file__).resolve().parents[1] / "docs/images"


def save(figure: Figure, name: str, dpi: int) -> None:
    """Write and close the figure. The file keeps full colour, since a palette would draw bands in ramps."""
    figure.savefig(buffer := io.BytesIO(), dpi=dpi)
    plt.close(figure)
    Image.open(buffer).convert("RGB").save(IMAGES / f"{name}.png", optimize=True)
