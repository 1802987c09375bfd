"""What a plugin needs to read and write files as crafted itself does."""

import codecs
import contextlib
import json
import os
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from crafted._errors import BadValueError, brief

__all__ = ["VersionedJson", "decode", "parse_json", "write_atomically"]

_Thing = TypeVar("_Thing")

_MAX_DEPTH = 64
_MAX_VALUES = 1_500_000
_MARKS = {  # UTF-32 first: its little-endian mark starts with UTF-16's.
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}


def decode(data: bytes) -> str:
    """The text of a file in UTF-8, UTF-16, UTF-32 or Windows-1252, with every line end as ``\\n``."""
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if encoding is None and abs(even - odd) > len(data[:400]) / 4:
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        text = data.decode(encoding or "cp1252", errors="replace")
    text = text.lstrip("\ufeff").rstrip("\x1a")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def parse_json(data: bytes) -> Any:
    """A JSON file in any encoding that ``decode`` reads. A bad, deep or huge one is a BadValueError."""
    text = decode(data)
    outside_strings = re.sub(r'"(?:[^"\\\n]++|\\.)*+"?', "", text).encode()
    if outside_strings.count(b",") >= _MAX_VALUES:
        raise BadValueError(f"the JSON has more than {_MAX_VALUES:,} values.")
    marks = np.frombuffer(outside_strings, np.uint8) | 0x20  # Turns square brackets into braces.
    change = (marks == ord("{")).view(np.int8) - (marks == ord("}")).view(np.int8)
    too_deep = change.cumsum(dtype=np.int32) > _MAX_DEPTH
    if too_deep.any():
        line = outside_strings.count(b"\n", 0, int(too_deep.argmax())) + 1
        raise BadValueError(f"line {line}: nested more than {_MAX_DEPTH} levels deep.")
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        cause = error.msg[0].lower() + error.msg[1:].removesuffix(" at")
        raise BadValueError(
            f"line {error.lineno}: not valid JSON: {cause} at column {error.colno}."
        ) from None
    except ValueError:
        raise BadValueError("a number has too many digits.") from None


@dataclass(frozen=True)
class VersionedJson:
    """A kind of JSON file that says what it is, and in which version of its format.

    Attributes:
        tag: The value of the file's ``"format"`` field.
        version: The newest version, which is the one that is written.
    """

    tag: str
    version: int = 1

    def dumps(self, fields: Mapping[str, Any]) -> bytes:
        """A file with a line for each field, and for each row of the last field, which must be a list."""
        whole: dict[str, Any] = {"format": self.tag, "version": self.version, **fields}
        *head, (last_key, rows) = whole.items()
        head_lines = "".join(f'  "{key}": {json.dumps(value)},\n' for key, value in head)
        row_lines = ",".join(f"\n    {json.dumps(row)}" for row in rows)
        return f'{{\n{head_lines}  "{last_key}": [{row_lines}\n  ]\n}}\n'.encode()

    def loads(self, data: bytes) -> dict[str, Any]:
        """The fields other than ``format`` and ``version``. Another kind of file, or a newer, is refused."""
        fields = parse_json(data)
        if not isinstance(fields, dict) or fields.pop("format", None) != self.tag:
            raise BadValueError(f'line 1: expected an object with "format": "{self.tag}".')
        version = fields.pop("version", None)
        if type(version) not in (int, float) or not version >= 1:
            raise self.error_at(data, "version", f'"version" must be a number from 1, not {brief(version)}.')
        if version > self.version:
            raise BadValueError(
                f"this file is in version {brief(version)} of the format, which is newer than this crafted "
                f"knows ({self.version}). Upgrade crafted to read it."
            )
        return fields

    def load(
        self, path: str | os.PathLike[str], build: Callable[[dict[str, Any]], _Thing], *, most_mb: int
    ) -> _Thing:
        """What ``build`` makes of a file's fields. Any ValueError becomes one that names the file."""
        try:
            with Path(path).expanduser().open("rb") as file:
                data = file.read(most_mb * 2**20 + 1)
            if len(data) > most_mb * 2**20:
                raise BadValueError(f"it is larger than {most_mb} MB.")
            return build(self.loads(data))
        except OSError as error:
            raise BadValueError(f"{path}: cannot be read: {str(error.strerror).lower()}.") from None
        except (ValueError, RuntimeError) as error:  # The second for a "~user" who does not exist.
            joint = "," if str(error).startswith("line ") else ":"
            raise BadValueError(f"{path}{joint} {error}") from None

    @staticmethod
    def error_at(data: bytes, key: str, cause: str) -> BadValueError:
        """An error that gives the line of one of the file's fields."""
        text = decode(data)
        # The field is the last at the start of a line, or else the first: a value may use the same word.
        places = [each.end() for each in re.finditer(rf'^ {{0,4}}"{re.escape(key)}"', text, re.MULTILINE)]
        place = places[-1] if places else max(text.find(f'"{key}"'), 0)
        line = text.count("\n", 0, place) + 1
        return BadValueError(f"line {line}: {cause}")


def write_atomically(path: str | os.PathLike[str], data: bytes, *, replace: bool = True) -> None:
    """Write a whole file or leave the old one as it was. A failure is a BadValueError that says why.

    A file that is replaced keeps its permissions, and a link to it stays a link.
    """
    try:
        given = Path(path).expanduser()
        if given.exists() and not given.is_file():
            given.write_bytes(data)  # A pipe or a device must not be swapped for a file.
        else:
            _swap_in(given.resolve(), data, replace)
    except FileNotFoundError:
        raise BadValueError(f"cannot write {path}: its folder does not exist.") from None
    except (OSError, ValueError, RuntimeError) as error:
        cause = getattr(error, "strerror", None) or str(error)
        raise BadValueError(f"cannot write {path}: {cause.lower()}.") from None


def _swap_in(target: Path, data: bytes, replace: bool) -> None:
    if target.exists() and not os.access(target, os.W_OK):
        raise OSError("it is read-only")
    draft = target.with_name(f".{os.urandom(8).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        with contextlib.suppress(OSError):
            draft.chmod(target.stat().st_mode)
        if not replace:
            try:
                return os.link(draft, target)  # Unlike a rename, this fails if another writer came first.
            except OSError:  # Or the file system has no hard links.
                if target.exists():
                    raise OSError("it already exists") from None
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
