"""The conformance checks pass what is sound, name what is not, and pass everything that is installed."""

import itertools
import json
from types import SimpleNamespace

import numpy as np
import pytest

import crafted
from crafted import Colormap, Score, testing
from crafted._plugins.registry import registry


def metric(**changes):
    sound = {"name": "red", "measure": lambda colormap, context: Score(colormap.rgb()[:, 0].mean())}
    return SimpleNamespace(**sound | changes)


def greys(request):
    low, high = request.lightness_range(20, 90)
    return Colormap(crafted.color.lab_to_rgb([[high, 0, 0], [low, 0, 0]]))


def generator(**changes):
    return SimpleNamespace(**{"name": "greys", "generate": greys} | changes)


def read_rows(data):
    return Colormap(crafted.io.parse_json(data))


def file_format(**changes):
    sound = {"name": "rows", "extensions": (".rows",), "read": read_rows}
    return SimpleNamespace(**sound | {"write": lambda m: json.dumps(m.hex(256)).encode()} | changes)


def backend(**changes):
    sound = {"name": "json", "activate": lambda: None, "names": lambda: ["ink"]}
    sound["read"] = lambda spec: Colormap(["white", "black"]) if spec == "ink" else None
    return SimpleNamespace(**sound | changes)


CHECKS = {
    metric: testing.check_metric,
    generator: testing.check_generator,
    file_format: testing.check_format,
    backend: testing.check_backend,
}
COUNTER = itertools.count()


@pytest.mark.parametrize("make", CHECKS)
def test_sound_plugins_pass_without_being_installed(make):
    before = registry()
    CHECKS[make](make())
    assert registry() is before


def refuse(*_):
    raise crafted.BadValueError("no")


def relative_step(colormap, context):
    steps = crafted.color.steps(colormap.lab(9))
    return Score(float(steps.max()) / float(steps.mean()))


@pytest.mark.parametrize(
    ("make", "changes", "complaint"),
    [
        (metric, {"name": "two words"}, "name must be"),
        (metric, {"higher_is_better": "no"}, "must be a bool"),
        (metric, {"measure": relative_step}, "one flat colour.*ZeroDivisionError"),
        (metric, {"measure": lambda *_: Score(np.nan)}, "finite"),
        (metric, {"measure": lambda *_: Score(next(COUNTER))}, "second score differs"),
        (metric, {"measure": lambda *_: Score(None)}, "no value for any map"),
        (metric, {"measure": lambda *_: Score(None, "error", "lost")}, "lost"),
        (generator, {"generate": lambda request: greys(request).reversed()}, "light to dark"),
        (generator, {"generate": lambda request: greys(request).classes(4)}, "continuous"),
        (generator, {"generate": lambda _: Colormap(["white", "black"])}, r"L\* is 0\.\.100"),
        (
            generator,
            {"generate": lambda _: Colormap([[1, 1, 1], [0, 0, 1 / (2 + next(COUNTER))]])},
            "another",
        ),
        (generator, {"generate": lambda _: ["white", "black"]}, "not a Colormap"),
        (generator, {"generate": refuse}, "from teal"),
        (
            generator,
            {"generate": lambda request: request.seeds[0] and greys(request), "needs_seed": False},
            "no colour",
        ),
        (generator, {"kinds": ("sequential", "cyclic")}, "cyclic.*the map is sequential"),
        (generator, {"options": {"depth": 3}}, "crafted.Option"),
        (file_format, {"extensions": ".rows"}, "extensions"),
        (file_format, {"extensions": ("rows",)}, "extensions"),
        (file_format, {"write": lambda _: "text"}, "bytes"),
        (file_format, {"write": refuse}, "saving"),
        (file_format, {"read": lambda data: read_rows(data).reversed()}, "off by"),
        (file_format, {"read": refuse}, "reading it back"),
        (file_format, {"read": lambda data: Colormap(json.loads(data))}, "JSONDecodeError"),
        (file_format, {"write": lambda m: json.dumps(m.rgb(256).tolist()).encode()}, "alpha.*no warning"),
        (file_format, {"recognizes": lambda _: True}, "recognizes"),
        (backend, {"name": "no_such_library"}, "ModuleNotFoundError"),
        (backend, {"activate": refuse}, "activating"),
        (backend, {"names": lambda: ["ink", "chalk"]}, "chalk"),
        (backend, {"read": lambda _: Colormap(["red"])}, "must give None"),
    ],
)
def test_each_fault_is_named(make, changes, complaint):
    with pytest.raises(AssertionError, match=complaint):
        CHECKS[make](make(**changes))


def test_plugins_last_for_the_block_even_if_it_raises():
    class Plugin:
        @crafted.hookimpl
        def crafted_metrics(self):
            return [metric()]

    installed = list(crafted.measure(["red"]))
    with testing.plugins(Plugin()):
        assert list(crafted.measure(["red"])) == [*installed, "red"]
        with pytest.raises(KeyError), testing.plugins(installed=False):
            crafted.measure(["red"])["red"]
        assert crafted.measure(["red"])["red"].value == 1
    assert list(crafted.measure(["red"])) == installed


QUICK = {"annealer": {"draft": True}}
INSTALLED = [
    (role, name)
    for plugin in crafted.plugins()
    for role in ("metric", "generator", "format", "backend")
    for name in getattr(plugin, role + "s")
]


def test_no_installed_plugin_is_broken():
    assert {plugin.name: plugin.error for plugin in crafted.plugins() if plugin.error} == {}
    assert {role for role, _ in INSTALLED} == {"metric", "generator", "format", "backend"}


@pytest.mark.parametrize(("role", "name"), INSTALLED)
def test_every_installed_plugin_conforms(role, name):
    getattr(testing, f"check_{role}")(registry().find(role, name), **QUICK.get(name, {}))
