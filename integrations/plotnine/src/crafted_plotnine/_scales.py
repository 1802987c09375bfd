"""A Pick as one of plotnine's scales."""

import functools
from typing import Any

import numpy as np
import pandas as pd
from mizani.bounds import rescale_mid
from plotnine import scale_fill_cmap, scale_fill_cmap_d, scale_fill_manual

import crafted
from crafted_plotnine._convert import Palette


def scale_for(chosen: crafted.Pick, **arguments: Any) -> Any:
    """``arguments`` are those of any scale, among them ``aesthetics``."""
    if bad := chosen.fitted.bad:
        arguments["na_value"] = crafted.color.to_hex(bad)
    if chosen.categories:
        return _for_categories(chosen, arguments)
    if chosen.vmin is None or chosen.vmax is None:
        return _without_limits(chosen, arguments)

    # The scale runs from 0 to 1 along its colour bar, where every class is equally large.
    ticks = chosen.bar_positions(chosen.ticks)
    bar = chosen.fitted.replace(stops=None) if chosen.fitted.discrete else chosen.fitted
    scale = PickedScale(limits=(0, 1), breaks=ticks.tolist(), labels=list(chosen.bar_labels), **arguments)
    scale.palette = Palette(bar).continuous_palette
    scale.chosen = chosen
    return scale


def _for_categories(chosen: crafted.Pick, arguments: dict[str, Any]) -> Any:
    colors = chosen.categories
    by_number = sorted(colors, key=lambda value: chosen.numbers([value])[0])
    arguments.setdefault("labels", dict(zip(by_number, chosen.labels, strict=True)))
    scale = CategoryScale(colors, **arguments)
    scale.limits = functools.partial(_in_order, list(colors))
    scale.chosen = chosen
    return scale


def _in_order(categories: list[Any], drawn: list[Any]) -> list[Any]:
    """The legend lists only what is drawn. A value that the pick has not met gets the colour of NaN."""
    known = [value for value in categories if value in drawn]
    return known + [value for value in drawn if value not in known]


def _without_limits(chosen: crafted.Pick, arguments: dict[str, Any]) -> Any:
    colormap = chosen.fitted
    if colormap.kind == "qualitative":
        scale = OpenCategoryScale(**arguments)
        scale.palette = Palette(
            colormap.name if crafted.is_name(colormap.name) else colormap
        ).discrete_palette
        return scale
    if chosen.scale not in ("linear", "log"):
        raise crafted.BadValueError(f"a {chosen.scale} scale needs data.")
    scale = OpenScale(trans="log10" if chosen.log else None, **arguments)
    scale.palette = Palette(colormap).continuous_palette
    if chosen.vcenter is not None:
        scale.rescaler = functools.partial(rescale_mid, mid=chosen.vcenter)
    return scale


class _FillOrColor:
    """A scale for both aesthetics drops the one that the plot does not map, whose legend would fail."""

    aesthetics: list[str]
    guide: Any
    _mapped: frozenset[str] = frozenset()

    def _columns(self, df: Any) -> list[str]:
        return [each for each in self.aesthetics if each in df.columns]

    def train_df(self, df: Any) -> None:
        self._mapped |= set(self._columns(df))
        super().train_df(df)  # type: ignore[misc]

    def map_df(self, df: Any) -> Any:
        if not self._mapped:
            self.guide = None
        self.aesthetics = [each for each in self.aesthetics if each in self._mapped] or self.aesthetics
        return self._colored(df)

    def _colored(self, df: Any) -> Any:
        return super().map_df(df)  # type: ignore[misc]


class OpenScale(_FillOrColor, scale_fill_cmap):  # type: ignore[misc]
    """plotnine finds the limits."""


class OpenCategoryScale(_FillOrColor, scale_fill_cmap_d):  # type: ignore[misc]
    """plotnine finds the categories."""


class CategoryScale(_FillOrColor, scale_fill_manual):  # type: ignore[misc]
    """A manual scale whose categories may also be numbers."""

    def train(self, x: Any, drop: bool = True) -> None:
        super().train(pd.Series(x, dtype="category"), drop=True)


class PickedScale(_FillOrColor, scale_fill_cmap):  # type: ignore[misc]
    """The Pick colours the data, on whichever scale it chose. plotnine draws only the legend."""

    chosen: crafted.Pick

    def train(self, x: Any) -> None:
        super().train(np.array([0.0, 1.0]))

    def _colored(self, df: Any) -> Any:
        for column in self._columns(df):
            colors = Palette(self.chosen.fitted).continuous_palette(self.chosen.positions(df[column]))
            df[column] = [color or self.na_value for color in colors]
        return df
