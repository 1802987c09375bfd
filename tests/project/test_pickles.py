"""Objects pickled by version 0.1.0 load whole, and can do all that new ones can.

The pickles in stored/ were made by that version, and are never rewritten.
"""

import dataclasses
import json
import pickle
from pathlib import Path

import matplotlib.figure
import numpy as np
import pytest

import crafted
import crafted_matplotlib
from crafted.color import to_hex

STORED = Path(__file__).with_name("stored")
TEALS = ["#9bcfc9", "#008080", "#002c2f"]


def load(name):
    return pickle.loads((STORED / f"v1.{name}.pickle").read_bytes())


def hexes(rows):
    return [to_hex(row[:3]) for row in rows]


@pytest.mark.parametrize("name", ["colormap", "picks", "report"])
def test_they_can_be_pickled_again(name):
    assert pickle.loads(pickle.dumps(load(name))) == load(name)


def test_no_attribute_is_missing():
    """A field that is added later needs a default that old pickles can fall back on."""
    report = crafted.measure("crafted:teal")
    pairs = [
        (load("colormap"), report.colormap),
        (load("picks")["classes"], crafted.pick("teal", [1, 2])),
        (load("report"), report),
        (load("report")["cvd"], report["cvd"]),
    ]
    for old, new in pairs:
        assert type(old) is type(new)
        assert [name for name in dir(new) if hasattr(new, name) and not hasattr(old, name)] == []


def test_a_colormap(tmp_path):
    old = load("colormap")
    assert (old.discrete, old.kind, old.under, old.over) == (True, "sequential", None, (1, 0, 0, 1))
    assert (old.name, old.recipe["model"]) == ("crafted:teal?classes=3", "bayes-1")
    assert hexes(old([0, 0.5, 1, 2])) == [*TEALS, "#ff0000"]
    assert old.reversed().hex() == TEALS[::-1]
    assert "sequential, 3 classes" in repr(old)
    assert TEALS[0] in old._repr_html_()
    crafted.save(old, tmp_path / "again.crafted.json")
    assert crafted.load(tmp_path / "again.crafted.json") == old


def test_a_diverging_pick():
    old = load("picks")["diverging"]
    assert (old.vmin, old.vcenter, old.vmax, old.log, old.edges) == (-2, 0, 8, False, ())
    assert hexes(old([-2, 0, 8])) == ["#b7e5d4", "#fbfbfb", "#682a21"]
    assert "one arm is cut short" in str(old)
    assert (old.scale, old.extend, old.unit, old.categories) == ("linear", "neither", "number", {})
    assert old.labels[old.ticks.index(0)] == "0"
    assert old.positions([-2, 0, 8]) == pytest.approx([0, 0.2, 1])
    assert old.values([0, 0.2, 1]).tolist() == [-2, 0, 8]
    assert dataclasses.replace(old, reason="").vmax == 8


def test_a_pick_of_classes_on_a_log_scale():
    old = load("picks")["classes"]
    assert old.edges == pytest.approx([1, 10, 100, 1000])
    assert hexes(old([1, 30, 1000])) == TEALS
    assert (old.scale, old.labels) == ("log", ("1", "10", "100", "1000"))


def test_a_pick_without_data():
    old = load("picks")["without data"]
    assert (old.vmin, old.vmax, old.edges, old.ticks, old.labels) == (None, None, (), (), ())
    assert old.fitted.hex() == TEALS


@pytest.mark.parametrize("name", ["diverging", "classes"])
def test_a_pick_colours_a_chart(name):
    old = load("picks")[name]
    values = np.array([[1.5, 3, 7]])
    image = matplotlib.figure.Figure().subplots().imshow(values, **crafted_matplotlib.pick(old))
    np.testing.assert_allclose(image.to_rgba(values), old(values), atol=0.02)


def test_a_report():
    old = load("report")
    assert (len(old), old.colormap.name, tuple(old.background)) == (9, "rainbow", (0, 0, 0))
    assert old.failed == ("uniformity", "lightness", "cvd")
    assert old["uniformity"].value == pytest.approx(0.5406, abs=1e-4)
    assert (old.verdict, old.summary) == ("fail", old["uniformity"].note)
    assert old.judged == (*old.failed, "smoothness", "discriminability")
    assert {*old.judged, *old.informative} == set(old)
    for shown in (str(old), old.to_text(full=True), old._repr_html_()):
        assert all(old[name].title in shown and old[name].figure in shown for name in old.judged)
        assert "0.5406" in shown
    written = json.loads(old.to_json())
    assert written == old.to_dict()
    assert list(written["cvd"]) == ["value", "verdict", "note", "details"]
    assert written["cvd"]["details"]["worst_pair"]["colors"] == ["#6a9500", "#ea1500"]
