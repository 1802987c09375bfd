"""Finding where a Bokeh chart uses its colour mappers, and the columns that they map."""

import dataclasses
import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

import crafted

_GLYPHS = ("glyph", "selection_glyph", "nonselection_glyph", "hover_glyph", "muted_glyph")
_COLORS = ("fill_color", "line_color", "hatch_color", "text_color", "background_fill_color")
_POSITIONS = " (crafted)"  # Ends the name of a column of positions, after that of the values it is for.


@dataclass(frozen=True)
class Use:
    """One property of a glyph that is coloured by a mapper.

    Attributes:
        name: The property; "image" for an image.
        column: The column of true values, or None if the browser works them out.
    """

    plot: Any
    source: Any
    glyph: Any
    name: str
    mapper: Any
    column: str | None

    def read(self) -> Any:
        """The true values, or None if only the browser has them."""
        from bokeh.models import GeoJSONDataSource, WebDataSource

        if self.column is None or isinstance(self.source, WebDataSource):
            return None
        if isinstance(self.source, GeoJSONDataSource):
            return [_properties(each).get(self.column) for each in _features(json.loads(self.source.geojson))]
        if self.column not in self.source.data:
            raise crafted.BadValueError(
                f'a glyph is coloured by "{self.column}", which its data source lacks.'
            )
        return self.source.data[self.column]

    def write_positions(self, positions: Any) -> None:
        """Add a column beside the true values, which stay for hover; or remove it, given None."""
        column = f"{self.column}{_POSITIONS}"
        if hasattr(self.source, "geojson"):
            if positions is not None:
                collection = json.loads(self.source.geojson)
                for feature, position in zip(_features(collection), positions, strict=True):
                    place = float(position) if np.isfinite(position) else None
                    feature["properties"] = _properties(feature) | {column: place}
                self.source.geojson = json.dumps(collection)
        elif positions is not None:
            self.source.data[column] = positions
        elif column in self.source.data:
            del self.source.data[column]

    def set_mapper(self, mapper: Any, *, by_position: bool = False) -> None:
        from bokeh.core.properties import field

        column = f"{self.column}{_POSITIONS * by_position}"
        if self.name == "image":
            self.glyph.color_mapper = mapper
            if self.column is not None and _column(self.glyph.image) != column:
                self.glyph.image = field(column)
        elif self.column is None:
            setattr(
                self.glyph, self.name, dataclasses.replace(getattr(self.glyph, self.name), transform=mapper)
            )
        else:
            setattr(self.glyph, self.name, field(column, mapper))


def find_models(chart: Any) -> list[Any]:
    """Every model of a plot, layout, renderer or document, in the order in which they were made."""
    from bokeh.document import Document
    from bokeh.model import Model

    if not isinstance(chart, Model | Document):
        raise crafted.BadValueError(f"expected a Bokeh plot or layout, not a {type(chart).__name__}.")
    models = chart.models if isinstance(chart, Document) else chart.references()
    return sorted(models, key=lambda model: (len(model.id), model.id))


def find_plots(models: list[Any]) -> dict[Any, Any]:
    """The plot that each renderer is drawn in."""
    from bokeh.models import Plot
    from bokeh.models.renderers.graph_renderer import GraphRenderer

    plots: dict[Any, Any] = {}
    for plot in (model for model in models if isinstance(model, Plot)):
        for renderer in plot.renderers:
            inner = (
                (renderer.node_renderer, renderer.edge_renderer)
                if isinstance(renderer, GraphRenderer)
                else ()
            )
            plots |= dict.fromkeys([renderer, *inner], plot)
    return plots


def find_uses(models: list[Any], plots: dict[Any, Any]) -> Iterator[Use]:
    from bokeh.models import CategoricalColorMapper, ContinuousColorMapper, Image
    from bokeh.models.renderers.glyph_renderer import GlyphRenderer

    for renderer in (model for model in models if isinstance(model, GlyphRenderer)):
        for glyph in glyphs_of(renderer):
            for name in ("image",) if isinstance(glyph, Image) else color_names(glyph):
                spec = getattr(glyph, name)
                mapper = glyph.color_mapper if name == "image" else getattr(spec, "transform", None)
                if isinstance(mapper, ContinuousColorMapper | CategoricalColorMapper):
                    column = _column(spec)
                    column = column and column.removesuffix(_POSITIONS)
                    yield Use(plots.get(renderer), renderer.data_source, glyph, name, mapper, column)


def glyphs_of(renderer: Any) -> list[Any]:
    """The glyph, and those that stand in for it when it is selected, hovered over or muted."""
    glyphs = (getattr(renderer, name, None) for name in _GLYPHS)
    return [glyph for glyph in glyphs if glyph is not None and not isinstance(glyph, str)]


def is_drawn_small(glyph: Any) -> bool:
    """Whether the glyph draws points, lines or text, rather than areas."""
    from bokeh.models import Circle, Image, Scatter

    is_area = isinstance(glyph, Image) or "fill_color" in glyph.properties()
    return isinstance(glyph, Circle | Scatter) or not is_area


def color_names(glyph: Any) -> list[str]:
    return [name for name in _COLORS if name in glyph.properties()]


def _column(spec: Any) -> str | None:
    return spec if isinstance(spec, str) else getattr(spec, "field", None)


def _features(collection: Any) -> Iterable[Any]:
    return list(collection.get("features", [collection]))


def _properties(feature: Any) -> dict[str, Any]:
    return dict(feature.get("properties") or {})
