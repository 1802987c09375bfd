import itertools

import numpy as np
import pytest

import crafted
import reference
from crafted import color
from crafted_crafter import reflect, rotate, scale, translate

TEAL = "crafted:teal"


def lch(spec):
    return color.lab_to_lch(crafted.get(spec).lab(33))


@pytest.mark.parametrize("seed", ["teal", "crimson", "navy", "gold", "gray", "white", "black", "slategray"])
def test_five_good_suggestions_that_clearly_differ(seed):
    found = crafted.suggest(seed)
    assert len(found) == 5
    assert found[0] == crafted.generate(seed)
    for one, other in itertools.combinations(found, 2):
        assert color.delta_e(one.lab(17), other.lab(17)).mean() >= 4
    for each in found:
        assert crafted.get(each.name) == each
        assert reference.seed_error(each.rgb(), color.parse(seed)[:3]) <= 2
        assert reference.band(each.rgb()) <= 0.4
        assert (np.diff(reference.lightness(each.rgb())) < 0).all()


def test_suggestions_are_single_hue_and_multi_hue():
    travels = [np.ptp(np.unwrap(lch(each)[:, 2], period=360)) for each in crafted.suggest("teal")]
    assert min(travels) < 50 < 90 < max(travels)


@pytest.mark.parametrize(
    "seed", ["teal?kind=diverging", "teal~orange", "teal?kind=cyclic", "teal?classes=5_r"]
)
def test_suggestions_of_other_kinds(seed):
    found = crafted.suggest(seed, 4)
    assert len(set(found)) == 4
    assert all(crafted.get(each.name) == each for each in found)


@pytest.mark.parametrize(("rank_by", "falling"), [("cnv", True), ("-cnv", False), ("uniformity", False)])
def test_rank_by(rank_by, falling):
    metric = rank_by.lstrip("-")
    values = [
        crafted.measure(each, [metric])[metric].value for each in crafted.suggest("teal", rank_by=rank_by)
    ]
    assert values == sorted(values, reverse=falling)


def test_too_few_suggestions_are_reported():
    with pytest.warns(crafted.CraftedWarning, match="clearly different"):
        assert len(crafted.suggest("teal", 50)) < 50
    with pytest.raises(ValueError, match="n must be a whole number"):
        crafted.suggest("teal", 0)


def test_each_edit_does_what_it_says():
    before = lch(TEAL)
    assert np.median(lch(rotate(TEAL, 100))[:, 2] - before[:, 2]) == pytest.approx(100, abs=4)
    assert np.median(lch(translate(TEAL, lightness=-5))[:, 0] - before[:, 0]) == pytest.approx(-5, abs=1.5)
    assert lch(scale(TEAL, chroma=0.5))[:, 1].max() == pytest.approx(before[:, 1].max() / 2, abs=0.5)
    assert np.ptp(lch(scale(TEAL, lightness=0.7))[:, 0]) == pytest.approx(0.7 * np.ptp(before[:, 0]), abs=1)
    twisted = "crafted:teal?model=kmeans-7&mirror=false"
    assert np.diff(lch(twisted)[[4, -4], 2]) > 60
    assert np.diff(lch(reflect(twisted))[[4, -4], 2]) < -60


@pytest.mark.parametrize(
    "spec", [TEAL, "crafted:blue", "crafted:teal~orange", "crafted:teal?kind=cyclic", "viridis"]
)
def test_edits_stay_even(spec):
    for edited in (rotate(spec, 75), reflect(spec), scale(spec, 0.7), translate(spec, -2, 3, 3)):
        table = edited.rgb()
        parts = [table[:128], table[128:]] if edited.kind == "diverging" else [table]
        assert edited.kind == crafted.get(spec).kind
        assert max(map(reference.unevenness, parts)) <= 0.3
        assert reference.band(table, centre=edited.kind == "diverging") <= 0.55
        if edited.kind == "cyclic":
            np.testing.assert_allclose(table[0], table[-1], atol=1e-6)


def test_the_recipe_records_edits_and_classes_survive():
    edited = scale(rotate("crafted:teal?classes=5", 30), 0.8)
    assert edited.recipe["edits"] == [
        {"edit": "rotate", "degrees": 30},
        {"edit": "scale", "chroma": 0.8, "lightness": 1},
    ]
    assert (edited.recipe["generator"], len(edited.hex()), edited.name) == (
        "crafter",
        5,
        "teal?classes=5 (edited)",
    )
    assert "edits" not in crafted.get("crafted:teal?classes=5").recipe


@pytest.mark.parametrize(
    ("edit", "why"),
    [
        (lambda: translate(TEAL, lightness=20), r"translate was not applied: L\* would run"),
        (lambda: translate(TEAL, a=-150), "outside the sRGB gamut"),
        (lambda: scale(TEAL, 5), "scale was not applied: .* outside the sRGB gamut"),
        (lambda: rotate(TEAL, float("nan")), "degrees must be a number"),
        (lambda: rotate(["red", "red"], 10), "one flat colour"),
        (lambda: rotate("tab10", 10), "not a curve"),
    ],
)
def test_an_edit_says_why_not(edit, why):
    with pytest.raises(crafted.BadValueError, match=why):
        edit()
