"""What the studio asks of Altair: a picture of a chart, and code that draws one."""

from typing import Any

import crafted

# Altair draws tables, so each cell of the array becomes a row.
_CODE = """\
import crafted_altair
import altair as alt, numpy as np
scale = {scale}
cells = [dict(x=x, y=y, z=float(value)) for (y, x), value in np.ndenumerate(z) if np.isfinite(value)]
chart = alt.Chart(alt.Data(values=cells), width=480, height=360).mark_rect().encode(
    alt.X("x:O", axis=None), alt.Y("y:O", axis=None), alt.Color("z:Q", scale=scale)
)
chart"""


def preview(chart: Any, background: str | None) -> bytes:
    """The chart as a PNG file."""
    import altair

    try:
        import vl_convert
    except ImportError:
        raise crafted.MissingPluginError(
            "An Altair chart needs the vl-convert-python package, which is not installed."
        ) from None
    with altair.data_transformers.enable("default", max_rows=None):
        spec = chart.to_dict()
    if background:
        spec["background"] = background
    return vl_convert.vegalite_to_png(spec, scale=3, theme="dark" if background else None)


def code(spec: str, pick: str | None = None) -> str:
    """Python that draws ``z`` with a legend."""
    if pick is None:
        return _CODE.format(scale=f"crafted_altair.scale({spec})")
    arguments = ", ".join(filter(None, [spec, "z", pick]))
    return _CODE.format(scale=f"crafted_altair.pick({arguments})")
