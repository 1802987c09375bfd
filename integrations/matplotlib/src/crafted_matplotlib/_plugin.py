"""The entry point: where each part of the matplotlib back end is."""

import crafted


@crafted.hookimpl
def crafted_backends() -> list[crafted.Backend]:
    backend = crafted.LazyBackend(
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
