"""crafted colormaps by name in HoloViews and hvPlot."""

import crafted  # noqa: F401  (first, because it may wake this back end, which needs the modules below whole)
from crafted_holoviews._charts import pick
from crafted_holoviews._convert import cmap

__all__ = ["cmap", "pick"]
