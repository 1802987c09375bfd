"""How maps are shown: as which reader sees them, and on what."""

import base64
import io
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from crafted import Colormap, color
from crafted.color import Array

if TYPE_CHECKING:
    from crafted_studio._design import Design

VISIONS = ("normal", *color.CVD_KINDS, "grey")
DARK = "#141414"

_READERS = {
    "deutan": "As seen with the commonest red-green colour blindness",
    "protan": "As seen with the other red-green colour blindness, in which reds look dark",
    "tritan": "As seen with blue-yellow colour blindness, which is rare",
    "grey": "As printed without colour",
}


class View(NamedTuple):
    vision: str = "normal"
    dark: bool = False

    @property
    def background(self) -> str:
        return DARK if self.dark else "white"

    def seen(self, colormap: Colormap) -> Colormap:
        """The map as this reader, or a grey print, has it."""
        if self.vision == "normal":
            return colormap
        return colormap.replace(
            colors=_simulated(colormap.rgba(), self.vision),
            stops=colormap.stops if colormap.discrete else None,
            kind=colormap.kind,
            name=f"{colormap.name.removeprefix('crafted:')} ({self.vision})",
            recipe={},
        )

    def swatch(self, design: "Design", shown: Colormap, size: int = 256) -> dict[str, Any]:
        """A design for the page: the colours of ``shown`` to look up, and the id by which to choose it."""
        seen = self.seen(shown)
        first, last = seen([0, 1])
        extremes = [seen.under or first, seen.over or last, seen.bad or (0, 0, 0, 0)]
        return {
            "id": identify(design.base),
            "name": design.colormap.name,
            "discrete": seen.discrete,
            "colors": color.to_hex(seen.rgba(None if seen.discrete else size))[1:],
            "extremes": color.to_hex(np.array(extremes))[1:],
        }

    def readers(self, colormap: Colormap) -> list[dict[str, Any]]:
        """The map as each kind of colour-blind reader sees it, and in grey."""
        few = colormap if colormap.discrete else Colormap(colormap.rgba(33), kind=colormap.kind)
        return [
            {
                "vision": vision,
                "help": help,
                "discrete": few.discrete,
                "colors": color.to_hex(_simulated(few.colors, vision))[1:],
            }
            for vision, help in _READERS.items()
        ]

    def plots(self, colormap: Colormap) -> dict[str, Any]:
        """L* along the map and the CIEDE2000 of each step, as seen on the background."""
        seen = self.seen(colormap)
        rgba = seen.rgba(min(len(seen.colors), 33) if seen.discrete else 33)
        rgb = color.blend(rgba, color.parse(self.background)[:3])
        lab = color.rgb_to_lab(rgb)
        return {
            "colors": hexes(rgb),
            "lightness": lab[:, 0].round(1).tolist(),
            "steps": color.steps(lab).round(2).tolist(),
        }


def _simulated(rgba: Array, vision: str) -> Array:
    rgb = rgba[:, :3]
    seen = (
        color.lab_to_rgb(color.rgb_to_lab(rgb) * [1, 0, 0])
        if vision == "grey"
        else color.simulate_cvd(rgb, vision)
    )
    return np.column_stack([seen, rgba[:, 3]])


def identify(colormap: Colormap) -> str:
    return f"{hash((colormap, colormap.name)) % 2**64:x}"


def hexes(rgb: Array) -> list[str]:
    return [color.to_hex(row) for row in rgb]


def png_url(png: bytes) -> str:
    return "data:image/png;base64," + base64.b64encode(png).decode()


def gamut_image(lab: Array) -> str:
    """A grid of CIELAB colours as a picture that is clear where sRGB cannot show them."""
    from PIL import Image

    linear = color.lab_to_linear(lab)
    beyond = np.maximum(-linear, linear - 1).max(axis=-1)
    # How far outside, in pixels, makes a smooth edge.
    slope = np.hypot(*np.gradient(beyond)) + 1e-9
    rgba = np.dstack([color.linear_to_rgb(linear), np.clip(0.5 - beyond / slope, 0, 1)])
    file = io.BytesIO()
    Image.fromarray(np.rint(rgba * 255).astype(np.uint8)).save(file, "PNG", compress_level=1)
    return png_url(file.getvalue())
