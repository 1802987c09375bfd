"""Loading and saving: choosing the format for a file."""

import os
from pathlib import Path
from typing import Any, NamedTuple

from crafted._colormap.colormap import Colormap
from crafted._errors import BadValueError, CraftedError, MissingPluginError, brief, did_you_mean, warn
from crafted._plugins.registry import registry
from crafted._resolve.get import get
from crafted._store.native import EXTENSION, NATIVE
from crafted._store.reading import MAX_BYTES, read_bytes, read_map
from crafted.io import write_atomically


class FormatInfo(NamedTuple):
    """One installed file format."""

    name: str
    extensions: tuple[str, ...]
    readable: bool
    writable: bool


def formats() -> list[FormatInfo]:
    """Every installed format. Of two that share an extension, ``save`` takes the first."""
    return [
        FormatInfo(each.name, _extensions(each), hasattr(each, "read"), hasattr(each, "write"))
        for each in _installed()
    ]


def load(path: str | os.PathLike[str], format: str | None = None, **options: Any) -> Colormap:
    """Read a colormap file.

    Args:
        path: The file, of at most 16 MB.
        format: A name from ``formats()``. If omitted, it is told from the content and the extension.
        **options: The format's own, such as ``preset=`` for a file that holds several maps.
    """
    file = _path(path)
    data = read_bytes(file)
    reader = _reader(file, data) if format is None else _named(format, "read", data)
    found = read_map(reader, data, file, options)
    if found.name != "colormap":
        return found
    return found.replace(name=file.name[: -_match(reader, file)] or file.stem)


def save(spec: object, path: str | os.PathLike[str], format: str | None = None) -> None:
    """Write anything that ``get`` takes to a file, in the format of its extension unless one is named.

    An existing file is replaced, whole or not at all. What the format cannot hold gets a warning.
    """
    file = _path(path)
    writer = _writer(file) if format is None else _named(format, "write")
    data = _write(writer, get(spec))
    if len(data) > MAX_BYTES and hasattr(writer, "read"):
        warn(f"{file} will be over 16 MB, which is more than crafted loads; {EXTENSION} is smaller.")
    write_atomically(file, data)


def dumps(spec: object, format: str = "crafted") -> bytes:
    """What ``save`` would write. ``format`` is a name from ``formats()``, or an extension."""
    return _write(_named(format, "write"), get(spec))


def _path(path: Any) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise BadValueError(f"expected the path of a file, not {brief(path)}.")
    return Path(os.path.expanduser(path))  # noqa: PTH111  (Path.expanduser raises for "~nobody".)


def _installed(method: str = "name") -> list[Any]:
    return [each for each in [NATIVE, *registry().all("format").values()] if hasattr(each, method)]


def _extensions(format: Any) -> tuple[str, ...]:
    given = getattr(format, "extensions", ())
    return tuple("." + each.lower().lstrip(".") for each in ([given] if isinstance(given, str) else given))


def _match(format: Any, file: Path) -> int:
    """The length of the format's longest extension that the file has, or 0."""
    return max((len(each) for each in _extensions(format) if file.name.lower().endswith(each)), default=0)


def _by_extension(file: Path, method: str) -> list[Any]:
    matching = (each for each in _installed(method) if _match(each, file))
    return sorted(matching, key=lambda each: -_match(each, file))


def _named(name: object, method: str, data: bytes | None = None) -> Any:
    """Of several formats that share an extension, the first that recognises ``data``, if that is given."""
    key = str(name).strip().lower()
    by_name = {each.name.lower(): each for each in reversed(_installed())}
    if key in by_name:
        if not hasattr(by_name[key], method):
            raise BadValueError(f'crafted cannot {method} the format "{key}".')
        return by_name[key]
    if key.isprintable() and (matching := _by_extension(file := Path("map." + key.lstrip(".")), method)):
        if data is None:
            return matching[0]
        return next((each for each in matching if _recognizes(each, data)), _plainest(matching, file))
    names = [each.name for each in _installed(method)]
    raise _unknown(f"unknown format {brief(name)}.", did_you_mean(key, names) or _choices("formats", names))


def _reader(file: Path, data: bytes) -> Any:
    """Content outranks the extension, which settles between formats that both recognise it."""
    matching = _by_extension(file, "read")
    if not matching and (writers := _by_extension(file, "write")):
        raise BadValueError(f'{file}: crafted writes the format "{writers[0].name}", but cannot read it.')
    blind = [each for each in matching if not hasattr(each, "recognizes")]  # Trusted with their extensions.
    for each in matching + ([] if blind else _installed("read")):
        if _recognizes(each, data):
            return each
    if matching:
        return blind[0] if blind else _plainest(matching, file)
    names = [each.name for each in _installed("read")]
    raise _unknown(f"{file}: not a colormap file that crafted can read.", _choices("formats", names))


def _plainest(matching: list[Any], file: Path) -> Any:
    """The format to say what is wrong with a file. Of equals the last, as formats with no mark come last."""
    return max(reversed(matching), key=lambda each: _match(each, file))


def _recognizes(format: Any, data: bytes) -> bool:
    try:
        return bool(format.recognizes(data))
    except Exception:  # One plugin's fault must not keep the others from their files.
        return False


def _writer(file: Path) -> Any:
    if matching := _by_extension(file, "write"):
        return matching[0]
    known = list(dict.fromkeys(extension for each in _installed("write") for extension in _extensions(each)))
    raise _unknown(f"{file}: cannot tell the format from the extension.", _choices("extensions", known))


def _choices(what: str, choices: list[str]) -> str:
    return f" The {what} are {', '.join(choices)}."


def _unknown(problem: str, hint: str) -> BadValueError:
    ours = next((each for each in registry().describe() if each.name == "formats"), None)
    if ours and not ours.error:
        return BadValueError(problem + hint)
    state = f"failed to load: {ours.error}" if ours else "is not installed."
    return MissingPluginError(
        f"{problem} Formats other than {EXTENSION} need the crafted-formats package, which {state}"
    )


def _write(format: Any, colormap: Colormap) -> bytes:
    try:
        data = format.write(colormap)
    except (CraftedError, Warning):
        raise
    except Exception as error:
        cause = f"{type(error).__name__}: {error}"
        raise CraftedError(f'the format "{format.name}" failed with {cause}') from error
    if not isinstance(data, bytes):
        raise CraftedError(f'the format "{format.name}" returned {brief(data)}, not bytes.')
    return data
