"""The entry point: where each part of the Plotly back end is."""

import crafted


@crafted.hookimpl
def crafted_backends() -> list[crafted.Backend]:
    backend = crafted.LazyBackend(
        "plotly",
        priority=20,
        activate="crafted_plotly._hook:install",
        read_name="crafted_plotly._convert:read_name",
        read_object="crafted_plotly._convert:read_object",
        names="crafted_plotly._convert:names",
        apply="crafted_plotly._apply:apply",
        use="crafted_plotly._look:use",
        preview="crafted_plotly._studio:preview",
        preview_script="crafted_plotly._studio:preview_script",
        code="crafted_plotly._studio:code",
    )
    return [backend]
