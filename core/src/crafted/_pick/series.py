"""Colours for a known number of series or categories, where a library takes a plain list."""

import contextlib
import itertools

from crafted._errors import BadValueError, warn
from crafted._resolve.get import get
from crafted._store.names import is_name, parse_name


def category_colors(spec: object, n: int) -> list[str]:
    """A hex colour for each of ``n`` categories, from anything that ``crafted.get`` takes.

    A qualitative map gives its first ``n``. If it has fewer, it grows where its name leaves the number
    open, and else repeats with a warning. Any other map is cut into ``n`` classes.
    """
    colormap = get(spec)
    if n == 0 or (colormap.discrete and n == len(colormap.colors)):
        return colormap.hex()[:n]
    if colormap.kind != "qualitative" or not colormap.discrete:
        return get(spec, classes=n).hex()
    if n < len(colormap.colors):
        return colormap.classes(n).hex()

    name = parse_name(spec) if isinstance(spec, str) and is_name(spec) else None
    if name and dict(name.options).keys() & {"kind", "by"} and "classes" not in dict(name.options):
        with contextlib.suppress(BadValueError):  # Not every palette can be made so long.
            return get(spec, classes=n).hex()
    warn(f"{colormap.name} has {len(colormap.colors)} colours for {n} categories, so some repeat.")
    return list(itertools.islice(itertools.cycle(colormap.hex()), n))
