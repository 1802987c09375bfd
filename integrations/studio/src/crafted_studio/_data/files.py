"""Data files, told apart by their content."""

import io
import math
import os
import re
import warnings
from pathlib import Path
from typing import Any

import numpy as np

import crafted.io
from crafted import BadValueError
from crafted_studio._data.delimited import read_table
from crafted_studio._data.field import Field, make_field
from crafted_studio._data.frames import read_frame

MAX_BYTES = 200_000_000

_IMAGES = {
    b"\x89PNG": "PNG",
    b"\xff\xd8\xff": "JPEG",
    b"II*\0": "TIFF",
    b"MM\0*": "TIFF",
    b"GIF8": "GIF",
    b"RIFF": "WEBP",
}
_ESRI_HEADING = re.compile(
    r"(\s*(ncols|nrows|[xy]ll(corner|center)|cellsize|d[xy]|nodata_value)[ \t]+\S+){3,9}", re.IGNORECASE
)


def check_size(name: str, size: int) -> None:
    if size > MAX_BYTES:
        raise BadValueError(f"{name}: {size / 1e6:,.0f} MB is more than the 200 MB that the studio takes.")


def open_data(data: object) -> Field:
    """What the Python caller gave as ``data``: numbers, or a path. Nothing from the page comes here."""
    if not isinstance(data, str | os.PathLike):
        table = read_frame(data)
        return table.field("Your data") if table else make_field(data, "Your data")
    path = Path(data).expanduser()
    try:
        check_size(path.name, path.stat().st_size)
        with path.open("rb") as file:
            return read_file(path.name, file.read(MAX_BYTES))
    except OSError as error:
        raise BadValueError(f"cannot read {path}: {str(error.strerror).lower()}.") from None


def read_file(name: str, content: bytes) -> Field:
    """``name`` is only a label."""
    try:
        return _read(name, content)
    except BadValueError as error:
        raise BadValueError(f"{name}: {error}") from None


def _read(name: str, content: bytes) -> Field:
    if content.startswith(b"\x93NUMPY"):
        return make_field(_read_npy(content), name)
    if kind := next((kind for mark, kind in _IMAGES.items() if content.startswith(mark)), None):
        pixels, note = _read_image(content, kind)
        return make_field(pixels, name, note)
    if content.startswith(b"PK\x03\x04"):
        raise BadValueError("this is a workbook or an archive. Save one sheet as CSV, or one array as .npy.")
    text = crafted.io.decode(content)
    if any(letter < "\t" for letter in text[:2000]):
        raise BadValueError("this is not CSV, a .npy array, or a PNG, TIFF, JPEG, GIF or WebP image.")
    if heading := _ESRI_HEADING.match(text):
        return make_field(_read_esri(heading[0], text[heading.end() :]), name)
    return read_table(text).field(name)


def _read_esri(heading: str, body: str) -> Any:
    """An Esri ASCII grid. Its rows may be wrapped over several lines."""
    words = heading.lower().replace(",", ".").split()
    try:
        stated = {key: float(value) for key, value in zip(words[::2], words[1::2], strict=True)}
        rows, columns = int(stated["nrows"]), int(stated["ncols"])
        values = np.array(body.replace(",", ".").split(), dtype=np.float64)
    except (KeyError, ValueError, OverflowError):
        raise BadValueError("an ASCII grid needs ncols, nrows, and then nothing but numbers.") from None
    if min(rows, columns) < 1 or values.size != rows * columns:
        raise BadValueError(f"the heading says {rows:,} × {columns:,}, but there are {values.size:,} values.")
    return np.where(values == stated.get("nodata_value", -9999), np.nan, values).reshape(rows, columns)


def _read_npy(content: bytes) -> Any:
    file, npy = io.BytesIO(content), np.lib.format
    try:
        read_header = npy.read_array_header_1_0 if npy.read_magic(file)[0] == 1 else npy.read_array_header_2_0
        shape, by_column, dtype = read_header(file)
    except Exception:  # The header is Python source, and its parser fails in many ways.
        raise BadValueError("the .npy header is damaged.") from None
    if dtype.hasobject:
        raise BadValueError("it holds pickled objects, which could run code. Save an array of numbers.")
    try:
        flat = np.frombuffer(content, dtype, math.prod(shape), file.tell())
        return flat.reshape(shape, order="F" if by_column else "C")
    except (ValueError, OverflowError):
        raise BadValueError(f"the file is too short for an array of shape {shape}.") from None


def _read_image(content: bytes, kind: str) -> tuple[Any, str]:
    from PIL import Image, ImageOps

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            warnings.simplefilter("error", Image.DecompressionBombWarning)
            image = Image.open(io.BytesIO(content), formats=[kind])
            ImageOps.exif_transpose(image, in_place=True)
        if image.mode.startswith(("I", "F")):
            return np.asarray(image), ""
        pixels = image.convert("RGBA")
    except (Image.DecompressionBombWarning, Image.DecompressionBombError):
        raise BadValueError("the image has too many pixels; reduce it first.") from None
    except Exception:  # Pillow's decoders raise whatever their damage leads to.
        raise BadValueError(f"the {kind} image is damaged, or of a kind that cannot be read.") from None
    grey = np.asarray(pixels.convert("L"))
    coloured = any(not np.array_equal(grey, np.asarray(pixels.getchannel(band))) for band in "RB")
    note = f"{image.height:,} × {image.width:,}, colours read as grey" if coloured else ""
    return np.ma.masked_array(grey, np.asarray(pixels.getchannel("A")) == 0), note


class Upload:
    """A file that arrives in pieces, because a notebook limits the size of one message."""

    def __init__(self, name: str, size: int) -> None:
        self.name = "".join(letter if letter.isprintable() else " " for letter in name[:120])
        check_size(self.name, size)
        self._size = size
        self._content = io.BytesIO()

    def add(self, offset: int, piece: bytes) -> bytes | None:
        """The whole file, once the last piece is here."""
        if offset != self._content.tell() or offset + len(piece) > self._size:
            raise BadValueError(f"{self.name}: the upload was interrupted. Open the file again.")
        self._content.write(piece)
        done = self._content.tell() == self._size
        return self._content.getvalue() if done else None
