"""What the studio asks of plotnine: a picture of a plot, and code that draws one."""

import io
from typing import Any

_DPI = 200
_INK_ON_DARK = "#e4e4e4"
_GRID_ON_DARK = "#ffffff22"

_CODE = """\
import crafted_plotnine
import numpy as np, pandas as pd, plotnine as p9
y, x = np.indices(z.shape)
cells = pd.DataFrame({{"x": x.ravel(), "y": -y.ravel(), "z": z.ravel()}})
chart = p9.ggplot(cells, p9.aes("x", "y", fill="z")) + p9.geom_raster() + {scale}
chart"""


def preview(chart: Any, background: str | None) -> bytes:
    """A plot or a composition as a PNG file."""
    import plotnine as p9

    if background:
        ground = p9.element_rect(fill=background, color=background)
        grid = p9.element_line(color=_GRID_ON_DARK)
        dark = p9.theme(
            **dict.fromkeys(["plot_background", "panel_background", "strip_background"], ground),
            **dict.fromkeys(["legend_background", "legend_key"], ground),
            **dict.fromkeys(["panel_grid_major", "panel_grid_minor"], grid),
            **dict.fromkeys(["text", "axis_text", "strip_text"], p9.element_text(color=_INK_ON_DARK)),
        )
        chart = chart + dark if isinstance(chart, p9.ggplot) else chart & dark
    file = io.BytesIO()
    chart.save(file, format="png", dpi=_DPI, verbose=False)
    return file.getvalue()


def code(spec: str, pick: str | None = None) -> str:
    """Python that draws ``z`` with a colour bar."""
    if pick is not None:
        return _CODE.format(scale=f"crafted_plotnine.pick({', '.join(filter(None, [spec, 'z', pick]))})")
    if spec.startswith('"crafted:'):
        return _CODE.format(scale=f"p9.scale_fill_cmap({spec})").replace("crafted_plotnine", "crafted", 1)
    return "import crafted\n" + _CODE.format(scale=f"crafted_plotnine.pick(crafted.get({spec}))")
