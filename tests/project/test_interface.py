"""The public interface, on record. A line that goes or changes is a break; a new one is a new promise.

After adding to the interface on purpose, run this file as a script to rewrite the record.
"""

import dataclasses
import importlib
import inspect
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


def test_the_interface_is_as_recorded():
    now, recorded = (
        {line.strip() for line in interface()},
        set(RECORD.read_text(encoding="utf-8").splitlines()),
    )
    assert not recorded - now, "these were promised"
    assert not now - recorded, "these are new; record them if they are meant to be public"


if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).parents[1]))
    RECORD.write_text("".join(f"{line.strip()}\n" for line in sorted(interface())), encoding="utf-8")
