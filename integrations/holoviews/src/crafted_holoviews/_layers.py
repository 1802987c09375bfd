"""Finding what a HoloViews chart colours, and by which values."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import holoviews as hv
import numpy as np

import crafted

# The style options that may name a dimension, the likeliest first.
_COLOR_OPTIONS = (
    *("color", "c", "fill_color", "facecolor", "facecolors", "line_color", "edgecolor", "edgecolors"),
    *("node_color", "edge_color", "box_fill_color", "violin_fill_color", "text_color"),
)
_GRIDS = (hv.Raster, hv.Image, hv.QuadMesh, hv.HeatMap, hv.Surface)
_SMALL = (
    hv.Points,
    hv.Scatter,
    hv.Scatter3D,
    hv.Curve,
    hv.Path,
    hv.Segments,
    hv.Spikes,
    hv.VectorField,
    hv.Graph,
    hv.Labels,
)
_AGGREGATES = (hv.HexTiles, hv.Bivariate)
_FILLED = (hv.Polygons, hv.Area, hv.HexTiles, hv.TriMesh)


@dataclass(frozen=True)
class Layer:
    """An element that has a colour scale.

    Attributes:
        element: The element.
        option: The style option that names the dimension; None if the element needs no telling.
        color: The dimension, as a ``dim`` expression; None if the values exist only once it is drawn.
    """

    element: Any
    option: str | None = None
    color: Any = None

    def values(self) -> Any:
        """A column is taken whole, to keep its categories."""
        element = self.element.nodes if self.option == "node_color" else self.element
        name = self.color.dimension.name
        if not self.color.ops and name in getattr(element.data, "columns", ()):
            return element.data[name]
        if isinstance(element, hv.Raster):  # It is too plain an element for expressions.
            values = element.dimension_values(name)
        else:
            values = self.color.apply(element, flat=True)
        nodata = element.get_dimension(name).nodata
        return values if nodata is None else np.ma.masked_equal(values, nodata)

    def kind(self) -> str:
        """NumPy's letter for the type of the values."""
        return "f" if self.color is None else str(np.asarray(self.values()).dtype.kind)

    def is_drawn_small(self) -> bool:
        """Whether it is points, lines or text, rather than areas. Some areas derive from those."""
        return isinstance(self.element, _SMALL) and not isinstance(self.element, _FILLED)

    def is_text(self) -> bool:
        return self.kind() in "OSU"


def elements(chart: Any) -> list[Any]:
    """Each once, with every frame of a HoloMap, and the frames that a DynamicMap has drawn."""
    return list({id(each): each for each in chart.traverse(specs=[hv.Element])}.values())


def options_of(element: Any, group: str, backend: str) -> dict[str, Any]:
    """Those of "style", "plot" or "norm", with the defaults."""
    return dict(hv.Store.lookup_options(backend, element, group).kwargs)


def find_layer(element: Any, backend: str) -> Layer | None:
    if isinstance(element, hv.RGB | hv.ImageStack) or not _is_drawn(element, backend):
        return None
    if isinstance(element, _AGGREGATES):
        return Layer(element)
    if isinstance(element, _GRIDS):
        return Layer(element, color=hv.dim(element.vdims[0])) if element.vdims else None
    if isinstance(element, hv.TriSurface):
        return Layer(element, color=hv.dim(element.kdims[2]))
    style = options_of(element, "style", backend)
    for option in filter(style.__contains__, _COLOR_OPTIONS):
        color = _as_dim(style[option], element.nodes if option == "node_color" else element)
        if color is not None:
            layer = Layer(element, option, color)
            return None if _are_colors(layer.values()) and not _has_key(style) else layer
    if isinstance(element, hv.Contours) and element.vdims and not _has_plain_color(element, backend):
        return Layer(element, color=hv.dim(element.vdims[0]))  # Polygons are Contours too.
    return None


def _is_drawn(element: Any, backend: str) -> bool:
    return type(element) in hv.Store.registry[backend]


def _as_dim(value: Any, element: Any) -> Any:
    if isinstance(value, str | hv.Dimension):
        dimension = element.get_dimension(value)
        return None if dimension is None else hv.dim(dimension)
    return value if isinstance(value, hv.dim) and value.applies(element) else None


def _has_key(style: dict[str, Any]) -> bool:
    return isinstance(style.get("cmap"), dict)


def _has_plain_color(element: Any, backend: str) -> bool:
    own = hv.Store.lookup_options(backend, element, "style", defaults=False).kwargs
    filled = isinstance(element, hv.Polygons)
    keys = ("color", "fill_color", "facecolor") if filled else ("color", "line_color", "edgecolor")
    return any(isinstance(own.get(key), str | tuple) for key in keys)


def _are_colors(values: Any) -> bool:
    """HoloViews draws a column of colours as it is."""
    flat = np.asarray(values).ravel()
    if flat.dtype.kind not in "OU":
        return False
    css = crafted.color.named_colors()
    return all(isinstance(each, str) and (each.startswith(("#", "rgb")) or each in css) for each in flat)


def side_histograms(chart: Any, layers: list[Layer]) -> Iterator[Any]:
    """Those that ``hist()`` has put beside the layers."""
    drawn = {id(layer.element) for layer in layers}
    for adjoint in chart.traverse(specs=[hv.AdjointLayout]):
        if drawn & set(map(id, elements(adjoint.main))):
            yield from (each for each in elements(adjoint) if isinstance(each, hv.Histogram))


def cycled(chart: Any, backend: str) -> Iterator[tuple[Any, Any, list[str]]]:
    """The layers of overlays that take turns at colours: each one's label, element and style options."""
    for overlay in chart.traverse(specs=[hv.NdOverlay, hv.Overlay]):
        for key, element in overlay.data.items():
            if not isinstance(element, hv.Element) or isinstance(element, hv.Annotation):
                continue
            if isinstance(overlay, hv.NdOverlay):
                label = key[0] if len(key) == 1 else ", ".join(map(str, key))
            else:
                label = element.label or ".".join(key)
            style = options_of(element, "style", backend)
            if options := [name for name, value in style.items() if isinstance(value, hv.Cycle)]:
                yield label, element, options
