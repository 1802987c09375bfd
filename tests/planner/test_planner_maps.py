"""Candidates and searched maps, measured by the reference figures."""

import copy
import pickle
import warnings

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from skimage.color import rgb2lab

import crafted
import reference
from crafted_planner import Learner, Taste
from support import CSS_COLORS

CORNERS = ["black", "white", "red", "lime", "blue", "cyan", "magenta", "yellow"]
AWKWARD = ["teal", "gray", "#010101", "#fefefe", "navy", "orange", "olive", "#186E8D", "bisque"]


def search(learner):
    with warnings.catch_warnings(action="ignore", category=crafted.CraftedWarning):
        return learner.search()


def check(colormap, seed):
    table = colormap.rgb()
    lab = rgb2lab(table)
    assert (np.diff(lab[:, 0]) < 0).all(), colormap.name
    assert reference.seed_error(table, crafted.color.parse(seed)[:3]) <= 2, colormap.name
    assert reference.worst_unevenness(table) <= 0.2, colormap.name
    # CAM02-UCS magnifies the last steps into black, which no eye sees, so a few such maps score higher.
    ends_in_black = lab[-1, 0] < 1
    assert reference.band(table) <= (0.4 if ends_in_black else 0.35), colormap.name


def gaps(some, others):
    one, other = (np.array([each.lab(25) for each in maps]) for maps in (some, others))
    return crafted.color.delta_e(one[:, None], other).mean(axis=-1)


def check_seed(seed, every=1):
    learner = Learner(seed)
    maps, found = learner.candidates, search(learner)
    assert len(maps) >= 60
    for each in [*maps[::every], found]:
        check(each, seed)
    return maps


@pytest.mark.parametrize("seed", CORNERS + AWKWARD)
def test_hard_seeds_give_sixty_distinct_sound_maps(seed):
    maps = check_seed(seed, every=8)[::8]
    assert np.quantile(gaps(maps, maps)[np.triu_indices(len(maps), 1)], 0.05) > 1.5


@pytest.mark.parametrize("seed", CSS_COLORS[::20])
def test_css_colours(seed):
    check_seed(seed, every=20)


@settings(max_examples=10)
@given(st.tuples(*[st.floats(0, 1) | st.sampled_from([0.0, 1.0])] * 3))
@example((0.0, 0.005859375, 0.0))
def test_any_colour(rgb):
    check_seed(rgb, every=20)


def test_the_searched_map_is_no_candidate():
    learner = Learner("tomato")
    assert gaps([search(learner)], learner.candidates).min() > 0.8


def test_a_candidate_is_finished_when_first_shown_and_is_then_any_other_map(monkeypatch):
    fits, fit = [], crafted.curves.fit
    monkeypatch.setattr(crafted.curves, "fit", lambda *a, **k: fits.append(1) or fit(*a, **k))
    best = Learner("teal").ranking()[0]
    assert (crafted.is_name(best.name), len(fits)) == (True, 0)
    assert (len(best.hex(5)), best.kind, len(fits)) == (5, "sequential", 1)
    for same in (pickle.loads(pickle.dumps(best)), copy.deepcopy(best), crafted.get(best.name)):
        assert (type(same), same, same.name) == (crafted.Colormap, best, best.name)


def test_a_ramp_that_is_no_candidate_still_has_a_name():
    name = "crafted:#008080?by=planner&ramp=bids:inferno/shifted180"
    assert name not in [each.name for each in Learner("teal").candidates]
    assert reference.seed_error(crafted.get(name).rgb(), (0, 128 / 255, 128 / 255)) <= 2


def test_a_seed_inside_the_gamut_is_a_row_exactly():
    assert "#186e8d" in search(Learner("#186E8D")).hex()


def test_searches_are_smooth_and_follow_a_dozen_tastes():
    beaten = 0
    for weights in np.random.default_rng(0).normal(size=(12, 9)):
        learner = Learner("#186E8D", taste=Taste(weights))
        found = search(learner)
        check(found, "#186E8D")
        assert reference.turns(found.rgb()).max() < 35
        assert found.recipe["utility"] > np.quantile(learner.scores(), 0.9)
        beaten += found.recipe["utility"] > learner.scores().max()
    assert beaten >= 6


def test_a_liking_for_yellow_brings_yellow():
    yellow = np.eye(9)[2]
    liked, disliked = (search(Learner("teal", taste=Taste(sign * yellow))) for sign in (-1, 1))
    assert liked.lab()[:, 2].max() > 40
    assert disliked.lab()[:, 2].max() < 10


def test_the_last_weight_puts_chroma_in_the_lights_or_the_darks():
    lights, darks = (search(Learner("tomato", taste=Taste(sign * np.eye(9)[8]))) for sign in (1, -1))
    tilt = [np.polyfit(*crafted.color.lab_to_lch(each.lab()).T[:2], 1)[0] for each in (lights, darks)]
    assert tilt[0] > 0 > tilt[1]


def test_search_says_when_and_only_when_a_ramp_scores_higher():
    seen = set()
    for weights in np.random.default_rng(1).normal(size=(14, 9)):
        learner = Learner("purple", taste=Taste(weights))
        with warnings.catch_warnings(record=True, action="always") as caught:
            recipe = learner.search().recipe
        outscored = learner.scores().max() > recipe["utility"]
        assert len(caught) == len(recipe.get("notes", [])) == outscored
        if outscored and True not in seen:
            assert learner.ranking()[0].name.endswith("ramp=" + recipe["outscored_by"])
            with pytest.warns(crafted.CraftedWarning, match="a corpus ramp scores higher"):
                crafted.generate("purple", by="planner", taste=learner.taste)
            crafted.generate("purple", by="planner", taste=learner.taste, ramp="new")
        seen.add(bool(outscored))
    assert seen == {True, False}
