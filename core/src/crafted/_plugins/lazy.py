"""A back end whose code is imported a part at a time, as it is needed."""

import pkgutil
import sys
from collections.abc import Iterable, Sequence
from typing import Any

from crafted._colormap.colormap import Colormap
from crafted._errors import BadValueError, brief, did_you_mean

_METHODS = (
    "activate",
    "read_name",
    "read_object",
    "names",
    "apply",
    "use",
    "preview",
    "preview_script",
    "preview_theme",
    "code",
)


class LazyBackend:
    """A ``Backend`` made of plain functions, each imported when it is first asked for.

    Every installed plugin may be loaded to answer one question, so a plugin must not import its
    library on loading. With this class, the modules that do the work are free to.

    Args:
        name: The library's top-level module.
        priority: Who is asked first for a name that several libraries have; lowest first.
        charts: Other top-level modules whose charts the back end also owns.
        **methods: Where each of ``Backend``'s methods is, as ``"package.module:function"``. ``read`` comes
            in two parts: ``read_name`` gets text, and ``read_object`` gets anything else, but only once
            the library has been imported.
    """

    def __init__(self, name: str, *, priority: int = 100, charts: Iterable[str] = (), **methods: str) -> None:
        for method in methods.keys() - set(_METHODS):
            raise BadValueError(f"a back end has no method {brief(method)}.{did_you_mean(method, _METHODS)}")
        self._methods = methods
        self._chart_modules = {name, *charts}
        self.name = name
        self.priority = priority

    def __getattr__(self, method: str) -> Any:
        if method not in _METHODS or method not in self._methods:
            raise AttributeError(method)
        return pkgutil.resolve_name(self._methods[method])

    def activate(self) -> None:
        """Teach the library crafted's names."""
        self._call("activate")

    def read(self, spec: object) -> Colormap | None:
        """One of the library's names or objects as a Colormap; None for anything else."""
        found: Colormap | None = None
        if isinstance(spec, str):
            found = self._call("read_name", spec)
        elif self.name in sys.modules:
            found = self._call("read_object", spec)
        return found

    def names(self) -> Sequence[str]:
        """The library's own named maps."""
        return self._call("names") or ()

    def owns(self, chart: object) -> bool:
        """Whether the chart's class, or one that it derives from, is the library's."""
        modules = {each.__module__.partition(".")[0] for each in type(chart).__mro__}
        return not modules.isdisjoint(self._chart_modules)

    def _call(self, method: str, *arguments: object) -> Any:
        return self.__getattr__(method)(*arguments) if method in self._methods else None
