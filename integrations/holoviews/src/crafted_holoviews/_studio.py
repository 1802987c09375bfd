"""What the studio asks of HoloViews: a chart as its plotting back end draws it, and code that draws one."""

import contextlib
import io
import json
from typing import Any

_INK_ON_DARK = "#e4e4e4"
_DPI = 200

_DRAW = """
window.craftedPreview = async (element, { plotly, bokeh }) => {
  const image = new Image();
  if (plotly) {
    const { width = 720, height = 500 } = plotly.layout;
    image.src = await Plotly.toImage(plotly, { format: "png", width, height, scale: 2 });
    element.append(image);
    return;
  }
  const target = element.appendChild(document.createElement("div"));
  const [view] = await Bokeh.embed.embed_item(bokeh, target);
  const drawn = view.model.document;
  if (!drawn.is_idle) await new Promise((resolve) => drawn.idle.connect(resolve));
  await view.ready;
  image.src = view.export("png", true).canvas.toDataURL();
  drawn.clear();
  Bokeh.documents.length = 0;
  target.replaceWith(image);
};
"""

_CODE = """\
import {package}
import holoviews as hv
hv.extension("bokeh")
chart = {chart}
chart"""


def preview(chart: Any, background: str | None) -> bytes | dict[str, Any]:
    """A PNG file from matplotlib, and JSON from the others. Of several frames, the first."""
    import holoviews as hv

    backend = hv.Store.current_backend if hv.Store.loaded_backends() else "bokeh"
    if backend == "matplotlib":
        return _picture(chart, background)
    figure = hv.render(chart, backend=backend)
    if backend == "bokeh":
        from bokeh.embed import json_item

        return {"bokeh": json_item(figure, theme="dark_minimal" if background else None)}
    import plotly.io as pio

    spec = json.loads(pio.to_json(figure, validate=False))
    if background:
        spec["layout"] |= {"paper_bgcolor": background, "plot_bgcolor": background}
        spec["layout"].setdefault("font", {})["color"] = _INK_ON_DARK
    return {"plotly": spec}


def _picture(chart: Any, background: str | None) -> bytes:
    import holoviews as hv
    import matplotlib.pyplot as plt

    grounds = dict.fromkeys(["figure.facecolor", "axes.facecolor", "savefig.facecolor"], background)
    with plt.style.context(["dark_background", grounds]) if background else contextlib.nullcontext():
        figure = hv.renderer("matplotlib").get_plot(chart).state
        try:
            figure.savefig(file := io.BytesIO(), format="png", dpi=_DPI, bbox_inches="tight")
        finally:
            plt.close(figure)
    return file.getvalue()


def preview_script() -> str:
    """BokehJS, plotly.js if that back end is loaded, and the function that draws with them."""
    import holoviews as hv
    from bokeh.resources import Resources

    components: Any = ["bokeh", "bokeh-gl", "bokeh-widgets", "bokeh-tables", "bokeh-mathjax"]
    scripts = Resources(mode="inline", log_level="error", components=components).js_raw
    if "plotly" in hv.Store.loaded_backends():
        from plotly.offline import get_plotlyjs

        scripts.append(get_plotlyjs())
    return "\n;".join([*scripts, _DRAW])


def code(spec: str, pick: str | None = None) -> str:
    """Python that draws ``z`` with a colour bar."""
    if pick is not None:
        chosen = f"crafted.pick({', '.join(filter(None, [spec, 'z', pick]))})"
        return _CODE.format(
            package="crafted", chart=f"crafted.apply(hv.Image(z).opts(colorbar=True), {chosen})"
        )
    if spec.startswith('"crafted:'):
        return _CODE.format(package="crafted", chart=f"hv.Image(z).opts(cmap={spec}, colorbar=True)")
    chart = f"hv.Image(z).opts(cmap=crafted_holoviews.cmap({spec}), colorbar=True)"
    return _CODE.format(package="crafted, crafted_holoviews", chart=chart)
