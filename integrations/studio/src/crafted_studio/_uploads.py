"""What an opened file is: data, a colormap or a taste."""

import contextlib
import re

import numpy as np

import crafted
from crafted import Colormap, CraftedError, color
from crafted_studio._data.field import Field
from crafted_studio._data.files import read_file
from crafted_studio._notices import notices
from crafted_studio._opening import load_map

# Both data and colormaps are saved with these extensions.
_SHARED = (".csv", ".tsv", ".txt", ".dat", ".png")
_NAMES_COLORS = re.compile(r"#[0-9a-f]{6}\b|\b(r\W+g\W+b|red\W+green\W+blue|INTERPOLATION:)", re.IGNORECASE)
_LARGEST_MAP = 4_000_000  # In bytes. A larger file with a shared extension is taken for data.
_FEWEST_ROWS = 16  # Of bare numbers, for their smoothness to show that they are colours.
_SMOOTH_STEP = 6  # In CIEDE2000.
_BAR_ASPECT = 4  # How many times longer than thick a picture of a colour bar is, at least.


def is_taste(content: bytes) -> bool:
    return bool(re.search(rb'"format"\s*:\s*"crafted-taste"', content[:1_000_000].replace(b"\0", b"")))


def read_upload(name: str, content: bytes, wanted: str) -> Field | Colormap:
    """``wanted`` is "map" or "data" if the user has said, and else empty. It settles what could be either."""
    extensions = tuple(each for format in crafted.formats() for each in format.extensions)
    if wanted == "map" or (name.lower().endswith(extensions) and not name.lower().endswith(_SHARED)):
        return load_map(name, content)
    try:
        field = read_file(name, content)
    except CraftedError as as_data:
        with contextlib.suppress(CraftedError):
            return load_map(name, content)
        raise as_data from None
    if not wanted and len(content) < _LARGEST_MAP:
        with contextlib.suppress(CraftedError):
            with notices():  # What the map's format has to say matters only if it is a map.
                likely = _is_likelier_map(load_map(name, content), field, content)
            if likely:
                return load_map(name, content)
    return field


def _is_likelier_map(colormap: Colormap, field: Field, content: bytes) -> bool:
    if content.startswith(b"\x89PNG"):
        return max(field.grid.shape) >= _BAR_ASPECT * min(field.grid.shape) and "as grey" in field.note
    if _NAMES_COLORS.search(crafted.io.decode(content)[:2000]):
        return True
    if (field.source and field.source[0].header) or len(colormap.colors) < _FEWEST_ROWS:
        return False
    return bool(np.quantile(color.steps(color.rgb_to_lab(colormap.colors[:, :3])), 0.98) < _SMOOTH_STEP)
