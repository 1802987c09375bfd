"""``apply`` for what a Bokeh chart colours by number."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

import crafted
from crafted_bokeh import _mappers
from crafted_bokeh._background import find_background
from crafted_bokeh._convert import extremes
from crafted_bokeh._ticks import TICKER_NAME, carried_ticks, carry_ticks, drop_ticks
from crafted_bokeh._uses import Use, is_drawn_small

Choose = Callable[..., crafted.Pick]
Change = Callable[[], None]

_SCALE_OF_MAPPER = {"LogColorMapper": "log", "EqHistColorMapper": "quantile"}
_SAME_LIMIT = 1e-7  # Of the range: a limit this near the data's end differs only by rounding.
_ANY_RAMP = crafted.Colormap(["white", "black"], kind="sequential")  # For a pick that only finds limits.


@dataclass(frozen=True)
class _Settings:
    """What the user set on a mapper, as against what an earlier ``apply`` did."""

    low: float | None
    high: float | None
    scale: str | None


@dataclass(frozen=True)
class Scale:
    """Glyphs and bars that share their colours."""

    uses: list[Use] = field(default_factory=list)
    bars: list[Any] = field(default_factory=list)


def find_scales(models: list[Any], uses: list[Use]) -> list[Scale]:
    """Glyphs share a scale if they share a mapper, or have mappers of one type with the same limits."""
    from bokeh.models import ContinuousColorMapper
    from bokeh.models.annotations.legends import ColorBar

    scales: dict[object, Scale] = {}
    for use in uses:
        if isinstance(use.mapper, ContinuousColorMapper):
            scales.setdefault(_key(use.mapper), Scale()).uses.append(use)
    for bar in (model for model in models if isinstance(model, ColorBar)):
        if isinstance(bar.color_mapper, ContinuousColorMapper):
            # A bar is often given a mapper of its own, with limits, beside a glyph's that has none.
            alike = [each for each in scales.values() if _same_palette(each.uses[0].mapper, bar.color_mapper)]
            if scale := scales.get(_key(bar.color_mapper)) or (alike[0] if len(alike) == 1 else None):
                scale.bars.append(bar)
    return list(scales.values())


def plan(scale: Scale, choose: Choose) -> Change:
    """Pick for the scale, and warn of what cannot be set. Nothing changes until the result is called."""
    first, own = scale.uses[0], _settings(scale.uses[0].mapper)
    columns = {(use.source, use.column): use for use in scale.uses}.values()
    values = [use.read() for use in columns]
    found: dict[str, Any] = {
        # An image hides its background.
        "theme_background" if first.name == "image" else "background": find_background(first.plot),
        "marks": any(is_drawn_small(use.glyph) for use in scale.uses),
    }
    in_python = all(each is not None for each in values)
    if in_python:
        parts = [part for use, each in zip(columns, values, strict=True) for part in _parts(use, each)]
        chosen = choose(parts, scale=own.scale, **found, **_limits_that_matter(parts, own))
    else:
        limits = {} if None in (own.low, own.high) else {"vmin": own.low, "vmax": own.high}
        chosen = choose(None, log=own.scale == "log" or None, **found, **limits)
    if chosen.vmin is None:
        crafted.warn(
            "a glyph's values exist only in the browser, so its colours are set, but its limits, centre and "
            "ticks are left to Bokeh. Give vmin and vmax to set those too."
        )

    bins = _mappers.exact_bins(chosen)
    by_position = in_python and not (bins and _mappers.suits_bar(chosen, bins))
    used = _mappers.position_bins(chosen) if by_position else bins or _mappers.fine_bins(chosen)
    positions = [
        _positions(chosen, *each) if by_position else None for each in zip(columns, values, strict=True)
    ]

    def change() -> None:
        mapper = _renew(first.mapper, chosen, used, by_position)
        for use, column in zip(columns, positions, strict=True):
            if column is not None:
                use.write_positions(column)
        for use in scale.uses:
            use.set_mapper(mapper, by_position=by_position)
        for use in columns if in_python and not by_position else ():
            use.write_positions(None)
        for bar in scale.bars:
            _mend_bar(
                bar, mapper, keeps_ticker=not by_position and not chosen.edges and chosen.unit == "number"
            )

    return change


def _key(mapper: Any) -> object:
    own = _settings(mapper)
    return mapper if own.low is None or own.high is None else own


def _same_palette(one: Any, other: Any) -> bool:
    return list(one.palette) == list(other.palette)


def _settings(mapper: Any) -> _Settings:
    earlier: _Settings
    earlier, limits = getattr(mapper, "_crafted_settings", (None, None))  # type: ignore[assignment]
    if limits == (mapper.low, mapper.high):
        return earlier
    scale = earlier.scale if limits else _SCALE_OF_MAPPER.get(type(mapper).__name__)
    low, high = mapper.low, mapper.high
    if low is not None and high is not None and low >= high:  # Reversed, or all the values are equal.
        low, high = (high, low) if low > high else (None, None)
    return _Settings(None if scale == "log" and low is not None and low <= 0 else low, high, scale)


def _parts(use: Use, values: Any) -> list[Any]:
    """A column of images holds an array for each."""
    if use.name == "image":
        return [np.asanyarray(image) for image in values]
    return [values if hasattr(values, "dtype") else np.asarray(values)]


def _limits_that_matter(parts: list[Any], own: _Settings) -> dict[str, float]:
    """``linear_cmap`` demands limits, and most people give the data's ends, which settle nothing."""
    if own.low is None and own.high is None:
        return {}
    plain = crafted.pick(_ANY_RAMP, parts)
    if plain.categories:
        return {}
    low, high = plain.numbers([plain.vmin, plain.vmax])
    given = {"vmin": (own.low, low), "vmax": (own.high, high)}
    return {
        key: limit
        for key, (limit, end) in given.items()
        if limit is not None and math.isfinite(limit) and abs(limit - end) > _SAME_LIMIT * (high - low)
    }


def _positions(chosen: crafted.Pick, use: Use, values: Any) -> Any:
    found = [_mappers.positions(chosen, part).astype(np.float32) for part in _parts(use, values)]
    return found if use.name == "image" else found[0]


def _renew(old: Any, chosen: crafted.Pick, bins: _mappers.Bins, by_position: bool) -> Any:
    """The old mapper if it can serve, so that callbacks which hold it go on working; or else a new one."""
    own = _settings(old)
    colors = {name: getattr(old, name) for name in ("nan_color", "low_color", "high_color")}
    properties = colors | extremes(chosen.fitted) | bins.properties
    if type(old) is bins.mapper_type and not by_position:
        mapper = old
        mapper.update(**properties)
    else:
        mapper = bins.mapper_type(name=old.name, tags=list(old.tags), **properties)
    mapper._crafted_settings = own, (mapper.low, mapper.high)
    if chosen.vmin is None:
        drop_ticks(mapper)
    else:
        carry_ticks(mapper, chosen, _mappers.tick_positions(chosen) if by_position else None)
    return mapper


def _mend_bar(bar: Any, mapper: Any, *, keeps_ticker: bool) -> None:
    """``keeps_ticker`` says that ticks of the user's own would still be true."""
    if mapper is not bar.color_mapper:
        bar.update(color_mapper=mapper, display_low=None, display_high=None)
    is_users = bar.ticker != "auto" and bar.ticker.name != TICKER_NAME
    if not (is_users and keeps_ticker):
        ticks = carried_ticks(mapper, has_formatter=bar.formatter != "auto")
        bar.update(**ticks or {"ticker": "auto", "major_label_overrides": {}})
