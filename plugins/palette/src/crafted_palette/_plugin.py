"""The entry point."""

import crafted


@crafted.hookimpl
def crafted_generators() -> list[crafted.Generator]:
    return []
