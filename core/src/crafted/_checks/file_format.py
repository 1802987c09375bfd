"""The rules for a file format."""

import contextlib
import re
import warnings
from typing import Any

import numpy as np

from crafted._checks.common import check_name, doing, require, samples
from crafted._colormap.colormap import Colormap
from crafted._errors import BadValueError, CraftedWarning
from crafted._interfaces.protocols import Format

_ROUNDING = 3 / 255  # 8 bits, and resampling to a table of 256 rows.
_NO_COLORMAPS = (b"", b"not a colormap")  # Arbitrary bytes, though, may be a table in a binary format.


def check_format(file_format: Format) -> None:
    """The format keeps a map's colours to 8 bits, and meets a bad file with a BadValueError.

    It may refuse to write an awkward map, with a BadValueError, or warn of what it cannot hold.
    """
    check_name(file_format)
    extensions = getattr(file_format, "extensions", None)
    require(
        isinstance(extensions, tuple | list)
        and all(re.fullmatch(r"\.[^A-Z\s]+", str(e)) for e in extensions),
        f'extensions must be a tuple such as (".cpt",), in lower case, not {extensions!r}.',
    )
    reads, writes = hasattr(file_format, "read"), hasattr(file_format, "write")
    require(reads or writes, "a format needs a read or a write method.")
    files = []
    for index, colormap in enumerate(samples() if writes else ()):
        allowed = contextlib.suppress(BadValueError) if index else contextlib.nullcontext()
        with doing(f'saving "{colormap.name}" as "{file_format.name}"'), allowed:
            files.append(_check_round_trip(file_format, colormap, may_lose=bool(index)))
    if writes:
        with doing(f'saving two maps as "{file_format.name}"'):
            _check_writing_depends_on_colors(file_format, files[0])
    for junk in (*_NO_COLORMAPS, bytes(range(256))) if reads else ():
        with doing(f'giving {junk[:20]!r} to "{file_format.name}"'):
            with contextlib.suppress(BadValueError):
                claimed = hasattr(file_format, "recognizes") and file_format.recognizes(junk)
                require(not claimed, "recognizes must not claim it.")
            was_read = _check_damaged(file_format, junk)
            require(not (was_read and junk in _NO_COLORMAPS), "read must raise BadValueError.")
    if reads and writes:
        with doing(f'giving half a file to "{file_format.name}"'):
            _check_damaged(file_format, files[0][: len(files[0]) // 2])


def _check_round_trip(file_format: Any, colormap: Colormap, *, may_lose: bool) -> bytes:
    with warnings.catch_warnings(record=True, action="always", category=CraftedWarning) as told:
        data = file_format.write(colormap)
        require(isinstance(data, bytes) and data, "write must return bytes.")
        require(data == file_format.write(colormap), "a second writing differs.")
        if hasattr(file_format, "read"):
            with doing("reading it back"):
                found = file_format.read(data)
                require(isinstance(found, Colormap), "read must return a Colormap.")
                at = (np.arange(5) + 0.5) / 5
                # A plain list of the map's own colours is a faithful file too.
                misses = found(at) - colormap(at), found.rgba(len(colormap.colors)) - colormap.colors
                miss = min(np.abs(each).max() for each in misses)
                rule = f"a channel is off by {255 * miss:.0f} of 255{', with no warning' * may_lose}."
                require(miss < _ROUNDING or (may_lose and told), rule)
    return bytes(data)


def _check_writing_depends_on_colors(file_format: Any, first_file: bytes) -> None:
    first = samples()[0]
    with warnings.catch_warnings(action="ignore", category=CraftedWarning):
        other_file = file_format.write(first.replace(colors=first.colors[:, [2, 0, 1]]))
    require(other_file != first_file, "other colours must give another file.")


def _check_damaged(file_format: Any, data: bytes) -> bool:
    """Whether the data was read rather than refused."""
    try:
        with warnings.catch_warnings(action="ignore", category=CraftedWarning):
            found = file_format.read(data)
    except BadValueError:
        return False
    require(isinstance(found, Colormap), "read must return a Colormap, or raise.")
    return True
