"""What ``apply`` overwrote, kept in the figure so that a copy of it can be coloured afresh.

Plotly refuses unknown properties. The note is therefore an alias for a tick label that no bar has.
"""

from typing import Any

_KEY = "crafted"


def read_note(holder: Any) -> dict[str, Any]:
    """That of a trace, a marker or a colour axis; empty if there is none."""
    return dict(_aliases(holder).get(_KEY, {}))


def write_note(holder: Any, note: dict[str, Any]) -> None:
    """An empty note removes it. The outlines of markers have no bar, and so keep none."""
    if "colorbar" in holder:
        others = {key: value for key, value in _aliases(holder).items() if key != _KEY}
        holder.colorbar.labelalias = (others | {_KEY: note} if note else others) or None


def _aliases(holder: Any) -> dict[str, Any]:
    return (holder.colorbar.labelalias if "colorbar" in holder else None) or {}
