"""What the studio asks of Plotly: a figure for the browser to draw, and code that draws one."""

import json
from typing import Any

_INK_ON_DARK = "#e4e4e4"

_DRAW = """
window.craftedPreview = async (element, figure) => {
  const { width = 720, height = 500 } = figure.layout;
  const image = element.appendChild(new Image());
  image.src = await Plotly.toImage(figure, { format: "png", width, height, scale: 2 });
};
"""


def preview(chart: Any, background: str | None) -> dict[str, Any]:
    """The figure as JSON."""
    figure: dict[str, Any] = json.loads(chart.to_json())
    if background:
        figure["layout"] |= {"paper_bgcolor": background, "plot_bgcolor": background}
        figure["layout"].setdefault("font", {})["color"] = _INK_ON_DARK
    return figure


def preview_script() -> str:
    """plotly.js, from Plotly's own Python package, and the function that draws with it."""
    from plotly.offline import get_plotlyjs

    return f"{get_plotlyjs()}\n;{_DRAW}"


def code(spec: str, pick: str | None = None) -> str:
    """Python that draws ``z`` with a colour bar."""
    if pick is not None:
        arguments = ", ".join(filter(None, [spec, "z", pick]))
        package, colors = "crafted_plotly", f"**crafted_plotly.pick({arguments})"
    elif spec.startswith('"crafted:'):
        package, colors = "crafted", f"color_continuous_scale={spec}"
    else:
        package, colors = "crafted_plotly", f"color_continuous_scale=crafted_plotly.colorscale({spec})"
    return f"import {package}\nimport plotly.express as px\nchart = px.imshow(z, {colors})\nchart"
