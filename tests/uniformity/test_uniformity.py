"""The metrics against the reference figures, on famous maps, and on awkward ones."""

import itertools
import re

import matplotlib
import numpy as np
import pytest
from coloraide import Color
from hypothesis import example, given
from hypothesis import strategies as st

import crafted
import reference
from crafted import Colormap

# Its own maps alone: which others are registered depends on what has been imported.
NAMES = sorted(name for name in matplotlib.colormaps._builtin_cmaps if not name.endswith("_r"))
BLENDS = [name for name in NAMES if matplotlib.colormaps[name].N >= 256]


def verdicts(spec, **options):
    return {name: score.verdict for name, score in crafted.measure(spec, **options).items()}


def one(spec, metric, **options):
    return crafted.measure(spec, metric, **options)[metric]


@pytest.mark.parametrize("name", BLENDS)
def test_figures_are_within_one_percent_of_the_reference(name):
    source = matplotlib.colormaps[name]
    table, report = source(np.arange(source.N))[:, :3], crafted.measure(name)
    seen = {kind: reference.discriminability(table, kind) for kind in crafted.color.CVD_KINDS}
    pairs = [
        (report["uniformity"].value, reference.unevenness(table)),
        (report["smoothness"].value, reference.bend(table)),
        (report["discriminability"].value, reference.discriminability(table)),
        (report["lightness"].value, np.ptp(reference.lightness(table))),
        (report["banding"].value, reference.band(table, crafted.get(name).kind in ("diverging", "cyclic"))),
        (max(report["uniformity"].details["unevenness"].values()), reference.worst_unevenness(table)),
        (report["cvd"].value, min(seen.values()) / reference.discriminability(table)),
        *((report["cvd"].details["discriminability"][kind], value) for kind, value in seen.items()),
    ]
    ours, theirs = zip(*pairs, strict=True)
    assert ours == pytest.approx(theirs, rel=0.01, abs=1e-6)
    assert report["smoothness"].details["sharpest_turn"] == pytest.approx(
        reference.turns(table).max(), 0.01, 0.02
    )


def test_flatness_is_the_papers_formula():
    colours = [Color("srgb", row) for row in crafted.get("jet").rgb().tolist()]
    steps = np.array([a.delta_e(b, method="2000") for a, b in itertools.pairwise(colours)])
    assert 1 - one("jet", "flatness").value == pytest.approx(steps.std() / steps.sum(), rel=0.01)


@pytest.mark.parametrize("name", ["viridis", "cividis", "Blues", "magma", "gray", "RdBu", "twilight", "BrBG"])
@pytest.mark.parametrize("background", ["white", "black"])
def test_sound_maps_raise_no_failure(name, background):
    assert not {"fail", "error"} & set(verdicts(name, background=background).values())
    assert crafted.measure(crafted.get(name).classes(7), background=background).failed == ()


@pytest.mark.parametrize(("name", "kind"), [("RdBu", "diverging"), ("twilight", "cyclic")])
def test_a_map_is_not_blamed_for_its_kind(name, kind):
    assert set(verdicts(name).values()) == {"pass", "info"}
    assert kind in one(name, "lightness").note
    as_sequential = crafted.get(name).replace(kind="sequential")
    assert one(as_sequential, "lightness").verdict == "fail"


def test_jet_fails_lightness_order_at_its_yellow():
    score = one("jet", "lightness")
    assert score.verdict == "fail"
    assert score.details["reversals"] == pytest.approx([0.64], abs=0.01)
    assert "64%" in score.note


@pytest.mark.parametrize("spec", ["RdYlGn", crafted.get("RdYlGn").classes(7), "tab10"])
def test_red_and_green_fail_cvd_with_a_pair_that_is_really_confused(spec):
    score = one(spec, "cvd")
    pair = score.details["worst_pair"]
    first, second = (Color(code) for code in pair["colors"])
    assert score.verdict == "fail"
    assert all(code in score.note for code in pair["colors"])
    assert first.delta_e(second, method="2000") > 14
    seen = [each.filter(pair["view"], method="machado").clip() for each in (first, second)]
    assert seen[0].delta_e(seen[1], method="2000") < 4.5


def test_neighbouring_classes_count_for_cvd():
    colours = ["#ffffff", "#e0e0e0", "#d06030", "#6b8e23", "#303060", "#000000"]
    assert one(Colormap(colours, discrete=True), "cvd").verdict == "fail"


def test_grey_print_is_measured():
    assert one("gray", "cvd").details["kept"] == pytest.approx(
        dict.fromkeys([*crafted.color.CVD_KINDS, "grey"], 1), 0.01
    )
    assert "grey print" in one("jet", "cvd").note
    assert "colour printing" in one("RdBu", "cvd").note


OKABE_ITO = ["#000000", "#e69f00", "#56b4e9", "#009e73", "#f0e442", "#0072b2", "#d55e00", "#cc79a7"]


@pytest.mark.parametrize("discrete", [True, False])
def test_a_palette_is_judged_as_a_set(discrete):
    palette = Colormap(OKABE_ITO, kind="qualitative", discrete=discrete)
    report = crafted.measure(palette)
    assert (report.verdict, set(report.judged)) == ("pass", {"cvd", "discriminability"})
    assert {report[name].verdict for name in report.informative} == {"does not apply"}
    closest = report["cvd"].details["closest_pairs"]
    least = min(closest[view]["difference"] for view in ("normal", *crafted.color.CVD_KINDS))
    assert least == pytest.approx(reference.separation(palette.colors[:, :3]), abs=0.05)
    assert verdicts(palette.replace(colors=sorted(OKABE_ITO))) == verdicts(palette)


def test_colours_that_nobody_can_tell_apart_fail_a_palette():
    palette = Colormap(["navy", "#e69f00", "#56b4e9", "#e8a208"], kind="qualitative", discrete=True)
    assert set(crafted.measure(palette).failed) == {"cvd", "discriminability"}
    assert "2 and 4" in one(palette, "discriminability").note


def test_a_palette_stored_with_hard_edges_is_not_blamed_for_repeats():
    stepped = Colormap(["navy", "navy", "gold", "gold"], stops=[0, 0.5, 0.5, 1], kind="qualitative")
    assert crafted.measure(stepped).verdict == "pass"


@pytest.mark.parametrize("name", ["Blues", "Greens", "Reds", "RdBu", "viridis", "magma", "gray", "twilight"])
def test_banding_does_not_scold_maps_that_look_smooth(name):
    assert one(name, "banding").verdict == "pass"


def test_banding_places_a_ring_and_only_warns():
    score = one([(0, "white"), (0.3, "red"), (1, "navy")], "banding")
    assert score.verdict == "warn"
    assert score.details["at"] == pytest.approx(0.3, abs=0.01)
    assert "30%" in score.note
    assert {one(name, "banding").verdict for name in ("jet", "flag", "gist_ncar")} == {"warn"}


def test_rounding_to_8_bits_is_not_taken_for_a_band():
    rng = np.random.default_rng(0)
    for reach in np.repeat([0.02, 0.05, 0.1], 30):
        start = rng.uniform(0.3, 0.9, 3)
        assert one([start, start + rng.uniform(-reach, reach, 3)], "banding").verdict == "pass"


def test_the_figure_shown_is_the_one_that_decides():
    seen = set()
    for name in NAMES:
        for score in crafted.measure(name).values():
            assert "_" not in score.title + score.figure + score.note
            if score.needs:
                found, limit = (
                    float(re.findall(r"[\d.]+", text)[-1]) for text in (score.figure, score.needs)
                )
                met = found >= limit if score.needs.startswith("at least") else found <= limit
                assert met == (score.verdict == "pass"), (name, score)
                seen.add((score.title, met))
    assert len(seen) >= 11  # Both sides of nearly every limit.


def test_a_kink_is_placed():
    score = one([(0, "white"), (0.25, "red"), (1, "black")], "smoothness")
    assert score.verdict == "warn"
    assert score.details["sharpest_at"] == pytest.approx(0.25)


@pytest.mark.parametrize(
    ("colormap", "metric", "verdict", "words"),
    [
        (Colormap(["white", "#777", "#7d7d7d", "black"]), "lightness", "warn", "slightly near 33% and 6"),
        (Colormap(["#888", "#aaa"]), "lightness", "warn", "widen"),
        (Colormap(["#d06080", "#20948c"]), "lightness", "fail", "hardly changes"),
        (Colormap(["white", "black"], kind="cyclic"), "lightness", "fail", "do not meet"),
        (Colormap(["white", "black"], kind="diverging"), "lightness", "warn", "does not turn"),
        (Colormap(["#003", "white", "#f80"]), "lightness", "warn", "one side"),
        (
            Colormap(["navy", "#99f", "blue", *["white"], "#f99", "red", "#400"], kind="diverging"),
            "lightness",
            "fail",
            "arm",
        ),
        (Colormap(["white", "black", "#ccc", "#111"], kind="wave"), "lightness", "info", "by design"),
        (crafted.get("hsv"), "lightness", "warn", "peaks 3 times"),
        (crafted.get("RdBu").classes(2), "lightness", "pass", "two classes"),
        (crafted.get("RdBu").classes(4), "lightness", "pass", "turns once"),
        (crafted.get("tab10"), "lightness", "does not apply", "Categories"),
        (Colormap(["white", "white", "white", "black"]), "uniformity", "fail", "exaggerated"),
        (Colormap(["#404040", "#484848"]), "uniformity", "pass", "equally"),
        (Colormap(["#404040", "#484848"]), "discriminability", "fail", "hardly"),
        (crafted.get("Blues").classes(30), "discriminability", "warn", "fewer classes"),
        (crafted.get("Blues").classes(2), "uniformity", "does not apply", "three classes"),
    ],
)
def test_verdicts(colormap, metric, verdict, words):
    score = one(colormap, metric)
    assert score.verdict == verdict
    assert words in score.note


def test_alpha_is_measured_on_the_background():
    veil = ["#00000000", "#000000ff"]
    assert one(veil, "uniformity").value == pytest.approx(one(["white", "black"], "uniformity").value)
    assert one(veil, "lightness", background="black").value == 0


def test_every_matplotlib_map_and_its_hex_copy_get_the_same_verdicts():
    for name in BLENDS:
        assert verdicts(name) == verdicts(crafted.get(name).hex()), name


CHANNEL = st.floats(0, 1) | st.sampled_from([0.0, 0.5, 1.0])
MAPS = st.builds(
    Colormap,
    st.lists(st.tuples(CHANNEL, CHANNEL, CHANNEL, st.just(1.0) | CHANNEL), min_size=1, max_size=6),
    discrete=st.booleans(),
    kind=st.sampled_from([None, "sequential", "diverging", "cyclic", "wave", "qualitative"]),
)


@example(Colormap([(0.5, 0.5, 0), (0.5, 0.50390625, 0)]), "white")  # Two colours with one hex code.
@example(Colormap([(0.5, 0.5, 0), (0.5, 0.5 - 1e-12, 0)]), "white")  # And nearly one colour with two.
@given(MAPS, st.sampled_from(["white", "black", "teal"]))
def test_any_map_gets_sound_scores_and_its_hex_copy_the_same_verdicts(colormap, background):
    report = crafted.measure(colormap, background=background)
    for score in report.values():
        assert score.verdict != "error", score.note
        assert (score.value is None) == (score.verdict == "does not apply")
        assert score.note.endswith(".")
        assert bool(score.figure) == (score.value is not None)
    # A palette is its listed colours, even when it is declared a blend.
    codes = colormap.hex(len(colormap.colors) if colormap.kind == "qualitative" else None)
    copy = Colormap(codes, kind=colormap.kind, discrete=colormap.discrete)
    assert verdicts(copy, background=background) == {name: score.verdict for name, score in report.items()}


@pytest.mark.parametrize("kind", ["sequential", "qualitative"])
def test_the_largest_map_is_measured(kind):
    colormap = Colormap(crafted.get("viridis").rgb(65_536), discrete=True, kind=kind)
    assert "error" not in verdicts(colormap).values()
