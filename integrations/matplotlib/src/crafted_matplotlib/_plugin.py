"""The entry point: where each part of the matplotlib back end is."""

import numpy as np

import crafted


class _Backend(crafted.LazyBackend):
    def owns(self, chart: object) -> bool:
        """Also the array of axes from ``subplots``, the dict from ``subplot_mosaic``, or a list of charts."""
        if isinstance(chart, dict):
            chart = list(chart.values())
        elif isinstance(chart, np.ndarray) and chart.dtype == object:
            chart = list(chart.flat)
        if isinstance(chart, (list, tuple)):
            return any(self.owns(each) for each in chart if not isinstance(each, (int, float)))
        return super().owns(chart)


@crafted.hookimpl
def crafted_backends() -> list[crafted.Backend]:
    backend = _Backend(
        "matplotlib",
        priority=10,
        charts=["seaborn", "xarray"],
        activate="crafted_matplotlib._hook:install",
        read_name="crafted_matplotlib._convert:read",
        read_object="crafted_matplotlib._convert:read",
        names="crafted_matplotlib._convert:names",
        apply="crafted_matplotlib._apply:apply",
        use="crafted_matplotlib._look:use",
        preview="crafted_matplotlib._studio:preview",
        preview_theme="crafted_matplotlib._studio:preview_theme",
        code="crafted_matplotlib._studio:code",
    )
    return [backend]
