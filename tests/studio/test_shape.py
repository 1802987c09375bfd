"""Shape does what was asked, or says why not."""

import numpy as np
import pytest

import crafted
from crafted import color, curves
from crafted_studio._panels import curve
from crafted_studio._session import Session
from studio.driving import do, finish


@pytest.fixture
def session():
    made = Session("teal")
    do(made, "stage.tab", name="shape")
    yield made
    made.close()


def miss(colormap, text):
    return color.delta_e(colormap.lab(), color.rgb_to_lab(color.parse(text)[:3])).min()


def apart(one, other):
    return color.delta_e(one.lab(), other.lab()).mean()


def hue(rgb):
    return color.lab_to_lch(color.rgb_to_lab(rgb[:3]))[2]


def drag(session, index, a, b):
    _, from_a, from_b = color.rgb_to_lab(session.design.base(index / 8)[:3])
    reply = do(session, "shape.drag", index=index, a=from_a + a, b=from_b + b)
    do(session, "shape.refine", hold=True)
    return reply["notices"], finish(session)["shape"][1]["seeded"]


@pytest.mark.parametrize("code", curve.palette()[::3])
def test_a_clicked_colour_is_reached_or_explained_and_leaves_no_grey_stretch(session, code):
    do(session, "shape.add", text=code)
    advice, made = finish(session)["advice"][1], session.design.base
    assert curves.sag(made.rgb()) < 10
    if advice:
        assert advice["text"].startswith(f"{code} was not")
    else:
        (wish,) = session.design.shape.shelf
        near = made(wish.centre + np.linspace(-0.1, 0.1, 9))
        assert min(abs((hue(each) - hue(color.parse(code)) + 180) % 360 - 180) for each in near) < 30


def test_colours_clicked_in_haste_all_arrive(session):
    with session.changed:
        for text in ("khaki", "navy"):
            do(session, "shape.add", text=text)
    assert [wish["color"] for wish in finish(session)["shape"][1]["shelf"]] == ["#f0e68c", "#000080"]


@pytest.mark.parametrize("index", [0, 2, 3, 7])
def test_a_drag_beside_the_seed_keeps_the_seed(session, index):
    before = session.design.base
    assert drag(session, index, 12, 12) == ([], True)
    assert miss(session.design.base, "teal") < 2
    assert (
        color.delta_e(*color.rgb_to_lab([each(index / 8)[:3] for each in (before, session.design.base)])) > 4
    )


def test_dragging_the_seed_itself_clears_the_box_and_says_so(session):
    notices, ticked = drag(session, round(8 * curve.place_of(session.design.base, "teal")), 25, -20)
    assert not ticked
    assert "no longer passes through" in notices[0]
    do(session, "shape.seeded", on=True)
    assert finish(session)["shape"][1]["seeded"]
    assert miss(session.design.base, "teal") <= curves.SEED_TOLERANCE


@pytest.mark.parametrize("edited", [False, True])
def test_a_small_change_of_colourfulness_refines_the_map_and_can_be_taken_back(session, edited):
    if edited:
        drag(session, 2, 10, 25)
    before, chroma = session.design.base, {}
    for value in (0.4, 0.55, 0.6):
        do(session, "shape.colorfulness", value=value)
        finish(session)
        assert apart(session.design.base, before) < 2.5
        assert miss(session.design.base, "teal") < 2
        chroma[value] = color.lab_to_lch(session.design.base.lab())[:, 1].mean()
    assert chroma[0.4] < chroma[0.55] < chroma[0.6]
    do(session, "shape.colorfulness", value=0.5)
    assert session.design.base == before


def test_other_settings_refine_an_opened_map_and_a_new_profile_replaces_it(session):
    do(session, "source.open", text="magma")
    do(session, "shape.lightness", low=10, high=90)
    finish(session)
    assert session.design.base.lab(2)[:, 0] == pytest.approx([10, 90], abs=1.5)
    assert apart(session.design.base, crafted.get("magma")) < 10
    do(session, "shape.profile", name="diverging", inverse=False)
    finish(session)
    assert crafted.is_name(session.design.base.name)


@pytest.mark.filterwarnings("ignore::crafted.CraftedWarning")
def test_an_annealers_name_sets_the_controls():
    session = Session(
        "crafted:teal?by=annealer&profile=wave&colorfulness=0.8&prefer=gold,0.1,0.2&cvd=deutan&draft=true"
    )
    shown = do(session, "stage.tab", name="shape")["sections"]["shape"][1]
    assert (shown["profile"], shown["colorfulness"], shown["cvd"]) == ("wave", 0.8, "deutan")
    assert shown["shelf"] == [{"color": "#ffd700", "centre": 0.1, "width": 0.2, "pinned": False}]
    session.close()
