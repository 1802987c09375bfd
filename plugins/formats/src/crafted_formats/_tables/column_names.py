"""What the names in a table's header mean."""

import re
import unicodedata
from collections.abc import Sequence

# Without accents. A name takes the first role that one of its words has, so "z_max" is an upper bound.
_WORDS = {
    "r": "r red reds rot rouge rojo rosso vermelho rood rod czerwony красныи 红 红色 赤",
    "g": "g green greens grun gruen vert verde groen gron zielony зеленыи 绿 绿色 緑",
    "b": "b blue blues blau bleu azul blu blauw bla niebieski синии 蓝 蓝色 青",
    "a": "a alpha alfa opacity o deckkraft opacite opacidad opacita opacidade",
    "from": "from min minimum lower low lo start begin left von",
    "to": "to max maximum upper high hi end right bis",
    "x": "x z t pos position scalar stop offset level elevation",
}
_ROLES = {role: set(words.split()) for role, words in _WORDS.items()}
_VALUE = {
    "value",
    "values",
    "val",
    "wert",
    "valeur",
    "valor",
    "valore",
    "waarde",
    "depth",
    "height",
    "quantity",
}
_INKS = (
    {"c", "cyan"},
    {"m", "magenta"},
    {"y", "yellow", "gelb", "jaune"},
    {"k", "black", "key", "schwarz", "noir"},
)
_OTHER_CHANNELS = {
    "hue",
    "saturation",
    "sat",
    "lightness",
    "chroma",
    "luminance",
    "brightness",
    "cyan",
    "magenta",
}
_ASIDES = {"id", "index", "no", "nr", "number", "code", "class", "count", "label", "name", "lab", "unnamed"}
_OTHER_INITIALS = re.compile("lab|lch|hcl|luv|hs[vlbi]|hls|hwb|xyz|xyy|cmy|yuv|yiq|jab|jch")
_TITLE_WORDS = re.compile(r"colou?r|map|table|palette|ramp|scale|gradient|^(?:for|of|to|the|by|and|my)$")
_NUMBERED = re.compile(r"(?:v|x|c|var|col|column|field|ch|channel|unnamed)?\W*\d+|[a-e]|", re.IGNORECASE)


def words_of(name: str) -> set[str]:
    """In lower case and without accents: "minValue (m)" has min, value and m."""
    parted = re.sub("(?<=[a-z]{2})(?=[A-Z])", " ", re.sub("s?rgb", " ", name, flags=re.IGNORECASE))
    letters = unicodedata.normalize("NFKD", parted.casefold().replace("ø", "o"))
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return set(re.findall(r"[^\W\d_]+", plain))


def roles_of(names: Sequence[str]) -> dict[str, int]:
    """The column for each role that the header names: r, g, b, a, x, from, to, value, or c, m, y and k."""
    words = [words_of(name) for name in names]
    if (
        {"v"} in words and {"r"} in words and {"b"} in words and {"g"} not in words
    ):  # French: rouge, vert, bleu.
        words = [{"g"} if each == {"v"} else each for each in words]
    found: dict[str, list[int]] = {}
    for index, each in enumerate(words):
        if role := _role(each):
            found.setdefault(role, []).append(index)
    # Beside r, g and b there may be the L*, a* and b* of CIELAB, or X, Y and Z.
    green = found.get("g", [0])[0]
    found.get("b", []).sort(key=lambda index: (abs(index - green), index < green))
    found["a"] = [index for index in found.get("a", []) if not (index and words[index - 1] == {"l"})]
    if {"y"} in words:
        found["x"] = [index for index in found.get("x", []) if words[index] not in ({"x"}, {"z"})]
    roles = {role: columns[0] for role, columns in found.items() if columns}
    inks = [next((index for index, each in enumerate(words) if each & ink), None) for ink in _INKS]
    if None not in inks and len(set(inks)) == len(inks) and not {*"rgb"} <= roles.keys():
        roles |= {role: index for role, index in zip("cmyk", inks, strict=True) if index is not None}
    return roles


def _role(words: set[str]) -> str | None:
    roles = [role for role, known in _ROLES.items() if words & known]
    if len({*roles} & {*"rgb"}) > 1:  # As in "red to blue".
        return None
    if roles:
        return roles[0]
    return "value" if words & _VALUE and not words & _OTHER_CHANNELS else None


def names_other_space(names: Sequence[str]) -> bool:
    initials = "".join(name.lstrip("# ")[:1].lower() for name in names if len(name.strip("#*'% ")) == 1)
    spelt = sum(len(words := words_of(name)) < 3 and bool(words & _OTHER_CHANNELS) for name in names)
    return spelt > 1 or _OTHER_INITIALS.search(initials) is not None


def is_aside(name: str) -> bool:
    """Whether a column so named neither places a colour nor changes it."""
    return len(name.strip("*' ")) == 1 or bool(words_of(name) & (_ASIDES | _OTHER_CHANNELS))


def says_nothing(names: Sequence[str]) -> bool:
    """Whether the columns are only numbered, as R, MATLAB and spreadsheets do."""
    return all(_NUMBERED.fullmatch(name) for name in names)


def reads_as_title(names: Sequence[str]) -> bool:
    """Whether it speaks of the whole table, or holds a figure such as a year."""
    has_figure = any(re.fullmatch(r"[-\d./:=]++", name) for name in names)
    return has_figure or any(_TITLE_WORDS.search(word) for name in names for word in words_of(name))
