"""The conformance checks pass what is sound, name what is not, and pass everything that is installed."""

import contextlib
import dataclasses
import itertools
import json
import sys
from types import ModuleType, SimpleNamespace

import numpy as np
import pytest

import crafted
from crafted import Colormap, Option, Score, testing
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
    sound["write"] = lambda colormap: json.dumps(colormap.hex(256)).encode()
    return SimpleNamespace(**{key: each for key, each in (sound | changes).items() if each is not None})


class Sketch:
    """A chart of the stand-in library."""

    def __init__(self):
        self.values, self.colors = [1.0, 2.0, 5.0], sys.modules["sketch"].default


@pytest.fixture(autouse=True)
def sketch(monkeypatch):
    library = ModuleType("sketch")
    library.default = ["white", "black"]
    library.find = lambda name: ["white", "black"]
    monkeypatch.setitem(sys.modules, "sketch", library)
    return library


def find_with_crafted(name):
    return crafted.get(name).hex()


def activate():
    sys.modules["sketch"].find = find_with_crafted


def apply(chart, choose):
    chart.colors = choose(chart.values).fitted.hex()
    return chart


def use(look):
    library = sys.modules["sketch"]
    earlier, library.default = library.default, look.sequential.hex()
    return lambda: setattr(library, "default", earlier)


def backend(**changes):
    sound = {
        "name": "sketch",
        "activate": activate,
        "names": lambda: ["ink"],
        "read": lambda spec: Colormap(["white", "black"]) if spec == "ink" else None,
        "owns": lambda chart: isinstance(chart, Sketch),
        "apply": apply,
        "use": use,
        "preview": lambda chart, background: {"colors": chart.colors},
        "preview_script": lambda: "window.craftedPreview = async () => {};",
        "preview_theme": contextlib.nullcontext,
        "code": lambda spec, pick=None: f"import sketch\nsketch.draw(z, {spec}, {pick or ''})",
    }
    return SimpleNamespace(**{key: each for key, each in (sound | changes).items() if each is not None})


def probed_backend(**changes):
    return backend(**changes)


def check_with_probes(plugin):
    testing.check_backend(
        plugin,
        lookup=lambda name: sys.modules["sketch"].find(name),
        chart=Sketch,
        colors=lambda chart: chart.colors,
    )


def palette(request, count=None):
    low, high = request.lightness_range(20, 90)
    levels = np.linspace(low, high, count or request.classes or 8)
    return Colormap(crafted.color.lab_to_rgb(levels[:, None] * [1, 0, 0]), discrete=True, kind="qualitative")


def valley(request):
    light, dark = greys(request).colors
    if len(request.seeds) == 3:
        return Colormap(request.seeds, kind="diverging")
    return Colormap([dark, light, dark], kind=request.kind)


def suggest_darker(request, n, told=True):
    darker = greys(dataclasses.replace(request, lightness=(10, 50)))
    return [greys(request), darker.replace(recipe={"options": {"lightness": (10, 50)} if told else {}})]


def categorical(**changes):
    return generator(**{"kinds": ("qualitative",), "generate": palette} | changes)


def diverging(**changes):
    return generator(**{"kinds": ("diverging", "cyclic"), "generate": valley, "takes_centre": True} | changes)


def elaborate(**changes):
    def generate(request):
        if request.options["fussy"]:
            request.notes.append("fussy has no effect here.")
        return greys(request) if request.options["depth"] else greys(request).reversed()

    options = {"depth": Option.integer(1, 0, 3), "fussy": Option.flag(False)}
    sound = {"options": options, "generate": generate, "suggest": suggest_darker, "ignores_classes": True}
    return generator(**sound | changes)


CHECKS = {
    metric: testing.check_metric,
    generator: testing.check_generator,
    file_format: testing.check_format,
    categorical: testing.check_generator,
    diverging: testing.check_generator,
    elaborate: testing.check_generator,
    backend: testing.check_backend,
    probed_backend: check_with_probes,
}
COUNTER = itertools.count()


@pytest.mark.parametrize("make", CHECKS)
def test_sound_plugins_pass_without_being_installed(make):
    before = registry()
    CHECKS[make](make())
    assert registry() is before


def refuse(*_):
    raise crafted.BadValueError("no")


def swallow(chart, choose):
    with contextlib.suppress(crafted.BadValueError):
        apply(chart, choose)
    return chart


def clear_then_apply(chart, choose):
    chart.colors = None
    return apply(chart, choose)


def crash_on_grey(request):
    red, green, _ = request.seeds[0]
    return greys(request) if 1 / (green - red) else None


def one_option(option, key="depth"):
    return {"options": {key: option}}


def relative_step(colormap, context):
    steps = crafted.color.steps(colormap.lab(9))
    return Score(float(steps.max()) / float(steps.mean()))


@pytest.mark.parametrize(
    ("make", "changes", "complaint"),
    [
        (metric, {"name": "two words"}, "name must be"),
        (metric, {"higher_is_better": "no"}, "must be a bool"),
        (metric, {"title": 3}, "title must be text"),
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
        (generator, {"kinds": "sequential"}, "kinds must be"),
        (generator, {"kinds": ("sequential", "wavy")}, "kinds must be"),
        (generator, {"generate": crash_on_grey}, "from white.*ZeroDivisionError"),
        (
            generator,
            {"generate": lambda r: greys(r).classes(5) if r.classes else greys(r)},
            "5 classes.*contin",
        ),
        (generator, one_option(Option.number(0.5, 0, 1)), '"depth".*stays the same'),
        (generator, one_option(Option.flag(False)), '"depth".*stays the same'),
        (generator, one_option(Option.flag(False), "Depth"), "lower case"),
        (generator, one_option(Option.number(2, 0, 1)), "default is outside"),
        (generator, one_option(Option.choice("c", ["a", "b"])), "not among its choices"),
        (generator, one_option(Option(1, float, low=0, high=1)), "accepts -1"),
        (generator, one_option(Option(1, int, choices=(1, "many"))), "refuses its own choice"),
        (generator, one_option(Option(1, int, help=3)), "help must be text"),
        (elaborate, {"suggest": lambda *_: []}, "must give Colormaps"),
        (elaborate, {"suggest": lambda request, n: suggest_darker(request, n, told=False)}, "make it again"),
        (
            generator,
            {"ignores_classes": True, "generate": lambda r: Colormap(greys(r).rgb(r.classes))},
            "says that it ignores_classes",
        ),
        (categorical, {"generate": lambda r: palette(r).replace(discrete=False)}, "must be discrete"),
        (categorical, {"generate": lambda r: palette(r, 200)}, "look the same"),
        (categorical, {"generate": lambda r: palette(r, 3)}, "only 3 colours"),
        (categorical, {"generate": lambda r: palette(crafted.Request())}, r"L\* is 20\.\.90"),
        (diverging, {"generate": lambda r: greys(r).replace(kind=r.kind)}, "lighter than both ends"),
        (
            diverging,
            {"generate": lambda r: greys(r).replace(kind="cyclic"), "kinds": ("cyclic",)},
            "must meet",
        ),
        (diverging, {"generate": lambda r: valley(dataclasses.replace(r, seeds=()))}, "not ivory"),
        (diverging, {"generate": lambda r: valley(r).reversed()}, "low side"),
        (file_format, {"read": None, "write": None}, "needs a read or a write"),
        (file_format, {"read": None, "write": lambda _: b"always"}, "another file"),
        (file_format, {"write": None, "read": lambda _: Colormap(["red"])}, "must raise BadValueError"),
        (file_format, {"write": None, "read": lambda _: None}, "must return a Colormap"),
        (file_format, {"read": None, "write": lambda _: b"%d" % next(COUNTER)}, "second writing"),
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
        (backend, {"names": lambda: [3]}, "must be text"),
        (backend, {"read": lambda _: Colormap([[0, 0, 1 / (2 + next(COUNTER))]])}, "second reading"),
        (backend, {"activate": lambda: None}, "left no mark"),
        (backend, {"activate": lambda: crafted.get("viridis")}, "left no mark"),
        (backend, {"activate": lambda: None, "name": "matplotlib"}, "left no mark"),
        (backend, {"owns": None}, "without an owns method"),
        (backend, {"owns": lambda _: True}, "must not own"),
        (backend, {"use": lambda look: None}, "function that undoes"),
        (backend, {"preview_script": lambda: "draw()"}, "craftedPreview"),
        (backend, {"preview_theme": lambda background: None}, "previewing.*context manager"),
        (backend, {"code": lambda *_: None}, "must return text"),
        (backend, {"code": lambda *_: "draw(z"}, "SyntaxError"),
        (backend, {"code": lambda *_: "import sketch; sketch.draw(z)"}, "must use the map"),
        (
            backend,
            {"code": lambda spec, pick: f"import sketch; sketch.draw(z, {spec})"},
            "arguments for pick",
        ),
        (backend, {"code": lambda spec, pick: f"import sketch; sketch.draw({spec})"}, "must draw z"),
        (backend, {"code": lambda spec, pick: f"sketch.draw(z, {spec})"}, "its imports"),
        (probed_backend, {"activate": lambda: setattr(sys.modules["sketch"], "on", 1)}, "other colours"),
        (probed_backend, {"owns": lambda _: False}, "must own"),
        (probed_backend, {"apply": lambda chart, choose: chart}, "must call choose"),
        (probed_backend, {"apply": lambda chart, choose: choose(chart.values)}, "must return the chart"),
        (probed_backend, {"apply": lambda chart, choose: choose(chart.values) and chart}, "stayed the same"),
        (probed_backend, {"apply": swallow}, "let an error"),
        (probed_backend, {"apply": clear_then_apply}, "as it was"),
        (probed_backend, {"use": lambda look: lambda: None}, "same colours as before"),
        (probed_backend, {"use": lambda look: use(look) and (lambda: None)}, "did not bring back"),
        (probed_backend, {"preview": lambda *_: b"<svg/>"}, "PNG"),
        (probed_backend, {"preview": lambda chart, _: {"chart": chart}}, "not JSON serializable"),
        (probed_backend, {"preview_script": None}, "needs a preview_script"),
    ],
)
def test_each_fault_is_named(make, changes, complaint):
    with pytest.raises(AssertionError, match=complaint):
        CHECKS[make](make(**changes))


def test_a_back_end_passes_when_already_active_or_with_nothing_to_activate():
    activate()
    testing.check_backend(backend())
    testing.check_backend(backend(activate=None))
    testing.check_backend(crafted.LazyBackend("sketch"))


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


def test_matplotlib_conforms_with_real_charts():
    import matplotlib
    from matplotlib.figure import Figure

    def chart():
        figure = Figure(figsize=(2, 2))
        figure.subplots().imshow([[1.0, 2.0], [3.0, 5.0]])
        return figure

    testing.check_backend(
        registry().find("backend", "matplotlib"),
        lookup=lambda name: matplotlib.colormaps[name],
        chart=chart,
        colors=lambda figure: figure.axes[0].images[0].cmap([0.0, 0.5, 1.0]).tolist(),
    )


def test_plotly_conforms_with_real_charts():
    import plotly.express as px

    testing.check_backend(
        registry().find("backend", "plotly"),
        chart=lambda: px.imshow([[1.0, 2.0], [3.0, 5.0]]),
        colors=lambda figure: figure.layout.coloraxis.colorscale,
    )
