"""Name variation by the real model and by the estimate, the odds, and the lineup."""

import numpy as np
import pytest

import crafted
import crafted_cnv
from cnv.held_out import agreement, catalogue, designer_ramps
from crafted_cnv._lineup import models
from support import run_python, shared

# matplotlib's tables under Heer and Stone's model: CNV, and log-LAB length.
TABLE = {
    "viridis": (2.70, 5.38),
    "plasma": (3.46, 5.41),
    "jet": (4.63, 6.24),
    "turbo": (5.33, 6.02),
    "coolwarm": (2.84, 5.24),
    "Blues": (1.19, 4.63),
}


@pytest.fixture
def real_model(monkeypatch):
    monkeypatch.setenv("CRAFTED_NAMING_MODEL", str(shared("data/c3_data.json")))


def cnv(spec, **options):
    return crafted.measure(spec, "cnv", **options)["cnv"]


@pytest.mark.usefixtures("real_model")
@pytest.mark.parametrize("name", TABLE)
def test_the_real_model_gives_the_reference_figures(name):
    report = crafted.measure(name)
    assert (report["cnv"].value, report["log_lab_length"].value) == pytest.approx(TABLE[name], abs=0.01)
    assert "estimate" not in report["cnv"].note


def test_the_estimate_says_what_it_is_and_needs_nothing_heavy():
    done = run_python(
        "import sys, crafted\n"
        "print(crafted.measure(['gold', 'navy'], 'cnv')['cnv'].note)\n"
        "assert not {'pooch', 'requests', 'matplotlib', 'scipy'} & set(sys.modules)"
    )
    assert "an estimate" in done.stdout


@pytest.mark.parametrize("maps", [catalogue, designer_ramps])
def test_the_estimate_tracks_the_real_model_on_maps_it_was_not_tuned_on(maps):
    count, r, mean_error, _ = agreement(maps())
    assert count > 150
    assert r >= 0.95
    assert mean_error <= 0.35


def test_flat_transparent_and_unordered_maps():
    assert cnv(["teal"]).value == 0
    assert crafted.measure(["teal"])["log_lab_length"].verdict == "does not apply"
    assert cnv("tab10").verdict == "does not apply"
    assert cnv(["#00808000", "teal"], background="black").value == pytest.approx(cnv(["black", "teal"]).value)


@pytest.mark.usefixtures("real_model")
def test_odds_of_jet_over_viridis_are_the_papers():
    assert crafted_cnv.inference_odds("jet", "viridis") == pytest.approx(1.15, abs=0.015)
    assert crafted_cnv.inference_odds("jet", "viridis", by="log_lab_length") == pytest.approx(1.17, abs=0.005)
    assert crafted_cnv.inference_odds("jet", "jet") == 1


def test_odds_say_why_they_cannot_be_given():
    with pytest.raises(crafted.BadValueError, match="by must be"):
        crafted_cnv.inference_odds("jet", "viridis", by="uniformity")
    with pytest.raises(crafted.BadValueError, match=r"tab10.*no order"):
        crafted_cnv.inference_odds("jet", "tab10")


@pytest.mark.parametrize("random_state", range(6))
def test_the_odd_field_is_the_one_least_like_the_others(random_state):
    drawn = crafted_cnv.lineup("viridis", random_state=random_state)
    assert drawn.fields.shape == (4, 200, 200)
    assert 0.10 <= drawn.divergence <= 0.35
    likeness = np.corrcoef(drawn.fields.reshape(4, -1))
    assert likeness.sum(axis=1).argmin() == drawn.odd
    assert (likeness[np.triu_indices(4, 1)] < 0.995).all()


def test_the_same_fields_are_drawn_in_any_map():
    jet, grey = (
        crafted_cnv.lineup(name, divergence=0.2, random_state=3) for name in ("jet", ["black", "white"])
    )
    assert np.array_equal(jet.fields, grey.fields)
    assert np.allclose(grey.image[:200, -200:, 0], grey.fields[1])
    assert np.allclose(jet.image[-200:, :200], crafted.get("jet")(jet.fields[2]))


@pytest.mark.parametrize("wanted", [0.01, 0.2, 0.5])
def test_the_decoy_diverges_as_asked(wanted):
    from scipy.stats import entropy

    target, decoy = models(wanted, np.random.default_rng(1))
    assert entropy(target.ravel(), decoy.ravel()) == pytest.approx(wanted, rel=0.01)


@pytest.mark.parametrize(
    "options", [{"divergence": 20}, {"divergence": 0.001}, {"divergence": float("nan")}, {"random_state": -1}]
)
def test_a_lineup_refuses_bad_arguments(options):
    with pytest.raises(crafted.BadValueError, match=f"{next(iter(options))} must be"):
        crafted_cnv.lineup("jet", **options)


def test_no_field_differs_in_a_lineup_without_divergence():
    def oddness(drawn):
        """How much farther the most unusual field lies from the mean than the most usual."""
        distances = np.linalg.norm(drawn.fields - drawn.fields.mean(axis=0), axis=(1, 2))
        return distances.max() / distances.min()

    same, different = (crafted_cnv.lineup("gray", divergence=each, random_state=2) for each in (0, 0.35))
    assert (same.odd, same.divergence) == (None, 0)
    assert not np.array_equal(same.fields[0], same.fields[1])
    assert oddness(same) < 1.3 < oddness(different)
