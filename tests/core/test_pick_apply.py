"""How apply settles its defaults, the chart's options and the user's."""

from dataclasses import dataclass
from types import SimpleNamespace

import numpy as np
import pytest

import crafted
from crafted import pick

Z = np.linspace(-2.2, 7.7, 100)
SKEWED = np.random.default_rng(0).lognormal(0, 2, 500)


@dataclass
class Chart:
    data: object
    found: dict


@pytest.fixture(autouse=True)
def backend(monkeypatch):
    """A back end whose result is the pick itself."""
    plain = SimpleNamespace(
        name="plain",
        owns=lambda chart: isinstance(chart, Chart),
        apply=lambda chart, choose: choose(chart.data, **chart.found),
    )
    monkeypatch.setattr("crafted._pick.apply.registry", lambda: SimpleNamespace(backends=lambda: [plain]))


@pytest.mark.parametrize(
    ("seed", "data", "found", "given", "meant"),
    [
        ("teal", SKEWED, {}, {}, {"scale": "auto"}),
        ("viridis", SKEWED, {}, {}, {"scale": "auto"}),
        ("teal", SKEWED, {}, {"scale": "linear"}, {}),
        ("teal", SKEWED, {}, {"log": False}, {}),
        ("teal", SKEWED, {"scale": "symlog"}, {"log": True}, {"log": True}),
        ("teal", SKEWED, {"log": True}, {"scale": "quantile"}, {"scale": "quantile"}),
        ("teal", SKEWED, {"vmin": 0, "vmax": 9}, {"log": True}, {"log": True, "vmax": 9}),
        ("teal", Z, {}, {"classes": 5}, {"classes": 5, "breaks": "round"}),
        ("teal?classes=5", Z, {"classes": 3}, {}, {"breaks": "round"}),
        ("teal", Z, {}, {"breaks": "round"}, {"breaks": "round"}),
        ("teal", Z, {"breaks": [0, 1, 2]}, {"classes": 4}, {"classes": 4, "breaks": "round"}),
        ("teal", Z, {"classes": 4}, {"breaks": "quantile"}, {"classes": 4, "breaks": "quantile"}),
        ("teal", Z, {"classes": 4, "vmin": 0}, {"breaks": [1, 2]}, {"breaks": [1, 2]}),
        ("teal", Z, {"vmin": 0, "vmax": 1}, {"robust": True}, {"robust": True}),
        ("teal", Z, {"vmin": 0, "vmax": 1}, {"vmin": 3}, {"vmin": 3}),
        ("teal", Z, {"background": "black"}, {"background": "ivory"}, {"background": "ivory"}),
        ("teal?background=ivory", Z, {"background": "black"}, {}, {}),
        ("viridis", Z, {"center": 0, "kind": "diverging"}, {}, {}),
        ("teal", Z, {"center": 0}, {"kind": "sequential"}, {"kind": "sequential"}),
        ("teal", Z, {}, {"kind": "cyclic", "classes": 4}, {"kind": "cyclic", "classes": 4}),
        ("teal", None, {}, {"classes": 4}, {"classes": 4}),
        ("teal", ["a", "b"], {}, {"classes": 2}, {}),
        ("teal", ["a", "b"], {"vmin": 0, "vmax": 1, "scale": "linear"}, {}, {}),
        ("teal", [1, 2], {"ordered": True}, {"center": 0}, {"center": 0}),
        ("teal", [], {}, {}, {}),
    ],
)
def test_settling(seed, data, found, given, meant):
    assert crafted.apply(Chart(data, found), seed, **given) == pick(seed, data, **meant)


def test_a_pick_is_used_as_it_is():
    chosen = pick("teal", Z)
    assert crafted.apply(Chart(SKEWED, {"background": "black"}), chosen) is chosen
    with pytest.raises(crafted.BadValueError, match="already chosen"):
        crafted.apply(Chart(Z, {}), chosen, classes=3)


def test_what_needs_unknown_values_is_warned_of():
    with pytest.warns(crafted.CraftedWarning, match='breaks="quantile" is left out'):
        assert crafted.apply(Chart(None, {}), "teal", breaks="quantile", classes=3) == pick("teal", classes=3)


def test_an_unknown_chart():
    with pytest.raises(crafted.BadValueError, match="Installed: plain"):
        crafted.apply({}, "teal")
