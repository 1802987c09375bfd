"""Choosing one map from a file that holds several."""

from collections.abc import Sequence

import crafted
from crafted_formats._text import quoted


def choose(names: Sequence[str], preset: object) -> int:
    """The index for a name in any letter case, or for a number from 1; else the first, with a warning."""
    listed = ", ".join(map(quoted, names[:12])) + (
        f" and {len(names) - 12:,} more" if len(names) > 12 else ""
    )
    if preset is None:
        if len(names) > 1:
            crafted.warn(
                f"the file holds {len(names):,} maps: {listed}. Using the first; "
                "choose with the option preset (--preset in the command)."
            )
        return 0
    wanted = str(preset).strip()
    for known, key in ((list(names), preset), ([name.casefold() for name in names], wanted.casefold())):
        if key in known:
            return known.index(str(key))
    endings = [name.casefold().endswith("." + wanted.casefold()) for name in names]
    if sum(endings) == 1 and not wanted.isdecimal():  # "red" for "theme.colors.red".
        return endings.index(True)
    if wanted.isdecimal() and 1 <= int(wanted) <= len(names):
        return int(wanted) - 1
    raise crafted.BadValueError(f"no preset {quoted(preset)}. The file holds {listed}.")
