"""The entry point: where each part of the Bokeh back end is."""

import crafted


@crafted.hookimpl
def crafted_backends() -> list[crafted.Backend]:
    backend = crafted.LazyBackend(
        "bokeh",
        priority=30,
        activate="crafted_bokeh._hook:install",
        read_name="crafted_bokeh._convert:read_name",
        read_object="crafted_bokeh._convert:read_object",
        names="crafted_bokeh._convert:names",
        apply="crafted_bokeh._apply:apply",
        use="crafted_bokeh._look:use",
        preview="crafted_bokeh._studio:preview",
        preview_script="crafted_bokeh._studio:preview_script",
        code="crafted_bokeh._studio:code",
    )
    return [backend]
