"""Reading one file with one format, so that every failure names the file."""

import inspect
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from crafted._colormap.colormap import Colormap
from crafted._errors import BadValueError, CraftedError, brief

MAX_BYTES = 16 * 2**20


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(2**16)  # Asking for the limit at once would cost every small file 16 MB.
            data += file.read(MAX_BYTES) if len(data) == 2**16 else b""
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or str(error)
        raise BadValueError(f"cannot read {path}: {cause.lower()}.") from None
    if len(data) > MAX_BYTES:
        raise BadValueError(f"{path}: a colormap file may have at most 16 MB.")
    if not data:
        raise BadValueError(f"{path}: the file is empty.")
    return data


def read_map(format: Any, data: bytes, path: Path, options: Mapping[str, Any]) -> Colormap:
    try:
        if options:
            _check_options(format, options)
        found = format.read(data, **options)
    except (CraftedError, ValueError) as error:
        kind = type(error) if isinstance(error, CraftedError) else BadValueError
        raise kind(f"{path}{',' if str(error).startswith('line ') else ':'} {error}") from None
    except Warning:  # The caller has asked for warnings to be errors.
        raise
    except Exception as error:
        cause = f"{type(error).__name__}: {error}"
        raise CraftedError(f'{path}: the format "{format.name}" failed with {cause}') from error
    if not isinstance(found, Colormap):
        raise CraftedError(f'{path}: the format "{format.name}" returned {brief(found)}, not a Colormap.')
    return found


def _check_options(format: Any, options: Mapping[str, Any]) -> None:
    parameters = list(inspect.signature(format.read).parameters.values())[1:]
    if any(each.kind is each.VAR_KEYWORD for each in parameters):
        return
    known = [each.name for each in parameters]
    for key in options:
        if key not in known:
            others = f"It has {', '.join(known)}." if known else "It has none."
            raise BadValueError(f'the format "{format.name}" has no option {brief(key)}. {others}')
