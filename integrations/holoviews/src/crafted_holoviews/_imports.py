"""Waiting for one of a library's modules, without importing it.

A back end is activated while its library is still being imported. Another thread may then hold the
lock of a submodule and be waiting for the library, so importing that submodule would deadlock.
"""

import importlib
import sys
from collections.abc import Callable
from types import ModuleType
from typing import Any

_Action = Callable[[Any], None]
_waiting: dict[str, list[_Action]] = {}


class _Package(ModuleType):
    """Python sets a submodule as an attribute of its package once it is whole, in whichever thread."""

    def __setattr__(self, name: str, value: object) -> None:
        super().__setattr__(name, value)
        _run_if_imported(self, name)

    def __reduce__(self) -> tuple[Any, ...]:
        return importlib.import_module, (self.__name__,)


def when_imported(name: str, action: _Action) -> None:
    """Call ``action(module)`` once: now, or when the module has been imported."""
    package_name, _, child = name.rpartition(".")

    def watch(package: ModuleType) -> None:
        _waiting.setdefault(name, []).append(action)
        if type(package) is ModuleType:
            package.__class__ = _Package
        _run_if_imported(package, child)

    if "." in package_name:
        when_imported(package_name, watch)
    else:
        watch(sys.modules[package_name])


def _run_if_imported(package: ModuleType, child: str) -> None:
    if child in vars(package):
        for action in _waiting.pop(f"{package.__name__}.{child}", []):
            action(vars(package)[child])
