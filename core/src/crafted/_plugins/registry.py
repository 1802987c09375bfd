"""Finding, loading and guarding plugins."""

import functools
import os
import sys
import threading
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import pluggy

from crafted._errors import BadValueError, MissingPluginError, brief, did_you_mean, warn
from crafted._interfaces.protocols import Hooks

# Each role's hook is crafted_<role>s; what it returns needs one of these methods.
_METHODS = {
    "generator": ("generate",),
    "metric": ("measure",),
    "format": ("read", "write"),
    "backend": ("read",),
}

# Only so that an error can name the package to install, and a name keeps its first owner.
_OUR_PACKAGES = {
    "generator": {
        "crafter": "crafter",
        "annealer": "annealer",
        "planner": "planner",
        "fade": "opacity",
        "palette": "palette",
    },
    "metric": dict.fromkeys(
        ["uniformity", "flatness", "smoothness", "discriminability", "lightness", "cvd", "banding"],
        "uniformity",
    )
    | {"cnv": "cnv", "log_lab_length": "cnv", "opacity": "opacity"},
    "format": {"": "formats"},
    "backend": {
        name: name for name in ("matplotlib", "plotly", "bokeh", "altair", "holoviews", "plotnine", "folium")
    },
}
_OUR_ORDER = list(dict.fromkeys(f"crafted_{p}" for role in _OUR_PACKAGES.values() for p in role.values()))


@dataclass(frozen=True)
class PluginInfo:
    """One plugin: the names of what it provides, and ``error`` if any of it failed."""

    name: str
    package: str
    version: str
    generators: tuple[str, ...] = ()
    metrics: tuple[str, ...] = ()
    formats: tuple[str, ...] = ()
    backends: tuple[str, ...] = ()
    error: str | None = None


@dataclass(frozen=True, eq=False)
class Source:
    """A plugin that has been found, but perhaps not imported."""

    name: str
    module: str
    load: Callable[[], object]
    distribution: Any = None


def installed() -> list[Source]:
    """The entry points: ours first, then the others by name. CRAFTED_PLUGINS may list which to use."""
    from importlib_metadata import distributions

    # Python's path names a zip file that is seldom there, and to look inside it costs several imports.
    present = [entry for entry in sys.path if os.path.exists(entry or ".")]  # noqa: PTH110 (Path can raise)
    packages = distributions(path=present)
    # Looking for the word takes half as long as parsing the entry points of every installed package.
    likely = [each for each in packages if "crafted" in (each.read_text("entry_points.txt") or "")]
    once: dict[tuple[str, str], Source] = {}
    for distribution in likely:  # A package may be on the path twice.
        for each in distribution.entry_points.select(group="crafted"):
            module = each.value.partition(":")[0]
            once.setdefault((each.name, each.value), Source(each.name, module, each.load, distribution))
    found = list(once.values())
    if (chosen := os.environ.get("CRAFTED_PLUGINS")) is not None:
        found = [each for each in found if each.name in {name.strip() for name in chosen.split(",")}]

    def order(source: Source) -> tuple[int, str]:
        top = source.module.partition(".")[0]
        return _OUR_ORDER.index(top) if top in _OUR_ORDER else len(_OUR_ORDER), source.name

    return sorted(found, key=order)


class Registry:
    """Loads each plugin at first need. A fault costs one warning and only the part at fault."""

    def __init__(self, sources: Iterable[Source]) -> None:
        self.sources = list(sources)
        self._offers: dict[Source, dict[str, dict[str, Any]]] = {}
        self._problems: dict[Source, list[str]] = {}
        self._loading: set[tuple[Source, int]] = set()
        self._activated: set[str] = set()
        self._active: list[Any] = []
        self._followers: list[Callable[[Any], None]] = []
        self._lock = threading.Lock()

    def all(self, role: str) -> dict[str, Any]:
        """Everything that plays a role, by name."""
        for source in self.sources:
            self.load(source)
        return self._loaded(role)

    def find(self, role: str, name: str) -> Any:
        """One generator, metric, format or back end, or an error that says what to install."""
        key = str(name).strip().lower()
        package = _OUR_PACKAGES[role].get(key)
        owner = self._owner(role, key)
        # No other plugin can take one of our names, so none need be loaded. Only a test's stand-in may.
        if owner and self not in overrides:
            self.load(owner)
            if key in (offered := self._offers.get(owner, {}).get(role, {})):
                return offered[key]
        found = {each.lower(): item for each, item in self.all(role).items()}
        if key in found:
            return found[key]
        if owner and self._problems.get(owner):
            raise MissingPluginError(
                f"the {role} {brief(key)} needs the crafted-{package} package, which failed to load: "
                + "; ".join(self._problems[owner])
            )
        if package:
            raise MissingPluginError(
                f"the {role} {brief(key)} needs the crafted-{package} package, which is not installed."
            )
        hint = (
            did_you_mean(key, [*found, *_OUR_PACKAGES[role]]) or f" Installed: {', '.join(found) or 'none'}."
        )
        raise BadValueError(f"unknown {role} {brief(name)}.{hint}")

    def backends(self) -> list[Any]:
        """Every back end, in the order in which they are asked."""
        return sorted(self.all("backend").values(), key=lambda backend: getattr(backend, "priority", 100))

    def knows(self, role: str, name: str) -> bool:
        """Whether something of this name is installed, or is one of ours and could be."""
        return name.lower() in {each.lower() for each in [*_OUR_PACKAGES[role], *self.all(role)]}

    def describe(self) -> list[PluginInfo]:
        self.all("generator")
        return [self._describe(source) for source in self.sources]

    def wake(self, module: str) -> None:
        """A library has been imported: activate its back end."""
        for source in self.sources:
            if source.name == module:
                self.load(source)
        self._activate()

    def follow(self, follower: Callable[[Any], None]) -> None:
        """Call this with each back end whose library is imported: now, and as later ones are activated."""
        for source in self.sources:
            if source.name in sys.modules:
                self.load(source)
        self._followers.append(follower)
        for backend in list(self._active):
            follower(backend)

    def unfollow(self, follower: Callable[[Any], None]) -> None:
        self._followers = [each for each in self._followers if each != follower]

    def load(self, source: Source) -> None:
        if source in self._offers or _still_importing(source.module):
            return
        # No lock is held while plugin code runs: it could deadlock with the import system's locks.
        attempt = source, threading.get_ident()
        if attempt in self._loading:
            return
        self._loading.add(attempt)
        try:
            offers, problems = _interview(source)
        finally:
            self._loading.discard(attempt)
        with self._lock:
            if source in self._offers:
                return
            problems += self._drop_taken(source, offers)
            self._offers[source], self._problems[source] = offers, problems
        if problems:
            warn(f'the crafted plugin "{source.name}" ({source.module}) {"; ".join(problems)}')
        self._activate()

    def _loaded(self, role: str) -> dict[str, Any]:
        offers = (self._offers.get(source, {}).get(role, {}) for source in self.sources)
        return {name: item for offer in offers for name, item in offer.items()}

    def _owner(self, role: str, name: str) -> Source | None:
        """The plugin of ours that provides this name, if it is installed."""
        package = _OUR_PACKAGES[role].get(name.lower())
        ours = (each for each in self.sources if each.module == f"crafted_{package}._plugin")
        return next(ours, None) if package else None

    def _drop_taken(self, source: Source, offers: dict[str, dict[str, Any]]) -> list[str]:
        """Our names stay ours, whoever loads first. Any other stays with the first plugin to offer it."""
        problems = []
        for role, items in offers.items():
            earlier = {
                name.lower(): other for other, theirs in self._offers.items() for name in theirs.get(role, {})
            }
            for name in list(items):
                keeper = earlier.get(name.lower()) or self._owner(role, name)
                if keeper and keeper is not source:
                    del items[name]
                    problems.append(f'reuses the {role} name "{name}", which "{keeper.name}" keeps')
        return problems

    def _activate(self) -> None:
        for source, offers in list(self._offers.items()):
            for name, backend in offers.get("backend", {}).items():
                if name in self._activated or name not in sys.modules or _still_importing(name):
                    continue
                self._activated.add(name)
                try:
                    getattr(backend, "activate", lambda: None)()
                except Exception as error:
                    self._problems[source].append(problem := f"failed to activate: {_explain(error)}")
                    warn(f'the crafted plugin "{source.name}" ({source.module}) {problem}')
                self._active.append(backend)
                for follower in list(self._followers):
                    follower(backend)

    def _describe(self, source: Source) -> PluginInfo:
        offers = self._offers.get(source, {})
        return PluginInfo(
            name=source.name,
            package=getattr(source.distribution, "name", source.module),
            version=getattr(source.distribution, "version", ""),
            error="; ".join(self._problems.get(source, [])) or None,
            **{f"{role}s": tuple(offers.get(role, {})) for role in _METHODS},
        )


def _still_importing(module: str) -> bool:
    """Whether this thread is in the middle of the module's own code, where it is only half there."""
    spec = getattr(sys.modules.get(module), "__spec__", None)
    if not getattr(spec, "_initializing", False):
        return False
    frame: Any = sys._getframe()
    while frame and frame.f_globals.get("__name__") != module:
        frame = frame.f_back
    return frame is not None


def _explain(error: BaseException) -> str:
    return f"{type(error).__name__}: {error}"


def _interview(source: Source) -> tuple[dict[str, dict[str, Any]], list[str]]:
    """Import one plugin and call its hooks, in a manager of its own so that it can fail alone."""
    manager = pluggy.PluginManager("crafted")
    manager.add_hookspecs(Hooks)
    try:
        plugin = source.load()
        manager.register(plugin, source.name)
    except (Exception, SystemExit) as error:
        return {}, [f"failed to load: {_explain(error)}"]
    hooks = {f"crafted_{role}s": role for role in _METHODS}
    called = [caller.name for caller in manager.get_hookcallers(plugin) or []]
    problems = [
        f'has an unknown hook "{name}".{did_you_mean(name, hooks)}' for name in called if name not in hooks
    ]
    if not called:
        problems.append("has no function marked with @crafted.hookimpl")
    offers: dict[str, dict[str, Any]] = {role: {} for role in _METHODS}
    for hook, role in hooks.items():
        try:
            for items in getattr(manager.hook, hook)():
                problems += _collect(items, role, offers[role])
        except (Exception, SystemExit) as error:
            problems.append(f"failed in {hook}: {_explain(error)}")
    return offers, problems


def _collect(items: object, role: str, into: dict[str, Any]) -> list[str]:
    if not isinstance(items, list | tuple):
        return [f"must return a list from crafted_{role}s, not {brief(items)}"]
    problems = []
    for item in items:
        name = getattr(item, "name", None)
        able = any(callable(getattr(item, method, None)) for method in _METHODS[role])
        if not (isinstance(name, str) and name and able) or isinstance(item, type):
            needs = f"an object with a name and a {' or '.join(_METHODS[role])} method"
            problems.append(f"offers {brief(item)} as a {role}, which must be {needs}")
        elif name in into:
            problems.append(f'reuses the {role} name "{name}"')
        else:
            into[name] = item
    return problems


@functools.cache
def _default() -> Registry:
    return Registry(installed())


# crafted.testing pushes a registry here to stand in for the installed one.
overrides: list[Registry] = []


def registry() -> Registry:
    return overrides[-1] if overrides else _default()


def plugins() -> list[PluginInfo]:
    """Every installed plugin: what it provides, and what failed and why."""
    return registry().describe()
