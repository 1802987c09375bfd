"""An option is honoured, warned of or refused; and the manual's tables of options are the code's."""

import runpy
import warnings
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import crafted
from crafted import Colormap, Option, testing
from crafted._plugins.registry import registry
from crafted._store.names import spell
from support import ROOT

GENERATORS = registry().all("generator")
QUICK = {"annealer": {"draft": "true"}}
SLOW = ("annealer", "planner")

# Values for options that do not list their own. Each is far from what the seeds below get unasked.
VALUES = {
    "classes": ["1", "4", "7"],
    "lightness": ["35,75", "25,65"],
    "background": ["black", "#444444"],
    "random_state": ["1", "7"],
    "model": ["bids:magma", "1"],
    "mirror": ["true"],
    "angle": ["100", "-60"],
    "profile": ["inverse-linear", "linear"],
    "colorfulness": ["0.9", "0"],
    "prefer": ["purple"],
    "pin": ["gold"],
    "avoid": ["teal", "green"],
    "weights": [",".join(["1", "-1", "0.5"] * 3)],
    "ramp": ["bids:magma"],
}


def values_of(key, option):
    if key in VALUES:
        return VALUES[key]
    if option.choices:
        return [spell(choice) for choice in option.choices]
    assert option.low is not None, f'give the option "{key}" choices or bounds, or add it to VALUES'
    between = option.low + 0.3 * (option.high - option.low)
    return [spell(type(option.low)(value)) for value in (between, option.high, option.low)]


def options_in_names(by):
    return {key: each for key, each in (crafted.options(None) | crafted.options(by)).items() if each.in_names}


def requests_of(by):
    """Seeds, and the options that go with them, for each kind of map that the generator makes."""
    kinds = getattr(GENERATORS[by], "kinds", ("sequential",))
    common = {"by": by, **QUICK.get(by, {})}
    found = [("teal", common | {"kind": kind}) for kind in kinds]
    found += [("teal~orange", common), ("teal~ivory~crimson", common)] * ("diverging" in kinds)
    return [*found, ("gold+teal", common | {"kind": kinds[0]})]


def outcome(seed, options, reverse=""):
    """The map and its notes, or None if the name is refused. Each note must come as a warning."""
    name = f"crafted:{seed}{reverse}?" + "&".join(f"{key}={value}" for key, value in options.items())
    with warnings.catch_warnings(record=True, action="always", category=crafted.CraftedWarning) as told:
        try:
            made = crafted.generate(name)
        except crafted.BadValueError:
            return None
    return made, {str(each.message).partition('": ')[2] for each in told}


def shows_on(colormap, background):
    """A background asks only that the map be visible on it, which it may be already."""
    lab = colormap.lab() if colormap.discrete else colormap.lab(2)
    return crafted.color.delta_e(lab, crafted.get([background]).lab(1)).min() > 8


def changes_to(by, key):
    option = options_in_names(by)[key]
    values = [value for value in values_of(key, option) if value != spell(option.default)]
    return values[:1] if by in SLOW and not option.choices else values[: 2 if by in SLOW else None]


def ignored_values(seed, options, before, key, reverse=""):
    """The values of an option that give the same map as without it, and no new warning."""
    by = options["by"]
    after = {value: outcome(seed, options | {key: value}, reverse) for value in changes_to(by, key)}
    after = {value: each for value, each in after.items() if each}
    same = [value for value, (made, notes) in after.items() if made == before[0] and notes <= before[1]]
    if key == "background":
        return [value for value in same if not shows_on(before[0], value)]
    if key == "random_state" and by == "planner":  # Its search may well find the same best map.
        return []
    # Where the default is left to the generator, one value may be what it chose, if another changes the map.
    left_open = options_in_names(by)[key].default is None
    has_effect = any(made != before[0] for made, _ in after.values())
    return [] if left_open and has_effect and len(same) == 1 else same


@pytest.mark.parametrize("by", GENERATORS)
def test_no_option_is_ignored_in_silence(by):
    """Every option in every kind of request; but a slow generator gets fewer values and requests."""
    ignored = []
    for seed, options in requests_of(by)[: 2 if by in SLOW else None]:
        if before := outcome(seed, options):
            for key in (key for key in options_in_names(by) if key not in (*options, "kind")):
                values = ignored_values(seed, options, before, key)
                ignored += [f"{key}={value} in {before[0].name}" for value in values]
    assert not ignored, "\n".join(ignored)


@settings(max_examples=25)
@given(st.data())
def test_any_option_in_any_name_changes_the_map_or_is_the_default_or_warns_or_raises(data):
    by = data.draw(st.sampled_from([name for name in GENERATORS if name not in SLOW]))
    seed, options = data.draw(st.sampled_from(requests_of(by)))
    seed = seed.replace("teal", data.draw(st.sampled_from(["teal", "#7a3b9c", "tab:blue"])))
    reverse = data.draw(st.sampled_from(["", "_r"]))
    free = [key for key in options_in_names(by) if key not in (*options, "kind")]
    key, *others = data.draw(st.lists(st.sampled_from(free), min_size=1, max_size=2, unique=True))
    # Few classes leave little for another option to change, and a given range settles a background's effect.
    for other in set(others) - {"classes", "lightness"}:
        options = options | {other: data.draw(st.sampled_from(changes_to(by, other)))}
    if before := outcome(seed, options, reverse):
        assert ignored_values(seed, options, before, key, reverse) == []


def greys(request):
    return Colormap(["white", "gray", "black"], stops=[0, 0.2, 1], kind=request.kind)


def installed(**attributes):
    generator = SimpleNamespace(**{"name": "mine", "generate": greys} | attributes)
    return testing.plugins(SimpleNamespace(crafted_generators=crafted.hookimpl(lambda: [generator])))


def test_random_state_warns_only_if_the_generator_never_reads_it():
    with installed(), pytest.warns(crafted.CraftedWarning, match='random_state has no effect.*"mine"'):
        crafted.get("crafted:teal?by=mine&random_state=3")
    with installed():
        assert "notes" not in crafted.get("crafted:teal?by=mine&random_state=0").recipe
    with installed(
        generate=lambda request: Colormap(np.random.default_rng(request.random_state).random((2, 3)))
    ):
        assert "notes" not in crafted.get("crafted:teal?by=mine&random_state=3").recipe


def test_core_spaces_any_generators_map_and_tells_it_so():
    seen = []
    with installed(generate=lambda request: seen.append(request.spacing) or greys(request)):
        usual, spaced = (
            crafted.generate("teal", by="mine"),
            crafted.get("crafted:teal?by=mine&spacing=ciede2000"),
        )
    assert seen == ["balanced", "ciede2000"]
    steps = [crafted.color.steps(each.lab(33)) for each in (usual, spaced)]
    assert steps[0].std() / steps[0].mean() > 0.3 > 0.02 > steps[1].std() / steps[1].mean()


def test_a_transparent_map_is_spaced_as_it_is_seen():
    fading = Colormap([(0, 0, 0, 0), (0, 0, 0, 0.5), (0, 0, 0, 1)], stops=[0, 0.1, 1])
    with installed(generate=lambda request: fading):
        spaced = crafted.get("crafted:teal?by=mine&spacing=ciede2000")
    seen = crafted.color.blend(spaced(np.linspace(0, 1, 33)), (1, 1, 1))
    steps = crafted.color.steps(crafted.color.rgb_to_lab(seen))
    assert steps.std() / steps.mean() < 0.02


@pytest.mark.parametrize("value", ["balanced", "ciede2000", None])
def test_a_generators_own_option_called_spacing_stays_its_own(value):
    seen = []
    own = {"spacing": Option.choice("wide", ["wide", "balanced", "ciede2000", None])}
    with installed(options=own, generate=lambda request: seen.append(request) or greys(request)):
        made = crafted.generate("teal", by="mine", spacing=value)
        assert made == crafted.get(made.name) == greys(seen[0])
    assert made.name == f"crafted:teal?by=mine&spacing={spell(value)}"
    assert [(each.options["spacing"], each.spacing) for each in seen] == [(value, "balanced")] * 2


def test_a_centre_reaches_only_a_generator_that_takes_one():
    kinds = ("sequential", "diverging")
    with installed(kinds=kinds, takes_centre=True, generate=lambda r: Colormap(r.seeds, kind=r.kind)):
        made = crafted.get("crafted:blue~white~red?by=mine")
        assert (made.kind, made.hex(3)) == ("diverging", ["#0000ff", "#ffffff", "#ff0000"])
        assert crafted.generate(["blue", "white", "red"], by="mine", kind="diverging").name == made.name
    with installed(kinds=kinds), pytest.raises(ValueError, match=r'cannot be given the centre.*"blue~red"'):
        crafted.get("crafted:blue~white~red?by=mine")


def test_an_r_that_belongs_to_a_value_stays_there():
    with installed(options={"like": Option("", str)}):
        made = crafted.get("crafted:teal?by=mine&like=magma_r&classes=3")
        assert (made.recipe["options"]["like"], made.hex()[0]) == ("magma_r", "#ffffff")
        assert crafted.get(made.name).recipe == made.recipe


@pytest.mark.parametrize("by", [None, *GENERATORS])
def test_every_option_has_help(by):
    assert [key for key, option in crafted.options(by).items() if not option.help] == []


def test_the_manuals_tables_are_the_codes():
    script = runpy.run_path(str(ROOT / "scripts/write_options.py"))
    page = script["PAGE"].read_text("utf-8")
    assert page == script["updated"](page), "run scripts/write_options.py"
    assert all(f"| `{key}` |" in page for by in [None, *GENERATORS] for key in crafted.options(by))
