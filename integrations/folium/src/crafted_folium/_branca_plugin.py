"""The entry point for branca, which is also used without folium."""

import crafted


@crafted.hookimpl
def crafted_backends() -> list[crafted.Backend]:
    backend = crafted.LazyBackend(
        "branca",
        priority=131,
        activate="crafted_folium._hook:install_branca",
        read_name="crafted_folium._convert:read_name",
        read_object="crafted_folium._convert:read_object",
        names="crafted_folium._convert:names",
    )
    return [backend]
