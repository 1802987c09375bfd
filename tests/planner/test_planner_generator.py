"""``by="planner"``."""

import numpy as np
import pytest

import crafted
import reference
from crafted_planner import Taste
from crafted_planner._plugin import Planner
from support import run_python

WEIGHTS = (0, 0, 1, 0, 0, 0, -1, 0, 0)


def make(seed="teal", **options):
    return crafted.generate(seed, by="planner", **options)


def test_conforms():
    crafted.testing.check_generator(Planner())


def test_a_name_gives_the_same_map_in_another_process_and_loads_lazily():
    code = """
import sys, crafted
crafted.plugins()
assert [name for name in sys.modules if name.startswith("crafted_planner.")] == ["crafted_planner._plugin"]
print(*crafted.get("crafted:teal?by=planner").hex())
assert not {"scipy", "numba"} & set(sys.modules)
"""
    assert run_python(code).stdout.split() == make().hex()


def test_a_taste_as_object_path_or_weights(tmp_path):
    Taste(WEIGHTS).save(path := tmp_path / "me.json")
    made = make(weights=WEIGHTS, ramp="new")
    assert made != make()
    assert made == crafted.get(made.name) == make("teal?weights=0,0,1,0,0,0,-1,0,0&ramp=NEW")
    for taste in (Taste(WEIGHTS), path, str(path)):
        assert make(taste=taste, ramp="new") == made


@pytest.mark.parametrize("key", ["taste", "weights"])
def test_a_name_opens_no_path(tmp_path, monkeypatch, key):
    monkeypatch.chdir(tmp_path)
    Taste(WEIGHTS).save("me.json")
    with pytest.raises(crafted.BadValueError, match=r"cannot be set in a name|must be nine numbers"):
        crafted.get(f"crafted:teal?by=planner&{key}=me.json")


def test_classes_hold_the_seed():
    for seed in ("#008080", "#ff0000"):
        assert seed in make(seed, classes=7).hex()


@pytest.mark.parametrize("span", [(30, 80), (0, 100), (47, 50)])
def test_lightness(span):
    made = make(lightness=span)
    assert made.lab(2)[::-1, 0] == pytest.approx(span, abs=0.6)
    assert reference.worst_unevenness(made.rgb()) <= 0.2


@pytest.mark.parametrize(
    ("seed", "span", "message"),
    [
        ("teal", (60, 90), r"48\.\.90, to hold the seed"),
        ("lime", (0, 100), r"0\.\.88: the seed is too vivid"),
    ],
)
def test_a_range_that_gives_way_says_so(seed, span, message):
    with pytest.warns(crafted.CraftedWarning, match=message):
        made = make(seed, lightness=span)
    assert reference.seed_error(made.rgb(), crafted.color.parse(seed)[:3]) <= 2


def test_ends_stay_off_the_background():
    assert make(background="#333").lab()[:, 0].min() > 34
    assert make(background="#ddd").lab()[:, 0].max() < 85
    with pytest.warns(crafted.CraftedWarning, match="hard to see"):
        make("#050505", background="black")


def test_suggestions_differ_follow_the_taste_and_have_names_that_work():
    maps = crafted.suggest("teal", 6, by="planner", weights=-np.eye(9)[2], classes=9)
    assert len(set(maps)) == 6
    assert maps[0].lab()[:, 2].max() > 40
    assert all(crafted.get(each.name) == each for each in maps)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: make("gold+navy"), "takes one colour"),
        (lambda: make("teal~orange"), "makes sequential maps"),
        (lambda: make(ramp="colorbrewer:bleus/turned"), "not known. The nearest is"),
        (lambda: make(weights="1,2"), "weights must be nine numbers"),
        (lambda: make(weights=WEIGHTS, taste=Taste(WEIGHTS)), "not both"),
        (lambda: make(taste="none.json"), "none.json: cannot be read"),
        (lambda: crafted.suggest("teal", by="planner", ramp="new"), "nothing to suggest"),
    ],
)
def test_mistakes_are_named(call, message):
    with pytest.raises(crafted.BadValueError, match=message):
        call()
