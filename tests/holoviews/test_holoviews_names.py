"""Names, reading and defaults in HoloViews and hvPlot."""

import types

import holoviews as hv
import hvplot.pandas  # noqa: F401
import numpy as np
import pandas as pd
import pytest
from bokeh.models import ColorMapper
from holoviews.plotting.util import list_cmaps, process_cmap

import crafted
import crafted_holoviews
from crafted._plugins.registry import registry
from crafted_holoviews import _hook
from support import run_python

Z = np.linspace(-2, 8, 12).reshape(3, 4)
FRAME = pd.DataFrame({"x": range(6), "y": range(6), "z": range(1, 7), "k": list("abcabc")})
PALETTE = "crafted:teal?kind=qualitative"


@pytest.fixture(autouse=True, scope="module")
def _backends():
    hv.extension("bokeh", "matplotlib", "plotly")


def palette_of(chart):
    return list(hv.render(chart, backend="bokeh").select_one(ColorMapper).palette)


def line_colors(chart):
    return [each.glyph.line_color for each in hv.render(chart, backend="bokeh").renderers]


def test_conforms():
    backend = registry().find("backend", "holoviews")
    crafted.testing.check_backend(backend, lookup=process_cmap, chart=lambda: hv.Image(Z), colors=palette_of)


def test_costs_nothing_until_imported_and_needs_no_other_back_end():
    run_python(
        """
import contextlib, sys, warnings, crafted
warnings.simplefilter("error", crafted.CraftedWarning)
crafted.plugins()
with contextlib.suppress(crafted.BadValueError):
    crafted.get("no such map")
look = crafted.use("teal")
assert not sys.modules.keys() & {"holoviews", "hvplot", "bokeh", "pandas"}
import holoviews as hv
assert "holoviews.plotting" not in sys.modules
import hvplot.pandas, pandas as pd
chart = pd.DataFrame({"x": [1, 2], "z": [1, 2]}).hvplot.scatter("x", "z", c="z")
assert crafted.get(chart) == look.look.sequential
assert hv.render(hv.Curve([1, 2])).renderers[0].glyph.line_color == "#008080"
look.undo()
assert hv.render(hv.Curve([1, 2])).renderers[0].glyph.line_color == "#30a2da"
""",
        CRAFTED_PLUGINS="crafter,palette,holoviews,hvplot",
    )


def test_names_reach_functions_imported_before_crafted():
    run_python(
        "from holoviews.plotting.util import process_cmap; import crafted\n"
        "assert process_cmap('crafted:teal') == crafted.get('crafted:teal').hex()",
        CRAFTED_PLUGINS="crafter,holoviews",
    )


@pytest.mark.parametrize("provider", [None, "matplotlib", "bokeh", "colorcet"])
def test_a_name_gives_as_many_colours_as_are_asked_for(provider):
    assert process_cmap("crafted:teal_r", 9, provider) == crafted.get("crafted:teal_r").hex(9)
    assert (
        process_cmap("crafted:teal?classes=5", None, provider) == crafted.get("crafted:teal?classes=5").hex()
    )
    assert process_cmap(PALETTE, 3, provider, categorical=True) == crafted.get(PALETTE).hex()[:3]


def test_a_palette_grows_for_more_categories():
    colors = process_cmap(PALETTE, 10, categorical=True)
    assert len(set(colors)) == 10
    assert colors[:8] == crafted.get(PALETTE).hex()


def test_names_in_hvplot_cycles_and_palettes():
    chart = FRAME.hvplot.scatter("x", "y", c="k", cmap=PALETTE)
    assert palette_of(chart) == crafted.get(PALETTE).hex()[:3]
    assert line_colors(FRAME.hvplot.line("x", "y", by="k", color=hv.Cycle(PALETTE))) == palette_of(chart)
    assert crafted.get(hv.Palette("crafted:teal", samples=5)).hex(5) == crafted.get("crafted:teal").hex(5)


def test_a_colormap_is_taken_as_it_is():
    assert palette_of(hv.Image(Z).opts(cmap=crafted.generate("teal"))) == crafted.get("crafted:teal").hex()


def test_its_own_names_and_errors_stay():
    assert process_cmap("viridis", 2) == ["#440154", "#fde724"]
    assert not any(map(crafted.is_name, [*list_cmaps(), *hv.Cycle.default_cycles]))
    with pytest.raises(ValueError, match="not found among"):
        process_cmap("teel")
    with pytest.raises(crafted.BadValueError, match='Did you mean "teal"'):
        process_cmap("crafted:teel")


def test_changed_insides_cost_one_warning():
    changed = types.SimpleNamespace(process_cmap=lambda cmap: [])
    with pytest.warns(crafted.CraftedWarning, match="crafted_holoviews.cmap"):
        _hook._teach_process_cmap(changed)
    assert list(vars(changed)) == ["process_cmap"]
    assert crafted_holoviews.cmap("crafted:teal", 4) == crafted.get("crafted:teal").hex(4)


def test_reads_names_and_objects():
    assert crafted.get("holoviews:KBC").hex() == process_cmap("kbc")
    category10 = crafted.get("holoviews:Category10")
    assert (category10.kind, len(category10.colors)) == ("qualitative", 10)
    assert crafted.get(hv.Cycle("Category10")) == category10
    assert crafted.get(hv.Image(Z).opts(cmap="fire")).hex() == process_cmap("fire")
    with pytest.raises(crafted.BadValueError, match="has no cmap"):
        crafted.get(hv.Curve([1, 2]))


def test_use_sets_the_defaults_and_restores_them():
    def defaults():
        return [
            palette_of(hv.Image(Z)),
            palette_of(FRAME.hvplot.scatter("x", "y", c="z")),
            palette_of(FRAME.hvplot.scatter("x", "y", c="z", symmetric=True)),
            palette_of(FRAME.hvplot.scatter("x", "y", c="k")),
            line_colors(FRAME.hvplot.line("x", "y", by="k")),
        ]

    trees = [repr(hv.Store.options(backend)) for backend in hv.Store.loaded_backends()]
    before = defaults()
    with crafted.use("#186e8d") as look:
        smooth, categories = look.sequential.hex(), look.qualitative.hex()[:3]
        assert defaults() == [smooth, smooth, look.diverging.hex(), categories, categories]
        assert hv.render(hv.Curve([1, 2]), backend="plotly")["data"][0]["line"]["color"] == "#186e8d"
    assert defaults() == before
    assert [repr(hv.Store.options(backend)) for backend in hv.Store.loaded_backends()] == trees
