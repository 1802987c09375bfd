"""Opening a map: from a colour, a name, a pasted list or a file."""

import contextlib
import re
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import crafted
from crafted import Colormap, CraftedError, color
from crafted_studio._design import KINDS, PROFILE_OF_KIND, Design, Shape, Wish, nameable_options

_SAFE_FILE_NAME = re.compile(r"[^\w.-]+")


def open_design(seed: object, generator: str, pickers: Sequence[str] = ()) -> Design:
    """The design for a colour, for a name, or for anything else that ``crafted.get`` takes.

    It keeps the generator that made the map if that is one of ``pickers``, and otherwise has ``generator``.
    """
    colormap = _resolve(seed, generator)
    kind = colormap.kind if colormap.kind in KINDS else "sequential"
    design = Design(
        base=colormap,
        label="Start",
        seeds=(_typical_color(colormap),),
        kind=kind,
        generator=generator,
        opened_as=seed if isinstance(seed, str) and not colormap.recipe else "",
        shape=Shape(profile=PROFILE_OF_KIND[kind]),
    ).with_able_generator(pickers)
    if colormap.recipe.get("reversed"):
        design = design.changed("Start", base=colormap.reversed(), flipped=True)
    # A file's recipe may say anything. If it makes no sense, the map is still good.
    with contextlib.suppress(CraftedError, AttributeError, KeyError, TypeError, ValueError):
        design = _with_recipe(design, colormap, pickers)
    return design


def _with_recipe(design: Design, colormap: Colormap, pickers: Sequence[str]) -> Design:
    """The design with its controls set to what made the map."""
    recipe = colormap.recipe
    maker, seeds, options = recipe["generator"], tuple(map(str, recipe["seeds"])), recipe["options"]
    for seed in seeds:
        color.parse(seed)
    dark = color.rgb_to_lab(color.parse(options.get("background", "white"))[:3])[0] < 50
    design = design.changed("Start", seeds=seeds or design.seeds, dark=bool(dark))
    if maker in pickers:
        design = design.changed("Start", generator=maker, options=nameable_options(maker, options))
    elif maker == "annealer" and "start" not in options:
        design = design.changed("Start", shape=_shape(design.shape, options, seeded=bool(seeds)))
    if "classes" in options:
        # The controls can change the classes only if they have the map before it was cut.
        common = {key: options[key] for key in ("kind", "background") if key in options}
        whole = crafted.generate(list(seeds) or None, by=maker, **common, **nameable_options(maker, options))
        uncut = design.changed("Start", base=whole, classes=options["classes"])
        design = uncut if uncut.colormap == colormap else design
    return design


def _shape(usual: Shape, options: Mapping[str, Any], *, seeded: bool) -> Shape:
    declared = crafted.options("annealer")
    given = {
        key: declared[key].read(value)
        for key, value in options.items()
        if key in Shape._fields and key in declared
    }
    leaning = [
        Wish(_hex(text), *place) for text, *place in declared["prefer"].read(options.get("prefer", ())) or ()
    ]
    pinned = [
        Wish(_hex(text), at, 0.2, True) for text, at in declared["pin"].read(options.get("pin", ())) or ()
    ]
    if "cvd" in given:
        given["cvd"] = None if given["cvd"] == "auto" else given["cvd"] or "none"
    if "lightness" in options:
        given["lightness"] = crafted.Option.span(None, 0, 100).read(options["lightness"])
    state = int(options.get("random_state", 0))
    return usual._replace(**given, shelf=(*leaning, *pinned), seeded=seeded, random_state=state)


def _hex(text: str) -> str:
    return color.to_hex(color.parse(text)[:3])


def _resolve(seed: object, generator: str) -> Colormap:
    """A colour wins over a library's map of the same name, such as "pink"."""
    if isinstance(seed, Colormap) or crafted.is_name(seed):
        return crafted.get(seed)
    try:
        chooses = isinstance(seed, str) and re.search("by=|kind=qualitative", seed)
        return crafted.generate(seed, by=None if chooses else generator)
    except CraftedError as error:
        as_color = error
    if isinstance(seed, str):
        with contextlib.suppress(CraftedError):
            return crafted.get(f"crafted:{seed}")  # A kept name.
    try:
        return crafted.get(seed)
    except CraftedError as as_map:
        raise (as_map if _meant_as_map(seed, as_color, as_map) else as_color) from None


def _meant_as_map(seed: object, as_color: Exception, as_map: Exception) -> bool:
    """Which of the two errors is likelier to help."""
    if not isinstance(seed, str) or "Did you mean" in str(as_color):
        return False
    listed = re.search(r",(?![^(]*\))|#\w+\s+#|^\[", seed.partition("?")[0])
    return bool(listed) or ("Did you mean" in str(as_map) and "is a colour" not in str(as_map))


def _typical_color(colormap: Colormap) -> str:
    """A palette's first colour, or the most colourful of a map's inner ones."""
    if colormap.kind == "qualitative":
        return color.to_hex(colormap.rgb()[0])
    return color.to_hex(colormap.rgb(9)[2 + color.lab_to_lch(colormap.lab(9))[2:7, 1].argmax()])


def load_map(name: str, content: bytes) -> Colormap:
    """``crafted.load`` for an upload. ``name`` gives the extension, and never decides the folder."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, _SAFE_FILE_NAME.sub("-", name)[-60:].strip(".") or "map")
        path.write_bytes(content)
        try:
            return crafted.load(path)
        except CraftedError as error:
            raise type(error)(str(error).replace(str(path), name)) from None
