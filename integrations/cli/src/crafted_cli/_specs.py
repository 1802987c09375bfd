"""What an argument stands for, and the packages that a command needs."""

import importlib
import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

import crafted
from crafted_cli._options import read_options

# CSS colours that are also matplotlib's maps. Asking matplotlib would cost more than the whole command.
_ALSO_MAPS = ("gray", "grey", "pink")

# Seeds, rather than a pasted list: colours joined by ~ or +, one colour with punctuation in it, or none.
_SEEDS = re.compile(
    r".*[~+](?![^()]*\)).*|#\s*\w*|[a-z]{2,}\s*\([^()]*\)(_r)*|tab:\s*\w*|xkcd:[^,;:#\n]*|", re.IGNORECASE
)


class Reading(NamedTuple):
    """The options of ``crafted.load``."""

    format: str | None = None
    preset: str | None = None
    columns: str | None = None
    scale: float | None = None
    limits: str | None = None


class Resolved(NamedTuple):
    """An argument's map, and its file if it came from one."""

    colormap: crafted.Colormap
    file: Path | None = None


def resolve(texts: Sequence[str], reading: Reading, options: Mapping[str, Any]) -> list[Resolved]:
    """What each argument stands for. ``options`` are those of ``crafted.get``."""
    found = [_resolve(text, reading, options) for text in texts]
    if reading != Reading() and not any(each.file for each in found):
        crafted.warn(
            "--from, --preset, --columns, --scale and --limits apply only to files, and no file was given."
        )
    return found


def _resolve(text: str, reading: Reading, options: Mapping[str, Any]) -> Resolved:
    """A name; else a colour or kept name; else a file; else other seeds, a list or a library's map."""
    word = text.strip()
    if not word:
        raise crafted.BadValueError(
            'give a colour, a map or a file. In a shell, quote "#186E8D" or drop its "#".'
        )
    if crafted.is_name(word):
        return Resolved(crafted.get(word, **options))
    head, _, query = (part.strip() for part in word.partition("?"))
    exists = os.path.isfile(text)  # noqa: PTH113  (Path.is_file raises for a very long text.)
    if _is_ours(head) and not (exists and query):
        _warn_of_namesakes(head)
        return Resolved(crafted.get("crafted:" + word, **options))
    if exists or (is_file(text) and not query):
        return _from_file(text, "", reading, options)
    if is_file(head):
        return _from_file(head, query, reading, options)
    if _SEEDS.fullmatch(head) or "&" in head:
        return Resolved(crafted.get("crafted:" + word, **options))
    try:
        return Resolved(crafted.get(word, **options))
    except crafted.BadValueError as error:
        raise _unknown(head, error) from None


def _from_file(path: str, query: str, reading: Reading, options: Mapping[str, Any]) -> Resolved:
    in_text = read_options(filter(None, query.removesuffix("_r").split("&")))
    loaded = crafted.load(path, **{key: each for key, each in reading._asdict().items() if each is not None})
    colormap = crafted.get(loaded, **{**in_text, **options})
    return Resolved(colormap.reversed() if query.endswith("_r") else colormap, Path(path))


def is_file(text: str) -> bool:
    """Whether there is such a file, or the text can mean nothing else."""
    outside_brackets = re.sub(r"\([^()]*\)|\?.*|xkcd:.*", "", text)
    return os.path.isfile(text) or re.search(r"[/\\]|\.[a-zA-Z]\w*$", outside_brackets) is not None  # noqa: PTH113


def _is_ours(word: str) -> bool:
    plain = word.lower().removesuffix("_r")
    return (
        plain.replace(" ", "") in crafted.color.named_colors()
        or re.fullmatch(r"(?:[0-9a-f]{3}){1,2}", plain) is not None
        or plain in crafted.kept()
    )


def _warn_of_namesakes(word: str) -> None:
    """A colour or a kept name is about to win over anything else that the word could mean."""
    plain = word.lower().removesuffix("_r")
    is_kept = plain in crafted.kept()
    if is_kept:
        warn_if_a_library_has(word)
    elif plain in _ALSO_MAPS:
        crafted.warn(f'"{word}" is read as a colour. matplotlib\'s map is "matplotlib:{word}".')
    if os.path.isfile(word):  # noqa: PTH113
        meaning = "your kept map" if is_kept else "a colour"
        crafted.warn(f'"{word}" is read as {meaning}, "crafted:{word}". The file is "./{word}".')


def warn_if_a_library_has(kept_name: str) -> None:
    """Say how to ask for each, if a plotting library has a map of the same name as a kept one."""
    for library in (name for plugin in crafted.plugins() for name in plugin.backends):
        try:
            crafted.get(f"{library}:{kept_name}")
        except crafted.CraftedError:
            continue
        crafted.warn(
            f'"{kept_name}" is both a kept map and one of {library}\'s; the command takes the kept one. '
            f'Write "crafted:{kept_name}" for that, or "{library}:{kept_name}" for {library}\'s.'
        )
        return


def _unknown(word: str, as_map: crafted.BadValueError) -> crafted.BadValueError:
    """For a word that nothing knows: one message, with the nearest colour and the nearest map."""
    no_library = isinstance(as_map, crafted.MissingPluginError)
    if ":" in word or not (no_library or str(as_map).startswith("unknown colormap")):
        return as_map
    messages = [str(as_map)]
    try:
        crafted.get("crafted:" + word)
    except crafted.BadValueError as as_colour:
        messages.insert(0, str(as_colour))
    near = {
        each.lower(): each for each in reversed(re.findall(r'Did you mean (".*?")\?', " ".join(messages)))
    }
    hint = f" Did you mean {' or '.join(near.values())}?" if near else ""
    if no_library:
        hint += " A library's maps need its package, such as crafted-matplotlib, which is not installed."
    return crafted.BadValueError(f'unknown colour, colormap or file "{word[:80]}".{hint}')


def need(package: str, purpose: str) -> ModuleType:
    """Import ``crafted_<package>``, or say what to install."""
    module = f"crafted_{package}"
    try:
        return importlib.import_module(module)
    except ImportError as error:
        state = "is not installed" if error.name == module else f"failed to load: {error}"
        raise crafted.MissingPluginError(
            f"{purpose} needs the crafted-{package} package, which {state}."
        ) from None
