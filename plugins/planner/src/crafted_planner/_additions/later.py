"""A map whose colours are worked out when they are first needed."""

import copy
from collections.abc import Callable
from typing import Any

from crafted import Colormap


class Later(Colormap):
    """A ranking holds over a hundred maps, of which a person sees a few. Only those need finishing."""

    def __init__(self, name: str, make: Callable[[], Colormap]) -> None:
        self._known_name = name
        self._make = make

    @property
    def name(self) -> str:
        return self._known_name

    def __getattr__(self, attribute: str) -> Any:
        """Reached only for what is not yet set."""
        if attribute in Colormap.__slots__:
            self.__setstate__(self._make().__getstate__())
        return object.__getattribute__(self, attribute)

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        """Pickled and copied as a plain Colormap."""
        return copy.copy, (self.replace(),)
