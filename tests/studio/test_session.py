"""The Python side without a browser: where a studio starts, the widget's map, and jobs."""

import threading

import pytest

import crafted
from crafted_studio import Studio
from crafted_studio._jobs import Lane
from crafted_studio._session import Session
from studio.driving import do, finish
from support import run_python


@pytest.mark.parametrize(
    ("seed", "expected"),
    [
        ("gray", "crafted:gray"),
        ((0, 128, 128), "crafted:teal"),
        ("teal~orange", "crafted:teal~orange"),
        ("gold+teal+navy", "crafted:gold+teal+navy"),
        ("crafted:teal?classes=7_r", "crafted:teal?classes=7_r"),
        ("teal?by=planner", "crafted:teal?by=planner"),
        ("crafted:teal?by=fade&alpha=true", "crafted:teal?by=fade&alpha=true"),
        ("viridis", "viridis"),
        ("tab10", "tab10"),
        (crafted.Colormap(["red", "blue"], stops=[0, 0.2, 1], discrete=True, bad="grey"),) * 2,
    ],
    ids=str,
)
def test_it_starts_from_any_colour_or_map_and_exports_that(seed, expected):
    session = Session(seed)
    assert session.design.colormap == crafted.get(expected)
    shown = do(session, "look")["sections"]["map"][1]
    names = {"z": [0, 1]}
    exec(do(session, "export.code", id=shown["id"], backend="python", check=True)["result"], names)
    assert (names.get("colors") or names["colormap"].hex()) == crafted.get(expected).hex()
    session.close()


def test_classes_in_the_starting_name_can_be_changed():
    session = Session("crafted:teal?classes=3_r")
    do(session, "stage.classes", count=None)
    assert session.design.colormap == crafted.get("crafted:teal_r")
    session.close()


@pytest.mark.parametrize("generator", ["crafter", "annealer", "planner", "fade"])
def test_the_code_on_show_gives_the_classes_on_show(generator):
    session, names = Session(f"teal?by={generator}"), {"z": [0, 1]}
    id = do(session, "stage.classes", count=5)["sections"]["map"][1]["id"]
    exec(do(session, "export.code", id=id, backend="python", check=False)["result"], names)
    assert names["colormap"].hex() == session.design.colormap.hex()
    session.close()


def test_a_draft_comes_before_the_finished_map_and_both_are_one_step(monkeypatch):
    session, shown = Session("teal"), []
    amend = session.history.amend
    monkeypatch.setattr(session.history, "amend", lambda design: shown.append(design.base) or amend(design))
    do(session, "shape.profile", name="wave", inverse=False)
    finish(session)
    assert shown[0] == crafted.generate("teal", by="annealer", profile="wave", draft=True)
    assert shown[-1] == session.design.colormap == crafted.generate("teal", by="annealer", profile="wave")
    assert len(session.history.designs) == 2


@pytest.mark.parametrize("action", ["stage.stop", "stage.undo"])
def test_stopping_or_undoing_gives_up_the_map_being_made(action):
    session = Session("teal")
    with session.changed:  # Held, so that no draft can arrive between the two.
        assert do(session, "shape.profile", name="wave", inverse=False)["sections"]["making"][1]["busy"]
        assert not do(session, action)["sections"]["making"][1]["busy"]
    assert finish(session)["map"][1]["name"] == "crafted:teal"


def test_there_are_five_ideas_even_when_the_settings_leave_little_room():
    session = Session("gold+teal+navy")
    do(session, "stage.tab", name="shape")
    do(session, "shape.lightness", low=10, high=90)
    do(session, "shape.ideas")
    ideas = finish(session)["ideas"][1]["maps"]
    assert len({idea["colors"] for idea in ideas}) == 5
    do(session, "shape.choose", id=ideas[4]["id"])
    assert finish(session)["map"][1]["colors"] == ideas[4]["colors"]


def test_a_chosen_idea_brings_its_lightness_range():
    session = Session("teal")
    do(session, "stage.tab", name="shape")
    do(session, "shape.ideas")
    ranges = set()
    for idea in finish(session)["ideas"][1]["maps"]:
        do(session, "shape.choose", id=idea["id"])
        ranges.add(asked := tuple(session.design.base.recipe["options"].get("lightness", ())))
        assert (session.design.shape.lightness or ()) == asked
    assert len(ranges) > 1
    session.close()


def test_a_name_that_no_longer_gives_the_map_is_not_exported():
    session = Session("teal")
    id = do(session, "look")["sections"]["map"][1]["id"]
    do(session, "export.keep", id=id, name="mine", replace=False)
    crafted.keep("mine", "viridis", replace=True)
    assert '"crafted:teal"' in do(session, "export.code", id=id, backend="python", check=True)["result"]
    session.close()


def test_what_a_format_drops_is_told_to_the_page():
    session = Session("crafted:teal?by=fade&alpha=true")
    id = do(session, "look")["sections"]["map"][1]["id"]
    assert "transparency" in do(session, "export.download", id=id, format="imagej")["notices"][0]
    session.close()


def test_the_widget_takes_a_map_from_python():
    studio, seen = Studio("teal"), []
    studio.observe(lambda change: seen.append(change.new), "colormap")
    assert studio.colormap == crafted.get("crafted:teal")
    studio.colormap = "magma"
    with pytest.raises(crafted.BadValueError):
        studio.colormap = "no such map"
    studio.close()
    assert seen == [studio.colormap] == [crafted.get("magma")]
    with pytest.raises(crafted.BadValueError, match="text"):
        Studio("teal", data=[["a"]])


def test_a_new_job_cancels_the_old_whose_results_are_dropped():
    changed, started, go_on = threading.Condition(), threading.Event(), threading.Event()
    received, told_to_stop = [], []
    lane = Lane(changed, received.append)

    def old(publish):
        publish("draft")
        started.set()
        go_on.wait(30)
        told_to_stop.append(publish("too late"))

    lane.start(old)
    assert started.wait(30)
    lane.start(lambda publish: publish("never started"))
    lane.start(lambda publish: publish("new") or 1 / 0)
    go_on.set()
    with changed:
        assert changed.wait_for(lambda: not lane.busy, 30)
    assert (received, told_to_stop) == (["draft", "new"], [True])
    assert lane.error.startswith("ZeroDivisionError")


def test_with_no_generator_a_colour_names_the_package_and_a_map_still_opens():
    code = """
import sys, crafted, crafted_studio
assert not {"anywidget", "starlette"} & set(sys.modules)
print(crafted_studio.Studio(crafted.Colormap(["white", "black"])).colormap.kind)
try:
    crafted_studio.Studio("teal")
except crafted.MissingPluginError as error:
    print(error)
"""
    said = run_python(code, CRAFTED_PLUGINS="").stdout
    assert said.startswith("sequential")
    assert "crafted-crafter" in said
