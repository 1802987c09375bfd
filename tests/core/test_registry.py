"""Real distributions on the path, in a fresh process, as a stranger's plugin would be."""

import json

import pytest

from support import run_python

METRIC = """
import crafted
class Metric:
    name = {name!r}
    def measure(self, colormap, context):
        return crafted.Score(value=42.0)
@crafted.hookimpl
def {hook}():
    return [Metric()]
"""

USE = """
import json, warnings
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    import crafted
    for _ in range(2):
        report = crafted.measure("crafted:teal")
        found = crafted.plugins()
print(json.dumps({
    "warnings": [str(each.message) for each in caught],
    "errors": {each.name: each.error for each in found if each.error},
    "values": {name: score.value for name, score in report.items()},
}))
"""


def install(folder, name, source):
    (folder / f"{name}_plugin.py").write_text(source)
    record = folder / f"{name}_plugin-1.0.dist-info"
    record.mkdir()
    (record / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {name}-plugin\nVersion: 1.0\n")
    (record / "entry_points.txt").write_text(f"[crafted]\n{name} = {name}_plugin\n")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("import nowhere_to_be_found", "nowhere_to_be_found"),
        ("def (", "SyntaxError"),
        ("raise SystemExit(3)", "SystemExit"),
        ("import crafted\n@crafted.hookimpl\ndef crafted_metrics(): 1 / 0", "ZeroDivisionError"),
        ("import crafted\n@crafted.hookimpl\ndef crafted_metrics(): return 5", "must return a list"),
        (
            "import crafted\n@crafted.hookimpl\ndef crafted_metrics(): return [5]",
            "a name and a measure method",
        ),
        ("import crafted\n@crafted.hookimpl\ndef crafted_metrics(extra): return []", "extra"),
        ("def crafted_metrics(): return []", "@crafted.hookimpl"),
        (METRIC.format(name="mine", hook="crafted_metric"), 'Did you mean "crafted_metrics"?'),
        (METRIC.format(name="Uniformity", hook="crafted_metrics"), "reuses the metric name"),
    ],
    ids=lambda each: each[-24:],
)
def test_a_faulty_plugin_costs_one_warning(tmp_path, source, message):
    install(tmp_path, "faulty", source)
    install(tmp_path, "sound", METRIC.format(name="answer", hook="crafted_metrics"))
    seen = json.loads(run_python(USE, PYTHONPATH=str(tmp_path)).stdout)
    (warning,) = seen["warnings"]
    assert '"faulty"' in warning
    assert message in warning
    assert list(seen["errors"]) == ["faulty"]
    assert seen["values"]["answer"] == 42
    assert seen["values"]["uniformity"] < 1  # Ours, not the impostor's 42.


def test_a_plugin_may_be_imported_before_crafted(tmp_path):
    install(
        tmp_path, "sound", METRIC.format(name="answer", hook="crafted_metrics") + "crafted.get('crafted:red')"
    )
    seen = json.loads(run_python("import sound_plugin" + USE, PYTHONPATH=str(tmp_path)).stdout)
    assert (seen["warnings"], seen["values"]["answer"]) == ([], 42)


@pytest.mark.parametrize("imports", ["crafted, easel", "easel, crafted"])
def test_a_back_end_wakes_with_its_library(tmp_path, imports):
    (tmp_path / "easel.py").write_text("taught = 0")
    backend = """
import crafted
class Easel:
    name = "easel"
    def activate(self):
        import easel
        easel.taught += 1
    def read(self, spec):
        return None
@crafted.hookimpl
def crafted_backends():
    return [Easel()]
"""
    install(tmp_path, "easel", backend)
    code = f"import {imports}; print(easel.taught); crafted.plugins()\n"
    code += "print(easel.taught, type(easel.__loader__).__name__)"
    assert run_python(code, PYTHONPATH=str(tmp_path)).stdout.split() == ["1", "1", "SourceFileLoader"]


def test_a_missing_plugin_is_named():
    code = """
import crafted
for attempt in (
    lambda: crafted.get("crafted:teal?by=annealer"),
    lambda: crafted.measure("crafted:teal", ["cnv"]),
    lambda: crafted.suggest("teal", rank_by="flatness"),
    lambda: crafted.get("viridis"),
    lambda: crafted.get("plotly:Viridis"),
):
    try:
        attempt()
    except crafted.MissingPluginError as error:
        print(error)
"""
    lines = run_python(code, CRAFTED_PLUGINS="crafter").stdout.splitlines()
    for line, package in zip(lines, ["annealer", "cnv", "uniformity", "matplotlib", "plotly"], strict=True):
        assert f"crafted-{package}" in line


def test_threads_may_race_to_the_first_name():
    code = """
import concurrent.futures, crafted
with concurrent.futures.ThreadPoolExecutor(8) as pool:
    print(len(set(pool.map(crafted.get, ["crafted:teal"] * 16))))
"""
    done = run_python(code)
    assert (done.stdout.strip(), done.stderr) == ("1", "")


def test_one_of_our_names_loads_only_its_own_plugin(tmp_path):
    install(tmp_path, "faulty", "import nowhere_to_be_found")
    code = """
import sys, warnings, crafted
with warnings.catch_warnings(record=True) as caught:
    crafted.get("crafted:teal")
    print(len(caught), *sorted(name for name in sys.modules if name.endswith("._plugin")))
    crafted.plugins()
    print(*[each.message for each in caught])
"""
    loaded, warned = run_python(code, PYTHONPATH=str(tmp_path)).stdout.splitlines()
    assert loaded == "0 crafted_crafter._plugin"
    assert "nowhere_to_be_found" in warned


def test_a_stranger_that_loads_first_cannot_take_one_of_our_names(tmp_path):
    (tmp_path / "easel.py").write_text("")
    install(tmp_path, "easel", METRIC.format(name="uniformity", hook="crafted_metrics"))
    code = "import easel, crafted; print(crafted.measure('crafted:teal', 'uniformity')['uniformity'].value)"
    done = run_python(code, PYTHONPATH=str(tmp_path))
    assert float(done.stdout) < 1
    assert '"easel" (easel_plugin) reuses the metric name' in done.stderr
