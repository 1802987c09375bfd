import json

import numpy as np
import pytest

import crafted
import crafted_corpus
from crafted import color
from crafted_crafter import Style, fit
from crafted_crafter._paper import bayesian, kmeans, shapes
from crafted_crafter._style import shipped

CURVES = {ramp.name: ramp.curve() for ramp in crafted_corpus.ramps()}
HOUSE = [["#fff4d0", "#f0a060", "#b83a6e", "#3a1460"], "YlGnBu"]


def families():
    """Eight straight and eight twisting curves, at any hue and of either hand."""
    rng, t = np.random.default_rng(0), np.linspace(0, 1, 9)
    straight = np.column_stack([95 - 50 * t, 25 * t, 0 * t])
    twisting = color.lch_to_lab(np.column_stack([95 - 80 * t, 35 + 0 * t, 150 * t]))
    return np.array(
        [
            color.rotate_hue(base * (1, 1, rng.choice([-1, 1])), rng.uniform(0, 360))
            + rng.normal(0, 0.1, (9, 3))
            for base in [straight] * 8 + [twisting] * 8
        ]
    )


def test_shipped_models_are_the_means_of_corpus_clusters():
    for model in shipped().models:
        members = shapes.turned(np.array([CURVES[name] for name in model.members]))
        np.testing.assert_allclose(shapes.reflected(members).mean(axis=0), model.curve, atol=1e-3)
    clustered = [name for model in shipped().models if "kmeans" in model.name for name in model.members]
    assert sorted(clustered) == sorted(CURVES)


def test_tightness_is_the_papers_sum_and_ignores_hue_and_hand():
    curve = families()[-1]
    twins = shapes.turned(np.array([curve, color.rotate_hue(curve * (1, 1, -1), 70) + np.array([5, 0, 0])]))
    assert shapes.tightness(twins, np.zeros(2, int)) == pytest.approx(0, abs=1e-9)
    assert bayesian.elastic_distances(twins)[0, 1] == pytest.approx(0, abs=1e-6)
    twins[1, 1:, 0] += 2
    assert shapes.tightness(twins, np.zeros(2, int)) == pytest.approx(8 * 2)


def test_sphere_curvature():
    points = np.random.default_rng(0).normal(size=(9, 3))
    assert kmeans._sphere_curvature(
        7 + 20 * points / np.linalg.norm(points, axis=1)[:, None]
    ) == pytest.approx(1 / 20)


def test_both_clusterings_find_planted_families():
    curves = shapes.turned(families())
    by_features, _ = kmeans.search(curves, 8, 0, lambda share: None)
    by_shape = bayesian.sample(bayesian.distances(curves), 0, lambda share: None)
    assert len(set(by_features)) == 2
    for labels in (by_features, by_shape):
        assert not set(labels[:8]) & set(labels[8:])
        assert len(set(labels)) <= 6


def test_many_ramps_are_clustered_with_progress():
    stages = set()
    style = fit(
        [r.colors for r in crafted_corpus.ramps()[:13]], progress=lambda stage, share: stages.add(stage)
    )
    assert {"k-means", "Bayesian"} < stages
    assert sum(len(model.members) for model in style.models if "kmeans" in model.name) == 13


def test_a_house_style_gives_its_own_ramp_back():
    own = crafted.get("YlGnBu")
    made = crafted.generate(own.hex(3)[1], style=fit([own])).lab()[::-1]
    default = crafted.generate(own.hex(3)[1]).lab()[::-1]
    lab = own.lab(9)
    errors = [
        color.delta_e(color.interpolate(each, lab[:, 0], each[:, 0]), lab).mean() for each in (made, default)
    ]
    assert errors[0] < errors[1] / 2


def test_a_style_saves_and_loads(tmp_path):
    style, path = fit(HOUSE), tmp_path / "house.json"
    style.save(path)
    assert Style.load(path) == style
    made = crafted.generate("teal", style=path)
    assert made == crafted.generate("teal", style=style) != crafted.generate("teal")
    assert not crafted.is_name(made.name)
    path.write_text(path.read_text(), encoding="utf-16")
    assert Style.load(path) == style


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 2}, "Upgrade crafted"),
        ({"format": "other"}, "expected an object"),
        ({"models": []}, "needs 1 to 200 models"),
        ({"models": [{"name": "x"}]}, "'curve' is missing"),
        ({"lightness": None}, "cannot be read as a style"),
    ],
)
def test_a_damaged_style_names_the_cause(tmp_path, change, message):
    path = tmp_path / "house.json"
    fit(HOUSE).save(path)
    path.write_text(json.dumps(json.loads(path.read_text()) | change))
    with pytest.raises(crafted.BadValueError, match=message):
        Style.load(path)


@pytest.mark.parametrize(
    ("ramps", "message"),
    [
        ([], "at least one"),
        ("viridis", "list of ramps"),
        (["jet"], "jet cannot be a model"),
        ([["teel"]], "ramp 1: unknown"),
    ],
)
def test_fit_refuses(ramps, message):
    with pytest.raises(crafted.BadValueError, match=message):
        fit(ramps)
