"""Files of every format version keep opening, and no name's colours change unnoticed.

The files in stored/ are never rewritten: a new format version adds one.
"""

from pathlib import Path

import pytest

import crafted
from crafted import color
from crafted_crafter import Style
from crafted_planner import Learner, Taste

STORED = Path(__file__).with_name("stored")

COLORS = {
    "teal": "#e2f9f2 #81c7bb #1e9491 #005f61 #052c32",
    "teal~orange": "#01454a #41b3aa #fbfbfb #ee8d0a #6d2802",
    "teal?kind=cyclic": "#d7dfcf #098e8c #373541 #aa6939 #d7dfcf",
    "gold+teal+navy": "#ffd700 #78bb61 #0b8b81 #0d516c #000080",
    "teal?by=fade": "#ffffff #cbe5e5 #89c4c4 #43a1a1 #008080",
    "teal?by=planner": "#fff970 #80cc81 #159586 #005c75 #1c205e",
    "teal?by=annealer": "#f0f991 #75c494 #0a8884 #004b62 #0c103c",
    "teal?kind=qualitative": "#008080 #e9b555 #b84340 #2b4474 #b493d2",
}


@pytest.mark.parametrize("name", COLORS)
def test_a_change_of_colours_needs_a_line_in_the_changelog(name):
    recorded = crafted.Colormap(COLORS[name].split()).lab(5)
    assert color.delta_e(crafted.generate(name).lab(5), recorded).max() < 1


def test_a_colormap_of_version_1():
    found = crafted.load(STORED / "v1.crafted.json")
    assert found.hex() == ["#9bcfc9", "#008080", "#002c2f"]
    assert (found.discrete, found.kind, found.under, found.over) == (True, "sequential", None, (1, 0, 0, 1))
    assert found.recipe["options"] == {"classes": 3}


def test_a_taste_of_version_1():
    taste = Taste.load(STORED / "v1.taste.json")
    assert taste.weights[-1] == pytest.approx(0.67, abs=1e-3)
    assert [each.choice for each in Learner("teal", taste=taste).answers] == ["left", "same"]


def test_a_style_of_version_1():
    style = Style.load(STORED / "v1.style.json")
    assert style.lightness == (15.7, 96.6)
    assert crafted.generate("teal", style=style).recipe["model"] == "ramp-1"
