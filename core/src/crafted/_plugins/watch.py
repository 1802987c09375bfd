"""Acting once a module has been imported, whether before or after crafted, without importing it.

A back end is activated while its library is still being imported. Another thread may then hold the
lock of a submodule and be waiting for the library, so importing that submodule would deadlock.
"""

import importlib
import sys
from collections.abc import Callable, Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

from crafted._errors import warn
from crafted._plugins.registry import registry

_Action = Callable[[Any], object]

_waiting: dict[str, list[_Action]] = {}  # By the name of the module that they wait for.


def when_imported(name: str, action: _Action) -> None:
    """Call ``action(module)`` once: now if the module has been imported, or else as soon as it is.

    This is how a back end reaches parts of its library that load later, such as "plotly.express",
    without importing them itself. An error in the action becomes a warning, so the import goes on.
    """
    _waiting.setdefault(name, []).append(action)
    package, _, child = name.rpartition(".")
    if package:
        when_imported(package, lambda module: _watch_package(module, child))
    elif sys.modules.get(name) is not None:
        _run_waiting(name, sys.modules[name])


def watch() -> None:
    """Wake each back end when its library is imported."""
    names = {source.name for source in registry().sources}
    sys.meta_path[:] = [finder for finder in sys.meta_path if type(finder).__module__ != __name__]
    sys.meta_path.insert(0, _Finder(names))
    for name in sorted(names & sys.modules.keys()):
        registry().wake(name)


def _run_waiting(name: str, module: object) -> None:
    for action in _waiting.pop(name, []):
        try:
            action(module)
        except Exception as error:
            warn(f'crafted could not hook into "{name}" ({type(error).__name__}: {error}).')


class _Finder:
    """Watches top-level modules. It lets the other finders work, and asks to be told of the result."""

    def __init__(self, names: set[str]) -> None:
        self.names = names

    def find_spec(
        self, name: str, path: Sequence[str] | None = None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        is_awaited = name in _waiting and "." not in name
        if not (name in self.names or is_awaited) or self not in sys.meta_path:
            return None
        for finder in sys.meta_path[sys.meta_path.index(self) + 1 :]:
            spec: ModuleSpec | None = getattr(finder, "find_spec", lambda *_: None)(name, path, target)
            if spec is not None:
                if hasattr(spec.loader, "exec_module"):
                    spec.loader = _Loader(spec.loader)  # type: ignore[assignment]
                return spec
        return None


class _Loader:
    def __init__(self, real: Any) -> None:
        self._real = real

    def __getattr__(self, name: str) -> Any:
        return getattr(self._real, name)

    def exec_module(self, module: Any) -> None:
        module.__loader__ = module.__spec__.loader = self._real  # The library never sees this stand-in.
        self._real.exec_module(module)
        registry().wake(module.__spec__.name)
        _run_waiting(module.__spec__.name, module)


class _Package(ModuleType):
    """Watches submodules. Python sets each as an attribute of its package once it is whole.

    Unlike a finder, this also sees one that another thread had begun to import before we asked.
    """

    _awaited = _waiting  # So that check_backend, which looks for hooks from the library's side, finds them.

    def __setattr__(self, name: str, value: object) -> None:
        super().__setattr__(name, value)
        _run_waiting(f"{self.__name__}.{name}", value)

    def __reduce__(self) -> tuple[Any, ...]:
        return importlib.import_module, (self.__name__,)


def _watch_package(package: ModuleType, child: str) -> None:
    if type(package) is ModuleType:
        package.__class__ = _Package
    if child in vars(package):
        _run_waiting(f"{package.__name__}.{child}", vars(package)[child])
