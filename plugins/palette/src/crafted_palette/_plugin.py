"""The entry point."""

import crafted
from crafted_palette._generator import Palette


@crafted.hookimpl
def crafted_generators() -> list[crafted.Generator]:
    return [Palette()]
