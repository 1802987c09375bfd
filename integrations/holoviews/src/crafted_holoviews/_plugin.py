"""The entry point."""

import crafted


@crafted.hookimpl
def crafted_backends() -> list[crafted.Backend]:
    return []
