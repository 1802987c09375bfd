"""Each back end needs its own library and no other, and costs nothing until that is imported."""

import pytest

import crafted
from crafted._plugins.registry import registry
from support import run_python

LIBRARIES = ["matplotlib", "plotly", "bokeh", "altair"]
USES = {
    "plotly": "import plotly.graph_objects as go; go.Heatmap(colorscale='crafted:teal')",
    "bokeh": "from bokeh.models import LinearColorMapper; LinearColorMapper(palette='crafted:teal')",
    "altair": "import altair; altair.theme.enable('crafted:teal')",
}


@pytest.mark.parametrize("library", LIBRARIES)
def test_conforms(library):
    crafted.testing.check_backend(registry().find("backend", library))


def test_no_library_is_imported_for_a_name():
    run_python(
        "import sys, crafted; crafted.get('crafted:teal'); crafted.pick('teal', [1, 2]); crafted.plugins()\n"
        f"assert not sys.modules.keys() & {{'pandas', 'polars', 'xarray', *{LIBRARIES}}}"
    )


@pytest.mark.parametrize("library_first", [False, True])
@pytest.mark.parametrize("library", USES)
def test_works_without_the_others_in_either_order(library, library_first):
    others = [each for each in LIBRARIES if each != library]
    imports = [f"import crafted_{library} as ours", f"import {library}"][:: -1 if library_first else 1]
    run_python(
        f"import sys; sys.modules.update(dict.fromkeys({others}))\n"
        f"{'; '.join(imports)}; {USES[library]}; ours.pick('teal', [-2, 8])\n"
        "import crafted; assert crafted.get('viridis').kind == 'sequential'",
        PYTHONWARNINGS="error::UserWarning",
        CRAFTED_PLUGINS=f"crafter,{library}",
    )


def test_a_shared_name_goes_to_the_first_library_that_has_it():
    assert crafted.get("VIRIDIS") == crafted.get("matplotlib:viridis") != crafted.get("plotly:viridis")
    assert crafted.get("tealgrn") == crafted.get("plotly:Tealgrn")
    assert crafted.get("category10") == crafted.get("bokeh:Category10")
    assert crafted.get("TealBlues") == crafted.get("altair:tealblues")


@pytest.mark.parametrize("name", ["tab10", "set1", "plotly:D3", "bokeh:Category20_7", "altair:tableau10"])
def test_qualitative_palettes_are_classes(name):
    colormap = crafted.get(name)
    assert (colormap.kind, colormap.discrete) == ("qualitative", True)


@pytest.mark.parametrize("library", LIBRARIES)
def test_library_names_reverse_once(library):
    forward, backward = crafted.get(f"{library}:viridis"), crafted.get(f"{library}:viridis_r")
    assert backward.hex(9) == forward.reversed().hex(9)
    assert forward.hex(2) == ["#440154", "#fde725"] or forward.hex(2) == ["#440154", "#fde724"]
