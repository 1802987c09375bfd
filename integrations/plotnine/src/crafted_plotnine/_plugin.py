"""The entry point: where each part of the plotnine back end is."""

import crafted


@crafted.hookimpl
def crafted_backends() -> list[crafted.Backend]:
    backend = crafted.LazyBackend(
        "plotnine",
        priority=120,
        activate="crafted_plotnine._hook:install",
        read_name="crafted_plotnine._convert:read_name",
        read_object="crafted_plotnine._convert:read_object",
        names="crafted_plotnine._convert:names",
        apply="crafted_plotnine._apply:apply",
        use="crafted_plotnine._look:use",
        preview="crafted_plotnine._studio:preview",
        code="crafted_plotnine._studio:code",
    )
    return [backend]
