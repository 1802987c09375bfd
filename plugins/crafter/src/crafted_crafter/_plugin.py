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
    takes_centre = True
    kinds = ("sequential", "diverging", "cyclic")
    options: Mapping[str, crafted.Option] = {
        "ends": crafted.Option.flag(
            False, help="Make the given colours the ends of the map, in the order given."
        ),
        "model": crafted.Option(
            None,
            lambda value: str(value).strip().lower()[:80],
            help="The shape of ramp to use: a name from crafted_crafter.models(), or kmeans or bayes.",
        ),
        "mirror": crafted.Option(
            None,
            crafted.Option.flag(False).read,
            help="Which way the hue turns as the ramp darkens.",
            choices=(False, True),
        ),
        "twist": crafted.Option.number(
            None,
            0,
            2,
            help="How far the hue turns along the ramp: 0 is one hue, and 1 is as designers drew it.",
        ),
        "lean": crafted.Option.number(
            None, 0, 360, help="A hue in degrees toward which the ramp is tinted; 40 is red and 270 is blue."
        ),
        "angle": crafted.Option(
            None,
            _angle,
            help="The second hue of a one-colour diverging or cyclic map, 55 to 175 degrees either way.",
            low=-175.0,
            high=175.0,
        ),
        "middle": crafted.Option.choice(
            None,
            ["light", "dark"],
            help="The centre of a diverging map. It follows the background if not given.",
        ),
        "seeding": crafted.Option.choice(
            "fitted",
            ["fitted", "paper"],
            help="Choose paper for the paper's own ramp, which is not made even.",
        ),
        "style": crafted.Option(
            None,
            _style,
            in_names=False,
            help="A house style from crafted_crafter.fit, or the path of its file.",
        ),
    }

    def generate(self, request: crafted.Request) -> crafted.Colormap:
        from crafted_crafter._generator import generate

        return generate(request)

    def suggest(self, request: crafted.Request, n: int) -> list[crafted.Colormap]:
        from crafted_crafter._suggest import suggest

        return suggest(request, n)


@crafted.hookimpl
def crafted_generators() -> list[crafted.Generator]:
    return [Crafter()]
