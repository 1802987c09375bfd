"""The default generator of crafted: curve models mined from designer ramps."""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from crafted_crafter._paper.edits import reflect, rotate, scale, translate
    from crafted_crafter._paper.mine import fit
    from crafted_crafter._style import Style, models

__all__ = ["Style", "fit", "models", "reflect", "rotate", "scale", "translate"]

_HOMES = {"Style": "_style", "models": "_style", "fit": "_paper.mine"}


def __getattr__(name: str) -> Any:
    """Load on demand: this module is imported along with the first name."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.{_HOMES.get(name, '_paper.edits')}"), name)
