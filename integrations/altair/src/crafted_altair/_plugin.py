"""The entry point: where each part of the Altair back end is."""

import crafted


@crafted.hookimpl
def crafted_backends() -> list[crafted.Backend]:
    backend = crafted.LazyBackend(
        "altair",
        priority=40,
        activate="crafted_altair._hook:install",
        read_name="crafted_altair._convert:read_name",
        read_object="crafted_altair._convert:read_object",
        names="crafted_altair._convert:names",
        apply="crafted_altair._apply:apply",
        use="crafted_altair._look:use",
        preview="crafted_altair._studio:preview",
        code="crafted_altair._studio:code",
    )
    return [backend]
