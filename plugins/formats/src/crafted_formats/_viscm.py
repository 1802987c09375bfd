"""The .jscm files of viscm, the editor in which viridis was made."""

import re

import numpy as np

import crafted
from crafted_formats import _text
from crafted_formats._text import quoted


def recognizes(data: bytes) -> bool:
    marks = r'application/vnd\.matplotlib\.colormap|"colors"\s*+:\s*+"[0-9a-f]{12}'
    return _text.is_json(data) and re.search(marks, _text.head(data), re.IGNORECASE) is not None


def read(data: bytes) -> crafted.Colormap:
    """The colours are those that viscm saved, and that it loads; the editor's spline is not needed."""
    content = crafted.io.parse_json(data)
    fields = {key.lower(): value for key, value in content.items()} if isinstance(content, dict) else {}
    digits = fields.get("colors")
    if not isinstance(digits, str) or not re.fullmatch(r"(?:[0-9a-fA-F]{6})++", digits):
        raise crafted.BadValueError('expected "colors" to be one text, with six hex digits for each colour.')
    if str(space := fields.get("colorspace", "sRGB")).lower() != "srgb":
        raise crafted.BadValueError(f'expected the "colorspace" sRGB, found {quoted(space)}.')
    found = crafted.Colormap(
        np.frombuffer(bytes.fromhex(digits), np.uint8).reshape(-1, 3),
        name=str(fields.get("name") or "colormap"),
        discrete=str(fields.get("domain")).lower() == "discrete",
    )
    hints = str(fields.get("usage-hints")).lower()
    if "qualitative" in hints:
        return found.replace(kind="qualitative", discrete=True)
    # viscm has no cyclic type, so cyclic maps are drawn in it as diverging ones.
    return found.replace(kind="diverging") if "diverging" in hints and found.kind != "cyclic" else found
