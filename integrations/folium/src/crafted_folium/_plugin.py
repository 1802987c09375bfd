"""The entry point: where each part of the folium back end is."""

import crafted


@crafted.hookimpl
def crafted_backends() -> list[crafted.Backend]:
    backend = crafted.LazyBackend(
        "folium",
        priority=130,
        activate="crafted_folium._hook:install_folium",
        read_name="crafted_folium._convert:read_name",
        read_object="crafted_folium._convert:read_object",
        names="crafted_folium._convert:names",
        apply="crafted_folium._apply:apply",
        use="crafted_folium._look:use",
        code="crafted_folium._studio:code",
    )
    return [backend]
