"""Draw the README's picture, the gallery and the crafter's clusters into docs/images."""

import math
import warnings
from collections.abc import Mapping
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.cbook import get_sample_data
from matplotlib.figure import Figure

import crafted
import crafted_corpus
import crafted_crafter
from crafted import color
from crafted_crafter._paper import shapes
from crafted_crafter._style import shipped

FOLDER = Path(__file__).parents[1] / "docs/images"
INK = "#333333"
TOUR = """
    teal  #186E8D  crimson  darkorange  olivedrab  rebeccapurple
    teal~orange  steelblue?kind=diverging  teal~orange?background=black
    gold+teal+navy  teal?kind=cyclic  teal?classes=7  teal?lightness=40,90  teal?by=fade
    teal?by=annealer  ?by=annealer&profile=diverging  teal?by=planner  crimson?by=planner
"""


def save(figure: Figure, name: str) -> None:
    figure.savefig(FOLDER / f"{name}.png", dpi=130, pil_kwargs={"optimize": True})
    plt.close(figure)


def strip(axes: Axes, spec: object, x: float, y: float, width: float, height: float) -> None:
    row = crafted.get(spec)(np.linspace(0, 1, 512))[None]
    axes.imshow(row, extent=(x, x + width, y + height, y), aspect="auto", interpolation="nearest")


def sheet(name: str, maps: Mapping[str, object], columns: int, row_inches: float = 0.5) -> None:
    rows = math.ceil(len(maps) / columns)
    figure = plt.figure(figsize=(10, rows * row_inches))
    axes = figure.add_axes((0, 0, 1, 1))
    for index, (label, spec) in enumerate(maps.items()):
        column, row = divmod(index, rows)
        strip(axes, spec, column + 0.02, row + 0.42, 0.96, 0.52)
        axes.text(column + 0.02, row + 0.34, label, color=INK, size=17 * row_inches, family="monospace")
    axes.set(xlim=(0, columns), ylim=(rows, 0))
    axes.axis("off")
    save(figure, name)


def hero() -> None:
    terrain = get_sample_data("jacksboro_fault_dem.npz")["elevation"]
    y, x = np.mgrid[-1.5:1.5:340j, -1.75:1.75:400j]
    z = x + 1j * y
    phase = np.angle((z * z - 1) * (z - 0.4 - 0.8j) / (z + 0.3 + 0.7j))
    waves = sum(
        np.cos(7 * abs(z - source)) / (1 + abs(z - source) ** 2) for source in (-0.7 + 0.4j, 0.65 - 0.5j)
    )
    panels = {
        "crafted:teal": (terrain, {}),
        "crafted:teal~orange": (waves, {"vmin": -1.25, "vmax": 1.25}),
        "crafted:crimson?classes=7": (terrain[165:305, 105:270], {}),
        "crafted:steelblue?kind=cyclic": (phase, {"interpolation_stage": "rgba"}),
    }
    figure, row = plt.subplots(1, 4, figsize=(10.5, 2.75), layout="constrained")
    for axes, (name, (data, options)) in zip(row, panels.items(), strict=True):
        axes.imshow(data, cmap=name, aspect="auto", interpolation="bicubic", **options)
        axes.set_title(name, color=INK, size=9.5, family="monospace", loc="left")
        axes.axis("off")
        below = axes.inset_axes((0, -0.1, 1, 0.07))
        strip(below, name, 0, 0, 1, 1)
        below.axis("off")
    save(figure, "hero")


def css_colors() -> list[str]:
    """The distinct CSS colours: greys, and then round the hue circle."""
    names = {value: name for name, value in reversed(list(color.named_colors().items())) if ":" not in name}

    def place(name: str) -> tuple[bool, float]:
        lightness, chroma, hue = color.lab_to_lch(color.rgb_to_lab(color.parse(name)[:3]))
        return chroma > 1, hue if chroma > 1 else lightness

    return sorted(names.values(), key=place)


def edits() -> dict[str, object]:
    ramp = crafted.get("crafted:khaki+mediumseagreen+midnightblue")
    return {
        "ramp": ramp,
        "rotate(ramp, 150)": crafted_crafter.rotate(ramp, 150),
        "reflect(ramp)": crafted_crafter.reflect(ramp),
        "scale(ramp, chroma=0.5)": crafted_crafter.scale(ramp, chroma=0.5),
        "scale(ramp, lightness=0.6)": crafted_crafter.scale(ramp, lightness=0.6),
        "translate(ramp, a=15)": crafted_crafter.translate(ramp, a=15),
    }


def clusters(method: str) -> None:
    """Each cluster: its members' aligned curves with their mean, the members, and the model in teal."""
    ramps = {ramp.name: ramp for ramp in crafted_corpus.ramps()}
    models = [model for model in shipped().models if model.name.startswith(method)]
    rows = math.ceil(len(models) / 3)
    figure, grid = plt.subplots(rows, 6, figsize=(10, 1.6 * rows), layout="constrained")
    for axes in grid.flat:
        axes.axis("off")
    for model, (left, right) in zip(models, grid.reshape(-1, 2), strict=False):
        members = [ramps[name] for name in model.members]
        for curve in shapes.reflected(shapes.turned(np.array([each.curve() for each in members]))):
            left.plot(np.hypot(*curve.T[1:]), curve[:, 0], color="#bbbbbb", linewidth=0.7)
        mean = np.array(model.curve)
        left.plot(np.hypot(*mean.T[1:]), mean[:, 0], ".-", color=INK, linewidth=1.6)
        left.axis("on")
        left.set(xlim=(0, 95), ylim=(0, 102), xticks=[], yticks=[])
        left.spines[["top", "right"]].set_visible(False)
        left.set_title(f"{model.name}, {len(members)} ramps", color=INK, size=9, loc="left")
        for index, member in enumerate(members):
            strip(right, member.colormap, 0, 0.74 * index / len(members), 1, 0.74 / len(members))
        strip(right, crafted.generate("teal", model=model.name), 0, 0.82, 1, 0.18)
        right.set(xlim=(0, 1.1), ylim=(1, 0))
    save(figure, f"clusters-{method}")


def main() -> None:
    warnings.simplefilter(
        "ignore", crafted.CraftedWarning
    )  # Very pale seeds are not in their diverging maps.
    hero()
    sheet("tour", {f"crafted:{name}": f"crafted:{name}" for name in TOUR.split()}, 2)
    for kind in ("sequential", "diverging", "cyclic"):
        sheet(f"css-{kind}", {name: f"crafted:{name}?kind={kind}" for name in css_colors()}, 4, 0.36)
    suggested = [each for seed in ("teal", "crimson") for each in crafted.suggest(seed)]
    sheet("suggestions", {each.name: each for each in suggested}, 2)
    sheet("edits", edits(), 2)
    clusters("kmeans")
    clusters("bayes")


if __name__ == "__main__":
    main()
