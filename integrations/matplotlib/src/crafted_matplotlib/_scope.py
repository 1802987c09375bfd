"""The parts of a chart, whether it is given as a figure, axes, an artist, a grid or a list of those."""

from collections.abc import Iterator
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colorbar import Colorbar
from matplotlib.colors import to_rgba
from matplotlib.figure import FigureBase
from matplotlib.legend import Legend

import crafted


class Scope:
    """What the user pointed at, and the whole figures around it, where its legends and partners may be.

    Attributes:
        chosen: The marks and mappables that were pointed at.
        marks: Everything drawn in those figures, apart from legends and colour bars.
        legends: All their legends.
        bars: All their colour bars.
        is_grid: Whether it is one of seaborn's grids, all of whose panels colour categories alike.
    """

    def __init__(self, chart: object) -> None:
        self.chosen: list[Any] = []
        self.marks: list[Any] = []
        self.legends: list[Legend] = []
        self.bars: list[Colorbar] = []
        self.is_grid = type(chart).__module__.startswith("seaborn.")
        targets = list(_targets(chart))
        for figure in dict.fromkeys(filter(None, map(_root_figure, targets))):
            for part in _parts(figure):
                if isinstance(part, Legend):
                    self.legends.append(part)
                elif isinstance(part, Colorbar):
                    self.bars.append(part)
                else:
                    self.marks.append(part)
        for target in targets:
            for part in _parts(target):
                self.chosen.append(part.mappable if isinstance(part, Colorbar) else part)
            self.chosen += [bar.mappable for bar in self.bars if target in parents(bar)]

    def legends_of(self, panels: set[Any]) -> list[Legend]:
        """The legends that may explain these axes: their own, and those that stand apart from any data."""
        return [
            legend
            for legend in self.legends
            if legend.axes is None or legend.axes in panels or not legend.axes.has_data()
        ]


def _targets(chart: object) -> Iterator[Any]:
    if isinstance(chart, (Artist, Colorbar, ScalarMappable)):
        yield chart
    elif isinstance(chart, (list, tuple, dict, np.ndarray)):
        for each in chart.values() if isinstance(chart, dict) else chart:
            yield from _targets(each)
    elif hasattr(chart, "lines") and hasattr(chart, "arrows"):  # What streamplot returns.
        yield chart.lines
    else:
        # seaborn's and xarray's grids hold a figure.
        figure = getattr(chart, "figure", None) or getattr(chart, "fig", None)
        if isinstance(figure, Artist):
            yield figure


def _root_figure(target: Any) -> Any:
    bar = target if isinstance(target, Colorbar) else getattr(target, "colorbar", None)
    if not isinstance(target, Artist) and bar:
        target = bar.ax
    figure = getattr(target, "figure", None)
    while figure is not None and figure.figure is not figure:
        figure = figure.figure
    return figure


def _parts(whole: Any) -> Iterator[Any]:
    """Unlike ``findobj``, this visits no tick, which would take most of the time."""
    if hasattr(whole, "_colorbar"):
        yield whole._colorbar
    elif isinstance(whole, (FigureBase, Axes)):
        for child in whole.get_children():
            if child is not getattr(whole, "patch", None):
                yield from _parts(child)
    else:
        yield whole


def parents(bar: Colorbar) -> list[Axes]:
    """The axes that a colour bar took its room from. There are none if it was given axes of its own."""
    if info := getattr(bar.ax, "_colorbar_info", None):
        return list(info["parents"])
    place = bar.ax.get_subplotspec()
    if place is None or place.get_topmost_subplotspec() is place:
        return []
    return [
        axes
        for axes in bar.ax.figure.axes
        if axes is not bar.ax
        and (other := axes.get_subplotspec())
        and other.get_gridspec() is place.get_gridspec()
    ]


def background_of(artist: Any) -> str:
    """The colour that shows behind an artist, as hex. The page under the figure is taken to be white."""
    layers = []
    axes, figure = artist.axes, artist.figure
    if axes is not None and axes.axison and axes.get_frame_on():
        layers.append(axes.patch)
    while figure is not None:
        layers.append(figure.patch)
        figure = None if figure.figure is figure else getattr(figure, "_parent", figure.figure)
    return _seen([layer.get_facecolor() for layer in reversed(layers) if layer.get_visible()])


def theme_background() -> str:
    """The colour that the active style puts behind a new plot, as hex."""
    return _seen([matplotlib.rcParams["figure.facecolor"], matplotlib.rcParams["axes.facecolor"]])


def _seen(back_to_front: list[Any]) -> str:
    seen = np.ones(3)
    for layer in back_to_front:
        seen = crafted.color.blend(np.array(to_rgba(layer)), seen)
    return crafted.color.to_hex(seen)
