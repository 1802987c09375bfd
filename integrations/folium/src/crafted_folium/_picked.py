"""A Pick as one of branca's colormaps."""

from typing import Any

import numpy as np
from branca.colormap import LinearColormap, StepColormap
from branca.element import MacroElement, Template

import crafted
from crafted_folium._legend import Style, legend_html

_SMOOTH = np.linspace(0, 1, 256)


def picked(chosen: crafted.Pick, caption: str, style: Style | None = None) -> Any:
    """A StepColormap for classes and categories, and else a LinearColormap."""
    fitted = chosen.fitted
    if fitted.discrete:
        make, colors, index = PickedSteps, fitted.colors, chosen.numbers(chosen.edges)
    else:
        make, colors, index = PickedLinear, fitted(_SMOOTH), chosen.numbers(chosen.values(_SMOOTH))
    low, *_, high = index = index.tolist()
    colormap = make(colors.tolist(), index=index, vmin=low, vmax=high, caption=caption)
    colormap.chosen = chosen
    colormap.style = style or Style()
    return colormap


class _Picked:
    """The Pick gives the colours, and the legend is crafted's: branca's is linear, and prints every digit."""

    chosen: crafted.Pick
    style: Style
    caption: str

    _template = Template(
        """
        {% macro script(this, kwargs) %}
            var {{ this.get_name() }} = L.control({position: "topright"});
            {{ this.get_name() }}.onAdd = function () {
                var holder = L.DomUtil.create("div");
                holder.innerHTML = {{ this._repr_html_() | tojson }};
                return holder;
            };
            {{ this.get_name() }}.addTo({{ this.map_name() }});
        {% endmacro %}
        """
    )

    def rgba_floats_tuple(self, x: Any) -> tuple[float, ...]:
        """A missing value gets the map's bad colour, or none."""
        return tuple(self.chosen([np.nan if x is None else x])[0].tolist())

    def rgba_bytes_tuple(self, x: Any) -> tuple[int, ...]:
        return tuple(round(channel * 255) for channel in self.rgba_floats_tuple(x))

    def render(self, **kwargs: Any) -> None:
        MacroElement.render(self, **kwargs)  # branca's own would also fetch d3.

    def map_name(self) -> str:
        """The variable of the Leaflet map that holds this, perhaps through layers."""
        element: Any = self
        while element._parent is not None and element._name != "Map":
            element = element._parent
        return str(element.get_name())

    def _repr_html_(self) -> str:
        return legend_html(self.chosen, self.caption, self.style)


class PickedLinear(_Picked, LinearColormap):  # type: ignore[misc]
    """A smooth map on any of crafted's scales."""


class PickedSteps(_Picked, StepColormap):  # type: ignore[misc]
    """Classes or categories."""
