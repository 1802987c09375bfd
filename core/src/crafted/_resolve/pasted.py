"""A list of colours as people paste it: from a palette site, a style sheet, JSON, Python or R."""

import json
import re
from typing import Any

from crafted._errors import BadValueError, brief
from crafted.color import _parse

_MOST_CHARACTERS = 1_000_000
_BRACKETED = re.compile(r"\[(.*)\]|c?\((.*)\)|\{(.*)\}", re.DOTALL)
_CSS_FUNCTION = r"[a-zA-Z]{1,9}\([^()]{0,200}\)"
_POSSESSIVE = r"(?<=[a-zA-Z])'(?=[sS] )"  # As in "xkcd:robin's egg", where it is no quotation mark.
_ENTRY = re.compile(rf"""(?:{_CSS_FUNCTION}|{_POSSESSIVE}|[^,;|\t\r\n"'`])+""")
_WORD = re.compile(rf"{_CSS_FUNCTION}|#?[^\s#]+")
_DASHED_HEX = re.compile(r"(?:#?[0-9a-fA-F]{6}-)+#?[0-9a-fA-F]{6}")
_JOINER = re.compile(r"[~+](?![^()]{0,200}\))")  # Outside a CSS function, where + may be a sign.
_LINKING_WORDS = ("to", "and", "->", "-", "/")
_SHORT_BARE_HEX = re.compile(r"[0-9a-fA-F]{3}")
_CHANNEL = re.compile(r"\d{1,3}|\d*\.\d+")


def read_pasted(text: str) -> list[Any] | None:
    """The colours, or (stop, colour) pairs, in a text; None if it is not meant as a list.

    Two bare names, as in ``teal,orange``, are likelier a slip for ``teal~orange``, and are no list.
    """
    if len(text) > _MOST_CHARACTERS:
        raise BadValueError(f"a list of colours may have at most {_MOST_CHARACTERS:,} characters.")
    text = text.strip().rstrip(",;")
    brackets = _BRACKETED.fullmatch(text)
    body = "".join(filter(None, brackets.groups())) if brackets else text
    if (rows := _rows(body)) is not None:
        return rows
    words = split_colors(body)
    if len(words) < (1 if brackets else 2) or not _mostly_colors(words) or _JOINER.search(body):
        return None
    if len(words) == 3 and words[1].lower() in _LINKING_WORDS:
        return None
    numbers = [word for word in words if _CHANNEL.fullmatch(word)]
    if numbers and (numbers == words or not all(map(_SHORT_BARE_HEX.fullmatch, words))):
        # "128" could be a channel, a position, or #112288.
        raise BadValueError(
            f"{brief(numbers[0])} in the list {brief(text)} is a bare number. "
            'Write hex with its "#", and channels as in "rgb(24 110 141)".'
        )
    if len(words) == 2 and body == text and not re.search(r"""[#("'\d\n]""", text):
        return None
    for number, word in enumerate(words, 1):
        try:
            _parse.read(word)
        except BadValueError as error:
            raise BadValueError(f"item {number} of the list: {error}") from None
    return words


def split_colors(text: str) -> list[str]:
    """The separate words of a list. A name with spaces, such as ``xkcd:sky blue``, stays whole."""
    if _DASHED_HEX.fullmatch(text):
        return text.split("-")
    words: list[str] = []
    for entry in filter(None, map(str.strip, _ENTRY.findall(text))):
        words += [entry] if _parse.is_plain(_parse.tidy(entry)) else _WORD.findall(entry)
    return words


def _mostly_colors(words: list[str]) -> bool:
    """Whether a word that is no colour is a slip in a list, rather than a sign of some other text."""
    likely = [word for word in words if re.match(rf"#|{_CSS_FUNCTION}$", word) or _parse.is_color(word)]
    return 2 * len(likely) > len(words)


def _rows(body: str) -> list[Any] | None:
    """Rows in brackets, such as ``(0, 0.5, 0.5), (1, 1, 1)`` or ``[0, "white"], [1, "navy"]``."""
    if not body.lstrip().startswith(("[", "(")):
        return None
    square = {"(": "[", ")": "]"}
    as_json = re.sub(r'"[^"]*"|[()]', lambda found: square.get(found[0], found[0]), body.replace("'", '"'))
    try:
        return list(json.loads(f"[{as_json.strip().rstrip(',')}]"))
    except (ValueError, RecursionError):
        return None
