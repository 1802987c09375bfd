"""What the studio asks of Bokeh: a plot for the browser to draw, and code that draws one."""

from typing import Any

_DRAW = """
window.craftedPreview = async (element, item) => {
  const target = element.appendChild(document.createElement("div"));
  const [view] = await Bokeh.embed.embed_item(item, target);
  const drawn = view.model.document;
  if (!drawn.is_idle) await new Promise((resolve) => drawn.idle.connect(resolve));
  await view.ready;
  const image = new Image();
  image.src = view.export("png", true).canvas.toDataURL();
  drawn.clear();
  Bokeh.documents.length = 0;
  target.replaceWith(image);
};
"""

# Bokeh draws an image's first row at the bottom.
_CODE = """\
import crafted_bokeh
import bokeh.models, bokeh.plotting
mapper = {mapper}
chart = bokeh.plotting.figure()
image = chart.image([z[::-1]], x=0, y=0, dw=z.shape[1], dh=z.shape[0], color_mapper=mapper)
chart.add_layout(image.construct_color_bar(), "right")
bokeh.plotting.show(chart)"""


def preview(chart: Any, background: str | None) -> dict[str, Any]:
    """The plot or layout as JSON."""
    from bokeh.embed import json_item

    return dict(json_item(chart, theme="dark_minimal" if background else None))


def preview_script() -> str:
    """BokehJS, from Bokeh's own Python package, and the function that draws with it."""
    from bokeh.resources import Resources

    return "\n;".join([*Resources(mode="inline", log_level="error").js_raw, _DRAW])


def code(spec: str, pick: str | None = None) -> str:
    """Python that draws ``z`` with a colour bar."""
    if pick is None:
        mapper = f'bokeh.models.LinearColorMapper(crafted_bokeh.palette({spec}), nan_color="#00000000")'
        return _CODE.format(mapper=mapper)
    arguments = ", ".join(filter(None, [spec, "z", pick]))
    return _CODE.format(mapper=f"crafted_bokeh.pick({arguments})").replace("bokeh.models, ", "", 1)
