"""The entry point: the crafter's options. Its work loads with the first map."""

import os
from collections.abc import Mapping
from typing import Any

import crafted

_ANGLE = crafted.Option.number(None, -175, 175)


def _angle(value: object) -> float:
    try:
        angle = float(_ANGLE.read(value))
    except ValueError:
        angle = 0
    if abs(angle) < 55:
        raise ValueError(
            f"must be from 55 to 175 degrees, or from -55 to -175 for the other way; not {value}."
        )
    return angle


def _style(value: object) -> Any:
    from crafted_crafter._style import Style

    if isinstance(value, str | os.PathLike):
        return Style.load(value)
    if not isinstance(value, Style):
        raise ValueError("must be what crafted_crafter.fit returned, or the path of a saved style.")
    return value


class Crafter:
    """Color Crafting (Smart, Wu and Szafir, 2019)."""

    name = "crafter"
    ignores_classes = True
    kinds = ("sequential", "diverging", "cyclic")
    options: Mapping[str, crafted.Option] = {
        "model": crafted.Option(None, lambda value: str(value).strip().lower()[:80]),
        "mirror": crafted.Option(None, crafted.Option.flag(False).read),
        "twist": crafted.Option.number(None, 0, 2),
        "lean": crafted.Option.number(None, 0, 360),
        "angle": crafted.Option(None, _angle),
        "middle": crafted.Option.choice(None, ["light", "dark"]),
        "seeding": crafted.Option.choice("fitted", ["fitted", "paper"]),
        "style": crafted.Option(None, _style, in_names=False),
    }

    def generate(self, request: crafted.Request) -> crafted.Colormap:
        from crafted_crafter._generator import generate

        return generate(request)

    def suggest(self, request: crafted.Request, n: int) -> list[crafted.Colormap]:
        from crafted_crafter._generator import suggest

        return suggest(request, n)


@crafted.hookimpl
def crafted_generators() -> list[crafted.Generator]:
    return [Crafter()]
