"""Files that the command writes: never over another unasked, and checked before the work starts."""

import io
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

import crafted
from crafted_cli._specs import need
from crafted_cli._text import one_line

_PICTURES = (".png", ".svg", ".pdf", ".jpg", ".jpeg")


def claim(path: Path, force: bool) -> None:
    path = path.expanduser()
    if path.is_file() and not force:
        raise crafted.BadValueError(f"{path} already exists. Add --force to overwrite it.")
    if not path.parent.is_dir():
        raise crafted.BadValueError(f"cannot write {path}: its folder does not exist.")


def claim_plot(path: Path | None, force: bool) -> None:
    if path is not None:
        if path.suffix.lower() not in _PICTURES:
            raise crafted.BadValueError(f"--plot writes {', '.join(_PICTURES)}; not {path}.")
        claim(path, force)
        need("matplotlib", "--plot")


def plot_card(scored: crafted.Colormap | crafted.Comparison, path: Path, force: bool, **options: str) -> None:
    """The report card of one map, or of several side by side."""
    import matplotlib

    matplotlib.use("agg")  # No window may open.
    from matplotlib import pyplot

    card = need("matplotlib", "--plot").report_card(scored, **options)
    try:
        _save(card, path, force)
    finally:
        pyplot.close(card)


def plot_maps(colormaps: Sequence[crafted.Colormap], path: Path, force: bool) -> None:
    """Each map as a bar, beside a field of hills and hollows drawn in it."""
    from matplotlib.figure import Figure

    y, x = np.mgrid[-2:2:240j, -3:3:360j]
    field = (x + 0.4 * y) * np.exp(-(x**2 + y**2) / 2) + 0.08 * np.sin(2.5 * x) * np.cos(2 * y + x)
    field = (field - field.min()) / np.ptp(field)
    figure = Figure(figsize=(8, 1.25 * len(colormaps)))
    for colormap, row in zip(colormaps, np.ravel(figure.subfigures(len(colormaps))), strict=True):  # type: ignore[arg-type]
        bar, picture = row.add_axes((0.02, 0.1, 0.745, 0.56)), row.add_axes((0.785, 0.1, 0.195, 0.8))
        name = one_line(colormap.name)
        name = name if len(name) < 70 else name[:66] + "..."
        row.text(0.02, 0.9, name, va="top", size=10, color="#222222", parse_math=False)
        for axes, values in ((bar, np.linspace(0, 1, 1024)[None]), (picture, field)):
            axes.imshow(colormap(values), aspect="auto", interpolation="nearest")
            axes.set_axis_off()
    _save(figure, path, force)


def _save(figure: Any, path: Path, force: bool) -> None:
    file = io.BytesIO()
    figure.savefig(file, format=path.suffix[1:].lower(), dpi=150)
    crafted.io.write_atomically(path, file.getvalue(), replace=force)
