"""Acting on a module once it has been imported."""

import importlib
import sys

import pytest

import crafted


@pytest.fixture
def library(tmp_path, monkeypatch):
    (tmp_path / "sketch" / "parts").mkdir(parents=True)
    for file in ("__init__.py", "parts/__init__.py", "parts/pens.py"):
        (tmp_path / "sketch" / file).write_text("WHOLE = True")
    monkeypatch.syspath_prepend(tmp_path)
    yield "sketch.parts.pens"
    for name in ("sketch", "sketch.parts", "sketch.parts.pens"):
        sys.modules.pop(name, None)


@pytest.mark.parametrize("name", ["sketch", "sketch.parts", "sketch.parts.pens"])
def test_an_action_runs_once_on_the_whole_module_before_or_after_its_import(library, name):
    seen = []
    crafted.when_imported(name, lambda module: seen.append((module.__name__, module.WHOLE)))
    assert "sketch" not in sys.modules
    importlib.import_module(library)
    assert seen == [(name, True)]
    crafted.when_imported(name, seen.append)
    assert seen == [(name, True), sys.modules[name]]


def test_a_failing_action_does_not_stop_the_import(library):
    crafted.when_imported(library, lambda module: module.missing)
    with pytest.warns(crafted.CraftedWarning, match="could not hook into .*AttributeError"):
        assert importlib.import_module(library).WHOLE
