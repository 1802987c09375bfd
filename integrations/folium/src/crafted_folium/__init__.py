"""crafted colormaps by name in folium, branca and geopandas' ``explore``."""

import crafted  # noqa: F401  (first, because it may wake this back end, which needs the modules below whole)
from crafted_folium._charts import pick
from crafted_folium._convert import colormap

__all__ = ["colormap", "pick"]
