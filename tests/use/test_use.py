"""crafted.use itself: the look that it builds, and what it asks of back ends."""

import sys
import types

import pytest

import crafted
from support import run_python


class Easel:
    """A back end whose library has one default."""

    name = "easel"

    def __init__(self):
        self.default = "its own"

    def read(self, spec):
        return None

    def use(self, look):
        earlier, self.default = self.default, look.mark
        return lambda: setattr(self, "default", earlier)


@pytest.fixture
def only(monkeypatch):
    """Use the crafter, the palette generator and the given back ends, whose libraries count as imported."""
    import crafted_crafter._plugin
    import crafted_palette._plugin

    def using(*backends, palette=True):
        class Plugin:
            @crafted.hookimpl
            def crafted_backends(self):
                return list(backends)

        for backend in backends:
            monkeypatch.setitem(sys.modules, backend.name, types.ModuleType(backend.name))
        ours = [crafted_crafter._plugin, *[crafted_palette._plugin] * palette]
        return crafted.testing.plugins(*ours, Plugin(), installed=False)

    return using


def look_of(seed, **options):
    with crafted.use(seed, **options) as look:
        return look


def lightness_of_ends(colormap):
    return tuple(colormap.lab(2)[:, 0])


def test_a_colour_gives_a_map_of_each_kind(only):
    with only():
        look = look_of("#186E8D")
        assert look.sequential == crafted.get("crafted:#186E8D")
        assert look.diverging == crafted.get("crafted:#186E8D?kind=diverging")
        assert look.qualitative.hex()[:8] == crafted.get("crafted:#186E8D?kind=qualitative").hex()
    assert look.mark == look.qualitative.hex()[0] == "#186e8d"
    assert len(look.qualitative.colors) == 10


def test_on_a_dark_background_high_values_are_light(only):
    with only():
        look = look_of("teal", background="#111")
        assert look == look_of("crafted:teal?background=#111")
    low, high = lightness_of_ends(look.sequential)
    assert 15 < low < 50 < high
    assert look.qualitative.lab()[:, 0].min() > 30


@pytest.mark.parametrize(
    ("spec", "kind", "first_colors"),
    [
        ("crafted:teal?classes=5", "sequential", ["#008080"]),
        ("crafted:teal~orange", "diverging", ["#008080", "#ffa500"]),
        ("crafted:teal+orange?kind=qualitative", "qualitative", ["#008080", "#ffa500"]),
    ],
)
def test_a_kept_map_is_the_default_of_its_kind_and_seeds_the_others(only, spec, kind, first_colors):
    with only():
        kept = crafted.keep("brand", spec)
        look = look_of("brand")
        assert look == look_of("crafted:brand") == look_of(kept)
    assert getattr(look, kind) == kept
    assert (look.sequential.kind, look.diverging.kind) == ("sequential", "diverging")
    assert look.qualitative.hex()[: len(first_colors)] == first_colors
    assert look.mark == "#008080"


def test_a_map_without_seeds_lends_one_of_its_own_colours(only):
    ramp = crafted.Colormap(["#fff5f0", "#cb181d", "#300008"])
    with only():
        look, dark = look_of(ramp), look_of(ramp, background="black")
    assert look.sequential == ramp
    assert dark.sequential == ramp.reversed()
    assert look.mark in ramp.hex()
    assert 35 < look.qualitative.lab()[0, 0] < 65


def test_without_a_palette_generator_the_rest_still_works(only):
    with only(easel := Easel(), palette=False), crafted.use("teal") as look:
        assert (look.qualitative, easel.default) == (None, "#008080")


@pytest.mark.parametrize(
    ("seed", "options", "words"),
    [("teel", {}, "teal"), ("teal?kind=cyclic", {}, "cyclic"), ("teal", {"background": "blak"}, "blak")],
)
def test_a_bad_request_changes_nothing(only, seed, options, words):
    with only(easel := Easel()), pytest.raises(crafted.BadValueError, match=words):
        crafted.use(seed, **options)
    assert easel.default == "its own"


def test_blocks_nest_and_restore_even_after_an_error(only):
    with only(easel := Easel()), crafted.use("teal"):
        with pytest.raises(ZeroDivisionError), crafted.use("crimson"):  # noqa: PT012
            assert easel.default == "#dc143c"
            crafted.use("steelblue")  # Never undone by itself.
            raise ZeroDivisionError
        assert easel.default == "#008080"
    assert easel.default == "its own"


def test_undoing_out_of_order_or_twice_ends_at_the_start(only):
    with only(easel := Easel()):
        first, second = crafted.use("teal"), crafted.use("crimson")
        for each in (first, second, first):
            each.undo()
            assert easel.default == "its own"


def test_a_faulty_back_end_costs_a_warning_and_only_its_own_library(only):
    def fail(*_):
        raise RuntimeError("no")

    cannot_set = types.SimpleNamespace(name="cannot_set", read=fail, use=fail)
    cannot_undo = types.SimpleNamespace(name="cannot_undo", read=fail, use=lambda look: fail)
    released = types.SimpleNamespace(name="has_no_use", read=fail)
    with only(easel := Easel(), cannot_set, cannot_undo, released):
        with pytest.warns(crafted.CraftedWarning, match="cannot_set could not be set"):
            in_use = crafted.use("teal")
        assert easel.default == "#008080"
        with pytest.warns(crafted.CraftedWarning, match="cannot_undo could not be restored"):
            in_use.undo()
        assert easel.default == "its own"
        with pytest.raises(crafted.CraftedWarning):  # Warnings are errors here.
            crafted.use("teal")
        assert easel.default == "its own"


def test_it_imports_no_library_and_an_ended_look_reaches_none():
    code = """
import sys, crafted
crafted.use("teal")
with crafted.use("crimson"):
    pass
libraries = {"matplotlib", "plotly", "bokeh", "altair", "holoviews", "plotnine", "folium"}
print(sorted(libraries & set(sys.modules)))
import matplotlib
print(matplotlib.rcParams["image.cmap"])
"""
    assert run_python(code).stdout.splitlines() == ["[]", "crafted:teal"]
