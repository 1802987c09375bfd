"""What the studio asks of matplotlib: a picture of a chart, and code that draws one."""

import contextlib
import io
import sys
from typing import Any

_LONGEST_SIDE = 1400  # In pixels.


def preview(chart: Any, background: str | None) -> bytes:
    """A figure, or anything that is part of one or holds one, as a PNG file."""
    holder = chart.figure if hasattr(chart, "figure") else chart.fig  # xarray's grids have only the latter.
    figure = holder.figure  # From a subfigure to the whole.
    file = io.BytesIO()
    try:
        dpi = _LONGEST_SIDE / max(figure.get_size_inches())
        figure.savefig(file, format="png", dpi=dpi, bbox_inches="tight", pil_kwargs={"compress_level": 1})
    finally:
        if pyplot := sys.modules.get("matplotlib.pyplot"):
            pyplot.close(figure)  # Or a notebook would show every version under the next cell.
    return file.getvalue()


def preview_theme(background: str | None) -> contextlib.AbstractContextManager[object]:
    """matplotlib fixes the colours of text and axes as it draws them."""
    if background is None or not sys.modules.get("matplotlib"):
        return contextlib.nullcontext()
    import matplotlib.style

    grounds = dict.fromkeys(["figure.facecolor", "axes.facecolor", "savefig.facecolor"], background)
    return matplotlib.style.context(["dark_background", grounds])


def code(spec: str, pick: str | None = None) -> str:
    """Python that draws ``z`` with a colour bar."""
    if pick is not None:
        arguments = ", ".join(filter(None, [spec, "z", pick]))
        package, colors = "crafted_matplotlib", f"**crafted_matplotlib.pick({arguments})"
    elif spec.startswith('"crafted:'):
        package, colors = "crafted", f"cmap={spec}"
    else:
        package, colors = "crafted_matplotlib", f"cmap=crafted_matplotlib.cmap({spec})"
    return f"import {package}\nimport matplotlib.pyplot as plt\nplt.imshow(z, {colors})\nplt.colorbar()"
