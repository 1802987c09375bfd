"""``crafted.apply`` for a map, or for one of its layers."""

from collections.abc import Callable
from typing import Any

import folium
import numpy as np

import crafted
from crafted_folium._layers import Coloring, Feature, features, find_colorings, walk
from crafted_folium._legend import Style
from crafted_folium._picked import picked

_DARK_TILES = "#1b1b1b"  # Between the land and the sea of CartoDB's dark_matter.
_NO_DATA = "#999999"
_LEAFLETS_FILL_OPACITY = 0.2


def apply(chart: Any, choose: Callable[..., crafted.Pick]) -> Any:
    """Recolour in place, and put a new legend where there was one."""
    if not hasattr(chart, "_children"):
        raise crafted.BadValueError(f"expected a folium map or layer, not a {type(chart).__name__}.")
    scales: dict[object, list[Coloring]] = {}
    for coloring in find_colorings(chart):
        scales.setdefault(coloring.shared, []).append(coloring)
    if not scales:
        raise crafted.BadValueError(
            f"found nothing to colour in this {type(chart).__name__}. It needs a Choropleth with data, "
            "a layer from explore(column), or a GeoJson whose style_function calls a branca colormap."
        )
    background = _dark_background(chart)
    picks = [
        choose(list(map(_data, group)), background=background, marks=all(map(_is_drawn_small, group)))
        for group in scales.values()
    ]
    styles = [
        [_Restyled(coloring, chosen) for coloring in group]
        for group, chosen in zip(scales.values(), picks, strict=True)
    ]
    for group, chosen in zip(styles, picks, strict=True):
        for restyled in group:
            restyled.coloring.layer.style_function = restyled
        _replace_legend(group, chosen, background)
    return chart


def _dark_background(chart: Any) -> str | None:
    """Tiles cannot be seen from here, but the dark ones say so in their names."""
    shown = [each for each in walk(chart.get_root()) if isinstance(each, folium.TileLayer) and each.show]
    bases = [each for each in shown if not each.overlay]
    return _DARK_TILES if bases and "dark" in f"{bases[-1].tiles} {bases[-1].tile_name}".lower() else None


def _is_drawn_small(coloring: Coloring) -> bool:
    """Whether the layer is points and lines, with no areas."""
    shapes = ((each.get("geometry") or each).get("type", "") for each in features(coloring.layer))
    return not any("Polygon" in shape for shape in shapes)


def _data(coloring: Coloring) -> Any:
    if coloring.dtype is None:
        return np.array(coloring.values, dtype=object)
    import pandas as pd

    return pd.Series(coloring.values, dtype=object).astype(coloring.dtype)


class _Restyled:
    """A layer's own style function, with the colours of a pick in place of the old ones."""

    def __init__(self, coloring: Coloring, chosen: crafted.Pick) -> None:
        current = coloring.layer.style_function
        self.coloring = coloring
        self.missing: str | None = None
        self.opacity = 1.0
        self._original: Callable[[Feature], Any] = getattr(current, "_original", current)
        self._colors: list[tuple[Feature, str | None]] = []

        positions = chosen.positions(_data(coloring))
        rows = chosen.fitted(positions)[:, : 4 if chosen.fitted.has_alpha else 3]
        for feature, value, position, row in zip(
            features(coloring.layer), coloring.values, positions, rows, strict=True
        ):
            style = self._original(feature)
            if np.isnan(position):
                color = _no_data(value, style.get(coloring.keys[0]), chosen)
                self.missing = color if _opacity(feature, style, coloring) else None
            else:
                color, self.opacity = crafted.color.to_hex(row), _opacity(feature, style, coloring)
            self._colors.append((feature, color))
        self._by_id: dict[int, str | None] = {}

    def __call__(self, feature: Feature) -> dict[str, Any]:
        if id(feature) not in self._by_id:  # Also in a copy of the map, whose features are other objects.
            self._by_id = {id(each): color for each, color in self._colors}
        style = dict(self._original(feature))
        if color := self._by_id.get(id(feature)):
            style |= dict.fromkeys(self.coloring.keys, color)
        return style


def _no_data(value: Any, own: str | None, chosen: crafted.Pick) -> str:
    """The colour of a feature that has no place on the scale.

    The layer's own stays, unless it would pass for a value: folium's black, or that of zero on a log scale.
    """
    if chosen.fitted.bad:
        return crafted.color.to_hex(chosen.fitted.bad)
    has_value = value is not None and value == value
    return _NO_DATA if has_value or own in (None, "black") else own


def _opacity(feature: Feature, style: dict[str, Any], coloring: Coloring) -> float:
    lines = "LineString" in (feature.get("geometry") or feature).get("type", "")
    if lines or "fillColor" not in coloring.keys:
        return float(style.get("opacity", 1))
    return float(style.get("fillOpacity", _LEAFLETS_FILL_OPACITY))


def _replace_legend(group: list[_Restyled], chosen: crafted.Pick, background: str | None) -> None:
    first = group[0].coloring
    missing = next((each.missing for each in group if each.missing), None)
    legend = picked(chosen, first.caption, Style(group[0].opacity, background, missing))
    owner = first.layer._parent
    for restyled in group:
        for old in restyled.coloring.old_legends:
            # A map that has been shown also keeps each element's script, and a Choropleth's has moved.
            for holder in filter(None, [owner, old._parent, getattr(owner.get_root(), "script", None)]):
                holder._children.pop(old.get_name(), None)
        restyled.coloring.old_legends = [legend]
    if isinstance(owner, folium.Choropleth):
        owner.color_scale = legend
    if first.legend:
        owner.add_child(legend)
