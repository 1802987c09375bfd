"""The entry point for geopandas, which imports folium only once ``explore`` is under way."""

import crafted


@crafted.hookimpl
def crafted_backends() -> list[crafted.Backend]:
    backend = crafted.LazyBackend(
        "geopandas",
        priority=132,
        activate="crafted_folium._explore:install",
        use="crafted_folium._explore:use",
    )
    return [backend]
