"""Between crafted's colormaps and the palettes of mizani, from which plotnine takes its colours."""

import sys
import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

import crafted

COLOR_AESTHETICS = ("fill", "color")
_SMOOTH = np.linspace(0, 1, 256)
# mizani does not clip these to the gamut, and writes colours such as "#10700-8".
_BROKEN = {"afmhot", "flag", "gist_heat", "gnuplot", "gnuplot2", "ocean", "prism", "rainbow"}
_USUAL_COUNT = 8  # How many colours are read from a palette that has no length of its own.


@dataclass(frozen=True)
class Palette:
    """A map in the two forms that mizani asks for. ``spec`` is anything that ``crafted.get`` takes."""

    spec: object

    def continuous_palette(self, x: ArrayLike) -> list[str | None]:
        """A colour for each position in 0..1, and None for a missing one."""
        positions = np.atleast_1d(np.asarray(x, dtype=np.float64))
        colormap = crafted.get(self.spec)
        # A million values have only a few hundred colours, and each is written once.
        levels = np.rint(colormap(positions) * 255).astype(np.uint8)
        distinct, index = np.unique(levels.view(">u4").ravel(), return_inverse=True)
        texts = np.array([f"#{rgba:08x}".removesuffix("ff") for rgba in distinct.tolist()], dtype=object)
        return list(np.where(np.isnan(positions), None, texts[index]))  # type: ignore[call-overload]

    def discrete_palette(self, n: int) -> list[str]:
        """A colour for each of ``n`` categories."""
        return crafted.category_colors(self.spec, int(n))


def names() -> list[str]:
    """The names that ``scale_fill_cmap`` takes. plotnine is slow to import, so none until it has been."""
    if not sys.modules.get("plotnine"):
        return []
    from mizani._colors.named_colors import COLORMAPS

    COLORMAPS["viridis"]  # The table is filled at its first use.
    return [name for name in COLORMAPS.d if name not in _BROKEN]


def read_name(text: str) -> crafted.Colormap | None:
    known = names()
    name = text if text in known else next((each for each in known if each.lower() == text.lower()), None)
    if name is None:
        return None
    from mizani.palettes import cmap_pal

    palette = cmap_pal(name)
    if palette.cm.kind.value == "qualitative":
        colors = np.asarray(palette.cm.colors)
        return crafted.Colormap(colors.tolist(), name=name, kind="qualitative", discrete=True)
    return crafted.Colormap(palette(_SMOOTH.copy()), name=name)


def read_object(spec: Any) -> crafted.Colormap | None:
    """A colour or fill scale, or a plot that has been given one."""
    from plotnine import ggplot
    from plotnine.scales.scale import scale
    from plotnine.scales.scale_continuous import scale_continuous

    if not isinstance(spec, ggplot | scale):
        return None
    scales = spec.scales if isinstance(spec, ggplot) else [spec]
    found = next((each for each in scales if set(each.aesthetics) & set(COLOR_AESTHETICS)), None)
    if found is None:
        raise crafted.BadValueError(f"this {type(spec).__name__} has no scale for fill or color.")
    if isinstance(chosen := getattr(found, "chosen", None), crafted.Pick):
        return chosen.fitted
    if (ours := _our_map(found.palette)) is not None:
        return ours
    if isinstance(found, scale_continuous):
        return crafted.Colormap(found.palette(_SMOOTH.copy()), name=type(found).__name__)
    return crafted.Colormap(_discrete_colors(found), name=type(found).__name__, discrete=True)


def _our_map(palette: Any) -> crafted.Colormap | None:
    """The map behind a palette that came from crafted, whole."""
    for holder in ("__self__", "cm", "bpal"):
        if isinstance(ours := getattr(palette, holder, None), Palette):
            direction = getattr(palette, "_direction", getattr(palette, "direction", 1))
            return crafted.get(ours.spec) if direction > 0 else crafted.get(ours.spec).reversed()
    return None


def _discrete_colors(scale: Any) -> list[str]:
    brewer = getattr(scale.palette, "bpal", None)
    count = getattr(brewer, "max_colors", _USUAL_COUNT)
    if np.iterable(scale.limits):
        count = len(list(scale.limits))
    with warnings.catch_warnings(action="ignore"):  # A manual scale warns if it has fewer, and gives them.
        colors = scale.palette(count)
    return list(colors.values() if isinstance(colors, dict) else colors)
