"""``crafted.apply`` for a plot, or for several side by side."""

import copy
import warnings
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from plotnine import geom_point, ggplot, scale_fill_identity
from plotnine.composition import Compose
from plotnine.scales.scale_discrete import scale_discrete

import crafted
from crafted_plotnine._charts import background_of
from crafted_plotnine._convert import COLOR_AESTHETICS
from crafted_plotnine._scales import scale_for

_Choose = Callable[..., crafted.Pick]


def apply(chart: Any, choose: _Choose) -> Any:
    """A new plot, as adding anything to a plot gives."""
    if not isinstance(chart, ggplot | Compose):
        raise crafted.BadValueError(f"expected a plotnine plot, not a {type(chart).__name__}.")
    new = copy.deepcopy(chart)
    recolored = [_recolor(plot, choose) for plot in _plots(new)]
    if not any(recolored):
        raise crafted.BadValueError(
            'found nothing to colour in this plot. Map a column to fill or color, as in aes(fill="z").'
        )
    return new


def _plots(chart: Any) -> Iterator[Any]:
    if isinstance(chart, ggplot):
        yield chart
    else:
        for item in chart:
            yield from _plots(item)


def _recolor(plot: Any, choose: _Choose) -> bool:
    columns = _mapped_columns(plot)
    background = background_of(plot.theme)
    for aesthetics in _sharing(columns):
        old = next(filter(None, map(plot.scales.get_scales, aesthetics)), None)
        found = _settled_by(old)
        data = [part for aesthetic in aesthetics for part in columns[aesthetic]]
        chosen = choose(data, background=background, marks=_is_drawn_small(plot, aesthetics), **found)
        scale = scale_for(chosen, aesthetics=aesthetics, **_kept_from(old, chosen))
        scale.settled = found
        _remove_scales(plot, aesthetics)
        plot.scales.append(scale)
    return bool(columns)


def _is_drawn_small(plot: Any, aesthetics: list[str]) -> bool:
    """``color`` alone is for points, lines and text. ``fill`` is for areas, unless there are only points."""
    return "fill" not in aesthetics or all(isinstance(layer.geom, geom_point) for layer in plot.layers)


def _sharing(columns: dict[str, list[Any]]) -> list[list[str]]:
    """Fill and color get one scale if they show the same variable, so that one legend explains both."""
    if len(columns) == 2:
        fill, color = (_distinct(parts) for parts in columns.values())
        if fill == color:
            return [list(columns)]
    return [[aesthetic] for aesthetic in columns]


def _distinct(parts: list[Any]) -> set[Any]:
    return {value for part in parts for value in part.dropna().unique()}


def _remove_scales(plot: Any, aesthetics: list[str]) -> None:
    for scale in plot.scales:
        scale.aesthetics = [each for each in scale.aesthetics if each not in aesthetics]
    plot.scales[:] = [scale for scale in plot.scales if scale.aesthetics]


class _Recorder(scale_fill_identity):  # type: ignore[misc]
    """A scale that only keeps what it is shown."""

    seen: dict[str, list[Any]]

    def train_df(self, df: Any) -> None:
        for aesthetic in self.aesthetics:
            if aesthetic in df.columns and df[aesthetic].notna().any():
                self.seen.setdefault(aesthetic, []).append(df[aesthetic].copy())

    def map_df(self, df: Any) -> Any:
        return df.assign(**{each: "black" for each in self.aesthetics if each in df.columns})


def _mapped_columns(plot: Any) -> dict[str, list[Any]]:
    """Each layer's values for fill and for color, once expressions and statistics have been worked out."""
    literal = [each for each in COLOR_AESTHETICS if "identity" in type(plot.scales.get_scales(each)).__name__]
    aesthetics = [each for each in COLOR_AESTHETICS if each not in literal]
    if not aesthetics:
        return {}
    trial = copy.deepcopy(plot)
    if not hasattr(trial, "_build"):
        raise crafted.BadValueError(
            "this plotnine does not let crafted see a plot's values. Add crafted_plotnine.pick to it instead."
        )
    _remove_scales(trial, aesthetics)
    recorder = _Recorder(aesthetics=aesthetics)
    recorder.seen = {}
    trial.scales.append(recorder)
    with warnings.catch_warnings(action="ignore"):  # They come again when the plot is drawn.
        trial._build()
    return recorder.seen


def _settled_by(scale: Any) -> dict[str, Any]:
    """The options of ``pick`` that the user's own scale has settled."""
    if scale is None or isinstance(scale, scale_discrete):
        return {}
    if hasattr(scale, "chosen"):  # The limits of an earlier pick are not the user's.
        return dict(getattr(scale, "settled", {}))
    found: dict[str, Any] = {"scale": "log"} if scale.is_log_scale else {}
    if np.iterable(scale.limits):
        for key, limit in zip(("vmin", "vmax"), scale.limits, strict=True):
            found[key] = None if limit is None else scale.inverse([limit])[0]
    return found


def _kept_from(scale: Any, chosen: crafted.Pick) -> dict[str, Any]:
    """What the user said of the legend, as far as it still applies."""
    if scale is None:
        return {}
    kept = {"name": scale.name, "na_value": scale.na_value}
    same_sort = isinstance(scale, scale_discrete) == bool(chosen.categories)
    if same_sort or scale.guide is None:
        kept["guide"] = scale.guide
    if same_sort and chosen.categories:
        kept |= {key: value for key in ("breaks", "labels") if (value := getattr(scale, key)) is not True}
    return kept
