"""Looking inside a library for signs that a back end has hooked into it."""

import gc
import sys
from types import FrameType, FunctionType, ModuleType
from typing import Any

_DEPTH = 8  # References to follow from a library's modules: enough for a method of an object in a registry.


def held_by(library: str) -> dict[int, object]:
    """What the library refers to, by id. The packages that it imports count too, as hooks often go there."""
    modules = [each for each in list(sys.modules.values()) if isinstance(each, ModuleType)]
    namespaces = {id(vars(module)) for module in modules} | {id(sys.modules)}
    imported = {_package_of_value(value) for value in _globals_of({library})} - sys.stdlib_module_names
    level = _globals_of({library, *(each for each in imported if not each.startswith(("crafted", "__")))})
    found: dict[int, object] = {}
    for _ in range(_DEPTH):
        new = {
            id(each): each
            for each in level
            if id(each) not in found
            and id(each) not in namespaces
            and not issubclass(type(each), ModuleType | FrameType)
        }
        found |= new
        level = gc.get_referents(*new.values())
    return found


def holds_a_hook(held: dict[int, object], plugin_package: str) -> bool:
    """Whether any of these is a function of the plugin's that calls on crafted, or one awaits an import."""
    if any(_package_of_value(type(finder)) == plugin_package for finder in sys.meta_path):
        return True
    functions = (each for each in held.values() if type(each) is FunctionType)
    return any(
        package_of(each.__globals__.get("__name__")) == plugin_package and _uses_crafted(each)
        for each in functions
    )


def package_of(module_name: object) -> str:
    return str(module_name).partition(".")[0]


def _globals_of(packages: set[str]) -> list[object]:
    modules = [module for name, module in list(sys.modules.items()) if package_of(name) in packages]
    classes = [type(module) for module in modules]  # Giving a module another class is one way to hook it.
    return [*classes, *(value for module in modules for value in getattr(module, "__dict__", {}).values())]


def _package_of_value(value: Any) -> str:
    """Where a module or a class comes from. Functions are left out, since a hook is one."""
    if issubclass(type(value), ModuleType):
        return package_of(value.__name__)
    return package_of(value.__module__) if issubclass(type(value), type) else "builtins"


def _uses_crafted(function: FunctionType, depth: int = 3) -> bool:
    if package_of(function.__globals__.get("__name__")).startswith("crafted"):
        return True
    if "crafted" in (*function.__code__.co_names, *function.__code__.co_freevars):
        return True
    used = (function.__globals__.get(name) for name in function.__code__.co_names)
    return depth > 0 and any(_uses_crafted(each, depth - 1) for each in used if type(each) is FunctionType)
