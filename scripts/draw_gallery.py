"""Draw the README's picture, the gallery and the crafter's clusters into docs/images."""

import math
from collections.abc import Mapping

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.cbook import get_sample_data
from matplotlib.patches import Annulus
from pictures import save

import crafted
import crafted_corpus
import crafted_crafter
from crafted_crafter._paper import shapes
from crafted_crafter._style import shipped

INK = "#333333"
DPI = 110
ROW_INCHES = 0.55
TOUR = """
    teal  teal~orange  teal?kind=cyclic  teal?kind=qualitative
    teal?by=annealer  ?by=annealer&profile=diverging  teal?by=planner  teal?by=fade
"""
# By picture: the number of columns, and the names without their prefix.
GALLERY = {
    "sequential": (
        4,
        """
        crimson  coral  darkorange  gold  olivedrab  forestgreen
        mediumseagreen  teal  turquoise  #186E8D  deepskyblue  steelblue
        royalblue  navy  slateblue  rebeccapurple  orchid  deeppink
        plum  rosybrown  sienna  darkseagreen  slategray  gray
        """,
    ),
    "multi-hue": (
        3,
        """
        gold+teal+navy  khaki+tomato+indigo  pink+orchid+navy  aquamarine+royalblue+indigo
        teal?by=planner  crimson?by=planner  royalblue?by=planner  purple?by=planner
        teal?by=annealer  crimson?by=annealer  royalblue?by=annealer  purple?by=annealer
        """,
    ),
    "diverging": (
        3,
        """
        teal~orange  steelblue~firebrick  purple~seagreen  navy~darkorange
        royalblue~crimson  deeppink~olivedrab  slategray~tomato  blue~ivory~red
        #186E8D?kind=diverging  crimson?kind=diverging  teal~orange?middle=dark  royalblue~gold?middle=dark
        """,
    ),
    "classes": (
        3,
        """
        #186E8D?classes=5  crimson?classes=5  forestgreen?classes=5
        darkorange?classes=7  gold+teal+navy?classes=7  purple?by=planner&classes=7
        teal~orange?classes=7  royalblue~crimson?classes=9  purple~seagreen?classes=6
        """,
    ),
    "categories": (
        2,
        """
        #186E8D?kind=qualitative  crimson?kind=qualitative  rebeccapurple?kind=qualitative
        darkseagreen?kind=qualitative  navy+gold+tomato?kind=qualitative  teal?kind=qualitative&classes=10
        """,
    ),
}
CYCLIC = ["teal", "royalblue", "crimson", "purple+orange", "seagreen+purple"]


def strip(axes: Axes, spec: object, x: float, y: float, width: float, height: float) -> None:
    row = crafted.get(spec)((np.arange(512) + 0.5) / 512)[None]
    axes.imshow(row, extent=(x, x + width, y + height, y), aspect="auto", interpolation="nearest")


def sheet(name: str, maps: Mapping[str, object], columns: int) -> None:
    rows = math.ceil(len(maps) / columns)
    figure = plt.figure(figsize=(10, rows * ROW_INCHES))
    axes = figure.add_axes((0, 0, 1, 1))
    for index, (label, spec) in enumerate(maps.items()):
        column, row = divmod(index, rows)
        strip(axes, spec, column + 0.02, row + 0.42, 0.96, 0.52)
        axes.text(column + 0.02, row + 0.34, label, color=INK, size=9, family="monospace")
    axes.set(xlim=(0, columns), ylim=(rows, 0))
    axes.axis("off")
    save(figure, name, DPI)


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
    save(figure, "hero", DPI)


def named(names: str) -> dict[str, object]:
    return {f"crafted:{name}": f"crafted:{name}" for name in names.split()}


def wheels() -> None:
    """Cyclic maps as rings, which show that their ends meet."""
    y, x = np.mgrid[-1:1:400j, -1:1:400j]
    turns = np.arctan2(x, -y) / (2 * np.pi) % 1
    figure, row = plt.subplots(1, len(CYCLIC), figsize=(10, 2), layout="constrained")
    for axes, seeds in zip(row, CYCLIC, strict=True):
        ring = Annulus((0, 0), r=0.98, width=0.45, transform=axes.transData)
        image = axes.imshow(crafted.get(f"crafted:{seeds}?kind=cyclic")(turns), extent=(-1, 1, -1, 1))
        image.set_clip_path(ring)
        axes.set_title(seeds, color=INK, size=9, family="monospace")
        axes.axis("off")
    save(figure, "gallery-cyclic", DPI)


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
    save(figure, f"clusters-{method}", 100)


def main() -> None:
    hero()
    sheet("tour", named(TOUR), 2)
    for kind, (columns, names) in GALLERY.items():
        sheet(f"gallery-{kind}", named(names), columns)
    wheels()
    suggested = [each for seed in ("teal", "crimson") for each in crafted.suggest(seed)]
    sheet("suggestions", {each.name: each for each in suggested}, 2)
    sheet("edits", edits(), 2)
    clusters("kmeans")
    clusters("bayes")


if __name__ == "__main__":
    main()
