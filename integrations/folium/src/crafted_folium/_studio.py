"""What the studio asks of folium: code that draws a map. It has no preview, as Leaflet needs the network."""

# folium stretches each channel of an image unless it is given bytes.
_CODE = """\
import crafted, crafted_folium
import folium, numpy as np
chosen = crafted.pick({arguments})
bounds = [[0, 0], list(z.shape)]
chart = folium.Map(crs="Simple", tiles=None, min_zoom=-5)
folium.raster_layers.ImageOverlay(np.rint(chosen(z) * 255).astype("uint8"), bounds).add_to(chart)
crafted_folium.pick(chosen).add_to(chart)
chart.fit_bounds(bounds)
chart"""


def code(spec: str, pick: str | None = None) -> str:
    """Python that draws ``z`` with a legend."""
    if pick is None:
        return _CODE.format(arguments=f"crafted.get({spec}), z")
    return _CODE.format(arguments=", ".join(filter(None, [spec, "z", pick])))
