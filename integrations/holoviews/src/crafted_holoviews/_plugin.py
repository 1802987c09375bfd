"""The entry point: where each part of the HoloViews back end is."""

import crafted


@crafted.hookimpl
def crafted_backends() -> list[crafted.Backend]:
    backend = crafted.LazyBackend(
        "holoviews",
        priority=110,
        activate="crafted_holoviews._hook:install",
        read_name="crafted_holoviews._convert:read_name",
        read_object="crafted_holoviews._convert:read_object",
        names="crafted_holoviews._convert:names",
        apply="crafted_holoviews._apply:apply",
        use="crafted_holoviews._look:use",
        preview="crafted_holoviews._studio:preview",
        preview_script="crafted_holoviews._studio:preview_script",
        code="crafted_holoviews._studio:code",
    )
    return [backend]
