"""crafted colormaps by name in folium, branca and geopandas' ``explore``."""

import sys

import crafted  # noqa: F401  (first, because it may wake this back end, which needs the modules below whole)
from crafted_folium import _branca_plugin, _hook  # noqa: F401  (the first is an entry point)
from crafted_folium._charts import pick
from crafted_folium._convert import colormap

__all__ = ["colormap", "pick"]

# Importing crafted above could not load branca's entry point, which is in this module.
if hasattr(sys.modules.get("branca"), "colormap"):
    _hook.install_branca()
