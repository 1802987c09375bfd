"""crafted colormaps by name in plotnine."""

import crafted  # noqa: F401  (first, because it may wake this back end, which needs the modules below whole)
from crafted_plotnine._charts import pick

__all__ = ["pick"]
