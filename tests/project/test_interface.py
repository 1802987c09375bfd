"""The public interface, on record. The record only grows: each line is a promise.

After adding to the interface on purpose, run this file as a script to add to the record.
"""

import ast
import dataclasses
import importlib
import inspect
import re
import sys
from pathlib import Path

import typer.main

RECORD = Path(__file__).with_name("interface.txt")


def signature(function):
    """Names, kinds and defaults; annotations are left out, as they print differently in each Python."""
    found = inspect.signature(function)
    bare = [each.replace(annotation=each.empty) for each in found.parameters.values()]
    return str(found.replace(parameters=bare, return_annotation=found.empty))


def describe(path, value):
    if inspect.ismodule(value):
        for name in getattr(value, "__all__", ()):
            yield from describe(f"{path}.{name}", getattr(value, name))
    elif inspect.isclass(value) and value.__module__.startswith("crafted"):
        own = {
            name: each
            for base in value.__mro__[::-1]
            if base.__module__.startswith("crafted")
            for name, each in vars(base).items()
        }
        constructed = "__init__" in own and not getattr(value, "_is_protocol", False)
        yield path + (signature(value) if constructed else "")
        fields = (
            [field.name for field in dataclasses.fields(value)] if dataclasses.is_dataclass(value) else []
        )
        for name in sorted({*own, *fields}):
            if not name.startswith("_"):
                yield from describe(f"{path}.{name}", getattr(value, name, None))
    else:
        yield path + (signature(value) if inspect.isroutine(value) or hasattr(value, "__wrapped__") else "")


def commands(path, command):
    yield f"$ {path} " + " ".join(
        sorted("/".join(each.opts + each.secondary_opts) for each in command.params)
    )
    for name, each in getattr(command, "commands", {}).items():
        yield from commands(f"{path} {name}", each)


def interface():
    import crafted
    from crafted._interfaces.protocols import Hooks
    from crafted._plugins.registry import registry
    from crafted_cli._app import app
    from support import MEMBERS, import_name

    for name in map(import_name, MEMBERS):
        yield from describe(name, importlib.import_module(name))
    yield from (f"hook {name}" for name in vars(Hooks) if name.startswith("crafted"))
    for plugin in crafted.plugins():
        for role in ("generators", "metrics", "formats", "backends"):
            yield from (f"{role[:-1]} {name}" for name in getattr(plugin, role))
    for name, generator in registry().all("generator").items():
        yield from (f"option {name}.{key}={each.default!r}" for key, each in generator.options.items())
    yield from commands("crafted", typer.main.get_command(app))


def parameters(line):
    """A recorded signature's positional and keyword parameters, each with its default, and its stars."""
    found = ast.parse(f"def f({line.partition('(')[2]}: pass").body[0].args
    names = [each.arg for each in [*found.posonlyargs, *found.args]]
    defaults = [None] * (len(names) - len(found.defaults)) + [ast.unparse(each) for each in found.defaults]
    keywords = {
        each.arg: default and ast.unparse(default)
        for each, default in zip(found.kwonlyargs, found.kw_defaults, strict=True)
    }
    stars = {star for star in ("vararg", "kwarg") if getattr(found, star)}
    return list(zip(names, defaults, strict=True)), keywords, stars


def honours(new, old):
    """Whether every call or command that the old line allowed, the new one allows with the same defaults."""
    if old.startswith("$"):
        same_command = new.partition(" -")[0].startswith(old.partition(" -")[0])
        return same_command and set(re.split("[ /]", old)) <= set(re.split("[ /]", new))
    if "(" not in old or old.startswith("option ") or new.partition("(")[0] != old.partition("(")[0]:
        return new == old
    new, old = new.replace("<factory>", "factory"), old.replace("<factory>", "factory")
    (positional, keywords, stars), (old_positional, old_keywords, old_stars) = map(parameters, (new, old))
    added = dict(positional[len(old_positional) :]) | keywords
    return (
        positional[: len(old_positional)] == old_positional
        and old_keywords.items() <= added.items()
        and all(default is not None for name, default in added.items() if name not in old_keywords)
        and old_stars <= stars
    )


def recorded():
    return set(RECORD.read_text(encoding="utf-8").splitlines())


def test_the_interface_is_as_recorded():
    now = {line.strip() for line in interface()}
    broken = [old for old in recorded() - now if not any(honours(new, old) for new in now)]
    assert not broken, "these were promised"
    assert not now - recorded(), "these are new; record them if they are meant to be public"


def test_only_additions_honour_a_promise():
    old = "f(a, b=1, *, c=2)"
    assert honours("f(a, b=1, d=0, *, c=2, e=3)", old)
    for new in ("f(a, *, b=1, c=2)", "f(a, b=2, *, c=2)", "f(a, b=1)", "f(a, b=1, *, c=2, e)", "g" + old[1:]):
        assert not honours(new, old)
    assert honours("$ crafted show --by --plot spec", "$ crafted show --plot spec")
    assert not honours("$ crafted show spec", "$ crafted show --plot spec")


if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).parents[1]))
    lines = recorded() | {line.strip() for line in interface()}
    RECORD.write_text("".join(f"{line}\n" for line in sorted(lines)), encoding="utf-8")
