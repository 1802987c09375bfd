"""Formats that are only written: CSS, SVG, Tableau and Python."""

import zlib

import numpy as np

import crafted
from crafted.color import to_hex
from crafted_formats import _text, _xml
from crafted_formats._losses import EXTREMES, even_rows, is_even, warn_of_losses
from crafted_formats._segments import Segments
from crafted_formats._text import figure


def _css_color(rgba: object) -> str:
    return to_hex(np.asarray(rgba)).removesuffix("ff")


def write_css(colormap: crafted.Colormap) -> bytes:
    slug = _text.slug(colormap.name)
    segments = Segments.of(colormap)
    if colormap.has_alpha and not colormap.discrete and (np.diff(colormap.stops) > 0).all():
        # CSS blends colours weighted by their alpha; between close stops that makes no difference.
        stops = np.union1d(colormap.stops, np.linspace(0, 1, 129))
        segments = Segments.of(colormap.replace(colors=colormap(stops), stops=stops))
    gradient = ",\n".join(
        f"    {_css_color(color)} {figure(round(100 * at, 4))}%"
        for at, color in zip(*segments.points(), strict=True)
    )
    named = {str(index): color for index, color in enumerate(colormap.colors, 1)} if colormap.discrete else {}
    named |= {word: getattr(colormap, word) for word in EXTREMES if getattr(colormap, word)}
    comment = _text.one_line(colormap.name).replace("*/", "* /").replace("<", r"\3c ")
    return _text.encode(
        [
            f"/* {comment} */",
            ":root {",
            f"  --{slug}: linear-gradient(\n    to right,\n{gradient}\n  );",
            *(f"  --{slug}-{key}: {_css_color(color)};" for key, color in named.items()),
            "}",
        ]
    )


def write_svg(colormap: crafted.Colormap) -> bytes:
    warn_of_losses(colormap, "SVG", keeps="alpha stops classes")
    stops = (
        f'      <stop offset="{figure(at)}" stop-color="{to_hex(color[:3])}"'
        + (f' stop-opacity="{color[3]:.4f}"/>' if colormap.has_alpha else "/>")
        for at, color in zip(*Segments.of(colormap).points(), strict=True)
    )
    # Ids are shared by all the pictures set into one page.
    key = f"colormap-{zlib.crc32(colormap.colors.tobytes() + colormap.stops.tobytes()):08x}"
    return _text.encode(
        [
            '<svg xmlns="http://www.w3.org/2000/svg" width="512" height="48" viewBox="0 0 512 48">',
            f"  <title>{_xml.escape(colormap.name)}</title>",
            "  <defs>",
            f'    <linearGradient id="{key}">',
            *stops,
            "    </linearGradient>",
            "  </defs>",
            f'  <rect width="512" height="48" fill="url(#{key})"/>',
            "</svg>",
        ]
    )


def write_tableau(colormap: crafted.Colormap) -> bytes:
    types = {"qualitative": "regular", "diverging": "ordered-diverging"}
    warn_of_losses(colormap, "A Tableau palette", keeps="classes" * (colormap.kind == "qualitative"))
    kind = types.get(colormap.kind, "ordered-sequential")
    return _text.encode(
        [
            _xml.DECLARATION,
            "<workbook>",
            "  <preferences>",
            f'    <color-palette name="{_xml.escape(colormap.name)}" type="{kind}">',
            *(f"      <color>{to_hex(color[:3])}</color>" for color in even_rows(colormap)),
            "    </color-palette>",
            "  </preferences>",
            "</workbook>",
        ]
    )


def write_python(colormap: crafted.Colormap) -> bytes:
    width = 3 + colormap.has_alpha
    if is_even(colormap) and (colormap.discrete or len(colormap.colors) >= 256):
        colors, stops, kind, arguments = colormap.colors, [], "ListedColormap", "(colors, name)"
    else:
        at, colors = Segments.of(colormap).points()
        stops = ["stops = [", *(f"    {place!r}," for place in at.tolist()), "]"]
        kind, arguments = "LinearSegmentedColormap", ".from_list(name, list(zip(stops, colors)))"
    extremes = ", ".join(f"{word}={getattr(colormap, word)}" for word in EXTREMES if getattr(colormap, word))
    return _text.encode(
        [
            '"""A colormap: `colors` is sRGB in 0..1, from low to high, and `cmap` is for matplotlib."""',
            "",
            f"name = {colormap.name!a}",
            "colors = [",
            *(f"    {tuple(row)}," for row in colors[:, :width].round(8).tolist()),
            "]",
            *stops,
            "",
            "try:",
            f"    from matplotlib.colors import {kind}",
            "except ImportError:",
            "    pass",
            "else:",
            f"    cmap = {kind}{arguments}",
            *([f"    cmap = cmap.with_extremes({extremes})"] if extremes else []),
        ]
    )
