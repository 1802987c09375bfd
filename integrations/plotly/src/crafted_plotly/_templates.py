"""A crafted name as a Plotly template, alone or joined to others."""

from typing import Any

import crafted
from crafted_plotly._background import find_background
from crafted_plotly._convert import color_sequence, colorscale, even_colorscale

# Plotly's own templates give these traces a scale of their own, which only the like can overrule.
_TRACES = ("contour", "heatmap", "histogram2d", "histogram2dcontour", "surface", "choropleth")


def has_name(value: object) -> bool:
    """Whether this is a crafted name, or several templates joined of which one is."""
    return isinstance(value, str) and any(map(crafted.is_name, value.split("+")))


def look_up(name: str) -> Any:
    import plotly.io as pio

    return pio.templates[name]


def teach(templates: Any) -> None:
    """Make ``plotly.io.templates`` answer for crafted names, without listing them."""

    class TemplatesConfig(type(templates)):  # type: ignore[misc]
        def _is_ours(self, item: object) -> bool:
            return has_name(item) and not super().__contains__(item)

        def _split(self, item: str) -> list[str]:
            """A plus also joins colours: after a crafted name, what is no template is a colour."""
            names: list[str] = []
            for part in item.split("+"):
                known = super().__contains__(part) or crafted.is_name(part)
                if names and crafted.is_name(names[-1]) and not known:
                    names[-1] += "+" + part
                else:
                    names.append(part)
            return names

        def __getitem__(self, item: Any) -> Any:
            if not self._is_ours(item):
                return super().__getitem__(item)
            names = self._split(item)
            others = [self[name].layout for name in reversed(names) if not self._is_ours(name)]
            background = find_background(others)
            parts = [_template(name, background) if self._is_ours(name) else self[name] for name in names]
            return self.merge_templates(*parts)

        def __contains__(self, item: Any) -> bool:
            if not self._is_ours(item):
                return bool(super().__contains__(item))
            try:
                self[item]
            except (crafted.BadValueError, KeyError):
                return False
            return True

    templates.__class__ = TemplatesConfig


def _template(name: str, background: str) -> Any:
    from plotly.graph_objects import layout

    themed = crafted.pick(name, theme_background=background).colormap
    colormap = crafted.get(name) if themed == crafted.pick(name).colormap else themed
    if colormap.kind == "qualitative":
        return layout.Template(layout={"colorway": color_sequence(colormap)})
    scales = dict.fromkeys(("sequential", "sequentialminus", "diverging"), even_colorscale(colormap))
    data = {trace: [{"colorscale": colorscale(colormap)}] for trace in _TRACES}
    return layout.Template(layout={"colorscale": scales}, data=data)
