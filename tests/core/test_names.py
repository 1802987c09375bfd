import contextlib
import warnings

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import crafted
from crafted import color
from crafted._resolve import get as _get
from crafted._store import own_names as _own_names
from support import run_python


@pytest.mark.parametrize(
    "name",
    ["crafted:#008080", "crafted:008080", " Crafted : TEAL ", "crafted:rgb(0, 128, 128)", "crafted:teal?",
     "crafted:teal? KIND = Sequential & by=Crafter", "crafted:teal_r_R", "crafted:teal?background=%23fff"],
)  # fmt: skip
def test_spellings_of_teal(name):
    assert crafted.get(name) == crafted.get("crafted:teal") == crafted.generate((0, 128, 128))


@pytest.mark.parametrize(
    ("seed", "options", "name"),
    [
        ("Teal", {}, "crafted:teal"),
        ("186E8D", {"classes": 7}, "crafted:#186e8d?classes=7"),
        ("xkcd:Sky  Blue_r", {}, "crafted:xkcd:sky blue_r"),
        ("oklch(0.6 0.1 +200)", {}, "crafted:oklch(0.6 0.1 +200)"),
        ((0.1, 0.2, 0.35), {}, "crafted:color(srgb 0.1 0.2 0.35)"),
        (["teal", "orange"], {"kind": "diverging"}, "crafted:teal~orange"),
        (["gold", "teal", "navy"], {}, "crafted:gold+teal+navy"),
        (
            "teal?classes=3",
            {"classes": 5, "lightness": (80, 30.5)},
            "crafted:teal?classes=5&lightness=30.5,80",
        ),
        ("teal", {"background": (0, 0, 0), "mirror": True}, "crafted:teal?background=#000000&mirror=true"),
    ],
)
def test_a_maps_name_gives_it_again(seed, options, name):
    made = crafted.generate(seed, **options)
    assert made.name == name
    assert crafted.get(name) == made
    assert crafted.get(made.reversed().name) == made.reversed()


def test_a_derived_map_claims_no_name():
    assert not crafted.is_name(crafted.get("crafted:teal").classes(5).name)


@pytest.mark.parametrize(
    "changes",
    [
        {"colors": ["red", "blue"]},
        {"stops": np.linspace(0, 1, 6) ** 2},
        {"discrete": False},
        {"bad": "red"},
        {"under": "red"},
    ],
)
def test_a_changed_map_gives_up_its_name(changes):
    forward, backward = crafted.get("crafted:teal?classes=5"), crafted.get("crafted:teal?classes=5_r")
    assert forward.replace(**changes).name == "teal?classes=5 (changed)"
    assert backward.replace(**changes).name == "teal?classes=5 (changed)_r"
    assert forward.replace(**changes, name="mine").name == "mine"


def test_a_map_whose_colours_stay_keeps_its_name():
    teal = crafted.get("crafted:teal")
    assert teal.replace(colors=teal.colors, recipe={}).name == teal.with_extremes().name == "crafted:teal"
    assert not crafted.is_name(teal.with_extremes(over="red").name)
    assert crafted.get("crafted:teal?classes=5").classes(3).name == "teal?classes=5 in 3 classes"


@pytest.mark.parametrize(
    "name",
    ["teal_r?classes=5&lightness=30,90", "teal?classes=5_r&lightness=30,90",
     "TEAL_R ?lightness=30,90&classes=5", "teal?by=crafter_r&classes=5&lightness=30,90",
     "teal_r?classes=5_r&lightness=30,90_r"],
)  # fmt: skip
def test_options_after_the_reversal_count(name):
    found = crafted.get("crafted:" + name)
    assert (
        found == crafted.generate(name) == crafted.generate("teal", classes=5, lightness=(30, 90)).reversed()
    )
    assert found.name == "crafted:teal?classes=5&lightness=30,90_r"


@pytest.mark.parametrize("joiner", [",", ", ", " ", ";", "-", "/", "|", " to ", ":", "->"])
@pytest.mark.parametrize("prefix", ["", "crafted:"])
def test_two_colours_wrongly_joined_suggest_both_joiners(prefix, joiner):
    with pytest.raises(crafted.BadValueError, match=r"teal~orange.*teal\+orange"):
        crafted.get(f"{prefix}teal{joiner}orange")


@pytest.mark.parametrize(
    "text",
    ["#fff #08f #002", "#FFF,#08F,#002,", "fff 08f 002", "#fff#08f#002", "\n#fff\r\n#08f\r\n#002\r\n",
     "#fff\t#08f;#002", '["#fff", "#08f", "#002"]', "('#fff', '#08f', '#002')", 'c("#fff", "#08f", "#002")',
     "ffffff-0088ff-000022", "white, rgb(0, 136, 255), rgb(0 0 34)", "white rgb(0, 136, 255) #002",
     "[[255, 255, 255], [0, 136, 255], [0, 0, 34]]", "[(255, 255, 255), (0, 136, 255), (0, 0, 34)]",
     "[[0, 'white'], [0.5, 'rgb(0,136,255)'], [1, '#002']]", "#002 #08f #fff_r"],
)  # fmt: skip
def test_a_pasted_list_is_read(text):
    assert crafted.get(text) == crafted.get(["#fff", "#08f", "#002"])


@given(
    st.lists(st.sampled_from(list(color.named_colors())) | st.from_regex(r"#[0-9a-f]{6}", fullmatch=True),
             min_size=3, max_size=12),
    st.sampled_from([",", ", ", "\n", "; "]),
)  # fmt: skip
@example(["red", "xkcd:robin's egg", "blue"], ",")
def test_any_pasted_list_is_the_list(colors, separator):
    assert crafted.get(separator.join(colors)) == crafted.get(colors)


def test_a_finished_map_takes_classes_and_a_list_takes_a_kind():
    five = crafted.get("viridis").classes(5)
    assert crafted.get("viridis?classes=5") == crafted.get("matplotlib:viridis", classes=5) == five
    backward = crafted.get("viridis_r?classes=5")
    assert backward == crafted.get(backward.name) == five.reversed()
    assert crafted.get("#fff #08f #002?classes=4") == crafted.get(["#fff", "#08f", "#002"]).classes(4)
    categories = crafted.get("red, gold, navy", kind="qualitative")
    assert (categories.kind, categories.hex()) == ("qualitative", ["#ff0000", "#ffd700", "#000080"])
    with pytest.warns(crafted.CraftedWarning, match="has only 10 colours"):
        crafted.get("tab10?classes=12")
    assert crafted.get("crafted:teal?classes=3_r", classes=5) == crafted.get("crafted:teal?classes=5_r")


def test_recipe():
    recipe = crafted.get("crafted:teal?classes=7").recipe
    assert (recipe["generator"], recipe["seeds"], recipe["options"]) == ("crafter", ["teal"], {"classes": 7})
    assert recipe["version"] == crafted.__version__


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        ("crafted:teel", '"crafted:teel": unknown colour "teel". Did you mean "teal"?'),
        ("crafted:", "a colour is needed"),
        ("crafted:nan", "Give a CSS name"),
        ("crafted:transparent", "fully transparent"),
        ("crafted:teal?clases=5", 'Did you mean "classes"?'),
        ("crafted:teal?classes=0", "classes must be a whole number from 1 to 65,536"),
        ("crafted:teal?classes=nan", "classes must be a whole number"),
        ("crafted:teal?classes", "expected option=value"),
        ("crafted:teal?classes=3&classes=4", "given twice"),
        ("crafted:teal?kind=divergent", 'Did you mean "diverging"?'),
        ("crafted:teal?lightness=20,200", "two different numbers from 0 to 100"),
        ("crafted:teal?background=blak", 'Did you mean "black"?'),
        ("crafted:teal?by=anealer", 'Did you mean "annealer"?'),
        ("crafted:teal?style=style.json", "cannot be set in a name"),
        ("crafted:teal_r?clases=5", 'Did you mean "classes"?'),
        ("crafted:teal?classes=5_r&clases=5", 'Did you mean "classes"?'),
        ("crafted:teal&classes=5", 'a "?" must come before the options'),
        ("crafted:teal_r~red", 'unknown colour "teal_r"'),
        ("crafted:teal~red+blue", "exactly two"),
        ("crafted:teal+red+blue+gold?kind=diverging", "three with its centre; not 4"),
        ("viridis?clases=5", 'Did you mean "classes"?'),
        ("viridis?lightness=20,80", "is a finished map"),
        ("viridis?kind=diverging", "is a finished sequential map"),
        ("viridis?classes=0", "classes must be a whole number"),
        ("viridsi?classes=5", 'Did you mean "viridis"?'),
        ("teal?classes=5", 'Did you mean "crafted:teal?classes=5"?'),
        ("#fff ~ #000", 'Did you mean "crafted:#fff ~ #000"?'),
        ("#fff #08g #002", 'item 2 of the list: unknown colour "#08g"'),
        ("red, whit, blue", 'item 2 of the list: unknown colour "whit". Did you mean "white"?'),
        ("255 128 100", "is a bare number"),
        ("100 #fff 200 #000", "is a bare number"),
        ("crafted:teal~", "a colour is missing"),
        ("crafted:teal~red~blue~gold", "exactly two"),
        ("crafted:teal~red?kind=cyclic", "makes a diverging map"),
        ("crafted:" + "+".join(["red"] * 13), "at most 12"),
        ("crafted:" + "a" * 1000, "at most 1,000 characters"),
        ("teal", 'Did you mean "crafted:teal"?'),
        ("#186E8D", 'Did you mean "crafted:#186E8D"?'),
        ("viridsi", 'Did you mean "viridis"?'),
        (None, "is not a colormap"),
    ],
)
def test_errors_say_what_to_do(spec, message):
    with pytest.raises(crafted.CraftedError) as caught:
        crafted.get(spec)
    assert message in str(caught.value)
    assert isinstance(caught.value, ValueError)


PIECES = [
    "teal",
    "#12",
    "3",
    "_r",
    "~",
    "+",
    "?",
    "&",
    "=",
    "classes",
    "kind",
    "lightness",
    ",",
    "(",
    ")",
    "rgb",
    " ",
    "%",
    ":",
]


@given(st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=8).map("".join))
def test_any_text_gives_a_map_or_our_error(text):
    with contextlib.suppress(crafted.BadValueError), warnings.catch_warnings(action="ignore"):
        assert np.isfinite(crafted.get("crafted:" + text).rgb()).all()
    with contextlib.suppress(crafted.BadValueError), warnings.catch_warnings(action="ignore"):
        assert np.isfinite(crafted.get(text).rgb()).all()


def test_a_seed_outside_srgb_warns_at_the_callers_line():
    with pytest.warns(crafted.CraftedWarning, match="outside sRGB") as caught:
        crafted.generate("oklch(0.6 0.35 200)")
    assert [each.filename for each in caught] == [__file__]


def test_get_takes_lists_arrays_stops_and_library_names():
    assert crafted.get(["red", (0, 0, 255)]) == crafted.get(np.array([[1.0, 0, 0], [0, 0, 1]]))
    assert crafted.get([(0, "red"), (0.3, "white"), (1, "blue")]).stops.tolist() == [0, 0.3, 1]
    assert crafted.get("gray").hex(2) == ["#000000", "#ffffff"]


def test_registered_names_can_be_replaced_reversed_and_classed(monkeypatch):
    monkeypatch.setattr(_own_names, "registered", {})
    crafted.register("House", ["white", "red"])
    assert crafted.get("crafted:house_r").hex(2) == ["#ff0000", "#ffffff"]
    crafted.register("house", "crafted:#186E8D")
    assert crafted.get("crafted:HOUSE_r") == crafted.get("crafted:#186E8D_r")
    assert "#186e8d" in crafted.get("crafted:house?classes=5").hex()
    with pytest.raises(ValueError, match='Did you mean "house"'):
        crafted.get("crafted:hous")
    for name in ("teal", "c0ffee", "mine_r", "../up", "", "a?b"):
        with pytest.raises(ValueError, match="cannot name a map"):
            crafted.register(name, "viridis")


def test_registering_the_same_colours_with_another_recipe_gives_new_classes(monkeypatch):
    monkeypatch.setattr(_own_names, "registered", {})
    seeded = crafted.Colormap(["white", "teal", "black"], stops=[0, 0.45, 1], recipe={"seeds": ["teal"]})
    crafted.register("house", seeded)
    assert "#008080" in crafted.get("crafted:house?classes=5").hex()
    crafted.register("house", seeded.replace(recipe={}))
    assert "#008080" not in crafted.get("crafted:house?classes=5").hex()
    assert crafted.get("crafted:house_r?classes=5") == seeded.classes(5).reversed()
    assert crafted.get("crafted:house_r").recipe == {}


def test_the_cache_is_bounded():
    class Flat:
        name = "flat"

        def generate(self, request):
            return crafted.Colormap(request.seeds, kind="sequential")

    class Plugin:
        @crafted.hookimpl
        def crafted_generators(self):
            return [Flat()]

    import crafted.testing as testing

    with testing.plugins(Plugin()):
        for number in range(700):
            crafted.get(f"crafted:#{number:06x}?by=flat")
    assert _get._resolve.cache_info().currsize == 512


def test_a_name_is_the_same_in_a_process_with_no_other_plugin():
    code = "import crafted; print(*crafted.get('crafted:tab:blue~orange').hex())"
    alone = run_python(code, CRAFTED_PLUGINS="crafter", PYTHONHASHSEED="7").stdout.split()
    assert alone == crafted.get("crafted:tab:blue~orange").hex()


def test_the_default_path_loads_nothing_heavy():
    code = "import sys, crafted; crafted.get('crafted:teal'); print(*sys.modules)"
    loaded = {name.partition(".")[0] for name in run_python(code).stdout.split()}
    heavy = {
        "scipy",
        "sklearn",
        "numba",
        "matplotlib",
        "plotly",
        "bokeh",
        "altair",
        "coloraide",
        "PIL",
        "pooch",
    }
    assert "crafted_crafter" in loaded
    assert not loaded & heavy


def test_classes_hold_the_seed_in_even_steps():
    for seed in ("#008080", "#186e8d", "#ff0000", "#ffd700", "#000080", "#e6e6fa"):
        for n in (1, 2, 3, 5, 7, 9, 12):
            made = crafted.generate(seed, classes=n)
            assert made.hex().count(seed) == 1
            assert len(set(made.hex())) == n
            if n >= 5:
                steps = color.steps(made.lab())
                assert steps.max() < 1.25 * steps.min(), (seed, n)
