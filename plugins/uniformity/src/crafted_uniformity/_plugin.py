"""The entry point."""

import crafted
from crafted_uniformity._banding import Banding
from crafted_uniformity._cvd import Cvd
from crafted_uniformity._discriminability import Discriminability
from crafted_uniformity._lightness import Lightness
from crafted_uniformity._steps import Flatness, Smoothness, Uniformity


@crafted.hookimpl
def crafted_metrics() -> list[crafted.Metric]:
    return [Uniformity(), Flatness(), Smoothness(), Discriminability(), Lightness(), Cvd(), Banding()]
