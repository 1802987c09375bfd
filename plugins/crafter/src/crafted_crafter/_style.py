"""Models, and the files that hold them."""

import functools
import os
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np

import crafted

POINTS = 9
SHIPPED = Path(__file__).with_name("models.json")

_FILE = crafted.io.VersionedJson("crafted-style", version=1)
_MOST_MODELS = 200


@dataclass(frozen=True)
class Model:
    """A cluster's mean curve in CIELAB, light to dark, with what it was mined from.

    ``hues`` is each member's middle hue; ``mirrored`` says whether it twists the other way.
    """

    name: str
    curve: tuple[tuple[float, ...], ...]
    members: tuple[str, ...]
    hues: tuple[float, ...]
    mirrored: tuple[bool, ...]


@dataclass(frozen=True)
class Style:
    """A set of models, and the (low, high) L* that ramps made from them span."""

    models: tuple[Model, ...]
    lightness: tuple[float, float]

    def __repr__(self) -> str:
        return f"<Style: {', '.join(model.name for model in self.models)}>"

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the style as versioned JSON, atomically."""
        fields = {"lightness": self.lightness, "models": [asdict(model) for model in self.models]}
        crafted.io.write_atomically(path, _FILE.dumps(fields))

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Style":
        """Read a style that ``save`` wrote."""
        return _FILE.load(path, _checked_style, most_mb=16)


def _checked_style(fields: dict[str, Any]) -> Style:
    try:
        return _style(fields)
    except (ValueError, TypeError, KeyError, AttributeError, OverflowError) as error:
        cause = f"{error} is missing" if isinstance(error, KeyError) else error
        raise crafted.BadValueError(f"cannot be read as a style: {cause}.") from None


def _style(data: dict[str, Any]) -> Style:
    models = tuple(
        Model(
            name=str(row["name"]).lower(),
            curve=tuple(tuple(map(float, point)) for point in row["curve"]),
            members=tuple(map(str, row["members"])),
            hues=tuple(map(float, row["hues"])),
            mirrored=tuple(map(bool, row["mirrored"])),
        )
        for row in data["models"]
    )
    low, high = map(float, data["lightness"])
    if not (1 <= len(models) <= _MOST_MODELS and 0 <= low < high <= 100):
        raise ValueError(f"it needs 1 to {_MOST_MODELS} models, and a lightness range within 0..100")
    for model in models:
        curve = np.array(model.curve)
        sound = curve.shape == (POINTS, 3) and (np.abs(curve) < 200).all() and curve[0, 0] > curve[-1, 0]
        if not (sound and len(model.hues) == len(model.mirrored) and np.isfinite(model.hues).all()):
            raise ValueError(f'the model "{model.name}" is not nine CIELAB colours from light to dark')
    return Style(models, (low, high))


@functools.cache
def shipped() -> Style:
    """The models mined from the corpus."""
    return Style.load(SHIPPED)


def models() -> list[str]:
    """The names that ``model=`` takes, for each clustering from its largest cluster down."""
    return [model.name for model in shipped().models]
