"""The entry point for hvPlot. Its charts are HoloViews', so only its defaults need a back end."""

import crafted


@crafted.hookimpl
def crafted_backends() -> list[crafted.Backend]:
    return [crafted.LazyBackend("hvplot", priority=111, use="crafted_holoviews._look:use_hvplot")]
