"""Formats that are a row of pixels: ImageJ look-up tables, and PNG strips."""

import io
import struct
import warnings
from typing import Any

import numpy as np
from numpy.typing import NDArray

import crafted
from crafted_formats import _text
from crafted_formats._losses import is_even, warn_of_losses
from crafted_formats._segments import to_bytes
from crafted_formats._tables import reader

_PNG = b"\x89PNG\r\n\x1a\n"
_NIH_IMAGE = b"ICOL"
_MAX_PIXELS = 4096 * 1024


def _from_pixels(pixels: NDArray[np.uint8], **arguments: Any) -> crafted.Colormap:
    """Wide bands with clear steps between them are classes."""
    steps = np.abs(np.diff(pixels.astype(int), axis=0)).max(axis=1)
    starts = np.r_[0, np.flatnonzero(steps) + 1]
    edges = np.r_[starts, len(pixels)]
    if not (1 < len(starts) <= 64 and np.diff(edges).min() >= 4 and steps[steps > 0].min() > 2):
        return crafted.Colormap(pixels, **arguments)
    even = crafted.Colormap(pixels[starts], discrete=True, **arguments)
    fits = np.array_equal(to_bytes(even.rgba(len(pixels)))[:, : pixels.shape[1]], pixels)
    return even if fits else even.replace(stops=edges / len(pixels))


def _to_pixels(colormap: crafted.Colormap, width: int, format: str, alpha: bool) -> NDArray[np.uint8]:
    rgba = colormap((np.arange(width) + 0.5) / width) if colormap.discrete else colormap.rgba(width)
    pixels = to_bytes(rgba)[:, : 3 + (alpha and colormap.has_alpha)]
    back = _from_pixels(pixels)
    keeps_classes = back.discrete and len(back.colors) == len(colormap.colors)
    warn_of_losses(colormap, format, keeps="alpha " * alpha + "classes" * keeps_classes)
    return pixels


def _is_binary_lut(data: bytes) -> bool:
    """A text file may happen to have the same size."""
    if len(data) not in (768, 970):
        return False
    text = crafted.io.decode(data)
    printable = all(letter.isprintable() or letter.isspace() for letter in text)
    return not (printable and any(map(str.isspace, text)) and any(map(str.isdigit, text)))


def recognizes_lut(data: bytes) -> bool:
    if not _is_binary_lut(data):
        return data.startswith(_NIH_IMAGE) or reader.recognizes(data)
    # Size is the only mark, and Adobe's tables have it too, but with each colour's three bytes together.
    levels = np.frombuffer(data, np.uint8, 768).astype(int)
    by_channel, by_color = (np.abs(levels[gap:] - levels[:-gap]).mean() for gap in (1, 3))
    greys = (levels.reshape(-1, 3) == levels[::3, None]).all() and by_channel > 0
    return bool(by_channel <= min(by_color, 40) and not greys)


def read_lut(data: bytes, *, columns: str | None = None, scale: float | None = None) -> crafted.Colormap:
    count, start = 256, 0
    if data.startswith(_NIH_IMAGE):
        count, start = int.from_bytes(data[6:8]), 32
        if not 1 <= count <= 256 or len(data) < start + 3 * count:
            raise crafted.BadValueError(f"the header promises {count} colours, which the file does not hold.")
    elif not _is_binary_lut(data):
        text = _text.head(data)
        if "\n" not in text or text.count("\0") > 3:
            raise crafted.BadValueError(f"a binary look-up table has 768 bytes; this has {len(data):,}.")
        table = reader.read_indexed(data, columns, scale)
        banded = _from_pixels(to_bytes(table.colors))
        return banded if banded.discrete and is_even(table) else table
    return _from_pixels(np.frombuffer(data, np.uint8, 3 * count, start).reshape(3, count).T)


def write_lut(colormap: crafted.Colormap) -> bytes:
    return _to_pixels(colormap, 256, "An ImageJ table", alpha=False).T.tobytes()


def write_text_lut(colormap: crafted.Colormap) -> bytes:
    pixels = _to_pixels(colormap, 256, "An ImageJ table", alpha=False).tolist()
    rows = ("\t".join(map(str, [index, *rgb])) for index, rgb in enumerate(pixels))
    return _text.encode(["Index\tRed\tGreen\tBlue", *rows])


def recognizes_png(data: bytes) -> bool:
    return data.startswith(_PNG)


def read_png(data: bytes) -> crafted.Colormap:
    pixels, notes = _decode_png(data)
    views = [pixels, pixels[::-1].transpose(1, 0, 2)]  # Upright, as a colour bar is, the low end is below.
    strips = [view for view in views if (view.max(axis=0) - view.min(axis=0)).max() <= 2]
    if not strips:
        raise crafted.BadValueError(
            "not a colour strip: neither its rows nor its columns are all alike. Crop it to the colours."
        )
    strip = max(strips, key=lambda view: view.shape[1])
    found = _from_pixels(strip[len(strip) // 2], name=str(notes.get("Title") or "colormap"))
    is_marked = notes.get("Kind") == "qualitative" and found.discrete
    return found.replace(kind="qualitative") if is_marked else found


def _decode_png(data: bytes) -> tuple[NDArray[np.uint8], dict[Any, Any]]:
    from PIL import PngImagePlugin

    try:
        with warnings.catch_warnings(action="ignore"), PngImagePlugin.PngImageFile(io.BytesIO(data)) as image:
            width, height = image.size
            PngImagePlugin.PngImageFile(io.BytesIO(data)).verify()  # Loading skips the pixels' checksums.
            if width * height <= _MAX_PIXELS:
                if image.mode.startswith("I"):  # Pillow would clip 16-bit greys.
                    return to_bytes(np.repeat(np.asarray(image)[..., None], 3, axis=2) / 65535), image.info
                return np.asarray(image.convert("RGBA")), image.info
    except (OSError, SyntaxError, ValueError, EOFError, IndexError, struct.error) as problem:
        raise crafted.BadValueError(f"not a readable PNG: {problem}.") from None
    raise crafted.BadValueError(f"{width:,} × {height:,} pixels is too large for a colour strip.")


def write_png(colormap: crafted.Colormap) -> bytes:
    from PIL import Image, PngImagePlugin

    count = len(colormap.colors)
    width = max(256, count) if is_even(colormap) else 256
    if colormap.discrete and is_even(colormap):
        width = count * -(-256 // count)
    pixels = _to_pixels(colormap, width, "A PNG strip", alpha=True)
    text = PngImagePlugin.PngInfo()
    text.add_itxt("Title", colormap.name[:1000].encode(errors="replace").decode())
    if colormap.kind == "qualitative":
        text.add_text("Kind", "qualitative")
    file = io.BytesIO()
    Image.fromarray(np.tile(pixels, (32, 1, 1))).save(file, "PNG", pnginfo=text)
    return file.getvalue()
