"""Keeping a map under a name, for every later process."""

import re
from pathlib import Path

from crafted._colormap.colormap import PREFIX, Colormap
from crafted._errors import BadValueError, brief, did_you_mean, warn
from crafted._resolve.get import get
from crafted._store.native import EXTENSION, NATIVE
from crafted._store.own_names import check_own_name, files_in, kept, registered, team_folders, user_folder
from crafted.io import write_atomically

_WINDOWS_DEVICES = r"con|prn|aux|nul|(com|lpt)\d"


def keep(name: str, spec: object, replace: bool = False, *, team: bool = False) -> Colormap:
    """Make ``crafted:<name>`` stand for a map from now on. Its colours are stored, not only its recipe.

    Args:
        name: Up to 64 letters, digits, "-" and "_"; not a colour.
        spec: Anything that ``get`` takes.
        replace: Allow a name that is already kept.
        team: Store it in the first folder of CRAFTED_PATH, rather than in the user's data folder.
    """
    key = check_own_name(name)
    if re.fullmatch(_WINDOWS_DEVICES, key):
        raise BadValueError(f"{brief(name)} cannot name a kept map: Windows allows no file of that name.")
    folder = _folders(team)[0]
    taken = files_in(team_folders()) if team else kept()
    if key in taken and not replace:
        raise BadValueError(
            f'"{key}" is already kept, in {taken[key]}. To replace it, pass replace=True (or --replace).'
        )
    colormap = get(spec).replace(name=PREFIX + key)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise BadValueError(f"cannot make the folder {folder}: {str(error.strerror).lower()}.") from None
    path = files_in([folder]).get(key, folder / (key + EXTENSION))
    if path.is_symlink() and replace:
        _remove(path)  # Writing through the link would change a file outside the folder.
    write_atomically(path, NATIVE.write(colormap), replace=replace)
    registered.pop(key, None)
    if (first := kept().get(key, path)) != path:
        warn(f'"{key}" is kept for the team, but your own {first} comes first.')
    return colormap


def forget(name: str, *, team: bool = False) -> None:
    """Delete a kept map: the user's own, or with ``team`` the one in a folder of CRAFTED_PATH."""
    key = check_own_name(name)
    found = files_in(_folders(team))
    if key in found:
        _remove(found[key])
    elif not team and key in (shared := files_in(team_folders())):
        raise BadValueError(
            f'"{key}" is the team\'s, in {shared[key]}. To delete it for all, pass team=True (or --team).'
        )
    else:
        raise BadValueError(f'no map is kept as "{key}".{did_you_mean(key, found)}')


def _folders(team: bool) -> list[Path]:
    if team and not team_folders():
        raise BadValueError("there is no team folder: set CRAFTED_PATH to one.")
    return team_folders() if team else [user_folder()]


def _remove(path: Path) -> None:
    try:
        path.unlink()
    except OSError as error:
        raise BadValueError(f"cannot delete {path}: {str(error.strerror).lower()}.") from None
