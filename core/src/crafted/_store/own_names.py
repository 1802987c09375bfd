"""Names that a user gives to maps: registered in this process, or kept in a folder."""

import functools
import os
import re
from pathlib import Path

from crafted._colormap.colormap import PREFIX, Colormap
from crafted._errors import BadValueError, brief
from crafted._store.names import is_name
from crafted._store.native import EXTENSION, NATIVE
from crafted._store.reading import read_bytes, read_map
from crafted.color._parse import is_plain, tidy

registered: dict[str, Colormap] = {}

_ALLOWED = re.compile(r"[a-z0-9][a-z0-9_-]{0,63}")


def check_own_name(name: object) -> str:
    """The name without its prefix, in lower case; or an error if a user may not choose it."""
    text = str(name).partition(":")[2] if is_name(name) else name
    if not isinstance(text, str) or not _ALLOWED.fullmatch(text := text.strip().lower()):
        raise BadValueError(
            f'{brief(name)} cannot name a map: use up to 64 letters, digits, "-" and "_", as in "brand-2".'
        )
    if text.endswith("_r"):
        raise BadValueError(f'{brief(name)} cannot name a map: "_r" at the end means reversed.')
    if is_plain(tidy(text)) or text == "transparent":
        raise BadValueError(f"{brief(name)} cannot name a map: it is already a colour.")
    return text


def may_be_own(text: str) -> bool:
    """Whether a user could have given a map this name."""
    return bool(_ALLOWED.fullmatch(text)) and not is_plain(text) and not text.endswith("_r")


def user_folder() -> Path:
    from platformdirs import user_data_path

    return user_data_path("crafted", appauthor=False) / "maps"


def team_folders() -> list[Path]:
    listed = os.environ.get("CRAFTED_PATH", "").split(os.pathsep)
    return [Path(os.path.expanduser(each)) for each in map(str.strip, listed) if each]  # noqa: PTH111


def files_in(folders: list[Path]) -> dict[str, Path]:
    """The file for each kept name. The first folder that has a name wins."""
    found: dict[str, Path] = {}
    for folder in folders:
        try:
            entries = sorted(os.listdir(folder), reverse=True)  # noqa: PTH208
        except OSError:
            continue
        for entry in entries:
            name = entry.lower().removesuffix(EXTENSION)
            if len(name) < len(entry) and may_be_own(name):
                found.setdefault(name, folder / entry)
    return found


def kept() -> dict[str, Path]:
    """Every kept name, with its file: the user's own, and those in the folders of CRAFTED_PATH."""
    return dict(sorted(files_in([user_folder(), *team_folders()]).items()))


def find_own(name: str) -> Colormap | None:
    """The map registered or kept under a name."""
    if name in registered:
        return registered[name]
    path = kept().get(name)
    return None if path is None else _kept_map(name, path, read_bytes(path))


@functools.lru_cache(32)
def _kept_map(name: str, path: Path, data: bytes) -> Colormap:
    """Cached by content, since another process may replace the file at any time."""
    return read_map(NATIVE, data, path, {}).replace(name=PREFIX + name)


def own_names() -> list[str]:
    return list(registered | kept())


def remember(name: object, colormap: Colormap) -> Colormap:
    key = check_own_name(name)
    registered[key] = colormap.replace(name=PREFIX + key)
    return registered[key]
