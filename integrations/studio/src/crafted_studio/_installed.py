"""The installed back ends, generators and metrics, of which ``crafted.plugins`` gives only the names."""

import functools
from importlib.metadata import entry_points
from typing import Any

import pluggy

import crafted


def look_again() -> list[crafted.PluginInfo]:
    """The plugins as they are now. Listing them is slow, so the functions below go by this list."""
    _plugins.cache_clear()
    return _plugins()


def backends(method: str) -> dict[str, Any]:
    """Those that have one of the optional methods, by name, in the order in which they are asked."""
    able = [(name, backend) for name, backend in _provided("backends").items() if _has(backend, method)]
    return dict(sorted(able, key=lambda item: getattr(item[1], "priority", 100)))


def _has(backend: object, method: str) -> bool:
    try:
        return hasattr(backend, method)
    except Exception:  # Asking may import a module, and one back end's fault must not cost the others.
        return False


def is_generator(name: object) -> bool:
    return any(name in plugin.generators for plugin in _plugins())


def kinds_of(generator: str) -> tuple[str, ...]:
    return tuple(getattr(_provided("generators").get(generator), "kinds", ["sequential"]))


def ignores_classes(generator: object) -> bool:
    return bool(getattr(_provided("generators").get(str(generator)), "ignores_classes", False))


def metric_titles() -> dict[str, str]:
    """Each metric's title in plain words, by its name."""
    metrics = _provided("metrics")
    names = [name for plugin in _plugins() for name in plugin.metrics]
    return {name: str(getattr(metrics.get(name), "title", name.replace("_", " "))) for name in names}


def _provided(role: str) -> dict[str, Any]:
    """Only what core has accepted, so a broken plugin, or one that is switched off, stays out."""
    return {
        name: item
        for plugin in _plugins()
        if getattr(plugin, role)
        for name, item in _ask(plugin.name, role).items()
        if name in getattr(plugin, role)
    }


@functools.cache
def _plugins() -> list[crafted.PluginInfo]:
    return crafted.plugins()


@functools.cache
def _ask(plugin: str, role: str) -> dict[str, Any]:
    manager = pluggy.PluginManager("crafted")
    for entry in list(_entry_points().select(name=plugin))[:1]:
        manager.register(entry.load())
    answers: list[Any] = getattr(manager.hook, f"crafted_{role}", list)()
    return {getattr(item, "name", ""): item for items in answers for item in items}


@functools.cache
def _entry_points() -> Any:
    return entry_points(group="crafted")
