"""Leading the annealer: preferences, pins, colours to avoid, a start, a metric; and what gives way."""

import re

import numpy as np
import pytest

import crafted
import reference
from crafted import color
from support import shared


def make(seed=None, **options):
    return crafted.generate(seed, by="annealer", **options)


def distances(made, text):
    return color.delta_e(made.lab(), color.rgb_to_lab(color.parse(text)[:3]))


def degrees_apart(one, two):
    return np.abs((color.lab_to_lch(one)[..., 2] - color.lab_to_lch(two)[..., 2] + 180) % 360 - 180)


def with_metric(measure):
    """Within the block, a stranger's plugin adds the metric "theirs"."""

    class Theirs:
        name = "theirs"

        def measure(self, colormap, context):
            return measure(colormap)

    class Plugin:
        @crafted.hookimpl
        def crafted_metrics(self):
            return [Theirs()]

    return crafted.testing.plugins(Plugin())


@pytest.mark.parametrize(
    ("text", "centre"), [("seagreen", 0.5), ("skyblue", 0.2), ("orchid", 0.4), ("darkgreen", 0.7)]
)
def test_a_preference_draws_the_map_to_its_colour(text, centre):
    made, row = make(prefer=[(text, centre, 0.3)]), round(255 * centre)
    assert distances(made, text)[row] < 8 < 20 < distances(make(), text)[row]
    assert reference.unevenness(made.rgb()) <= 0.12


def test_a_wider_preference_reaches_further():
    teal = color.rgb_to_lab(color.parse("teal")[:3])
    narrow, wide = (degrees_apart(make(prefer=[("teal", 0.5, w)]).lab(5)[1:4], teal) for w in (0.1, 1))
    assert wide.max() < 20 < narrow.max()


@pytest.mark.filterwarnings("ignore:.*even steps gave way")
def test_vivid_preferences_make_no_hairpin():
    assert reference.turns(make(prefer=[("orange", 0.3, 0.2), ("blue", 0.8, 0.3)]).rgb()).max() < 60


def test_pins_are_where_they_were_put_and_set_the_direction():
    made = make(pin=[("midnightblue", 0), ("khaki", 1)])
    assert made.hex(2) == ["#191970", "#f0e68c"]
    assert distances(make(pin=[("crimson", 0.6)]), "crimson")[153] <= 1


def test_colours_are_avoided():
    usual, made = make(), make(avoid=["crimson", "orange"])
    for text in ("crimson", "orange"):
        assert distances(usual, text).min() < 8
        assert distances(made, text).min() > 20


def test_jet_becomes_even_and_safe_and_is_still_jet():
    jet, made = crafted.get("jet"), make(start="jet", cvd="all")
    assert reference.unevenness(made.rgb()) <= 0.12 < 0.4 < reference.unevenness(jet.rgb())
    assert min(reference.arm_gap(made.rgb(), cvd) for cvd in color.CVD_KINDS) >= 15
    assert np.median(degrees_apart(made.lab(25), jet.lab(25))) < 20
    assert color.delta_e(made.lab(), jet.lab()).mean() < 15


@pytest.mark.parametrize(
    ("start", "kind"), [("viridis", "sequential"), ("RdBu", "diverging"), ("twilight", "cyclic")]
)
def test_a_start_keeps_its_kind_direction_and_colours(start, kind):
    old, made = crafted.get(start), make(start=start)
    assert made.kind == kind
    assert reference.unevenness(made.rgb()) < reference.unevenness(old.rgb()) / 2
    assert color.delta_e(made.lab(), old.lab()).mean() < 8


def test_an_edit_is_smoothed_and_a_pinned_one_stays():
    lab = make("teal").lab(25)
    lab[8, 1] += 25
    edited = crafted.Colormap(color.lab_to_rgb(lab)).with_extremes(bad="pink")
    smoothed = make(start=edited)
    assert reference.turns(smoothed.rgb()).max() < 30 < 90 < reference.turns(edited.rgb()).max()
    assert smoothed.bad == pytest.approx(edited.bad)
    text = edited.hex(25)[8]
    assert distances(make(start=edited, pin=[(text, 1 / 3)]), text)[85] <= 1


def test_maximizing_cnv_makes_an_ordered_rainbow(monkeypatch):
    monkeypatch.setenv("CRAFTED_NAMING_MODEL", str(shared("data/c3_data.json")))
    made = make(maximize="cnv")
    assert crafted.measure("jet", ["cnv"])["cnv"].value == pytest.approx(4.63, abs=0.01)  # The real model.
    assert crafted.measure(made, ["cnv"])["cnv"].value >= 4.8
    assert (np.diff(reference.lightness(made.rgb())) < 0).all()
    assert reference.unevenness(made.rgb()) <= 0.12


def test_a_third_partys_metric_steers_both_ways_and_the_seed_stays():
    def warmth(colormap):
        return float(colormap.lab(32)[:, 2].mean())

    with with_metric(lambda colormap: crafted.Score(warmth(colormap))):
        cool, usual, warm = (
            make("teal", draft=True, **goal) for goal in ({"minimize": "theirs"}, {}, {"maximize": "theirs"})
        )
    assert warmth(cool) + 3 < warmth(usual) < warmth(warm) - 3
    for made in (cool, warm):
        assert distances(made, "teal").min() <= 1
        assert reference.unevenness(made.rgb()) <= 0.12


def test_a_metric_with_no_answer_is_refused():
    with (
        with_metric(lambda _: crafted.Score(None, note="Only for maps with alpha.")),
        pytest.raises(crafted.BadValueError, match='cannot steer by "theirs": Only for maps with alpha'),
    ):
        make(maximize="theirs", draft=True)


@pytest.mark.parametrize(
    ("seed", "options", "message"),
    [
        ("teal", {"lightness": (60, 90)}, r"range became 48\.\.90, to take in the seed"),
        (None, {"pin": [("navy", 0.3)], "profile": "linear"}, r"pin #000080 became .* L\* 69 at 0\.3"),
        ("teal", {"avoid": ["teal"]}, "avoiding teal gave way to .* the colours it must pass through"),
        ("red+blue", {}, "even steps gave way"),
        ("cyan", {"kind": "diverging"}, 'even steps gave way .* suit profile="inverse-diverging"'),
        ("teal~teal", {}, "safety for deutan, protan and tritan readers gave way"),
        ("#777777+#008282", {}, "#008282 is only approached"),
    ],
)
def test_what_gave_way_is_warned_of_and_kept_in_the_recipe(seed, options, message):
    with pytest.warns(crafted.CraftedWarning) as told:
        made = make(seed, **options)
    assert len(told) == len(made.recipe["notes"])
    assert any(re.search(message, note) for note in made.recipe["notes"]), made.recipe["notes"]


def test_the_advice_for_a_vivid_light_seed_works():
    assert reference.unevenness(make("cyan", profile="inverse-diverging").rgb()) <= 0.12


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"profile": "wavy"}, 'Did you mean "wave"'),
        ({"profile": "linear", "kind": "cyclic"}, '"linear" cannot make a cyclic map'),
        ({"seed": "red+gold+navy", "profile": "diverging"}, "one or two colours, not 3"),
        ({"colorfulness": 2}, "colorfulness must be a number from 0 to 1"),
        ({"prefer": ["red"]}, r"prefer must be a list of \(colour, centre, width\)"),
        ({"prefer": [("red", 2, 0.2)]}, "prefer has a centre that must be a number from 0 to 1"),
        ({"prefer": [("red", 0.5, 0)]}, "prefer has a width that"),
        ({"pin": {"red": 0.5}}, r"pin must be a list of \(colour, position\)"),
        ({"avoid": ["teel"]}, 'avoid needs colours: .*Did you mean "teal"'),
        ({"avoid": ["red"] * 17}, "at most 16 colours"),
        ({"cvd": "deuter"}, 'Did you mean "deutan"'),
        ({"severity": float("nan")}, "severity must be a number"),
        ({"start": "teal"}, 'start must be a colormap: .*"crafted:teal"'),
        ({"maximize": "nope"}, 'unknown metric "nope"'),
        ({"maximize": len}, "maximize must be the name of a metric"),
        ({"maximize": "cnv", "minimize": "CNV"}, "both maximized and minimized"),
        ({"callback": 3}, "callback must be a function"),
        ({"plain": True, "avoid": ["red"]}, "no term for avoid"),
        ({"plain": True, "kind": "cyclic"}, "no term for a cyclic map"),
    ],
)
def test_mistakes_are_named(options, message):
    with pytest.raises(crafted.BadValueError, match=message):
        make(**options, draft=True)


@pytest.mark.filterwarnings("ignore:.*gave way")
def test_a_kind_that_is_given_overrules_the_starts():
    made = crafted.generate(by="annealer", start="jet", kind="sequential", draft=True)
    assert made.kind == "sequential"
    assert abs(np.sign(np.diff(made.lab()[:, 0])).sum()) == 255
