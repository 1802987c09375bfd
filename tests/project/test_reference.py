"""The reference figures are right: on maps with known answers, and beside an outside implementation."""

import runpy

import matplotlib
import numpy as np
import pytest
from skimage.color import lab2rgb

import crafted
import reference
from support import run_python, shared

GREYS = lab2rgb(np.linspace([0, 0, 0], [100, 0, 0], 257))
TEAL = (0, 128 / 255, 128 / 255)


def table(name):
    colormap = matplotlib.colormaps[name]
    return colormap(np.arange(colormap.N))[:, :3]


def test_the_reference_does_not_use_crafted():
    code = "import reference, sys; print(*sys.modules)"
    modules = run_python(code, PYTHONPATH=reference.__file__.removesuffix("reference.py")).stdout.split()
    assert [name for name in modules if name.startswith(("crafted", "coloraide"))] == []


def test_a_grey_ramp_is_straight_and_colourless():
    assert reference.lightness(GREYS) == pytest.approx(np.linspace(0, 100, 257), abs=0.01)
    assert reference.bend(GREYS) == pytest.approx(0, abs=1e-5)
    assert reference.sag(GREYS) == pytest.approx(0, abs=0.01)
    assert reference.tint(GREYS) == pytest.approx(0, abs=0.01)
    assert reference.stray(GREYS, TEAL) == pytest.approx(0, abs=0.01)


def test_a_map_that_doubles_back_turns_once_and_has_equal_arms():
    there_and_back = np.concatenate([GREYS, GREYS[-2::-1]])
    assert reference.turns(there_and_back) == pytest.approx([0] * 11 + [180] + [0] * 11, abs=0.5)
    assert reference.bend(there_and_back) == pytest.approx(1 / 23, abs=1e-4)
    assert reference.arm_gap(there_and_back, "deutan") == pytest.approx(0, abs=1e-6)
    assert reference.band(there_and_back, centre=True) < 1 < reference.band(there_and_back)


def test_famous_maps_have_their_known_virtues_and_faults():
    viridis, jet = table("viridis"), table("jet")
    assert reference.unevenness(viridis) == pytest.approx(0.151, abs=0.001)
    assert reference.band(viridis) == pytest.approx(0.17, abs=0.01)
    assert reference.unevenness(jet) > 0.4
    assert reference.band(jet) > 1
    assert reference.arm_gap(table("RdYlGn"), "deutan") < 5 < 20 < reference.arm_gap(table("RdBu"), "deutan")


def test_black_and_white_are_100_apart_for_everyone():
    assert reference.separation(np.array([[0.0, 0, 0], [1, 1, 1]])) == pytest.approx(100, abs=0.01)
    assert reference.seed_error(np.zeros((2, 3)), (1, 1, 1)) == pytest.approx(100, abs=0.01)


def test_every_figure_agrees_with_an_outside_implementation():
    outside = runpy.run_path(str(shared("tools/judge.py")))
    alone = "lightness ucs oklab unevenness worst_unevenness band turns bend sag tint discriminability"
    calls = [(name,) for name in alone.split()]
    calls += [("band", True), ("sample", 7)]
    calls += [(name, seed) for name in ("stray", "seed_error") for seed in (TEAL, (1, 0.5, 0), (0.5,) * 3)]
    calls += [(name, cvd) for name in ("simulate", "discriminability", "arm_gap") for cvd in outside["CVD"]]
    calls += [("separation",)]
    assert {name for name, *_ in calls} == {
        name for name, value in vars(reference).items() if name[0] != "_" and is_own_function(value)
    }

    tables = [table(name) for name in ("viridis", "jet", "gray", "Blues", "RdBu", "twilight", "tab10")]
    tables += [crafted.generate(name).rgb() for name in ("teal", "gold~navy", "red?kind=cyclic")]
    tables += list(np.random.default_rng(0).random((3, 6, 3)))
    for colours in tables:
        for name, *arguments in calls:
            ours, theirs = getattr(reference, name)(colours, *arguments), outside[name](colours, *arguments)
            # An angle near zero is the arc cosine of a number near one, which magnifies rounding.
            np.testing.assert_allclose(ours, theirs, atol=1e-3 if name == "turns" else 1e-6, err_msg=name)


def is_own_function(value):
    return getattr(value, "__module__", None) == reference.__name__
