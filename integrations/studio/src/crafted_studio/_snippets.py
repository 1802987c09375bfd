"""Python that gives a map again, and draws the preview with it."""

import contextlib
import hashlib
import itertools
import json
import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

import crafted
from crafted import Colormap, CraftedError
from crafted_studio._installed import backends

PLAIN = "python"  # In place of a back end, for code that uses none.

_MOST_LISTED = 12  # Colours that code may spell out.
_LONGEST_NAME = 200


def targets() -> list[str]:
    """The back ends that can write code, and plain Python."""
    return [*backends("code"), PLAIN]


def drawing(target: str, spec: str, arguments: Mapping[str, Any] | None, remark: str = "") -> str:
    """Code that draws ``z``; through ``pick``, if there are ``arguments`` for it, even none."""
    pick = (
        None
        if arguments is None
        else ", ".join(f"{key}={_source(value)}" for key, value in arguments.items())
    )
    if pick is None and target != PLAIN:
        code = str(backends("code")[target].code(spec, None))
    else:
        # Given a bare name, pick could choose another kind or direction. A finished map stays as it is.
        imports, rest = _split_imports(_picking(target, pick))
        code = f"{imports}colormap = {_as_colormap(spec)}\n{rest}".rstrip()
    return _importing_crafted(code) + f"\n# {remark}" * bool(remark)


def _picking(target: str, pick: str | None) -> str:
    """Code that takes the map from the variable ``colormap``."""
    if target != PLAIN:
        return str(backends("code")[target].code("colormap", pick))
    if pick is None:
        return ""
    call = ", ".join(filter(None, ["colormap", "z", pick]))
    return f"chosen = crafted.pick({call})\nrgba = chosen(z)"


def _split_imports(code: str) -> tuple[str, str]:
    lines = code.splitlines(keepends=True)
    count = len(list(itertools.takewhile(lambda line: line.startswith("import "), lines)))
    return "".join(lines[:count]), "".join(lines[count:])


def listing(spec: str) -> str:
    """Code that gives a palette as a list, which every library takes."""
    return f"import crafted\ncolors = {_as_colormap(spec)}.hex()"


def _as_colormap(spec: str) -> str:
    return f"crafted.get({spec})" if spec.startswith('"') else spec


def _importing_crafted(code: str) -> str:
    if not re.search(r"(?<![\w\"])crafted\.", code) or re.search(
        r"^import (.*, )?crafted(,|$)", code, re.MULTILINE
    ):
        return code
    return f"import crafted, {code[7:]}" if code.startswith("import crafted_") else f"import crafted\n{code}"


def _source(value: object) -> str:
    """A value as Python source, with double quotes and no needless decimals."""
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_source, value))}]"
    if isinstance(value, float):
        return repr(float(value)).removesuffix(".0")
    return json.dumps(value) if isinstance(value, str) else repr(value)


def name_for(colormap: Colormap, names: Iterable[str], *, check: bool) -> str | None:
    """The first of the names that gives these very colours. A generator's is trusted unless ``check``."""
    for name in names:
        if not 0 < len(name) <= _LONGEST_NAME:
            continue
        if crafted.is_name(name) and "generator" in colormap.recipe and not check:
            return name
        with contextlib.suppress(CraftedError):
            if crafted.get(name) == colormap:
                return name
    return None


def is_short(colormap: Colormap) -> bool:
    return len(colormap.colors) <= _MOST_LISTED


def literal(colormap: Colormap) -> str:
    """The colours that the preview looks up, written out."""
    short = is_short(colormap)
    colors = crafted.Colormap(colormap.colors, discrete=True).hex() if short else colormap.hex()
    arguments = [json.dumps(colors), f'kind="{colormap.kind}"']
    if colormap.discrete:
        arguments.append("discrete=True")
    if (short or colormap.discrete) and np.ptp(np.diff(colormap.stops)) > 1e-9:
        arguments.append(f"stops={_source(colormap.stops.tolist())}")
    for key in ("bad", "under", "over"):
        if rgba := getattr(colormap, key):
            arguments.append(f'{key}="{crafted.color.to_hex(rgba)}"')
    return f"crafted.Colormap({', '.join(arguments)})"


def file_stem(colormap: Colormap) -> str:
    words = re.sub(r"[^a-z0-9]+", "-", colormap.name.lower().partition("?")[0].removeprefix("crafted:"))
    return words[:40].strip("-") or "colormap"


def name_to_keep(colormap: Colormap) -> str:
    """A name that these colours alone lead to, so keeping them under it replaces nothing."""
    digest = hashlib.sha256(
        crafted.dumps(colormap.replace(name="", recipe={}, kind=colormap.kind))
    ).hexdigest()
    return f"{file_stem(colormap)[:20].strip('-')}-{digest[:5]}"
